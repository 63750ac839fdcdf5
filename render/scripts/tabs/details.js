// What the details panel says of a node, a box or a search.
import { communityOf } from "../communities/data.js";
import { communityDetails, membershipDetails } from "../communities/details.js";
import { BINDING_LAYERS } from "../constants.js";
import { fewPairsWarning } from "../entanglement/chance.js";
import { measureEntanglement } from "../entanglement/measures.js";
import { cellsOf, isClique } from "../rainbow/paint.js";
import { boxRemarks, directionNote, nodeRemarks, selectionRemarks } from "../rainbow/remarks.js";
import { formatCount, formatNumber, html, isWebAddress } from "../shared/dom.js";
import {
  data,
  degreeOf,
  hasAllPairs,
  hasPairsAmong,
  heldNodes,
  isHeld,
  nameOf,
  opponentsOf,
  partnersOf,
} from "../state/data.js";
import { periodWords, sliceOf } from "../state/periods.js";
import { snapshot } from "../state/selection.js";
import { asEntry, paragraph, selectableList } from "./lists.js";

/** @typedef {import("../rainbow/types.js").Figure} Figure */

/**
 * Nothing is fetched until the reader asks, since that tells the host who is reading what.
 * @param {string} url
 * @param {string} label
 */
function photograph(url, label) {
  const host = url.split("/")[2];
  const button = html("button", { type: "button" }, [`Show a photograph, from ${host}`]);
  button.onclick = () => {
    const image = html("img", { alt: label, referrerpolicy: "no-referrer", src: url });
    image.onerror = () => image.replaceWith(`The photograph could not be loaded from ${host}.`);
    button.before(image);
    button.hidden = true;
  };
  return html("p", {}, [button]);
}

/**
 * @param {number} node
 * @param {Figure} figure
 */
export function nodeDetails(node, figure) {
  if (!isHeld(node)) return listDetails(formatCount(1, data.noun), [node]);
  const [label, description, link, image] = data.nodes[node];
  const { periods, view } = snapshot().state;
  const isElsewhere = view === "communities"; // It has other columns and boxes than `figure`.
  const boxes = figure.boxes.filter((box) => !isElsewhere && box.members.includes(node));
  const when = periods ? ` in ${periodWords(periods)}` : "";
  /** @param {number} other */
  const isTiedThen = (other) => sliceOf(periods)?.shows([node, other]) ?? true;
  const partners = partnersOf(node)
    .filter(isTiedThen)
    .sort((a, b) => degreeOf(b) - degreeOf(a) || a - b);
  const source = html("a", { href: link, rel: "noreferrer" }, ["Open its source"]);
  return [
    paragraph(label, "title"),
    ...(image ? [photograph(image, label)] : []),
    ...(description ? [paragraph(description)] : []),
    ...nodeRemarks(node).map((text) => paragraph(text)),
    ...(isWebAddress(link) ? [html("p", {}, [source])] : []),
    ...membershipDetails(node, view),
    ...(figure.columns.includes(node) || isElsewhere ? [] : [paragraph(absenceNote(node, figure))]),
    ...selectableList(
      `In ${formatCount(boxes.length, "group")} here`,
      "nodes",
      boxes,
      ({ members, name }) => {
        if (name) return { text: name, items: members };
        const others = members.filter((other) => other !== node).map(nameOf);
        const rest = others.length > 9 ? ` and ${others.length - 8} more` : "";
        return { text: others.slice(0, rest ? 8 : 9).join(", ") + rest, items: members };
      },
    ),
    ...partnerList(node, partners, when),
    ...selectableList(
      data.part ? "Opposed to, in this page" : "Opposed to",
      "nodes",
      opponentsOf(node).filter(isTiedThen),
      asEntry,
    ),
  ];
}

/**
 * @param {number} node
 * @param {number[]} partners Those whose pairs with it the page holds.
 * @param {string} when
 */
function partnerList(node, partners, when) {
  const amount = formatCount(partners.length, "partner") + when;
  if (hasAllPairs(node)) return selectableList(amount, "nodes", partners, asEntry);
  const all = formatCount(degreeOf(node), "partner");
  const heading = `${all}, of which this page has ${formatNumber(partners.length)}${when}`;
  if (!partners.length) return [paragraph(heading, "heading")];
  return selectableList(heading, "nodes", partners, asEntry);
}

/**
 * @param {number} node
 * @param {Figure} figure
 */
function absenceNote(node, { source, palette }) {
  if (source.columns.includes(node)) return "Not in this part of the figure.";
  const other = palette ? data.figures.overview : data.figures.full[data.level];
  const [here, there] = palette ? ["full figure", "overview"] : ["overview", "full figure"];
  if (other.columns.includes(node)) return `Not in the ${here}, but in the ${there}.`;
  const advice = " A report made with --around and this name shows its circle.";
  return `In neither the overview nor the full figure.${degreeOf(node) ? advice : ""}`;
}

/**
 * A box that has lost members or periods is measured again.
 * @param {import("../rainbow/types.js").Box} box
 * @param {Figure} figure
 */
