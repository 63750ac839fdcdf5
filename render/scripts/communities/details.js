// What the details panel says of a community, and of a node's place in them.
import { BINDING_LAYERS, PARTLY } from "../constants.js";
import { pairCountWarning } from "../entanglement/chance.js";
import { measureEntanglement } from "../entanglement/measures.js";
import { formatCount, formatNumber, html } from "../shared/dom.js";
import { data, layerLists, pairsOf } from "../state/data.js";
import { asEntry, paragraph, selectableList } from "../tabs/lists.js";
import { homeOf, mainCommunities, weightsBy } from "./data.js";
import { openCommunity } from "./opening.js";

/** @typedef {import("./data.js").Community} Community */

/** @param {number} share */
const percent = (share) => Math.round(100 * share);

/** @param {Community} community */
const asCommunityEntry = ({ label, members, hue }) => ({ text: label, items: members, hue });

/** @param {Community} community */
export function communityDetails(community) {
  const { label, members, brokers, partial, parts, hue } = community;
  const title = paragraph(label, "title");
  if (parts)
    return [
      title,
      ...selectableList(
        "With their sizes",
        "nodes",
        parts,
        (part) => ({
          ...asCommunityEntry(part),
          note: formatNumber(part.whole?.size ?? part.members.length),
        }),
        community.count,
      ),
    ];
  title.prepend(html("span", { class: "swatch", style: `background: ${hue}` }));
  const facts = community.whole ?? factsOf(community);
  const shares = new Map([...members, ...partial].map((node, at) => [node, facts.shares[at]]));
  /** @param {number} node */
  const withShare = (node) => ({ ...asEntry(node), note: `${shares.get(node)}%` });
  const open = html("button", { type: "button", id: "open-community" }, ["Open this community"]);
  open.onclick = () => openCommunity(community);
  const here = data.part ? ", in this page" : "";
  const ranked = facts.leading.map((at) => members[at]);
  const held =
    members.length < facts.size ? `, of which this page holds ${formatNumber(members.length)}` : "";
  return [
    title,
    paragraph(
      `A community of ${formatCount(facts.size, data.noun)}${held}. ` +
        `Beside each is the share of their ${data.weightNoun}s that lies in it.`,
    ),
    html("p", {}, [open]),
    ...selectableList(`Brokers to other communities${here}`, "nodes", brokers, withShare),
    ...selectableList(`Others who partly belong${here}`, "nodes", partial, withShare),
    ...bindingLayers(facts),
    ...selectableList(formatCount(facts.size, "member"), "nodes", ranked, withShare, facts.size),
  ];
}

/**
 * @param {Community} community In a page that has all the pairs.
 * @returns {import("./data.js").WholeCommunity}
 */
function factsOf({ members, partial }) {
  const inside = new Set(members);
  const weighed = [...members, ...partial].map((node) => weightsBy(node, (x) => inside.has(x)));
  const pairs = members.flatMap((node) =>
    pairsOf(node).filter(({ a, b }) => a === node && inside.has(b)),
  );
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const { layerList } of pairs)
    for (const layer of layerLists[layerList]) counts.set(layer, (counts.get(layer) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, BINDING_LAYERS);
  const { measured } = measureEntanglement(pairs, () => true);
  const withLayers = pairs.filter(({ layerList }) => layerLists[layerList].length).length;
  return {
    size: members.length,
    shares: weighed.map(({ weights, total }) => percent((weights.get(true) ?? 0) / total)),
    leading: [...members.keys()].sort((a, b) => weighed[b].total - weighed[a].total || a - b),
    pairs: pairs.length,
    layers: ranked.map(([layer, count]) => [layer, data.layers[layer], count]),
    measures: measured && [measured.intensity, measured.homogeneity, withLayers],
  };
}

/** @param {import("./data.js").WholeCommunity} facts The layers on most pairs, and their overlap. */
function bindingLayers({ pairs, layers, measures }) {
  if (data.layers.length < 2) return [];
  const heading = `Layers that bind its ${formatCount(pairs, "pair")}`;
  const entanglement = measures
    ? `Entanglement: intensity ${measures[0].toFixed(3)}, homogeneity ${measures[1].toFixed(3)}.`
    : "No two layers overlap in it.";
  return [
    ...selectableList(heading, "layers", layers, ([layer, text, count]) => ({
      text,
      items: [layer],
      note: formatNumber(count),
    })),
    paragraph(entanglement, "small"),
    ...(measures ? pairCountWarning(measures[2]) : []),
  ];
}

/**
 * Its home, its shares and its firmness.
 * @param {number} node
 * @param {string} view
 */
export function membershipDetails(node, view) {
  const home = homeOf[node];
  if (!data.communities || home < 0 || mainCommunities.length < 2) return [];
  if (!data.communities.significant && view !== "communities") return [];
  const { weights, total } = data.part
    ? { weights: data.communities.shares[node], total: 100 }
    : weightsBy(node, (other) => homeOf[other]);
  const listed = [...new Map([[home, 0], ...weights])]
    .filter(([at, weight]) => at === home || weight >= (PARTLY / 2) * total)
    .sort((a, b) => Number(b[0] === home) - Number(a[0] === home) || b[1] - a[1]);
  const firmness = data.communities.firmness[node];
  return [
    ...selectableList(`Share of ${data.weightNoun}s`, "nodes", listed, ([at, weight]) => ({
      ...asCommunityEntry(mainCommunities[at]),
      note: `${percent(weight / total)}%`,
    })),
    paragraph(`At home in the first, as in ${firmness}% of repeated runs.`, "small"),
  ];
}
