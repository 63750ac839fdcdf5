// The state as a URL fragment, so that a finding can be sent as a link.
import { data } from "./data.js";

/**
 * @typedef {"nodes" | "layers"} Side
 *
 * @typedef {object} State Never changed in place.
 * @property {Side} side What `chosen` holds.
 * @property {Set<number>} chosen
 * @property {"any" | "all"} match
 * @property {Set<number>} goneNodes
 * @property {Set<number>} goneLayers
 * @property {number} level
 * @property {number} colour
 * @property {string} view The tab that is open.
 */

/** @type {State} */
export const START = {
  side: "nodes",
  chosen: new Set(),
  match: "any",
  goneNodes: new Set(),
  goneLayers: new Set(),
  level: data.level,
  colour: 0,
  view: "rainbow",
};

/** @param {Set<number>} numbers As in `1.4-9.12`. */
function toRanges(numbers) {
  const sorted = [...numbers].sort((a, b) => a - b);
  const starts = sorted.filter((n) => !numbers.has(n - 1));
  const ends = sorted.filter((n) => !numbers.has(n + 1));
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(".");
}

/**
 * @param {string | null} text
 * @param {number} size
 */
function fromRanges(text, size) {
  const numbers = new Set();
  for (const range of text ? text.split(".") : []) {
    const [start, end = start] = range.split("-").map(Number);
    if (!/^\d+(-\d+)?$/.test(range) || end >= size) throw new RangeError(range);
    for (let n = start; n <= end; n++) numbers.add(n);
  }
  return numbers;
}

/** @param {State} state */
export function toFragment(state) {
  const parts = Object.entries({
    [state.side]: toRanges(state.chosen),
    match: state.match === "all" ? "all" : "",
    without: toRanges(state.goneNodes),
    "without-layers": toRanges(state.goneLayers),
    t: state.level === START.level ? "" : data.levels[state.level],
    colour: state.colour ? data.colours[state.colour] : "",
    view: state.view === START.view ? "" : state.view,
  }).filter(([, value]) => value);
  return parts.length ? `${new URLSearchParams([["of", data.stamp], ...parts])}` : "";
}

/**
 * @param {string} fragment
 * @returns {State | null} Null for a link that is damaged, or was made for another network.
 */
export function fromFragment(fragment) {
  const given = new URLSearchParams(fragment);
  if (!given.has("of")) return START;
  const side = given.has("layers") ? "layers" : "nodes";
  const level = data.levels.indexOf(given.get("t") ?? data.levels[START.level]);
  const colour = data.colours.indexOf(given.get("colour") ?? data.colours[0]);
  const view = given.get("view") ?? START.view;
  if (view !== START.view && !Object.hasOwn(data.views, view)) return null;
  if (given.get("of") !== data.stamp || level < 0 || colour < 0) return null;
  try {
    return {
      side,
      chosen: fromRanges(given.get(side), data[side].length),
      match: given.get("match") === "all" ? "all" : "any",
      goneNodes: fromRanges(given.get("without"), data.nodes.length),
      goneLayers: fromRanges(given.get("without-layers"), data.layers.length),
      level,
      colour,
      view,
    };
  } catch {
    return null;
  }
}
