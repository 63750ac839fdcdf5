// Where the marks of an SVG view are, so that it can scroll to them.

/** @typedef {import("../shared/geometry.js").Point} Point */

/**
 * @param {Element} mark
 * @returns {{x: number, y: number}[]} On the screen. A name that stays in sight has none.
 */
function screenPoints(mark) {
  if (mark.hasAttribute("data-sticky") || !(mark instanceof SVGGraphicsElement)) return [];
  if (mark instanceof SVGGElement) return [...mark.children].flatMap(screenPoints);
  // The middle of a path may be empty, as between a pair's two cells in the matrix.
  if (mark instanceof SVGPathElement)
    return [0, mark.getTotalLength()].map((length) =>
      mark.getPointAtLength(length).matrixTransform(mark.getScreenCTM() ?? undefined),
    );
  const { x, y, width, height } = mark.getBoundingClientRect();
  return [{ x: x + width / 2, y: y + height / 2 }];
}

/**
 * @param {Element[]} marks
 * @param {Element} drawing
 * @param {number} scale
 * @returns {Point[]} From the drawing's top left corner, at scale 1.
 */
export function markPositions(marks, drawing, scale) {
  const { left, top } = drawing.getBoundingClientRect();
  return marks
    .flatMap(screenPoints)
    .map(({ x, y }) => [Math.max(x - left, 0) / scale, Math.max(y - top, 0) / scale]);
}

/**
 * @param {Element[]} marks
 * @param {Element} frame
 */
export function isAnyInView(marks, frame) {
  const { left, top, right, bottom } = frame.getBoundingClientRect();
  return marks.some((mark) =>
    screenPoints(mark).some(({ x, y }) => left < x && x < right && top < y && y < bottom),
  );
}
