// The columns as they are drawn: folded, named and marked, as in `render/columns.py`.
import { COLUMNS_WIDTH, MAX_WIDENING, MIN_FOLD, SPAN_LABEL_SIZE } from "../constants.js";
import { formatNumber } from "../shared/dom.js";
import { textWidth } from "../shared/text.js";
import { data } from "../state/data.js";

/**
 * @typedef {object} Column
 * @property {number[]} nodes More than one if it is folded.
 * @property {number} fold Its index in `folds` if it is folded, or else -1.
 * @property {import("./types.js").ColumnSymbol[]} symbols
 *
 * @typedef {object} Columns
 * @property {Column[]} drawn
 * @property {Map<number, number>} columnOf Each node's index in `drawn`.
 * @property {string[]} names
 * @property {[first: number, last: number, label: string][]} spans Categories that are side by side.
 * @property {import("./types.js").ColumnAttribute | null} attribute The one that is marked.
 */

const foldOfNode = new Map(
  data.figures.folds.flatMap(({ members }, fold) => members.map((node) => [node, fold])),
);

/** @param {number} node Its index in `folds`, or -1. */
export const foldOf = (node) => foldOfNode.get(node) ?? -1;

/** @type {(columns: number, least: number) => number} */
export const columnWidth = (columns, least) =>
  Math.min(Math.max(Math.floor(COLUMNS_WIDTH / Math.max(columns, 1)), least), least + MAX_WIDENING);

/**
 * Runs of neighbours with the same key. A key of -1 makes no run.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} keyOf
 */
function neighboursAlike(items, keyOf) {
  /** @type {T[][]} */
  const runs = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last && keyOf(item) >= 0 && keyOf(item) === keyOf(last[0])) last.push(item);
    else runs.push([item]);
  }
  return runs;
}

/**
 * @param {number[]} nodes From left to right.
 * @param {import("./types.js").FigureData} source
 * @param {import("../state/fragment.js").State} state
 * @param {number} leastWidth Of a column.
 * @returns {Columns}
 */
export function drawnColumns(nodes, source, { opened, colourBy }, leastWidth) {
  const { folds, attributes, groupBy } = data.figures;
  const attribute = attributes[colourBy] ?? null;
  const drawn = neighboursAlike(nodes, (node) => (opened.has(foldOf(node)) ? -1 : foldOf(node)))
    .flatMap((run) => (run.length < MIN_FOLD ? run.map((node) => [node]) : [run]))
    .map((run) => {
      const numbers = new Set(run.flatMap((node) => attribute?.byNode[node] ?? []));
      const symbols = attribute?.symbols.filter((_, number) => numbers.has(number)) ?? [];
      return { nodes: run, fold: run.length > 1 ? foldOf(run[0]) : -1, symbols };
    });
  const nameOfNode = new Map(source.columns.map((node, at) => [node, source.names[at]]));
  const names = drawn.map(({ nodes: [first, ...others], fold }) => {
    if (fold < 0) return `${nameOfNode.get(first)}`;
    return folds[fold].tied
      ? `${nameOfNode.get(first)} +${formatNumber(others.length)}`
      : `${formatNumber(others.length + 1)} others`;
  });
  /** @type {Columns["spans"]} */
  const spans = [];
  if (groupBy) {
    const categoryOf = (/** @type {number} */ at) => groupBy.byNode[drawn[at].nodes[0]];
    for (const run of neighboursAlike([...drawn.keys()], categoryOf)) {
      const label = groupBy.labels[categoryOf(run[0])];
      const room = run.length * columnWidth(drawn.length, leastWidth);
      const fits = textWidth(label, SPAN_LABEL_SIZE) + 4 <= room;
      if (!fits) for (const at of run) names[at] += ` · ${label}`;
      spans.push([run[0], run[run.length - 1], fits ? label : ""]);
    }
  }
  const columnOf = new Map(drawn.flatMap((column, at) => column.nodes.map((node) => [node, at])));
  return { drawn, columnOf, names, spans, attribute };
}

/**
 * How many others share the node's column without being tied to it.
 * @param {Columns} columns
 * @param {number} node
 */
export function untiedInColumn({ drawn, columnOf }, node) {
  const { nodes, fold } = drawn[columnOf.get(node) ?? 0];
  return fold < 0 || data.figures.folds[fold].tied ? 0 : nodes.length - 1;
}

/** @param {Columns} columns The symbols that they have, in the legend's order. */
export function symbolsUsed({ drawn, attribute }) {
  const used = new Set(drawn.flatMap((column) => column.symbols));
  return attribute?.symbols.filter((symbol) => used.has(symbol)) ?? [];
}
