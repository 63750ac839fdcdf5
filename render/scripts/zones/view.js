// The canvas of the zones: redrawn at each frame of the simulation, with hover and drag.
import {
  GLYPH_RADIUS,
  GLYPH_SHAPES,
  GLYPH_TEXT_COLOURS,
  GLYPH_TEXT_SIZE,
  MUTED,
  ZONE_OPACITY,
} from "../constants.js";
import { clearedContext, drawLabels } from "../shared/canvas.js";
import { requireElement } from "../shared/dom.js";
import { boundsOf, distance } from "../shared/geometry.js";
import { Zoom } from "../shared/zoom.js";
import { nameOf } from "../state/data.js";
import { onHighlight, setHover } from "../state/highlight.js";
import { selectItems } from "../state/selection.js";
import { convexHull, drawMember, traceHull } from "./draw.js";
import { Simulation } from "./forces.js";
import { drawMinimap, minimapToWorld } from "./minimap.js";

/**
 * @typedef {import("../shared/geometry.js").Point} Point
 * @typedef {import("../state/data.js").Attribute} Attribute
 * @typedef {{name: string, members: number[], hue: string, pad: number}} Zone
 */

export class ZoneView {
  visible = { hulls: true, edges: false, pies: true, names: true };
  /** @type {{shape?: Attribute, textColour?: Attribute}} */
  attributes = {};
  /** @type {Zone[]} */
  #zones = [];
  /** @type {string[][]} */
  #sectors = [];
  /** @type {{corners: Point[], pad: number}[]} */
  #hulls = [];
  /** @type {Map<number, import("../shared/canvas.js").Glyph>} */
  #glyphs = new Map();
  /** @type {import("../state/highlight.js").Highlight | undefined} */
  #highlight;
  #frameRequested = false;
  #dragging = false;

  /**
   * @param {import("../state/data.js").Zones} zoneData
   * @param {() => void} onPin
   */
  constructor(zoneData, onPin) {
    this.zoneData = zoneData;
    this.onPin = onPin;
    this.canvas = requireElement("#zones", HTMLCanvasElement);
    this.zoom = new Zoom(this.canvas, () => this.redraw(), { margin: 45, maxFitScale: 1.6 });
    this.zoom.panWithArrowKeys();
    this.simulation = new Simulation(zoneData.positions);
    this.#addListeners();
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
    onHighlight((highlight) => {
      this.#highlight = highlight;
      this.redraw();
    });
  }

  /** @param {Zone[]} zones */
  setZones(zones) {
    this.#zones = zones;
    this.#sectors = this.zoneData.nodes.map(() => []);
    for (const { members, hue } of zones)
      for (const index of members) this.#sectors[index].push(hue);
    this.simulation.connect(zones.map((zone) => zone.members));
  }

  reheat() {
    this.simulation.temperature = 1;
    this.redraw();
  }

