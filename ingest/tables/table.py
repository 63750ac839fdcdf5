"""A table of text cells, from any source."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.ingest.hints import Hints


class Row(NamedTuple):
    place: str
    cells: list[str]


@dataclass
class Table:
    """Rows of equal length.

    `decimal` is the decimal separator if it is known. `default_decimal` is the one to assume for an
    ambiguous number such as 1,234. `description` names the table in a sentence.
    `skipped` holds a reason and a place for each part that was left out. `stated` are the hints
    that the file gives itself, and `quoted` says that its rows begin with a quotation mark.
    `index` has the numbers of a DataFrame's rows, which may be ids.
    """

    name: str
    rows: list[Row]
    header: list[str] = field(default_factory=list)
    decimal: str | None = None
    default_decimal: str | None = None
    description: str = ""
    skipped: tuple[tuple[str, str], ...] = ()
    stated: Hints = field(default_factory=Hints)
    quoted: bool = False
    index: Sequence[str] = ()

    @property
    def width(self) -> int:
        return len(self.rows[0].cells) if self.rows else len(self.header)

    def column(self, at: int | None) -> list[str]:
        return [""] * len(self.rows) if at is None else [row.cells[at] for row in self.rows]

    def column_name(self, at: int) -> str:
        return f"“{self.header[at]}”" if self.header and self.header[at] else f"column {at + 1}"

    def error(self, row: Row, problem: str) -> InputError:
        return InputError(f"{self.name}, {row.place}: {problem}")


def pad_rows(name: str, rows: Sequence[Row]) -> list[Row]:
    """The rows, padded with empty cells to the same length."""
    width = max((len(row.cells) for row in rows), default=0)
    check_size(name, width * len(rows))
    return [
        row
        if len(row.cells) == width
        else Row(row.place, row.cells + [""] * (width - len(row.cells)))
        for row in rows
    ]


def check_size(name: str, cells: int) -> None:
    if cells > limits.TABLE_CELLS:
        raise InputError(
            f"{name} has more than {limits.TABLE_CELLS:,} cells, which is the limit. "
            "Remove the rows or columns that you do not need."
        )


def from_records(name: str, noun: str, records: Iterable[Mapping[Any, object]]) -> Table:
    """A table with a column for each key. A row's place is `noun` and a number: "edge 12"."""
    listed = list(records)
    keys = list(dict.fromkeys(key for record in listed for key in record))
    check_size(name, len(keys) * len(listed))
    rows = [
        Row(f"{noun} {number}", [text_of(record.get(key)) for key in keys])
        for number, record in enumerate(listed, 1)
    ]
    return Table(name, rows, list(map(text_of, keys)), default_decimal=".")
