// The one selection that all views share, and what is derived from it.
import { measureEntanglement } from "../entanglement/measures.js";
import { formatCount, notify, requireElement } from "../shared/dom.js";
import { data, isHeld, layerLists, pairs } from "./data.js";
import { INITIAL_STATE, fromFragment, toFragment } from "./fragment.js";
import { sliceOf } from "./periods.js";

/** @typedef {import("./fragment.js").State} State */
/** @typedef {import("./fragment.js").Side} Side */
/** @typedef {ReturnType<typeof derive>} Snapshot */

/** @type {((snapshot: Snapshot) => void)[]} */
const stateListeners = [];
/** @type {State[]} */
const undoStack = [];
// In a notebook the page is in an iframe that has no URL.
const hasAddress = location.protocol !== "about:";
// It takes the place of Shift on a touch screen.
const addsToSelection = requireElement("#add-more", HTMLInputElement);
let committed = INITIAL_STATE;
/** @type {ReturnType<typeof select> | undefined} */
let wholeNetwork;
let current = derive(INITIAL_STATE);

/** @param {State} state Whether some of the network is discarded, or lies in other periods. */
export function isFiltered({ discardedNodes, discardedLayers, periods }) {
  return discardedNodes.size + discardedLayers.size > 0 || periods !== null;
}

/** @param {State} state The whole network takes longest to measure, and is measured once. */
function derive(state) {
  const isWhole = !state.selected.size && !isFiltered(state);
  const result = isWhole ? (wholeNetwork ??= selectAll(state)) : select(state);
  return { state, ...result, canUndo: undoStack.length > 0 };
}

/** @param {State} state One that selects and filters nothing. */
function selectAll(state) {
  const result = select(state);
  const whole = data.part?.entanglement;
  return whole ? { ...result, measured: { ...whole, index: new Map(whole.index) } } : result;
}

/**
 * Nodes select the pairs among them, and one node its own pairs. Layers select the pairs that
 * have any or all of them. `nodes` and `layers` are those of the selected pairs.
 * @param {State} state
 */
function select(state) {
  const { side, selected, match, discardedNodes, discardedLayers } = state;
  let selectedPairs = (sliceOf(state.periods)?.pairs ?? pairs).filter(
    ({ a, b }) => !discardedNodes.has(a) && !discardedNodes.has(b),
  );
  /** @type {(layer: number) => boolean} */
  let isMeasured = (layer) => !discardedLayers.has(layer);
  if (selected.size && side === "nodes") {
    const needed = Math.min(selected.size, 2);
    selectedPairs = selectedPairs.filter(
      ({ a, b }) => Number(selected.has(a)) + Number(selected.has(b)) === needed,
    );
  } else if (selected.size) {
    const needed = match === "all" ? selected.size : 1;
    const matches = layerLists.map(
      (layers) => layers.filter((x) => selected.has(x)).length >= needed,
    );
    selectedPairs = selectedPairs.filter(({ layerList }) => matches[layerList]);
    if (match === "any") isMeasured = (layer) => selected.has(layer);
  }
  const nodes = new Set(side === "nodes" ? selected : []);
  for (const { a, b } of selectedPairs) nodes.add(a).add(b);
  return { pairs: selectedPairs, nodes, ...measureEntanglement(selectedPairs, isMeasured) };
}

/**
 * @param {State} state
 * @param {Side} side
 */
export const discardedOf = (state, side) =>
  side === "nodes" ? state.discardedNodes : state.discardedLayers;

export const snapshot = () => current;

/** @param {(snapshot: Snapshot) => void} listener As `subscribe`, if what is measured changes. */
export function subscribeToSelection(listener) {
  /** @type {string | undefined} */
  let previous;
  subscribe((next) => {
    const { side, selected, match, discardedNodes, discardedLayers, periods } = next.state;
    const measured = { side, selected, match, discardedNodes, discardedLayers, periods };
    const key = toFragment({ ...INITIAL_STATE, ...measured });
    if (key !== previous) listener(next);
    previous = key;
  });
}

/** @param {(snapshot: Snapshot) => void} listener Called at once, and at each change. */
export function subscribe(listener) {
  stateListeners.push(listener);
  listener(current);
}

