// The canvas of the zones: drawn at each frame while the forces work, dragged and pointed at.
import { Camera } from "./camera.js";
import { nameOf } from "./data.js";
import { one } from "./dom.js";
import { Simulation } from "./forces.js";
import { ARROWS, distance } from "./lasso.js";
import { freshPen, paintLabels } from "./paint.js";
import { pick } from "./selection.js";
import { aimAt, onLights } from "./spotlight.js";
import { convexHull, paintMember, roundedHull } from "./zonepaint.js";

/**
 * @typedef {import("./lasso.js").Point} Point
 * @typedef {import("./data.js").Trait} Trait
 * @typedef {{name: string, members: number[], hue: string, pad: number}} Zone
 */

export class ZoneView {
  shows = { hulls: true, edges: false, pies: true, names: true };
  /** @type {{shape?: Trait, ink?: Trait}} */
  traits = {};
  /** @type {Zone[]} */
  #zones = [];
  /** @type {string[][]} */
  #sectors = [];
  /** @type {Path2D[]} */
  #hulls = [];
  /** @type {Map<number, import("./paint.js").Glyph>} */
  #glyphs = new Map();
  /** @type {import("./spotlight.js").Lights | undefined} */
  #lights;
  #due = false;
  #held = false;

  /**
   * @param {import("./data.js").Zones} given
   * @param {() => void} onPin
   */
  constructor(given, onPin) {
    this.given = given;
    this.onPin = onPin;
    this.canvas = one("#zones", HTMLCanvasElement);
    this.camera = new Camera(this.canvas);
    this.simulation = new Simulation(given.places, given.forces);
    this.#listen();
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
    onLights((lights) => {
      this.#lights = lights;
      this.redraw();
    });
  }

  /** @param {Zone[]} zones */
  setZones(zones) {
    this.#zones = zones;
    this.#sectors = this.given.nodes.map(() => []);
    for (const { members, hue } of zones) for (const at of members) this.#sectors[at].push(hue);
    this.simulation.connect(zones.map((zone) => zone.members));
  }

  reheat() {
    this.simulation.heat = 1;
    this.redraw();
  }

