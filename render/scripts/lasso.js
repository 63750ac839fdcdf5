// The geometry of a lasso.

/** @typedef {[x: number, y: number]} Point */

/** @type {Record<string, Point>} The way of each arrow key. */
export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/**
 * @param {Point} a
 * @param {Point} b
 */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * A stroke that runs fairly straight spans a rectangle; one that curves is a free shape.
 * @param {Point[]} stroke
 * @returns {Point[]}
 */
export function shapeOf(stroke) {
  const [start, end] = [stroke[0], stroke[stroke.length - 1]];
  const length = stroke.reduce(
    (sum, point, at) => sum + distance(point, stroke[at - 1] ?? point),
    0,
  );
  if (distance(start, end) < 0.7 * length) return stroke;
  return [start, [end[0], start[1]], end, [start[0], end[1]]];
}

/**
 * @param {Point[]} shape
 * @param {Point} point
 */
export function encloses(shape, [x, y]) {
  let inside = false;
  let [lastX, lastY] = shape[shape.length - 1];
  for (const [nextX, nextY] of shape) {
    const crosses = nextY > y !== lastY > y;
    if (crosses && x < nextX + ((y - nextY) / (lastY - nextY)) * (lastX - nextX)) inside = !inside;
    [lastX, lastY] = [nextX, nextY];
  }
  return inside;
}
