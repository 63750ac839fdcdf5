// Drawing a view: its lines, its lasso, its glyphs and as many labels as have room.

/** @typedef {import("./lasso.js").Point} Point */
/**
 * @typedef {object} Glyph
 * @property {Point} at In pixels.
 * @property {number} radius
 * @property {string} fill
 * @property {string} label
 * @property {"chosen" | "touched" | "plain" | "dim" | "gone"} look
 * @property {number} [size] Of its label.
 * @property {string} [ink]
 */

const SELECTED = "#d42a1e";
const MOST_LABELS = 45;
const RANKS = { gone: 0, dim: 1, plain: 2, touched: 3, chosen: 4 };

/** @param {HTMLCanvasElement} canvas Cleared, and measured in the page's pixels. */
export function freshPen(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  if (!pen) return null;
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Glyph[]} glyphs
 * @param {number[]} edges Two glyphs for each.
 */
export function paintEdges(pen, glyphs, edges) {
  const faint = Math.max(Math.min(0.3, 5 / Math.sqrt(edges.length + 1)), 0.04);
  pen.lineWidth = 1;
  for (const dim of [true, false]) {
    pen.strokeStyle = `rgb(70 80 100 / ${dim ? faint / 3 : faint})`;
    for (let at = 0; at < edges.length; at += 2) {
      const [a, b] = [glyphs[edges[at]], glyphs[edges[at + 1]]];
      if (a.look === "gone" || b.look === "gone" || dim !== (a.look === "dim" || b.look === "dim"))
        continue;
      pen.beginPath();
      pen.moveTo(...a.at);
      pen.lineTo(...b.at);
      pen.stroke();
    }
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Point[]} shape
 * @param {{fill: string, border: string}} colours
 */
export function paintLasso(pen, shape, { fill, border }) {
  pen.beginPath();
  for (const point of shape) pen.lineTo(...point);
  pen.closePath();
  Object.assign(pen, { fillStyle: fill, strokeStyle: border, lineWidth: 4, lineJoin: "round" });
  pen.globalAlpha = 0.4;
  pen.fill();
  pen.globalAlpha = 1;
  pen.stroke();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Glyph[]} glyphs
 * @param {boolean} round
 */
export function paintGlyphs(pen, glyphs, round) {
  const shown = glyphs.filter((glyph) => glyph.look !== "gone");
  shown.sort((a, b) => RANKS[a.look] - RANKS[b.look] || b.radius - a.radius);
  for (const { at, radius, fill, look } of shown) {
    pen.globalAlpha = look === "dim" ? 0.22 : 1;
    pen.fillStyle = look === "chosen" ? SELECTED : fill;
    pen.strokeStyle = look === "touched" ? SELECTED : "#2a3140";
    pen.lineWidth = look === "touched" ? 2 : 0.6;
    pen.beginPath();
    if (round) pen.arc(...at, radius, 0, 2 * Math.PI);
    else pen.rect(at[0] - radius, at[1] - radius, 2 * radius, 2 * radius);
    pen.fill();
    pen.stroke();
  }
  pen.globalAlpha = 1;
}

/**
 * The largest come first. None is cropped, and none covers another.
 * @param {CanvasRenderingContext2D} pen
 * @param {Glyph[]} glyphs
 * @param {Glyph | undefined} pointed Always labelled.
 * @param {number} [many]
 */
export function paintLabels(pen, glyphs, pointed, many = MOST_LABELS) {
  const { clientWidth: width, clientHeight: height } = pen.canvas;
  const wanted = glyphs.filter(
    ({ look, at: [x, y] }) => RANKS[look] > 1 && x > 0 && y > 0 && x < width && y < height,
  );
  wanted.sort((a, b) => RANKS[b.look] - RANKS[a.look] || b.radius - a.radius);
  const large = wanted
    .slice(0, many)
    .map(({ at: [x, y], radius: r }) => [x - r, y - r, x + r, y + r]);
  /** @type {number[][]} */
  const taken = [];
  Object.assign(pen, {
    textBaseline: "middle",
    lineJoin: "round",
  });
  Object.assign(pen, { strokeStyle: "rgb(255 255 255 / .9)", lineWidth: 3 });
  for (const glyph of new Set([...(pointed ? [pointed] : []), ...wanted.slice(0, many)])) {
    const { size = 11, ink = "#1d2430" } = glyph;
    const half = size / 2 + 1.5;
    Object.assign(pen, { font: `${size}px Helvetica, Arial, sans-serif`, fillStyle: ink });
    const letters = [...glyph.label];
    const most = glyph === pointed ? 48 : 26;
    const text = letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : glyph.label;
    const [[x, y], wide, gap] = [glyph.at, pen.measureText(text).width, glyph.radius + 3];
    const middle = Math.max(Math.min(x - wide / 2, width - wide - 3), 3);
    const spots = [
      [x + gap, y],
      [x - gap - wide, y],
      [middle, y - gap - half + 1],
      [middle, y + gap + half - 1],
    ];
    const obstacles = glyph === pointed ? [] : [...taken, ...large];
    const spot = spots.find(([left, centre]) => {
      const [top, right, bottom] = [centre - half, left + wide, centre + half];
      const inside = left > 2 && top > 0 && right < width - 2 && bottom < height;
      return (
        inside && obstacles.every(([a, b, c, d]) => right < a || left > c || bottom < b || top > d)
      );
    });
    if (!spot) continue;
    taken.push([spot[0] - 3, spot[1] - half, spot[0] + wide + 3, spot[1] + half]);
    pen.strokeText(text, spot[0], spot[1]);
    pen.fillText(text, spot[0], spot[1]);
  }
}
