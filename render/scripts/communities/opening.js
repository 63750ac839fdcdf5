// Going from a community down to its own groups.
import { data } from "../state/data.js";
import { navigate, snapshot } from "../state/selection.js";
import { mainCommunities } from "./data.js";

/** @typedef {import("./data.js").Community} Community */

/** @param {Community} community The boxes of the full figure among its members. */
export function showCliques({ members }) {
  navigate({ view: "rainbow", figure: "full", focus: new Set(members), selected: new Set() });
}

/** @param {Community} community Its own figure if it has one, or else its cliques. */
export function openCommunity(community) {
  const number = mainCommunities.indexOf(community);
  const hasFigure = data.communities?.opened.includes(number);
  if (hasFigure && snapshot().state.communities !== `${number}`)
    navigate({ view: "communities", communities: `${number}`, selected: new Set() });
  else showCliques(community);
  document.getElementById("figure")?.scrollIntoView({ block: "nearest" });
}
