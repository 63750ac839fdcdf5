// The controls that colour, filter and unfold the columns. Each exists only if it has a use.
import { html, requireElement } from "../shared/dom.js";
import { data, heldNodes } from "../state/data.js";
import { navigate, setState, snapshot } from "../state/selection.js";
import { foldOf } from "./columns.js";

/** @typedef {import("../state/fragment.js").State} State */

/** @type {{option: HTMLOptionElement, lacks: (node: number) => boolean}[]} One for each value. */
const valueFilters = [];

/** @param {number} fold */
export const openFold = (fold) =>
  setState({ opened: new Set([...snapshot().state.opened, fold]), selected: new Set() });

export function startColumnControls() {
  const { attributes, folds } = data.figures;
  const unfold = requireElement("#unfold", HTMLElement);
  unfold.onclick = () => setState({ opened: new Set(unfold.dataset.open ? [] : folds.keys()) });
  if (!attributes.length) return;
  requireElement("#attribute-controls", HTMLElement).hidden = false;
  const colourBy = requireElement("#column-colours", HTMLSelectElement);
  colourBy.append(...attributes.map(({ name }) => html("option", {}, [name])));
  colourBy.onchange = () => setState({ colourBy: colourBy.selectedIndex - 1 });
  const only = requireElement("#show-only", HTMLSelectElement);
  for (const { name, symbols, byNode } of attributes) {
    const group = html("optgroup", { label: name });
    for (const [number, { label }] of symbols.entries()) {
      if (!byNode.some((numbers) => numbers.includes(number))) continue;
      const option = group.appendChild(html("option", {}, [label]));
      valueFilters.push({ option, lacks: (node) => !byNode[node].includes(number) });
    }
    only.append(group);
  }
  only.onchange = () => {
    const chosen = valueFilters.find(({ option }) => option.selected);
    const others = new Set(chosen ? heldNodes.filter(chosen.lacks) : []);
    navigate({ discardedNodes: others, selected: new Set(), focus: new Set() });
  };
}

/**
 * @param {State} state
 * @param {import("./types.js").Figure} figure
 */
export function showColumnControls({ colourBy, discardedNodes, opened }, { columns, drawn }) {
  const unfold = requireElement("#unfold", HTMLElement);
  const isOpen = columns.some((node) => opened.has(foldOf(node)));
  unfold.hidden = !isOpen && drawn.length === columns.length;
  unfold.dataset.open = isOpen ? "true" : "";
  unfold.textContent = isOpen ? "Fold" : "Unfold";
  requireElement("#column-colours", HTMLSelectElement).selectedIndex = colourBy + 1;
  const matching = valueFilters.filter(
    ({ lacks }) =>
      discardedNodes.size && data.nodes.every((_, n) => lacks(n) === discardedNodes.has(n)),
  );
  const only = requireElement("#show-only", HTMLSelectElement);
  if (!matching.some(({ option }) => option.selected))
    only.selectedIndex = matching[0]?.option.index ?? (discardedNodes.size ? 1 : 0);
}
