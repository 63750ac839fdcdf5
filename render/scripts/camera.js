// Which part of the zones a canvas shows, and the overview in its corner.

/** @typedef {import("./lasso.js").Point} Point */

const CAMERA_MARGIN = 45;
const INSET = 0.2;

export class Camera {
  /** @type {Point} */
  centre = [0, 0];
  scale = 1;
  /** Whether it keeps everything in view, as it does until the reader takes over. */
  following = true;
  /** @type {{centre: Point, scale: number}} What would show everything. */
  #whole = { centre: [0, 0], scale: 1 };

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
  }

  /** @param {Point[]} points All that there is to see. */
  frame(points) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    [this.width, this.height] = [width, height];
    if (!points.length) return;
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const [left, right, top, bottom] = [xs, ys].flatMap((own) => [
      Math.min(...own),
      Math.max(...own),
    ]);
    const fits = [
      (width - 2 * CAMERA_MARGIN) / (right - left),
      (height - 2 * CAMERA_MARGIN) / (bottom - top),
    ];
    this.#whole = {
      centre: [(left + right) / 2, (top + bottom) / 2],
      scale: Math.min(...fits, 1.6),
    };
    if (this.following) Object.assign(this, this.#whole);
  }

  width = 0;
  height = 0;

  /** @type {(point: Point) => Point} */
  toScreen = ([x, y]) => [
    (x - this.centre[0]) * this.scale + this.width / 2,
    (y - this.centre[1]) * this.scale + this.height / 2,
  ];

  /** @type {(point: Point) => Point} */
  toWorld = ([x, y]) => [
    (x - this.width / 2) / this.scale + this.centre[0],
    (y - this.height / 2) / this.scale + this.centre[1],
  ];

  /** @param {number} factor 0 shows everything again. */
  zoom(factor) {
    this.scale = Math.min(this.scale * factor, 8);
    this.following = this.scale <= this.#whole.scale;
  }

  /** @param {Point} by In pixels. */
  pan([x, y]) {
    this.centre = [this.centre[0] + x / this.scale, this.centre[1] + y / this.scale];
    this.following = false;
  }

  /**
   * Go to the place that a point of the overview stands for, if it lies in the overview.
   * @param {Point} point
   */
  jump([x, y]) {
    if (this.following || x > this.width * INSET || y > this.height * INSET) return false;
    const { centre, scale } = this.#whole;
    this.centre = [
      (x / INSET - this.width / 2) / scale + centre[0],
      (y / INSET - this.height / 2) / scale + centre[1],
    ];
    return true;
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Point[]} points
   */
  paintOverview(pen, points) {
    if (this.following) return;
    const { centre, scale } = this.#whole;
    /** @type {(point: Point) => Point} */
    const small = ([x, y]) => [
      ((x - centre[0]) * scale + this.width / 2) * INSET,
      ((y - centre[1]) * scale + this.height / 2) * INSET,
    ];
    pen.save();
    pen.beginPath();
    pen.rect(0, 0, this.width * INSET, this.height * INSET);
    Object.assign(pen, { fillStyle: "#f3f5f8", strokeStyle: "#8a919c", lineWidth: 1 });
    pen.fill();
    pen.stroke();
    pen.clip();
    pen.fillStyle = "#566070";
    for (const [x, y] of points.map(small)) pen.fillRect(x - 1, y - 1, 2, 2);
    const [left, top] = small(this.toWorld([0, 0]));
    const [right, bottom] = small(this.toWorld([this.width, this.height]));
    Object.assign(pen, { strokeStyle: "#d42a1e", lineWidth: 2 });
    pen.strokeRect(left, top, right - left, bottom - top);
    pen.restore();
  }
}
