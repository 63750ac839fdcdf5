// What the canvas views share: the context, the glyph that stands for an item, and labels.
import { FONTS, TEXT_COLOUR } from "../constants.js";

/** @typedef {import("./geometry.js").Point} Point */
/**
 * @typedef {object} Glyph
 * @property {Point} position In pixels.
 * @property {number} radius
 * @property {string} fill
 * @property {string} label
 * @property {"selected" | "related" | "plain" | "dim" | "discarded"} look
 * @property {number} [size] The font size of its label.
 * @property {string} [textColour] Of its label.
 */

const MAX_LABELS = 45;
export const LOOK_PRIORITY = { discarded: 0, dim: 1, plain: 2, related: 3, selected: 4 };

/** @param {HTMLCanvasElement} canvas It is cleared, and its context works in CSS pixels. */
export function clearedContext(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const context = canvas.getContext("2d");
  if (!context) return null;
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/**
 * The largest come first. None is cropped, and none covers another.
 * @param {CanvasRenderingContext2D} context
 * @param {Glyph[]} glyphs
 * @param {Glyph | undefined} hovered Always labelled.
 * @param {number} [maxLabels]
 */
export function drawLabels(context, glyphs, hovered, maxLabels = MAX_LABELS) {
  const { clientWidth: width, clientHeight: height } = context.canvas;
  const visible = glyphs.filter(
    ({ look, position: [x, y] }) =>
      LOOK_PRIORITY[look] > 1 && x > 0 && y > 0 && x < width && y < height,
  );
  visible.sort((a, b) => LOOK_PRIORITY[b.look] - LOOK_PRIORITY[a.look] || b.radius - a.radius);
  const glyphBoxes = visible
    .slice(0, maxLabels)
    .map(({ position: [x, y], radius: r }) => [x - r, y - r, x + r, y + r]);
  /** @type {number[][]} */
  const labelBoxes = [];
  Object.assign(context, {
    textBaseline: "middle",
    lineJoin: "round",
  });
  Object.assign(context, { strokeStyle: "rgb(255 255 255 / .9)", lineWidth: 3 });
  for (const glyph of new Set([...(hovered ? [hovered] : []), ...visible.slice(0, maxLabels)])) {
    const { size = 11, textColour = TEXT_COLOUR } = glyph;
    const half = size / 2 + 1.5;
    Object.assign(context, {
      font: `${size}px ${FONTS}`,
      fillStyle: textColour,
    });
    const letters = [...glyph.label];
    const maxLength = glyph === hovered ? 48 : 26;
    const text =
      letters.length > maxLength ? `${letters.slice(0, maxLength - 1).join("")}…` : glyph.label;
    const [[x, y], textWidth, gap] = [
      glyph.position,
      context.measureText(text).width,
      glyph.radius + 3,
    ];
    const middle = Math.max(Math.min(x - textWidth / 2, width - textWidth - 3), 3);
    const candidates = [
      [x + gap, y],
      [x - gap - textWidth, y],
      [middle, y - gap - half + 1],
      [middle, y + gap + half - 1],
    ];
    const obstacles = glyph === hovered ? [] : [...labelBoxes, ...glyphBoxes];
    const free = candidates.find(([left, centre]) => {
      const [top, right, bottom] = [centre - half, left + textWidth, centre + half];
      const inside = left > 2 && top > 0 && right < width - 2 && bottom < height;
      return (
        inside && obstacles.every(([a, b, c, d]) => right < a || left > c || bottom < b || top > d)
      );
    });
    if (!free) continue;
    labelBoxes.push([free[0] - 3, free[1] - half, free[0] + textWidth + 3, free[1] + half]);
    context.strokeText(text, free[0], free[1]);
    context.fillText(text, free[0], free[1]);
  }
}
