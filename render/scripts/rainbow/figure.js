// The rainbow boxes in the page: boxes that are drawn as they scroll into view, sticky names, and
// the highlight.
import { NAME_ANGLE, ROW_GAP, TEXT_COLOUR } from "../constants.js";
import { html, setAttributes, svg } from "../shared/dom.js";
import { rovingTabindex } from "../shared/roving-tabindex.js";
import { columnX, drawBands, drawBox, drawBoxGroups, drawColumn, drawNames } from "./draw.js";
import { describeBox } from "./file.js";
import { layoutOf } from "./layout.js";
import { drawStrip } from "./strip.js";

/** @typedef {{column: number} | {box: number} | null} Part */

const NAME_SLOPE = Math.tan((NAME_ANGLE * Math.PI) / 180);
const CROP_LEFT = 16;
const PADDING = 8;
const MAX_STICKY_SHARE = 0.4;
const DRAWN_BEYOND_VIEW = 100;
const COLUMN_FILLS = { target: "#ffe9a8", neighbour: "#e3edf9" };

/**
 * @param {import("./layout.js").Layout} layout
 * @param {number} columns
 * @returns {[width: number, height: number]} Without the title and legend, which the page shows.
 */
export const shownSize = (layout, columns) => [
  columnX(layout, columns) + PADDING - CROP_LEFT,
  PADDING + layout.height + layout.namesHeight,
];

export class RainbowFigure {
  #scale = 1;

  /**
   * @param {import("./types.js").Figure} figure
   * @param {HTMLElement} frame It scrolls.
   * @param {(part: Part) => void} onHover
   * @param {(part: Part, keys: MouseEvent | KeyboardEvent) => void} onSelect
   */
  constructor(figure, frame, onHover, onSelect) {
    const layout = layoutOf(figure);
    const [width, height] = shownSize(layout, figure.drawn.length);
    this.figure = figure;
    this.frame = frame;
    this.layout = layout;
    this.width = width;
    this.height = height;
    const [boxes, names] = [
      drawBoxGroups(figure, layout),
      drawNames(figure, layout, layout.height),
    ];
    this.boxes = [...boxes.children];
    this.names = [...names.children];
    this.columnHighlights = svg("g", {});
    this.pathLine = svg("path", { class: "shortest-path" });
    /** @type {(top: number, height: number, label: string) => SVGSVGElement} */
    const strip = (top, height, label) =>
      svg("svg", {
        viewBox: `${CROP_LEFT} ${top} ${this.width} ${height}`,
        fill: TEXT_COLOUR,
        role: "group",
        "aria-label": label,
      });
    this.boxesSvg = strip(-PADDING, PADDING + layout.height, "Boxes");
    this.boxesSvg.append(drawBands(figure, layout, 0), this.columnHighlights, boxes, this.pathLine);
    this.namesSvg = strip(layout.height, layout.namesHeight, "Names");
    setAttributes(this.namesSvg, { class: "sticky-names" }, [
      names,
      ...drawStrip(figure, layout, layout.height),
    ]);
    for (const [column, { fold }] of figure.drawn.entries())
      if (fold >= 0) this.names[column].classList.add("folded");
    this.element = html("div", { class: "rainbow-figure" }, [this.boxesSvg, this.namesSvg]);
    for (const [index, group] of this.boxes.entries())
      group.setAttribute("aria-label", describeBox(figure.boxes[index]));
    this.#addListeners(onHover, onSelect);
  }

