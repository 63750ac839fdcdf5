// The width of text, estimated as `analysis/text_metrics.py` does, so that both draw the same.
import { BOLD_WIDTH } from "../constants.js";
import { data } from "../state/data.js";

/**
 * @param {string} text
 * @param {number} size
 */
export function textWidth(text, size, bold = false) {
  let thousandths = 0;
  for (const character of text.normalize("NFD"))
    thousandths += data.figures.characterWidths[character] ?? 1000;
  return ((thousandths * size) / 1000) * (bold ? BOLD_WIDTH : 1);
}

/**
 * Lines no wider than `width`, broken at spaces where there are any.
 * @param {string} text
 * @param {number} width
 * @param {number} size
 */
export function wrapText(text, width, size, bold = false) {
  const lines = [];
  let [line, used] = ["", 0];
  for (const character of text) {
    line += character;
    used += textWidth(character, size, bold);
    if (used <= width || line === character) continue;
    const space = line.lastIndexOf(" ");
    lines.push(line.slice(0, space < 0 ? -character.length : space));
    line = space < 0 ? character : line.slice(space + 1);
    used = textWidth(line, size, bold);
  }
  return line ? [...lines, line] : lines;
}