/** @param {Partial<State>} changes Shown, but not added to the undo stack, as during a drag. */
export function previewState(changes) {
  current = derive({ ...current.state, ...changes });
  for (const listener of stateListeners) listener(current);
}

/** @param {Partial<State>} changes */
export function setState(changes) {
  const next = { ...current.state, ...changes };
  if (toFragment(next) !== toFragment(committed)) undoStack.push(committed);
  commit(next);
}

/** @param {Partial<State>} changes A step that Back, and the browser's own, return from. */
export function navigate(changes) {
  if (hasAddress) history.pushState({ canGoBack: true }, "");
  setState(changes);
}

export function back() {
  if (hasAddress && history.state?.canGoBack) history.back();
  else if (committed.focus.size) setState({ focus: new Set() });
  else if (committed.discardedNodes.size || committed.discardedLayers.size)
    setState({ discardedNodes: new Set(), discardedLayers: new Set() });
  else setState({ periods: null });
}

export function undo() {
  commit(undoStack.pop() ?? committed);
}

/** @param {State} state */
function commit(state) {
  committed = state;
  // The address comes first: changing it makes the browser lay out whatever has changed.
  const fragment = toFragment(state);
  const address = location.href.split("#")[0] + (fragment && `#${fragment}`);
  if (hasAddress) history.replaceState(history.state, "", address);
  previewState(state);
}

/**
 * What is selected once `items` are clicked: Shift adds them, Ctrl or ⌘ removes them.
 * @param {State} before
 * @param {Side} side
 * @param {number[]} items
 * @param {{shiftKey?: boolean, ctrlKey?: boolean, metaKey?: boolean}} [keys]
 */
export function selectionWith(before, side, items, keys = {}) {
  const removing = keys.ctrlKey || keys.metaKey;
  const discarded = discardedOf(before, side);
  const selected = new Set(
    (removing || keys.shiftKey) && before.side === side ? before.selected : [],
  );
  for (const item of items) {
    if (removing) selected.delete(item);
    else if (!discarded.has(item)) selected.add(item);
  }
  return { side, selected };
}

/**
 * @param {Side} side
 * @param {number[]} items
 * @param {Parameters<typeof selectionWith>[3]} [keys]
 */
export function selectItems(side, items, keys) {
  const adding = keys && !keys.ctrlKey && items.length && addsToSelection.checked;
  setState(selectionWith(current.state, side, items, adding ? { shiftKey: true } : keys));
}

/** Renoust's leapfrog: from the selected nodes to their layers, or the reverse. */
export function leapfrog() {
  if (current.state.side === "nodes") setState({ side: "layers", selected: current.layers });
  else setState({ side: "nodes", selected: current.nodes });
}

export function keepOnly() {
  const { side, selected, discardedLayers } = current.state;
  const kept = side === "nodes" && selected.size > 1 ? selected : current.nodes;
  const otherLayers = [...data.layers.keys()].filter((layer) => !selected.has(layer));
  navigate({
    selected: new Set(),
    discardedNodes: new Set([...data.nodes.keys()].filter((node) => !kept.has(node))),
    discardedLayers: side === "layers" ? new Set(otherLayers) : discardedLayers,
  });
}

export function discard() {
  const { side, selected } = current.state;
  const key = side === "nodes" ? "discardedNodes" : "discardedLayers";
  navigate({ selected: new Set(), [key]: new Set([...current.state[key], ...selected]) });
}

/** @param {State | null} state */
function linkNote(state) {
  if (!state) {
    const cause = document.getElementById("part") ? ", or needs what this page leaves out" : "";
    return `This link is damaged, or was made for other data${cause}, so nothing is selected.`;
  }
  const nodes = new Set([...state.focus, ...(state.side === "nodes" ? state.selected : [])]);
  const missing = [...nodes].filter((node) => !isHeld(node)).length;
  const amount = formatCount(missing, data.noun);
  return missing
    ? `This link selects ${amount} that this page does not hold, and cannot show.`
    : "";
}

export function loadFragment() {
  const state = fromFragment(location.hash.slice(1));
  notify(linkNote(state));
  committed = state ?? INITIAL_STATE;
  previewState(committed);
}
