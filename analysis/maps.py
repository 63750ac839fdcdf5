"""The node view and the layer view, and their layouts.

B. Renoust (2013). Analysis and Visualisation of Edge Entanglement in Multiplex Networks. PhD
thesis, Université Bordeaux 1, section 5.1. HAL tel-00942358
"""

import heapq
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis import layouts
from tanglebow.analysis.bits import words_to_matrix
from tanglebow.analysis.layouts import Edges, Points
from tanglebow.analysis.pair_table import PairTable
from tanglebow.analysis.paths import betweenness
from tanglebow.analysis.result import Result, measured_layers
from tanglebow.core import limits
from tanglebow.core.arrays import distinct


@dataclass(frozen=True)
class Map:
    """A graph with its layouts. `edges` and the layouts' rows use the indices of `ids`."""

    ids: list[str]
    edges: Edges
    layouts: Mapping[str, Points]


@dataclass(frozen=True)
class Maps:
    nodes: Map
    layers: Map
    betweenness: list[float]
    """Of each node of the node view."""
    estimated: bool
    """Whether betweenness is estimated from a sample of source nodes."""


def make_maps(analysis: Result, seed: int) -> Maps | None:
    """None where no layers overlap. A large network shows its best-connected nodes, and the
    layers that lie on most pairs.
    """
    if analysis.entanglement is None:
        return None
    pairs, degree = analysis.selection.pairs, analysis.selection.degree
    nodes = heapq.nsmallest(limits.MAP_NODES, degree, key=lambda node: (-degree[node], node))
    pair_counts = pairs.per_layer()
    used = (layer for layer in measured_layers(analysis.selection) if pair_counts[layer])
    layers = sorted(used, key=lambda layer: -pair_counts[layer])[: limits.MAP_LAYERS]
    carried = _carried(pairs, layers)
    overlaps = np.argwhere(np.triu(_overlaps(carried[distinct(pairs.layer_list)], len(layers)), 1))
    layer_layouts = _layouts(len(layers), overlaps, seed)
    # With a margin, to leave space for the nodes around them.
    anchors = 0.14 + 0.72 * layer_layouts["force"]
    springs = []
    by_id = np.array(sorted(range(len(layers)), key=layers.__getitem__), np.intp)
    specific = np.array([2 * pair_counts[x] < analysis.entanglement.pairs for x in layers], bool)
    for at, node in enumerate(nodes):
        own = np.bitwise_or.reduce(carried[analysis.selection.pairs_of(node).layer_list])
        found = by_id[words_to_matrix(own, len(layers))[by_id] > 0]
        springs += [(at, x) for x in found[specific[found]].tolist() or found.tolist()]
    edges = pairs.edges(nodes)[0]
    harmonised = layouts.anchored(len(nodes), anchors, _array(springs), seed)

    centrality, estimated = betweenness(len(nodes), edges, seed)
    return Maps(
        Map(nodes, edges, {"harmonised": harmonised, **_layouts(len(nodes), edges, seed)}),
        Map(layers, overlaps, {"harmonised": anchors, **layer_layouts}),
        centrality.tolist(),
        estimated,
    )


def _layouts(size: int, edges: Edges, seed: int) -> dict[str, Points]:
    mds = layouts.pivot_mds(size, edges, seed)
    force = layouts.fruchterman_reingold(mds, edges, seed)
    return {"force": force, "mds": mds, "radial": layouts.radial(force, edges, seed)}


def _carried(pairs: PairTable, layers: Sequence[str]) -> NDArray[np.uint64]:
    """For each list of layers, a row of bits: which of `layers` it has."""
    lists, position = pairs.lists, {layer: at for at, layer in enumerate(layers)}
    numbers = np.array([position.get(layer.id, -1) for layer in lists.layers])[lists.entries]
    rows, numbers = lists.list_of_entry[numbers >= 0], numbers[numbers >= 0]
    carried = np.zeros((len(lists), -(-len(layers) // 64)), np.uint64)
    np.bitwise_or.at(
        carried, (rows, numbers // 64), np.uint64(1) << (numbers % 64).astype(np.uint64)
    )
    return carried


def _overlaps(carried: NDArray[np.uint64], size: int) -> NDArray[np.uint8]:
    """For each two layers, whether some row has both."""
    has = (carried[:, at // 64] >> np.uint64(at % 64) & np.uint64(1) for at in range(size))
    return words_to_matrix(np.array([np.bitwise_or.reduce(carried[x > 0]) for x in has]), size)


def _array(rows: Sequence[tuple[int, int]]) -> Edges:
    return np.array(rows, dtype=np.intp).reshape(-1, 2)
