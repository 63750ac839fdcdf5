// What the details panel says of direction, attributes, folds and stated groups.
import { UNTIED_FOLD } from "../constants.js";
import { formatCount, formatNumber } from "../shared/dom.js";
import { data, nameOf, pairsOf } from "../state/data.js";
import { untiedInColumn } from "./columns.js";
import { sentAndReceived, weightSent } from "./direction.js";
import { isNeverTogether } from "./together.js";

/** @typedef {import("./types.js").Figure} Figure */

/** @param {number} node */
export function nodeRemarks(node) {
  const { attributes, direction } = data.figures;
  const values = attributes.flatMap(({ name, symbols, byNode }) => {
    const known = byNode[node].filter((number) => number < symbols.length - 1);
    return known.length ? [`${name}: ${known.map((n) => symbols[n].label).join("; ")}`] : [];
  });
  const { sent, received } = data.part?.ways.length
    ? { sent: data.part.ways[0][node], received: data.part.ways[1][node] }
    : sentAndReceived(node, pairsOf(node));
  const ways =
    direction && sent + received
      ? `Sends ${formatCount(sent, direction.noun)} and receives ${formatNumber(received)}.`
      : "";
  return [values.join(" · "), ways].filter(Boolean);
}

/**
 * @param {import("./types.js").Box} box
 * @param {Figure} figure
 */
export function boxRemarks(box, figure) {
  if (box.members.some((node) => untiedInColumn(figure, node))) return [`${UNTIED_FOLD}.`];
  return isNeverTogether(box) ? [`${data.figures.neverTogether}.`] : [];
}

/** @param {{sent: number, received: number}} cell */
export const directionNote = ({ sent, received }) =>
  sent + received ? ` · ${formatNumber(sent)} out, ${formatNumber(received)} in` : "";

/**
 * Both numbers of a pair, or what a folded column stands for.
 * @param {number[]} nodes
 * @param {Figure} figure
 */
export function selectionRemarks(nodes, { pairOf, drawn, columnOf }) {
  const { direction, folds } = data.figures;
  const [a, b] = nodes;
  const pair = nodes.length === 2 && pairOf(a, b);
  if (pair && direction && weightSent(a, b) + weightSent(b, a)) {
    /** @type {(from: number, to: number) => string} */
    const way = (from, to) =>
      `${nameOf(from)} to ${nameOf(to)}: ${formatCount(weightSent(from, to), direction.noun)}.`;
    const rest = pair.weight - weightSent(a, b) - weightSent(b, a);
    const undirected = rest > 1e-9 * pair.weight ? [`Undirected: ${formatNumber(rest)}.`] : [];
    return [way(a, b), way(b, a), ...undirected];
  }
  const column = drawn[columnOf.get(a) ?? -1];
  if (!column || column.fold < 0 || column.nodes.length !== nodes.length) return [];
  if (nodes.some((node) => columnOf.get(node) !== columnOf.get(a))) return [];
  const tied = folds[column.fold].tied ? "are all" : "are not";
  return [`They have the same partners, and ${tied} tied to each other. Click to open the column.`];
}
