"""When each tie and group of a network took place: the one reading of `Tie.when`."""

import re
from collections.abc import Callable, Collection
from functools import cached_property

import numpy as np

from tanglebow.core.arrays import Mask, Numbers, numbered
from tanglebow.core.chapters import Chapters
from tanglebow.core.date_reader import DateReader
from tanglebow.core.dates import Point, Span, iso_date, read_date
from tanglebow.core.exchange import text_of
from tanglebow.core.model import Group, Multiplex, Tie, tie_table

_GROUP_KEYS = ("when", "date", "year")
_SAMPLE = 500


class Chronology:
    """A network's times are all dates, or else all chapters, and `chapters` is then set.

    A tie without a time has that of its layer, if the layer is a part or a dated group. `texts`
    has the ties' distinct times, and `of_ties` the position there of each tie's.
    """

    def __init__(self, network: Multiplex) -> None:
        self._is_book = network.provenance.kind == "graphbase"
        parts = [x for x in network.layers if x.kind == "part" and x.rank is not None]
        parts.sort(key=lambda part: part.rank or 0)
        self._layer_times = {part.id: part.id for part in parts}
        from_groups = {layer.id for layer in network.layers if layer.kind == "group"}
        self._layer_times |= {
            group.id: text
            for group in network.groups
            if group.id == group.layer and group.id in from_groups and (text := self.text(group))
        }
        self.of_ties, self.texts = self._tie_texts(network)
        texts = list(filter(None, self.texts))
        self.has_times = bool(texts)
        self._dates = DateReader(texts)
        chapters = Chapters(parts, texts)
        are_chapters = self._is_book or _are_chapters(texts, chapters, self._dates)
        self.chapters = chapters if are_chapters else None
        self._spans: dict[str | None, Span | None] = {None: None}

    def _tie_texts(self, network: Multiplex) -> tuple[Numbers, list[str | None]]:
        """The texts come in the source's order."""
        ties = tie_table(network)
        texts = [*ties.times, *map(self._layer_times.get, ties.layer_ids)]
        if not any(texts):
            return np.broadcast_to(np.int32(0), len(ties)), [None]
        has_own = np.array(list(map(bool, ties.times)), bool)[ties.time]
        keys = np.where(has_own, ties.time, len(ties.times) + ties.layer)
        first_use = np.full(len(texts), len(ties))
        np.minimum.at(first_use, keys, np.arange(len(ties)))
        used = np.argsort(first_use)[: np.count_nonzero(first_use < len(ties))]
        numbers = np.zeros(len(texts), np.int32)
        numbers[used], distinct = numbered(map(texts.__getitem__, used.tolist()))
        return numbers[keys], distinct

    @cached_property
    def spans(self) -> list[Span | None]:
        """For each of the `texts`."""
        return list(map(self._read, self.texts))

    @cached_property
    def is_dated(self) -> Mask:
        """For each tie, whether it has a time that can be read."""
        return self.ties_where(lambda _: True)

    def ties_where(self, holds: Callable[[Span], bool]) -> Mask:
        """For each tie, whether it is dated and this holds for its time."""
        return np.array([bool(span and holds(span)) for span in self.spans], bool)[self.of_ties]

    def spans_of(self, ties: Mask) -> set[Span]:
        return {span for at in self._used_by(ties) if (span := self.spans[at])}

    def texts_of(self, ties: Mask) -> list[str]:
        return [text for at in self._used_by(ties) if (text := self.texts[at])]

    def _used_by(self, ties: Mask) -> list[int]:
        used: list[int] = np.flatnonzero(np.bincount(self.of_ties[ties])).tolist()
        return used

    def text(self, item: Tie | Group) -> str | None:
        """Its time as the source gives it."""
        if isinstance(item, Tie):
            return item.when or self._layer_times.get(item.layer)
        for key in _GROUP_KEYS:
            if (value := item.attributes.get(key, "")) != "":
                return text_of(value)
        if self._is_book and item.label.startswith("Chapter "):
            return item.label.removeprefix("Chapter ")
        return self._layer_times.get(item.layer or "")

    def span(self, item: Tie | Group) -> Span | None:
        """None if it is undated, or if its text cannot be read."""
        return self._read(self.text(item))

    def _read(self, text: str | None) -> Span | None:
        if text is not None and text not in self._spans:
            # A stored 1801-22 is a summer. Layers, and early releases' dates, are as written.
            stored = None if text in self._layer_times else read_date(text)
            self._spans[text] = (
                self.chapters.read(text) if self.chapters else stored or self._dates.span(text)
            )
        return self._spans[text]

    def write(self, point: Point) -> str:
        """A chapter or a day, as the options `since` and `until` take it."""
        return self.chapters.write(point) if self.chapters else iso_date(*map(int, point[:3]))


def _are_chapters(texts: Collection[str], chapters: Chapters, dates: DateReader) -> bool:
    """By a majority. A number of up to three digits is a chapter, and a year needs four."""
    if not chapters.parts and all(re.fullmatch(r"\d\d?\.\d\d?\.\d\d", text) for text in texts):
        return False  # Dates such as 15.11.14, whose century no one knows.
    votes = 0
    for text in list(texts)[:: len(texts) // _SAMPLE + 1]:
        is_number = re.fullmatch(r"(0|[1-9]\d{0,2}|[3-9]\d{3}|\d{5,7})(\.\d{1,3})*", text)
        if not is_number and dates.span(text):
            votes -= 1
        elif chapters.read(text):
            votes += 1
    return votes > 0
