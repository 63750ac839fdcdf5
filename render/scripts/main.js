// Wakes the page. Without this script its figure and tables still read.
import { data } from "./data.js";
import { startFigure } from "./figure.js";
import { followFragment, pick } from "./selection.js";
import { startSpotlight } from "./spotlight.js";
import { startTables } from "./tables.js";
import { startTabs } from "./tabs.js";
import { startViews } from "./views.js";

for (const part of document.querySelectorAll(".live")) part.removeAttribute("hidden");
followFragment();
startSpotlight();
startTabs(startFigure(data.maps ? startViews(data.maps) : () => {}));
startTables();
addEventListener("hashchange", followFragment);
addEventListener("keydown", (event) => {
  const typing = event.target instanceof HTMLInputElement && event.target.type === "search";
  if (event.key === "Escape" && !typing) pick("nodes", []);
});
