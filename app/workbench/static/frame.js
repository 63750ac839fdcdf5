// The report, in a frame. A new one is drawn out of sight, and then takes the old one's place.
import { html, part } from "./dom.js";
import { acceptDrops } from "./dropping.js";
import { fragmentFor, selectionFrom } from "./selection.js";

/** @typedef {import("./types.js").Drawn} Drawn */
/** @typedef {import("./selection.js").Selection} Selection */

const LOAD_MILLISECONDS = 60_000;
// The report's own “Colour by” would not be in the command, so the workbench's control replaces it.
const REPORT_STYLE = "label:has(#column-colours) { display: none !important }";

/** @type {{frame: HTMLIFrameElement, drawn: Drawn} | undefined} */
let shown;

/** @returns {Selection | undefined} */
export function shownSelection() {
  if (!shown) return undefined;
  const selection = selectionFrom(shown.frame.contentWindow?.location.hash ?? "", shown.drawn);
  // The address does not name the tab that the report opened on, and the next may open on another.
  const view = shown.frame.contentDocument?.querySelector("#figure > :not([hidden])")?.id;
  if (view) selection.settings.view = view.replace("pane-", "");
  return selection;
}

/** The name of the figure that is in view, as `export` knows it. */
export function shownView() {
  const report = shown?.frame.contentDocument;
  const view = report?.getElementById("figure")?.dataset.open ?? "rainbow";
  const figure = report?.getElementById("rainbow")?.dataset.shown;
  return view === "rainbow" && figure === "overview" ? "overview" : view;
}

export function fitReport() {
  requestAnimationFrame(() => shown?.frame.contentDocument?.getElementById("fit")?.click());
}

export function removeReport() {
  shown?.frame.remove();
  shown = undefined;
}

/**
 * @param {Drawn} drawn
 * @param {Selection} selection
 * @param {AbortSignal} signal
 */
export async function showReport(drawn, selection, signal) {
  const frame = html("iframe", {
    title: `Report on ${drawn.title}`,
    class: "loading",
    src: `${drawn.address}index.html${fragmentFor(selection, drawn)}`,
  });
  part("frames").append(frame);
  try {
    const page = await whenDrawn(frame, signal);
    adapt(page);
  } catch (error) {
    frame.remove();
    throw error;
  }
  const hadFocus = document.activeElement === shown?.frame;
  frame.contentWindow?.scrollTo(0, shown?.frame.contentWindow?.scrollY ?? 0);
  removeReport();
  frame.className = "";
  shown = { frame, drawn };
  if (hadFocus) frame.focus();
}

/**
 * @param {HTMLIFrameElement} frame
 * @param {AbortSignal} signal
 */
async function whenDrawn(frame, signal) {
  for (const start = Date.now(); Date.now() - start < LOAD_MILLISECONDS; ) {
    signal.throwIfAborted();
    const page = frame.contentDocument;
    if (!page) break; // The browser shows an error page of its own.
    if (page.querySelector("#figure[data-open]")) return page;
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  throw new Error("The report was made, but the browser could not show it.");
}

/** @param {Document} page */
function adapt(page) {
  page.head.appendChild(page.createElement("style")).textContent = REPORT_STYLE;
  acceptDrops(page);
  // A link to another page opens beside the workbench, and not inside it.
  page.addEventListener("click", ({ target }) => {
    const link = /** @type {Element} */ (target).closest("a[href]:not([href^='#'], [download])");
    link?.setAttribute("target", "_blank");
    link?.setAttribute("rel", "noreferrer");
  });
}
