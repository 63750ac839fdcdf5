"""The date that a literal states, and the one date that several give, in EDTF."""

import re
from collections.abc import Iterable
from functools import lru_cache

from tanglebow.core.date_reader import to_edtf
from tanglebow.core.dates import iso_date, join_range, read_date
from tanglebow.ingest.rdf.triples import Term

_XSD = re.compile(r"([+-]?\d{1,4})((?:-\d\d?){0,2})(?:[T ]\d\d:[\d:.,]+)?(?:Z|[+-]\d\d:\d\d)?")
_DBPEDIA = re.compile(r"https?://(?:[\w-]+\.)?dbpedia\.org/")
_WIKIDATA = "http://www.wikidata.org/prop/"


def date_of(literal: Term, predicate: str) -> str | None:
    """To the day at most. None if it is no date, or one whose day and month could be swapped."""
    return _converted(literal.value.strip(), (literal.kind or "").rpartition("#")[2], predicate)


@lru_cache(maxsize=2**16)
def _converted(text: str, datatype: str, predicate: str) -> str | None:
    typed = datatype.startswith(("date", "gYear"))
    if found := _XSD.fullmatch(text):
        # Without a datatype, 05-12 is a birthday and 12 anything. Servers drop a year's zeros.
        if not typed and len(found[1]) < 3:
            return None
        year, parts = int(found[1]), [int(part) for part in found[2].split("-")[1:]]
        parts = parts[: {"gYear": 0, "gYearMonth": 1}.get(datatype, 2)]
        while predicate.startswith(_WIKIDATA) and parts[-1:] == [1]:
            parts.pop()  # Wikidata writes a year as 1 January, and a month as its first day.
        # DBpedia follows XSD 1.0, in which -0044 is 44 BCE.
        text = iso_date(year + (year < 0 and bool(_DBPEDIA.match(predicate))), *parts)
    date = None if datatype in ("gMonthDay", "gMonth", "gDay") else to_edtf(text.lower())
    days = re.sub(r"[T ]\d[^/~?%]*", "", date or "")
    return date and join_range(days, days)


def between(start: str, end: str) -> str | None:
    """From the start of one date to the end of another. None if they are in the wrong order."""
    start, end = start.partition("/")[0], end.rpartition("/")[2]
    if start.endswith("-01-01") and end.endswith("-12-31"):  # As CIDOC CRM states whole years.
        start, end = start[:-6], end[:-6]
    return joined if read_date(joined := join_range(start, end)) else None


def agreed(dates: Iterable[str]) -> str | None:
    """One date for several statements: the most precise, or else the range that covers all."""
    spans = {date: span for date in dates if (span := read_date(date))}
    return covering(
        date
        for date, span in spans.items()
        if not any(span != other and span.contains(other) for other in spans.values())
    )


def covering(dates: Iterable[str]) -> str | None:
    """If both ends would be open, the first date stands for all."""
    spans = {date: span for date in sorted(dates) if (span := read_date(date))}
    if len(spans) < 2:
        return next(iter(spans), None)
    first = min(spans, key=lambda date: spans[date].first)
    return between(first, max(spans, key=lambda date: spans[date].last)) or first
