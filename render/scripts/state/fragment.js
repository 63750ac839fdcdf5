// The state as a URL fragment, so that a finding can be sent as a link.
import { data, payload } from "./data.js";

/**
 * @typedef {"nodes" | "layers"} Side
 *
 * @typedef {object} State Never changed in place.
 * @property {Side} side What `selected` holds.
 * @property {Set<number>} selected
 * @property {"any" | "all"} match
 * @property {Set<number>} discardedNodes
 * @property {Set<number>} discardedLayers
 * @property {import("./periods.js").PeriodRange | null} periods Those brushed in the timeline.
 * @property {Set<number>} focus The nodes whose boxes alone are drawn, if any.
 * @property {"overview" | "full" | null} figure Null for whichever fits the screen.
 * @property {number} level
 * @property {number} colour
 * @property {number} colourBy The attribute that marks the columns, or -1.
 * @property {Set<number>} opened The folds that are open.
 * @property {string} communities Their figure: "" for the main one, "coarser", "finer", or the
 * number of the community that is open.
 * @property {string} view The tab that is open.
 */

/** @type {State} */
export const INITIAL_STATE = {
  side: "nodes",
  selected: new Set(),
  match: "any",
  discardedNodes: new Set(),
  discardedLayers: new Set(),
  periods: null,
  focus: new Set(),
  figure: null,
  level: data.level,
  colour: 0,
  colourBy: data.figures.colourBy,
  opened: new Set(),
  communities: "",
  view: payload.openingView,
};

/** A link that names no tab means this one, whichever the page opens on. Old links rely on it. */
const UNNAMED_VIEW = "rainbow";

const attributeNames = data.figures.attributes.map(({ name }) => name);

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

/**
 * A link names its periods by their dates, since another report may divide time differently.
 * @param {URLSearchParams} parameters
 * @returns {State["periods"]}
 */
function periodsFrom(parameters) {
  if (!parameters.has("since") && !parameters.has("until")) return null;
  const [first, last] = /** @type {const} */ (["since", "until"]).map(
    (key) => data.timeline?.periods.findIndex((each) => each[key] === parameters.get(key)) ?? -1,
  );
  if (first < 0 || last < first) throw new RangeError("periods");
  return [first, last];
}

/** @param {State} state */
export function toFragment(state) {
  const [first, last] = state.periods?.map((at) => data.timeline?.periods[at]) ?? [];
  const parts = Object.entries({
    [state.side]: toRanges(state.selected),
    match: state.match === "all" ? "all" : "",
    without: toRanges(state.discardedNodes),
    "without-layers": toRanges(state.discardedLayers),
    since: first?.since ?? "",
    until: last?.until ?? "",
    focus: toRanges(state.focus),
    figure: state.figure ?? "",
    t: state.level === INITIAL_STATE.level ? "" : data.levels[state.level],
    colour: state.colour ? data.colours[state.colour] : "",
    by: state.colourBy === INITIAL_STATE.colourBy ? "" : `:${attributeNames[state.colourBy] ?? ""}`,
    open: toRanges(state.opened),
    communities: state.communities,
  }).filter(([, value]) => value);
  if (!parts.length && state.view === INITIAL_STATE.view) return "";
  if (state.view !== UNNAMED_VIEW || !parts.length) parts.push(["view", state.view]);
  return `${new URLSearchParams([["of", data.digest], ...parts])}`;
}

/**
 * @param {string} fragment
 * @returns {State | null} Null for a link that is damaged, or was made for another network.
 */
export function fromFragment(fragment) {
  const parameters = new URLSearchParams(fragment);
  if (!parameters.has("of")) return INITIAL_STATE;
  const side = parameters.has("layers") ? "layers" : "nodes";
  const level = data.levels.indexOf(parameters.get("t") ?? data.levels[INITIAL_STATE.level]);
  const colour = data.colours.indexOf(parameters.get("colour") ?? data.colours[0]);
  const view = parameters.get("view") ?? UNNAMED_VIEW;
  if (view !== UNNAMED_VIEW && !Object.hasOwn(payload.views, view)) return null;
  if (parameters.get("of") !== data.digest || level < 0 || colour < 0) return null;
  // Links from before the overview name no figure, and their level and colour are the full one's.
  const older = parameters.has("t") || parameters.has("colour") ? "full" : null;
  const figure = parameters.get("figure") ?? older;
  if (figure !== null && figure !== "overview" && figure !== "full") return null;
  const by = parameters.get("by"); // A colon, and the attribute's name if there is one.
  try {
    return {
      side,
      selected: fromRanges(parameters.get(side), data[side].length),
      match: parameters.get("match") === "all" ? "all" : "any",
      discardedNodes: fromRanges(parameters.get("without"), data.nodes.length),
      discardedLayers: fromRanges(parameters.get("without-layers"), data.layers.length),
      periods: periodsFrom(parameters),
      focus: fromRanges(parameters.get("focus"), data.nodes.length),
      figure,
      level,
      colour,
      colourBy: by === null ? INITIAL_STATE.colourBy : attributeNames.indexOf(by.slice(1)),
      opened: fromRanges(parameters.get("open"), data.figures.folds.length),
      communities: parameters.get("communities") ?? "",
      view,
    };
  } catch {
    return null;
  }
}
