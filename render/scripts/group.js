// The group view, and the plot of intensity against homogeneity.
import { data } from "./data.js";
import { counted, html, one, svg } from "./dom.js";
import { SHADES, groupColours } from "./shades.js";

const PLOT = { left: 38, top: 10, size: 205 };

/** @param {import("./selection.js").Now} now */
export function showGroup({ state, pairs, nodes, layers, measured }) {
  const view = one("#group-view", HTMLElement);
  const { fill, border, ink } = groupColours(measured);
  Object.assign(view.style, { background: fill, borderColor: border, color: ink });
  const left =
    state.goneNodes.size || state.goneLayers.size ? "All that is kept" : "The whole network";
  const sizes = [
    counted(nodes.size, state.chosen.size ? data.noun : `tied ${data.noun}`),
    counted(pairs.length, "pair"),
    counted(layers.size, "layer"),
  ];
  const what = state.side === "nodes" && state.chosen.size === 1 ? "With partners" : "Selected";
  const figures = /** @type {const} */ (["intensity", "homogeneity"]).map((key) => {
    const value = html("data", { value: measured?.[key] ?? "" }, [`${measured?.[key].toFixed(3)}`]);
    return html("p", {}, [html("strong", {}, [value]), ` ${key}`]);
  });
  const ranked = [...(measured?.index ?? [])].sort((a, b) => b[1] - a[1]).slice(0, 2);
  const binding = ranked.flatMap(([layer, index], at) => [
    at ? ", " : "Highest index: ",
    html("bdi", {}, [data.layers[layer]]),
    "\u00a0",
    html("data", { value: index }, [`(${index.toFixed(2)})`]),
  ]);
  view.replaceChildren(
    html("p", {}, [`${state.chosen.size ? what : left}: ${sizes.join(", ")}.`]),
    ...(measured && measured.index.size < layers.size
      ? [html("p", {}, [`In the largest cluster, of ${measured.index.size} layers:`])]
      : []),
    ...(measured
      ? [...figures, html("p", {}, binding)]
      : [html("p", {}, ["No two layers overlap here."])]),
  );
}

export function showRamp() {
  const bands = SHADES.map((shade, at) => `${shade} 0 ${((at + 1) * 100) / SHADES.length}%`);
  one("#ramp", HTMLElement).style.background = `linear-gradient(to right, ${bands.join(", ")})`;
}

/**
 * @param {number} intensity
 * @param {number} homogeneity
 */
function plotted(intensity, homogeneity) {
  return { cx: PLOT.left + intensity * PLOT.size, cy: PLOT.top + (1 - homogeneity) * PLOT.size };
}

/**
 * @param {import("./data.js").Box[]} boxes
 * @param {import("./entanglement.js").Measured} whole
 */
export function showPlot(boxes, whole) {
  const { left, top, size } = PLOT;
  const [right, bottom] = [left + size, top + size];
  const axes = [0, 0.25, 0.5, 0.75, 1].flatMap((tick) => {
    const { cx, cy } = plotted(tick, tick);
    const text = tick % 0.5 ? "" : `${tick}`;
    return [
      svg("path", { class: "grid", d: `M${cx} ${top}V${bottom}M${left} ${cy}H${right}` }),
      svg("text", { x: cx, y: bottom + 14, "text-anchor": "middle" }, [text]),
      svg("text", { x: left - 6, y: cy + 4, "text-anchor": "end" }, [text]),
    ];
  });
  const kinds = /** @type {const} */ ([
    ["network", 4.5, 22],
    ["box", 3, 104],
    ["selection", 6, 172],
  ]);
  const key = kinds.flatMap(([kind, r, x]) => [
    svg("circle", { class: `of-${kind}`, cx: x, cy: bottom + 46, r }),
    svg("text", { x: x + 11, y: bottom + 50 }, [kind === "box" ? "a group" : kind]),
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
    svg("g", {}, key),
    ...boxes.flatMap(({ measures }) =>
      measures ? [svg("circle", { class: "of-box", r: 3, ...plotted(...measures) })] : [],
    ),
    svg("circle", { class: "of-network", r: 4.5, ...plotted(whole.intensity, whole.homogeneity) }),
  ]);
  one("#plot", HTMLElement).replaceChildren(plot);
}

/** @param {import("./selection.js").Now} now */
export function plotSelection({ state, measured }) {
  document.querySelector("#plot > svg > .of-selection")?.remove();
  if (!measured || !(state.chosen.size || state.goneNodes.size || state.goneLayers.size)) return;
  const ring = {
    class: "of-selection",
    r: 6,
    ...plotted(measured.intensity, measured.homogeneity),
  };
  document.querySelector("#plot > svg")?.append(svg("circle", ring));
}
