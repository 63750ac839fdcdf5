// A standalone SVG file, in the form that `render/svg.py` gives it.
import { FONTS, GENERATOR, LEADING, MARGIN, MUTED, TEXT_COLOUR } from "../constants.js";
import { svg } from "./dom.js";
import { wrapText } from "./text.js";

/** @typedef {{markup: string, width: number, height: number}} SvgFile */

/** @param {number} value */
export const rounded = (value) => Math.round(value * 10) / 10;

/**
 * Append wrapped text below `y`, and return the `y` under it.
 * @param {Element} parent
 * @param {string} text
 * @param {number} y
 * @param {number} width
 * @param {number} size
 */
export function drawParagraph(parent, text, y, width, size, bold = false) {
  /** @type {Record<string, string>} */
  const style = bold ? { "font-weight": "bold" } : { fill: MUTED };
  for (const line of wrapText(text, width, size, bold)) {
    parent.append(
      svg("text", { x: MARGIN, y: rounded(y + size), "font-size": size, ...style }, [line]),
    );
    y += size * LEADING;
  }
  return y;
}

/**
 * @param {Element} body
 * @param {[width: number, height: number]} size
 * @param {string} title
 * @param {string} description
 * @returns {SvgFile}
 */
export function svgFile(body, size, title, description) {
  const [width, height] = size.map(Math.round);
  const attributes = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": `${title}. ${description}`,
    "font-family": FONTS,
    fill: TEXT_COLOUR,
  };
  const root = svg("svg", attributes, [
    svg("metadata", {}, [GENERATOR]),
    svg("desc", {}, [description]),
    svg("rect", { width, height, fill: "#fff" }),
    body,
  ]);
  return { markup: new XMLSerializer().serializeToString(root), width, height };
}
