"""A table's rows as an array of numbers, each of which stands for a distinct text."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import iadd
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import NDArray

from tanglebow.core import limits
from tanglebow.core.arrays import Mask, Numbering, Numbers, factorized, numbered
from tanglebow.core.errors import InputError
from tanglebow.ingest.tables.cell_numbering import CellNumbering

Batch = tuple[Iterable[int], list[list[str]]]
"""Some rows, and the number by which a message calls each."""
Coded = tuple[Numbers, list[Any]]
"""A column as the position of each cell in a list of values."""

BATCH_ROWS = 500
"""Few enough that their lists do not set off the garbage collector."""
_CHUNK_CELLS = 8_000


class Row(NamedTuple):
    place: str
    cells: list[str]


@dataclass(frozen=True, eq=False, repr=False)
class Rows(Sequence[Row]):
    """`codes` has each cell's position in `texts`, which are distinct and begin with "".

    A message calls a row by `noun` and its entry in `numbers`, as in "line 12", and the number 0 is
    the header. `sheet_rows` are the rows as a spreadsheet shows them, or 0 where none would.
    """

    texts: NDArray[np.object_]
    codes: Numbers
    noun: str
    numbers: Numbers
    sheet_rows: Numbers

    @classmethod
    def of_batches(
        cls, name: str, noun: str, batches: Iterable[Batch], clean: Callable[[str], str] = str
    ) -> "Rows":
        """Blank rows are counted and left out, and short ones are padded with empty cells."""
        numbering, parts, size = CellNumbering(), [], 0
        cells: list[str] = []
        lengths, numbers = array("i"), array("i")
        for batch_numbers, rows in batches:
            numbers.fromlist(list(batch_numbers))
            lengths.fromlist(list(map(len, rows)))
            reduce(iadd, rows, cells)
            if len(cells) >= _CHUNK_CELLS:
                check_size(name, size := size + len(cells))
                parts.append(numbering(cells))
                cells.clear()
        flat, sizes = np.concatenate([*parts, numbering(cells)]), np.asarray(lengths)
        raw = list(numbering.numbers)
        del numbering, parts
        texts = list(map(clean, raw))
        if texts != raw:
            cleaned, texts = numbered(texts)
            flat = cleaned[flat]
        filled = sizes > 0
        filled[filled] = np.logical_or.reduceat(flat > 0, (np.cumsum(sizes) - sizes)[filled])
        if sizes[~filled].any():
            flat = flat[np.repeat(filled, sizes)]
        sizes = sizes[filled]
        width = int(sizes.max(initial=0))
        check_size(name, width * len(sizes))
        if len(flat) == width * len(sizes):
            codes = flat.reshape(len(sizes), width)
        else:
            codes = np.zeros((len(sizes), width), np.int32)
            codes[np.arange(width) < sizes[:, None]] = flat
        sheet_rows = np.flatnonzero(filled).astype(np.int32) + 1
        return cls(np.array(texts, object), codes, noun, np.asarray(numbers)[filled], sheet_rows)

    @classmethod
    def of_columns(cls, noun: str, numbers: Iterable[int], columns: Sequence[Coded]) -> "Rows":
        """The columns' values must be text."""
        known, listed = Numbering({"": 0}), np.fromiter(numbers, np.int32)
        codes = np.zeros((len(listed), len(columns)), np.int32)
        for at, (cells, texts) in enumerate(columns):
            codes[:, at] = np.fromiter(map(known.__getitem__, texts), np.int32)[cells]
        return cls(np.array(list(known), object), codes, noun, listed, listed)

    @property
    def width(self) -> int:
        return int(self.codes.shape[1])

    def __len__(self) -> int:
        return len(self.codes)

    @overload
    def __getitem__(self, at: int) -> Row: ...
    @overload
    def __getitem__(self, at: slice | NDArray[Any]) -> "Rows": ...
    def __getitem__(self, at: int | slice | NDArray[Any]) -> "Row | Rows":
        if isinstance(at, slice | np.ndarray):
            return Rows(
                self.texts, self.codes[at], self.noun, self.numbers[at], self.sheet_rows[at]
            )
        return Row(self.place(at), self.texts[self.codes[at]].tolist())

    def __iter__(self) -> Iterator[Row]:
        for start in range(0, len(self), BATCH_ROWS):
            part = slice(start, start + BATCH_ROWS)
            places = map(self._called, self.numbers[part].tolist())
            yield from map(Row, places, self.texts[self.codes[part]].tolist())

    def place(self, at: int) -> str:
        return self._called(int(self.numbers[at]))

    def columns(self, places: Sequence[int] | slice) -> "Rows":
        return replace(self, codes=self.codes[:, places])

    def with_first_column(self, cells: Iterable[str]) -> "Rows":
        first, texts = numbered(cells, self.texts)
        codes = np.column_stack([first, self.codes])
        return replace(self, texts=np.array(texts, object), codes=codes)

    def coded(self) -> Coded:
        """All cells, row by row. The texts are in the order in which they first occur."""
        codes = self.codes.reshape(-1)
        cells, first = factorized(codes)
        return cells, self.texts[codes[first]].tolist()

    def all_cells(self, test: Callable[[str], bool]) -> Mask:
        """Whether each row has only cells that pass the test."""
        passing = np.fromiter(map(test, self.texts), bool)
        found = passing[self.codes[:, 0]] if self.width else np.ones(len(self), bool)
        found[found] = passing[self.codes[found]].all(axis=1)
        return found

    def _called(self, number: int) -> str:
        return f"{self.noun} {number}" if number else "header"


def coded_values(values: Sequence[Any]) -> Coded:
    """Values of other types are each taken alone, since 1 equals True and a list has no hash."""
    if set(map(type, values)) - {str, type(None)} in (set(), {int}, {float}, {bool}):
        return numbered(values)
    return np.arange(len(values), dtype=np.int32), list(values)


def check_size(name: str, cells: int) -> None:
    if cells > limits.TABLE_CELLS:
        raise InputError(
            f"{name} has more than {limits.TABLE_CELLS:,} cells, which is the limit. "
            "Remove the rows or columns that you do not need."
        )
