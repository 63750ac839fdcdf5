// Keeps the names along the side of a view in sight while it scrolls. Python marks each such name
// with `data-sticky`, and the side that it is on.
import { setAttributes, svg } from "../shared/dom.js";

const MAX_COVERED_SHARE = 0.45;

/**
 * @param {HTMLElement} frame
 * @param {SVGGraphicsElement} body The names are in its coordinates.
 */
export function stickyNames(frame, body) {
  const whole = body.getBBox();
  const strips = ["left", "top", "bottom"].flatMap((side) => {
    const names = [...body.querySelectorAll(`[data-sticky=${side}]`)].map((name) => {
      const copy = /** @type {Element} */ (name.cloneNode(true));
      return setAttributes(copy, { "font-size": getComputedStyle(name).fontSize });
    });
    if (!names.length) return [];
    const strip = svg("g", { class: `sticky-strip ${side}`, "aria-hidden": "true" }, names);
    body.append(strip);
    const { x, y, width, height } = strip.getBBox();
    const bounds = { x: x - 6, y: y - 4, width: width + 10, height: height + 8 };
    // It runs the whole length of its side, so that nothing shows through beside the names.
    const length =
      side === "left" ? { y: whole.y, height: whole.height } : { x: whole.x, width: whole.width };
    strip.prepend(svg("rect", { ...bounds, ...length, fill: "#fff" }));
    return [{ side, strip, ...bounds }];
  });
  const corner = svg("rect", { class: "sticky-strip", fill: "#fff" });
  if (strips.length) body.append(corner);

  /** @param {number} scale The pixels that the names cover at each side, once it has scrolled. */
  const coveredAt = (scale) =>
    Object.fromEntries(
      strips.map(({ side, width, height }) => {
        const [size, room] =
          side === "left" ? [width, frame.clientWidth] : [height, frame.clientHeight];
        return [side, Math.min(size * scale, room * MAX_COVERED_SHARE)];
      }),
    );

  /** Moves a copy of the names to where the frame has scrolled. */
  function move() {
    const { left, top } = frame.getBoundingClientRect();
    const toBody = body.getScreenCTM()?.inverse();
    const start = new DOMPoint(left, top).matrixTransform(toBody);
    const end = new DOMPoint(left + frame.clientWidth, top + frame.clientHeight).matrixTransform(
      toBody,
    );
    const [across, down] = [end.x - start.x, end.y - start.y].map((n) => n * MAX_COVERED_SHARE);
    const covered = { x: start.x - 4, y: start.y, width: 0, height: 0 };
    for (const { side, strip, x, y, width, height } of strips) {
      let [dx, dy] = [0, 0];
      if (side === "left") dx = Math.max(start.x + Math.min(width, across) - x - width, 0);
      if (side === "top") dy = Math.max(start.y + Math.min(height, down) - y - height, 0);
      if (side === "bottom") dy = Math.min(end.y - Math.min(height, down) - y, 0);
      const display = Math.abs(dx + dy) > 12 ? "inline" : "none";
      setAttributes(strip, { transform: `translate(${dx} ${dy})`, display });
      if (display === "none") continue;
      if (side === "left") covered.width = x + width + dx - covered.x;
      else Object.assign(covered, { y: y + dy, height });
    }
    setAttributes(corner, covered); // Where two strips cross, neither's names are true.
  }
  return { move, coveredAt };
}
