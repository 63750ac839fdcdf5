// The tab of the communities. Python has drawn each level, and the inside of each community.
import { formatNumber, html, onClick, requireElement, setAttributes } from "../shared/dom.js";
import { data } from "../state/data.js";
import { onHighlight } from "../state/highlight.js";
import { navigate, setState, snapshot, subscribe } from "../state/selection.js";
import { svgPane } from "../tabs/svg-view.js";
import { communityOf, decoded, mainCommunities, setShownCommunities } from "./data.js";
import { openCommunity, showCliques } from "./opening.js";

/** @typedef {import("./data.js").Community} Community */
/** @typedef {{svg: string, caption?: string, count?: number, sets?: import("./data.js").CommunityData[]}} CommunityFigure */

const LEVEL_NAMES = { coarser: "Coarser", "": "Main", finer: "Finer" };

/**
 * @param {Record<string, CommunityFigure>} figures By their names in a link.
 * @returns {import("../tabs/tabs.js").Pane}
 */
export function startCommunities(figures) {
  const element = requireElement("#pane-communities", HTMLElement);
  const frame = requireElement(".figure-frame", HTMLElement, element);
  const levels = requireElement("#community-levels", HTMLElement);
  const inside = requireElement("#community-inside", HTMLElement);
  /** @type {Map<Element, Community>} */
  let boxes = new Map();
  /** @type {string | undefined} */
  let shown;
  const pane = svgPane("communities", (mark) => boxes.get(mark)?.members);

  /** @param {string} key */
  const countOf = (key) => figures[key].count ?? data.communities?.count ?? 0;
  for (const [key, name] of Object.entries(LEVEL_NAMES)) {
    if (!Object.hasOwn(figures, key)) continue;
    const count = formatNumber(countOf(key));
    const button = html("button", { type: "button", value: key }, [`${name}: ${count}`]);
    button.onclick = () => setState({ communities: key, selected: new Set() });
    levels.append(button);
  }

  /** @param {string} key */
  function show(key) {
    const { svg, caption, sets } = figures[key];
    const communities = sets ? decoded(sets) : mainCommunities;
    const hadFocus = element.contains(document.activeElement);
    pane.show(svg);
    if (caption) requireElement(".caption", HTMLElement, element).textContent = caption;
    const marks = [...frame.querySelectorAll("[data-community]")];
    boxes = new Map(
      marks.map((mark) => [mark, communityFor(mark, communities, marks.length - 1, countOf(key))]),
    );
    for (const [mark, { label }] of boxes)
      setAttributes(mark, { tabindex: 0, role: "button", "aria-label": label });
    setShownCommunities([...communities, ...boxes.values()]);
    const isInside = !Object.hasOwn(LEVEL_NAMES, key);
    [levels.hidden, inside.hidden] = [isInside || levels.children.length < 2, !isInside];
    for (const button of levels.querySelectorAll("button"))
      button.ariaPressed = `${button.value === key}`;
    if (hadFocus && !document.activeElement?.closest("#pane-communities :not([hidden]) > button"))
      frame.focus({ preventScroll: true });
    pane.open();
  }

  subscribe(({ state }) => {
    // A link may be from a report with other communities.
    const key = Object.hasOwn(figures, state.communities) ? state.communities : "";
    if (key !== shown) show((shown = key));
  });
  onHighlight(({ targets }) => {
    const chosen = communityOf(targets, snapshot().state.view);
    for (const [mark, { members }] of boxes) {
      const isChosen = chosen?.members.length === members.length && targets.has(members[0]);
      mark.classList.toggle("chosen", isChosen);
      mark.ariaPressed = `${isChosen}`;
    }
  });
  /** @param {Event} event */
  const boxAt = ({ target }) => (target instanceof Element ? target.closest(".community") : null);
  frame.addEventListener("dblclick", (event) => {
    const community = boxes.get(boxAt(event) ?? frame);
    if (community && !community.parts) openCommunity(community);
  });
  frame.addEventListener("keydown", (event) => {
    if (!boxAt(event) || (event.key !== "Enter" && event.key !== " ")) return;
    event.preventDefault();
    boxAt(event)?.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  });
  onClick("#community-back", () => navigate({ communities: "", selected: new Set() }));
  onClick("#community-cliques", () => showCliques(mainCommunities[Number(shown)]));
  return pane;
}

/**
 * @param {Element} mark
 * @param {Community[]} communities
 * @param {number} drawn How many have a box of their own, if some have none.
 * @param {number} count With those that the page leaves out.
 * @returns {Community}
 */
function communityFor(mark, communities, drawn, count) {
  const number = mark.getAttribute("data-community");
  if (number !== "rest") return communities[Number(number)];
  const parts = communities.slice(drawn);
  const label = mark.querySelector("tspan")?.textContent ?? "";
  return {
    label,
    hue: "",
    members: parts.flatMap((x) => x.members),
    brokers: [],
    partial: [],
    parts,
    count: count - drawn,
  };
}
