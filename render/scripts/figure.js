// The rainbow boxes, at the level and in the colours that are chosen.
import { data, unpack } from "./data.js";
import { one } from "./dom.js";
import { savePicture, saveText } from "./downloads.js";
import { Scroller } from "./scroller.js";
import { change, pick, watch } from "./selection.js";
import { Sheet } from "./sheet.js";
import { aimAt, onLights, relight } from "./spotlight.js";

/**
 * @param {(figure: import("./data.js").Figure) => void} onFigure Hears of each one shown.
 * @returns {import("./tabs.js").Pane}
 */
export function startFigure(onFigure) {
  const frame = one("#rainbow", HTMLElement);
  const level = document.querySelector("#level");
  const colour = document.querySelector("#colour");
  /** @type {Sheet | undefined} */
  let sheet;
  const scroller = new Scroller(frame, 0.7, (scale) => sheet?.zoom(scale));
  let wanted = "";

  function settle() {
    scroller.show(sheet?.width ?? 0);
    frame.scrollTop = frame.scrollHeight; // The large boxes lie at the foot.
  }

  /** @param {import("./data.js").Figure} figure */
  function show(figure) {
    /** @param {import("./sheet.js").Part} at */
    const nodesOf = (at) => (!at ? [] : "node" in at ? [at.node] : figure.boxes[at.box].members);
    sheet = new Sheet(
      figure,
      (at) => aimAt(at && { nodes: nodesOf(at) }),
      (at, keys) => pick("nodes", nodesOf(at), keys),
    );
    frame.replaceChildren(sheet.element);
    const legend = one("#legend", HTMLElement);
    legend.replaceChildren(sheet.legend);
    legend.hidden = false;
    document.body.classList.add("ready");
    settle();
    frame.dataset.shown = wanted;
    relight(figure);
    onFigure(figure);
  }

  onLights((lights) => {
    sheet?.light(lights);
    const [first] = lights.aimed;
    if (!lights.passing && first !== undefined) sheet?.reveal(first);
  });
  watch(({ state }) => {
    if (level instanceof HTMLInputElement) {
      level.valueAsNumber = state.level;
      level.ariaValueText = one("#threshold", HTMLElement).textContent =
        `t = ${data.levels[state.level]}`;
    }
    if (colour instanceof HTMLSelectElement) colour.selectedIndex = state.colour;
    const key = `${data.levels[state.level]} ${data.colours[state.colour]}`;
    if (key === wanted) return;
    wanted = key;
    unpack(data.figures[state.level][state.colour]).then((own) => key === wanted && show(own));
  });
  if (level instanceof HTMLInputElement)
    level.oninput = () => change({ level: level.valueAsNumber });
  if (colour instanceof HTMLSelectElement)
    colour.onchange = () => change({ colour: colour.selectedIndex });
  return {
    open: settle,
    zoom: (factor) => scroller.zoom(factor),
    saveSvg: () => sheet && saveText("rainbow.svg", sheet.figure.svg, "image/svg+xml"),
    savePng: () => sheet && savePicture("rainbow.png", sheet.figure.svg, sheet.width, sheet.height),
  };
}
