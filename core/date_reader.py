"""Reads dates that belong together, such as a column's, in which one date can explain another."""

import re
from collections import Counter
from collections.abc import Iterable

from tanglebow.core.dates import Span, read_date
from tanglebow.core.written_dates import BEFORE_CHRIST, MAX_LENGTH, YEAR_LAST, full_year, parse

_YEAR_AND_NUMBER = re.compile(r"(\W*(?:ca?|circa)?\W*)(\d{4}) ?([-/–]) ?(\d\d?)([])?]*)")
_PLAIN_YEAR = re.compile(
    rf"(?<!\d)\d{{4}}(?!\d)|[a-z]\W+\d{{3}}|{BEFORE_CHRIST.pattern}|\b(ad|ce)\b", re.IGNORECASE
)


class DateReader:
    """`order` is `dmy` or `mdy`: as given, or as all dates show. `misfits` show another."""

    def __init__(self, texts: Iterable[str], order: str | None = None) -> None:
        signs = {text: _sign(text) for text in texts}
        times = Counter(signs.values())
        shown = {sign: text for text, sign in signs.items() if sign in ("dmy", "mdy")}
        self.order = order or (next(iter(shown)) if len(shown) == 1 else None)
        self.misfits = [text for sign, text in sorted(shown.items()) if sign != self.order]
        self._has_year_ranges = times["two years"] > times["year and month"]
        self._has_short_years = times["short year"] > 0

    def edtf(self, text: str) -> str | None:
        """None if it is no date, or if its day and month could be swapped."""
        pair = _YEAR_AND_NUMBER.fullmatch(text)
        if pair and (self._has_year_ranges or pair[3] == "–") and _sign(text) != "year and month":
            text = pair.expand(r"\1\2 to \4\5")
        elif self._has_short_years and re.fullmatch(r"\d{3}[?-]", text):
            text = f"0{text}"  # Else 163? is a decade.
        return parse(text, self.order)

    def span(self, text: str) -> Span | None:
        return read_date(self.edtf(text) or year_if_ambiguous(text) or "")

    def find(self, text: str) -> Span | None:
        """The first date within a text, such as “Trial of 3 May 1850”. “Room 101” has none."""
        if span := self.span(text):
            return span
        words = list(re.finditer(r"\d+|[^\W\d]+\.?", text[:MAX_LENGTH]))
        parts = [text[a.start() : b.end()] for at, a in enumerate(words) for b in words[at:][::-1]]
        bare = [] if text[:1].isalpha() else re.findall(r"(?<!\d)\d{3}(?!\d)", text)
        parts = [*filter(_PLAIN_YEAR.search, parts), *bare]
        return next(filter(None, map(self.span, parts)), None)


def to_edtf(text: str) -> str | None:
    """A date that stands alone."""
    return DateReader([text]).edtf(text)


def year_if_ambiguous(text: str) -> str | None:
    """The year of a date such as 01/02/1900, which is certain whichever part is the day."""
    date = parse(text, "dmy") if re.search(r"\d\d?([-/]) ?\d\d?\1 ?\d{4}", text) else None
    return date and "/".join(re.findall(r"(?<!\d)\d{4}|\.\.", date))


def _sign(text: str) -> str | None:
    """What it shows of how the other dates are written."""
    if pair := _YEAR_AND_NUMBER.fullmatch(text):
        length = full_year(pair[4], pair[2]) - int(pair[2])
        is_range = int(pair[4]) > 12 or (pair[3], length) == ("/", 1)
        return "year and month" if length < 1 else "two years" if is_range else None
    if re.match(r"\d{4}-\d\d-", text):
        return "year and month"
    if (found := YEAR_LAST.search(text)) and (int(found[1]) > 12) != (int(found[3]) > 12):
        return "dmy" if int(found[1]) > 12 else "mdy"
    return "short year" if re.fullmatch(r"\d{3}", text) else None
