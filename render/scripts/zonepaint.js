// Drawing zones and their glyphs on a canvas, as `render/views/zones.py` does in SVG.

/** @typedef {import("./lasso.js").Point} Point */

/**
 * The corners of the convex hull, clockwise on the page (Andrew's monotone chain).
 * @param {Point[]} points
 */
export function convexHull(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, [...sorted].reverse()].flatMap((run) => {
    /** @type {Point[]} */
    const chain = [];
    for (const [x, y] of run) {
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
 * @param {Point[]} corners
 * @param {number} pad
 */
export function roundedHull(corners, pad) {
  const path = new Path2D();
  /** @type {(from: Point, to: Point) => number} */
  const outwards = (from, to) => Math.atan2(from[0] - to[0], to[1] - from[1]);
  for (const [at, corner] of corners.entries()) {
    const [before, after] = [corners.at(at - 1) ?? corner, corners[(at + 1) % corners.length]];
    path.arc(...corner, pad, outwards(before, corner), outwards(corner, after));
  }
  path.closePath();
  return path;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Point} at
 * @param {number} radius
 * @param {string[]} sectors Their colours.
 * @param {Point[][]} shapes The corners of each role's outline, in radii; none for a circle.
 */
export function paintMember(pen, [x, y], radius, sectors, shapes) {
  for (const corners of shapes) {
    const reach = radius + 1.5;
    pen.beginPath();
    if (!corners.length) pen.arc(x, y, reach + 0.8, 0, 2 * Math.PI);
    for (const [dx, dy] of corners) pen.lineTo(x + dx * reach, y + dy * reach);
    pen.closePath();
    Object.assign(pen, { fillStyle: "rgb(255 255 255 / .6)", strokeStyle: "#1d2430" });
    pen.fill();
    pen.stroke();
  }
  // Sectors too thin to part are drawn as one for each colour.
  const seams = sectors.length > 1 && sectors.length < radius * 1.5;
  const hues = seams ? sectors : [...sectors].sort();
  const turn = (2 * Math.PI) / hues.length;
  pen.strokeStyle = "#fff";
  for (let from = 0, to = 1; from < hues.length; from = to++) {
    while (!seams && hues[to] === hues[from]) to++;
    pen.beginPath();
    if (to - from < hues.length) pen.moveTo(x, y);
    pen.arc(x, y, radius, from * turn - Math.PI / 2, to * turn - Math.PI / 2);
    pen.fillStyle = hues[from];
    pen.fill();
    if (seams) pen.stroke();
  }
}
