"""Divides a network's time into periods of one length. Periods without ties are left out."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from tanglebow.core.chapters import Chapters
from tanglebow.core.dates import (
    AFTER_ALL,
    BEFORE_ALL,
    LAST_SECOND,
    Point,
    Span,
    day_number,
    days_in,
    from_day_number,
    iso_date,
    years,
)
from tanglebow.core.errors import InputError
from tanglebow.core.period_length import CALENDAR_UNITS, CHAPTER_UNITS, period_length
from tanglebow.core.spelling import option
from tanglebow.core.words import count

MAX_PERIODS = 400
_MAX_AUTOMATIC = 10
_SAMPLE = 100
_AUTOMATIC = (
    *(("hour", n) for n in (1, 3, 6, 12)),
    *(("day", n) for n in (1, 2, 7, 14)),
    *(("month", n) for n in (1, 3, 6)),
    *(("year", n) for n in (1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 2000, 5000)),
)
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


@dataclass(frozen=True)
class Interval:
    """One period. `since` and `until` are the values of those options that select it."""

    label: str
    since: str
    until: str
    span: Span
    after_gap: bool = False


@dataclass(frozen=True)
class _Grid:
    """Periods of `size` units. Years count outward from the start of the common era, so that
    the 440s BCE (449–440) and the 5th century BCE (500–401) are one period each.
    """

    unit: str
    size: int
    ordinal: bool
    """Whether a century is 1601–1700, and not 1600–1699."""

    def index(self, number: int) -> int:
        return (number - self._shift(number < 1)) // self.size

    def ends(self, index: int) -> tuple[int, int]:
        first = index * self.size + self._shift(index < 0)
        last = first + self.size - 1
        if self.unit != "year" or self.size == 1:
            return first, last
        return (first, min(last, 0)) if index < 0 else (max(first, 1), last)

    def _shift(self, bce: bool) -> int:
        if self.unit != "year" or self.size == 1:
            return 0
        return int(bce or self.ordinal) if self.size % 100 == 0 else 2 * bce


class Periods:
    """`length` is in words, such as "2 years". `empty` counts the periods left out."""

    def __init__(self, length: str, intervals: Sequence[Interval], empty: int = 0) -> None:
        self.length, self.intervals, self.empty = length, intervals, empty
        self._firsts = [interval.span.first for interval in intervals]
        self._lasts = [interval.span.last for interval in intervals]

    def overlapping(self, span: Span) -> range:
        return range(bisect_left(self._lasts, span.first), bisect_right(self._firsts, span.last))


def divide(spans: Collection[Span], chapters: Chapters | None, asked: str, window: Span) -> Periods:
    """An open end reaches to the first or last time that is stated, within the `window`."""
    stated = {p for span in spans for p in (span.first, span.last)} - {BEFORE_ALL, AFTER_ALL}
    low = min(max(min(stated), window.first), window.last)
    high = max(min(max(stated), window.last), low)
    closed = [Span(min(max(s.first, low), high), max(min(s.last, high), low)) for s in spans]
    size, unit = (0, "") if asked == "auto" else period_length(asked)
    if unit and unit not in (CHAPTER_UNITS if chapters else CALENDAR_UNITS):
        has, fits = ("chapters, not dates", "part") if chapters else ("dates", "year")
        raise InputError(
            f"{option('period')} cannot be “{asked}”: this network has {has}. Try "
            f"{option('period', fits)}."
        )
    if chapters:
        return _by_chapter(closed, chapters, size, unit)
    ends = cache(lambda unit: _ends(closed, unit))
    # Such as 1601/1700, which is also how earlier releases stored the 17th century.
    ordinal = any(s.first[0] % 100 == 1 and s.last[0] - 99 == s.first[0] > 0 for s in spans)
    if size:
        unit, factor = CALENDAR_UNITS[unit or "year"]
        return _by_calendar(ends(unit), _Grid(unit, size * factor, ordinal), window)
    # Dates that are mostly years say nothing of months, and centuries nothing of decades.
    finest = sorted(map(_precision, closed))[len(closed) // 2]
    for unit, size in _AUTOMATIC[finest:]:
        grid = _Grid(unit, size, ordinal)
        most = len(_MONTHS) if (unit, size) == ("month", 1) else _MAX_AUTOMATIC
        # A few of the times are enough to rule out most lengths.
        if _fits(_ends(closed[:_SAMPLE], unit), grid, most) and _fits(ends(unit), grid, most):
            break
    return _by_calendar(ends(unit), grid, window)


def _check_count(periods: int) -> None:
    if periods > MAX_PERIODS:
        raise InputError(
            f"{option('period')} makes {periods:,} periods, and the limit is {MAX_PERIODS}. Give a "
            f"longer one, or a window with {option('since')} and {option('until')}."
        )


def _precision(span: Span) -> int:
    """The index in `_AUTOMATIC` of the largest calendar unit that it fills from start to end."""
    year, month, day, second = map(int, span.first)
    last_year, last_month, last_day, last_second = map(int, span.last)
    if (second, last_second) != (0, LAST_SECOND):
        return _AUTOMATIC.index(("hour", 1))
    if day != 1 or last_day != days_in(last_year, last_month):
        return _AUTOMATIC.index(("day", 1))
    if (month, last_month) != (1, 12):
        return _AUTOMATIC.index(("month", 1))
    grids = (_Grid("year", size, year % 100 == 1 < year) for size in (100, 10))
    size = next((g.size for g in grids if g.ends(g.index(year)) == (year, last_year)), 1)
    return _AUTOMATIC.index(("year", size))


def _number(point: Point, unit: str) -> int:
    """Days count from a Monday, so that seven of them are a week."""
    if unit == "year":
        return int(point[0])
    year, month, day, second = map(int, point)
    if unit == "month":
        return 12 * year + month - 1
    days = day_number(year, month, day) - 1
    return days if unit == "day" else 24 * days + second // 3600


def _ends(spans: Iterable[Span], unit: str) -> set[tuple[int, int]]:
    return {(_number(span.first, unit), _number(span.last, unit)) for span in spans}


def _occupied(ends: Iterable[tuple[int, int]], grid: _Grid) -> list[range]:
    """The runs of periods that some span overlaps."""
    runs: list[range] = []
    for start, stop in sorted({(grid.index(first), grid.index(last) + 1) for first, last in ends}):
        if runs and start <= runs[-1].stop:
            runs[-1] = range(runs[-1].start, max(stop, runs[-1].stop))
        else:
            runs.append(range(start, stop))
    return runs


def _fits(ends: Iterable[tuple[int, int]], grid: _Grid, most: int) -> bool:
    return sum(map(len, _occupied(ends, grid))) <= most


def _by_calendar(ends: Iterable[tuple[int, int]], grid: _Grid, window: Span) -> Periods:
    unit, size, runs = grid.unit, grid.size, _occupied(ends, grid)
    _check_count(sum(map(len, runs)))
    low = -math.inf if window.first == BEFORE_ALL else _number(window.first, unit)
    high = math.inf if window.last == AFTER_ALL else _number(window.last, unit)
    intervals = []
    for run in runs:
        for at in run:
            start, end = (int(min(max(number, low), high)) for number in grid.ends(at))
            (since, first, head), (until, last, tail) = _unit(start, unit), _unit(end, unit)
            after_gap = at == run.start > runs[0].start
            span = Span(first.first, last.last)
            intervals.append(Interval(_joined(head, tail), since, until, span, after_gap))
    names = {value: name for name, value in CALENDAR_UNITS.items()}
    empty = runs[-1].stop - runs[0].start - len(intervals)
    return Periods(names.get((unit, size), count(size, unit)), intervals, empty)


def _unit(number: int, unit: str) -> tuple[str, Span, str]:
    """One year, month, day or hour: in ISO 8601, as a span, and in words."""
    if unit == "year":
        return iso_date(number), years(number, number), _year(number)
    if unit == "month":
        year, month = number // 12, number % 12 + 1
        span = Span((year, month, 1, 0), (year, month, days_in(year, month), LAST_SECOND))
        return iso_date(year, month), span, f"{_MONTHS[month - 1]} {_year(year)}"
    days, hour = divmod(number, 24) if unit == "hour" else (number, 0)
    year, month, day = date = from_day_number(days + 1)
    words = f"{day} {_MONTHS[month - 1]} {_year(year)}"
    if unit == "day":
        # A Julian 29 February, which the Gregorian calendar lacks, counts as the 28th.
        is_last = from_day_number(days + 2)[2] == 1
        last = (year, month, days_in(year, month) if is_last else day, LAST_SECOND)
        return iso_date(*date), Span((*date, 0), last), words
    span = Span((*date, 3600 * hour), (*date, 3600 * hour + 3599))
    return f"{iso_date(*date)}T{hour:02}", span, f"{hour}h {words}"


def _year(year: int) -> str:
    return str(year) if year > 0 else f"{1 - year} BCE"


def _joined(first: str, last: str) -> str:
    """Without the words that both share: "Jan–Mar 1801", "Parts 1–3"."""
    if first == last:
        return first
    start, end = first.split(), last.split()
    for word in reversed(end[1:]):
        if not start[1:] or start[-1] != word:
            break
        start.pop()
    if start[1:] and end[1:] and start[0] == end[0] and start[0].lower() in CHAPTER_UNITS:
        start[0] = end.pop(0) + "s"
    return f"{' '.join(start)}–{' '.join(end)}"


def _by_chapter(spans: Collection[Span], chapters: Chapters, size: int, unit: str) -> Periods:
    points = {tuple(n for n in p if n < math.inf) for s in spans for p in (s.first, s.last)}
    deepest = max(map(len, points))

    def at_depth(depth: int) -> list[Point]:
        """A time that names only a part lies in all its chapters."""
        cut = {point[:depth] for point in points}
        return sorted(cut - {point[:n] for point in cut for n in range(1, len(point))})

    if unit in ("chapter", "scene", "episode"):
        depth = deepest
    elif unit == "book":
        depth = max(deepest - 1, 1)
    else:
        depth = 1 if size else next((d for d in range(1, deepest) if at_depth(d)[1:]), deepest)
    units = at_depth(depth)
    size = size or math.ceil(len(units) / _MAX_AUTOMATIC)
    _check_count(math.ceil(len(units) / size))

    def label(point: Point) -> str:
        part = chapters.parts.get(point[0]) if len(point) == 1 else None
        return part.label if part else chapters.write(point)

    intervals = []
    for at in range(0, len(units), size):
        first, last = units[at], units[min(at + size, len(units)) - 1]
        span, words = Span(first, (*last, math.inf)), _joined(label(first), label(last))
        intervals.append(Interval(words, chapters.write(first), chapters.write(last), span))
    nouns = (label((point[0],)).lower().partition(" ")[0] for point in units)
    top = next((noun for noun in nouns if noun in CHAPTER_UNITS), "step")
    inner = "book" if depth < deepest else "scene" if top == "act" else "chapter"
    unit = unit or (top if depth == 1 else inner)
    return Periods(unit if size == 1 else count(size, unit), intervals)
