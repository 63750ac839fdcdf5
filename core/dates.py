"""Dates in ISO 8601 and its Extended Date/Time Format (EDTF), as `Tie.when` holds them.

Years are astronomical: 0 is 1 BCE, and -43 is 44 BCE. Time zones are ignored.
"""

import math
import re
from calendar import isleap
from dataclasses import dataclass
from datetime import date

Point = tuple[float, ...]
"""A year, month, day and second, or the numbers of a chapter. Points compare as tuples."""

BEFORE_ALL: Point = (-math.inf,)
AFTER_ALL: Point = (math.inf,)
LAST_SECOND = 86_399

_DATE = re.compile(
    r"(-\d{5,6}|-?\d(?:\d{3}|\d\dX|\dXX|XXX))(?:-(\d\d|XX)(?:-(\d\d|XX)"
    r"(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)?)? ?(?:Z|[+-]\d\d(?::?\d\d)?)?)?)?)?[~?%]?",
    re.ASCII,
)
_OPEN = ("", "..")
_MONTH_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_DAYS_IN_400_YEARS = 146_097


@dataclass(frozen=True, slots=True)
class Span:
    """The first and last moment that a time may mean. 1633 spans that whole year."""

    first: Point
    last: Point

    def overlaps(self, other: "Span") -> bool:
        return self.first <= other.last and other.first <= self.last

    def contains(self, other: "Span") -> bool:
        return self.first <= other.first and other.last <= self.last

    @property
    def start(self) -> Point:
        """For sorting: `first`, or the year of `last` if the start is open."""
        return self.last[:1] if self.first == BEFORE_ALL else self.first


def years(first: int, last: int) -> Span:
    return Span((first, 1, 1, 0), (last, 12, 31, LAST_SECOND))


def read_date(text: str) -> Span | None:
    """A date or a range of two, or None. An approximate or uncertain date is taken as written.

    >>> read_date("1633-06~")
    Span(first=(1633, 6, 1, 0), last=(1633, 6, 30, 86399))
    """
    start, slash, end = text.partition("/")
    if not slash:
        return _single(text)
    if start in _OPEN and end in _OPEN:
        return None
    first = Span(BEFORE_ALL, BEFORE_ALL) if start in _OPEN else _single(start)
    last = Span(AFTER_ALL, AFTER_ALL) if end in _OPEN else _single(end)
    return Span(first.first, last.last) if first and last and first.first <= last.last else None


def join_range(start: str, end: str) -> str:
    """From the start of one date or range to the end of another. An empty one is open."""
    first, last = start.partition("/")[0] or "..", end.rpartition("/")[2] or ".."
    return first if first == last else f"{first}/{last}"


def _single(text: str) -> Span | None:
    if not (found := _DATE.fullmatch(text)):
        return None
    ends = int(found[1].replace("X", "0")), int(found[1].replace("X", "9"))
    low, high = min(ends), max(ends)
    month, day, hour, minute, second = (
        None if part in (None, "XX") else int(part) for part in found.groups()[1:]
    )
    if month is None or low != high:
        return years(low, high)
    if 21 <= month <= 24 and day is None:  # Spring to winter, which ends in the next year.
        start = 3 * (month - 20)
        year, end = low + (month == 24), (start + 2) % 12
        return Span((low, start, 1, 0), (year, end, days_in(year, end), LAST_SECOND))
    if not 1 <= month <= 12:
        return None
    if day is None:
        return Span((low, month, 1, 0), (low, month, days_in(low, month), LAST_SECOND))
    if not 1 <= day <= days_in(low, month):
        return None
    if hour is None:
        return Span((low, month, day, 0), (low, month, day, LAST_SECOND))
    if hour > 23 or (minute or 0) > 59 or (second or 0) > 60:
        return None
    start = 3600 * hour + 60 * (minute or 0) + min(second or 0, 59)
    length = 3599 if minute is None else 59 if second is None else 0
    return Span((low, month, day, start), (low, month, day, start + length))


def days_in(year: int, month: int) -> int:
    """Every fourth year may have a 29 February, as 1700 had in the Julian calendar."""
    return _MONTH_LENGTHS[month - 1] + (month == 2 and year % 4 == 0)


def day_number(year: int, month: int, day: int) -> int:
    """As `date.toordinal`, for any year."""
    cycles, rest = divmod(year - 1, 400)
    if (month, day) == (2, 29) and not isleap(year):
        day = 28
    return date(rest + 1, month, day).toordinal() + cycles * _DAYS_IN_400_YEARS


def from_day_number(number: int) -> tuple[int, int, int]:
    cycles, rest = divmod(number - 1, _DAYS_IN_400_YEARS)
    found = date.fromordinal(rest + 1)
    return found.year + 400 * cycles, found.month, found.day


def iso_date(year: int, *month_and_day: int) -> str:
    return "-" * (year < 0) + f"{abs(year):04}" + "".join(f"-{n:02}" for n in month_and_day)
