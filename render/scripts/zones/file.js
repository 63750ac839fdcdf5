// The zones as they are shown, as an SVG file.
import { CAPTION_SIZE, MARGIN, MIN_FILE_WIDTH, TEXT_COLOUR, TITLE_SIZE } from "../constants.js";
import { requireElement, setAttributes, svg } from "../shared/dom.js";
import { SvgContext } from "../shared/svg-context.js";
import { drawParagraph, svgFile } from "../shared/svg-file.js";
import { textWidth } from "../shared/text.js";
import { data } from "../state/data.js";

/**
 * @param {import("./view.js").ZoneView} view
 * @param {string} credit
 */
export function zonesFile(view, credit) {
  const { width, height } = view.zoom;
  const fileWidth = Math.max(width + 2 * MARGIN, MIN_FILE_WIDTH);
  const textRoom = fileWidth - 2 * MARGIN;
  const caption = requireElement("#zone-caption", HTMLElement).innerText;
  const body = svg("g", {});
  let y = drawParagraph(body, data.figures.title, MARGIN, textRoom, TITLE_SIZE, true);
  y = drawParagraph(body, caption, y + 2, textRoom, CAPTION_SIZE);
  const context = new SvgContext(
    /** @type {CanvasRenderingContext2D} */ (view.canvas.getContext("2d")),
  );
  view.draw(/** @type {any} */ (context));
  // An inner SVG crops the drawing, as the canvas does.
  body.append(svg("svg", { x: (fileWidth - width) / 2, y, width, height }, [context.element]));
  y += height + 8;
  let x = MARGIN;
  for (const entry of document.querySelectorAll("#zone-legend span")) {
    const [shape, text] = [entry.querySelector("svg"), entry.textContent?.trim() ?? ""];
    const length = (shape ? 22 : 0) + textWidth(text, 11);
    if (x + length > MARGIN + textRoom) [x, y] = [MARGIN, y + 20];
    const outline = { x, y, width: 18, height: 18, fill: "none", stroke: TEXT_COLOUR };
    if (shape) body.append(setAttributes(/** @type {Element} */ (shape.cloneNode(true)), outline));
    const style = { "font-size": 11, fill: getComputedStyle(entry).color };
    body.append(svg("text", { x: x + (shape ? 22 : 0), y: y + 13, ...style }, [text]));
    x += length + 18;
  }
  y = drawParagraph(body, credit, x > MARGIN ? y + 24 : y, textRoom, 11);
  return svgFile(body, [fileWidth, y + MARGIN], data.figures.title, caption);
}
