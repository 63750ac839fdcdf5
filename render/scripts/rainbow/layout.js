// Where columns, boxes and labels go: `render/rainbow.py` and `render/overview_layout.py`, for any
// part of a figure. A test compares them.
import {
  FULL_LEAST_WIDTH,
  FULL_NAME_SIZE,
  LABEL_GAPS,
  MARGIN,
  NAME_ANGLE,
  NAME_PADDING,
  OVERVIEW_COLUMN_WIDTHS,
  OVERVIEW_MAX_HEIGHT,
  OVERVIEW_PAGE_WIDTH,
  OVERVIEW_ROW_HEIGHTS,
  OVERVIEW_TEXT_SIZE,
  ROW_GAP,
  ROW_HEIGHTS,
  TALL_ROWS,
  WIDE_COLUMN,
} from "../constants.js";
import { textWidth } from "../shared/text.js";
import { data } from "../state/data.js";
import { columnWidth } from "./columns.js";
import { rowCount, stackBoxes } from "./stack.js";
import { stripHeight } from "./strip.js";

/**
 * @typedef {import("./stack.js").Span} Span
 * @typedef {"inside" | "left" | "right"} LabelSide
 *
 * @typedef {object} Layout In pixels, with the top of the boxes at 0.
 * @property {number} left Of the first column.
 * @property {number} right Of all that a file has.
 * @property {number} step The width of a column.
 * @property {number} rowHeight
 * @property {number} height Of the boxes.
 * @property {number} nameSize
 * @property {number} namesHeight With the strip above them.
 * @property {number} stripHeight
 * @property {boolean} isTall Whether a file repeats the names above the boxes.
 * @property {{columns: number[], top: number, side: LabelSide}[]} boxes
 */

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {number[]} values */
const largestOrZero = (values) => values.reduce((a, b) => Math.max(a, b), 0);

/** @param {number[]} columns Ascending. */
export function runsOf(columns) {
  /** @type {Span[]} */
  const runs = [];
  for (const column of columns) {
    const last = runs.at(-1);
    if (last?.[1] === column - 1) last[1] = column;
    else runs.push([column, column]);
  }
  return runs;
}

/** @param {number[]} columns */
export const longestRun = (columns) =>
  runsOf(columns).reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a));

/** @param {import("./types.js").Figure} figure */
export function layoutOf(figure) {
  const columns = figure.boxes.map((box) => [
    ...new Set(box.members.map((node) => figure.columnOf.get(node) ?? 0)),
  ]);
  const strip = stripHeight(figure);
  const layout = figure.palette
    ? fullLayout(figure, columns)
    : overviewLayout(figure, columns, strip);
  return { ...layout, namesHeight: layout.namesHeight + strip, stripHeight: strip };
}

/**
 * @param {string[]} names
 * @param {number} size
 */
function measureNames(names, size) {
  const angle = (NAME_ANGLE * Math.PI) / 180;
  const lengths = names.map((name) => textWidth(name, size));
  const reaches = lengths.map((length) => length * Math.cos(angle) + NAME_PADDING.beside);
  return {
    reaches,
    namesHeight: largestOrZero(lengths) * Math.sin(angle) + NAME_PADDING.below,
    /** @param {number} step */
    overhang: (step) =>
      Math.round(largestOrZero(reaches.map((reach, column) => reach - (column + 0.5) * step))),
  };
}

/**
 * @param {number[][]} columns
 * @param {number[]} rows
 * @param {number} rowHeight
 * @param {LabelSide[]} sides
 */
function placeBoxes(columns, rows, rowHeight, sides = []) {
  const height = rowCount(rows) * rowHeight + ROW_GAP;
  const boxes = rows.map((row, box) => ({
    columns: columns[box],
    top: height - (row + 1) * rowHeight,
    side: sides[box] ?? "inside",
  }));
  return { rowHeight, height, boxes };
}

/**
 * @param {import("./types.js").Figure} figure
 * @param {number[][]} columns Of each box.
 * @returns {Omit<Layout, "stripHeight">}
 */
