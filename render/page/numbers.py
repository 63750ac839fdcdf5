"""The numbers by which the page and its links know nodes and layers."""

import hashlib

import numpy as np

from tanglebow.analysis.pair_table import PairTable
from tanglebow.analysis.result import Result, measured_layers, once_per_result
from tanglebow.core import arrays
from tanglebow.render.page.encoding import to_json

Numbers = dict[str, int]

_PAIRS_AT_ONCE = 2**15


@once_per_result
def page_numbers(analysis: Result) -> tuple[Numbers, Numbers]:
    """Of the nodes, and of the measured layers."""
    layers = measured_layers(analysis.selection)
    return analysis.selection.positions, {layer: index for index, layer in enumerate(layers)}


@once_per_result
def node_numbers(analysis: Result) -> arrays.Numbers:
    """The page's number for each of the pair table's, or -1."""
    nodes, known = page_numbers(analysis)[0], analysis.selection.pairs.nodes
    numbers = np.full(len(known), -1, np.int32)
    numbers[known.numbers(nodes)] = np.arange(len(nodes))
    return numbers


@once_per_result
def layer_numbers(analysis: Result) -> arrays.Numbers:
    """The page's number for each of the pair table's layers, or -1 for a link."""
    layers = page_numbers(analysis)[1]
    return np.array([layers.get(x.id, -1) for x in analysis.selection.pairs.lists.layers], np.int32)


def layer_lists(
    pairs: PairTable, numbers: arrays.Numbers
) -> tuple[arrays.Numbers, list[tuple[int, ...]]]:
    """The number of each pair's list of layers, and the lists in the order of their first use.

    They hold the layers' `numbers`, without those of -1.
    """
    lists = pairs.lists
    first_use = np.full(len(lists), len(pairs))
    np.minimum.at(first_use, pairs.layer_list, np.arange(len(pairs)))
    used = np.argsort(first_use)[: np.count_nonzero(first_use < len(pairs))]
    entries = numbers[lists.entries[arrays.spans(lists.starts[used], lists.sizes[used])]]
    ends = np.cumsum(entries >= 0)[np.cumsum(lists.sizes[used]) - 1].tolist()
    kept = tuple(entries[entries >= 0].tolist())
    renumbered = np.zeros(len(lists), np.int32)
    renumbered[used], distinct = arrays.numbered(
        map(kept.__getitem__, map(slice, [0, *ends], ends))
    )
    return renumbered[pairs.layer_list], distinct


@once_per_result
def network_digest(analysis: Result) -> str:
    """A link holds this, so it must stay the same for the same network in every release.

    It is the hash of one JSON list: the ids, and then each pair's two nodes and list of layers.
    """
    (nodes, layers), pairs = page_numbers(analysis), analysis.selection.pairs
    numbers = node_numbers(analysis)
    layer_list, lists = layer_lists(pairs, layer_numbers(analysis))
    texts = np.array([b",%d" % number for number in range(max(len(nodes), len(lists)))], bytes)
    digest = hashlib.sha256(to_json([*nodes, *layers])[:-1].encode())
    for start in range(0, len(pairs), _PAIRS_AT_ONCE):
        rows = slice(start, start + _PAIRS_AT_ONCE)
        flat = np.column_stack([numbers[pairs.a[rows]], numbers[pairs.b[rows]], layer_list[rows]])
        digest.update(texts.take(flat).tobytes().translate(None, b"\0"))
    digest.update(b"]")
    return digest.hexdigest()[:6]
