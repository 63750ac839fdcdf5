// The zones' tab: connects its controls to the canvas and the filters.
import { FORCES, GLYPH_SHAPES, GLYPH_TEXT_COLOURS } from "../constants.js";
import { formatCount, formatNumber, html, onClick, requireElement, svg } from "../shared/dom.js";
import { data } from "../state/data.js";
import { updateHighlight } from "../state/highlight.js";
import { sliceOf, withoutOtherGroups } from "../state/periods.js";
import { snapshot, subscribe } from "../state/selection.js";
import { zonesFile } from "./file.js";
import { startFilters } from "./filters.js";
import { ZoneView } from "./view.js";

/**
 * @param {import("../state/data.js").Zones} zoneData
 * @returns {import("../tabs/tabs.js").Pane}
 */
export function startZones(zoneData) {
  const unpin = requireElement("#unpin", HTMLButtonElement);
  const view = new ZoneView(zoneData, () => (unpin.disabled = !view.simulation.pinned.size));
  onClick("#unpin", () => {
    view.simulation.pinned.clear();
    unpin.disabled = true;
    view.zoom.fit();
    view.reheat();
  });
  for (const key of /** @type {const} */ (["hulls", "edges", "pies", "names"])) {
    const checkbox = requireElement(`#show-${key}`, HTMLInputElement);
    checkbox.onchange = () => {
      view.visible[key] = checkbox.checked;
      view.redraw();
    };
  }
  for (const key of /** @type {const} */ (["expansion", "stiffness", "length"])) {
    const slider = requireElement(`#force-${key}`, HTMLInputElement);
    slider.oninput = () => {
      view.simulation.forces[key] = FORCES[key] * 2 ** slider.valueAsNumber;
      view.reheat();
    };
  }
  startAttributeControls(zoneData, view);
  startZoneFilters(zoneData, view);
  return {
    open: () => updateHighlight(),
    zoom: view.zoom,
    fileName: () => "zones",
    file: () => zonesFile(view, zoneData.credit),
  };
}

/**
 * Which attributes give the shapes and the names' colours, and the legend.
 * @param {import("../state/data.js").Zones} zoneData
 * @param {ZoneView} view
 */
function startAttributeControls({ attributes, hues }, view) {
  const legend = requireElement("#zone-legend", HTMLElement);
  const communities = hues.map(([fill, meaning]) => {
    const mark = svg("circle", { r: 6, fill, stroke: "none" });
    return html("span", {}, [svg("svg", { viewBox: "-10 -10 20 20" }, [mark]), ` ${meaning}`]);
  });
  legend.replaceChildren(...communities);
  if (!attributes.length) return;
  const selects = ["#shape-by", "#name-colour-by"].map((id) =>
    requireElement(id, HTMLSelectElement),
  );
  function update() {
    const [shape, textColour] = selects.map((select) => attributes[select.selectedIndex - 1]);
    view.attributes = { shape, textColour };
    const outlines = (shape?.values ?? []).map((value, index) => {
      const points = GLYPH_SHAPES[index].map(([x, y]) => `${5 * x},${5 * y}`).join(" ");
      const mark = points ? svg("polygon", { points }) : svg("circle", { r: 6 });
      return html("span", {}, [svg("svg", { viewBox: "-10 -10 20 20" }, [mark]), ` ${value}`]);
    });
    const colours = (textColour?.values ?? []).map((value, index) =>
      html("span", { style: `color:${GLYPH_TEXT_COLOURS[index]}` }, [value]),
    );
    legend.replaceChildren(...communities, ...outlines, ...colours);
    view.redraw();
  }
  for (const select of selects) select.onchange = update;
  update();
}

/**
 * The filters, and the limit on each group's members. The best-connected come first in a group.
 * @param {import("../state/data.js").Zones} zoneData
 * @param {ZoneView} view
 */
function startZoneFilters(zoneData, view) {
  const slider = requireElement("#main-members", HTMLInputElement);
  slider.value = slider.max = `${zoneData.groups[0].members.length}`;
  /** @type {(string | null)[] | null} */
  let hues = null;
  let previous = "";
  function update() {
    const maxMembers = slider.valueAsNumber;
    const { periods } = snapshot().state;
    const slice = sliceOf(periods);
    const { nodes } = zoneData;
    const then = new Set(
      withoutOtherGroups(
        periods,
        zoneData.groups,
        (group) => group.members.map((index) => nodes[index]),
        nodes,
      ),
    );
    const zones = zoneData.groups.flatMap((group, index) => {
      const hue = hues ? hues[index] : group.hue;
      const members = group.members.filter(
        (a, _, all) => !slice || all.some((b) => slice.pairOf(nodes[a], nodes[b])),
      );
      return hue && members.length && then.has(group)
        ? [{ ...group, hue, members: members.slice(0, maxMembers) }]
        : [];
    });
    view.setZones(zones);
    requireElement("#main-count", HTMLElement).textContent =
      slider.value === slider.max ? "all" : slider.value;
    requireElement("#zone-count", HTMLElement).textContent =
      `Drawn: ${formatNumber(zones.length)} of ${formatCount(zoneData.groups.length, "group")}, with ` +
      `${formatCount(view.simulation.active.length, data.noun)}.`;
    const drawn = `${maxMembers} ${periods} ${zoneData.groups.map((_, index) => !hues || !!hues[index])}`;
    if (previous && drawn !== previous) view.reheat();
    previous = drawn;
    view.redraw();
  }
  slider.oninput = update;
  startFilters(zoneData, (next) => {
    hues = next;
    update();
  });
  let shownPeriods = snapshot().state.periods;
  subscribe(({ state: { periods } }) => {
    if (periods !== shownPeriods) update();
    shownPeriods = periods;
  });
}
