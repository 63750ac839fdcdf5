"""Whether a first row without the usual names is a header, judged by the cells below it."""

import re
from collections import Counter

import numpy as np

from tanglebow.core.spelling import for_report, option
from tanglebow.core.words import listing
from tanglebow.ingest.dates import is_date
from tanglebow.ingest.hints import TIE_ROLES
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.end_names import is_end_name, is_generic, series
from tanglebow.ingest.tables.profile import Column, Profile
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.values import is_missing, is_number


def header_evidence(profile: Profile) -> float:
    """Above 0 if the header is more likely a header than the first row of data."""
    found = [profile[at] for at in profile.leftmost]
    header = profile.table.header
    if _made_by_a_program(header, found):
        return 6
    texts = [column for column in found if column.kind in ("names", "prose")]
    below = Counter(name for column in texts for name in column.cells if name)
    known = set().union(*(column.names for column in texts))
    score = -1.5 + 3 * (not header[0] and found[0].increasing and all(header[1:]))
    score -= 3 * (not header[-1] and 10 * profile[profile.width - 1].filled > len(profile.rows))
    for at, column in enumerate(found):
        name = column.name
        if is_missing(name):
            continue
        if name in known or name in below or name in column.counts:
            score -= 7
        elif is_number(name) or is_date(name):
            score -= 0 if column.kind in ("names", "nothing") else 2
        elif at > 1 and columns.is_named(name, *TIE_ROLES, "type"):
            score += 6
        elif column in texts and set(map(str.strip, re.split("[;|]", name))) & known:
            score -= 4
        else:
            usual = columns.is_column_name(name) or is_end_name(name, 0) or is_end_name(name, 1)
            above_numbers = column.kind not in ("names", "prose", "nothing") and (
                column.filled > (0 if at > 1 else 2) and name.lower() not in ("true", "false")
            )
            score += 3 if usual or (above_numbers and not _is_flag(name)) else _unlike(column)
    score += 3 * bool(series(header) and not _numbered(texts))
    if len(profile.rows) >= 12 and texts and below.keys().isdisjoint(header):
        # Where nearly all rows have a name that recurs, a first row that has none stands out.
        lone = sum(all(below[c.cells[at]] <= 1 for c in texts) for at in range(len(profile.rows)))
        score += 1.5 * (lone <= 0.02 * len(profile.rows))
    return score


def _is_flag(name: str) -> bool:
    return Column("", [name]).kind == "flags"


def _numbered(texts: list[Column]) -> bool:
    """Whether the names themselves are numbered, so that P1 and P2 are two of them."""
    cells = [cell for column in texts for cell in column.counts]
    return 2 * sum(cell[-1].isdecimal() or cell[-2:-1] == " " for cell in cells) > len(cells)


def _made_by_a_program(header: list[str], found: list[Column]) -> bool:
    """R writes V1, V2 and pandas writes 0, 1 for columns without names."""
    numbers = [int(end[0]) for name in header if (end := re.search(r"\d{1,9}$", name))]
    counted = numbers in (list(range(n, n + len(numbers))) for n in (0, 1))
    if len(numbers) < 2 or not counted or not all(map(is_generic, header)):
        return False
    if not header[0] and found[0].increasing:
        return True
    if any(map(is_number, header)):  # 0, 1, 2 may be a tie and its weight.
        return found[0].kind == found[1].kind == "names" and not found[0].numbers
    return not any(is_generic(cell) for c in found if c.kind == "names" for cell in c.counts)


def _unlike(column: Column) -> float:
    """1 if the name differs in form from nearly all cells below it."""

    def form(cell: str) -> tuple[bool, ...]:
        return " " in cell, cell[0].isupper(), cell.isascii(), any(map(str.isdecimal, cell))

    alike = sum(form(cell) == form(column.name) for cell in column.counts)
    return len(column.counts) >= 8 and alike < 0.03 * len(column.counts)


def header_doubt(table: Table) -> str:
    """A warning if nothing shows that the first row is data."""
    place, first = table.rows[0]
    if any(map(is_number, first)) or len(table.rows) < 3:
        return ""
    codes = table.rows.codes
    if np.isin(codes[1:], codes[0][codes[0] > 0]).any():
        return ""
    return for_report(
        f"In {table.name}, {place} ({listing(first[:2])}) was read as data. If it names the "
        f"columns, give {option('header', True)}."
    )
