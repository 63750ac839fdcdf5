"""The nodes, layers and pairs, for the page's script. `scripts/state/data.js` decodes them."""

import re
from typing import Any

from tanglebow.analysis.result import Result
from tanglebow.core.model import Node
from tanglebow.core.words import printable
from tanglebow.render.page.numbers import page_numbers
from tanglebow.render.page.pair_data import encoded_pairs


def photograph_url(node: Node) -> str:
    url = str(node.attributes.get("image", ""))
    return url if re.fullmatch(r"https?://[\w.:-]+/\S*", url) else ""


def network_data(analysis: Result) -> dict[str, Any]:
    nodes, layers = page_numbers(analysis)
    return {
        "noun": printable(analysis.network.node_noun),
        "weightNoun": printable(analysis.network.weight_noun),
        "nodes": [_node(node) for node in analysis.nodes],
        "layers": [printable(analysis.layer_labels[layer]) for layer in layers],
        "ranks": [analysis.selection.ranks.get(layer) for layer in layers],
        "encodedPairs": encoded_pairs(analysis, analysis.selection.pairs),
        "oppositions": [nodes[end] for pair in analysis.oppositions for end in (pair.a, pair.b)],
    }


def _node(node: Node) -> list[str]:
    about = (node.attributes.get(key, "") for key in ("description", "link"))
    return [printable(str(text)) for text in (node.label, *about, photograph_url(node))]
