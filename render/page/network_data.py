"""The nodes, layers and pairs, for the page's script. `scripts/state/data.js` decodes them."""

import hashlib
import re
from collections import Counter, defaultdict
from functools import cache
from typing import Any

from tanglebow.analysis.result import Result, measured_layers, once_per_result
from tanglebow.core.model import Node
from tanglebow.core.words import printable
from tanglebow.render.page.encoding import differences, to_json

Numbers = dict[str, int]


@once_per_result
def page_numbers(analysis: Result) -> tuple[Numbers, Numbers]:
    """The numbers by which the page knows nodes and measured layers."""
    nodes = {node.id: index for index, node in enumerate(analysis.nodes)}
    return nodes, {layer: index for index, layer in enumerate(measured_layers(analysis.selection))}


def photograph_url(node: Node) -> str:
    url = str(node.attributes.get("image", ""))
    return url if re.fullmatch(r"https?://[\w.:-]+/\S*", url) else ""


def network_digest(analysis: Result) -> str:
    """A link holds this, so it must stay the same for the same network in every release."""
    nodes, layers = page_numbers(analysis)
    layer_lists: dict[tuple[int, ...], int] = {}

    @cache
    def list_number(carried: tuple[str, ...]) -> int:
        numbers = tuple(layers[layer] for layer in carried if layer in layers)
        return layer_lists.setdefault(numbers, len(layer_lists))

    flat = []
    for pair in analysis.pairs:
        flat += [nodes[pair.a], nodes[pair.b], list_number(pair.layers)]
    return hashlib.sha256(to_json([*nodes, *layers, *flat]).encode()).hexdigest()[:6]


def network_data(analysis: Result) -> dict[str, Any]:
    nodes, layers = page_numbers(analysis)
    return {
        "noun": printable(analysis.network.node_noun),
        "weightNoun": printable(analysis.network.weight_noun),
        "nodes": [_node(node) for node in analysis.nodes],
        "layers": [printable(analysis.layer_labels[layer]) for layer in layers],
        "ranks": [analysis.selection.ranks.get(layer) for layer in layers],
        "encodedPairs": _encoded_pairs(analysis, nodes, layers),
        "oppositions": [nodes[end] for pair in analysis.oppositions for end in (pair.a, pair.b)],
    }


def _node(node: Node) -> list[str]:
    about = (node.attributes.get(key, "") for key in ("description", "link"))
    return [printable(str(text)) for text in (node.label, *about, photograph_url(node))]


def _encoded_pairs(analysis: Result, nodes: Numbers, layers: Numbers) -> dict[str, Any]:
    """A layer that ties all its nodes to each other, as a club does, is written as their list. A
    pair is listed only if it has other layers, or a weight other than its number of such layers.
    """
    ends: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for pair in analysis.pairs:
        ends[pair.layers] += nodes[pair.a], nodes[pair.b]
    pair_counts: Counter[str] = Counter()
    members: dict[str, set[int]] = defaultdict(set)
    for carried, numbers in ends.items():
        for layer in carried:
            pair_counts[layer] += len(numbers) // 2
            members[layer].update(numbers)
    cliques = {
        layer: differences(sorted(members[layer]))
        for layer in layers
        if 2 * pair_counts[layer] == len(members[layer]) * (len(members[layer]) - 1) > 0
    }
    listed: list[tuple[int, int, float, tuple[int, ...]]] = []
    others_and_implied = {
        carried: (
            tuple(layers[x] for x in carried if x in layers and x not in cliques),
            sum(layer in cliques for layer in carried),
        )
        for carried in ends
    }
    for pair in analysis.pairs:
        others, implied = others_and_implied[pair.layers]
        if others or not implied or pair.weight != implied:
            weight = int(pair.weight) if pair.weight.is_integer() else pair.weight
            a, b = nodes[pair.a], nodes[pair.b]
            listed.append((a, b, weight, others) if a < b else (b, a, weight, others))
    listed.sort()
    layer_lists: dict[tuple[int, ...], int] = {}
    return {
        "cliques": [cliques.get(layer, []) for layer in layers],
        "a": differences(a for a, _, _, _ in listed),
        "b": differences(b for _, b, _, _ in listed),
        "weights": [weight for _, _, weight, _ in listed],
        "layerList": [layer_lists.setdefault(row[3], len(layer_lists)) for row in listed],
        "layerLists": list(layer_lists),
    }
