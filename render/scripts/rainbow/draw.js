// The SVG elements of the rainbow boxes, the same as those of `render/grid.py`.
import {
  BAND_FILL,
  BOX_NAME_SIZE,
  BOX_OUTLINE,
  CORNER_RADIUS,
  DASHED,
  DOTTED,
  HOLE_LINE,
  INSET,
  MARK_SIZE,
  NAME_ANGLE,
  OVERVIEW_LINE_WIDTH,
  ROLE_SHAPES,
  ROW_GAP,
} from "../constants.js";
import { svg } from "../shared/dom.js";
import { rounded } from "../shared/svg-file.js";
import { textWidth } from "../shared/text.js";
import { untiedInColumn } from "./columns.js";
import { roleOf } from "./direction.js";
import { longestRun, runsOf } from "./layout.js";
import { cellsOf, columnCells, isClique, textColourOn } from "./paint.js";
import { drawDividers, drawSymbol } from "./strip.js";
import { isNeverTogether } from "./together.js";

/** @typedef {import("./layout.js").Layout} Layout */
/** @typedef {import("./types.js").Figure} Figure */

/** @type {(layout: Layout, column: number) => number} */
export const columnX = ({ left, step }, column) => left + column * step;

/**
 * A rectangle whose left or right end may be rounded.
 * @param {import("../shared/geometry.js").Bounds} bounds
 * @param {boolean[]} roundedEnds
 * @param {import("../shared/dom.js").Attributes} style
 */
export function drawBar([left, top, right, bottom], roundedEnds, style) {
  const [a, b] = roundedEnds.map((end) => (end ? CORNER_RADIUS : 0));
  const d =
    `M${rounded(left + a)} ${rounded(top)}H${rounded(right - b)}` +
    (b ? `a${b} ${b} 0 0 1 ${b} ${b}` : "") +
    `V${rounded(bottom - b)}` +
    (b ? `a${b} ${b} 0 0 1 -${b} ${b}` : "") +
    `H${rounded(left + a)}` +
    (a ? `a${a} ${a} 0 0 1 -${a} -${a}V${rounded(top + a)}a${a} ${a} 0 0 1 ${a} -${a}` : "");
  return svg("path", { d: `${d}z`, ...style });
}

/** @type {(layout: Layout, column: number, y: number) => SVGRectElement} */
export const drawColumn = (layout, column, y) =>
  svg("rect", {
    x: rounded(columnX(layout, column)),
    y,
    width: layout.step,
    height: layout.height,
  });

/** @type {(figure: Figure, layout: Layout, top: number) => SVGGElement} */
export const drawBands = (figure, layout, top) =>
  svg("g", { class: "bands", fill: BAND_FILL }, [
    ...figure.drawn.flatMap((_, column) => (column % 2 ? [] : [drawColumn(layout, column, top)])),
    ...drawDividers(figure, layout, top),
  ]);

/**
 * An empty group for each box, for `drawBox` to fill.
 * @type {(figure: Figure, layout: Layout) => SVGGElement}
 */
export const drawBoxGroups = ({ boxes, palette }, { nameSize }) =>
  svg(
    "g",
    { class: "boxes", "font-size": palette ? MARK_SIZE : nameSize, "text-anchor": "middle" },
    boxes.map(() => svg("g", { class: "box" })),
  );

/**
 * @param {Figure} figure
 * @param {Layout} layout
 * @param {number} edge The bottom of the boxes, or their top if the names go `above`.
 */
export function drawNames({ names }, layout, edge, above = false) {
  const [y, shift] = above ? [edge - 4, 3.5] : [edge + layout.stripHeight + 7, 3];
  return svg(
    "g",
    { class: "names", "font-size": layout.nameSize, "text-anchor": above ? "start" : "end" },
    names.map((name, column) => {
      const origin = `${rounded(columnX(layout, column + 0.5) + shift)} ${rounded(y)}`;
      return svg("text", { transform: `translate(${origin}) rotate(-${NAME_ANGLE})` }, [name]);
    }),
  );
}

