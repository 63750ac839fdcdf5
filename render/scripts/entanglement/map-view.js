// The node view or the layer view: a canvas on which to zoom, pan and select.
import { MAP_SIZE } from "../constants.js";
import { clearedContext, drawLabels } from "../shared/canvas.js";
import { onClick, requireElement } from "../shared/dom.js";
import { distance } from "../shared/geometry.js";
import { Zoom } from "../shared/zoom.js";
import { layerLists } from "../state/data.js";
import { sliceOf } from "../state/periods.js";
import {
  discardedOf,
  previewState,
  selectItems,
  selectionWith,
  setState,
  snapshot,
  subscribeToSelection,
} from "../state/selection.js";
import { measureColours } from "./colours.js";
import { drawEdges, drawGlyphs, drawLasso } from "./draw.js";
import { encloses, shapeOf } from "./lasso.js";

/** @typedef {import("../shared/geometry.js").Point} Point */
/** @typedef {import("../shared/canvas.js").Glyph} Glyph */

const VIEW_MARGIN = 26;
const MAX_EDGES_BY_DEFAULT = 1000;

export class MapView {
  #layout = "harmonised";
  /** @type {{shape: Point[], selected: Set<number>} | null} In the layout's coordinates. */
  #lasso = null;
  /** @type {Glyph[]} */
  #glyphs = [];
  #hovered = -1;
  #frameRequested = false;

  /**
   * @param {HTMLElement} element
   * @param {import("../state/fragment.js").Side} side
   * @param {import("../state/data.js").MapData} map
   * @param {number[]} edges Two indexes in `map.items` for each.
   * @param {(item: number, index: number) => Pick<Glyph, "radius" | "fill" | "label">} style
   */
  constructor(element, side, map, edges, style) {
    this.side = side;
    this.map = map;
    this.edges = edges;
    this.style = style;
    this.canvas = requireElement("canvas", HTMLCanvasElement, element);
    this.zoom = new Zoom(this.canvas, () => this.redraw(), { margin: VIEW_MARGIN, maxScale: 15 });
    this.zoom.update([0, 0, MAP_SIZE, MAP_SIZE]);
    this.zoom.panWithArrowKeys();
    this.edgesCheckbox = requireElement("[data-action=edges]", HTMLInputElement, element);
    this.edgesCheckbox.checked = edges.length / 2 <= MAX_EDGES_BY_DEFAULT;
    this.edgesCheckbox.onchange = () => this.redraw();
    onClick("[data-action=in]", () => this.zoom.zoomBy(1.6), element);
    onClick("[data-action=out]", () => this.zoom.zoomBy(1 / 1.6), element);
    onClick("[data-action=fit]", () => this.zoom.fit(), element);
    this.#addListeners();
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
    subscribeToSelection(() => this.redraw());
  }

  /** @param {string} name */
  setLayout(name) {
    this.#layout = name;
    this.#lasso = null;
    this.zoom.fit();
  }

