// The part of a drawing that has most marks, for a frame that cannot show it all.

/** @typedef {import("./geometry.js").Point} Point */

/** The marks are counted in a grid, with this many cells along each side of the window. */
const WINDOW_CELLS = 15;

/**
 * The centre of the window that holds most points. Those at its edge count half, so that a cluster
 * lies in the middle.
 * @param {Point[]} points None is negative.
 * @param {Point} size Of the window.
 * @returns {Point}
 */
export function busiestCentre(points, size) {
  const [width, height] = size.map((side) => Math.max(side, 1) / WINDOW_CELLS);
  const columns = 1 + Math.floor(points.reduce((most, [x]) => Math.max(most, x), 0) / width);
  const rows = 1 + Math.floor(points.reduce((most, [, y]) => Math.max(most, y), 0) / height);
  const counts = new Float64Array(columns * rows);
  for (const [x, y] of points) counts[Math.floor(y / height) * columns + Math.floor(x / width)]++;
  const scores = windowSums(windowSums(counts, 1, columns), columns, rows);
  const best = scores.reduce((top, score, cell) => (score > scores[top] ? cell : top), 0);
  return [((best % columns) + 0.5) * width, (Math.floor(best / columns) + 0.5) * height];
}

/**
 * For each cell of a grid, the weighted sum of those around it along one axis.
 * @param {Float64Array} values
 * @param {number} stride From one cell to the next along that axis.
 * @param {number} length Of that axis.
 */
function windowSums(values, stride, length) {
  const [sums, reach] = [new Float64Array(values.length), (WINDOW_CELLS - 1) / 2];
  values.forEach((value, cell) => {
    if (!value) return;
    const at = Math.floor(cell / stride) % length;
    for (let step = Math.max(-reach, -at); step <= reach && at + step < length; step++)
      sums[cell + step * stride] += value * (1 - (step / reach) ** 2 / 2);
  });
  return sums;
}