/**
 * @param {Element} group
 * @param {Figure} figure
 * @param {Layout} layout
 * @param {number} index Of the box.
 * @param {number} offset The `y` of the top of all boxes.
 */
export function drawBox(group, figure, layout, index, offset) {
  const [box, { columns, side }] = [figure.boxes[index], layout.boxes[index]];
  const memberCells = cellsOf(figure, box);
  const cells = columnCells(figure, box.members, memberCells);
  const hasRoles = cells.some(roleOf);
  const isLabelled = box.hue && side === "inside";
  const top = offset + layout.boxes[index].top;
  const bottom = top + layout.rowHeight - ROW_GAP;
  const middle = (top + bottom) / 2;
  /** @param {number} column */
  const x = (column) => columnX(layout, column);
  const hole = box.hue ? { stroke: box.hue.line, "stroke-width": OVERVIEW_LINE_WIDTH } : HOLE_LINE;
  const isDashed = box.hue
    ? box.members.some((node) => untiedInColumn(figure, node))
    : !isClique(memberCells);
  const outline = {
    ...(box.hue ? { fill: "none", ...hole } : BOX_OUTLINE),
    ...(isDashed ? DASHED : isNeverTogether(box) ? DOTTED : {}),
  };
  const runs = runsOf(columns);
  const [begin, finish] = [columns[0], columns[columns.length - 1]];
  for (const [run, [first]] of runs.slice(1).entries()) {
    const [x1, x2, y] = [x(runs[run][1] + 1) - INSET, x(first) + INSET, middle].map(rounded);
    group.append(svg("line", { x1, x2, y1: y, y2: y, ...hole }));
  }
  let cell = 0;
  for (const [first, last] of runs) {
    const [start, end] = [x(first) + INSET, x(last + 1) - INSET];
    for (let column = first; column <= last; column++, cell++) {
      const { fill, mark } = cells[cell];
      // Each cell extends under the next, so that no gap shows between them.
      const [left, right] = [Math.max(x(column), start), Math.min(x(column + 1) + 1, end)];
      const ends = [column === begin, column === finish];
      group.append(drawBar([left, top, right, bottom], ends, { fill }));
      const isPrinted = mark && (column === first || mark !== cells[cell - 1].mark);
      const role = roleOf(cells[cell]);
      const shape = role && ROLE_SHAPES[role];
      const shift = isPrinted && shape ? 3 : 0;
      const position = { x: rounded(x(column + 0.5) - shift), y: rounded(middle + 2.9) };
      if (isPrinted) group.append(svg("text", { ...position, fill: textColourOn(fill) }, [mark]));
      const y = isLabelled ? bottom - 3.4 : middle;
      if (shape) group.append(drawSymbol(shape, x(column + 0.5) + shift, y, textColourOn(fill)));
    }
    group.append(drawBar([start, top, end, bottom], [first === begin, last === finish], outline));
  }
  const [first, last] = longestRun(columns);
  const centre = rounded(x((first + last + 1) / 2));
  if (box.hue) {
    const [labelX, anchor] = {
      inside: [centre, "middle"],
      left: [rounded(x(begin) + INSET - 4), "end"],
      right: [rounded(x(finish + 1) - INSET + 4), "start"],
    }[side];
    const y = rounded(middle + 3.6 - (isLabelled && hasRoles ? 2.6 : 0));
    const position = { x: labelX, y, "text-anchor": anchor };
    group.append(svg("text", { class: "label", ...position }, [box.label]));
  } else if (box.label && !hasRoles && !cells.some((each) => each.mark)) {
    if (textWidth(box.label, BOX_NAME_SIZE) >= (last - first + 1) * layout.step - 10) return;
    const behind = cells[columns.indexOf(Math.floor((first + last) / 2))].fill;
    const edge = { stroke: behind, "stroke-width": 2, "paint-order": "stroke" };
    const style = { "font-size": BOX_NAME_SIZE, fill: textColourOn(behind), ...edge };
    group.append(svg("text", { x: centre, y: rounded(middle + 3.2), ...style }, [box.label]));
  }
}
