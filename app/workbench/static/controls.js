// The controls beside the figure. Each appears only where the network has something for it.
import { catalogue } from "./catalogue.js";
import { button, fill, html, keepingFocus, part } from "./dom.js";
import { optionForm } from "./option-form.js";
import { layerList, menu, namePicker, timeControl, toggle, weightControl } from "./widgets.js";
import { work } from "./work.js";

/** @typedef {import("./option-form.js").OnChange} OnChange */
/** @typedef {Record<string, HTMLElement | false>} Placed Controls, by the options that each sets. */

/** The smallest overview shows a network of this many nodes whole. */
const SMALL_NETWORK = 24;
const OVERVIEWS = [
  ["70x24", "Usual: 70 names, 24 boxes"],
  ["24x8", "Tiny: 24 names, 8 boxes"],
  ["40x12", "Small: 40 names, 12 boxes"],
  ["120x40", "Large: 120 names, 40 boxes"],
];
const COMMUNITIES = [
  ["", "As many as the data show"],
  ...Array.from({ length: 11 }, (_, at) => [`${at + 2}`, `${at + 2}`]),
];
const MERGING = [
  ["1", "Not at all"],
  ["0.75", "The most similar"],
  ["0.5", "Some"],
  ["0.25", "Many"],
  ["0.1", "Most"],
];
const SCHEMES = [
  ["red", "Strength, in red"],
  ["blue-red", "Strength, blue to red"],
  ["yellow-blue", "Yellow to blue"],
];

/**
 * @param {import("./types.js").Controls} controls
 * @param {OnChange} onChange
 * @param {() => void} onReset
 */
export function showControls(controls, onChange, onReset) {
  const { nodes, noun } = controls;
  const sets = [
    ["cliques", "All cliques"],
    ["cover", "The fewest cliques needed"],
    ...(controls.hasGroups ? [["groups", "The source’s own groups"]] : []),
  ];
  const colours = controls.hasParts
    ? [["auto", "First meeting and strength"], ...SCHEMES]
    : [["auto", SCHEMES[0][1]], ...SCHEMES.slice(1)];
  const attributes = [["", "Nothing"], ...controls.attributes.map((name) => [name, name])];
  const isLarge = controls.nodeCount > SMALL_NETWORK;
  const hasAttributes = attributes.length > 1;
  const hasShades = controls.weights.length > 1 || controls.hasParts;
  /** @type {Placed} */
  const first = {
    min_weight: controls.weights.length > 1 && weightControl(controls, onChange),
    layer: controls.layerCount > 1 && layerList(controls, onChange),
    "since until": controls.periods.length > 1 && timeControl(controls, onChange),
    mutual: controls.hasMutual && toggle("mutual", "Only ties that go both ways", onChange),
    exclude: namePicker("exclude", "Leave out", nodes, noun, onChange),
    around: namePicker("around", "Only the circle of", nodes, noun, onChange),
    communities: isLarge && menu("communities", "Communities", COMMUNITIES, onChange),
    overview: isLarge && menu("overview", "Size of the overview", OVERVIEWS, onChange),
    color_by: hasAttributes && menu("color_by", "Colour the names by", attributes, onChange),
    color: hasShades && menu("color", "Colours of the full figure", colours, onChange),
  };
  /** @type {Placed} */
  const further = {
    sets: menu("sets", "Boxes", sets, onChange),
    cluster: menu("cluster", "Merge similar boxes", MERGING, onChange),
    group_by: hasAttributes && menu("group_by", "Group the names by", attributes, onChange),
    fold: controls.hasFolds && toggle("fold", "Fold those with the same partners", onChange),
  };
  const placed = Object.entries({ ...first, ...further }).flatMap(([names, control]) =>
    control ? names.split(" ") : [],
  );
  const others = (catalogue?.figureOptions ?? []).filter(({ name }) => !placed.includes(name));
  const disclosure = html(
    "details",
    { id: "box-options", open: Object.keys(further).some((name) => name in work.figure) },
    html("summary", {}, "Boxes and columns"),
    html("div", { class: "options" }, ...Object.values(further)),
  );
  keepingFocus(() =>
    fill(
      part("controls"),
      ...Object.values(first),
      html("div", {}, disclosure, optionForm("figure-options", others, work.figure, onChange)),
      button("Reset all", onReset, { id: "reset", class: "plain" }),
      html(
        "datalist",
        { id: "names" },
        ...nodes.map(({ label }) => html("option", { value: label })),
      ),
    ),
  );
  showReset();
}

export function showReset() {
  const hasChoices = Object.keys(work.figure).some((name) => name !== "title");
  document.getElementById("reset")?.toggleAttribute("hidden", !hasChoices);
}
