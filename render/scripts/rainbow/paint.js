// The value and colour of each cell, as in `analysis/cells.py` and `render/colours.py`. They are
// worked out here so that they stay true when a box loses members.
import { CLOSE_SHARE, DARK_FILL, UNTIED_FILL } from "../constants.js";
import { data, degreeOf, layerLists, partnersOf } from "../state/data.js";
import { untiedInColumn } from "./columns.js";
import { sentAndReceived } from "./direction.js";
import { clamp } from "./layout.js";

/**
 * @typedef {object} Cell
 * @property {number} ties To how many other members it is tied.
 * @property {number | null} value
 * @property {number | null} first The layer in which it first met one of them.
 * @property {string} fill
 * @property {string} mark
 * @property {number} sent
 * @property {number} received
 */

const LARGE_BOX = 50;
const hasRanks = data.ranks.some((rank) => rank !== null);

/** @type {Record<string, (weights: number[]) => number>} */
const AGGREGATES = {
  min: (weights) => weights.reduce((a, b) => Math.min(a, b)),
  max: (weights) => weights.reduce((a, b) => Math.max(a, b)),
  sum: (weights) => weights.reduce((a, b) => a + b),
  mean: (weights) => AGGREGATES.sum(weights) / weights.length,
};

/**
 * @param {import("./types.js").Figure} figure
 * @param {import("./types.js").Box} box
 * @returns {Cell[]} From left to right.
 */
export function cellsOf(figure, { members, hue, index }) {
  const { palette, source } = figure;
  const places = palette?.cells && new Map(source.boxes[index].members.map((n, at) => [n, at]));
  return pairsWithin(figure, members).map((pairs, at) => {
    const node = members[at];
    const ways = sentAndReceived(node, pairs);
    const [ties, first] = [pairs.length, hasRanks ? earliestLayer(pairs) : null];
    if (!palette) {
      const fill =
        hue?.[tieKind(ties, members.length - 1 - untiedInColumn(figure, node))] ?? UNTIED_FILL;
      return { ties, value: null, first, fill, mark: "", ...ways };
    }
    const mark = palette.marks[first ?? -1] ?? "";
    if (palette.cells) {
      const [value, fill] = palette.cells[index][places?.get(node) ?? 0];
      return { ties, value, first, fill, mark, ...ways };
    }
    const weights = pairs.map((pair) => pair.weight);
    const value = ties ? AGGREGATES[palette.aggregate ?? "mean"](weights) : null;
    const ramp = palette.ramps[palette.bands ? (palette.bands[first ?? -1] ?? -1) : 0];
    const fill = value === null || !ramp ? UNTIED_FILL : blend(ramp, shareOf(value, palette.scale));
    return { ties, value, first, fill, mark, ...ways };
  });
}

/**
 * Each member's pairs with the others.
 * @param {import("./types.js").Figure} figure
 * @param {number[]} members
 */
export function pairsWithin({ pairOf }, members) {
  const inside = members.length > LARGE_BOX && new Set(members);
  return members.map((node) => {
    const hasFew = inside && degreeOf(node) < members.length;
    const others = hasFew ? partnersOf(node).filter((other) => inside.has(other)) : members;
    return others.flatMap((other) => pairOf(node, other) ?? []);
  });
}

/**
 * One cell for each column. A folded one has its median member's, with the direction of them all.
 * @param {import("./types.js").Figure} figure
 * @param {number[]} members
 * @param {Cell[]} cells Theirs.
 */
export function columnCells({ drawn, columnOf }, members, cells) {
  /** @type {Cell[]} */
  const result = [];
  for (let at = 0; at < members.length; ) {
    const column = columnOf.get(members[at]) ?? 0;
    const start = at++;
    while (drawn[column].fold >= 0 && columnOf.get(members[at]) === column) at++;
    const valueOf = (/** @type {Cell} */ cell) => cell.value ?? -Number.MAX_VALUE;
    const ranked = cells.slice(start, at).sort((a, b) => valueOf(a) - valueOf(b));
    result.push({
      ...ranked[(ranked.length - 1) >> 1],
      sent: AGGREGATES.sum(ranked.map((cell) => cell.sent)),
      received: AGGREGATES.sum(ranked.map((cell) => cell.received)),
    });
  }
  return result;
}

/** @type {(ties: number, others: number) => "close" | "loose" | "untied"} */
export const tieKind = (ties, others) =>
  ties >= CLOSE_SHARE * others ? "close" : ties ? "loose" : "untied";

/** @param {Cell[]} cells */
export const isClique = (cells) => cells.every((cell) => cell.ties === cells.length - 1);

/** @param {import("../state/pairs.js").Pair[]} pairs */
function earliestLayer(pairs) {
  /** @type {number | null} */
  let earliest = null;
  let least = Infinity;
  for (const pair of pairs) {
    for (const layer of layerLists[pair.layerList]) {
      const rank = data.ranks[layer] ?? Infinity;
      if (rank < least) [earliest, least] = [layer, rank];
    }
  }
  return earliest;
}

/**
 * @param {number} value
 * @param {import("./types.js").Palette["scale"]} scale
 */
function shareOf(value, [low, high, logarithmic]) {
  if (low === high) return 0.5;
  return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** @param {string} colour */
const channelsOf = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/**
 * @param {string[]} stops
 * @param {number} share
 */
function blend(stops, share) {
  const position = clamp(share, 0, 1) * (stops.length - 1);
  const index = Math.min(Math.floor(position), stops.length - 2);
  const [from, to] = [channelsOf(stops[index]), channelsOf(stops[index + 1])];
  const mixed = from.map((channel, at) => channel + (to[at] - channel) * (position - index));
  return `#${mixed.map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("")}`;
}

/** @param {string} fill Black or white, whichever contrasts more. */
export function textColourOn(fill) {
  const [red, green, blue] = channelsOf(fill).map((channel) => (channel / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > DARK_FILL ? "#000" : "#fff";
}
