"""The time of each row: from a column of dates, from two columns of a range, or from both."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from tanglebow.core.arrays import Numbers, numbered
from tanglebow.core.date_reader import DateReader, to_edtf, year_if_ambiguous
from tanglebow.core.dates import join_range, read_date
from tanglebow.core.spelling import for_report, option
from tanglebow.core.words import count, listing
from tanglebow.ingest.dates import is_date
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import RANGE_ROLES, Hints
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.columns import Roles
from tanglebow.ingest.tables.profile import sampled
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.values import is_missing

TIME_ROLES = ("time", *RANGE_ROLES)
_RANGE_NAMES = (
    ("earliest", "latest"),
    ("notbefore", "notafter"),
    ("start", "end"),
    ("begin", "end"),
    ("from", "to"),
    ("from", "until"),
    ("since", "until"),
    ("von", "bis"),
)
_DATE_NAME = re.compile(r"date|year|datum|jahr|annee|fecha|ano|datesent|sentdate|datetime")
_NO_DATE = re.compile(
    r"n\.? ?d\.?|s\.? ?d\.?|o\.? ?d\.?|undated|unknown|no date|\?+", re.IGNORECASE
)
_ONGOING = ("present", "now", "ongoing", "today", "..")
_EXPORT_ROLES = ("layer kind", "shares")
"""Only our exports have these columns. Their dates are EDTF, in which 1801-22 is a summer."""
_SAMPLE = 60


def add_time_roles(table: Table, found: Roles, hints: Hints) -> None:
    """A column is taken by its name only if it holds dates, since From and To may be places."""
    found |= columns.requested_roles(table, hints.column, RANGE_ROLES)
    if hints.column.get("time", "").lower() == "none":
        return
    free = {
        columns.name_key(name): at
        for at, name in enumerate(table.header)
        if at not in found.values()
    }
    if "time" not in found:
        dated = (at for key, at in free.items() if _DATE_NAME.fullmatch(key))
        if (time := next((at for at in dated if _holds_dates(table, [at])), None)) is not None:
            found["time"] = time
    if hints.column.keys() & RANGE_ROLES:
        return
    bare = {re.sub("date|year|time", "", key): at for key, at in free.items()}
    for start, end in _RANGE_NAMES:
        if start in bare and end in bare and _holds_dates(table, [bare[start], bare[end]]):
            found |= {"start": bare[start], "end": bare[end]}
            return


def row_times(
    draft: Draft, table: Table, found: Roles, hints: Hints
) -> tuple[Numbers, list[str | None]]:
    """Each row's position among the distinct times, and those.

    Dates become ISO 8601. Chapters, text that is no date, and numbers among dates (998, a Unix
    time) stay as they are written.
    """
    kinds, first_rows = table.combinations([found[role] for role in TIME_ROLES if role in found])
    some = replace(table, rows=table.rows[first_rows])
    distinct = list(zip(*(some.column(found.get(role)) for role in TIME_ROLES), strict=True))
    texts = _filled(cell for row in distinct for cell in row)
    names = [table.header[found[role]] for role in TIME_ROLES if role in found and table.header]
    named = any(_DATE_NAME.match(columns.name_key(name)) for name in names)
    reader = DateReader(texts, hints.date_order)
    plainly_dates = _are_dates(texts, short_years=False)
    are_dates = named or plainly_dates
    iso = {text: reader.edtf(text) if are_dates else None for text in texts}
    if are_dates and found.keys() & _EXPORT_ROLES:
        iso |= {text: text for text in texts if read_date(text)}
    backwards: list[str] = []

    def time_of(time: str, start: str, end: str) -> str | None:
        time, start, end = (cell if cell in iso else "" for cell in (time, start, end))
        if plainly_dates and time.isdecimal() and (iso[time] or not (start or end)):
            return time
        if iso.get(time) or not (start or end):
            return iso.get(time) or time or None
        if not are_dates:
            return join_range(start, end)
        first, last = (iso.get(cell) or year_if_ambiguous(cell) or "" for cell in (start, end))
        if (start and not first) or (end and not last):
            return f"{start} to {end}"
        if not read_date(join_range(first, last)):
            first, last = last, first
            backwards.append(f"“{start}” to “{end}”")
        return join_range(first, last)

    numbers, times = numbered(time_of(*row) for row in distinct)
    rows = numbers[kinds]
    if backwards:
        draft.warnings.append(
            f"A range that ends before it starts is read the other way round: "
            f"{listing(backwards, 2)}."
        )
    if are_dates:
        _warn(draft, table, rows, times, iso, reader.order)
    return rows, times


def _warn(
    draft: Draft,
    table: Table,
    rows: Numbers,
    times: list[str | None],
    iso: Mapping[str, str | None],
    order: str | None,
) -> None:
    unread = (text for text, date in iso.items() if not date)
    ambiguous = [] if order else [text for text in unread if year_if_ambiguous(text)]
    if ambiguous:
        draft.warnings.append(
            for_report(
                f"In dates such as “{ambiguous[0]}”, day and month could be swapped, so only the "
                f"year is used. Give {option('date_order', 'dmy')} or "
                f"{option('date_order', 'mdy')}."
            )
        )
    doubtful = set(times) - {*iso.values(), *ambiguous}
    wrong = {time for time in doubtful if time and not to_edtf(time)}
    undated = np.flatnonzero(np.array([time in wrong for time in times], bool)[rows])
    if len(undated):
        examples = [f"“{str(times[rows[at]])[:40]}” ({table.rows.place(at)})" for at in undated[:3]]
        draft.warnings.append(
            f"The date cannot be read in {count(len(undated), 'row')}, which will count as "
            f"undated: {listing(examples)}{', and more' * (len(undated) > 3)}."
        )


def _filled(cells: Iterable[str]) -> list[str]:
    return [
        cell
        for cell in dict.fromkeys(cells)
        if not (is_missing(cell) or _NO_DATE.fullmatch(cell) or cell.lower() in _ONGOING)
    ]


def _are_dates(texts: list[str], short_years: bool) -> bool:
    """Most of them. Without `short_years`, a number such as 12 is a chapter or a step."""
    some = sampled(texts, _SAMPLE)
    number = re.compile(r"(0|[1-9]\d{0,2}|[3-9]\d{3})(\.\d+)?")
    dates = sum(
        bool(to_edtf(text)) or is_date(text)
        for text in some
        if short_years or not number.fullmatch(text)
    )
    return dates > 0 and 2 * dates >= len(some)


def _holds_dates(table: Table, ats: list[int]) -> bool:
    named = any(re.search("year|date", table.header[at], re.IGNORECASE) for at in ats)
    return _are_dates(_filled(cell for at in ats for cell in table.distinct(at)), named)
