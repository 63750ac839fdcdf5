// What the details panel says of a community, and of a node's place in them.
import { BINDING_LAYERS, PARTLY } from "../constants.js";
import { fewPairsWarning } from "../entanglement/chance.js";
import { measureEntanglement } from "../entanglement/measures.js";
import { formatCount, formatNumber, html } from "../shared/dom.js";
import { data, layerLists, pairsOf } from "../state/data.js";
import { asEntry, paragraph, selectableList } from "../tabs/lists.js";
import { homeOf, mainCommunities, weightsBy } from "./data.js";
import { openCommunity } from "./opening.js";

/** @typedef {import("./data.js").Community} Community */

/** @param {number} share */
const percent = (share) => `${Math.round(100 * share)}%`;

/** @param {Community} community */
const asCommunityEntry = ({ label, members, hue }) => ({ text: label, items: members, hue });

/** @param {Community} community */
export function communityDetails(community) {
  const { label, members, brokers, partial, parts, hue } = community;
  const title = paragraph(label, "title");
  if (parts)
    return [
      title,
      ...selectableList("With their sizes", "nodes", parts, (part) => ({
        ...asCommunityEntry(part),
        note: formatNumber(part.members.length),
      })),
    ];
  title.prepend(html("span", { class: "swatch", style: `background: ${hue}` }));
  const inside = new Set(members);
  const weighed = new Map(
    [...members, ...partial].map((node) => [node, weightsBy(node, (other) => inside.has(other))]),
  );
  /** @param {number} node */
  const strength = (node) => weighed.get(node)?.total ?? 0;
  /** @param {number} node */
  const share = (node) => (weighed.get(node)?.weights.get(true) ?? 0) / strength(node);
  /** @param {number} node */
  const withShare = (node) => ({ ...asEntry(node), note: percent(share(node)) });
  const open = html("button", { type: "button", id: "open-community" }, ["Open this community"]);
  open.onclick = () => openCommunity(community);
  const ranked = [...members].sort((a, b) => strength(b) - strength(a) || a - b);
  return [
    title,
    paragraph(
      `A community of ${formatCount(members.length, data.noun)}. ` +
        `Beside each is the share of their ${data.weightNoun}s that lies in it.`,
    ),
    html("p", {}, [open]),
    ...selectableList("Brokers to other communities", "nodes", brokers, withShare),
    ...selectableList("Others who partly belong", "nodes", partial, withShare),
    ...bindingLayers(inside),
    ...selectableList(formatCount(members.length, "member"), "nodes", ranked, withShare),
  ];
}

/** @param {Set<number>} inside The layers on most of their pairs, and how those overlap. */
function bindingLayers(inside) {
  if (data.layers.length < 2) return [];
  const pairs = [...inside].flatMap((node) =>
    pairsOf(node).filter(({ a, b }) => a === node && inside.has(b)),
  );
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const { layerList } of pairs)
    for (const layer of layerLists[layerList]) counts.set(layer, (counts.get(layer) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, BINDING_LAYERS);
  const { measured } = measureEntanglement(pairs, () => true);
  const heading = `Layers that bind its ${formatCount(pairs.length, "pair")}`;
  const entanglement = measured
    ? `Entanglement: intensity ${measured.intensity.toFixed(3)}, ` +
      `homogeneity ${measured.homogeneity.toFixed(3)}.`
    : "No two layers overlap in it.";
  return [
    ...selectableList(heading, "layers", ranked, ([layer, count]) => ({
      text: data.layers[layer],
      items: [layer],
      note: formatNumber(count),
    })),
    paragraph(entanglement, "small"),
    ...(measured ? fewPairsWarning(pairs) : []),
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
  const { weights, total } = weightsBy(node, (other) => homeOf[other]);
  const listed = [...new Map([[home, 0], ...weights])]
    .filter(([at, weight]) => at === home || weight >= (PARTLY / 2) * total)
    .sort((a, b) => Number(b[0] === home) - Number(a[0] === home) || b[1] - a[1]);
  const firmness = data.communities.firmness[node];
  return [
    ...selectableList(`Share of ${data.weightNoun}s`, "nodes", listed, ([at, weight]) => ({
      ...asCommunityEntry(mainCommunities[at]),
      note: percent(weight / total),
    })),
    paragraph(`At home in the first, as in ${firmness}% of repeated runs.`, "small"),
  ];
}
