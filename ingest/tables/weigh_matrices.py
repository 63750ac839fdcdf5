"""Weighs a table as a matrix: finds its names, and whether rows and columns have the same."""

from collections import Counter
from collections.abc import Callable, Container, Iterator
from dataclasses import replace

from tanglebow.core.words import fold, listing
from tanglebow.ingest.hints import INCIDENCE, MATRIX, TWO_MODE, Hints
from tanglebow.ingest.tables.candidate import Candidate
from tanglebow.ingest.tables.end_names import is_generic
from tanglebow.ingest.tables.layouts import TOTALS
from tanglebow.ingest.tables.matrices import match_names
from tanglebow.ingest.tables.profile import Profile
from tanglebow.ingest.tables.rows import Rows
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.values import is_binary, is_missing, is_number, is_value
from tanglebow.ingest.tables.weigh_incidence import incidence_matrices, may_be_group

_SAMPLE = 200


def matrices(trimmed: Table, hints: Hints) -> Iterator[Candidate]:
    table = _without_totals_column(trimmed)
    if not table.rows[1:] or table.width < 2:
        return
    if table.width > 2 and hints.shape in (None, MATRIX):
        yield from _square_without_row_names(table, hints)
    if hints.header is not False:
        headed = _with_corner(table)
        if table.width > 2 and hints.shape in (None, MATRIX):
            yield from _square(headed, hints)
        if hints.shape in (None, TWO_MODE, INCIDENCE):
            yield from incidence_matrices(Profile(headed), hints)
    if not hints.header and hints.shape in (None, TWO_MODE, INCIDENCE):
        yield from incidence_matrices(Profile(table), hints)


def _without_totals_column(table: Table) -> Table:
    if fold(table.rows[0].cells[-1]) not in TOTALS:
        return table
    return replace(
        table,
        rows=table.rows.columns(slice(-1)),
        skipped=(*table.skipped, ("a column of totals", table.rows[0].place)),
    )


def _with_corner(table: Table) -> Table:
    """The table with its first row as the header. R leaves out the corner cell."""
    header, body = table.rows[0].cells, table.rows[1:]
    if all(header[:-1]) and not header[-1]:
        named = match_names(header[:-1], [row.cells[0] for row in body[:20_000]])
        full = all(row.cells[-1] for row in body[:_SAMPLE])
        if len(named) == len(header) - 1 or (_mostly(is_binary, body, 0.9) or full):
            header = ["", *header[:-1]]
    return replace(table, header=list(header), rows=body)


def _square_without_row_names(table: Table, hints: Hints) -> Iterator[Candidate]:
    """A small one could also be an edge list of numbered nodes, unless its diagonal is empty."""
    first_row = table.rows[0].cells
    has_header = len(table.rows) - 1 == table.width and all(first_row) and hints.header is not False
    rows = table.rows[1:] if has_header else table.rows
    if len(rows) != table.width or not all(is_value(c) or is_missing(c) for c in rows.coded()[1]):
        return
    if not has_header and (hints.header or (hints.header is None and not first_row[0])):
        return
    values = [row.cells for row in rows]
    score = _like_adjacency(values)
    if score < 8 and table.width < 6 and not hints.shape:
        score = 0 if has_header or not _mostly(is_binary, rows, 1) else 4.5
    names = first_row if has_header else [str(number) for number in range(1, table.width + 1)]
    rows = rows.with_first_column(names)
    yield Candidate(MATRIX, replace(table, header=["", *names], rows=rows), score)


def _like_adjacency(values: list[list[str]]) -> float:
    """For a square of values whose rows have no names to match those of its columns."""
    diagonal = (cells[at] for at, cells in enumerate(values))
    if all(
        is_missing(c) or c.lower() in ("0", "0.0", "false") or not c.strip("0.,e+")
        for c in diagonal
    ):
        return 9
    symmetric = values == [list(cells) for cells in zip(*values, strict=True)]
    one_value = len({cells[at] for at, cells in enumerate(values)}) == 1
    return 9 if symmetric and (values[3:] or one_value) else 5.5


