"""The periods of each tie, for the page's script. `scripts/state/periods.js` decodes them."""

from collections import defaultdict
from typing import Any

from tanglebow.analysis.result import Result
from tanglebow.core.words import printable
from tanglebow.render.page.encoding import differences
from tanglebow.render.page.numbers import page_numbers

_Value = tuple[int, int, float]
"""The first period, the number of periods, and the weight."""


def timeline_data(analysis: Result) -> dict[str, Any] | None:
    """A layer that is the same on all its pairs, as a meeting is, is written once."""
    if not (placement := analysis.placement):
        return None
    nodes, layers = page_numbers(analysis)
    by_layer: dict[str, list[tuple[int, int, _Value]]] = defaultdict(list)
    for ((a, b), layer, periods), weight in placement.weights.items():
        value = (periods.start, len(periods), int(weight) if weight.is_integer() else weight)
        by_layer[layer].append((min(nodes[a], nodes[b]), max(nodes[a], nodes[b]), value))
    pair_counts = analysis.selection.pairs.per_layer()
    uniform = {
        layer: rows[0][2]
        for layer, rows in by_layer.items()
        if layer in layers and len(rows) == pair_counts[layer] and len({v for *_, v in rows}) == 1
    }
    listed = sorted(
        (a, b, layers.get(layer, -1), value)
        for layer, rows in by_layer.items()
        if layer not in uniform
        for a, b, value in rows
    )
    sent = sorted(
        (nodes[a], nodes[b], periods.start, len(periods), weight)
        for (a, b, periods), weight in placement.sent.items()
    )
    groups = analysis.selection.groups_of(analysis.network) if analysis.set_kind == "groups" else []
    return {
        "periods": [
            {key: printable(getattr(interval, key)) for key in ("label", "since", "until")}
            for interval in placement.periods.intervals
        ],
        "uniform": [uniform.get(layer) for layer in layers],
        "a": differences(a for a, *_ in listed),
        "b": differences(b for _, b, *_ in listed),
        "layers": [layer for *_, layer, _ in listed],
        "values": [[value[at] for *_, value in listed] for at in range(3)],
        "sent": [[row[at] for row in sent] for at in range(5)],
        "groups": [
            (sorted(nodes[n] for n in group.members if n in nodes), periods.start, len(periods))
            for group in groups
            for periods in [placement.periods_of(group)]
            if group.members[1:]
        ],
        "oppositions": [
            (nodes[a], nodes[b], periods.start, len(periods))
            for (a, b), _, periods in placement.oppositions
        ],
    }
