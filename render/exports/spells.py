"""The times of ties as GEXF's spells, which drive the timeline in Gephi."""

import re
from collections.abc import Iterable

from tanglebow.core.dates import (
    AFTER_ALL,
    BEFORE_ALL,
    Point,
    day_number,
    from_day_number,
    iso_date,
    read_date,
)
from tanglebow.core.model import Multiplex, Tie
from tanglebow.core.words import count

_CHAPTER = re.compile(r"\d{1,3}(?:\.\d{1,9})*", re.ASCII)

_Interval = tuple[Point, Point]


class Clock:
    """GEXF has one kind of time for a graph: days, or else chapters counted from 1.

    `format` is its name in GEXF, or empty if no tie has such a time.
    """

    def __init__(self, network: Multiplex) -> None:
        times = {tie.when for tie in network.ties if tie.when}
        days = {time: interval for time in times if (interval := _days(time))}
        numbers = {t: tuple(map(int, t.split("."))) for t in times if _CHAPTER.fullmatch(t)}
        places = {number: (at,) for at, number in enumerate(sorted({*numbers.values()}), 1)}
        chapters: dict[str, _Interval] = {
            time: (places[number], places[number]) for time, number in numbers.items()
        }
        self._intervals = days if len(days) >= len(chapters) else chapters
        self.format = "" if not self._intervals else "date" if self._intervals is days else "double"
        others = [t.when for t in network.ties if t.when and t.when not in self._intervals]
        self.note = (
            f"GEXF's timeline cannot place the time of {count(len(others), 'tie')}, such as "
            f"“{others[0]}”. It is kept as text."
            if others
            else ""
        )

    def spells(self, ties: Iterable[Tie]) -> list[dict[str, str]]:
        """The `start` and `end` of each. They must not overlap, so those that do are joined."""
        joined: list[_Interval] = []
        for start, end in sorted(filter(None, (self._intervals.get(t.when or "") for t in ties))):
            if joined and start <= joined[-1][1]:
                joined[-1] = joined[-1][0], max(end, joined[-1][1])
            else:
                joined.append((start, end))
        spells = (
            {
                key: _text(moment)
                for key, moment in zip(("start", "end"), interval, strict=True)
                if moment not in (BEFORE_ALL, AFTER_ALL)
            }
            for interval in joined
        )
        return list(filter(None, spells))


def _days(time: str) -> _Interval | None:
    """The first and the last day of a date or a range. XML Schema has no year 0, which is 1 BC."""
    if not (span := read_date(time)):
        return None
    first, last = span.first[:3], span.last[:3]
    return first if first[0] else (-1, 12, 31), last if last[0] else (1, 1, 1)


def _text(moment: Point) -> str:
    if len(moment) == 1:
        return str(moment[0])
    # By way of its number, since a Julian 29 February may not exist for Gephi.
    return iso_date(*from_day_number(day_number(*map(int, moment))))
