// The tab of the rainbow boxes: which figure it shows, and its controls.
import { formatCount, onClick, requireElement } from "../shared/dom.js";
import { ScrollZoom } from "../shared/scroll-zoom.js";
import { data } from "../state/data.js";
import { INITIAL_STATE, toFragment } from "../state/fragment.js";
import { onHighlight, setHover, updateHighlight } from "../state/highlight.js";
import { back, navigate, selectItems, setState, snapshot, subscribe } from "../state/selection.js";
import { openFold, showColumnControls, startColumnControls } from "./column-controls.js";
import { RainbowFigure, shownSize } from "./figure.js";
import { figureFile } from "./file.js";
import { figureFor } from "./filter.js";
import { layoutOf } from "./layout.js";
import { legendOf } from "./legend.js";

/** @typedef {import("../state/fragment.js").State} State */
/** @typedef {"overview" | "full"} FigureKind */

/** The full figure's names are then 9.4 pixels. */
const LEGIBLE_SCALE = 0.85;

/** @type {FigureKind} What is shown until the reader chooses. */
let openingKind = "overview";

/** @param {State} state */
const kindOf = (state) => state.figure ?? openingKind;

/**
 * The figure that has more of these nodes: the one that is shown, unless the other has more.
 * @param {Set<number>} nodes
 */
export function figureHolding(nodes) {
  const { state } = snapshot();
  const [inOverview, inFull] = [data.figures.overview, data.figures.full[state.level]].map(
    ({ columns }) => columns.filter((node) => nodes.has(node)).length,
  );
  return inOverview === inFull ? kindOf(state) : inOverview > inFull ? "overview" : "full";
}

/** Redraw the boxes for the selection alone. */
export function focusOnSelection() {
  const { state, nodes } = snapshot();
  const focus = state.side === "nodes" ? state.selected : nodes;
  if (!focus.size) return;
  requireElement("#figure", HTMLElement).scrollIntoView({ block: "nearest" });
  const isEmpty = !figureFor({ ...state, focus }, kindOf(state)).boxes.length;
  navigate({
    focus,
    figure: isEmpty ? figureHolding(focus) : kindOf(state),
    view: "rainbow",
    // A highlight of all that is shown would say nothing.
    selected: state.side === "nodes" && focus.size <= 2 ? focus : new Set(),
  });
}

