"""The periods of each tie, for the page's script. `scripts/state/periods.js` decodes them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.time.placement import PlacedTies
from tanglebow.core.arrays import Numbers, run_starts, run_sums
from tanglebow.core.words import printable
from tanglebow.render.page.encoding import short_numbers
from tanglebow.render.page.part import Part


def timeline_data(part: Part) -> dict[str, Any] | None:
    """A layer that is the same on all its pairs, as a meeting is, is written once."""
    analysis, nodes = part.analysis, part.paired
    if not (placement := analysis.placement):
        return None
    layers = {layer: at for at, layer in enumerate(part.layers)}
    table = placement.ties.table
    of_node = np.array([nodes.get(node, -1) for node in table.node_ids], np.int32)
    of_layer = np.array([layers.get(layer, -1) for layer in table.layer_ids], np.int32)
    ties, opposed = (
        each.take((of_node[each.table.a] >= 0) & (of_node[each.table.b] >= 0))
        for each in (placement.ties, placement.oppositions)
    )
    table = ties.table
    a, b = of_node[table.a], of_node[table.b]
    a, b, layer, *values = _summed(ties, np.minimum(a, b), np.maximum(a, b), of_layer[table.layer])
    pair_counts = part.pairs.per_layer()
    uniform = _uniform(layer, values, [pair_counts[each] for each in layers])
    listed = np.array([*(each is None for each in uniform), True])[layer]
    sent = ties.take(table.directed & (table.weight > 0))
    sent_rows = _summed(sent, of_node[sent.table.a], of_node[sent.table.b])
    opposed_rows = _summed(opposed, of_node[opposed.table.a], of_node[opposed.table.b])
    groups = analysis.selection.groups_of(analysis.network) if analysis.set_kind == "groups" else []
    return {
        "periods": [
            {key: printable(getattr(interval, key)) for key in ("label", "since", "until")}
            for interval in placement.periods.intervals
        ],
        "uniform": uniform,
        "a": np.diff(a[listed], prepend=0).tolist(),
        "b": np.diff(b[listed], prepend=0).tolist(),
        "layers": np.array([*part.layers.values(), -1])[layer[listed]].tolist(),
        "values": [short_numbers(column[listed]) for column in values],
        "sent": list(map(short_numbers, sent_rows)),
        "groups": [
            (sorted(nodes[n] for n in group.members if n in nodes), periods.start, len(periods))
            for group in groups
            for periods in [placement.periods_of(group)]
            if group.members[1:] and not nodes.keys().isdisjoint(group.members)
        ],
        "oppositions": np.column_stack(opposed_rows[:4]).tolist(),
    }


def _summed(ties: PlacedTies, a: Numbers, b: Numbers, *layer: Numbers) -> list[NDArray[Any]]:
    """The distinct rows of these columns with the first period and the number of periods, sorted,
    and then the summed weight of each.
    """
    columns = [a, b, *layer, ties.first, ties.length]
    keys = np.zeros(len(a), np.int64)
    for column in columns:
        size = int(column.max(initial=0)) + 2
        if int(keys.max(initial=0)) * size >= 2**62:
            keys = np.unique(keys, return_inverse=True)[1]
        keys = keys * size + column + 1
    order = np.argsort(keys)
    starts = run_starts(keys[order])
    weights = run_sums(ties.table.weight[order], starts)
    return [*(column[order[starts]] for column in columns), weights]


def _uniform(
    layer: Numbers, values: list[NDArray[Any]], pair_counts: list[int]
) -> list[tuple[float, ...] | None]:
    """For each layer, its `values` if they are the same on all its pairs."""
    if not len(layer):
        return [None] * len(pair_counts)
    example = np.full(len(pair_counts) + 1, -1)  # The last place takes the links.
    example[layer] = np.arange(len(layer))
    differs = np.any([column != column[example[layer]] for column in values], axis=0)
    rows = np.bincount(layer + 1, minlength=len(example))[1:]
    is_uniform = (rows > 0) & (rows == pair_counts)
    is_uniform[layer[differs & (layer >= 0)]] = False
    found = zip(*(short_numbers(column[example[:-1]]) for column in values), strict=True)
    return [each if holds else None for each, holds in zip(found, is_uniform.tolist(), strict=True)]
