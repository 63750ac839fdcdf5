// The panel with the selection's measures, and the plot of intensity against homogeneity.
import { formatCount, html, requireElement, svg } from "../shared/dom.js";
import { data, hasAllPairs, hasPairsAmong } from "../state/data.js";
import { chanceMarks, fewPairsWarning } from "./chance.js";
import { periodWords } from "../state/periods.js";
import { isFiltered } from "../state/selection.js";
import { SHADES, measureColours } from "./colours.js";

const PLOT = { left: 38, top: 10, size: 205 };

/** @param {import("../state/selection.js").Snapshot} snapshot */
export function showSelectionMeasures({ state, pairs, nodes, layers, measured }) {
  const view = requireElement("#selection-measures", HTMLElement);
  const { fill, border, textColour } = measureColours(measured);
  Object.assign(view.style, { background: fill, borderColor: border, color: textColour });
  const when = state.periods ? ` in ${periodWords(state.periods)}` : "";
  const isDiscarded = state.discardedNodes.size || state.discardedLayers.size;
  const scope = `The ${isDiscarded ? "remaining " : when ? "" : "whole "}network${when}`;
  const chosen = [...state.selected];
  const whole = chosen.length || isFiltered(state) ? null : data.part;
  const [nodeCount, pairCount, layerCount] = whole?.sizes ?? [
    nodes.size,
    pairs.length,
    layers.size,
  ];
  const component = whole?.entanglement?.layers ?? measured?.index.size ?? 0;
  const sizes = [
    formatCount(nodeCount, chosen.length ? data.noun : `tied ${data.noun}`),
    formatCount(pairCount, "pair"),
    formatCount(layerCount, "layer"),
  ];
  const hasAll = chosen.length === 1 ? hasAllPairs(chosen[0]) : hasPairsAmong(chosen);
  const isExact = !data.part || whole || (state.side === "nodes" && chosen.length && hasAll);
  const what = state.side === "nodes" && state.selected.size === 1 ? "With partners" : "Selected";
  const measures = /** @type {const} */ (["intensity", "homogeneity"]).map((key) => {
    const value = html("data", { value: measured?.[key] ?? "" }, [`${measured?.[key].toFixed(3)}`]);
    return html("p", {}, [html("strong", {}, [value]), ` ${key}`]);
  });
  const ranked = [...(measured?.index ?? [])].sort((a, b) => b[1] - a[1]).slice(0, 2);
  const topLayers = ranked.flatMap(([layer, index], rank) => [
    rank ? ", " : "Highest index: ",
    html("bdi", {}, [data.layers[layer]]),
    "\u00a0",
    html("data", { value: index }, [`(${index.toFixed(2)})`]),
  ]);
  view.replaceChildren(
    html("p", {}, [`${state.selected.size ? what : scope}: ${sizes.join(", ")}.`]),
    ...(isExact
      ? []
      : [html("p", { class: "few-pairs" }, ["This counts only the pairs in this page."])]),
    ...(measured && component < layerCount
      ? [html("p", {}, [`In the largest component, of ${component} layers:`])]
      : []),
    ...(measured
      ? [
          ...measures,
          ...(whole ? [] : fewPairsWarning(pairs, (x) => layers.has(x))),
          html("p", {}, topLayers),
        ]
      : [html("p", {}, ["No two layers overlap here."])]),
  );
}

export function showColourScale() {
  const bands = SHADES.map((shade, index) => `${shade} 0 ${((index + 1) * 100) / SHADES.length}%`);
  requireElement("#colour-scale", HTMLElement).style.background =
    `linear-gradient(to right, ${bands.join(", ")})`;
}

/**
 * @param {number} intensity
 * @param {number} homogeneity
 */
function plotPosition(intensity, homogeneity) {
  return { cx: PLOT.left + intensity * PLOT.size, cy: PLOT.top + (1 - homogeneity) * PLOT.size };
}

/**
 * @param {import("../rainbow/types.js").SetData[]} boxes
 * @param {{intensity: number, homogeneity: number}} whole
 */
export function showPlot(boxes, whole) {
  const { left, top, size } = PLOT;
  const [right, bottom] = [left + size, top + size];
  const axes = [0, 0.25, 0.5, 0.75, 1].flatMap((tick) => {
    const { cx, cy } = plotPosition(tick, tick);
    const text = tick % 0.5 ? "" : `${tick}`;
    return [
      svg("path", { class: "grid", d: `M${cx} ${top}V${bottom}M${left} ${cy}H${right}` }),
      svg("text", { x: cx, y: bottom + 14, "text-anchor": "middle" }, [text]),
      svg("text", { x: left - 6, y: cy + 4, "text-anchor": "end" }, [text]),
    ];
  });
  const kinds = /** @type {const} */ ([
    ["network", 4.5, 6],
    ["box", 3, 71],
    ["selection", 6, 134],
  ]);
  const legend = kinds.flatMap(([kind, r, x]) => [
    svg("circle", { class: `of-${kind}`, cx: x, cy: bottom + 46, r }),
    svg("text", { x: x + r + 5, y: bottom + 50 }, [kind === "box" ? "a group" : kind]),
  ]);
  const label = "Intensity against homogeneity, for the network, its groups and the selection";
  const plot = svg("svg", { viewBox: `0 0 256 ${bottom + 58}`, role: "img", "aria-label": label }, [
    ...axes,
    svg("text", { x: left + size / 2, y: bottom + 28, "text-anchor": "middle" }, ["intensity"]),
    svg(
      "text",
      { transform: `translate(10 ${top + size / 2}) rotate(-90)`, "text-anchor": "middle" },
      ["homogeneity"],
    ),
    svg("g", {}, legend),
    ...boxes.flatMap(({ measures }) =>
      measures ? [svg("circle", { class: "of-box", r: 3, ...plotPosition(...measures) })] : [],
    ),
    ...chanceMarks(plotPosition, 204, bottom + 46),
    svg("circle", {
      class: "of-network",
      r: 4.5,
      ...plotPosition(whole.intensity, whole.homogeneity),
    }),
  ]);
  requireElement("#plot", HTMLElement).replaceChildren(plot);
}

/** @param {import("../state/selection.js").Snapshot} snapshot */
export function plotSelection({ state, measured }) {
  document.querySelector("#plot > svg > .of-selection")?.remove();
  if (!measured || !(state.selected.size || isFiltered(state))) return;
  const marker = {
    class: "of-selection",
    r: 6,
    ...plotPosition(measured.intensity, measured.homogeneity),
  };
  document.querySelector("#plot > svg")?.append(svg("circle", marker));
}
