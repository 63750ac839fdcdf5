// The controls of the node view, the layer view and the selection's panel.
import { focusOnSelection } from "../rainbow/pane.js";
import { formatNumber, onClick, requireElement } from "../shared/dom.js";
import { data, degreeOf, nameOf, pairs, pairsOf } from "../state/data.js";
import { INITIAL_STATE } from "../state/fragment.js";
import { onHighlight } from "../state/highlight.js";
import {
  discard,
  keepOnly,
  leapfrog,
  setState,
  snapshot,
  subscribe,
  undo,
} from "../state/selection.js";
import { nodeDetails } from "../tabs/details.js";
import { shadeOf } from "./colours.js";
import { MapView } from "./map-view.js";
import { measureEntanglement } from "./measures.js";
import { plotSelection, showColourScale, showPlot, showSelectionMeasures } from "./panel.js";

/** @typedef {NonNullable<typeof data.maps>} Maps */

/**
 * A measure of each node in the view, as a share of the largest; null where it has none.
 * @param {Maps} maps
 * @param {string} name
 */
function nodeMeasure(maps, name) {
  const values = maps.nodes.items.map((node, index) => {
    if (name === "degree") return degreeOf(node);
    if (name === "betweenness") return maps.betweenness[index];
    if (name !== "intensity" && name !== "homogeneity") return null;
    return measureEntanglement(pairsOf(node), () => true).measured?.[name] ?? null;
  });
  const max = Math.max(...values.map((value) => value ?? 0));
  return { max, shares: values.map((value) => value && value / max) };
}

/** @param {Maps} maps */
function startNodeView(maps) {
  const indexOf = new Map(maps.nodes.items.map((node, index) => [node, index]));
  const edges = pairs.flatMap(({ a, b }) => {
    const [from, to] = [indexOf.get(a), indexOf.get(b)];
    return from === undefined || to === undefined ? [] : [from, to];
  });
  const [sizeBy, colourBy] = ["#size-by", "#colour-by"].map((id) =>
    requireElement(id, HTMLSelectElement),
  );
  let [sizes, shades] = [sizeBy, colourBy].map((by) => nodeMeasure(maps, by.value));
  const minRadius = indexOf.size > 400 ? 1.4 : 2.6;
  const view = new MapView(
    requireElement("#node-view", HTMLElement),
    "nodes",
    maps.nodes,
    edges,
    (node, index) => {
      const shade = shades.shares[index];
      const unshaded = colourBy.value === "none" ? "#c98f52" : "#c9ced6";
      return {
        label: nameOf(node),
        radius:
          minRadius + (sizeBy.value === "none" ? 1 : 5.5 * Math.sqrt(sizes.shares[index] ?? 0)),
        fill: shade === null ? unshaded : shadeOf(shade),
      };
    },
  );
  sizeBy.onchange = colourBy.onchange = () => {
    [sizes, shades] = [sizeBy, colourBy].map((by) => nodeMeasure(maps, by.value));
    const legend = `The lightest is 0 and the darkest ${formatNumber(shades.max)}; grey has no value. `;
    requireElement("#shade-legend", HTMLElement).textContent =
      colourBy.value === "none" ? "" : legend;
    view.redraw();
  };
  return view;
}

/** @param {Maps} maps */
export function startEntanglement(maps) {
  const maxRadius = maps.layers.items.length > 40 ? 11 : 20;
  const layerView = new MapView(
    requireElement("#layer-view", HTMLElement),
    "layers",
    maps.layers,
    maps.layers.edges,
    (layer) => ({
      label: data.layers[layer],
      radius: 3 + maxRadius * Math.sqrt(snapshot().measured?.index.get(layer) ?? 0),
      fill: "#6ea8e0",
    }),
  );
  const views = [startNodeView(maps), layerView];
  const [layout, match] = ["#layout", "#match"].map((id) => requireElement(id, HTMLSelectElement));
  layout.onchange = () => views.forEach((view) => view.setLayout(layout.value));
  match.onchange = () => setState({ match: match.value === "all" ? "all" : "any" });
  onClick("#leapfrog", leapfrog);
  onClick("#focus-lasso", focusOnSelection);
  onClick("#keep", keepOnly);
  onClick("#discard", discard);
  onClick("#undo", undo);
  onClick("#reset", () => setState({ ...INITIAL_STATE, view: snapshot().state.view }));
  showColourScale();

  const whole = data.part?.entanglement ?? measureEntanglement(pairs, () => true).measured;
  let plottedLevel = -1;
  subscribe((current) => {
    const { level, selected } = current.state;
    if (whole && level !== plottedLevel) showPlot(data.figures.full[level].boxes, whole);
    plottedLevel = level;
    showSelectionMeasures(current);
    plotSelection(current);
    match.value = current.state.match;
    for (const id of ["#leapfrog", "#focus-lasso", "#keep", "#discard"])
      requireElement(id, HTMLButtonElement).disabled = !selected.size;
    requireElement("#undo", HTMLButtonElement).disabled = !current.canUndo;
  });
  onHighlight(({ cause, figure }) => {
    if (cause !== "selection") return;
    const { side, selected } = snapshot().state;
    const panel = requireElement("#node-details", HTMLElement);
    panel.hidden = side !== "nodes" || selected.size !== 1;
    panel.replaceChildren(...(panel.hidden ? [] : nodeDetails([...selected][0], figure)));
  });
}