function boxEntanglement({ members, measures, layers, isCut }, { pairOf }) {
  const pairs = members.flatMap((a, at) => members.slice(at).flatMap((b) => pairOf(a, b) ?? []));
  if (!isCut && !snapshot().state.periods) return { measures, layers, pairs };
  const { measured } = measureEntanglement(pairs, () => true);
  const ranked = [...(measured?.index ?? [])].sort((a, b) => b[1] - a[1]).slice(0, BINDING_LAYERS);
  return {
    measures: measured && [measured.intensity, measured.homogeneity],
    layers: ranked.map(([layer]) => layer),
    pairs,
  };
}

/**
 * @param {import("../rainbow/types.js").Box} box
 * @param {Figure} figure
 * @param {string} [name]
 */
function boxDetails(box, figure, name) {
  const { measures, layers, pairs } = boxEntanglement(box, figure);
  const [intensity, homogeneity] = measures?.map((value) => value.toFixed(3)) ?? [];
  const [cells, size] = [cellsOf(figure, box), box.members.length];
  const measure = figure.palette?.measure ?? "ties within the group";
  return [
    paragraph(box.name || name || `A group of ${size}`, "title"),
    ...(isClique(cells) ? [] : [paragraph("Not everyone in it is tied.")]),
    ...boxRemarks(box, figure).map((text) => paragraph(text)),
    ...(measures ? [paragraph(`Intensity ${intensity}, homogeneity ${homogeneity}.`)] : []),
    ...(measures ? fewPairsWarning(pairs) : []),
    ...selectableList(formatCount(size, "member"), "nodes", box.members, (node, index) => {
      const { value, first, ties } = cells[index];
      const ways = size > 2 ? directionNote(cells[index]) : "";
      if (!figure.palette) return { ...asEntry(node), note: `${ties} of ${size - 1}${ways}` };
      const when = first === null ? "" : ` · ${data.layers[first]}`;
      return {
        ...asEntry(node),
        note: value === null ? "no tie" : formatNumber(value) + when + ways,
      };
    }),
    paragraph(`The number is each member’s ${measure}.`, "small"),
    ...selectableList("Most entangled layers", "layers", layers, (x) => ({
      text: data.layers[x],
      items: [x],
    })),
  ];
}

/**
 * @param {number[]} ends
 * @param {number[]} path
 * @param {number[]} pathBoxes
 */
function pathDetails(ends, path, pathBoxes) {
  let sentence = "They share no group here.";
  if (!path.length)
    sentence = data.part
      ? "The pairs in this page give no path between them. The whole network may have one."
      : "No path of ties leads from one to the other.";
  else if (path.length === 2) sentence = "They are tied, but share no group here.";
  else if (pathBoxes.includes(-1)) sentence += " No box shows some of the steps between them.";
  const isSure = !data.part || (path.length <= 3 && hasPairsAmong(ends));
  if (path.length && !isSure) sentence += " The whole network may have a shorter path.";
  const heading = `Shortest path${isSure ? "" : " in this page"}: ${formatCount(path.length - 1, "step")}`;
  return [
    paragraph(ends.map(nameOf).join(" and "), "title"),
    paragraph(sentence),
    ...selectableList(heading, "nodes", path, asEntry),
  ];
}

/**
 * @param {string} title
 * @param {number[]} nodes
 */
function listDetails(title, nodes) {
  const held = nodes.filter(isHeld);
  const missing = formatNumber(nodes.length - held.length);
  return [
    paragraph(title, "title"),
    ...selectableList("Names", "nodes", held, asEntry),
    ...(held.length < nodes.length
      ? [paragraph(`Not in this page: ${missing}. See report.json.`)]
      : []),
  ];
}

/** @param {import("../state/highlight.js").Highlight} highlight */
export function highlightDetails(highlight) {
  const [title, ...rest] = targetDetails(highlight);
  const remarks = selectionRemarks([...highlight.targets], highlight.figure);
  return [title, ...remarks.map((text) => paragraph(text)), ...rest];
}

/** @param {import("../state/highlight.js").Highlight} highlight */
function targetDetails({ cause, targets, name, figure, box, path, pathBoxes }) {
  const nodes = [...targets];
  const amount = formatCount(nodes.length, data.noun);
  const isCut = heldNodes.length < data.nodes.length;
  const among = isCut ? ` among the ${formatNumber(heldNodes.length)} in this page` : "";
  if (cause === "search") return listDetails(`${amount} found${among}`, nodes);
  if (nodes.length === 1) return nodeDetails(nodes[0], figure);
  const { view } = snapshot().state;
  const community = box < 0 || view === "communities" ? communityOf(targets, view) : undefined;
  if (community) return communityDetails(community);
  if (box >= 0) return boxDetails(figure.boxes[box], figure, name);
  if (path && nodes.every(isHeld)) return pathDetails(nodes, path, pathBoxes);
  return listDetails(name ?? (cause === "hover" ? amount : `${amount} selected`), nodes);
}
