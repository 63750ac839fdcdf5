// A drawing in a frame that scrolls: as wide as the frame, until the reader zooms.

const LARGEST_FIT = 1.35;

export class Scroller {
  /** @type {number | null} Null while the drawing fits the width. */
  #scale = null;
  #width = 0;

  /**
   * @param {HTMLElement} frame
   * @param {number} legible The least scale at which a drawing opens.
   * @param {(scale: number) => void} apply
   */
  constructor(frame, legible, apply) {
    this.frame = frame;
    this.legible = legible;
    this.apply = apply;
    addEventListener("resize", () => frame.clientWidth && apply(this.#scale ?? this.#fitting));
  }

  get #fitting() {
    return Math.min((this.frame.clientWidth - 1) / (this.#width || 1), LARGEST_FIT);
  }

  /** @param {number} width That of the drawing which the frame now holds. */
  show(width) {
    if (!this.frame.clientWidth || !width) return;
    const first = !this.#width;
    this.#width = width;
    this.#set(first && this.#fitting < this.legible ? this.legible : this.#scale);
  }

  /** @param {number} factor 0 fits the width. */
  zoom(factor) {
    this.#set(factor ? (this.#scale ?? this.#fitting) * factor : null);
  }

  /** @param {number | null} next */
  #set(next) {
    const { frame } = this;
    const across = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
    const down = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
    this.#scale = next && Math.min(Math.max(next, this.#fitting / 2), 4);
    this.apply(this.#scale ?? this.#fitting);
    frame.scrollLeft = across * frame.scrollWidth - frame.clientWidth / 2;
    frame.scrollTop = down * frame.scrollHeight - frame.clientHeight / 2;
  }
}
