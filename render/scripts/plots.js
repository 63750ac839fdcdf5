// A scatter plot and parallel coordinates of the groups' measures, each to be brushed.
import { numeral, one, svg } from "./dom.js";

/**
 * @typedef {import("./lasso.js").Point} Point
 * @typedef {Map<string, [low: number, high: number]>} Ranges
 * @typedef {Record<string, (number | null)[]>} Measures
 */

const [PLOT_TOP, PLOT_FOOT] = [30, 180];

/**
 * @param {(number | null)[]} values
 * @param {number} start Where the least lies.
 * @param {number} end
 */
function axisOf(values, start, end) {
  const known = values.filter((value) => value !== null);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const [zero, span] = high > low ? [low, high - low] : [low - 1, 2];
  return {
    low,
    high,
    /** @param {number} value */
    place: (value) => start + ((value - zero) / span) * (end - start),
    /** @type {(from: number, to: number) => [number, number]} The values between two places. */
    between(from, to) {
      const [a, b] = [from, to].map((at) => zero + ((at - start) / (end - start)) * span);
      return [Math.min(a, b), Math.max(a, b)];
    },
  };
}

/**
 * A plot that tells of each drag over it, and of a click as a drag with no end.
 * @param {string} selector
 * @param {number} width
 * @param {string} label
 * @param {(from: Point, to: Point | null) => void} onBrush
 */
function brushable(selector, width, label, onBrush) {
  const plot = svg("svg", { viewBox: `0 0 ${width} 212`, role: "img", "aria-label": label });
  /** @type {(event: MouseEvent) => Point} */
  const placeOf = ({ clientX, clientY }) => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(plot.getScreenCTM()?.inverse());
    return [x, y];
  };
  plot.onpointerdown = (press) => {
    plot.setPointerCapture(press.pointerId);
    onBrush(placeOf(press), null);
    plot.onpointermove = (event) => onBrush(placeOf(press), placeOf(event));
  };
  plot.onlostpointercapture = () => (plot.onpointermove = null);
  one(selector, HTMLElement).replaceChildren(plot);
  return plot;
}

/** @type {(x: number, y: number, text: string, anchor?: string) => SVGElement} */
const caption = (x, y, text, anchor = "middle") =>
  svg("text", { x, y, "text-anchor": anchor }, [text.length > 16 ? `${text.slice(0, 15)}…` : text]);

/** @type {(xs: number[], ys: number[]) => SVGElement} */
function brushMark(xs, ys) {
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return svg("rect", {
    class: "brush",
    x,
    y,
    width: Math.max(...xs) - x,
    height: Math.max(...ys) - y,
  });
}

/**
 * @param {Measures} measures
 * @param {() => string[]} chosen The measures across and up in the scatter plot.
 * @param {(key: string, range: [number, number] | null) => void} onRange
 * @returns {(ranges: Ranges, hues: (string | null)[]) => void} Draws both plots anew.
 */
export function startPlots(measures, chosen, onRange) {
  const keys = Object.keys(measures);
  const uprights = keys.map((key, at) => ({
    key,
    x: (480 * (at + 0.5)) / keys.length,
    ...axisOf(measures[key], PLOT_FOOT, PLOT_TOP),
  }));
  const sides = () => [
    axisOf(measures[chosen()[0]], 60, 300),
    axisOf(measures[chosen()[1]], PLOT_FOOT - 8, PLOT_TOP - 10),
  ];
  const scatter = brushable("#scatter", 320, "A scatter plot of the groups", (from, to) => {
    for (const [at, axis] of sides().entries())
      onRange(chosen()[at], to && axis.between(from[at], to[at]));
  });
  const parallel = brushable("#parallel", 480, "Parallel coordinates of the groups", (from, to) => {
    const axis = uprights[Math.floor((from[0] / 480) * keys.length)];
    if (axis) onRange(axis.key, to && axis.between(from[1], to[1]));
  });

  return (ranges, hues) => {
    /** @type {(key: string, axis: ReturnType<typeof axisOf>) => number[]} */
    const extent = (key, { low, high, place }) =>
      (ranges.get(key) ?? [low, high]).map((value) => place(Math.min(Math.max(value, low), high)));
    const [[across, up], [xs, ys]] = [sides(), chosen().map((key) => measures[key])];
    const order = [...hues.keys()].sort((a, b) => Number(!!hues[a]) - Number(!!hues[b]));
    /** @type {(ends: number[]) => number[]} */
    const padded = (ends) => [Math.min(...ends) - 5, Math.max(...ends) + 5];
    scatter.replaceChildren(
      svg("path", { class: "rule", d: `M50 ${PLOT_TOP - 18}V${PLOT_FOOT + 2}H310` }),
      ...[...new Set([across.low, across.high])].map((v) =>
        caption(across.place(v), PLOT_FOOT + 16, numeral(v)),
      ),
      ...[...new Set([up.low, up.high])].map((v) =>
        caption(45, up.place(v) + 4, numeral(v), "end"),
      ),
      ...(chosen().some((key) => ranges.has(key))
        ? [brushMark(padded(extent(chosen()[0], across)), padded(extent(chosen()[1], up)))]
        : []),
      ...order.flatMap((at) => {
        const [x, y] = [xs[at], ys[at]];
        if (x === null || y === null) return [];
        const look = { r: 3.2, fill: hues[at] ?? "#8a919c", opacity: hues[at] ? 0.85 : 0.6 };
        return [svg("circle", { cx: across.place(x), cy: up.place(y), ...look })];
      }),
    );
    parallel.replaceChildren(
      ...order.map((at) => {
        const stops = uprights.map(({ key, x, place }, i) => {
          const value = measures[key][at];
          const joined = i && measures[keys[i - 1]][at] !== null;
          return value === null ? "" : `${joined ? "L" : "M"}${x} ${place(value)}`;
        });
        const look = {
          fill: "none",
          stroke: hues[at] ?? "#8a919c",
          opacity: hues[at] ? 0.75 : 0.45,
        };
        return svg("path", { d: stops.join(""), ...look });
      }),
      ...uprights.flatMap((axis) => [
        svg("path", { class: "rule", d: `M${axis.x} ${PLOT_TOP}V${PLOT_FOOT}` }),
        caption(axis.x, PLOT_TOP - 7, numeral(axis.high)),
        caption(axis.x, PLOT_FOOT + 14, numeral(axis.low)),
        caption(axis.x, PLOT_FOOT + 28, axis.key.slice(0, 80 / keys.length)),
        ...(ranges.has(axis.key)
          ? [brushMark([axis.x - 7, axis.x + 7], extent(axis.key, axis))]
          : []),
      ]),
    );
  };
}