  redraw() {
    if (this.#frameRequested) return;
    this.#frameRequested = true;
    requestAnimationFrame(() => {
      this.#frameRequested = false;
      if (!this.canvas.clientWidth) return;
      const steps =
        matchMedia("(prefers-reduced-motion)").matches && !this.#dragging ? Infinity : 1;
      for (let done = 0; done < steps && this.simulation.temperature; done++)
        this.simulation.step();
      this.#drawOnCanvas();
      this.canvas.dataset.settled = `${!this.simulation.temperature}`;
      if (this.simulation.temperature) this.redraw();
    });
  }

  #drawOnCanvas() {
    const { zoom } = this;
    const { x, y, active } = this.simulation;
    const positions = active.map((index) => /** @type {Point} */ ([x[index], y[index]]));
    if (!this.#dragging) zoom.update(positions.length ? boundsOf(positions) : undefined);
    const context = clearedContext(this.canvas);
    if (!context) return;
    context.fillStyle = "#fff";
    context.fillRect(0, 0, zoom.width, zoom.height);
    this.draw(context);
    drawMinimap(context, zoom, positions);
  }

  /** @param {CanvasRenderingContext2D} context The canvas's own, or one that makes SVG. */
  draw(context) {
    const { zoom, zoneData, visible } = this;
    const { x, y, active, springs, pinned } = this.simulation;
    const size = Math.min(Math.max(zoom.scale, 0.4), 1.2);
    const highlight = this.#highlight?.targets.size ? this.#highlight : null;
    this.#glyphs = new Map(active.map((index) => [index, this.#glyph(index, size, highlight)]));
    /** @param {number} index */
    const screenPosition = (index) => zoom.toScreen([x[index], y[index]]);
    /** @param {number[]} members */
    const isDimmed = (members) =>
      highlight && !highlight.includes(members.map((index) => zoneData.nodes[index]));
    const maxOverlap = Math.max(...this.#sectors.map((sectors) => sectors.length));
    const opacity = Math.min(
      Math.max(ZONE_OPACITY.total / maxOverlap, ZONE_OPACITY.least),
      ZONE_OPACITY.most,
    );
    this.#hulls = this.#zones.map(({ members, pad }) => ({
      corners: convexHull(members.map(screenPosition)),
      pad: pad * size,
    }));
    context.lineWidth = 1;
    for (const [index, { members, hue }] of visible.hulls ? this.#zones.entries() : []) {
      const strength = isDimmed(members) ? 0.15 : 1;
      context.fillStyle = context.strokeStyle = hue;
      context.globalAlpha = opacity * strength;
      context.beginPath();
      traceHull(context, this.#hulls[index].corners, this.#hulls[index].pad);
      context.fill();
      context.globalAlpha = strength;
      context.stroke();
    }
    context.strokeStyle = "#2a3140";
    for (const { a, b } of visible.edges ? springs : []) {
      context.globalAlpha = isDimmed([a, b])
        ? 0.03
        : Math.max(Math.min(0.5, 6 / Math.sqrt(springs.length)), 0.06);
      context.beginPath();
      context.moveTo(...screenPosition(a));
      context.lineTo(...screenPosition(b));
      context.stroke();
    }
    context.lineWidth = 0.8;
    for (const [index, glyph] of this.#glyphs) {
      context.globalAlpha = glyph.look === "dim" ? 0.2 : 1;
      const shapes = this.attributes.shape?.byNode[index].map((value) => GLYPH_SHAPES[value]) ?? [];
      drawMember(
        context,
        glyph.position,
        glyph.radius,
        visible.pies ? this.#sectors[index] : [MUTED],
        shapes,
      );
      if (glyph.look !== "selected" && !pinned.has(index)) continue;
      context.beginPath();
      context.arc(...glyph.position, glyph.radius + 4, 0, 2 * Math.PI);
      if (pinned.has(index)) context.setLineDash([3, 2]);
      Object.assign(context, {
        lineWidth: 2,
        strokeStyle: glyph.look === "selected" ? "#d42a1e" : "#000",
      });
      context.stroke();
      context.setLineDash([]);
      context.lineWidth = 0.8;
    }
    context.globalAlpha = 1;
    if (visible.names) drawLabels(context, [...this.#glyphs.values()], undefined, 120);
  }

  /**
   * @param {number} index
   * @param {number} size
   * @param {import("../state/highlight.js").Highlight | null} highlight
   * @returns {import("../shared/canvas.js").Glyph}
   */
  #glyph(index, size, highlight) {
    const [node, root] = [this.zoneData.nodes[index], Math.sqrt(this.#sectors[index].length)];
    const [radius, textSize] = [GLYPH_RADIUS, GLYPH_TEXT_SIZE].map(({ base, growth, most }) =>
      Math.min(base + growth * root, most),
    );
    const otherLook = highlight?.neighbours.has(node) ? "related" : "dim";
    return {
      position: this.zoom.toScreen([this.simulation.x[index], this.simulation.y[index]]),
      radius: radius * size,
      fill: "",
      label: nameOf(node),
      look: !highlight ? "plain" : highlight.targets.has(node) ? "selected" : otherLook,
      size: Math.round(textSize),
      textColour: GLYPH_TEXT_COLOURS[this.attributes.textColour?.byNode[index][0] ?? -1],
    };
  }

  /** @param {MouseEvent} event The index of the member under it. */
  #memberAt({ offsetX, offsetY }) {
    const [nearest] = [...this.#glyphs]
      .map(([index, glyph]) => ({
        index,
        gap: distance(glyph.position, [offsetX, offsetY]) - glyph.radius,
      }))
      .sort((a, b) => a.gap - b.gap);
    return nearest?.gap < 4 ? nearest.index : undefined;
  }

  /**
   * @param {MouseEvent} event
   * @returns {import("../state/highlight.js").Hover} A member, or else the smallest zone.
   */
  #hoverAt(event) {
    const { nodes } = this.zoneData;
    const member = this.#memberAt(event);
    if (member !== undefined) return { nodes: [nodes[member]] };
    const context = this.canvas.getContext("2d");
    const [x, y] = [event.offsetX * devicePixelRatio, event.offsetY * devicePixelRatio];
    const zone = this.#zones.findLast((_, index) => {
      const { corners = [], pad = 0 } = this.#hulls[index] ?? {};
      return (
        this.visible.hulls && context?.isPointInPath(traceHull(new Path2D(), corners, pad), x, y)
      );
    });
    return zone ? { nodes: zone.members.map((index) => nodes[index]), name: zone.name } : null;
  }

  #addListeners() {
    const { canvas } = this;
    canvas.addEventListener(
      "pointermove",
      (event) => event.buttons || setHover(this.#hoverAt(event)),
    );
    canvas.onpointerleave = () => setHover(null);
    canvas.onpointerdown = (event) => event.button || !event.isPrimary || this.#drag(event);
    canvas.ondblclick = (event) => {
      if (!this.simulation.pinned.delete(this.#memberAt(event) ?? -1)) return;
      this.onPin();
      this.reheat();
    };
  }

  /** @param {PointerEvent} press It moves and pins a member, pans, or selects. */
  #drag(press) {
    const { canvas, zoom, simulation } = this;
    /** @type {Point} */
    let last = [press.offsetX, press.offsetY];
    const inMinimap = minimapToWorld(zoom, last);
    if (inMinimap) return zoom.panTo(inMinimap);
    const member = this.#memberAt(press);
    canvas.setPointerCapture(press.pointerId);
    canvas.onpointermove = ({ offsetX, offsetY }) => {
      if (zoom.pinch) return canvas.dispatchEvent(new PointerEvent("pointercancel"));
      this.#dragging ||= distance(last, [offsetX, offsetY]) > 3;
      if (!this.#dragging) return;
      if (member === undefined) zoom.panBy([last[0] - offsetX, last[1] - offsetY]);
      else {
        [simulation.x[member], simulation.y[member]] = zoom.toWorld([offsetX, offsetY]);
        simulation.pinned.add(member);
        simulation.temperature = 1;
        zoom.fitted = false; // Otherwise the member would slide away from where it is dropped.
      }
      last = [offsetX, offsetY];
      this.redraw();
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => {
      canvas.onpointermove = canvas.onpointerup = canvas.onpointercancel = null;
      if (!this.#dragging && event.type === "pointerup")
        selectItems("nodes", this.#hoverAt(event)?.nodes ?? [], event);
      this.#dragging = false;
      this.onPin();
    };
  }
}