def _square(table: Table, hints: Hints) -> Iterator[Candidate]:
    if not _mostly(is_value, table.rows, 0.7):
        return
    corner, column_names = table.header[0], [name for name in table.header[1:] if name]
    row_names = list(filter(None, table.distinct(0)))
    if len(row_names) > 20 * len(column_names) and not hints.shape:
        return
    shared = match_names(column_names, row_names)
    complete = len(shared) == len(column_names) == len(row_names)
    # A triangle may lack its first row and its last column, or the other way round.
    shifted = (list(shared), list(shared.values())) in (
        (column_names[1:], row_names[:-1]),
        (column_names[:-1], row_names[1:]),
    )
    if (
        len(column_names) == len(table.rows)
        and row_names == _counted(len(row_names))
        and not shared
    ):
        # R and pandas number the rows of a matrix that has only column names.
        rows = table.rows.columns(slice(1, None)).with_first_column(column_names)
        score = _like_adjacency([row.cells[1 : len(rows) + 1] for row in rows])
        yield Candidate(
            MATRIX,
            replace(table, rows=rows),
            score + (0 if score > 8 else -4 if corner or len(rows) < 6 else 1),
        )
    elif not shared:
        return
    elif hints.shape:
        yield Candidate(MATRIX, table, 10)
    elif corner and is_number(table.header[-1]) and not complete:
        return  # This is the first row of a weighted edge list.
    elif complete or shifted:
        yield Candidate(MATRIX, table, _matching_names(table, column_names) if complete else 16)
    elif len(shared) == len(row_names) > 2 and (lists := _beside_attributes(table, shared)):
        yield Candidate(MATRIX, table, 16, lists=lists)
    elif 2 * len(shared) > len(column_names) and (not corner or len(column_names) > 3):
        unmatched = [name for name in column_names if name not in shared]
        unmatched += [name for name in row_names if name not in shared.values()]
        names = listing([f"“{name}”" for name in unmatched], 3)
        numbered = all(map(is_generic, column_names))
        warning = f"The rows and columns of {table.name} share some names, but not {names}."
        # As likely as an incidence matrix, so that the user is asked.
        yield Candidate(MATRIX, table, 0 if numbered else 7, warning=warning)


def _beside_attributes(table: Table, shared: Container[str]) -> tuple[int, ...]:
    """The columns of the matrix, if all others are remarks or attributes."""
    profile, places = Profile(table), range(1, table.width)
    others = (profile[at] for at in places if table.header[at] not in shared)
    if any(column.filled and column.values and may_be_group(column) for column in others):
        return ()
    return tuple(at for at in places if table.header[at] in shared)


def _matching_names(table: Table, names: list[str]) -> float:
    """Rows and columns with the same names settle it, unless those are numbers."""
    if not all(map(is_generic, names)):
        return 16
    values = [row.cells[1:] for row in table.rows]
    if not is_number(table.header[0]):  # pandas numbers the rows and columns of any table.
        likely = names[3:] or names[0] != "0" or _mostly(is_binary, table.rows, 1)
        return 16 if likely or _like_adjacency(values) > 8 else 4
    # The first row of a symmetric matrix is its first column too, and so may be that of lists.
    if not all(map(all, values)):
        return 6
    if names in (_counted(len(names)), ["0", *_counted(len(names) - 1)]) and names[3:]:
        return 16
    if not all(map(str.isdecimal, names)):
        return 0
    if len(values) > len(names) or (len(names) < 6 and _like_adjacency(values) < 8):
        return 0
    return 4 if "0" in names else 9


def _counted(size: int) -> list[str]:
    return [str(number) for number in range(1, size + 1)]


def _mostly(test: Callable[[str], bool], rows: Rows, share: float) -> bool:
    """Less than all is enough, so that a typo in a matrix is an error and not another shape."""
    cells = Counter(cell for row in rows[:_SAMPLE] for cell in row.cells[1:])
    filled = {cell: times for cell, times in cells.items() if not is_missing(cell)}
    return bool(filled) and sum(n for c, n in filled.items() if test(c)) >= share * sum(
        filled.values()
    )