  redraw() {
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => {
      this.#due = false;
      if (!this.canvas.clientWidth) return;
      const steps = matchMedia("(prefers-reduced-motion)").matches && !this.#held ? Infinity : 1;
      for (let done = 0; done < steps && this.simulation.heat; done++) this.simulation.step();
      this.#draw();
      this.canvas.dataset.still = `${!this.simulation.heat}`;
      if (this.simulation.heat) this.redraw();
    });
  }

  #draw() {
    const { camera, given, shows } = this;
    const { x, y, active, springs, pinned } = this.simulation;
    const places = active.map((at) => /** @type {Point} */ ([x[at], y[at]]));
    if (!this.#held) camera.frame(places);
    const pen = freshPen(this.canvas);
    if (!pen) return;
    pen.fillStyle = "#fff"; // For the PNG.
    pen.fillRect(0, 0, camera.width, camera.height);
    const size = Math.min(Math.max(camera.scale, 0.4), 1.2);
    const lights = this.#lights?.aimed.size ? this.#lights : null;
    this.#glyphs = new Map(active.map((at) => [at, this.#glyph(at, size, lights)]));
    /** @param {number} at */
    const pixel = (at) => camera.toScreen([x[at], y[at]]);
    /** @param {number[]} members */
    const dim = (members) => lights && !lights.touches(members.map((at) => given.nodes[at]));
    const deepest = Math.max(...this.#sectors.map((own) => own.length));
    const opacity = Math.min(Math.max(1.6 / deepest, 0.025), 0.17);
    this.#hulls = this.#zones.map(({ members, pad }) =>
      roundedHull(convexHull(members.map(pixel)), pad * size),
    );
    pen.lineWidth = 1;
    for (const [at, { members, hue }] of shows.hulls ? this.#zones.entries() : []) {
      const strength = dim(members) ? 0.15 : 1;
      pen.fillStyle = pen.strokeStyle = hue;
      pen.globalAlpha = opacity * strength;
      pen.fill(this.#hulls[at]);
      pen.globalAlpha = strength;
      pen.stroke(this.#hulls[at]);
    }
    pen.strokeStyle = "#2a3140";
    for (const { a, b } of shows.edges ? springs : []) {
      pen.globalAlpha = dim([a, b])
        ? 0.03
        : Math.max(Math.min(0.5, 6 / Math.sqrt(springs.length)), 0.06);
      pen.beginPath();
      pen.moveTo(...pixel(a));
      pen.lineTo(...pixel(b));
      pen.stroke();
    }
    pen.lineWidth = 0.8;
    for (const [at, glyph] of this.#glyphs) {
      pen.globalAlpha = glyph.look === "dim" ? 0.2 : 1;
      const shapes = this.traits.shape?.of[at].map((kind) => given.shapes[kind]) ?? [];
      paintMember(
        pen,
        glyph.at,
        glyph.radius,
        shows.pies ? this.#sectors[at] : ["#566070"],
        shapes,
      );
      if (glyph.look !== "chosen" && !pinned.has(at)) continue;
      pen.save();
      pen.beginPath();
      pen.arc(...glyph.at, glyph.radius + 4, 0, 2 * Math.PI);
      if (pinned.has(at)) pen.setLineDash([3, 2]);
      Object.assign(pen, {
        lineWidth: 2,
        strokeStyle: glyph.look === "chosen" ? "#d42a1e" : "#000",
      });
      pen.stroke();
      pen.restore();
    }
    pen.globalAlpha = 1;
    if (shows.names) paintLabels(pen, [...this.#glyphs.values()], undefined, 120);
    camera.paintOverview(pen, places);
  }

  /**
   * @param {number} at
   * @param {number} size
   * @param {import("./spotlight.js").Lights | null} lights
   * @returns {import("./paint.js").Glyph}
   */
  #glyph(at, size, lights) {
    const [node, root] = [this.given.nodes[at], Math.sqrt(this.#sectors[at].length)];
    const near = lights?.near.has(node) ? "touched" : "dim";
    return {
      at: this.camera.toScreen([this.simulation.x[at], this.simulation.y[at]]),
      radius: Math.min(3.5 + 1.5 * root, 9.5) * size,
      fill: "",
      label: nameOf(node),
      look: !lights ? "plain" : lights.aimed.has(node) ? "chosen" : near,
      size: Math.round(Math.min(8.5 + 1.5 * root, 16)),
      ink: this.given.inks[this.traits.ink?.of[at][0] ?? -1],
    };
  }

  /** @param {MouseEvent} event The place of the member under it. */
  #memberUnder({ offsetX, offsetY }) {
    const [nearest] = [...this.#glyphs]
      .map(([at, glyph]) => ({ at, away: distance(glyph.at, [offsetX, offsetY]) - glyph.radius }))
      .sort((a, b) => a.away - b.away);
    return nearest?.away < 4 ? nearest.at : undefined;
  }

  /**
   * @param {MouseEvent} event
   * @returns {import("./spotlight.js").Aim} A member, or else the smallest zone.
   */
  #under(event) {
    const { nodes } = this.given;
    const member = this.#memberUnder(event);
    if (member !== undefined) return { nodes: [nodes[member]] };
    const pen = this.canvas.getContext("2d");
    const [x, y] = [event.offsetX * devicePixelRatio, event.offsetY * devicePixelRatio];
    const zone = this.#zones
      .filter((_, at) => this.shows.hulls && pen?.isPointInPath(this.#hulls[at], x, y))
      .at(-1);
    return zone ? { nodes: zone.members.map((at) => nodes[at]), name: zone.name } : null;
  }

  #listen() {
    const { canvas, camera } = this;
    canvas.addEventListener("pointermove", (event) => event.buttons || aimAt(this.#under(event)));
    canvas.onpointerleave = () => aimAt(null);
    canvas.onpointerdown = (event) => event.button || this.#drag(event);
    canvas.ondblclick = (event) => {
      if (!this.simulation.pinned.delete(this.#memberUnder(event) ?? -1)) return;
      this.onPin();
      this.reheat();
    };
    canvas.onwheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return; // A plain wheel scrolls the page.
      event.preventDefault();
      camera.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2);
      this.redraw();
    };
    canvas.onkeydown = (event) => {
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      camera.pan([60 * ARROWS[event.key][0], 60 * ARROWS[event.key][1]]);
      this.redraw();
    };
  }

  /** @param {PointerEvent} press It moves and pins a member, pans, or picks. */
  #drag(press) {
    const { canvas, camera, simulation } = this;
    /** @type {Point} */
    let last = [press.offsetX, press.offsetY];
    if (camera.jump(last)) return this.redraw();
    const member = this.#memberUnder(press);
    canvas.setPointerCapture(press.pointerId);
    canvas.onpointermove = ({ offsetX, offsetY }) => {
      this.#held ||= distance(last, [offsetX, offsetY]) > 3;
      if (!this.#held) return;
      if (member === undefined) camera.pan([last[0] - offsetX, last[1] - offsetY]);
      else {
        [simulation.x[member], simulation.y[member]] = camera.toWorld([offsetX, offsetY]);
        simulation.pinned.add(member);
        simulation.heat = 1;
        camera.following = false; // Or the member would slide away from where it is dropped.
      }
      last = [offsetX, offsetY];
      this.redraw();
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => {
      canvas.onpointermove = canvas.onpointerup = canvas.onpointercancel = null;
      if (!this.#held && event.type === "pointerup")
        pick("nodes", this.#under(event)?.nodes ?? [], event);
      this.#held = false;
      this.onPin();
    };
  }
}
