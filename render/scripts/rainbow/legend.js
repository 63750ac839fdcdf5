// The legend in a line or two under the rainbow boxes.
import {
  BOX_OUTLINE,
  CELL_MEANINGS,
  DASHED,
  DOTTED,
  HOLE_LINE,
  ROLE_MEANINGS,
  ROLE_SHAPES,
  SAMPLE_FILL,
  SAMPLE_HUE,
  UNTIED_FILL,
  UNTIED_FOLD,
} from "../constants.js";
import { html, svg } from "../shared/dom.js";
import { data } from "../state/data.js";
import { symbolsUsed, untiedInColumn } from "./columns.js";
import { drawBar } from "./draw.js";
import { pairsWithin, tieKind } from "./paint.js";
import { drawSymbol } from "./strip.js";
import { isNeverTogether } from "./together.js";

/** @type {(marks: Element[], text: string, width?: number) => HTMLElement} */
const legendEntry = (marks, text, width = 30) =>
  html("span", {}, [svg("svg", { width, height: 13, "aria-hidden": "true" }, marks), text]);

/** @param {import("../shared/dom.js").Attributes} style */
const sampleBox = (style) => [drawBar([1, 1, 29, 12], [true, true], style)];

/**
 * @param {import("./types.js").Figure} figure
 * @param {import("./layout.js").Layout} layout
 */
export function legendOf(figure, layout) {
  const hasHoles = layout.boxes.some(
    ({ columns: all }) => all[all.length - 1] - all[0] >= all.length,
  );
  const style = { ...BOX_OUTLINE, fill: figure.palette ? SAMPLE_FILL : SAMPLE_HUE.close };
  const hole = [
    svg("path", { d: "M5 6.5H25", stroke: HOLE_LINE.stroke }),
    drawBar([1, 1, 9, 12], [true, false], style),
    drawBar([21, 1, 29, 12], [false, true], style),
  ];
  const holeText = CELL_MEANINGS.hole + (figure.isPart ? "" : ` (${figure.source.holes})`);
  const ties = memberKinds(figure);
  const kinds = /** @type {const} */ (["close", "loose", "untied"]).filter((kind) => ties[kind]);
  const entries = figure.palette
    ? [
        ...colourEntries(figure.palette.legend),
        ties.open && legendEntry(sampleBox({ ...style, ...DASHED }), "Not everyone is tied"),
        ties.untied && legendEntry(sampleBox({ fill: UNTIED_FILL }), CELL_MEANINGS.untied),
      ]
    : kinds.map((kind) =>
        legendEntry(sampleBox({ ...style, fill: SAMPLE_HUE[kind] }), CELL_MEANINGS[kind]),
      );
  return [
    ...hueEntries(figure),
    ...symbolEntries(figure),
    ...entries,
    ties.folded && legendEntry(sampleBox({ ...style, ...DASHED }), UNTIED_FOLD),
    ties.apart && legendEntry(sampleBox({ ...style, ...DOTTED }), data.figures.neverTogether),
    ...directionEntries(),
    hasHoles && legendEntry(hole, holeText),
  ].filter((entry) => entry !== false);
}

/** @param {import("./types.js").Figure} figure */
function hueEntries({ boxes }) {
  const used = new Set(boxes.map(({ hue }) => hue?.close));
  return data.figures.overview.hues
    .filter(([fill]) => used.has(fill))
    .map(([fill, meaning]) =>
      legendEntry([svg("rect", { y: 1, width: 11, height: 11, rx: 2, fill })], meaning, 11),
    );
}

/** @type {(shape: string, fill: string, text: string) => HTMLElement} */
function symbolEntry(shape, fill, text) {
  const entry = legendEntry([drawSymbol(shape, 6.5, 6.5, fill)], text, 13);
  entry.firstElementChild?.classList.add("sample-symbol");
  return entry;
}

/** @param {import("./types.js").Figure} figure */
function symbolEntries(figure) {
  if (!figure.attribute) return [];
  return [
    html("span", { class: "attribute-name" }, [`${figure.attribute.name}:`]),
    ...symbolsUsed(figure).map(({ shape, fill, label }) => symbolEntry(shape, fill, label)),
  ];
}

function directionEntries() {
  if (!data.figures.direction?.isShown) return [];
  return /** @type {const} */ (["sends", "receives", "both"]).map((role) =>
    symbolEntry(ROLE_SHAPES[role], "#000", ROLE_MEANINGS[role]),
  );
}

/** @param {import("./types.js").Figure} figure Which kinds of member it has. */
function memberKinds(figure) {
  const found = {
    close: false,
    loose: false,
    untied: false,
    open: false,
    folded: false,
    apart: false,
  };
  for (const box of figure.boxes) {
    const { members, clique } = box;
    let [isOpen, isFolded] = [false, false];
    if (clique && !figure.losesTies) found.close = true;
    else {
      for (const [at, { length: ties }] of pairsWithin(figure, members).entries()) {
        const others = members.length - 1 - untiedInColumn(figure, members[at]);
        found[tieKind(ties, others)] = true;
        isOpen ||= ties < others;
        isFolded ||= others < members.length - 1;
      }
    }
    found.open ||= isOpen;
    found.folded ||= isFolded;
    found.apart ||= !isFolded && !(isOpen && figure.palette) && isNeverTogether(box);
  }
  return found;
}

/** @param {import("./types.js").Palette["legend"]} legend */
function colourEntries({ caption, columns, rows }) {
  /** @type {(fills: string[], text: string) => HTMLElement} */
  function ramp(fills, text) {
    const width = Math.min(14, (rows.length > 1 ? 28 : 84) / fills.length);
    const swatches = fills.map((fill, at) =>
      svg("rect", { x: at * width, width, height: 13, fill }),
    );
    return legendEntry(swatches, text, width * fills.length);
  }
  const range = [...new Set([columns[0], columns.at(-1)])].join(" to ");
  const shade = `${caption.at(-1)}, ${range}`;
  if (!rows[0]?.[0]) return rows.map(([, fills]) => ramp(fills, shade));
  return [
    html("span", {}, [`${caption[0]}:`]),
    ...rows.map(([label, fills]) => ramp(fills, label)),
    ...(columns.length ? [html("span", {}, [`${shade}.`])] : []),
  ];
}
