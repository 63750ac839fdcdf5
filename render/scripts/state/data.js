// What `render/page/payload.py` wrote into the page. Nodes and layers are known by their numbers.
import { decodePairs, runningSums } from "./pairs.js";

/**
 * @typedef {object} MapData
 * @property {number[]} items The nodes or layers that a view shows.
 * @property {Record<string, number[]>} layouts x and y of each item in turn, from 0 to `MAP_SIZE`.
 *
 * @typedef {object} Payload
 * @property {string} main The compressed `Data`.
 * @property {Record<string, string>} views The compressed SVG of each view, or its data.
 * @property {string[]} interactive The views that have data, and a script of their own.
 * @property {string} openingView The tab that is open when the address has no fragment.
 *
 * @typedef {object} PartData Of a page that holds only a part of the network. Its lists by node or
 * by layer arrive without those that are left out, and `spreadPart` gives them gaps there.
 * @property {number[]} nodes Those that it holds, as differences.
 * @property {number[]} layers
 * @property {number} nodeCount Of the whole network, as are the fields after `paired`.
 * @property {number} layerCount
 * @property {number[]} paired 1 for each of the nodes among which it holds all pairs.
 * @property {number[]} degrees
 * @property {number[][]} ways None, or what each node sends and what it receives.
 * @property {[nodes: number, pairs: number, layers: number]} sizes
 * @property {{intensity: number, homogeneity: number, layers: number, index: [number, number][]} | null} entanglement
 *
 * @typedef {object} Data
 * @property {PartData | null} part
 * @property {string} digest A hash of the network, by which a link is checked.
 * @property {string} noun
 * @property {string} weightNoun
 * @property {import("../communities/data.js").CommunitiesData | null} communities
 * @property {[label: string, description: string, link: string, image: string][]} nodes
 * @property {string[]} layers
 * @property {(number | null)[]} ranks Each layer's place in time.
 * @property {import("./pairs.js").EncodedPairs} encodedPairs
 * @property {string[]} levels The clustering thresholds.
 * @property {number} level The one that was asked for.
 * @property {string[]} colours
 * @property {import("../rainbow/types.js").Figures} figures
 * @property {import("./periods.js").TimelineData | null} timeline
 * @property {number[]} oppositions The two nodes of each.
 * @property {{nodes: MapData, layers: MapData & {edges: number[]}, betweenness: number[]} | null} maps
 *
 * @typedef {{values: string[], byNode: number[][]}} Attribute With the indexes of each node's values.
 *
 * @typedef {object} Zones Members are known by their indexes in `nodes`.
 * @property {number[]} nodes
 * @property {number[]} positions x and y of each in turn.
 * @property {{name: string, about: string, members: number[], hue: string, pad: number}[]} groups
 * @property {[hue: string, meaning: string][]} hues Those of the communities, if zones have them.
 * @property {import("../zones/plots.js").Measures} measures
 * @property {Attribute[]} attributes
 * @property {string} credit
 */

/** @typedef {import("./pairs.js").Pair} Pair */

/** @type {Payload} */
export const payload = JSON.parse(document.getElementById("payload")?.textContent ?? "");

/** @type {Data} */
export const data = await decompress(payload.main);

if (data.part) spreadPart(data.part);

/** @param {number} node Whether the page has its name. */
export const isHeld = (node) => node in data.nodes;

export const heldNodes = data.part ? runningSums(data.part.nodes) : [...data.nodes.keys()];

export const { pairs, byPartner, layerLists } = decodePairs(data.encodedPairs, data.nodes.length);

/** @type {(a: number, b: number) => Pair | undefined} */
export const pairBetween = (a, b) => byPartner[a]?.get(b);

/** @param {number} node */
export const degreeOf = (node) => data.part?.degrees[node] ?? byPartner[node]?.size ?? 0;

/** @param {number} node Whether the page has all its pairs. */
export const hasAllPairs = (node) =>
  isHeld(node) && degreeOf(node) === (byPartner[node]?.size ?? 0);

/** @param {number[]} nodes Whether the page has all the pairs among them. */
export const hasPairsAmong = (nodes) =>
  !data.part || nodes.every((node) => data.part?.paired[node]);

/** @param {number} node */
export const pairsOf = (node) => [...(byPartner[node]?.values() ?? [])];

/** @param {number} node */
export const nameOf = (node) => data.nodes[node]?.[0] ?? "(not in this page)";

/** @param {number} node */
export const partnersOf = (node) => [...(byPartner[node]?.keys() ?? [])];

/** @param {number} node */
export const opponentsOf = (node) =>
  data.oppositions.filter((_, index) => data.oppositions[index ^ 1] === node);

/** @param {PartData} part */
function spreadPart(part) {
  /** @type {(differences: number[], size: number) => (list: any[] | null | undefined) => void} */
  const spreader = (differences, size) => {
    const numbers = runningSums(differences);
    return (list) => {
      if (!list?.length) return;
      const values = list.splice(0);
      list.length = size;
      numbers.forEach((number, at) => (list[number] = values[at]));
    };
  };
  const { figures, communities } = data;
  [
    ...[data.nodes, part.paired, part.degrees, ...part.ways],
    ...[communities?.firmness, communities?.shares, figures.groupBy?.byNode],
    ...figures.attributes.map(({ byNode }) => byNode),
  ].forEach(spreader(part.nodes, part.nodeCount));
  [
    ...[data.layers, data.ranks, data.timeline?.uniform],
    ...figures.full.flatMap(({ palettes }) => palettes.flatMap((x) => [x.bands, x.marks])),
  ].forEach(spreader(part.layers, part.layerCount));
  data.layers.length = part.layerCount;
}

/**
 * @param {string} compressed
 * @returns {Promise<any>}
 */
export function decompress(compressed) {
  const bytes = Uint8Array.from(atob(compressed), (c) => c.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}
