// The row of tabs. A view that is not in front gets its tab when it is chosen from the menu.
import { requireElement } from "../shared/dom.js";
import { setState, subscribe } from "../state/selection.js";

/** @param {HTMLElement} button */
const openViewOf = (button) => setState({ view: `${button.dataset.view}` });

/**
 * The button to which a key moves the focus, if it does.
 * @param {KeyboardEvent} event
 * @param {HTMLElement[]} buttons
 * @param {[previous: string, next: string]} arrows
 */
function buttonAfterKey(event, buttons, [previous, next]) {
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  const at = buttons.findIndex((button) => button === event.target);
  /** @type {Record<string, number>} */
  const moves = { [previous]: at - 1, [next]: (at + 1) % buttons.length, Home: 0, End: -1 };
  if (!(event.key in moves)) return undefined;
  event.preventDefault();
  return buttons.at(moves[event.key]);
}

export function startTabBar() {
  const row = document.querySelector("[role=tablist]");
  if (!(row instanceof HTMLElement)) return;
  const tabs = [...row.querySelectorAll("button")];
  const others = tabs.filter((tab) => tab.hidden);
  for (const tab of tabs) tab.onclick = () => openViewOf(tab);
  row.onkeydown = (event) => {
    const shown = tabs.filter((tab) => !tab.hidden);
    const tab = buttonAfterKey(event, shown, ["ArrowLeft", "ArrowRight"]);
    tab?.focus();
    tab?.click();
  };
  subscribe(({ state: { view } }) => {
    const open = requireElement(`#tab-${view}`, HTMLButtonElement);
    if (open.ariaSelected === "true") return;
    // The last of the other views keeps its tab, so that a reader can compare it with the boxes.
    if (open.hidden) for (const tab of others) tab.hidden = tab !== open;
    for (const tab of tabs)
      [tab.ariaSelected, tab.tabIndex] = tab === open ? ["true", 0] : ["false", -1];
    row.scrollLeft = open.offsetLeft - row.offsetLeft;
  });
  if (others.length) startViewMenu();
}

function startViewMenu() {
  const button = requireElement("#more-views", HTMLButtonElement);
  const menu = requireElement("#view-menu", HTMLElement);
  const items = [...menu.querySelectorAll("button")];

  /** @param {HTMLElement} [item] It gets the focus. Without one, the menu closes. */
  function showMenu(item) {
    [menu.hidden, button.ariaExpanded] = [!item, `${!!item}`];
    item?.focus();
  }
  button.onclick = () => showMenu(menu.hidden ? items[0] : undefined);
  button.onkeydown = (event) => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    showMenu(items.at(event.key === "ArrowUp" ? -1 : 0));
  };
  for (const item of items)
    item.onclick = () => {
      showMenu();
      openViewOf(item);
      requireElement(`#tab-${item.dataset.view}`, HTMLElement).focus();
    };
  menu.onkeydown = (event) => {
    buttonAfterKey(event, items, ["ArrowUp", "ArrowDown"])?.focus();
    if (event.key !== "Escape" && event.key !== "Tab") return;
    event.stopPropagation(); // Escape would also clear the selection.
    showMenu();
    button.focus();
  };
  // Not `focusout`: Safari gives no focus to a button that is pressed.
  addEventListener("pointerdown", ({ target }) => {
    if (!(target instanceof Node && button.parentNode?.contains(target))) showMenu();
  });
  // In a frame, a press outside it is not seen.
  addEventListener("blur", () => showMenu());
}