/** @returns {import("../tabs/tabs.js").Pane} */
export function startRainbow() {
  const frame = requireElement("#rainbow", HTMLElement);
  /** @type {RainbowFigure} */
  let rainbow;
  let [shownKey, shapeKey] = ["", ""];
  const zoom = new ScrollZoom(frame, (scale) => {
    rainbow.resize(scale);
    queueMicrotask(() => rainbow.drawVisible()); // Once the frame has scrolled.
  });

  function fitAndScroll() {
    // The overview is meant to be seen whole, unless the screen is as small as a phone's.
    const wantsWhole = !rainbow.figure.palette && !zoom.isSmall;
    zoom.show(rainbow.width, rainbow.height, wantsWhole ? 0.55 : 0.75);
    zoom.scrollToBusiest(() => rainbow.cellCentres(), { bottom: rainbow.coveredHeight() });
  }

  /** @param {State} state */
  function show(state) {
    const kind = kindOf(state);
    const withoutSelection = { ...state, selected: new Set(), match: INITIAL_STATE.match };
    const key = toFragment({ ...withoutSelection, figure: kind, view: INITIAL_STATE.view });
    if (key === shownKey) return;
    const [left, top] = [frame.scrollLeft, frame.scrollTop];
    const figure = figureFor(state, kind);
    /** @param {import("./figure.js").Part} part */
    const nodesOf = (part) =>
      !part
        ? []
        : "column" in part
          ? figure.drawn[part.column].nodes
          : figure.boxes[part.box].members;
    rainbow = new RainbowFigure(
      figure,
      frame,
      (part) =>
        setHover(part && { nodes: nodesOf(part), box: "box" in part ? part.box : undefined }),
      (part, keys) => {
        const fold = part && "column" in part ? figure.drawn[part.column].fold : -1;
        if (fold < 0 || keys.shiftKey || keys.ctrlKey || keys.metaKey)
          return selectItems("nodes", nodesOf(part), keys);
        const [first] = nodesOf(part);
        openFold(fold);
        rainbow.scrollToNode(first);
        // The name that had the keyboard's focus is gone.
        const name = rainbow.names[rainbow.figure.columnOf.get(first) ?? 0];
        if (keys instanceof KeyboardEvent && name instanceof SVGElement) name.focus();
      },
    );
    // Each measurement after a change lays the page out, so the changes are made together.
    showControls(state, figure, rainbow.layout);
    updateHighlight(figure);
    frame.replaceChildren(rainbow.element);
    const shape = key.replace(/&colour=[^&]*/, "");
    if (shape === shapeKey) {
      zoom.resize(zoom.scale);
      frame.scrollTo(left, top);
    } else fitAndScroll();
    [shownKey, shapeKey] = [key, shape];
    frame.dataset.shown =
      kind === "full" ? `${data.levels[state.level]} ${data.colours[state.colour]}` : kind;
  }

  document.body.classList.add("ready");
  startColumnControls();
  frame.replaceChildren();
  openingKind = fullFigureFits(frame) ? "full" : "overview";
  startControls();
  onHighlight((highlight) => {
    if (highlight.figure !== rainbow.figure) return;
    rainbow.highlight(highlight);
    const [first] = highlight.targets;
    if (highlight.cause !== "hover" && first !== undefined)
      queueMicrotask(() => rainbow.scrollToNode(first));
  });
  subscribe(({ state }) => show(state));
  frame.addEventListener("scroll", () => rainbow.drawVisible());
  frame.addEventListener("dblclick", focusOnSelection);
  addEventListener("beforeprint", () => rainbow.drawVisible(true));
  return {
    open() {
      fitAndScroll();
      updateHighlight(); // It scrolls to what is selected.
    },
    zoom,
    fileName: () => (rainbow.figure.palette ? "rainbow" : "overview"),
    file: () => figureFile(rainbow.figure, rainbow.layout),
  };
}

/** @param {HTMLElement} frame Measured with the full figure's caption and legend around it. */
function fullFigureFits(frame) {
  const figure = figureFor(INITIAL_STATE, "full");
  const layout = layoutOf(figure);
  showControls(INITIAL_STATE, figure, layout);
  const [width, height] = shownSize(layout, figure.drawn.length);
  return Math.min(frame.clientWidth / width, frame.clientHeight / height) >= LEGIBLE_SCALE;
}

function startControls() {
  for (const figure of /** @type {const} */ (["overview", "full"]))
    onClick(`#show-${figure}`, () => setState({ figure }));
  onClick("#back", back);
  const [level, colour] = ["#level", "#colour"].map((id) => document.querySelector(id));
  if (level instanceof HTMLInputElement)
    level.oninput = () => setState({ level: level.valueAsNumber, figure: "full" });
  if (colour instanceof HTMLSelectElement)
    colour.onchange = () => setState({ colour: colour.selectedIndex, figure: "full" });
}

/**
 * @param {State} state
 * @param {import("./types.js").Figure} figure
 * @param {import("./layout.js").Layout} layout
 */
function showControls(state, figure, layout) {
  showColumnControls(state, figure);
  requireElement("#show-full", HTMLElement).ariaPressed = `${!!figure.palette}`;
  requireElement("#show-overview", HTMLElement).ariaPressed = `${!figure.palette}`;
  requireElement("#back", HTMLElement).hidden = !figure.isPart;
  requireElement("#caption", HTMLElement).textContent = figure.caption;
  requireElement("#legend", HTMLElement).replaceChildren(...legendOf(figure, layout));
  for (const part of document.querySelectorAll(".full-only"))
    part.toggleAttribute("hidden", !figure.palette);
  const [level, colour] = ["#level", "#colour"].map((id) => document.querySelector(id));
  if (level instanceof HTMLInputElement) {
    level.valueAsNumber = state.level;
    level.ariaValueText = requireElement("#group-count", HTMLElement).textContent = formatCount(
      data.figures.full[state.level].boxes.length,
      "group",
    );
  }
  if (colour instanceof HTMLSelectElement) colour.selectedIndex = state.colour;
}
