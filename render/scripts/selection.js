// The one selection that all views share, and all that follows from it.
import { data, pairs } from "./data.js";
import { notify } from "./dom.js";
import { entangle } from "./entanglement.js";
import { START, fromFragment, toFragment } from "./fragment.js";

/** @typedef {import("./fragment.js").State} State */
/** @typedef {import("./fragment.js").Side} Side */
/** @typedef {ReturnType<typeof derive>} Now */

/** @type {((now: Now) => void)[]} */
const listeners = [];
/** @type {State[]} */
const earlier = [];
let settled = START;
let current = derive(START);

/**
 * Nodes select the pairs among them, and one node its own pairs. Layers select the pairs that
 * carry any or all of them. `nodes` and `layers` are what those pairs touch.
 * @param {State} state
 */
function derive(state) {
  const { side, chosen, match, goneNodes, goneLayers } = state;
  let own = pairs.filter(({ a, b }) => !goneNodes.has(a) && !goneNodes.has(b));
  /** @type {(layer: number) => boolean} */
  let counts = (layer) => !goneLayers.has(layer);
  if (chosen.size && side === "nodes") {
    const needed = Math.min(chosen.size, 2);
    own = own.filter(({ a, b }) => Number(chosen.has(a)) + Number(chosen.has(b)) === needed);
  } else if (chosen.size) {
    const needed = match === "all" ? chosen.size : 1;
    const fits = data.bundles.map((layers) => layers.filter((x) => chosen.has(x)).length >= needed);
    own = own.filter(({ bundle }) => fits[bundle]);
    if (match === "any") counts = (layer) => chosen.has(layer);
  }
  const nodes = new Set(side === "nodes" ? chosen : []);
  for (const { a, b } of own) nodes.add(a).add(b);
  return { state, pairs: own, nodes, ...entangle(own, counts), canUndo: earlier.length > 0 };
}

/**
 * @param {State} state
 * @param {Side} side
 */
export const goneOn = (state, side) => (side === "nodes" ? state.goneNodes : state.goneLayers);

export const now = () => current;

/** @param {(now: Now) => void} listener Called at once, and at each change. */
export function watch(listener) {
  listeners.push(listener);
  listener(current);
}

/** @param {Partial<State>} changes Shown, but not yet a step to undo, as during a drag. */
export function preview(changes) {
  current = derive({ ...current.state, ...changes });
  for (const listener of listeners) listener(current);
}

/** @param {Partial<State>} changes */
export function change(changes) {
  const next = { ...current.state, ...changes };
  if (toFragment(next) !== toFragment(settled)) earlier.push(settled);
  settle(next);
}

export function undo() {
  settle(earlier.pop() ?? settled);
}

/** @param {State} state */
function settle(state) {
  settled = state;
  preview(state);
  const fragment = toFragment(state);
  // In a notebook the page lies in a frame that has no address of its own.
  if (location.protocol === "about:") return;
  history.replaceState(null, "", location.href.split("#")[0] + (fragment && `#${fragment}`));
}

/**
 * What is selected once `items` are picked: Shift adds them, Ctrl or ⌘ removes them.
 * @param {State} before
 * @param {Side} side
 * @param {number[]} items
 * @param {{shiftKey?: boolean, ctrlKey?: boolean, metaKey?: boolean}} [keys]
 */
export function picked(before, side, items, keys = {}) {
  const removing = keys.ctrlKey || keys.metaKey;
  const gone = goneOn(before, side);
  const chosen = new Set((removing || keys.shiftKey) && before.side === side ? before.chosen : []);
  for (const item of items) {
    if (removing) chosen.delete(item);
    else if (!gone.has(item)) chosen.add(item);
  }
  return { side, chosen };
}

/**
 * @param {Side} side
 * @param {number[]} items
 * @param {Parameters<typeof picked>[3]} [keys]
 */
export function pick(side, items, keys) {
  change(picked(current.state, side, items, keys));
}

export function leapfrog() {
  if (current.state.side === "nodes") change({ side: "layers", chosen: current.layers });
  else change({ side: "nodes", chosen: current.nodes });
}

export function keepOnly() {
  const { side, chosen, goneLayers } = current.state;
  const kept = side === "nodes" && chosen.size > 1 ? chosen : current.nodes;
  const otherLayers = [...data.layers.keys()].filter((layer) => !chosen.has(layer));
  change({
    chosen: new Set(),
    goneNodes: new Set([...data.nodes.keys()].filter((node) => !kept.has(node))),
    goneLayers: side === "layers" ? new Set(otherLayers) : goneLayers,
  });
}

export function discard() {
  const { side, chosen } = current.state;
  const key = side === "nodes" ? "goneNodes" : "goneLayers";
  change({ chosen: new Set(), [key]: new Set([...current.state[key], ...chosen]) });
}

export function followFragment() {
  const state = fromFragment(location.hash.slice(1));
  notify(state ? "" : "This link is damaged, or was made for other data, so nothing is selected.");
  settled = state ?? START;
  preview(settled);
}
