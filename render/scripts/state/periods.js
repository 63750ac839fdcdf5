// The ties of the brushed periods, from what `render/page/timeline_data.py` has encoded.
import { data, hasAllPairs, hasPairsAmong, layerLists, pairBetween, pairs } from "./data.js";
import { runningSums } from "./pairs.js";

/**
 * @typedef {[first: number, last: number]} PeriodRange Both ends are included.
 * @typedef {[first: number, length: number, weight: number]} Timing
 * @typedef {import("./pairs.js").Pair} Pair
 *
 * @typedef {object} TimelineData
 * @property {{label: string, since: string, until: string}[]} periods
 * @property {(Timing | null)[]} uniform For each layer that is the same on all its pairs.
 * @property {number[]} a One end of each tie of the other layers, as differences.
 * @property {number[]} b
 * @property {number[]} layers -1 for a link.
 * @property {number[][]} values Three lists: the parts of each `Timing`.
 * @property {number[][]} sent Five lists: the sender, the receiver and the `Timing` of directed ties.
 * @property {[a: number, b: number, first: number, length: number][]} oppositions
 * @property {[members: number[], first: number, length: number][]} groups Where the boxes are stated groups.
 *
 * @typedef {object} Slice The network in some periods.
 * @property {Pair[]} pairs With the weights and layers that they have then.
 * @property {import("./path.js").PairLookup} pairOf
 * @property {Map<number, number>} sent The weight from `a` to `b`, under the key `a × nodes + b`.
 * @property {(nodes: number[]) => boolean} shows Whether a node has a tie then, or several have one among them.
 * True also if the page lacks the pairs to tell.
 */

/** @type {{key: string, slice: Slice} | undefined} */
let lastSlice;
/** @type {Map<string, number> | undefined} */
let layerListNumbers;

/** @param {PeriodRange} range */
export function periodWords([first, last]) {
  const [from, to] = [first, last].map((at) => data.timeline?.periods[at].label ?? "");
  return first === last ? from : `${from} to ${to}`;
}

/**
 * @param {PeriodRange | null} range
 * @returns {Slice | null}
 */
export function sliceOf(range) {
  if (!range || !data.timeline) return null;
  if (lastSlice?.key !== `${range}`)
    lastSlice = { key: `${range}`, slice: makeSlice(data.timeline, range) };
  return lastSlice.slice;
}

/**
 * The sets, without those that stand only for stated groups of other periods.
 * @template T
 * @param {PeriodRange | null} range
 * @param {T[]} sets
 * @param {(set: T) => number[]} membersOf
 * @param {number[]} shown The nodes to which the sets were cut.
 */
export function withoutOtherGroups(range, sets, membersOf, shown) {
  if (!range || !data.timeline?.groups.length) return sets;
  const inside = new Set(shown);
  /** @param {number[]} members */
  const keyOf = (members) => `${members.filter((node) => inside.has(node)).sort((a, b) => a - b)}`;
  /** @type {Map<string, boolean>} */
  const isThen = new Map();
  for (const [members, first, length] of data.timeline.groups) {
    const key = keyOf(members);
    isThen.set(key, isThen.get(key) || liesIn(range, first, length));
  }
  return sets.filter((set) => isThen.get(keyOf(membersOf(set))) ?? true);
}

/** @type {(range: PeriodRange, first: number, length: number) => boolean} Even if only partly. */
const liesIn = ([from, to], first, length) => length > 0 && first <= to && first + length > from;

/** @param {number[]} layers Its index in `layerLists`, to which it is added if it is new. */
function layerListNumber(layers) {
  layerListNumbers ??= new Map(layerLists.map((each, index) => [each.join(), index]));
  const index = layerListNumbers.get(layers.join()) ?? layerLists.push(layers) - 1;
  layerListNumbers.set(layers.join(), index);
  return index;
}

/**
 * @param {TimelineData} timeline
 * @param {PeriodRange} range
 */
function weightsSentIn({ sent: [senders, receivers, firsts, lengths, weights] }, range) {
  /** @type {Map<number, number>} */
  const sums = new Map();
  for (const [at, sender] of senders.entries()) {
    const key = sender * data.nodes.length + receivers[at];
    if (liesIn(range, firsts[at], lengths[at])) sums.set(key, (sums.get(key) ?? 0) + weights[at]);
  }
  return sums;
}

/**
 * @param {TimelineData} timeline
 * @param {PeriodRange} range
 * @returns {Slice}
 */
function makeSlice(timeline, range) {
  /** @type {Map<Pair | undefined, {weight: number, layers: Set<number>}>} */
  const found = new Map();
  /** @type {(pair: Pair | undefined, layer: number, timing: number[] | null) => void} */
  function add(pair, layer, timing) {
    if (!timing || !liesIn(range, timing[0], timing[1])) return;
    const sum = found.get(pair) ?? { weight: 0, layers: new Set() };
    sum.weight += timing[2];
    if (layer >= 0) sum.layers.add(layer);
    found.set(pair, sum);
  }
  for (const pair of pairs)
    for (const layer of layerLists[pair.layerList]) add(pair, layer, timeline.uniform[layer]);
  const [a, b] = [timeline.a, timeline.b].map(runningSums);
  for (const [at, layer] of timeline.layers.entries()) {
    const timing = timeline.values.map((list) => list[at]);
    add(pairBetween(a[at], b[at]), layer, timing);
  }
  /** @type {Map<Pair | undefined, Pair>} By the pair of the whole network. */
  const kept = new Map();
  /** @type {Set<number>[]} Each node's partners and opponents. */
  const tied = data.nodes.map(() => new Set());
  /** @type {(x: number, y: number) => unknown} */
  const tie = (x, y) => tied[x].add(y) && tied[y].add(x);
  for (const [pair, { weight, layers }] of found) {
    // Ties of weight 0 only describe a pair that other ties make.
    if (!pair || (pair.weight && !weight)) continue;
    const layerList = layerListNumber([...layers].sort((x, y) => x - y));
    kept.set(pair, { ...pair, weight, layerList });
    tie(pair.a, pair.b);
  }
  for (const [x, y, first, length] of timeline.oppositions)
    if (liesIn(range, first, length)) tie(x, y);
  return {
    pairs: [...kept.values()],
    sent: weightsSentIn(timeline, range),
    pairOf: (x, y) => kept.get(pairBetween(x, y)),
    shows: (nodes) =>
      nodes.length === 1
        ? !hasAllPairs(nodes[0]) || tied[nodes[0]].size > 0
        : !hasPairsAmong(nodes) ||
          nodes.some((x) => tied[x].size && nodes.some((y) => tied[x].has(y))),
  };
}
