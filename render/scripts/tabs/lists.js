// The paragraphs and lists of the details panel.
import { MAX_LISTED } from "../constants.js";
import { formatNumber, html } from "../shared/dom.js";
import { nameOf } from "../state/data.js";
import { selectItems } from "../state/selection.js";

/** @typedef {import("../state/fragment.js").Side} Side */

/**
 * @param {string} text
 * @param {string} [className]
 */
export const paragraph = (text, className = "") =>
  html("p", { class: className, dir: "auto" }, [text]);

/**
 * A heading, and a list in which each entry selects something.
 * @template T
 * @param {string} heading
 * @param {Side} side
 * @param {T[]} entries
 * @param {(entry: T, index: number) => {text: string, items: number[], note?: string, hue?: string}} describe
 * @param {number} [total] With those that are not among the entries.
 */
export function selectableList(heading, side, entries, describe, total = entries.length) {
  if (!total) return [];
  const rows = entries.slice(0, MAX_LISTED).map((entry, index) => {
    const { text, items, note = "", hue } = describe(entry, index);
    const button = html("button", { type: "button" }, [text]);
    if (hue) button.prepend(html("span", { class: "swatch", style: `background: ${hue}` }));
    button.addEventListener("click", (event) => {
      const panel = button.closest("[tabindex]");
      selectItems(side, items, event);
      if (panel instanceof HTMLElement) panel.focus({ preventScroll: true });
    });
    return html("li", {}, [button, html("span", {}, [note])]);
  });
  const rest = formatNumber(total - rows.length);
  const more =
    total > rows.length
      ? [paragraph(rows.length ? `and ${rest} more` : "None is listed in this page.")]
      : [];
  return [paragraph(heading, "heading"), html("ul", {}, rows), ...more];
}

/** @param {number} node */
export const asEntry = (node) => ({ text: nameOf(node), items: [node] });
