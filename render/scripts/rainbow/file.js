// The figure that is shown as an SVG file, with its title, caption and legend.
import {
  CAPTION_SIZE,
  MARGIN,
  MIN_FILE_WIDTH,
  OVERVIEW_CAPTION_SIZE,
  TEXT_WIDTH,
  TITLE_SIZE,
} from "../constants.js";
import { svg } from "../shared/dom.js";
import { drawParagraph, rounded, svgFile } from "../shared/svg-file.js";
import { data, nameOf } from "../state/data.js";
import { drawBands, drawBox, drawBoxGroups, drawNames } from "./draw.js";
import { drawStrip, drawSymbolLegend } from "./strip.js";

/**
 * @param {import("./types.js").Figure} figure
 * @param {import("./layout.js").Layout} layout
 */
export function figureFile(figure, layout) {
  const { palette, source, isPart } = figure;
  const { overview } = data.figures;
  const footer = palette?.footer ?? (isPart ? overview.partFooter : overview.footer);
  const width = Math.max(layout.right + MARGIN, MIN_FILE_WIDTH, footer.width);
  const textRoom = Math.min(width - 2 * MARGIN, palette ? TEXT_WIDTH : Infinity);
  const [title, summary, ...notes] = source.heading;
  const description = isPart ? figure.caption : summary;
  const body = svg("g", {});
  let y = drawParagraph(body, title, MARGIN, textRoom, TITLE_SIZE, true);
  for (const line of [description, ...notes])
    y = drawParagraph(body, line, y, textRoom, palette ? CAPTION_SIZE : OVERVIEW_CAPTION_SIZE);
  const top = Math.round(
    y + (palette ? 16 : 10) + (layout.isTall ? layout.namesHeight - layout.stripHeight : 0),
  );
  const boxes = drawBoxGroups(figure, layout);
  for (const [index, group] of [...boxes.children].entries()) {
    group.append(svg("title", {}, [describeBox(figure.boxes[index])]));
    drawBox(group, figure, layout, index, top);
  }
  body.append(
    drawBands(figure, layout, top),
    boxes,
    drawNames(figure, layout, top + layout.height),
    ...drawStrip(figure, layout, top + layout.height),
  );
  if (layout.isTall) body.append(drawNames(figure, layout, top, true));
  y = top + layout.height + layout.namesHeight + (palette ? 14 : 0);
  y = drawSymbolLegend(body, figure, y, textRoom);
  const wrapped = `<g xmlns="${body.namespaceURI}" transform="translate(0 ${rounded(y)})">${footer.markup}</g>`;
  body.append(new DOMParser().parseFromString(wrapped, "image/svg+xml").documentElement);
  const height = y + footer.height + (palette ? MARGIN : 16);
  const name = `${palette ? "Rainbow boxes" : "Overview"} of ${data.figures.title}`;
  return svgFile(body, [width, height], name, description);
}

/** @param {import("./types.js").Box} box */
export function describeBox({ name, members }) {
  const names = members.map(nameOf);
  return `${name && `${name}: `}${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}
