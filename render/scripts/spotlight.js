// What is in question, by pointing, searching or selecting: every figure lights it, and the
// details panel describes it.
import { data, nameOf, opponentsOf, partnersOf } from "./data.js";
import { boxDetails, idleDetails, listDetails, nodeDetails } from "./details.js";
import { counted, fold, one } from "./dom.js";
import { now, pick, watch } from "./selection.js";

/**
 * @typedef {{nodes: number[], name?: string} | null} Aim What the pointer or the focus is on.
 *
 * @typedef {object} Lights
 * @property {Set<number>} aimed The nodes in question.
 * @property {Set<number>} near The partners and opponents of a single one.
 * @property {(members: number[]) => boolean} touches Whether a group or a pair is concerned.
 * @property {number} box The box that is just those nodes, or -1.
 * @property {Set<number>} gone
 * @property {boolean} passing Whether they are only pointed at.
 */

/** @type {((lights: Lights) => void)[]} */
const lamps = [];
/** @type {Aim} */
let aim = null;
/** @type {import("./data.js").Figure | undefined} */
let described;
const searchBox = one("#search", HTMLInputElement);
const foldedNames = data.nodes.map((_, node) => fold(nameOf(node)));

function searchMatches() {
  const text = fold(searchBox.value);
  return [...foldedNames.keys()].filter((node) => foldedNames[node].includes(text));
}

/** @param {(lights: Lights) => void} lamp */
export function onLights(lamp) {
  lamps.push(lamp);
}

/** @param {Aim} next */
export function aimAt(next) {
  if (JSON.stringify(next) === JSON.stringify(aim)) return;
  aim = next;
  relight();
}

/** @param {import("./data.js").Figure} [figure] The boxes that are shown from now on. */
export function relight(figure) {
  if (figure) [described, aim] = [figure, null];
  if (!described) return;
  const { state, nodes } = now();
  const searching = !aim && fold(searchBox.value) !== "";
  let subject = state.side === "nodes" ? [...state.chosen] : state.chosen.size ? [...nodes] : [];
  if (aim) subject = aim.nodes;
  else if (searching) subject = searchMatches();
  const aimed = new Set(subject);
  const single = subject.length === 1 && !searching;
  const box = described.boxes.findIndex(
    ({ members }) =>
      !searching && members.length === aimed.size && members.every((node) => aimed.has(node)),
  );
  const many = counted(subject.length, data.noun);
  /** @type {HTMLElement[]} */
  let content = idleDetails(described, state.view);
  if (searching) content = listDetails(`${many} found`, subject);
  else if (single) content = nodeDetails(subject[0], described);
  else if (box >= 0) content = boxDetails(described.boxes[box], described, aim?.name);
  else if (subject.length)
    content = listDetails(aim?.name ?? (aim ? many : `${many} selected`), subject);
  const panel = one("#details", HTMLElement);
  // Left alone if it says the same, since a click in it may be under way.
  if (panel.textContent !== content.map((part) => part.textContent).join(""))
    panel.replaceChildren(...content);
  /** @type {Lights} */
  const lights = {
    aimed,
    near: new Set(single ? [...partnersOf(subject[0]), ...opponentsOf(subject[0])] : []),
    touches: (members) =>
      members.filter((node) => aimed.has(node)).length >= (single || searching ? 1 : 2),
    box,
    gone: state.goneNodes,
    passing: aim !== null,
  };
  for (const lamp of lamps) lamp(lights);
}

export function startSpotlight() {
  let chosenBefore = now().state.chosen;
  watch(({ state }) => {
    if (state.chosen !== chosenBefore) searchBox.value = "";
    chosenBefore = state.chosen;
    relight();
  });
  searchBox.oninput = () => relight(described);
  searchBox.onkeydown = (event) => {
    if (event.key === "Enter" && fold(searchBox.value)) pick("nodes", searchMatches(), event);
  };
}
