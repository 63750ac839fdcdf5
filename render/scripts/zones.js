// The zones' tab: its controls, joined to the canvas and the filters.
import { data, unpack } from "./data.js";
import { counted, html, numeral, onClick, one, svg } from "./dom.js";
import { saveCanvas, saveText } from "./downloads.js";
import { startFilters } from "./filters.js";
import { relight } from "./spotlight.js";
import { ZoneView } from "./zoneview.js";

/**
 * @param {import("./data.js").Zones} given
 * @returns {import("./tabs.js").Pane}
 */
export function startZones(given) {
  const unpin = one("#unpin", HTMLButtonElement);
  const view = new ZoneView(given, () => (unpin.disabled = !view.simulation.pinned.size));
  onClick("#unpin", () => {
    view.simulation.pinned.clear();
    unpin.disabled = true;
    view.camera.zoom(0);
    view.reheat();
  });
  for (const key of /** @type {const} */ (["hulls", "edges", "pies", "names"])) {
    const box = one(`#show-${key}`, HTMLInputElement);
    box.onchange = () => {
      view.shows[key] = box.checked;
      view.redraw();
    };
  }
  for (const key of /** @type {const} */ (["expansion", "stiffness", "length"])) {
    const slider = one(`#force-${key}`, HTMLInputElement);
    slider.oninput = () => {
      view.simulation.forces[key] = given.forces[key] * 2 ** slider.valueAsNumber;
      view.reheat();
    };
  }
  startTraits(given, view);
  startThinning(given, view);
  return {
    open: () => relight(),
    zoom(factor) {
      view.camera.zoom(factor);
      view.redraw();
    },
    saveSvg: async () => saveText("zones.svg", await unpack(data.views.zones), "image/svg+xml"),
    savePng: () => saveCanvas("zones.png", view.canvas),
  };
}

/**
 * Which attributes give the shapes and the names' colours, and their key.
 * @param {import("./data.js").Zones} given
 * @param {ZoneView} view
 */
function startTraits({ traits, shapes, inks }, view) {
  if (!traits.length) return;
  const selects = ["#shape-by", "#ink-by"].map((id) => one(id, HTMLSelectElement));
  function update() {
    const [shape, ink] = selects.map((select) => traits[select.selectedIndex - 1]);
    view.traits = { shape, ink };
    const outlines = (shape?.kinds ?? []).map((kind, at) => {
      const points = shapes[at].map(([x, y]) => `${5 * x},${5 * y}`).join(" ");
      const mark = points ? svg("polygon", { points }) : svg("circle", { r: 6 });
      return html("span", {}, [svg("svg", { viewBox: "-10 -10 20 20" }, [mark]), ` ${kind}`]);
    });
    const colours = (ink?.kinds ?? []).map((kind, at) =>
      html("span", { style: `color:${inks[at]}` }, [kind]),
    );
    one("#zone-key", HTMLElement).replaceChildren(...outlines, ...colours, html("br", {}));
    view.redraw();
  }
  for (const select of selects) select.onchange = update;
  update();
}

/**
 * The filters, and the cut of each group to its main members, who come first in it.
 * @param {import("./data.js").Zones} given
 * @param {ZoneView} view
 */
function startThinning(given, view) {
  const main = one("#main-members", HTMLInputElement);
  main.value = main.max = `${given.groups[0].members.length}`;
  /** @type {(string | null)[] | null} */
  let hues = null;
  let before = "";
  function update() {
    const most = main.valueAsNumber;
    const zones = given.groups.flatMap((group, at) => {
      const hue = hues ? hues[at] : group.hue;
      return hue ? [{ ...group, hue, members: group.members.slice(0, most) }] : [];
    });
    view.setZones(zones);
    one("#main-count", HTMLElement).textContent = main.value === main.max ? "all" : main.value;
    one("#zone-count", HTMLElement).textContent =
      `Drawn: ${numeral(zones.length)} of ${counted(given.groups.length, "group")}, with ` +
      `${counted(view.simulation.active.length, data.noun)}.`;
    const drawn = `${most} ${given.groups.map((_, at) => !hues || !!hues[at])}`;
    if (before && drawn !== before) view.reheat();
    before = drawn;
    view.redraw();
  }
  main.oninput = update;
  startFilters(given, (next) => {
    hues = next;
    update();
  });
}
