// Brushing the timeline's periods, by mouse, touch or keyboard.
import { setAttributes } from "../shared/dom.js";
import { data } from "../state/data.js";
import { setState, snapshot, subscribe } from "../state/selection.js";

/** @typedef {import("../state/periods.js").PeriodRange} PeriodRange */

/** @type {(a: number, b: number) => PeriodRange} */
const periodsBetween = (a, b) => [Math.min(a, b), Math.max(a, b)];

/** @param {SVGGElement} body The timeline's drawing, in which each label has `data-period`. */
export function startPeriodBrush(body) {
  const buttons = [...body.querySelectorAll("g")].filter((group) => group.dataset.period);
  const bands = [...body.querySelectorAll("[data-band]")];

  /** @param {PeriodRange | null} periods */
  function show(periods) {
    for (const [index, button] of buttons.entries()) {
      const isInside = !!periods && periods[0] <= index && index <= periods[1];
      button.ariaPressed = `${isInside}`;
      bands[index].classList.toggle("other-period", !!periods && !isInside);
    }
  }

  /** @param {number} index The end of the range that stays when it is extended to this period. */
  function anchorFor(index) {
    const [first, last] = snapshot().state.periods ?? [index, index];
    return index < first ? last : first;
  }
  /** @type {(before: PeriodRange | null, next: PeriodRange) => void} The same again is none. */
  const toggle = (before, next) => setState({ periods: `${before}` === `${next}` ? null : next });

  /** @param {number} y On the screen. */
  const periodAt = (y) =>
    Math.max(
      buttons.findLastIndex((each) => each.getBoundingClientRect().top <= y),
      0,
    );

  /** @type {(press: PointerEvent, index: number) => void} */
  function drag(press, index) {
    const [button, before] = [buttons[index], snapshot().state.periods];
    const anchor = press.shiftKey ? anchorFor(index) : index;
    let range = periodsBetween(anchor, index);
    button.setPointerCapture(press.pointerId);
    button.onpointermove = ({ clientY }) => {
      // The rest of the page waits for the release, so that nothing moves under the pointer.
      show((range = periodsBetween(anchor, periodAt(clientY))));
    };
    button.onpointerup = button.onpointercancel = ({ type }) => {
      button.onpointermove = button.onpointerup = button.onpointercancel = null;
      if (type === "pointercancel") show(before);
      else if (range[0] === range[1]) toggle(before, range);
      else setState({ periods: range });
    };
  }

  /** @type {(event: KeyboardEvent, index: number) => void} */
  function press(event, index) {
    const { periods } = snapshot().state;
    /** @type {Record<string, number>} */
    const moves = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: buttons.length - 1 };
    const next = moves[event.key];
    if (event.key === "Escape") setState({ periods: null });
    else if (event.key === "Enter" || event.key === " ")
      toggle(periods, periodsBetween(event.shiftKey ? anchorFor(index) : index, index));
    else if (buttons[next]) {
      buttons[next].focus();
      const anchor = periods?.includes(index) ? periods[0] + periods[1] - index : index;
      if (event.shiftKey) setState({ periods: periodsBetween(anchor, next) });
    } else return;
    event.preventDefault();
  }

  for (const [index, button] of buttons.entries()) {
    const label = data.timeline?.periods[index].label ?? "";
    setAttributes(button, { role: "button", tabindex: index ? -1 : 0, "aria-label": label });
    button.onpointerdown = (event) => event.button || !event.isPrimary || drag(event, index);
    button.onkeydown = (event) => press(event, index);
    button.onclick = (event) => event.stopPropagation();
    // Browsers ignore `touch-action` inside an SVG, and would scroll in place of brushing.
    button.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    button.addEventListener("keyup", () => {
      for (const each of buttons) each.tabIndex = each === button ? 0 : -1;
    });
  }
  // Once the buttons have scrolled out of view, the labels that stay in sight take their place.
  body.addEventListener("click", (event) => {
    if (!(event.target instanceof Element && event.target.closest(".sticky-strip.left"))) return;
    event.stopPropagation();
    const index = periodAt(event.clientY);
    toggle(
      snapshot().state.periods,
      periodsBetween(event.shiftKey ? anchorFor(index) : index, index),
    );
  });
  subscribe(({ state }) => show(state.periods));
}
