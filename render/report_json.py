"""`report.json`: every result, for other programs. Keys may be added, and never removed."""

from dataclasses import asdict
from typing import Any

from tanglebow.analysis.boxes import Box
from tanglebow.analysis.categories import Categories
from tanglebow.analysis.entanglement import Component, Entanglement, leading_layers
from tanglebow.analysis.overview import Overview
from tanglebow.analysis.pair import Pair
from tanglebow.analysis.result import Result
from tanglebow.core.model import Node
from tanglebow.core.version import GENERATOR
from tanglebow.render.captions import captions
from tanglebow.render.chance import chance_json
from tanglebow.render.communities.report_json import communities_json, memberships_json
from tanglebow.render.findings import sentences
from tanglebow.render.json_records import json_object, pair_lines, plain, record_lines
from tanglebow.render.time_json import timeline_json, window_json

FORMAT = 1
BINDING_LAYERS = 5


def report_json(analysis: Result) -> bytes:
    shown, both = set(analysis.order.columns), set(analysis.selection.both_signs)
    directed = analysis.direction is not None or any(
        p.a_to_b or p.b_to_a for p in analysis.oppositions
    )
    homes = memberships_json(analysis)
    report = {
        "format": FORMAT,
        "generator": GENERATOR,
        "title": analysis.network.title,
        "source": asdict(analysis.network.provenance),
        "notes": analysis.notes,
        "findings": [sentence.text for sentence in sentences(analysis)],
        "captions": captions(analysis),
        "nodes": record_lines(
            _node(analysis, n, n.id in shown, homes.get(n.id)) for n in analysis.nodes
        ),
        "layers": record_lines(analysis.selection.layers),
        "pairs": pair_lines(analysis.selection.pairs, directed),
        "negative_layers": [asdict(layer) for layer in analysis.selection.negative_layers],
        "oppositions": [
            {**_opposition(pair, directed), "both_signs": (pair.a, pair.b) in both}
            for pair in analysis.oppositions
        ],
        "sets": [_set(box) for box in analysis.sets],
        "order": {key: plain(value) for key, value in asdict(analysis.order).items()},
        "communities": communities_json(analysis),
        "overview": _overview(analysis.overview),
        "direction": analysis.direction and asdict(analysis.direction),
        "color_by": analysis.color_by and _categories(analysis.color_by, False),
        "group_by": analysis.group_by and _categories(analysis.group_by, True),
        "folds": list(map(asdict, analysis.folds)),
        "window": window_json(analysis),
        "timeline": timeline_json(analysis),
        "entanglement": analysis.entanglement
        and {
            **_entanglement(analysis.entanglement),
            **chance_json(analysis.entanglement),
            "weighted": (weighted := analysis.entanglement_of(weighted=True))
            and _entanglement(weighted),
        },
    }
    return json_object(report)


def _node(analysis: Result, node: Node, shown: bool, community: object) -> dict[str, Any]:
    record: dict[str, Any] = {
        "id": node.id,
        "label": node.label,
        "attributes": dict(node.attributes),
        "community": community,
    }
    if shown:
        adjacent, induced = analysis.node_entanglement[node.id]
        record["entanglement"] = {
            "adjacent": _optional_measures(adjacent),
            "induced": _optional_measures(induced),
        }
    return record


def _overview(overview: Overview) -> dict[str, Any]:
    return {
        "columns": overview.columns,
        "sets": [
            {"members": each.members, "label": each.label, "together": each.together}
            for each in overview.sets
        ],
        "recall": overview.recall,
        "precision": overview.precision,
        "holes": overview.order.holes,
        "optimal": overview.order.optimal,
    }


def _opposition(pair: Pair, directed: bool) -> dict[str, Any]:
    record = {"a": pair.a, "b": pair.b, "weight": plain(pair.weight), "layers": pair.layers}
    if directed:
        ways = {"a_to_b": plain(pair.a_to_b), "b_to_a": plain(pair.b_to_a)}
        record |= {**ways, "returned": pair.returned}
    return record


def _categories(found: Categories, combined: bool) -> dict[str, Any]:
    """If `combined`, a node with several values is in one category for them all."""
    members: dict[str, list[str]] = {value: [] for value in found.values}
    for node, values in found.of.items():
        for value in [found.label(node)] if combined and values else values:
            members.setdefault(value, []).append(node)
    return {
        "attribute": found.attribute,
        "categories": [{"label": label, "members": ids} for label, ids in members.items() if ids],
        "missing": [node for node, values in found.of.items() if not values],
    }


def _set(box: Box) -> dict[str, Any]:
    return {
        "members": box.members,
        "clique": box.clique,
        "together": box.together,
        "mean_weight": plain(box.mean_weight),
        "entanglement": box.entanglement
        and {
            **_measures(box.entanglement),
            "layers": leading_layers(box.entanglement, BINDING_LAYERS),
        },
    }


def _entanglement(found: Entanglement) -> dict[str, Any]:
    components = [{**_measures(part), "index": part.index} for part in found.components]
    return {**components[0], "pairs": found.pairs, "components": components}


def _optional_measures(found: Entanglement | None) -> dict[str, float] | None:
    return _measures(found) if found else None


def _measures(found: Component) -> dict[str, float]:
    return {"intensity": found.intensity, "homogeneity": found.homogeneity}
