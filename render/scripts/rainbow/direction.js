// Who sends and who receives, as in `analysis/direction.py`.
import { MOSTLY } from "../constants.js";
import { data, pairBetween } from "../state/data.js";
import { sliceOf } from "../state/periods.js";
import { snapshot } from "../state/selection.js";

/** @typedef {"sends" | "receives" | "both"} Role */

/** @type {(from: number, to: number) => number} In the brushed periods, if there are any. */
export function weightSent(from, to) {
  const slice = sliceOf(snapshot().state.periods);
  if (slice) return slice.sent.get(from * data.nodes.length + to) ?? 0;
  return pairBetween(from, to)?.[from < to ? "aToB" : "bToA"] ?? 0;
}

/**
 * @param {number} node
 * @param {import("../state/pairs.js").Pair[]} pairs Some of its own.
 */
export function sentAndReceived(node, pairs) {
  let [sent, received] = [0, 0];
  for (const { a, b } of data.figures.direction ? pairs : []) {
    sent += weightSent(node, a === node ? b : a);
    received += weightSent(a === node ? b : a, node);
  }
  return { sent, received };
}

/** @type {(cell: {sent: number, received: number}) => Role | null} */
export function roleOf({ sent, received }) {
  if (!data.figures.direction?.isShown || (!sent && !received)) return null;
  if (sent >= MOSTLY * received) return "sends";
  return received >= MOSTLY * sent ? "receives" : "both";
}
