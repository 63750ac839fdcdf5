"""Pairs in few bytes. `scripts/state/pairs.js` decodes them."""

from itertools import pairwise
from typing import Any

import numpy as np

from tanglebow.analysis.pair_table import PairTable
from tanglebow.analysis.result import Result
from tanglebow.core.arrays import Mask, Positions, distinct, spans, tally
from tanglebow.render.page.encoding import differences, encoded_ends, short_numbers
from tanglebow.render.page.numbers import layer_lists, layer_numbers, node_numbers


def encoded_pairs(analysis: Result, pairs: PairTable) -> dict[str, Any]:
    """A layer that ties all its nodes to each other, as a club does, is written as their list. A
    pair is listed only if it has other layers, a direction, or a weight other than its number of
    such layers.
    """
    lists, nodes, layers = pairs.lists, node_numbers(analysis), layer_numbers(analysis)
    is_clique, cliques = _cliques(analysis, pairs)
    implied = np.bincount(lists.list_of_entry[is_clique[lists.entries]], minlength=len(lists))
    others = np.where(is_clique, -1, layers)
    is_listed = implied == 0
    is_listed[lists.list_of_entry[others[lists.entries] >= 0]] = True
    is_listed = is_listed[pairs.layer_list] | (pairs.weight != implied[pairs.layer_list])
    if pairs.ways:
        is_listed |= (pairs.ways[0] > 0) | (pairs.ways[1] > 0)
    listed = pairs[is_listed]
    order, ends = encoded_ends(nodes[listed.a], nodes[listed.b])
    listed = listed[order]
    layer_list, distinct_lists = layer_lists(listed, others)
    ways = [np.zeros(0)] * 2
    if listed.ways:
        forward, (out, back, _) = nodes[listed.a] < nodes[listed.b], listed.ways
        ways = [np.where(forward, out, back), np.where(forward, back, out)]
    return {
        "cliques": cliques,
        **ends,
        "weights": short_numbers(listed.weight - sum(ways) if _adds_up(listed) else listed.weight),
        "aToB": short_numbers(ways[0]),
        "bToA": short_numbers(ways[1]),
        "addsWays": _adds_up(listed),
        "layerList": layer_list.tolist(),
        "layerLists": distinct_lists,
    }


def _adds_up(pairs: PairTable) -> bool:
    """Whether each weight is exactly its directed weights and the rest, which is mostly 0."""
    if not pairs.ways:
        return False
    directed = pairs.ways[0] + pairs.ways[1]
    return np.array_equal(pairs.weight - directed + directed, pairs.weight)


def _cliques(analysis: Result, pairs: PairTable) -> tuple[Mask, list[tuple[int, list[int]]]]:
    """Which layers tie all their nodes to each other, and the number and the nodes of each."""
    lists, nodes, layers = pairs.lists, node_numbers(analysis), layer_numbers(analysis)
    size, keys = max(len(nodes), 1), pairs.layer_list.astype(np.int64) * len(nodes)
    in_lists = distinct(np.concatenate([keys + nodes[pairs.a], keys + nodes[pairs.b]]))
    layer_list, node = np.divmod(in_lists, size)
    layer = lists.entries[spans(lists.starts[layer_list], lists.sizes[layer_list])]
    in_layers = distinct(layer.astype(np.int64) * size + np.repeat(node, lists.sizes[layer_list]))
    layer, node = np.divmod(in_layers, size)
    members = np.bincount(layer, minlength=len(layers))
    is_clique = (members > 0) & (2 * pairs_per_layer(pairs) == members * (members - 1))
    is_clique &= layers >= 0
    listed = node[is_clique[layer]].tolist()
    bounds = pairwise([0, *np.cumsum(members[is_clique]).tolist()])
    found = [differences(listed[start:end]) for start, end in bounds]
    return is_clique, list(zip(differences(layers[is_clique].tolist()), found, strict=True))


def pairs_per_layer(pairs: PairTable) -> Positions:
    """As `per_layer`, by the layers' positions, and quick for a few pairs among many layers."""
    lists, (used, times) = pairs.lists, tally(pairs.layer_list, len(pairs.lists))
    entries = lists.entries[spans(lists.starts[used], lists.sizes[used])]
    return np.bincount(entries, np.repeat(times, lists.sizes[used]), len(lists.layers)).astype(int)
