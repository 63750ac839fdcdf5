// Drawing zones and their glyphs on a canvas, as `render/views/zones.py` does in SVG.
import { TEXT_COLOUR } from "../constants.js";

/** @typedef {import("../shared/geometry.js").Point} Point */

/**
 * The corners of the convex hull, clockwise on the page (Andrew's monotone chain).
 * @param {Point[]} points
 */
export function convexHull(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, [...sorted].reverse()].flatMap((ordered) => {
    /** @type {Point[]} */
    const chain = [];
    for (const [x, y] of ordered) {
      while (chain.length > 1) {
        const [[ax, ay], [bx, by]] = chain.slice(-2);
        if ((bx - ax) * (y - ay) - (by - ay) * (x - ax) > 0) break;
        chain.pop();
      }
      chain.push([x, y]);
    }
    return chain.slice(0, -1);
  });
}

/**
 * @template {CanvasPath} T
 * @param {T} path It gets a line that runs `pad` outside the corners.
 * @param {Point[]} corners
 * @param {number} pad
 */
export function traceHull(path, corners, pad) {
  /** @type {(from: Point, to: Point) => number} */
  const outwards = (from, to) => Math.atan2(from[0] - to[0], to[1] - from[1]);
  for (const [index, corner] of corners.entries()) {
    const [before, after] = [
      corners.at(index - 1) ?? corner,
      corners[(index + 1) % corners.length],
    ];
    path.arc(...corner, pad, outwards(before, corner), outwards(corner, after));
  }
  path.closePath();
  return path;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Point} position
 * @param {number} radius
 * @param {string[]} sectors Their colours.
 * @param {number[][][]} shapes The corners of each role's outline, in radii; none for a circle.
 */
export function drawMember(context, [x, y], radius, sectors, shapes) {
  for (const corners of shapes) {
    const outerRadius = radius + 1.5;
    context.beginPath();
    if (!corners.length) context.arc(x, y, outerRadius + 0.8, 0, 2 * Math.PI);
    for (const [dx, dy] of corners) context.lineTo(x + dx * outerRadius, y + dy * outerRadius);
    context.closePath();
    Object.assign(context, { fillStyle: "rgb(255 255 255 / .6)", strokeStyle: TEXT_COLOUR });
    context.fill();
    context.stroke();
  }
  // Sectors too thin to separate are merged, one for each colour.
  const separated = sectors.length > 1 && sectors.length < radius * 1.5;
  const hues = [...sectors].sort();
  const sectorAngle = (2 * Math.PI) / hues.length;
  context.strokeStyle = "#fff";
  for (let from = 0, to = 1; from < hues.length; from = to++) {
    while (!separated && hues[to] === hues[from]) to++;
    context.beginPath();
    if (to - from < hues.length) context.moveTo(x, y);
    context.arc(x, y, radius, from * sectorAngle - Math.PI / 2, to * sectorAngle - Math.PI / 2);
    context.fillStyle = hues[from];
    context.fill();
    if (separated) context.stroke();
  }
}
