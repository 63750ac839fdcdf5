"""Ties and pairs as columns, in which each distinct value is made and written only once."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.pair_table import NodeNumbers
from tanglebow.core.arrays import Floats, Positions, numbered, run_starts, run_sums
from tanglebow.core.model import Multiplex, tie_table


@dataclass(frozen=True)
class Column:
    """Each row has the position of its value in `values`. A list is held as a tuple."""

    values: Sequence[Any]
    rows: NDArray[np.integer]


Table = dict[str, Column]


def tie_columns(network: Multiplex) -> Table:
    ties, layers = tie_table(network), network.layers
    return {
        "source": Column(ties.node_ids, ties.a),
        "target": Column(ties.node_ids, ties.b),
        "type": Column(("Undirected", "Directed"), ties.directed.astype(np.int8)),
        "weight": _numbers(ties.weight),
        "layer": Column(ties.layer_ids, ties.layer),
        "layer label": Column([layer.label for layer in layers], ties.layer),
        "layer kind": Column([layer.kind for layer in layers], ties.layer),
        "layer rank": Column([layer.rank for layer in layers], ties.layer),
        "sign": Column([layer.sign for layer in layers], ties.layer),
        "time": Column(ties.times, ties.time),
    }


def pair_columns(network: Multiplex) -> Table:
    """A row for each pair and sign. The weight that no listed layer has is that of a link."""
    ties, layers = tie_table(network), network.layers
    nodes = NodeNumbers(ties.node_ids)
    a, b = nodes.numbers(ties.node_ids)[np.stack([ties.a, ties.b])]
    low, high = np.minimum(a, b), np.maximum(a, b)
    is_positive = np.array([layer.sign > 0 for layer in layers], np.int8)[ties.layer]
    edges = (low.astype(np.int64) * len(nodes) + high) * 2 + is_positive
    keys = edges * len(layers) + ties.layer
    order = np.argsort(keys)
    weights, starts, layer_starts = (
        ties.weight[order],
        *map(run_starts, (edges[order], keys[order])),
    )
    layer = ties.layer[order[layer_starts]]
    listed = np.array([each.kind != "link" for each in layers], bool)[layer]
    sizes = np.diff(np.searchsorted(layer_starts[listed], starts), append=listed.sum())
    first = order[starts]
    return {
        "source": Column(nodes.ids, low[first]),
        "target": Column(nodes.ids, high[first]),
        "weight": _numbers(run_sums(weights, starts)),
        "layers": _lists(Column(list(layer_names(network).values()), layer[listed]), sizes),
        "layer weights": _lists(_numbers(run_sums(weights, layer_starts)[listed]), sizes),
        "sign": Column((-1, 1), is_positive[first]),
    }


def layer_names(network: Multiplex) -> dict[str, str]:
    """Labels, with the id beside any that would not tell its layer apart."""
    label_counts = Counter(layer.label for layer in network.layers)
    return {
        x.id: x.label if x.label and label_counts[x.label] == 1 else f"{x.label} ({x.id})".strip()
        for x in network.layers
    }


def _numbers(values: Floats) -> Column:
    distinct, rows = np.unique(values, return_inverse=True)
    return Column(distinct.tolist(), rows)


def _lists(items: Column, sizes: Positions) -> Column:
    """The items, cut into lists of these sizes."""
    ends, rows = np.cumsum(sizes), np.zeros(len(sizes), np.intp)
    rows[sizes == 1] = items.rows[ends[sizes == 1] - 1] + 1
    short = [(), *((at,) for at in range(len(items.values)))]
    every, is_long = tuple(items.rows.tolist()), sizes > 1
    slices = map(slice, (ends - sizes)[is_long].tolist(), ends[is_long].tolist())
    rows[is_long], lists = numbered(map(every.__getitem__, slices), short)
    return Column([tuple(map(items.values.__getitem__, each)) for each in lists], rows)
