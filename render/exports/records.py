"""A network as flat records, under the column names that our own readers know."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from tanglebow.analysis.result import Result
from tanglebow.core.arrays import lookup
from tanglebow.core.model import Multiplex, Tie
from tanglebow.render.exports.columns import Table, pair_columns, tie_columns

Record = dict[str, Any]


def node_records(network: Multiplex) -> list[Record]:
    """An attribute named `id` or `label` gets a prefix."""
    return [
        {"id": node.id, "label": node.label}
        | {f"own {k}" if k.lower() in ("id", "label") else k: v for k, v in node.attributes.items()}
        for node in network.nodes
    ]


def tie_records(network: Multiplex) -> list[Record]:
    return _records(tie_columns(network))


def pair_records(network: Multiplex) -> list[Record]:
    return _records(pair_columns(network))


def _records(table: Table) -> list[Record]:
    columns = [lookup(column.values, column.rows) for column in table.values()]
    columns = [list(map(list, x)) if x and isinstance(x[0], tuple) else x for x in columns]
    return [dict(zip(table, row, strict=True)) for row in zip(*columns, strict=True)]


def ties_by_edge(network: Multiplex) -> dict[tuple[str, str, int], list[Tie]]:
    """The ties of each pair record, by its source, target and sign."""
    signs = {layer.id: layer.sign for layer in network.layers}
    found: dict[tuple[str, str, int], list[Tie]] = defaultdict(list)
    for tie in network.ties:
        found[min(tie.a, tie.b), max(tie.a, tie.b), signs[tie.layer]].append(tie)
    return found


def has_direction_or_time(network: Multiplex) -> bool:
    return any(tie.directed or tie.when for tie in network.ties)


def tie_details(ties: Iterable[Tie], source: str, names: Mapping[str, str]) -> str:
    """As `TIE_DETAILS` describes them. A layer that `names` lacks has an empty name."""
    details = [
        [names.get(t.layer, ""), t.weight, t.directed * (1 if t.a == source else -1), t.when]
        for t in ties
    ]
    return json.dumps(details, separators=(",", ":"))


def set_records(analysis: Result) -> list[Record]:
    return [
        {
            "set": number,
            "members": list(box.members),
            "names": list(box.names),
            "size": len(box.members),
            "clique": box.clique,
            "mean weight": box.mean_weight,
            "intensity": box.entanglement and box.entanglement.intensity,
            "homogeneity": box.entanglement and box.entanglement.homogeneity,
        }
        for number, box in enumerate(analysis.sets, 1)
    ]


def overview_records(analysis: Result) -> list[Record]:
    return [
        {"set": number, "members": list(box.members), "name": box.label, "size": len(box.members)}
        for number, box in enumerate(analysis.overview.sets, 1)
    ]


def numeric_keys(records: list[Record]) -> dict[str, bool]:
    """Each key that has a value anywhere, and whether all its values are numbers."""
    found: dict[str, bool] = {}
    for record in records:
        for key, value in record.items():
            if value is not None:
                found[key] = found.get(key, True) and isinstance(value, int | float)
    return found
