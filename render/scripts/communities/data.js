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
 * @property {WholeCommunity} [whole] In a page with a part of the network, whose lists have only
 * the nodes that it holds.
 *
 * @typedef {object} WholeCommunity
 * @property {number} size
 * @property {number[]} shares Of `members` and then `partial`, in percent.
 * @property {number[]} leading The places in `members` of those with the most weight.
 * @property {number} pairs
 * @property {[layer: number, label: string, pairs: number][]} layers Those on most pairs.
 * @property {[intensity: number, homogeneity: number, pairs: number] | null} measures
 *
 * @typedef {CommunityData & {parts?: CommunityData[], count?: number}} Community With `parts`, it
 * stands for all the `count` communities that are too small to be drawn.
 *
 * @typedef {object} CommunitiesData
 * @property {CommunityData[]} sets
 * @property {number} count With those that the page leaves out.
 * @property {[set: number, percent: number][][]} shares Of each node, in a page with a part.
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
    ({ members }) =>
      nodes.size > 0 && members.length === nodes.size && members.every((node) => nodes.has(node)),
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
