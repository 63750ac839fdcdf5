// The range of chance on the plot, and the warning for measures that rest on too few pairs.
import { FEW_PAIRS } from "../constants.js";
import { formatCount, html, svg } from "../shared/dom.js";
import { layerLists } from "../state/data.js";

/** A narrower range would hide behind the network's own mark. */
const LEAST_CHANCE_SIDE = 5;

/**
 * A rectangle over both ranges and its legend, or nothing if the page states no range to plot.
 * @param {(intensity: number, homogeneity: number) => {cx: number, cy: number}} position
 * @param {number} x Of the legend.
 * @param {number} y
 */
export function chanceMarks(position, x, y) {
  const stated = document.getElementById("chance")?.dataset.range;
  if (!stated) return [];
  const [left, right, bottom, top] = stated.split(" ").map(Number);
  const [from, to] = [position(left, top), position(right, bottom)];
  const width = Math.max(to.cx - from.cx, LEAST_CHANCE_SIDE);
  const height = Math.max(to.cy - from.cy, LEAST_CHANCE_SIDE);
  const corner = { x: (from.cx + to.cx - width) / 2, y: (from.cy + to.cy - height) / 2 };
  return [
    svg("rect", { class: "of-chance", ...corner, width, height }),
    svg("g", {}, [
      svg("rect", { class: "of-chance", x: x - 4, y: y - 4, width: 8, height: 8 }),
      svg("text", { x: x + 9, y: y + 4 }, ["chance"]),
    ]),
  ];
}

/**
 * @param {import("../state/data.js").Pair[]} pairs Those that were measured.
 * @param {(layer: number) => boolean} isMeasured
 */
export function fewPairsWarning(pairs, isMeasured = () => true) {
  return pairCountWarning(
    pairs.filter((pair) => layerLists[pair.layerList].some(isMeasured)).length,
  );
}

/** @param {number} length The number of pairs that were measured. */
export function pairCountWarning(length) {
  const warning = `This rests on only ${formatCount(length, "pair")}, so it says little.`;
  return length > FEW_PAIRS ? [] : [html("p", { class: "few-pairs" }, [warning])];
}