  /**
   * @param {(part: Part) => void} onHover
   * @param {(part: Part, keys: MouseEvent | KeyboardEvent) => void} onSelect
   */
  #addListeners(onHover, onSelect) {
    const { figure, layout, element } = this;
    /** @param {number} index */
    const column = (index) => ({ column: index });
    rovingTabindex(
      this.boxes,
      (box) => {
        this.#scrollToBoxes([box]);
        onHover({ box });
      },
      (box, event) => onSelect({ box }, event),
    );
    rovingTabindex(
      this.names,
      (index) => onHover(column(index)),
      (index, event) => onSelect(column(index), event),
    );
    /** @type {(event: MouseEvent) => Part} */
    const partAt = ({ target, clientX, clientY }) => {
      if (!(target instanceof Element)) return null;
      const box = target.closest(".box");
      if (box) return { box: this.boxes.indexOf(box) };
      if (this.names.includes(target)) return column(this.names.indexOf(target));
      // A name is slanted, and a finger is wider than it.
      const namesTop = this.namesSvg.getBoundingClientRect().top + layout.stripHeight * this.#scale;
      const below = Math.max(clientY - namesTop, 0);
      const x = (clientX - element.getBoundingClientRect().left + below / NAME_SLOPE) / this.#scale;
      const index = Math.floor((x + CROP_LEFT - layout.left) / layout.step);
      return index in figure.drawn ? column(index) : null;
    };
    element.addEventListener("pointermove", (event) => {
      if (event.pointerType !== "touch") onHover(partAt(event));
    });
    element.addEventListener("click", (event) => onSelect(partAt(event), event));
    for (const type of ["pointerleave", "focusout"])
      element.addEventListener(type, () => onHover(null));
  }

  /** @param {number} scale */
  resize(scale) {
    this.#scale = scale;
    this.element.style.width = `${this.width * scale}px`;
    this.namesSvg.style.bottom = `${this.coveredHeight() - this.layout.namesHeight * scale}px`;
  }

  /** Only the top of very long names is sticky, or they would cover the boxes. */
  coveredHeight() {
    return Math.min(
      this.layout.namesHeight * this.#scale,
      MAX_STICKY_SHARE * this.frame.clientHeight,
    );
  }

  /** @returns {import("../shared/geometry.js").Point[]} At scale 1. */
  cellCentres() {
    const { layout } = this;
    return layout.boxes.flatMap(({ columns, top }) =>
      columns.map(
        (column) =>
          /** @type {[number, number]} */ ([
            columnX(layout, column + 0.5) - CROP_LEFT,
            PADDING + top + layout.rowHeight / 2,
          ]),
      ),
    );
  }

  /** The top and bottom of what the frame shows, in the layout's pixels. */
  #visibleRange() {
    const { scrollTop, clientHeight } = this.frame;
    return [scrollTop, scrollTop + clientHeight].map((y) => y / this.#scale - PADDING);
  }

  /** A thousand boxes would take a second to draw, so only those in view are, unless `all`. */
  drawVisible(all = false) {
    const [top, bottom] = this.#visibleRange();
    for (const [index, group] of this.boxes.entries()) {
      const y = this.layout.boxes[index].top;
      const isNear = y > top - DRAWN_BEYOND_VIEW && y < bottom + DRAWN_BEYOND_VIEW;
      if ((all || isNear) && !group.firstChild) drawBox(group, this.figure, this.layout, index, 0);
    }
  }

  /** @param {import("../state/highlight.js").Highlight} highlight */
  highlight({ targets, neighbours, includes, box, path, pathBoxes }) {
    const { figure, layout } = this;
    // Nothing fades for nodes that the figure does not have.
    const isShown = figure.columns.some((node) => targets.has(node) || neighbours.has(node));
    this.element.classList.toggle("has-highlight", isShown);
    for (const [index, { members }] of figure.boxes.entries()) {
      const isLit =
        box >= 0 ? index === box : path ? members.some((n) => targets.has(n)) : includes(members);
      this.boxes[index].classList.toggle("highlighted", isLit || pathBoxes.includes(index));
      this.boxes[index].classList.toggle("target", index === box);
    }
    const columns = figure.drawn.flatMap(({ nodes }, column) => {
      const isNeighbour = nodes.some((node) => neighbours.has(node));
      const kind = nodes.some((node) => targets.has(node))
        ? "target"
        : isNeighbour
          ? "neighbour"
          : null;
      this.names[column].classList.toggle("target", kind === "target");
      this.names[column].classList.toggle("highlighted", kind !== null);
      return kind
        ? [setAttributes(drawColumn(layout, column, 0), { fill: COLUMN_FILLS[kind] })]
        : [];
    });
    this.columnHighlights.replaceChildren(...columns);
    // The path runs along a box for each step, and up or down a column between two steps.
    const steps = pathBoxes.map((index, step) => {
      if (index < 0 || !path) return "";
      const y = layout.boxes[index].top + (layout.rowHeight - ROW_GAP) / 2;
      const [from, to] = [path[step], path[step + 1]].map((node) =>
        columnX(layout, (figure.columnOf.get(node) ?? 0) + 0.5),
      );
      return `${pathBoxes[step - 1] >= 0 ? "L" : "M"}${from} ${y}H${to}`;
    });
    this.pathLine.setAttribute("d", steps.join(""));
  }

  /** @param {number} node Its column, and a highlighted box, are scrolled into view. */
  scrollToNode(node) {
    const { frame } = this;
    const column = this.figure.columnOf.get(node) ?? -1;
    if (column < 0) return;
    const x = (columnX(this.layout, column) - CROP_LEFT) * this.#scale - frame.scrollLeft;
    if (x < 0 || x > frame.clientWidth - 20) frame.scrollLeft += x - frame.clientWidth / 2;
    const isLit = (/** @type {number} */ box) => this.boxes[box].classList.contains("highlighted");
    this.#scrollToBoxes([...this.boxes.keys()].filter(isLit));
  }

  /** @param {number[]} boxes The first is scrolled into view, unless one of them is in view. */
  #scrollToBoxes(boxes) {
    const [top, bottom] = this.#visibleRange();
    const free = bottom - this.coveredHeight() / this.#scale;
    const ys = boxes.map((box) => this.layout.boxes[box].top);
    if (ys.length && !ys.some((y) => y >= top && y + this.layout.rowHeight <= free + 1))
      this.frame.scrollTop += (ys[0] - (top + free) / 2) * this.#scale;
    this.drawVisible();
  }
}
