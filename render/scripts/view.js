// The node view or the layer view: a map to zoom, pan and select on.
import { onClick, one } from "./dom.js";
import { ARROWS, distance, encloses, shapeOf } from "./lasso.js";
import { freshPen, paintEdges, paintGlyphs, paintLabels, paintLasso } from "./paint.js";
import { change, goneOn, now, pick, picked, preview, watch } from "./selection.js";
import { groupColours } from "./shades.js";

/** @typedef {import("./lasso.js").Point} Point */
/** @typedef {import("./paint.js").Glyph} Glyph */

const VIEW_MARGIN = 26;
const LAYOUT_SIZE = 2000;
const MOST_EDGES_AT_FIRST = 1000;

export class View {
  /** @type {Point} The point of the layout in the middle of the canvas. */
  #centre = [LAYOUT_SIZE / 2, LAYOUT_SIZE / 2];
  #zoom = 1;
  #layout = "harmonised";
  /** @type {{shape: Point[], chosen: Set<number>} | null} In the layout's coordinates. */
  #lasso = null;
  /** @type {Glyph[]} */
  #glyphs = [];
  #pointed = -1;
  #due = false;

  /**
   * @param {HTMLElement} element
   * @param {import("./fragment.js").Side} side
   * @param {import("./data.js").MapData} map
   * @param {number[]} edges Two places in `map.items` for each.
   * @param {(item: number, at: number) => Pick<Glyph, "radius" | "fill" | "label">} style
   */
  constructor(element, side, map, edges, style) {
    this.side = side;
    this.map = map;
    this.edges = edges;
    this.style = style;
    this.canvas = one("canvas", HTMLCanvasElement, element);
    this.lines = one("[data-do=edges]", HTMLInputElement, element);
    this.lines.checked = edges.length / 2 <= MOST_EDGES_AT_FIRST;
    this.lines.onchange = () => this.redraw();
    onClick("[data-do=in]", () => this.#zoomBy(1.6), element);
    onClick("[data-do=out]", () => this.#zoomBy(1 / 1.6), element);
    onClick("[data-do=fit]", () => this.#zoomBy(0), element);
    this.#listen();
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
    watch(() => this.redraw());
  }

  /** @param {string} name */
  setLayout(name) {
    this.#layout = name;
    this.#lasso = null;
    this.#zoomBy(0);
  }

  redraw() {
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    this.#due = false;
    const { canvas, side } = this;
    const { state, measured, [side]: touched } = now();
    const gone = goneOn(state, side);
    const toPixels = this.#toPixels();
    this.#glyphs = this.map.items.map((item, at) => {
      /** @type {Glyph["look"]} */
      let look = !state.chosen.size ? "plain" : touched.has(item) ? "touched" : "dim";
      if (state.side === side && state.chosen.has(item)) look = "chosen";
      return {
        ...this.style(item, at),
        at: toPixels(this.#place(at)),
        look: gone.has(item) ? "gone" : look,
      };
    });
    const pen = freshPen(canvas);
    if (!pen) return;
    if (this.#lasso?.chosen !== state.chosen) this.#lasso = null;
    if (this.#lasso) paintLasso(pen, this.#lasso.shape.map(toPixels), groupColours(measured));
    if (this.lines.checked) paintEdges(pen, this.#glyphs, this.edges);
    paintGlyphs(pen, this.#glyphs, side === "layers");
    paintLabels(pen, this.#glyphs, this.#glyphs[this.#pointed]);
  }

  /**
   * @param {number} at
   * @returns {Point}
   */
  #place(at) {
    const places = this.map.layouts[this.#layout];
    return [places[2 * at], places[2 * at + 1]];
  }

  get #scale() {
    const room = Math.min(this.canvas.clientWidth, this.canvas.clientHeight) - 2 * VIEW_MARGIN;
    return (this.#zoom * room) / LAYOUT_SIZE;
  }

  /** @returns {(point: Point) => Point} Only places are scaled, so glyphs keep their size. */
  #toPixels() {
    const [scale, [x, y]] = [this.#scale, this.#centre];
    const [across, down] = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
    return (point) => [(point[0] - x) * scale + across, (point[1] - y) * scale + down];
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  #toLayout({ offsetX, offsetY }) {
    const [x, y] = this.#toPixels()([0, 0]);
    return [(offsetX - x) / this.#scale, (offsetY - y) / this.#scale];
  }

  /**
   * @param {number} factor
   * @param {Point} around Stays where it is.
   */
  #zoomBy(factor, around = this.#centre) {
    const zoom = Math.min(Math.max(this.#zoom * factor, 1), 60);
    const [x, y] = [0, 1].map(
      (i) => around[i] + ((this.#centre[i] - around[i]) * this.#zoom) / zoom,
    );
    this.#centre = zoom === 1 ? [LAYOUT_SIZE / 2, LAYOUT_SIZE / 2] : [x, y];
    this.#zoom = zoom;
    this.redraw();
  }

  /** @param {Point} by */
  #pan([x, y]) {
    this.#centre = [this.#centre[0] + x, this.#centre[1] + y];
    this.redraw();
  }

  /** @param {MouseEvent} event The place of the glyph under it, or -1. */
  #under({ offsetX, offsetY }) {
    let [nearest, least] = [-1, Infinity];
    for (const [at, glyph] of this.#glyphs.entries()) {
      const away = distance(glyph.at, [offsetX, offsetY]);
      if (glyph.look !== "gone" && away < glyph.radius + 5 && away < least)
        [nearest, least] = [at, away];
    }
    return nearest;
  }

  #listen() {
    const { canvas } = this;
    canvas.onpointerdown = (event) => this.#drag(event);
    canvas.oncontextmenu = (event) => event.ctrlKey && event.preventDefault(); // A Mac's Ctrl-click.
    for (const type of /** @type {const} */ (["pointermove", "pointerleave"])) {
      canvas.addEventListener(type, (event) => {
        const pointed = type === "pointermove" && !event.buttons ? this.#under(event) : -1;
        if (pointed !== this.#pointed) this.redraw();
        this.#pointed = pointed;
      });
    }
    canvas.onwheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return; // A plain wheel scrolls the page.
      event.preventDefault();
      this.#zoomBy(
        Math.exp(-Math.max(Math.min(event.deltaY, 40), -40) / 100),
        this.#toLayout(event),
      );
    };
    canvas.onkeydown = (event) => {
      const step = 60 / this.#scale;
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      this.#pan([step * ARROWS[event.key][0], step * ARROWS[event.key][1]]);
    };
  }

  /** @param {PointerEvent} press It draws a lasso, drags the lasso that it lies in, or pans. */
  #drag(press) {
    if (press.button === 2) return;
    const { canvas, side } = this;
    const before = now().state;
    const start = this.#toLayout(press);
    const held = press.shiftKey || press.ctrlKey || press.metaKey;
    const brush =
      !held && this.#lasso && encloses(this.#lasso.shape, start) ? this.#lasso.shape : null;
    const panning = press.altKey || press.button === 1;
    const stroke = [start];
    let moved = false;
    canvas.setPointerCapture(press.pointerId);
    canvas.onpointermove = (event) => {
      const point = this.#toLayout(event);
      const [dx, dy] = [point[0] - start[0], point[1] - start[1]];
      moved ||= distance(point, start) * this.#scale > 4;
      if (!moved) return;
      if (panning) return this.#pan([-dx, -dy]);
      stroke.push(point);
      /** @type {Point[]} */
      const shape = brush?.map(([x, y]) => [x + dx, y + dy]) ?? shapeOf(stroke);
      const inside = this.map.items.filter((_, at) => encloses(shape, this.#place(at)));
      const changes = picked(before, side, inside, press);
      this.#lasso = { shape, chosen: changes.chosen };
      preview(changes);
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => {
      canvas.onpointermove = canvas.onpointerup = canvas.onpointercancel = null;
      if (event.type === "pointercancel") return preview(before);
      if (panning) return;
      if (held) this.#lasso = null; // It no longer outlines the selection.
      const at = this.#under(event);
      if (moved) change({});
      else pick(side, at < 0 ? [] : [this.map.items[at]], press);
    };
  }
}