  redraw() {
    if (this.#frameRequested) return;
    this.#frameRequested = true;
    requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    this.#frameRequested = false;
    const { canvas, side } = this;
    const { state, measured, [side]: related } = snapshot();
    const discarded = discardedOf(state, side);
    const slice = sliceOf(state.periods);
    const layersThen = new Set(slice?.pairs.flatMap((pair) => layerLists[pair.layerList]));
    /** @param {number} item */
    const isAbsent = (item) =>
      slice && !(side === "nodes" ? slice.shows([item]) : layersThen.has(item));
    this.zoom.update();
    const { toScreen } = this.zoom; // Only positions are scaled, so glyphs keep their size.
    this.#glyphs = this.map.items.map((item, index) => {
      /** @type {Glyph["look"]} */
      let look = !state.selected.size ? "plain" : related.has(item) ? "related" : "dim";
      if (state.side === side && state.selected.has(item)) look = "selected";
      return {
        ...this.style(item, index),
        position: toScreen(this.#position(index)),
        look: discarded.has(item) || isAbsent(item) ? "discarded" : look,
      };
    });
    const context = clearedContext(canvas);
    if (!context) return;
    if (this.#lasso?.selected !== state.selected) this.#lasso = null;
    if (this.#lasso) drawLasso(context, this.#lasso.shape.map(toScreen), measureColours(measured));
    if (this.edgesCheckbox.checked) drawEdges(context, this.#glyphs, this.#edgesIn(slice));
    drawGlyphs(context, this.#glyphs, side === "layers");
    drawLabels(context, this.#glyphs, this.#glyphs[this.#hovered]);
  }

  /** @param {import("../state/periods.js").Slice | null} slice */
  #edgesIn(slice) {
    const { edges, map } = this;
    if (!slice || this.side !== "nodes") return edges;
    return edges.filter((end, at) => slice.pairOf(map.items[end], map.items[edges[at ^ 1]]));
  }

  /**
   * @param {number} index
   * @returns {Point}
   */
  #position(index) {
    const coordinates = this.map.layouts[this.#layout];
    return [coordinates[2 * index], coordinates[2 * index + 1]];
  }

  /** @param {MouseEvent} event */
  #toLayout({ offsetX, offsetY }) {
    return this.zoom.toWorld([offsetX, offsetY]);
  }

  /** @param {MouseEvent} event The index of the glyph under it, or -1. */
  #itemAt({ offsetX, offsetY }) {
    let [nearest, smallestGap] = [-1, Infinity];
    for (const [index, glyph] of this.#glyphs.entries()) {
      const gap = distance(glyph.position, [offsetX, offsetY]);
      if (glyph.look !== "discarded" && gap < glyph.radius + 5 && gap < smallestGap)
        [nearest, smallestGap] = [index, gap];
    }
    return nearest;
  }

  #addListeners() {
    const { canvas } = this;
    canvas.onpointerdown = (event) => this.#drag(event);
    canvas.oncontextmenu = (event) => event.ctrlKey && event.preventDefault(); // A Mac's Ctrl-click.
    for (const type of /** @type {const} */ (["pointermove", "pointerleave"])) {
      canvas.addEventListener(type, (event) => {
        const hovered = type === "pointermove" && !event.buttons ? this.#itemAt(event) : -1;
        if (hovered !== this.#hovered) this.redraw();
        this.#hovered = hovered;
      });
    }
  }

  /** @param {PointerEvent} press It draws a lasso, drags the lasso that it is in, or pans. */
  #drag(press) {
    if (press.button === 2 || !press.isPrimary) return;
    const { canvas, side } = this;
    const before = snapshot().state;
    const start = this.#toLayout(press);
    const modifierKey = press.shiftKey || press.ctrlKey || press.metaKey;
    const draggedShape =
      !modifierKey && this.#lasso && encloses(this.#lasso.shape, start) ? this.#lasso.shape : null;
    const panning = press.altKey || press.button === 1;
    const stroke = [start];
    let moved = false;
    canvas.setPointerCapture(press.pointerId);
    canvas.onpointermove = (event) => {
      if (this.zoom.pinch) return canvas.dispatchEvent(new PointerEvent("pointercancel"));
      const point = this.#toLayout(event);
      const [dx, dy] = [point[0] - start[0], point[1] - start[1]];
      moved ||= distance(point, start) * this.zoom.scale > 4;
      if (!moved) return;
      if (panning) return this.zoom.panBy([-dx * this.zoom.scale, -dy * this.zoom.scale]);
      stroke.push(point);
      /** @type {Point[]} */
      const shape = draggedShape?.map(([x, y]) => [x + dx, y + dy]) ?? shapeOf(stroke);
      const inside = this.map.items.filter((_, index) => encloses(shape, this.#position(index)));
      const changes = selectionWith(before, side, inside, press);
      this.#lasso = { shape, selected: changes.selected };
      this.redraw();
      previewState(changes);
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => {
      canvas.onpointermove = canvas.onpointerup = canvas.onpointercancel = null;
      if (event.type === "pointercancel") return previewState(before);
      if (panning) return;
      if (modifierKey) this.#lasso = null; // It no longer outlines the selection.
      this.redraw();
      const index = this.#itemAt(event);
      if (moved) setState({});
      else selectItems(side, index < 0 ? [] : [this.map.items[index]], press);
    };
  }
}
