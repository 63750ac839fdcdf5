// The figure for a state: Python's sets and order, without what is discarded or out of focus.
import { FULL_LEAST_WIDTH, OVERVIEW_LEAST_WIDTH } from "../constants.js";
import { formatCount, formatNumber } from "../shared/dom.js";
import { data, nameOf } from "../state/data.js";
import { boxesAlong, keptPairs, shortestPath } from "../state/path.js";
import { drawnColumns } from "./columns.js";
import { periodWords, withoutOtherGroups } from "../state/periods.js";

/** @typedef {import("./types.js").Box} Box */
/** @typedef {import("../state/fragment.js").State} State */

/**
 * @param {State} state
 * @param {"overview" | "full"} kind
 * @returns {import("./types.js").Figure}
 */
export function figureFor(state, kind) {
  const level = data.figures.full[state.level];
  const source = kind === "full" ? level : data.figures.overview;
  const { focus, discardedNodes, discardedLayers, periods } = state;
  const pairOf = keptPairs(state);
  let boxes = source.boxes.map((box, index) => ({ ...box, index, isCut: false }));
  boxes = withoutOtherGroups(periods, boxes, (box) => box.members, source.columns);
  if (discardedNodes.size) boxes = cutBoxes(boxes, (node) => !discardedNodes.has(node));
  if (discardedLayers.size || periods)
    boxes = cutBoxes(boxes, (node, members) => members.some((other) => pairOf(node, other)));
  if (focus.size) boxes = inFocus(boxes, focus, pairOf);
  const shown = new Set(boxes.flatMap((box) => box.members));
  const isPart = focus.size + discardedNodes.size + discardedLayers.size > 0 || !!periods;
  const columns = source.columns.filter((node) => shown.has(node));
  return {
    source,
    palette: kind === "full" ? level.palettes[state.colour] : null,
    columns,
    ...drawnColumns(
      columns,
      source,
      state,
      kind === "full" ? FULL_LEAST_WIDTH : OVERVIEW_LEAST_WIDTH,
    ),
    isOpened: state.opened.size > 0,
    boxes,
    isPart,
    losesTies: discardedLayers.size > 0 || !!periods,
    caption: isPart ? partCaption(state, kind, boxes, shown) : source.caption,
    pairOf,
  };
}

/**
 * Each box with the members that pass. One without a name goes if it now lies within another.
 * @param {Box[]} boxes
 * @param {(node: number, members: number[]) => boolean} passes
 */
function cutBoxes(boxes, passes) {
  const cut = boxes.map((box) => {
    const members = box.members.filter((node) => passes(node, box.members));
    return members.length < box.members.length ? { ...box, members, isCut: true } : box;
  });
  cut.sort((a, b) => b.members.length - a.members.length || Number(a.isCut) - Number(b.isCut));
  /** @type {Map<number, Set<number>[]>} The boxes kept so far, by member. */
  const holding = new Map();
  return cut.filter(({ members, name, isCut }) => {
    if (members.length < 2) return false;
    if (isCut && !name) {
      const lists = members.map((node) => holding.get(node) ?? []);
      const fewest = lists.reduce((a, b) => (b.length < a.length ? b : a));
      if (fewest.some((larger) => members.every((node) => larger.has(node)))) return false;
    }
    const kept = new Set(members);
    for (const node of members) holding.get(node)?.push(kept) ?? holding.set(node, [kept]);
    return true;
  });
}

/**
 * One node: its boxes. Two: the boxes that they share, or else each one's and those of the
 * shortest path between them. More: the boxes among just those nodes, or else each one's.
 * @param {Box[]} boxes
 * @param {Set<number>} focus
 * @param {import("../state/path.js").PairLookup} pairOf
 */
function inFocus(boxes, focus, pairOf) {
  const inside = boxes.map(({ members }) => members.filter((node) => focus.has(node)).length);
  if (inside.some((count) => count > 1)) {
    const shared = boxes.filter((_, index) => inside[index] > 1);
    return focus.size === 2 ? shared : cutBoxes(shared, (node) => focus.has(node));
  }
  const [a, b] = focus;
  const steps = focus.size === 2 ? boxesAlong(shortestPath(a, b, pairOf, boxes), boxes) : [];
  return boxes.filter((_, index) => inside[index] || steps.includes(index));
}

/**
 * @param {State} state
 * @param {"overview" | "full"} kind
 * @param {Box[]} boxes
 * @param {Set<number>} shown
 */
function partCaption({ focus, discardedNodes, discardedLayers, periods }, kind, boxes, shown) {
  const whole = kind === "full" ? "the full figure" : "the overview";
  const who =
    focus.size > 2 ? formatCount(focus.size, data.noun) : [...focus].map(nameOf).join(" and ");
  const without = [
    ...(discardedNodes.size ? [formatCount(discardedNodes.size, data.noun)] : []),
    ...(discardedLayers.size ? [formatCount(discardedLayers.size, "layer")] : []),
  ].join(" and ");
  const when = periods && `with the ties of ${periodWords(periods)}`;
  const what = [when, who && `focused on ${who}`, without && `without ${without}`].filter(Boolean);
  const start = `Part of ${whole}, ${what.join(", ")}:`;
  if (!boxes.length) return `${start} no group is left to show.`;
  const isCut = focus.size > 2 && [...shown].every((node) => focus.has(node));
  const members = isCut
    ? "without their other members"
    : `with ${formatCount(shown.size, data.noun)}`;
  const missing = [...focus].filter((node) => !shown.has(node)).length;
  return (
    `${start} ${formatCount(boxes.length, "group")}, ${members}.` +
    (missing
      ? ` ${formatNumber(missing)} of those in focus ${missing > 1 ? "are" : "is"} in none.`
      : "")
  );
}
