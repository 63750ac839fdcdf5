// The three linked views and their controls.
import { data, nameOf, pairs, pairsOf } from "./data.js";
import { nodeDetails } from "./details.js";
import { numeral, onClick, one } from "./dom.js";
import { entangle } from "./entanglement.js";
import { START } from "./fragment.js";
import { plotSelection, showGroup, showPlot, showRamp } from "./group.js";
import { change, discard, keepOnly, leapfrog, now, undo, watch } from "./selection.js";
import { shadeOf } from "./shades.js";
import { View } from "./view.js";

/** @typedef {NonNullable<typeof data.maps>} Maps */

/**
 * A measure of each node in the view, as a share of the largest; null where it has none.
 * @param {Maps} maps
 * @param {string} name
 */
function nodeMeasure(maps, name) {
  const values = maps.nodes.items.map((node, at) => {
    if (name === "degree") return pairsOf[node].length;
    if (name === "betweenness") return maps.betweenness[at];
    if (name !== "intensity" && name !== "homogeneity") return null;
    return entangle(pairsOf[node], () => true).measured?.[name] ?? null;
  });
  const most = Math.max(...values.map((value) => value ?? 0));
  return { most, shares: values.map((value) => value && value / most) };
}

/** @param {Maps} maps */
function startNodeView(maps) {
  const place = new Map(maps.nodes.items.map((node, at) => [node, at]));
  const edges = pairs.flatMap(({ a, b }) => {
    const [from, to] = [place.get(a), place.get(b)];
    return from === undefined || to === undefined ? [] : [from, to];
  });
  const [sizeBy, colourBy] = ["#size-by", "#colour-by"].map((id) => one(id, HTMLSelectElement));
  let [sizes, shades] = [sizeBy, colourBy].map((by) => nodeMeasure(maps, by.value));
  const least = place.size > 400 ? 1.4 : 2.6;
  const view = new View(one("#node-view", HTMLElement), "nodes", maps.nodes, edges, (node, at) => {
    const shade = shades.shares[at];
    const unshaded = colourBy.value === "none" ? "#c98f52" : "#c9ced6";
    return {
      label: nameOf(node),
      radius: least + (sizeBy.value === "none" ? 1 : 5.5 * Math.sqrt(sizes.shares[at] ?? 0)),
      fill: shade === null ? unshaded : shadeOf(shade),
    };
  });
  sizeBy.onchange = colourBy.onchange = () => {
    [sizes, shades] = [sizeBy, colourBy].map((by) => nodeMeasure(maps, by.value));
    const key = `Pale is 0 and darkest ${numeral(shades.most)}; grey has no value. `;
    one("#shade-key", HTMLElement).textContent = colourBy.value === "none" ? "" : key;
    view.redraw();
  };
  return view;
}

/**
 * @param {Maps} maps
 * @returns {(figure: import("./data.js").Figure) => void} To be told of each figure shown.
 */
export function startViews(maps) {
  const largest = maps.layers.items.length > 40 ? 11 : 20;
  const layerView = new View(
    one("#layer-view", HTMLElement),
    "layers",
    maps.layers,
    maps.layers.edges,
    (layer) => ({
      label: data.layers[layer],
      radius: 3 + largest * Math.sqrt(now().measured?.index.get(layer) ?? 0),
      fill: "#6ea8e0",
    }),
  );
  const views = [startNodeView(maps), layerView];
  const [layout, match] = ["#layout", "#match"].map((id) => one(id, HTMLSelectElement));
  layout.onchange = () => views.forEach((view) => view.setLayout(layout.value));
  match.onchange = () => change({ match: match.value === "all" ? "all" : "any" });
  onClick("#leapfrog", leapfrog);
  onClick("#keep", keepOnly);
  onClick("#discard", discard);
  onClick("#undo", undo);
  onClick("#reset", () => change({ ...START, view: now().state.view }));
  showRamp();

  /** @type {import("./data.js").Figure | undefined} */
  let shown;
  /** @param {import("./selection.js").Now} current */
  function update(current) {
    const { side, chosen } = current.state;
    showGroup(current);
    plotSelection(current);
    match.value = current.state.match;
    for (const id of ["#leapfrog", "#keep", "#discard"])
      one(id, HTMLButtonElement).disabled = !chosen.size;
    one("#undo", HTMLButtonElement).disabled = !current.canUndo;
    const panel = one("#node-details", HTMLElement);
    panel.hidden = side !== "nodes" || chosen.size !== 1;
    panel.replaceChildren(...(panel.hidden || !shown ? [] : nodeDetails([...chosen][0], shown)));
  }
  watch(update);
  const whole = entangle(pairs, () => true).measured;
  return (figure) => {
    shown = figure;
    if (whole) showPlot(figure.boxes, whole);
    update(now());
  };
}
