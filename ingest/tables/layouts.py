"""Where a table's rows begin, and whether the first is a header."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tanglebow.core.errors import InputError
from tanglebow.core.words import fold
from tanglebow.ingest.hints import MEMBER_ROLES, TIE_ROLES, Hints
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.bibliography import author_column
from tanglebow.ingest.tables.end_names import STRONG, named_ends, series
from tanglebow.ingest.tables.headers import header_doubt, header_evidence
from tanglebow.ingest.tables.profile import Profile, sampled
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.values import is_missing, is_number

TOTALS = ("total", "totals", "sum", "grand total")
_TITLE_ROWS = 20
_UNLIKELY = -4


class Layout(NamedTuple):
    """The most likely layout has the score 0, and any other less."""

    profile: Profile
    score: float = 0
    warning: str = ""


def without_margins(table: Table) -> Table:
    """The table without empty rows and a last row of totals."""
    empty = table.rows.all_cells(is_missing)
    rows = table.rows[~empty] if empty.any() else table.rows
    if not rows:
        raise InputError(f"{table.name} is empty.")
    skipped = table.skipped
    first, *sums = filter(None, rows[-1].cells)
    if fold(first) in TOTALS and sums and all(map(is_number, sums)) and rows[2:]:
        skipped += (("a row of totals", rows[-1].place),)
        rows = rows[:-1]
    return replace(table, rows=rows, skipped=skipped)


def without_title(table: Table) -> Table:
    """The table without title rows above it and empty columns around it."""
    rows = table.rows
    start = first_full_row(table)
    skipped = tuple(("a row above the table", row.place) for row in rows[:start])
    rows = rows[start:]
    first, last = (
        next(at for at in order if rows.codes[:, at].any())
        for order in (range(table.width), reversed(range(table.width)))
    )
    rows = rows.columns(slice(first, last + 1))
    return replace(table, rows=rows, skipped=table.skipped + skipped)


def first_full_row(table: Table) -> int:
    """The first row with two filled cells, or else the first of all."""
    if np.count_nonzero(table.rows.codes[0]) > 1:
        return 0
    return int(np.argmax(np.count_nonzero(table.rows.codes, axis=1) > 1))


def layouts(table: Table, trimmed: Table, hints: Hints) -> list[Layout]:
    """Those worth weighing. `trimmed` is the table `without_title`."""
    if hints.header is not False and (at := named_header(table, hints)) is not None:
        return [Layout(Profile(with_header(table, at)))]
    if hints.header is False or (hints.header is None and not trimmed.rows[1:]):
        return [Layout(Profile(trimmed))]
    headed = Profile(with_header(trimmed, 0))
    if hints.header or _requested_names(hints):
        return [Layout(headed)]
    evidence = header_evidence(headed)
    found = [
        Layout(headed, min(evidence, 0)),
        Layout(Profile(trimmed), min(-evidence, 0), header_doubt(trimmed)),
    ]
    return [layout for layout in found if layout.score > _UNLIKELY]


def named_header(table: Table, hints: Hints) -> int | None:
    """The first row that gives two roles by their usual or requested names, if there is one."""
    requested = _requested_names(hints)
    for at, (_, cells) in enumerate(table.rows[:_TITLE_ROWS]):
        if requested and requested <= set(map(fold, cells)):
            return at
        if pairs := _named_pairs(cells):
            rows = (row.cells for row in sampled(table.rows[at + 1 :], 400) if row.cells != cells)
            below = {cell for row in rows for cell in row[:60]} - {""}
            # Rows above that have the same names as those below are data, and not a title.
            above = [row.cells for row in table.rows[:at] if all(row.cells[:2])]
            titles = all(below.isdisjoint(row[:2]) for row in above)
            below |= {cell for row in above for cell in row[:2]}
            for pair in pairs:
                # Source and Target stay a header even if one node has such a name.
                certain = columns.is_named(cells[pair[0]], "source")
                if len(below & {cells[place] for place in pair}) <= certain and (certain or titles):
                    return at
    return None


def with_header(table: Table, at: int) -> Table:
    """The table with the row at `at` as its header."""
    header, rows = table.rows[at].cells, table.rows[at + 1 :]
    skipped = [("a row above the header", row.place) for row in table.rows[:at]]
    alike = np.flatnonzero(rows.codes[:, 0] == table.rows.codes[at, 0])
    if len(repeats := alike[(rows.codes[alike] == table.rows.codes[at]).all(axis=1)]):
        skipped += (("a repeat of the header", rows.place(row)) for row in repeats.tolist())
        rows = rows[np.delete(np.arange(len(rows)), repeats)]
    if not rows:
        raise InputError(f"{table.name} has a header, but no rows under it.")
    headed = replace(table, header=header, rows=rows, skipped=(*table.skipped, *skipped))
    return replace(headed, header=["", *header[:-1]]) if _has_row_names(headed) else headed


def check_width(table: Table) -> None:
    """A cell beyond the header most often comes from a delimiter within a name."""
    width = max((at + 1 for at, name in enumerate(table.header) if name), default=table.width)
    if width < table.width:
        fits = table.rows.columns(slice(width, None)).all_cells(is_missing)
        if not fits.all():
            raise table.error(
                int(np.argmin(fits)),
                "this row has more cells than the header has names. Put quotes around a cell that "
                "contains the delimiter, or give the column a name.",
            )


def _named_pairs(cells: list[str]) -> list[tuple[int, int]]:
    pairs = [pair for pair, score in named_ends(cells).items() if score >= STRONG]
    numbered = {at for stem, ats in series(cells).items() for at in ats if not _known(stem)}
    # Team 1 and Team 2 may as well be two teams.
    pairs = [pair for pair in pairs if pair[0] not in numbered]
    node, group = (columns.find_column(cells, role) for role in MEMBER_ROLES)
    if node is not None and group is not None:
        pairs.append((node, group))
    if (authors := author_column(cells)) is not None:
        pairs.append((authors, authors))
    return pairs


def _known(stem: str) -> bool:
    return columns.is_named(stem, "node") or stem in ("id", "vertex")


def _has_row_names(table: Table) -> bool:
    """R's write.table starts each row with its name or number, and gives that column no name."""
    if table.header[-1] or table.width < 3 or not all(table.header[:-1]):
        return False
    profile = Profile(table)
    first = profile[0]
    if not all(profile[table.width - 1].cells) or first.distinct < 1:
        return False
    numbers = all(cell.isdecimal() for cell in first.cells)
    spaces = table.description.endswith(("spaces", "tabs"))
    return numbers and (
        table.quoted or profile[1].kind == "names" or (spaces and first.row_numbers)
    )


def _requested_names(hints: Hints) -> set[str]:
    roles = (*TIE_ROLES, *MEMBER_ROLES)
    requested = (name for role, name in hints.column.items() if role in roles)
    return {fold(name) for name in requested if not name.isdecimal()} - {"none"}
