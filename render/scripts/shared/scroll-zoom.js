// The zoom of a drawing in a scrolling frame. The browser pans it, by scrolling.
import { busiestCentre } from "./busiest.js";
import { Zoom } from "./zoom.js";

/** @typedef {import("./geometry.js").Point} Point */

/** A drawing that has to scroll anyway opens at this scale. */
const SCROLLING_SCALE = 0.85;

export class ScrollZoom extends Zoom {
  #isShown = false;

  /**
   * @param {HTMLElement} frame It has a fixed size, and centres a smaller drawing.
   * @param {(scale: number) => void} resize Gives the drawing its size.
   */
  constructor(frame, resize) {
    const apply = () => {
      resize(this.scale);
      const [left, top] = this.toScreen([0, 0]);
      frame.scrollTo(-left, -top);
    };
    super(frame, apply, { maxFitScale: 1.35, minZoom: 0.5, maxScale: 4 });
    this.resize = resize;
    new ResizeObserver(() => {
      if (!frame.clientWidth || !this.#isShown) return;
      this.update();
      resize(this.scale);
    }).observe(frame);
  }

  /** @returns {Point} A pixel less than there is, so that rounding brings no scrollbar. */
  viewportSize() {
    return [this.element.clientWidth - 1, this.element.clientHeight - 1];
  }

  /**
   * Fit the drawing that the frame now holds. If that would take a scale below `minScale`, only
   * its width is fitted, or else neither, and it scrolls.
   * @param {number} width
   * @param {number} height
   */
  show(width, height, minScale = 0) {
    if (!this.element.clientWidth) return;
    [this.fitted, this.#isShown, this.options.fit] = [true, true, "both"];
    this.element.style.scrollbarGutter = "";
    this.update([0, 0, width, height]);
    if (this.scale < minScale)
      [this.options.fit, this.element.style.scrollbarGutter] = ["width", "stable"];
    this.update();
    if (this.scale < minScale) [this.scale, this.fitted] = [SCROLLING_SCALE, false];
    this.onChange();
  }

  /** Whether the frame is as small as a phone's. */
  get isSmall() {
    return this.element.clientWidth <= 600;
  }

  /**
   * Scroll to where most marks are, if the drawing is larger than the frame.
   * @param {() => Point[]} marks Their centres, from the drawing's top left corner at scale 1.
   * @param {{left?: number, top?: number, bottom?: number}} covered Pixels under sticky names.
   */
  scrollToBusiest(marks, { left = 0, top = 0, bottom = 0 } = {}) {
    const { element: frame, scale } = this;
    if (frame.scrollWidth <= frame.clientWidth && frame.scrollHeight <= frame.clientHeight) return;
    const points = marks();
    if (!points.length) return;
    const [width, height] = [frame.clientWidth - left, frame.clientHeight - top - bottom];
    const [x, y] = busiestCentre(points, [width / scale, height / scale]);
    frame.scrollTo(x * scale - left - width / 2, y * scale - top - height / 2);
  }

  /**
   * @param {number} factor
   * @param {Point} [around]
   */
  zoomBy(factor, around) {
    const scrolled = [this.element.scrollLeft, this.element.scrollTop];
    const [x, y] = [this.width, this.height].map((size, axis) =>
      this.bounds[2 + axis] * this.scale < size
        ? this.fitCentre[axis]
        : (scrolled[axis] + size / 2) / this.scale,
    );
    this.centre = [x, y];
    super.zoomBy(factor, around);
  }
}
