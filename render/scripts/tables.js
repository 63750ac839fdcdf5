// Ticks in the tables, which select by keyboard too, and their CSV buttons.
import { data, nameOf } from "./data.js";
import { html } from "./dom.js";
import { saveText, toCsv } from "./downloads.js";
import { goneOn, pick, watch } from "./selection.js";

/**
 * @param {import("./fragment.js").Side} side
 * @param {string} attribute Holds the number of a row's node or layer.
 */
function addTicks(side, attribute) {
  const ticks = [...document.querySelectorAll(`tr[${attribute}]`)].map((row) => {
    const item = Number(row.getAttribute(attribute));
    const label = side === "nodes" ? nameOf(item) : data.layers[item];
    const tick = html("input", { type: "checkbox", "aria-label": `Select ${label}` });
    tick.onchange = () => pick(side, [item], { shiftKey: true, ctrlKey: !tick.checked });
    row.firstElementChild?.prepend(tick);
    return { item, tick };
  });
  watch(({ state }) => {
    const gone = goneOn(state, side);
    for (const { item, tick } of ticks) {
      const checked = state.side === side && state.chosen.has(item);
      if (tick.checked !== checked) tick.checked = checked;
      if (tick.disabled !== gone.has(item)) tick.disabled = gone.has(item);
    }
  });
}

export function startTables() {
  addTicks("nodes", "data-node");
  addTicks("layers", "data-layer");
  for (const button of document.querySelectorAll("[data-csv]")) {
    const table = button.parentElement?.nextElementSibling?.querySelector("table");
    const name = `${button.getAttribute("data-csv")}.csv`;
    if (table) button.addEventListener("click", () => saveText(name, toCsv(table), "text/csv"));
  }
}
