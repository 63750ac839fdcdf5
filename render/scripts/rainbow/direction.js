// Who sends and who receives, as in `analysis/direction.py`.
import { MOSTLY } from "../constants.js";
import { data } from "../state/data.js";
import { sliceOf } from "../state/periods.js";
import { snapshot } from "../state/selection.js";

/** @typedef {"sends" | "receives" | "both"} Role */

const weightsSent = decodeDirections();

/** The weight of the directed ties from `a` to `b`, under the key `a × nodes + b`. */
function decodeDirections() {
  /** @type {Map<number, number>} */
  const weights = new Map();
  const { direction } = data.figures;
  let a = 0;
  for (const [index, b] of direction?.b.entries() ?? []) {
    a += direction?.a[index] ?? 0;
    weights.set(a * data.nodes.length + b, direction?.weights[2 * index] ?? 0);
    weights.set(b * data.nodes.length + a, direction?.weights[2 * index + 1] ?? 0);
  }
  return weights;
}

/** @type {(from: number, to: number) => number} In the brushed periods, if there are any. */
export const weightSent = (from, to) =>
  (sliceOf(snapshot().state.periods)?.sent ?? weightsSent).get(from * data.nodes.length + to) ?? 0;

/**
 * @param {number} node
 * @param {import("../state/pairs.js").Pair[]} pairs Some of its own.
 */
export function sentAndReceived(node, pairs) {
  let [sent, received] = [0, 0];
  for (const { a, b } of weightsSent.size ? pairs : []) {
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
