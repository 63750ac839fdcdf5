"""The Hypergraph Interchange Format: each of its edges is a group."""

from dataclasses import replace
from typing import Any

from tanglebow.core.errors import InputError
from tanglebow.core.exchange import membership_digest, text_of
from tanglebow.core.words import count
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.graphs.records import record
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.tables.edges import add_ties, tie_roles
from tanglebow.ingest.tables.members import add_members
from tanglebow.ingest.tables.nodes import add_nodes, join_nodes, node_roles
from tanglebow.ingest.tables.reading import node_table
from tanglebow.ingest.tables.table import from_records

_Records = list[dict[str, Any]]


def add_hif(
    draft: Draft,
    incidences: _Records,
    nodes: _Records,
    edges: _Records,
    about: dict[str, Any],
    *,
    hints: Hints,
) -> None:
    if not all("node" in each and "edge" in each for each in incidences):
        raise InputError(f"In {draft.name}, each incidence needs a “node” and an “edge”.")
    _describe(draft, nodes, "node")
    # Nodes and edges are numbered apart, so the edges are described where no node is known.
    apart = Draft(draft.name)
    _describe(apart, edges, "edge")
    for id_, edge in apart.nodes.items():
        draft.groups[id_] = replace(
            draft.groups[draft.group(id_)], label=edge.label, attributes=edge.attributes
        )
    said = ""
    if incidences:
        rows = [{"node": each["node"], "edge": each["edge"], **each} for each in incidences]
        said = add_members(
            draft, from_records(draft.name, "incidence", rows), {"node": 0, "group": 1}
        )
    draft.title = text_of(about.get("name"))
    draft.remarks.append(
        f"Read as HIF: {count(len(draft.groups), 'group')}, with {said or 'no members.'}"
    )
    ours = None if hints.min_shared else about.get("tanglebow")
    if isinstance(ours, dict) and isinstance(ties := ours.get("ties"), list) and ties:
        stated = [(each["edge"], each["node"]) for each in incidences]
        if ours.get("incidences") == membership_digest(stated) and all(
            isinstance(t, dict) for t in ties
        ):
            table = from_records(draft.name, "tie", ties)
            add_ties(draft, table, tie_roles(table, Hints()))
            draft.remarks.append("Its ties are those that Tanglebow wrote into its metadata.")
        else:
            draft.warnings.append(
                "The groups were edited, so the ties in the metadata were not used."
            )
    if beside := node_table(hints, draft):
        join_nodes(draft, beside, hints.column)


def _describe(draft: Draft, records: _Records, key: str) -> None:
    if records:
        rows = [
            record({k: v for k, v in own.items() if k != key}, id=own.get(key)) for own in records
        ]
        table = from_records(draft.name, key, rows)
        add_nodes(draft, table, node_roles(table, {"id": "id"}, set()))
