"""A table of text cells, from any source."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from tanglebow.core.arrays import Numbers, Positions, combined, factorized
from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.tables.rows import Coded, Rows, check_size, coded_values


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
    rows: Rows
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
        return self.rows.width if self.rows else len(self.header)

    def column(self, at: int | None) -> list[str]:
        if at is None or not self.rows:
            return [""] * len(self.rows)
        cells: list[str] = self.rows.texts[self.rows.codes[:, at]].tolist()
        return cells

    def coded(self, at: int | None) -> Coded:
        """A column, with its texts in the order in which they first occur."""
        if at is None or not self.rows:
            return np.zeros(len(self.rows), np.int32), [""][: len(self.rows)]
        return self.rows.columns(slice(at, at + 1)).coded()

    def distinct(self, at: int | None) -> list[str]:
        return self.coded(at)[1]

    def is_filled(self, at: int) -> bool:
        """Whether any cell of the column is."""
        return bool(self.rows) and bool(self.rows.codes[:, at].any())

    def combinations(self, places: Sequence[int]) -> tuple[Numbers, Positions]:
        """Numbers the rows by their cells in these columns, and finds the first of each kind."""
        nothing = np.zeros(len(self.rows), np.int32)
        return factorized(combined(nothing, *(self.coded(at)[0] for at in places)))

    def column_name(self, at: int) -> str:
        return f"“{self.header[at]}”" if self.header and self.header[at] else f"column {at + 1}"

    def error(self, row: int, problem: str) -> InputError:
        return InputError(f"{self.name}, {self.rows.place(row)}: {problem}")


def from_records(name: str, noun: str, records: Iterable[Mapping[Any, object]]) -> Table:
    """A table with a column for each key. A row's place is `noun` and a number: "edge 12"."""
    listed = list(records)
    keys = list(dict.fromkeys(key for record in listed for key in record))
    check_size(name, len(keys) * len(listed))
    values = (coded_values([record.get(key) for record in listed]) for key in keys)
    columns = [(cells, list(map(text_of, distinct))) for cells, distinct in values]
    rows = Rows.of_columns(noun, range(1, len(listed) + 1), columns)
    rows = replace(rows, sheet_rows=np.zeros(len(rows), np.int32))
    return Table(name, rows, list(map(text_of, keys)), default_decimal=".")
