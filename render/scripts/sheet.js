// A figure on the page: taken apart so that its names stay in view, and lit on demand.
import { nameOf } from "./data.js";
import { dress, html, one, svg } from "./dom.js";

/** @typedef {{node: number} | {box: number} | null} Part */

const STUCK_NAMES = 130;

export class Sheet {
  /**
   * @param {import("./data.js").Figure} figure
   * @param {(part: Part) => void} onAim
   * @param {(part: Part, keys: MouseEvent | KeyboardEvent) => void} onPick
   */
  constructor(figure, onAim, onPick) {
    const whole = one(
      "svg",
      SVGSVGElement,
      new DOMParser().parseFromString(figure.svg, "image/svg+xml"),
    );
    const [bands, boxes, names, foot] = [".bands", ".boxes", ".names", ".foot"].map((part) =>
      one(part, SVGElement, whole),
    );
    const [left, step, top, floor] = ["left", "step", "top", "floor"].map((key) =>
      Number(bands.dataset[key]),
    );
    const [footTop, footWidth] = [Number(foot.dataset.top), Number(foot.dataset.width)];
    const [width, height] = ["width", "height"].map((key) => Number(whole.getAttribute(key)));
    const style = { fill: `${whole.getAttribute("fill")}`, role: "group" };
    this.figure = figure;
    this.width = width;
    this.height = height;
    this.namesHeight = footTop - floor;
    this.boxes = [...boxes.children];
    this.names = [...names.children];
    this.beams = figure.columns.map((_, at) =>
      svg("rect", { x: left + at * step, y: top, width: step, height: floor - top, fill: "none" }),
    );
    const viewBox = `0 ${top - 12} ${width} ${floor - top + 12}`;
    this.upper = svg("svg", { ...style, viewBox, "aria-label": "Boxes" }, [
      bands,
      ...this.beams,
      boxes,
    ]);
    const strip = { viewBox: `0 ${floor} ${width} ${this.namesHeight}`, class: "strip" };
    this.strip = svg("svg", { ...style, ...strip, "aria-label": "Names" }, [names]);
    this.element = html("div", { class: "sheet" }, [this.upper, this.strip]);
    const footBox = `0 ${footTop - 10} ${footWidth} ${height - footTop}`;
    this.legend = svg(
      "svg",
      { ...style, viewBox: footBox, width: footWidth, "aria-label": "Key" },
      [foot],
    );

    for (const [at, box] of this.boxes.entries()) {
      box.querySelector("title")?.remove();
      box.setAttribute("aria-label", figure.boxes[at].members.map(nameOf).join(", "));
    }
    rove(
      this.boxes,
      (box) => onAim({ box }),
      (box, event) => onPick({ box }, event),
    );
    /** @param {number} at */
    const column = (at) => ({ node: figure.columns[at] });
    rove(
      this.names,
      (at) => onAim(column(at)),
      (at, event) => onPick(column(at), event),
    );

    /**
     * @param {MouseEvent} event
     * @returns {Part}
     */
    const under = ({ target, clientX }) => {
      if (!(target instanceof Element)) return null;
      const box = target.closest(".box");
      if (box) return { box: this.boxes.indexOf(box) };
      const frame = this.upper.getBoundingClientRect();
      const across = Math.floor((((clientX - frame.left) * width) / frame.width - left) / step);
      const at = this.upper.contains(target) ? across : this.names.indexOf(target);
      return at in figure.columns ? column(at) : null;
    };
    this.element.addEventListener("pointermove", (event) => onAim(under(event)));
    this.element.addEventListener("click", (event) => onPick(under(event), event));
    for (const type of ["pointerleave", "focusout"])
      this.element.addEventListener(type, () => onAim(null));
  }

  /** @param {number} scale */
  zoom(scale) {
    this.element.style.width = `${this.width * scale}px`;
    // Only the top of very long names sticks, or they would cover the boxes.
    this.strip.style.bottom = `${Math.min(STUCK_NAMES - this.namesHeight * scale, 0)}px`;
  }

  /** @param {import("./spotlight.js").Lights} lights */
  light({ aimed, near, touches, box, gone }) {
    this.element.classList.toggle("dimming", aimed.size > 0);
    for (const [at, own] of this.figure.boxes.entries()) {
      this.boxes[at].classList.toggle("lit", box >= 0 ? at === box : touches(own.members));
      this.boxes[at].classList.toggle("aimed", at === box);
    }
    for (const [at, node] of this.figure.columns.entries()) {
      const classes = this.names[at].classList;
      classes.toggle("aimed", aimed.has(node));
      classes.toggle("lit", aimed.has(node) || near.has(node));
      classes.toggle("gone", gone.has(node));
      this.beams[at].setAttribute(
        "fill",
        aimed.has(node) ? "#ffe9a8" : near.has(node) ? "#e3edf9" : "none",
      );
    }
  }

  /** @param {number} node Its column, and a lit box, are scrolled into view. */
  reveal(node) {
    const beam = this.beams[this.figure.columns.indexOf(node)];
    const frame = this.element.parentElement;
    if (!beam || !frame) return;
    const { left, top } = frame.getBoundingClientRect();
    const across = beam.getBoundingClientRect().left - left;
    if (across < 0 || across > frame.clientWidth - 20)
      frame.scrollLeft += across - frame.clientWidth / 2;
    const room = frame.clientHeight - STUCK_NAMES;
    if (frame.scrollHeight <= frame.clientHeight) return;
    const lit = this.boxes.filter((box) => box.classList.contains("lit"));
    const downs = lit.map((box) => box.getBoundingClientRect().top - top);
    if (lit.length && !downs.some((down) => down > 0 && down < room))
      frame.scrollTop += downs[0] - room / 2;
  }
}

/**
 * Make elements one stop for Tab, with the arrow keys moving among them.
 * @param {Element[]} elements
 * @param {(at: number) => void} onFocus
 * @param {(at: number, event: KeyboardEvent) => void} onEnter
 */
function rove(elements, onFocus, onEnter) {
  let stop = 0;
  for (const [at, element] of elements.entries()) {
    if (!(element instanceof SVGElement)) continue;
    dress(element, { role: "button", tabindex: at ? -1 : 0 });
    element.addEventListener("focus", () => {
      elements[stop].setAttribute("tabindex", "-1");
      element.tabIndex = 0;
      stop = at;
      onFocus(at);
    });
    element.addEventListener("keydown", (event) => {
      /** @type {Record<string, number>} */
      const moves = {
        ArrowRight: at + 1,
        ArrowUp: at + 1,
        ArrowLeft: at - 1,
        ArrowDown: at - 1,
        Home: 0,
        End: elements.length - 1,
      };
      const next = elements[moves[event.key]];
      if (event.key === "Enter" || event.key === " ") onEnter(at, event);
      else if (next instanceof SVGElement) next.focus();
      else return;
      event.preventDefault();
    });
  }
}
