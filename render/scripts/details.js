// What the details panel says of a node, a box or a search.
import { data, nameOf, opponentsOf, pairsOf, partnersOf } from "./data.js";
import { counted, html, numeral } from "./dom.js";
import { pick } from "./selection.js";

/** @typedef {import("./data.js").Figure} Figure */
/** @typedef {import("./fragment.js").Side} Side */

const LISTED = 60;

/**
 * @param {string} text
 * @param {string} [kind]
 */
const line = (text, kind = "") => html("p", { class: kind, dir: "auto" }, [text]);

/**
 * A heading, and a list in which each entry selects something.
 * @template T
 * @param {string} topic
 * @param {Side} side
 * @param {T[]} entries
 * @param {(entry: T, at: number) => {text: string, items: number[], aside?: string}} describe
 */
function listed(topic, side, entries, describe) {
  if (!entries.length) return [];
  const rows = entries.slice(0, LISTED).map((entry, at) => {
    const { text, items, aside = "" } = describe(entry, at);
    const button = html("button", { type: "button" }, [text]);
    button.addEventListener("click", (event) => {
      const panel = button.closest(".details");
      pick(side, items, event);
      if (panel instanceof HTMLElement) panel.focus({ preventScroll: true });
    });
    return html("li", {}, [button, html("span", {}, [aside])]);
  });
  const more =
    entries.length > LISTED ? [line(`and ${numeral(entries.length - LISTED)} more`)] : [];
  return [line(topic, "topic"), html("ul", {}, rows), ...more];
}

/** @param {number} node */
const asEntry = (node) => ({ text: nameOf(node), items: [node] });

/**
 * Nothing is fetched until the reader asks, since that tells the host who is reading what.
 * @param {string} address
 * @param {string} label
 */
function photograph(address, label) {
  const host = address.split("/")[2];
  const button = html("button", { type: "button" }, [`Show a photograph, from ${host}`]);
  button.onclick = () => {
    const image = html("img", { alt: label, referrerpolicy: "no-referrer", src: address });
    image.onerror = () => image.replaceWith(`The photograph could not be had from ${host}.`);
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
  const [label, description, link, image] = data.nodes[node];
  const boxes = figure.boxes.filter((box) => box.members.includes(node));
  const partners = partnersOf(node).sort((a, b) => pairsOf[b].length - pairsOf[a].length);
  const source = html("a", { href: link, rel: "noreferrer" }, ["Open its source"]);
  return [
    line(label, "title"),
    ...(image ? [photograph(image, label)] : []),
    ...(description ? [line(description)] : []),
    ...(/^https?:\/\/\S+$/.test(link) ? [html("p", {}, [source])] : []),
    ...(figure.columns.includes(node) ? [] : [line("Not in the figure.")]),
    ...listed(`In ${counted(boxes.length, "group")}, with`, "nodes", boxes, ({ members }) => {
      const others = members.filter((other) => other !== node).map(nameOf);
      const rest = others.length > 9 ? ` and ${others.length - 8} more` : "";
      return { text: others.slice(0, rest ? 8 : 9).join(", ") + rest, items: members };
    }),
    ...listed(counted(partners.length, "partner"), "nodes", partners, asEntry),
    ...listed("Opposed to", "nodes", opponentsOf(node), asEntry),
  ];
}

/**
 * @param {import("./data.js").Box} box
 * @param {Figure} figure
 * @param {string} [name]
 */
export function boxDetails(box, figure, name) {
  const [intensity, homogeneity] = box.measures?.map((value) => value.toFixed(3)) ?? [];
  return [
    line(box.names.slice(0, 3).join(", ") || name || `A group of ${box.members.length}`, "title"),
    ...(box.clique ? [] : [line("Not everyone in it is tied.")]),
    line(
      box.measures
        ? `Intensity ${intensity}, homogeneity ${homogeneity}.`
        : "No two layers overlap in it.",
    ),
    ...listed("Members", "nodes", box.members, (node, at) => {
      const [value, first] = [box.values[at], box.firsts[at]];
      const when = first === null ? "" : ` · ${data.layers[first]}`;
      return { ...asEntry(node), aside: value === null ? "no tie" : numeral(value) + when };
    }),
    line(`The number is each one’s ${figure.measure}.`, "small"),
    ...listed("Bound most by", "layers", box.layers, (x) => ({ text: data.layers[x], items: [x] })),
  ];
}

/**
 * @param {string} title
 * @param {number[]} nodes
 */
export function listDetails(title, nodes) {
  return [line(title, "title"), ...listed("Names", "nodes", nodes, asEntry)];
}

/**
 * @param {Figure} figure
 * @param {string} view
 */
export function idleDetails(figure, view) {
  const keys =
    view === "rainbow"
      ? "Tab to the boxes or the names, then the arrow keys and Enter"
      : "search for a name, then Enter";
  return [
    line(figure.summary),
    line(
      "Point at a name or a group to light it, and click to pin it. Shift adds to the selection.",
    ),
    line(`By keyboard: ${keys}.`),
    line("The page’s address holds the selection, so it can be sent as a link."),
  ];
}
