// The highlight: the nodes that are hovered, searched for or selected, in that order of priority.
// Every figure shows it, and the details panel describes it.
import { fold, requireElement } from "../shared/dom.js";
import { heldNodes, nameOf, opponentsOf, partnersOf } from "./data.js";
import { boxesAlong, shortestPath } from "./path.js";
import { sliceOf } from "./periods.js";
import { selectItems, snapshot, subscribe } from "./selection.js";

/**
 * @typedef {{nodes: number[], name?: string, box?: number} | null} Hover What the pointer or the focus is on.
 *
 * @typedef {object} Highlight
 * @property {"hover" | "search" | "selection"} cause
 * @property {Set<number>} targets The nodes themselves.
 * @property {string} [name] The name of the hovered zone.
 * @property {Set<number>} neighbours The partners and opponents of a single target, or the path.
 * @property {(members: number[]) => boolean} includes Whether a set or a pair is highlighted.
 * @property {import("../rainbow/types.js").Figure} figure The rainbow boxes that are shown.
 * @property {number} box The box whose members are exactly the targets, or -1.
 * @property {number[] | null} path The shortest, where two are selected that share no box.
 * @property {number[]} pathBoxes The box that shows each of its steps, or -1.
 * @property {Set<number>} discarded
 * @property {import("./periods.js").Slice | null} slice The ties of the brushed periods.
 */

/** @type {((highlight: Highlight) => void)[]} */
const highlightListeners = [];
/** @type {Hover} */
let hover = null;
/** The last hover that was set, which a new selection may have put aside since. */
let hoverKey = "null";
/** @type {import("../rainbow/types.js").Figure | undefined} */
let shownFigure;
const searchBox = requireElement("#search", HTMLInputElement);
const foldedNames = heldNodes.map((node) => fold(nameOf(node)));

function searchMatches() {
  const text = fold(searchBox.value);
  return heldNodes.filter((_, at) => foldedNames[at].includes(text));
}

/** @param {(highlight: Highlight) => void} listener */
export function onHighlight(listener) {
  highlightListeners.push(listener);
}

/** @param {Hover} next */
export function setHover(next) {
  if (JSON.stringify(next) === hoverKey) return;
  [hover, hoverKey] = [next, JSON.stringify(next)];
  updateHighlight();
}

/** @param {import("../rainbow/types.js").Figure} [figure] The boxes that are shown from now on. */
export function updateHighlight(figure) {
  if (figure) [shownFigure, hover, hoverKey] = [figure, null, "null"];
  if (!shownFigure) return;
  const { state, nodes } = snapshot();
  const searching = !hover && fold(searchBox.value) !== "";
  const selected = state.side === "nodes" || !state.selected.size ? state.selected : nodes;
  const targets = new Set(hover?.nodes ?? (searching ? searchMatches() : selected));
  const [first, second] = targets;
  const { boxes, pairOf } = shownFigure;
  const slice = sliceOf(state.periods);
  const single = targets.size === 1 && !searching;
  /** @param {number[]} members */
  const targetsIn = (members) => members.filter((node) => targets.has(node)).length;
  const apart = !hover && !searching && boxes.every((box) => targetsIn(box.members) < 2);
  const path = apart && targets.size === 2 ? shortestPath(first, second, pairOf, boxes) : null;
  /** @type {Highlight} */
  const highlight = {
    cause: hover ? "hover" : searching ? "search" : "selection",
    targets,
    name: hover?.name,
    neighbours: new Set(
      single
        ? [...partnersOf(first), ...opponentsOf(first)].filter(
            (other) => !slice || slice.shows([first, other]),
          )
        : path,
    ),
    includes: (members) =>
      targetsIn(members) >= (single || searching || apart ? 1 : 2) ||
      (!!path && members.filter((node) => path.includes(node)).length > 1),
    figure: shownFigure,
    box:
      hover?.box ??
      boxes.findIndex(
        ({ members }) =>
          !searching && members.length === targets.size && targetsIn(members) === targets.size,
      ),
    path,
    pathBoxes: boxesAlong(path ?? [], boxes),
    discarded: state.discardedNodes,
    slice,
  };
  for (const listener of highlightListeners) listener(highlight);
}

export function startHighlight() {
  let previous = snapshot().state.selected;
  subscribe(({ state }) => {
    if (state.selected !== previous) {
      searchBox.value = "";
      // Adding someone shows the whole selection, though the pointer is still on them.
      if (state.selected.size > (hover?.nodes.length ?? 0)) hover = null;
    }
    previous = state.selected;
    updateHighlight();
  });
  searchBox.oninput = () => updateHighlight(shownFigure);
  searchBox.onkeydown = (event) => {
    if (event.key === "Enter" && fold(searchBox.value))
      selectItems("nodes", searchMatches(), event);
  };
}
