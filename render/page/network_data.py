"""The nodes, layers and pairs, for the page's script. `scripts/state/data.js` decodes them."""

import re
from typing import Any

from tanglebow.core.model import Node
from tanglebow.core.words import printable
from tanglebow.render.page.part import Part


def photograph_url(node: Node) -> str:
    url = str(node.attributes.get("image", ""))
    return url if re.fullmatch(r"https?://[\w.:-]+/\S*", url) else ""


def network_data(part: Part) -> dict[str, Any]:
    analysis, paired, length = part.analysis, part.paired, part.description_length
    opposed = ((x.a, x.b) for x in analysis.oppositions if x.a in paired and x.b in paired)
    return {
        "noun": printable(analysis.network.node_noun),
        "weightNoun": printable(analysis.network.weight_noun),
        "nodes": [node_data(analysis.nodes[at], length) for at in part.nodes.values()],
        "layers": [printable(_cut(analysis.layer_labels[x], length)) for x in part.layers],
        "ranks": [analysis.selection.ranks.get(layer) for layer in part.layers],
        "encodedPairs": part.encoded_pairs,
        "oppositions": [paired[end] for ends in opposed for end in ends],
    }


def description(node: Node, length: int | None) -> str:
    return _cut(str(node.attributes.get("description", "")), length)


def _cut(text: str, length: int | None) -> str:
    return f"{text[:length].rstrip()}…" if length and len(text) > length else text


def node_data(node: Node, description_length: int | None = None) -> list[str]:
    if not node.attributes:
        return [printable(node.label), "", "", ""]
    about = description(node, description_length), str(node.attributes.get("link", ""))
    return [printable(text) for text in (node.label, *about, photograph_url(node))]
