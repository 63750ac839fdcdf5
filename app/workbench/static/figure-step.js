// The third step: the report, redrawn by Python whenever a control changes.
import { Interrupted, runTask } from "./api.js";
import { requireCatalogue } from "./catalogue.js";
import { showControls, showReset } from "./controls.js";
import { byId, fill, part } from "./dom.js";
import { openDownloads } from "./downloads.js";
import { fitReport, removeReport, showReport, shownSelection } from "./frame.js";
import { CANCELLED, announce, clearAlert, runJob, showAlert, textOf } from "./status.js";
import { goTo, onStep } from "./steps.js";
import { recall, remember } from "./storage.js";
import { changed, sourceKey, sourceOf, updateWork, work } from "./work.js";

/** @typedef {import("./types.js").Values} Values */
/** @typedef {import("./selection.js").Selection} Selection */

/** @type {Record<string, string>} The figure in which a change of each option can be seen. */
const SEEN_IN = {
  overview: "overview",
  color: "full",
  communities: "communities",
  aggregate: "full",
  cluster: "full",
};

/** @type {{of: string, controls: import("./types.js").Controls} | undefined} */
let loaded;
/** @type {{of: string, id: string, figure: Values, drawn: import("./types.js").Drawn} | undefined} */
let onScreen;
/** @type {string | undefined} */
let figureToShow;

export function startFigureStep() {
  onStep("figure", () => {
    if (onScreen?.id !== work.id) {
      removeReport();
      onScreen = figureToShow = undefined;
    }
    if (loaded?.of === sourceKey()) rebuildControls();
    else fill(part("controls"));
    draw();
  });
  part("open-download").onclick = () => onScreen && openDownloads(onScreen.drawn);
  part("hide-controls").onclick = () => {
    const areHidden = part("step-figure").classList.toggle("without-controls");
    part("hide-controls").textContent = areHidden ? "Show controls" : "Hide controls";
    fitReport();
  };
  addEventListener("pagehide", () => {
    if (onScreen) remember("sessionStorage", "selection", [onScreen.id, shownSelection()]);
  });
}

function rebuildControls() {
  if (loaded) showControls(loaded.controls, change, reset);
}

/** @type {import("./option-form.js").OnChange} */
function change(changes) {
  updateWork({ figure: changed(work.figure, changes) });
  figureToShow = SEEN_IN[Object.keys(changes)[0]] ?? figureToShow;
  showReset();
  draw();
}

/** @param {Values} figure */
function restore(figure) {
  updateWork({ figure });
  figureToShow = undefined;
  rebuildControls();
  part("figure-title").focus({ preventScroll: true });
  draw();
}

const reset = () => restore(changed({}, { title: work.figure.title }));

/** @returns {Selection} That of the report on the screen, or else that from before a reload. */
function selectionToKeep() {
  const [id, saved] = recall("sessionStorage", "selection") ?? [];
  const selection = shownSelection() ?? (id === work.id ? saved : { ids: {}, settings: {} });
  if (figureToShow === "communities") selection.settings.view = figureToShow;
  else if (figureToShow) {
    selection.settings.figure = figureToShow;
    if (selection.settings.view === "communities") selection.settings.view = "rainbow";
  }
  return selection;
}

/** @param {"current" | "drawing" | "outdated"} state Only what the controls describe is offered. */
function showState(state) {
  byId("open-download", HTMLButtonElement).disabled = state !== "current";
  part("frames").classList.toggle("outdated", state === "outdated");
  part("frames").ariaBusy = `${state === "drawing"}`;
}

function draw() {
  const [of, { id, figure }, source] = [sourceKey(), work, sourceOf()];
  clearAlert();
  showState(onScreen?.of === of ? "drawing" : "outdated");
  runJob(
    async (signal, progress) => {
      await requireCatalogue();
      if (loaded?.of !== of) {
        loaded = { of, controls: await runTask({ task: "controls", ...source }, signal, progress) };
        rebuildControls();
      }
      const drawn = await runTask({ task: "draw", ...source, figure }, signal, progress);
      progress("Showing the figure", null);
      await showReport(drawn, selectionToKeep(), signal);
      onScreen = { of, id, figure, drawn };
      figureToShow = undefined;
      showState("current");
      announce("The figure is drawn.");
    },
    (error) => {
      showState("outdated");
      const isPassing = error === CANCELLED || error instanceof Interrupted;
      const before = onScreen?.of === of && onScreen.figure;
      const isChanged = JSON.stringify(before) !== JSON.stringify(figure);
      const actions = {
        "Try again": isPassing && draw,
        "Undo the change": before && isChanged && (() => restore(before)),
        "Reset all": !before && !isPassing && Object.keys(figure).length > 0 && reset,
        "Check the reading": !before && !isPassing && (() => goTo("reading")),
      };
      showAlert(textOf(error), actions, isPassing ? "note" : "error");
    },
  );
}
