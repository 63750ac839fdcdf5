// Decodes the pairs that `render/page/pair_data.py` has encoded.

/**
 * @typedef {object} EncodedPairs Lists of nodes hold differences from the number before.
 * @property {[layer: number, nodes: number[]][]} cliques Each layer that ties all its nodes
 * together. The layers are differences too.
 * @property {number[]} a One end of each pair that the cliques do not describe fully.
 * @property {number[]} b
 * @property {number[]} weights
 * @property {number[]} aToB The directed weights, if there are any.
 * @property {number[]} bToA
 * @property {boolean} addsWays Whether those are to be added to `weights`.
 * @property {number[]} layerList Its other layers, as an index into `layerLists`.
 * @property {number[][]} layerLists
 *
 * @typedef {{a: number, b: number, weight: number, layerList: number, aToB: number, bToA: number}} Pair
 * `a` is the lower number.
 */

/** @param {number[]} differences */
export function runningSums(differences) {
  let sum = 0;
  return differences.map((difference) => (sum += difference));
}

/** @param {{a: number[], b: number[]}} encoded As by `encoded_ends` in `render/page/encoding.py`. */
export function decodeEnds({ a, b }) {
  const lower = runningSums(a);
  let higher = 0;
  return [lower, b.map((step, at) => (higher = (a[at] ? lower[at] : higher) + step))];
}

/**
 * @param {EncodedPairs} encoded
 * @param {number} size The number of nodes.
 */
export function decodePairs(encoded, size) {
  /** @type {Map<number, Pair>[]} The pairs of each node that has any, by partner. */
  const byPartner = Array(size);
  /** @type {Pair[]} */
  const pairs = [];
  /** @type {number[][]} */
  const layersOf = [];
  /** @type {(a: number, b: number) => Pair} Until the end, `layerList` is an index in `layersOf`. */
  function pairFor(a, b) {
    let pair = byPartner[a]?.get(b);
    if (!pair) {
      pairs.push((pair = { a, b, weight: 0, layerList: layersOf.push([]) - 1, aToB: 0, bToA: 0 }));
      (byPartner[a] ??= new Map()).set(b, pair);
      (byPartner[b] ??= new Map()).set(a, pair);
    }
    return pair;
  }
  let layer = 0;
  for (const [step, nodes] of encoded.cliques) {
    const members = runningSums(nodes);
    layer += step;
    for (let i = 0; i < members.length; i++) {
      for (let j = i + 1; j < members.length; j++) {
        const pair = pairFor(members[i], members[j]);
        pair.weight = layersOf[pair.layerList].push(layer);
      }
    }
  }
  const [firstEnds, secondEnds] = decodeEnds(encoded);
  for (const [index, weight] of encoded.weights.entries()) {
    const pair = pairFor(firstEnds[index], secondEnds[index]);
    pair.aToB = encoded.aToB[index] ?? 0;
    pair.bToA = encoded.bToA[index] ?? 0;
    pair.weight = weight + (encoded.addsWays ? pair.aToB + pair.bToA : 0);
    const layers = layersOf[pair.layerList].concat(encoded.layerLists[encoded.layerList[index]]);
    layersOf[pair.layerList] = layers.sort((x, y) => x - y);
  }
  /** @type {number[][]} Each distinct list of layers. */
  const layerLists = [];
  const known = new Map();
  for (const pair of pairs) {
    const layers = layersOf[pair.layerList];
    const key = layers.join();
    if (!known.has(key)) known.set(key, layerLists.push(layers) - 1);
    pair.layerList = known.get(key);
  }
  return { pairs, byPartner, layerLists };
}
