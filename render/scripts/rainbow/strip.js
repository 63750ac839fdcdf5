// The labels and symbols between the boxes and the names, as in `render/columns.py`.
import {
  DIVIDER,
  MARGIN,
  MUTED,
  SPAN_FILL,
  SPAN_LABELS_HEIGHT,
  SPAN_LABEL_SIZE,
  SYMBOL_LEGEND_ROW,
  SYMBOL_ROW,
  TEXT_COLOUR,
} from "../constants.js";
import { svg } from "../shared/dom.js";
import { rounded } from "../shared/svg-file.js";
import { textWidth } from "../shared/text.js";
import { symbolsUsed } from "./columns.js";

/** @typedef {import("./columns.js").Columns} Columns */
/** @typedef {import("./layout.js").Layout} Layout */

/** @type {(shape: string, x: number, y: number, fill: string) => SVGPathElement} */
export const drawSymbol = (shape, x, y, fill) =>
  svg("path", { d: `M${rounded(x)} ${rounded(y)}${shape}`, fill });

/** @param {Columns} columns */
export function stripHeight({ drawn, spans }) {
  const rows = drawn.reduce((most, { symbols }) => Math.max(most, symbols.length), 0);
  return (spans.length ? SPAN_LABELS_HEIGHT : 0) + (rows && rows * SYMBOL_ROW + 2);
}

/** @type {(columns: Columns, layout: Layout, top: number) => SVGGElement[]} None if it is empty. */
export function drawStrip(columns, { left, step }, top) {
  if (!stripHeight(columns)) return [];
  const group = svg("g", { class: "strip", "font-size": SPAN_LABEL_SIZE, "text-anchor": "middle" });
  for (const [first, last, label] of columns.spans) {
    const [start, end] = [left + first * step + 1, left + (last + 1) * step - 1];
    const bounds = { x: rounded(start), y: top + 2, width: rounded(end - start), height: 15 };
    group.append(svg("rect", { ...bounds, rx: 2, fill: SPAN_FILL }));
    const position = { x: rounded((start + end) / 2), y: rounded(top + 13.2) };
    if (label) group.append(svg("text", position, [label]));
  }
  const y = top + 8 + (columns.spans.length ? SPAN_LABELS_HEIGHT : 0);
  for (const [column, { symbols }] of columns.drawn.entries()) {
    for (const [row, { shape, fill }] of symbols.entries())
      group.append(drawSymbol(shape, left + (column + 0.5) * step, y + row * SYMBOL_ROW, fill));
  }
  return [group];
}

/** @type {(columns: Columns, layout: Layout, top: number) => SVGPathElement[]} */
export function drawDividers({ spans }, { left, step, height }, top) {
  const lines = spans
    .slice(1)
    .map(([first]) => `M${rounded(left + first * step)} ${top}v${height}`);
  return lines.length ? [svg("path", { d: lines.join(""), ...DIVIDER })] : [];
}

/**
 * For a file. Appends the legend of the symbols below `y`, and returns the `y` under it.
 * @param {Element} parent
 * @param {Columns} columns
 * @param {number} y
 * @param {number} width
 */
export function drawSymbolLegend(parent, columns, y, width) {
  if (!columns.attribute) return y;
  const title = `${columns.attribute.name}:`;
  const group = svg("g", { class: "symbols", "font-size": SPAN_LABEL_SIZE, fill: MUTED }, [
    svg("text", { x: MARGIN, y: rounded(y + 11), fill: TEXT_COLOUR }, [title]),
  ]);
  let x = textWidth(title, SPAN_LABEL_SIZE) + 10;
  for (const { label, shape, fill } of symbolsUsed(columns)) {
    const length = 14 + textWidth(label, SPAN_LABEL_SIZE);
    if (x + length > width) [x, y] = [0, y + SYMBOL_LEGEND_ROW];
    group.append(
      drawSymbol(shape, MARGIN + x + 5, y + 7, fill),
      svg("text", { x: rounded(MARGIN + x + 14), y: rounded(y + 11) }, [label]),
    );
    x += length + 14;
  }
  parent.append(group);
  return y + SYMBOL_LEGEND_ROW + 4;
}
