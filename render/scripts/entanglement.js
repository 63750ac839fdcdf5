// Entanglement of any pairs, as `analysis/entanglement.py` defines it. Tests compare the two.
import { data } from "./data.js";
import { leadingEigenpair } from "./eigen.js";

/**
 * @typedef {object} Measured The figures of the component with most layers.
 * @property {number} intensity
 * @property {number} homogeneity
 * @property {Map<number, number>} index
 */

/**
 * @param {import("./data.js").Pair[]} chosen
 * @param {(layer: number) => boolean} counts Which layers are measured.
 * @returns {{layers: Set<number>, measured: Measured | null}} With the layers that are present.
 */
export function entangle(chosen, counts) {
  /** @type {Map<number, number>} */
  const alike = new Map();
  for (const { bundle } of chosen) alike.set(bundle, (alike.get(bundle) ?? 0) + 1);
  const rows = [...alike]
    .map(([bundle, weight]) => ({ layers: data.bundles[bundle].filter(counts), weight }))
    .filter((row) => row.layers.length);
  /** @type {Map<number, number>} */
  const carrying = new Map();
  let total = 0;
  for (const { layers, weight } of rows) {
    total += weight;
    for (const layer of layers) carrying.set(layer, (carrying.get(layer) ?? 0) + weight);
  }
  const layers = new Set(carrying.keys());
  const own = largestComponent(rows, carrying);
  if (own.length < 2) return { layers, measured: null };

  const place = new Map(own.map((layer, at) => [layer, at]));
  const roots = own.map((layer) => Math.sqrt(carrying.get(layer) ?? 0));
  const inside = rows
    .filter((row) => place.has(row.layers[0]))
    .map((row) => ({ at: row.layers.map((layer) => place.get(layer) ?? 0), weight: row.weight }));
  const { value, vector } = leadingEigenpair(own.length, (given) => {
    const scaled = given.map((entry, i) => entry / roots[i]);
    const sums = new Float64Array(own.length);
    for (const { at, weight } of inside) {
      let sum = 0;
      for (const i of at) sum += scaled[i];
      for (const i of at) sums[i] += weight * sum;
    }
    return sums.map((sum, i) => sum / roots[i] + (roots[i] ** 2 / total - 1) * given[i]);
  });
  const index = vector.map((entry, i) => Math.abs(entry) * roots[i]);
  const length = Math.sqrt(index.reduce((sum, entry) => sum + entry ** 2, 0));
  const measured = {
    intensity: value / own.length,
    homogeneity: index.reduce((sum, entry) => sum + entry, 0) / length / Math.sqrt(own.length),
    index: new Map(own.map((layer, i) => [layer, index[i] / length])),
  };
  return { layers, measured };
}

/**
 * Most layers wins, then most pairs, then the lowest layer.
 * @param {{layers: number[]}[]} rows
 * @param {Map<number, number>} carrying
 */
function largestComponent(rows, carrying) {
  /** @type {Map<number, number>} */
  const parent = new Map();
  /** @param {number} layer */
  function root(layer) {
    let top = layer;
    for (let up = parent.get(top); up !== undefined; up = parent.get(top)) top = up;
    if (top !== layer) parent.set(layer, top);
    return top;
  }
  for (const { layers } of rows) {
    const top = root(layers[0]);
    for (const layer of layers) if (root(layer) !== top) parent.set(root(layer), top);
  }
  /** @type {Map<number, {layers: number[], weight: number}>} */
  const parts = new Map();
  for (const [layer, weight] of [...carrying].sort((a, b) => a[0] - b[0])) {
    const part = parts.get(root(layer)) ?? { layers: [], weight: 0 };
    part.layers.push(layer);
    part.weight += weight;
    parts.set(root(layer), part);
  }
  const ranked = [...parts.values()].sort(
    (a, b) => b.layers.length - a.layers.length || b.weight - a.weight,
  );
  return ranked[0]?.layers ?? [];
}
