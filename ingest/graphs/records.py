"""Adds node and edge records to a draft."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from tanglebow.core.errors import InputError
from tanglebow.core.spelling import for_report, option
from tanglebow.core.words import count, listing
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.graphs.tie_details import with_each_tie
from tanglebow.ingest.hints import EDGE_LIST, TWO_MODE, Hints
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.edges import add_ties
from tanglebow.ingest.tables.members import add_members, member_roles
from tanglebow.ingest.tables.nodes import add_nodes, join_nodes, modes, node_roles
from tanglebow.ingest.tables.reading import node_table
from tanglebow.ingest.tables.table import Table, from_records
from tanglebow.ingest.tables.tie_roles import tie_roles

Record = Mapping[Any, object]


def record(attributes: Record, **first: object) -> dict[Any, object]:
    """The keys of `first`, then the file's attributes, except nested ones, which are graphics."""
    kept = {
        k: v
        for k, v in attributes.items()
        if str(k).lower() not in first and not isinstance(v, dict)
    }
    return {**first, **kept}


def add_graph(
    draft: Draft, format_name: str, nodes: Sequence[Record], edges: Sequence[Record], hints: Hints
) -> None:
    """Nodes have an `id`; edges have a `source` and a `target`, and may be `directed`."""
    stated = len(edges)
    edges = with_each_tie(edges, hints, draft)
    node_rows, ties = (
        from_records(draft.name, "node", nodes),
        from_records(draft.name, "edge", edges),
    )
    extra_nodes = node_table(hints, draft)
    requested = {"id": "id", **({} if extra_nodes else hints.column)}
    ids = node_rows.column(0) if nodes else []
    summary = "no ties."
    if edges and (groups := _groups(node_rows, ties, hints)):
        codes = ties.rows.codes.copy()
        reverse = np.flatnonzero(ties.rows.columns([0]).all_cells(groups.__contains__))
        codes[reverse, :2] = codes[reverse, 1::-1]
        for id_ in filter(None, ids):
            (draft.group if id_ in groups else draft.node)(id_)
        memberships = replace(ties, rows=replace(ties.rows, codes=codes))
        found = member_roles(memberships, hints, {"node": 0, "group": 1})
        add_members(draft, memberships, found)
        for id_ in draft.parts_of_groups:
            if not draft.members.get(id_):
                draft.groups.pop(id_, None)
        summary = (
            f"two modes, of {count(len(draft.nodes), 'node')} and {count(len(groups), 'group')}."
            + " Each group is split by layer." * bool(draft.parts_of_groups)
        )
        _warn_of_merged_layers(draft, memberships, hints)
    elif edges:
        draft.add_nodes(dict.fromkeys(ids))
        found = tie_roles(ties, hints)
        add_ties(draft, ties, found, hints)
        roles = [r for r in ("weight", "layer", "layers", "sign", "time") if r in found]
        read = listing([f"{role} {ties.column_name(found[role])}" for role in roles])
        summary = f"{count(stated, 'edge')}{read and f' with {read}'}."
        summary += columns.unused_note(ties, found)
        if ids and (unlisted := [f"“{id_}”" for id_ in sorted(draft.nodes.keys() - set(ids))]):
            draft.warnings.append(f"Edges name nodes that are not listed: {listing(unlisted, 3)}.")
    if nodes:
        add_nodes(draft, node_rows, node_roles(node_rows, requested, set()))
    draft.remarks.append(f"Read as {format_name}: {summary}")
    if extra_nodes:
        join_nodes(draft, extra_nodes, hints.column)


def _warn_of_merged_layers(draft: Draft, table: Table, hints: Hints) -> None:
    at = columns.find_column(table.header, "layer")
    if at is not None and "layer" not in hints.column and len(table.distinct(at)) > 1:
        draft.warnings.append(
            for_report(
                f"Memberships count alike, whatever their {table.column_name(at)}. To keep them "
                f"apart, give {option('column', f'layer={table.header[at]}')}."
            )
        )


def _groups(nodes: Table, ties: Table, hints: Hints) -> set[str]:
    """The nodes that stand for groups: the second mode, if the graph is bipartite."""
    if hints.shape not in (None, EDGE_LIST, TWO_MODE):
        raise InputError(f"{option('format', hints.shape or '')} does not apply to {ties.name}.")
    if hints.shape not in (None, TWO_MODE):
        return set()
    mode = modes(nodes, {"id": "id"}, set()) if nodes.rows else {}
    sources, targets = ties.column(0), ties.column(1)
    ends = zip(sources, targets, strict=True)
    if mode and all(a in mode and b in mode and mode[a] != mode[b] for a, b in ends):
        kinds = {kind.lower(): kind for kind in mode.values()}
        second = kinds.get("1") or kinds.get("true") or kinds.get("hyperedge")
        second = second or mode[targets[0]]
        return {id_ for id_, kind in mode.items() if kind == second}
    if (hints.shape or hints.min_shared) and set(targets).isdisjoint(sources):
        return set(targets)
    if hints.shape:
        raise InputError(
            f"{ties.name} does not have two modes: some nodes are both a source and a target, and "
            "no attribute such as “type” separates them. Add one, or read the file with "
            f"{option('format', EDGE_LIST)}."
        )
    return set()
