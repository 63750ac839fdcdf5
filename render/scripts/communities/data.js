// The communities that Python found, and those of the figure that is shown.
import { data, pairsOf } from "../state/data.js";
import { runningSums } from "../state/pairs.js";

/**
 * @typedef {object} CommunityData
 * @property {string} label
 * @property {string} hue
 * @property {number[]} members Encoded as differences, until `decoded`.
 * @property {number[]} brokers Its members with the most weight outside it.
 * @property {number[]} partial The others with the most weight inside it.
 *
 * @typedef {CommunityData & {parts?: CommunityData[]}} Community With `parts`, it stands for all
 * the communities that are too small to be drawn.
 *
 * @typedef {object} CommunitiesData
 * @property {CommunityData[]} sets
 * @property {boolean} significant
 * @property {number[]} opened Those that have a figure of their own.
 * @property {number[]} firmness Of each node, in percent.
 */

/** @param {CommunityData[]} sets */
export const decoded = (sets) => sets.map((set) => ({ ...set, members: runningSums(set.members) }));

/** @type {Community[]} */
export const mainCommunities = decoded(data.communities?.sets ?? []);

/** The number of each node's community, or -1. */
export const homeOf = new Int32Array(data.nodes.length).fill(-1);
mainCommunities.forEach(({ members }, at) => members.forEach((node) => (homeOf[node] = at)));

/** @type {Community[]} */
let shownCommunities = [];

/** @param {Community[]} communities */
export function setShownCommunities(communities) {
  shownCommunities = communities;
}

/**
 * The community of exactly these nodes. Chance could have made it, unless the communities are
 * significant, so it is then known only in their own tab.
 * @param {Set<number>} nodes
 * @param {string} view
 */
export function communityOf(nodes, view) {
  const own = view === "communities";
  const candidates = [
    ...(own || data.communities?.significant ? mainCommunities : []),
    ...(own ? shownCommunities : []),
  ];
  return candidates.find(
    ({ members }) => members.length === nodes.size && members.every((node) => nodes.has(node)),
  );
}

/**
 * The node's weight with those for whom `keyOf` gives each key, and its whole weight.
 * @template T
 * @param {number} node
 * @param {(partner: number) => T} keyOf
 */
export function weightsBy(node, keyOf) {
  /** @type {Map<T, number>} */
  const weights = new Map();
  const isWeighted = pairsOf(node).some(({ weight }) => weight > 0);
  let total = 0;
  for (const pair of pairsOf(node)) {
    const [key, weight] = [keyOf(pair.a + pair.b - node), isWeighted ? pair.weight : 1];
    weights.set(key, (weights.get(key) ?? 0) + weight);
    total += weight;
  }
  return { weights, total };
}
