"""Fills a draft from a table, according to the reading that was chosen."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from tanglebow.core import limits
from tanglebow.core.spelling import for_report, option
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import (
    ADJACENCY_LIST,
    EDGE_LIST,
    INCIDENCE,
    MATRIX,
    SET_COLUMNS,
    SET_ROWS,
    TWO_MODE,
    Hints,
)
from tanglebow.ingest.tables import lists
from tanglebow.ingest.tables.candidate import Candidate
from tanglebow.ingest.tables.cell_lists import may_be_lists, names_in
from tanglebow.ingest.tables.edges import add_ties
from tanglebow.ingest.tables.layouts import check_width
from tanglebow.ingest.tables.matrices import add_incidence, add_square
from tanglebow.ingest.tables.members import add_members, member_roles
from tanglebow.ingest.tables.nodes import modes
from tanglebow.ingest.tables.profile import Profile, overlap
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.tie_roles import tie_roles

SHAPE_NAMES = {
    EDGE_LIST: "an edge list",
    MATRIX: "a square matrix",
    TWO_MODE: "memberships",
    INCIDENCE: "a two-mode matrix",
    ADJACENCY_LIST: "an adjacency list",
    SET_ROWS: "a list in each row",
    SET_COLUMNS: "a list in each column",
}
_LISTS = {
    ADJACENCY_LIST: lists.add_adjacency_list,
    SET_ROWS: lists.add_set_rows,
    SET_COLUMNS: lists.add_set_columns,
}
_MANY_ROWS = 12


def fill(draft: Draft, reading: Candidate, hints: Hints, known: Collection[str] = ()) -> None:
    """`known` are the names in a table of nodes."""
    table, position = reading.table, len(draft.remarks)
    for reason, place in table.skipped:
        draft.skip(reason, place)
    if reading.warning:
        draft.warnings.append(reading.warning)
    if reading.shape == MATRIX:
        summary = add_square(draft, reading)
    elif reading.shape == INCIDENCE:
        summary = add_incidence(draft, reading)
    elif reading.shape in _LISTS:
        summary = _LISTS[reading.shape](draft, reading, hints)
    elif reading.shape == TWO_MODE:
        check_width(table)
        summary = add_members(draft, table, all_roles(reading, hints), hints, known)
    else:
        check_width(table)
        _expect_nodes(draft, reading, hints)
        names = names_in(draft, table, list(reading.roles.values()), hints, known=known)
        summary = add_ties(draft, table, all_roles(reading, hints), hints, names)
    description = f" ({table.description})" if table.description else ""
    draft.remarks.insert(position, f"Read as {SHAPE_NAMES[reading.shape]}{description}: {summary}")


def _expect_nodes(draft: Draft, reading: Candidate, hints: Hints) -> None:
    """Refuse an edge list with too many names before the slow work on each of them."""
    rows = reading.table.rows
    if len(rows.texts) > limits.FILE_NODES and not hints.separator:
        cells = rows.columns([reading.roles["source"], reading.roles["target"]]).coded()[1]
        if not may_be_lists(cells):
            draft.expect_nodes(len(cells) - ("" in cells) - ("NA" in cells))


def all_roles(reading: Candidate, hints: Hints) -> dict[str, int]:
    """The roles that were weighed, and those that follow from them."""
    if reading.shape == EDGE_LIST:
        return tie_roles(reading.table, hints, reading.roles)
    if reading.shape == TWO_MODE:
        return member_roles(reading.table, hints, reading.roles)
    return dict(reading.roles)


def as_two_mode(draft: Draft, reading: Candidate, hints: Hints, nodes: Table | None) -> Candidate:
    """An edge list as memberships, if it is known to run from nodes to groups."""
    if reading.shape != EDGE_LIST or hints.shape:
        return reading
    table, source, target = reading.table, reading.roles["source"], reading.roles["target"]
    in_sources = np.zeros(len(table.rows.texts), bool)
    in_sources[table.rows.codes[:, source]] = True
    in_sources[0] = False  # The empty cell.
    if in_sources[table.rows.codes[:, target]].any():
        return reading
    left, right = set(table.distinct(source)), set(table.distinct(target))
    mode = modes(nodes, hints.column, left | right) if nodes else {}
    kinds = [{mode[name] for name in side if name in mode} for side in (left, right)]
    if hints.min_shared or (len(kinds[0]) == len(kinds[1]) == 1 and kinds[0] != kinds[1]):
        return replace(reading, shape=TWO_MODE, roles={"node": source, "group": target})
    profile = Profile(table)
    # Letters to one person are a star, and no table of groups.
    if (
        len(table.rows) >= _MANY_ROWS
        and len(right) > 1
        and not overlap(profile[source], profile[target])
    ):
        draft.warnings.append(
            for_report(
                f"No name is both a source and a target. If {table.column_name(target)} lists "
                f"groups, give {option('format', TWO_MODE)}. If not, give "
                f"{option('format', EDGE_LIST)}."
            )
        )
    return reading
