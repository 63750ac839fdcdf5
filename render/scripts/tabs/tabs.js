// The panes of the figures, and the buttons that act on whichever is open.
import { startCommunities } from "../communities/pane.js";
import { onClick, requireElement } from "../shared/dom.js";
import { saveSvgAsPng, saveText } from "../shared/downloads.js";
import { data, decompress, payload } from "../state/data.js";
import { snapshot, subscribe } from "../state/selection.js";
import { startZones } from "../zones/pane.js";
import { startPeriodBar } from "./period-bar.js";
import { startSvgView } from "./svg-view.js";
import { startTabBar } from "./tab-bar.js";

/**
 * @typedef {object} Pane
 * @property {() => void} open Called each time that it comes into view.
 * @property {import("../shared/zoom.js").Zoom} zoom
 * @property {() => string} fileName Without a suffix.
 * @property {() => import("../shared/svg-file.js").SvgFile} file What it shows.
 */

/** @type {Record<string, (data: any) => Pane>} The views that have a script of their own. */
const INTERACTIVE_VIEWS = {
  communities: startCommunities,
  zones: startZones,
};

/** @param {Pane} rainbow The others are started when they are first opened. */
export function startTabs(rainbow) {
  const panes = new Map([["rainbow", Promise.resolve(rainbow)]]);
  const figure = requireElement("#figure", HTMLElement);

  startTabBar();
  if (data.timeline) startPeriodBar(data.timeline);

  function shownPane() {
    const { view } = snapshot().state;
    const pane =
      panes.get(view) ??
      (payload.interactive.includes(view)
        ? decompress(payload.views[view]).then(INTERACTIVE_VIEWS[view])
        : startSvgView(view));
    panes.set(view, pane);
    return pane;
  }

  // The page comes with the boxes in view, and they have been fitted to it.
  let shown = "rainbow";
  if (snapshot().state.view === shown) figure.dataset.open = shown;
  subscribe(({ state: { view } }) => {
    if (view === shown) return;
    shown = view;
    for (const pane of figure.children) pane.toggleAttribute("hidden", pane.id !== `pane-${view}`);
    shownPane().then((pane) => {
      if (view !== shown) return;
      pane.open();
      figure.dataset.open = view;
    });
  });
  /** @type {Record<string, (pane: Pane) => unknown>} */
  const buttons = {
    "#zoom-in": (pane) => pane.zoom.zoomBy(1.5),
    "#zoom-out": (pane) => pane.zoom.zoomBy(1 / 1.5),
    "#fit": (pane) => pane.zoom.fit(),
    "#save-svg": (pane) => saveText(`${pane.fileName()}.svg`, pane.file().markup, "image/svg+xml"),
    "#save-png": (pane) => saveSvgAsPng(`${pane.fileName()}.png`, pane.file()),
  };
  for (const [id, action] of Object.entries(buttons)) onClick(id, () => shownPane().then(action));
}
