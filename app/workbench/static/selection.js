// Carries what is selected in one report over to the next. A report's link knows nodes and layers
// by their numbers, which change with the network, so they are kept by their ids in between.

/** @typedef {import("./types.js").Drawn} Drawn */

/**
 * @typedef {object} Selection
 * @property {Record<string, string[]>} ids By the key of the link.
 * @property {Record<string, string>} settings The open tab, and the like.
 */

/** @type {Record<string, "nodes" | "layers">} What each key of a link lists. */
const LISTS = {
  nodes: "nodes",
  focus: "nodes",
  without: "nodes",
  layers: "layers",
  "without-layers": "layers",
};
const SETTINGS = ["view", "figure", "match", "since", "until"];

/** @param {string} ranges As in `1.4-9.12`. */
function numbersOf(ranges) {
  return ranges.split(".").flatMap((range) => {
    const [start, end = start] = range.split("-").map(Number);
    return Array.from({ length: end - start + 1 }, (_, at) => start + at);
  });
}

/**
 * @param {string} fragment
 * @param {Drawn} drawn
 * @returns {Selection}
 */
export function selectionFrom(fragment, drawn) {
  /** @type {Selection} */
  const selection = { ids: {}, settings: {} };
  for (const [key, value] of new URLSearchParams(fragment.replace(/^#/, ""))) {
    if (SETTINGS.includes(key)) selection.settings[key] = value;
    else if (key in LISTS) selection.ids[key] = numbersOf(value).map((at) => drawn[LISTS[key]][at]);
  }
  return selection;
}

/**
 * Whatever the new report does not have is left out.
 * @param {Selection} selection
 * @param {Drawn} drawn
 */
export function fragmentFor({ ids, settings }, drawn) {
  const parameters = new URLSearchParams({ of: drawn.digest, ...settings });
  if (settings.view !== "rainbow" && !Object.hasOwn(drawn.views, settings.view))
    parameters.delete("view");
  const ends = /** @type {const} */ (["since", "until"]);
  if (!ends.every((end) => drawn.periods.some((period) => period[end] === settings[end])))
    for (const end of ends) parameters.delete(end);
  for (const [key, list] of Object.entries(ids)) {
    const wanted = new Set(list);
    const numbers = drawn[LISTS[key]].flatMap((id, at) => (wanted.has(id) ? [at] : []));
    if (numbers.length) parameters.set(key, numbers.join("."));
  }
  // With nothing to keep, the report opens on the tab of its own choice.
  return [...parameters].length > 1 ? `#${parameters}` : "";
}
