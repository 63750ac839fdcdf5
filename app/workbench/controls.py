"""What a network has to offer to each control. The page leaves out a control that has nothing."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from tanglebow.analysis.categories import suitable_attributes
from tanglebow.analysis.folding import find_folds
from tanglebow.analysis.selection import select
from tanglebow.analysis.time.placement import place_ties
from tanglebow.core.arrays import distinct
from tanglebow.core.model import Layer, Multiplex, Node
from tanglebow.core.words import printable

_MAX_NAMES = 5_000
_MAX_STEPS = 60


def controls_for(network: Multiplex) -> dict[str, Any]:
    selection = select(network)
    pair_counts = Counter(selection.pairs.per_layer())
    pair_counts.update(layer for pair in selection.oppositions for layer in pair.layers)
    layers = [x for x in network.layers if x.kind != "link" and pair_counts[x.id]]
    if any(layer.rank is None for layer in layers):
        layers.sort(key=lambda layer: -pair_counts[layer.id])
    nodes, layer_names = _names(network.nodes), _names(network.layers)
    placement = place_ties(network, selection, "auto", None)
    periods = placement.periods.intervals if placement else ()
    return {
        "noun": printable(network.node_noun),
        "weightNoun": printable(network.weight_noun),
        "weights": _steps(distinct(selection.pairs.weight).tolist()),
        "nodes": [nodes[id_] for id_ in selection.ranked[:_MAX_NAMES]],
        "nodeCount": len(nodes),
        "layers": [layer_names[x.id] | {"pairs": pair_counts[x.id]} for x in layers[:_MAX_NAMES]],
        "layerCount": len(layers),
        "periods": [{"label": x.label, "since": x.since, "until": x.until} for x in periods],
        "attributes": suitable_attributes(network.nodes),
        "hasMutual": bool(selection.pairs.ways and len(distinct(selection.pairs.ways[2])) > 1),
        "hasFolds": bool(find_folds(selection)),
        "hasGroups": bool(network.groups),
        "hasParts": selection.pairs.all_ranked(),
    }


def _names(items: Sequence[Node | Layer]) -> dict[str, dict[str, Any]]:
    """The `value` for an option is the label, which reads best, where it can mean nothing else."""
    uses = Counter(text for item in items for text in {item.id, item.label})
    return {
        item.id: {"value": item.label, "label": item.label}
        if uses[item.label] == 1 and item.label.isprintable() and item.label
        else {"value": item.id, "label": printable(f"{item.label} ({item.id})")}
        if item.id != item.label
        else {"value": item.id, "label": printable(item.label)}
        for item in items
    }


def _steps(values: list[float]) -> list[float]:
    """At most `_MAX_STEPS` of them. The small ones are closer, since most pairs are light."""
    if len(values) <= _MAX_STEPS:
        return values
    shares = ((step / (_MAX_STEPS - 1)) ** 2 for step in range(_MAX_STEPS))
    return sorted({values[round(share * (len(values) - 1))] for share in shares})
