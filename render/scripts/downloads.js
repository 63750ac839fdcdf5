// Saving the figure and the tables.
import { html, notify } from "./dom.js";

const MOST_PIXELS = 60e6;
const LONGEST_SIDE = 16000;

/**
 * @param {string} name
 * @param {Blob} blob
 */
function save(name, blob) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {string} name
 * @param {string} text
 * @param {string} type
 */
export function saveText(name, text, type) {
  save(name, new Blob([text], { type }));
}

/**
 * A PNG at three times the drawing's size, or as large as a browser can make it.
 * @param {string} name
 * @param {string} markup
 * @param {number} width
 * @param {number} height
 */
export async function savePicture(name, markup, width, height) {
  const scale = Math.min(
    3,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / width / height),
  );
  const canvas = html("canvas", {
    width: Math.floor(width * scale),
    height: Math.floor(height * scale),
  });
  const image = html("img", {
    src: URL.createObjectURL(new Blob([markup], { type: "image/svg+xml" })),
  });
  /** @type {Blob | null} */
  let blob = null;
  try {
    await image.decode();
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    blob = await new Promise((resolve) => canvas.toBlob(resolve));
  } finally {
    URL.revokeObjectURL(image.src);
    if (blob) save(name, blob);
    else notify("This browser cannot make a PNG of a figure so large. Save the SVG.");
  }
}

/**
 * @param {string} name
 * @param {HTMLCanvasElement} canvas
 */
export function saveCanvas(name, canvas) {
  canvas.toBlob((blob) => blob && save(name, blob));
}

/**
 * A table as CSV. Small print and the headings of its sections go to a last column.
 * @param {HTMLTableElement} table
 */
export function toCsv(table) {
  /** @param {string} text A spreadsheet would run what starts like a formula. */
  const field = (text) =>
    `"${text
      .trim()
      .replace(/^[=+\-@]/, "'$&")
      .replaceAll('"', '""')}"`;
  const width = table.querySelectorAll("thead th").length;
  const lines = [...table.rows].flatMap((row, at) => {
    if (row.querySelector(".aside")) return [];
    const cells = [...row.cells].slice(0, width).map((cell) => {
      const parts = [...cell.childNodes].filter((part) => part.nodeName !== "SMALL");
      const text = parts
        .map((part) => part.textContent)
        .join("")
        .replaceAll("\u00a0", " ");
      if (text === "–") return "";
      return at && cell.classList.contains("n") ? text.replaceAll(",", "") : field(text);
    });
    const notes = [row.parentElement?.querySelector(".aside"), ...row.querySelectorAll("small")];
    return [
      [...cells, field(at ? notes.map((note) => note?.textContent ?? "").join(" ") : "Note")].join(
        ",",
      ),
    ];
  });
  return `\ufeff${lines.join("\r\n")}\r\n`; // The mark makes Excel read it as UTF-8.
}
