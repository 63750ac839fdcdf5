// A view that Python has drawn. Each mark lists its nodes, for highlighting and selecting.
import { TEXT_COLOUR } from "../constants.js";
import { html, requireElement, setAttributes, svg } from "../shared/dom.js";
import { ScrollZoom } from "../shared/scroll-zoom.js";
import { decompress, payload } from "../state/data.js";
import { onHighlight, setHover, updateHighlight } from "../state/highlight.js";
import { selectItems } from "../state/selection.js";
import { isAnyInView, markPositions } from "./mark-positions.js";
import { startPeriodBrush } from "./period-brush.js";
import { stickyNames } from "./sticky-names.js";

const BRUSH_HINT = "Select a period, or drag over several, to filter the other views.";
const LEAST_LEGIBLE_SCALE = 0.55;
/** Even on a phone, since a part of a ring or of a bar chart would mislead. */
const SHOWN_WHOLE = ["chord", "upset"];

/**
 * @param {import("../state/periods.js").Slice} slice
 * @param {Element} mark One that has `data-unrelated` lists nodes that need not be tied.
 * @param {number[]} nodes
 */
const isShownIn = (slice, mark, nodes) =>
  mark.hasAttribute("data-unrelated")
    ? nodes.some((node) => slice.shows([node]))
    : slice.shows(nodes);

/** @param {string} name */
export async function startSvgView(name) {
  const pane = svgPane(name);
  pane.show(await decompress(payload.views[name]));
  return pane;
}

/**
 * The drawing is fitted to the frame. Its caption and legend are set apart, and keep their size.
 * @param {string} name
 * @param {(mark: Element) => number[] | undefined} [standsFor] More nodes than a mark lists.
 * @returns {import("./tabs.js").Pane & {show: (markup: string) => void}}
 */
export function svgPane(name, standsFor) {
  const pane = requireElement(`#pane-${name}`, HTMLElement);
  const frame = requireElement(".svg-view", HTMLElement, pane);
  const caption = requireElement(".caption", HTMLElement, pane);
  // Where it holds buttons, it is more than a picture.
  const role = name === "timeline" || standsFor ? "group" : "img";
  const drawing = svg("svg", { viewBox: "0 0 1 1", fill: TEXT_COLOUR, role });
  frame.replaceChildren(drawing);
  let [body, file] = [svg("g", {}), { markup: "", width: 0, height: 0 }];

  /** @param {string} markup */
  function show(markup) {
    const parsed = new DOMParser().parseFromString(markup, "image/svg+xml");
    const source = requireElement("svg", SVGSVGElement, parsed);
    const [width, height] = ["width", "height"].map((key) => Number(source.getAttribute(key)));
    [body, file] = [requireElement(".drawing", SVGGElement, source), { markup, width, height }];
    caption.textContent = source.querySelector("desc")?.textContent ?? "";
    const legend = [...source.querySelectorAll("[data-meaning]")].map((swatch) => {
      const viewBox = `${swatch.getAttribute("data-corner")} 30 18`;
      const sample = svg("svg", { viewBox, fill: TEXT_COLOUR, "aria-hidden": "true" }, [swatch]);
      return html("span", {}, [sample, swatch.getAttribute("data-meaning") ?? ""]);
    });
    requireElement(".view-legend", HTMLElement, pane).replaceChildren(...legend);
    body.removeAttribute("transform");
    setAttributes(drawing, {
      viewBox: body.dataset.bounds ?? "",
      "aria-label": caption.textContent,
    });
    drawing.replaceChildren(body);
    marks.clear();
    shownSlice = null;
    if (name === "timeline") {
      caption.append(" ", html("strong", {}, [BRUSH_HINT]));
      startPeriodBrush(body);
    }
  }
  const size = drawing.viewBox.baseVal;
  /** @type {ReturnType<typeof stickyNames> | undefined} */
  let names;
  const zoom = new ScrollZoom(frame, (scale) => {
    drawing.style.width = `${size.width * scale}px`;
    names?.move();
  });
  frame.addEventListener("scroll", () => names?.move());

  /** @param {Element} mark */
  const nodesOf = (mark) => `${mark.getAttribute("data-nodes")}`.split(" ").map(Number);
  /** @type {Map<Element, number[]>} Empty until the view is first opened. */
  const marks = new Map();
  /** @param {Element[]} some */
  function scrollToMarks(some) {
    const { scale } = zoom;
    zoom.scrollToBusiest(() => markPositions(some, drawing, scale), names?.coveredAt(scale));
  }
  /** @param {Event} event */
  function nodesAt({ target }) {
    const mark = target instanceof Element ? target.closest("[data-nodes], [role]") : null;
    return (mark && standsFor?.(mark)) ?? (mark?.hasAttribute("data-nodes") ? nodesOf(mark) : []);
  }
  drawing.onpointermove = (event) =>
    setHover(nodesAt(event).length ? { nodes: nodesAt(event) } : null);
  drawing.onpointerleave = () => setHover(null);
  drawing.onclick = (event) => selectItems("nodes", nodesAt(event), event);
  /** @type {import("../state/periods.js").Slice | null} */
  let shownSlice = null;
  onHighlight(({ cause, targets, neighbours, includes, discarded, slice }) => {
    if (!frame.clientWidth) return;
    body.classList.toggle("has-highlight", targets.size > 0);
    for (const [{ classList }, nodes] of marks) {
      const node = nodes.length === 1 ? nodes[0] : -1;
      classList.toggle("target", targets.has(node));
      classList.toggle("highlighted", targets.has(node) || neighbours.has(node) || includes(nodes));
      classList.toggle("discarded", discarded.has(node));
    }
    if (cause !== "hover" && targets.size) {
      const lit = [...marks.keys()].filter((mark) => marks.get(mark)?.some((n) => targets.has(n)));
      const own = lit.filter((mark) => mark.matches(".target:not([data-sticky])"));
      if (!isAnyInView(own.length ? own : lit, frame)) scrollToMarks(own.length ? own : lit);
    }
    // The timeline fades whole bands, so only its names are left to fade here.
    if (slice !== shownSlice)
      for (const [mark, nodes] of marks) {
        const isAbsent = !!slice && !mark.closest("[data-band]") && !isShownIn(slice, mark, nodes);
        mark.classList.toggle("other-period", isAbsent);
      }
    if (marks.size) shownSlice = slice;
  });
  return {
    open() {
      if (!marks.size && frame.clientWidth) {
        names = stickyNames(frame, body); // It measures them, so they must be visible.
        for (const mark of body.querySelectorAll("[data-nodes]")) marks.set(mark, nodesOf(mark));
      }
      // The timeline's labels are buttons, and must suit a finger.
      const scrolls = name === "timeline" || (zoom.isSmall && !SHOWN_WHOLE.includes(name));
      zoom.show(size.width, size.height, scrolls ? LEAST_LEGIBLE_SCALE : 0);
      scrollToMarks([...marks.keys()]);
      updateHighlight();
    },
    zoom,
    fileName: () => name,
    file: () => file,
    show,
  };
}