function fullLayout({ names, boxes, isPart, isOpened }, columns) {
  const { reaches, namesHeight, overhang } = measureNames(names, FULL_NAME_SIZE);
  const rows =
    isPart || isOpened
      ? stackBoxes(
          columns.map((members) => [members[0], members[members.length - 1]]),
          columns.map((members) => members.length),
        )
      : boxes.map((box) => box.row ?? 0);
  const isTall = rowCount(rows) > TALL_ROWS;
  const step = columnWidth(names.length, FULL_LEAST_WIDTH);
  const left = MARGIN + overhang(step);
  const tips = isTall ? reaches.map((reach, column) => (column + 0.5) * step + reach) : [];
  const right = left + Math.max(names.length * step, largestOrZero(tips));
  const rowHeight = ROW_HEIGHTS[isTall ? "tall" : step < WIDE_COLUMN ? "narrow" : "wide"];
  const placed = placeBoxes(columns, rows, rowHeight);
  return { left, right, step, nameSize: FULL_NAME_SIZE, namesHeight, isTall, ...placed };
}

/**
 * @param {import("./types.js").Figure} figure
 * @param {number[][]} columns Of each box.
 * @param {number} strip Its height.
 * @returns {Omit<Layout, "stripHeight">}
 */
function overviewLayout({ names, boxes }, columns, strip) {
  const { namesHeight, overhang } = measureNames(names, OVERVIEW_TEXT_SIZE);
  const widths = boxes.map((box) => textWidth(box.label, OVERVIEW_TEXT_SIZE));
  let [step, left, right] = [0, 0, 0];
  /** @type {LabelSide[]} */
  let sides = [];
  for (step of OVERVIEW_COLUMN_WIDTHS) {
    const labels = placeLabels(columns, widths, names.length, step);
    [left, sides] = [MARGIN + Math.max(labels.margin, overhang(step)), labels.sides];
    right = left + names.length * step;
    if (right + MARGIN <= OVERVIEW_PAGE_WIDTH) break;
  }
  const rows = stackBoxes(
    columns.map((members, box) => {
      const extra = Math.ceil((widths[box] + LABEL_GAPS.next_box) / step);
      const first = Math.max(members[0] - (sides[box] === "left" ? extra : 0), 0);
      return [first, members[members.length - 1] + (sides[box] === "right" ? extra : 0)];
    }),
    columns.map((members) => members.length),
  );
  const room = Math.floor(
    (OVERVIEW_MAX_HEIGHT - namesHeight - strip) / Math.max(rowCount(rows), 1),
  );
  const least = OVERVIEW_ROW_HEIGHTS[data.figures.direction?.isShown ? "roomy" : "least"];
  const placed = placeBoxes(columns, rows, clamp(room, least, OVERVIEW_ROW_HEIGHTS.most), sides);
  return { left, right, step, nameSize: OVERVIEW_TEXT_SIZE, namesHeight, isTall: false, ...placed };
}

/**
 * The margin that labels need to the left of the first column, and each label's side.
 * @param {number[][]} boxes
 * @param {number[]} widths
 * @param {number} columnCount
 * @param {number} step
 */
function placeLabels(boxes, widths, columnCount, step) {
  const { own_box: gap, inside: padding } = LABEL_GAPS;
  const runs = boxes.map(longestRun);
  const fitsInside = runs.map(
    ([first, last], box) => widths[box] + padding <= (last - first + 1) * step,
  );
  const margin = largestOrZero(
    boxes.map((members, box) => {
      const fitsRight = widths[box] + gap <= (columnCount - 1 - members[members.length - 1]) * step;
      return fitsInside[box] || fitsRight ? 0 : Math.ceil(widths[box] + gap - members[0] * step);
    }),
  );
  /** @type {LabelSide[]} */
  const sides = boxes.map((members, box) => {
    const fitsLeft = widths[box] + gap <= margin + members[0] * step;
    if (fitsInside[box] && (runs[box][0] === members[0] || !fitsLeft)) return "inside";
    return fitsLeft ? "left" : "right";
  });
  return { margin, sides };
}
