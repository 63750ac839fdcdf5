"""Rows of text, whatever they came from."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of


class Row(NamedTuple):
    place: str
    cells: list[str]


@dataclass
class Table:
    """All rows are equally wide. `decimal` is the mark of its numbers where that is certain, and
    `likely` the one to take for a number such as 1,234. `about` is what to call it in a sentence.
    """

    name: str
    rows: list[Row]
    header: list[str] = field(default_factory=list)
    decimal: str | None = None
    likely: str | None = None
    about: str = ""

    def column(self, at: int | None) -> list[str]:
        return ["" if at is None else row.cells[at] for row in self.rows]

    def called(self, at: int) -> str:
        return f"“{self.header[at]}”" if self.header and self.header[at] else f"column {at + 1}"

    def error(self, row: Row, problem: str) -> InputError:
        return InputError(f"{self.name}, {row.place}: {problem}")


def squared(name: str, rows: Sequence[Row]) -> list[Row]:
    """Rows made equally wide."""
    width = max((len(row.cells) for row in rows), default=0)
    refuse_size(name, width * len(rows))
    return [Row(place, cells + [""] * (width - len(cells))) for place, cells in rows]


def refuse_size(name: str, cells: int) -> None:
    if cells > limits.TABLE_CELLS:
        raise InputError(f"{name} has more than {limits.TABLE_CELLS:,} cells, the limit.")


def from_records(name: str, noun: str, records: Iterable[Mapping[Any, object]]) -> Table:
    """A column for each key. A record is placed by its `noun` and number, as in “edge 12”."""
    listed = list(records)
    keys = list(dict.fromkeys(key for record in listed for key in record))
    refuse_size(name, len(keys) * len(listed))
    rows = [
        Row(f"{noun} {number}", [text_of(record.get(key)) for key in keys])
        for number, record in enumerate(listed, 1)
    ]
    return Table(name, rows, list(map(text_of, keys)), likely=".")
