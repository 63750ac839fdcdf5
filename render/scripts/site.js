// Wakes the index of a site: its search, and the sorting of its table.
import { counted, fold, html, one } from "./dom.js";

function startSearch() {
  const search = one("#search", HTMLInputElement);
  const words = [...document.querySelectorAll(".gallery li")].map((card) =>
    fold(`${card.querySelector("h2")?.textContent}|${card.getAttribute("data-names")}`),
  );
  search.oninput = () => {
    const text = fold(search.value);
    const fits = words.map((own) => own.includes(text));
    for (const part of document.querySelectorAll("[data-report]"))
      part.toggleAttribute("hidden", !fits[Number(part.getAttribute("data-report"))]);
    for (const row of document.querySelectorAll("#people tbody tr"))
      row.toggleAttribute("hidden", !fold(row.textContent ?? "").includes(text));
    const found = counted(fits.filter(Boolean).length, "report");
    one("#found", HTMLElement).textContent = text && `${found} found`;
  };
}

/** @param {HTMLTableElement} table Numbers go from the largest down at first, and gaps last. */
function startSorting(table) {
  const [heads, body] = [[...table.rows[0].cells], table.tBodies[0]];
  for (const [at, head] of heads.entries()) {
    const button = html("button", { type: "button" }, [...head.childNodes]);
    head.append(button);
    button.onclick = () => {
      const down = head.ariaSort ? head.ariaSort === "ascending" : at > 0;
      for (const other of heads) other.removeAttribute("aria-sort");
      head.ariaSort = down ? "descending" : "ascending";
      const rows = [...body.rows].map((row) => {
        const text = row.cells[at].textContent ?? "";
        return { row, text, value: Number(text.replaceAll(",", "")) };
      });
      rows.sort((a, b) => {
        if (!at) return a.text.localeCompare(b.text) * (down ? -1 : 1);
        const gaps = Number(isNaN(a.value)) - Number(isNaN(b.value));
        return gaps || (a.value - b.value) * (down ? -1 : 1) || 0;
      });
      body.append(...rows.map(({ row }) => row));
    };
  }
}

one(".live", HTMLElement).hidden = false;
startSearch();
const figuresTable = document.querySelector("#sorted");
if (figuresTable instanceof HTMLTableElement) startSorting(figuresTable);
