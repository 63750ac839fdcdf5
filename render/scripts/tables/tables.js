// The tables: their checkboxes, which also let the keyboard select, their later rows, and CSV.
import { formatNumber, html, isWebAddress, requireElement } from "../shared/dom.js";
import { saveText } from "../shared/downloads.js";
import { data, decompress, degreeOf, heldNodes, nameOf } from "../state/data.js";
import { discardedOf, selectItems, snapshot, subscribe } from "../state/selection.js";
import { toCsv } from "./csv.js";

/** @typedef {import("../state/fragment.js").Side} Side */

/** @param {HTMLTableElement} table Each row of a node or a layer gets one. */
function addCheckboxes(table) {
  return [...table.rows].flatMap((row) => {
    /** @type {Side} */
    const side = row.dataset.node ? "nodes" : "layers";
    const item = Number(row.dataset.node ?? row.dataset.layer);
    if (isNaN(item)) return [];
    if (!(item in data[side])) return [];
    const label = side === "nodes" ? nameOf(item) : data.layers[item];
    const checkbox = html("input", { type: "checkbox", "aria-label": `Select ${label}` });
    checkbox.onchange = () =>
      selectItems(side, [item], { shiftKey: true, ctrlKey: !checkbox.checked });
    row.firstElementChild?.prepend(checkbox);
    return [{ side, item, checkbox }];
  });
}

/** @param {HTMLTableElement} table Python leaves out the rows of nodes that are in no group. */
function addOtherNodes(table) {
  const listed = new Set([...table.rows].map((row) => Number(row.dataset.node)));
  /** @type {(a: number, b: number) => number} */
  const byName = (a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b));
  const others = heldNodes.filter((node) => !listed.has(node));
  const dashes = Array(table.rows[0].cells.length - 3).fill("–");
  const body = table.tBodies[0];
  for (const node of others.sort((a, b) => degreeOf(b) - degreeOf(a) || byName(a, b))) {
    const [label, description, href] = data.nodes[node];
    const name = html("bdi", {}, [label]);
    const first = html("td", {}, [
      isWebAddress(href) ? html("a", { href, rel: "noreferrer" }, [name]) : name,
      ...(description ? [html("small", {}, [html("bdi", {}, [description])])] : []),
    ]);
    const numbers = ["0", formatNumber(degreeOf(node)), ...dashes];
    const cells = numbers.map((text) => html("td", { class: "numeric" }, [text]));
    body.append(html("tr", { "data-node": node }, [first, ...cells]));
  }
}

/** @param {HTMLElement} section A table with its buttons. A long one has its other rows in `data-whole`. */
function startTable(section) {
  let table = requireElement("table", HTMLTableElement, section);
  let checkboxes = addCheckboxes(table);
  function update() {
    const { state } = snapshot();
    for (const { side, item, checkbox } of checkboxes) {
      const checked = state.side === side && state.selected.has(item);
      const disabled = discardedOf(state, side).has(item);
      if (checkbox.checked !== checked) checkbox.checked = checked;
      if (checkbox.disabled !== disabled) checkbox.disabled = disabled;
    }
  }
  async function wholeTable() {
    if (!section.dataset.whole) return table;
    const markup = `<table>${await decompress(section.dataset.whole)}</table>`;
    const parsed = new DOMParser().parseFromString(markup, "text/html");
    const whole = requireElement("table", HTMLTableElement, parsed);
    if (section.closest("#nodes")) addOtherNodes(whole);
    return whole;
  }
  subscribe(update);
  const save = section.querySelector("[data-csv]");
  if (save instanceof HTMLElement)
    save.onclick = async () =>
      saveText(`${save.dataset.csv}.csv`, toCsv(await wholeTable()), "text/csv");
  section.querySelector(".show-all")?.addEventListener("click", async () => {
    section.querySelector(".shortened")?.remove();
    const whole = await wholeTable();
    table.replaceWith(whole);
    [table, checkboxes] = [whole, addCheckboxes(whole)];
    requireElement(".table-frame", HTMLElement, section).focus({ preventScroll: true });
    update();
  });
}

export function startTables() {
  for (const section of document.querySelectorAll(".table"))
    if (section instanceof HTMLElement) startTable(section);
}
