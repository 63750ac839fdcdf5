// A view that Python has drawn. Each of its marks names its nodes, and is lit and picked by them.
import { data, unpack } from "./data.js";
import { one } from "./dom.js";
import { savePicture, saveText } from "./downloads.js";
import { Scroller } from "./scroller.js";
import { pick } from "./selection.js";
import { aimAt, onLights, relight } from "./spotlight.js";

/**
 * @param {string} name
 * @returns {Promise<import("./tabs.js").Pane>}
 */
export async function startPicture(name) {
  /** @type {string} */
  const markup = await unpack(data.views[name]);
  const drawing = one(
    "svg",
    SVGSVGElement,
    new DOMParser().parseFromString(markup, "image/svg+xml"),
  );
  const [width, height] = ["width", "height"].map((key) => Number(drawing.getAttribute(key)));
  const sheet = one("[data-top]", SVGElement, drawing);
  const top = Number(sheet.dataset.top) - 2; // The page has the title already.
  drawing.setAttribute("viewBox", `0 ${top} ${width} ${height - top}`);
  for (const title of sheet.querySelectorAll(":scope > [font-weight]")) title.remove();
  const marks = new Map(
    [...drawing.querySelectorAll("[data-nodes]")].map((mark) => [
      mark,
      `${mark.getAttribute("data-nodes")}`.split(" ").map(Number),
    ]),
  );
  const frame = one(`#pane-${name} .picture`, HTMLElement);
  frame.replaceChildren(drawing);
  const scroller = new Scroller(frame, 0.6, (scale) => {
    drawing.style.width = `${width * scale}px`;
  });

  /** @param {Event} event */
  function under({ target }) {
    const mark = target instanceof Element ? target.closest("[data-nodes]") : null;
    return (mark && marks.get(mark)) ?? [];
  }
  drawing.onpointermove = (event) => aimAt(under(event).length ? { nodes: under(event) } : null);
  drawing.onpointerleave = () => aimAt(null);
  drawing.onclick = (event) => pick("nodes", under(event), event);
  onLights(({ aimed, near, touches, gone }) => {
    if (!frame.clientWidth) return;
    sheet.classList.toggle("dimming", aimed.size > 0);
    for (const [{ classList }, nodes] of marks) {
      const node = nodes.length === 1 ? nodes[0] : -1;
      classList.toggle("aimed", aimed.has(node));
      classList.toggle("lit", aimed.has(node) || near.has(node) || touches(nodes));
      classList.toggle("gone", gone.has(node));
    }
  });
  return {
    open() {
      scroller.show(width);
      frame.scrollTop = 0;
      relight();
    },
    zoom: (factor) => scroller.zoom(factor),
    saveSvg: () => saveText(`${name}.svg`, markup, "image/svg+xml"),
    savePng: () => savePicture(`${name}.png`, markup, width, height),
  };
}
