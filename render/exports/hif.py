"""The Hypergraph Interchange Format."""

import json
from collections.abc import Callable
from typing import Any

from tanglebow.analysis.result import Result
from tanglebow.core.exchange import membership_digest
from tanglebow.core.model import Multiplex
from tanglebow.core.version import GENERATOR
from tanglebow.render.exports.records import set_records, tie_records


def hif(network: Multiplex, analysis: Callable[[], Result]) -> str:
    """The edges are a two-mode network's own groups, or else the figure's sets. HIF has no place
    for ties, so they go into the metadata.
    """
    edges: dict[str, tuple[Any, dict[str, Any]]]
    if network.is_two_mode():
        edges = {g.id: (g.members, {**g.attributes, "label": g.label}) for g in network.groups}
    else:
        edges = {
            f"set {record.pop('set')}": (
                record.pop("members"),
                {k: v for k, v in record.items() if v},
            )
            for record in set_records(analysis())
        }
    incidences = [(edge, node) for edge, (members, _) in edges.items() for node in members]
    origin = network.provenance
    document = {
        "network-type": "undirected",
        "metadata": {
            "generator": GENERATOR,
            "name": network.title,
            "source": origin.source,
            "credit": origin.credit,
            "licence": origin.licence,
            "tanglebow": {
                "incidences": membership_digest(incidences),
                "ties": tie_records(network),
            },
        },
        "nodes": [
            {"node": n.id, "attrs": {**n.attributes, "label": n.label}} for n in network.nodes
        ],
        "edges": [{"edge": edge, "attrs": attributes} for edge, (_, attributes) in edges.items()],
        "incidences": [{"edge": edge, "node": node} for edge, node in incidences],
    }
    return json.dumps(document, allow_nan=False) + "\n"
