"""Adjacency matrices (nodes by nodes) and incidence matrices (nodes by groups)."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tanglebow.core.arrays import Floats, Numbers, lookup, numbered
from tanglebow.core.errors import InputError
from tanglebow.core.model import Layer
from tanglebow.core.spelling import option
from tanglebow.core.tie_table import TieTable
from tanglebow.core.words import count, listing, number
from tanglebow.ingest.draft import REPEATED_MEMBERSHIP, Draft
from tanglebow.ingest.signs import DEFAULT_LAYER
from tanglebow.ingest.tables.candidate import Candidate
from tanglebow.ingest.tables.columns import name_key
from tanglebow.ingest.tables.members import skipped_values
from tanglebow.ingest.tables.nodes import add_nodes
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.values import numbers


class Cells(NamedTuple):
    """The non-zero values of a matrix, each with its positions in the two lists of names.

    `sheet_rows` has each value's row in its file, or 0.
    """

    row_names: Sequence[str]
    column_names: Sequence[str]
    rows: NDArray[np.integer]
    columns: NDArray[np.integer]
    values: Floats
    sheet_rows: Numbers | int = 0

    @classmethod
    def of(cls, values: Mapping[tuple[str, str], float]) -> "Cells":
        """From the values by row name and column name."""
        rows, row_names = numbered(row for row, _ in values)
        columns, column_names = numbered(column for _, column in values)
        return cls(row_names, column_names, rows, columns, np.fromiter(values.values(), np.float64))

    def names(self, at: int) -> tuple[str, str]:
        return self.row_names[self.rows[at]], self.column_names[self.columns[at]]


def match_names(column_names: Sequence[str], row_names: Sequence[str]) -> dict[str, str]:
    """Map each column name to the matching row name, if there is one.

    In a header, R saves `Jean Valjean` as `Jean.Valjean`, and `1` as `X1`.
    """
    exact, loose = set(row_names), {name_key(name): name for name in row_names}
    found = {name: name for name in column_names if name in exact}
    for name in column_names:
        row = loose.get(name_key(name)) or loose.get(name_key(name.removeprefix("X")))
        row = name[:-2] if name.endswith(".0") and name[:-2] in exact else row
        if row and name not in found and row not in found and name_key(name):
            found[name] = row
    return found


def add_square(draft: Draft, reading: Candidate) -> str:
    """Add a table whose header and first column hold the names. Returns a summary."""
    table, names = reading.table, reading.table.column(0)
    matrix = _part(table, names, reading.lists) if reading.lists else table
    rows = match_names(matrix.header[1:], names)
    matrix = replace(matrix, header=["", *(rows.get(name, name) for name in matrix.header[1:])])
    summary = add_cells(draft, [*names, *matrix.header[1:]], _cells(draft, matrix))
    return summary + (
        _add_attributes(draft, table, names, {0, *reading.lists}) if reading.lists else ""
    )


def add_cells(
    draft: Draft, names: Iterable[str], cells: Cells, layer: Layer = DEFAULT_LAYER
) -> str:
    ids = list(dict.fromkeys(filter(None, names)))
    draft.add_nodes(ids)
    a = numbered(cells.row_names, ids)[0][cells.rows]
    b = numbered(cells.column_names, ids)[0][cells.columns]
    values = cells.values
    mirrored = _mirrored(a, b, values, len(ids))
    asymmetric = np.flatnonzero(mirrored != values)
    directed = bool(len(asymmetric) and (a < b).any() and (a > b).any())
    draft.layers[layer.id] = layer
    ties = TieTable.build(
        ids, [layer.id], a, b, weight=np.abs(values), directed=directed, row=cells.sheet_rows
    )
    kept = np.arange(len(a)) if len(asymmetric) else np.flatnonzero(a <= b)
    draft.add_ties(
        ties.take(kept),
        lambda at: " and ".join(dict.fromkeys(cells.names(kept[at]))),
        values[kept] < 0,
    )
    if directed:
        x, y = cells.names(at := asymmetric[0])
        draft.warnings.append(
            f"The matrix is not symmetric: {x} has {number(float(values[at]))} for {y}, and {y} "
            f"has {number(float(mirrored[at]))} for {x}. Each cell was read as a directed tie, so "
            "each pair's weight is the sum of its two cells."
        )
    form = "not symmetric" if directed else "one triangle" if len(asymmetric) else "symmetric"
    negative_note = " A value below 0 is an opposition." * bool((values < 0).any())
    return f"{count(len(ids), 'node')}, {form}.{negative_note}"


def _mirrored(a: Numbers, b: Numbers, values: Floats, size: int) -> Floats:
    """For each cell, the value on the other side of the diagonal."""
    keys, mirrors = a.astype(np.int64) * size + b, b.astype(np.int64) * size + a
    order = np.argsort(keys)
    found = order[np.searchsorted(keys[order], mirrors).clip(max=len(keys) - 1)]
    return np.where(keys[found] == mirrors, values[found], 0)


def add_incidence(draft: Draft, reading: Candidate) -> str:
    """A row for each node and a column for each group. Other columns describe the nodes."""
    table, at = reading.table, reading.roles.get("node")
    counted = [str(number) for number in range(1, len(table.rows) + 1)]
    names = counted if at is None else table.column(at)
    header = table.header or [f"Group {n + (at is None)}" for n in range(table.width)]
    matrix = _part(replace(table, header=header), names, reading.lists)
    summary = add_memberships(draft, names, matrix.header[1:], _cells(draft, matrix))
    summary += _add_attributes(draft, table, names, {at, *reading.lists})
    return summary + " The rows have no names, and are numbered." * (at is None)


def _part(table: Table, names: Sequence[str], places: Sequence[int]) -> Table:
    """The names, and beside them some of the columns."""
    rows = table.rows.columns(places).with_first_column(names)
    return replace(table, header=["", *(table.header[at] for at in places)], rows=rows)


def _add_attributes(draft: Draft, table: Table, names: Sequence[str], used: set[int | None]) -> str:
    """Describe the nodes by the columns that are not `used`. Returns a sentence on those."""
    others = [at for at in range(table.width) if at not in used and table.is_filled(at)]
    summary = ""
    if named := [at for at in others if table.header and table.header[at]]:
        add_nodes(draft, _part(table, names, named), {"id": 0})
        summary = f" Attributes: {listing(list(map(table.column_name, named)), 6)}."
    if unused := [table.column_name(at) for at in others if at not in named]:
        summary += f" Not used: {listing(unused, 6)}."
    return summary


def add_memberships(draft: Draft, nodes: Iterable[str], groups: Iterable[str], cells: Cells) -> str:
    draft.add_nodes(dict.fromkeys(nodes))
    for name in filter(None, groups):
        draft.group(name)
    draft.skip_each(skipped_values(draft, cells.values), lambda at: " and ".join(cells.names(at)))
    kept = np.flatnonzero(cells.values > 0)
    repeats = draft.add_members(
        lookup(cells.row_names, cells.rows[kept]),
        lookup(cells.column_names, cells.columns[kept]),
        np.broadcast_to(cells.sheet_rows, len(cells.values))[kept].tolist(),
    )
    draft.skip_each({REPEATED_MEMBERSHIP: kept[repeats]}, lambda at: cells.names(at)[0])
    counts = " Any value above 0 is one membership." * bool((cells.values != 1).any())
    sizes = f"{count(len(draft.nodes), 'node')} in rows, {count(len(draft.groups), 'group')}"
    return f"{sizes} in columns.{counts}"


def refuse_repeats(table: Table, axis: str, names: Iterable[str]) -> None:
    for name, times in Counter(filter(None, names)).items():
        if times > 1:
            raise InputError(
                f"{table.name} has {times} {axis}s called “{name}”. Rename or merge them."
            )


def _cells(draft: Draft, table: Table) -> Cells:
    refuse_repeats(table, "row", table.column(0))
    refuse_repeats(table, "column", table.header[1:])
    advice = (
        f"A matrix must contain numbers. If this is a list of ties, give "
        f"{option('format', 'edge-list')}."
    )
    values = numbers(table, range(1, table.width), advice)
    rows, columns = np.nonzero((values > 0) | (values < 0))
    names, header = table.column(0), table.header[1:]
    named = (table.rows.codes[rows, 0] > 0) & np.array(list(map(bool, header)), bool)[columns]
    draft.skip_each({"a value in a row or column without a name": rows[~named]}, table.rows.place)
    rows, columns = rows[named], columns[named]
    return Cells(names, header, rows, columns, values[rows, columns], table.rows.sheet_rows[rows])
