// The minimap in the corner of the zoomed zones: all the nodes, and the part that is in view.
import { MUTED } from "../constants.js";

/** @typedef {import("../shared/geometry.js").Point} Point */
/** @typedef {import("../shared/zoom.js").Zoom} Zoom */

const MINIMAP_SCALE = 0.2;

/**
 * @param {Zoom} zoom
 * @param {Point} point On the canvas.
 * @returns {Point | null} The world point that the minimap shows there. Null outside it.
 */
export function minimapToWorld({ fitted, width, height, fitCentre, fitScale }, [x, y]) {
  if (fitted || x > width * MINIMAP_SCALE || y > height * MINIMAP_SCALE) return null;
  return [
    (x / MINIMAP_SCALE - width / 2) / fitScale + fitCentre[0],
    (y / MINIMAP_SCALE - height / 2) / fitScale + fitCentre[1],
  ];
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Zoom} zoom
 * @param {Point[]} points
 */
export function drawMinimap(context, zoom, points) {
  const { fitted, width, height, fitCentre, fitScale } = zoom;
  if (fitted) return;
  /** @type {(point: Point) => Point} */
  const toMinimap = ([x, y]) => [
    ((x - fitCentre[0]) * fitScale + width / 2) * MINIMAP_SCALE,
    ((y - fitCentre[1]) * fitScale + height / 2) * MINIMAP_SCALE,
  ];
  context.save();
  context.beginPath();
  context.rect(0, 0, width * MINIMAP_SCALE, height * MINIMAP_SCALE);
  Object.assign(context, { fillStyle: "#f3f5f8", strokeStyle: "#8a919c", lineWidth: 1 });
  context.fill();
  context.stroke();
  context.clip();
  context.fillStyle = MUTED;
  for (const [x, y] of points.map(toMinimap)) context.fillRect(x - 1, y - 1, 2, 2);
  const [left, top] = toMinimap(zoom.toWorld([0, 0]));
  const [right, bottom] = toMinimap(zoom.toWorld([width, height]));
  Object.assign(context, { strokeStyle: "#d42a1e", lineWidth: 2 });
  context.strokeRect(left, top, right - left, bottom - top);
  context.restore();
}
