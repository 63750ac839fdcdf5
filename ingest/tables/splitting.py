"""Splits lines into cells, a batch of rows at a time."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice, tee

from tanglebow.core.errors import InputError
from tanglebow.ingest.tables.rows import BATCH_ROWS, Batch, Row

_MAX_CELL = 2**24
_WORD = re.compile(r'(?:"[^"]*"|[^\s"])+')
_ESCAPED_WORD = re.compile(r'"((?:\\"|[^"])*)"(?!\S)|(\S+)')


def split_batches(
    lines: Iterable[str], delimiter: str, name: str, *, lenient: bool = False
) -> Iterator[Batch]:
    """Each line must end in a line break. A row has the number of its first line.

    If `lenient`, quotation marks count as text from the first badly quoted row on.
    """
    lines = iter(lines)
    first = next(lines, "\n")
    lines = chain([first], lines)
    # Web of Science quotes nothing, and a title may begin with a quotation mark.
    if delimiter == " " or first.startswith("PT\tAU\t"):
        yield from _unquoted(lines, delimiter, 1)
        return
    # The blank line becomes part of a quoted cell that is never closed, which then spans lines.
    ahead, behind = tee(chain(lines, ["\n"]))
    reader, start = csv.reader(ahead, delimiter=delimiter, skipinitialspace=True), 1
    while True:
        rows: list[list[str]] = []
        with _long_cells():
            try:
                rows += islice(reader, BATCH_ROWS)
                failed = False
            except csv.Error:
                failed = True
            taken = list(islice(behind, reader.line_num - start + 1))
            if len(taken) == len(rows) and not failed:
                starts: Sequence[int] = range(start, start + len(rows) + 1)
            else:
                starts = _starts_of_valid_rows(rows, taken, delimiter, start)
        yield starts[:-1], rows[: len(starts) - 1]
        if failed or len(starts) <= len(rows):
            break
        if not rows:
            return
        start = starts[-1]
    if not lenient:
        raise InputError(
            f"{name}, line {starts[-1]}: a quotation mark opens a cell and does not close it, or "
            'the cell is extremely long. Within quotes, write a quotation mark as "".'
        )
    yield from _unquoted(chain(taken[starts[-1] - start :], behind), delimiter, starts[-1])


def split_lines(
    lines: Iterable[str], delimiter: str, name: str, *, lenient: bool = False
) -> Iterator[Row]:
    """As `split_batches`, for lines without their line breaks and a row at a time."""
    ended = (line + "\n" for line in lines)
    for numbers, rows in split_batches(ended, delimiter, name, lenient=lenient):
        yield from map(Row, (f"line {number}" for number in numbers), rows)


def split_on_spaces(line: str) -> list[str]:
    """Split at spaces, except within double quotes."""
    if '"' not in line:
        return line.split()
    if re.search(r'\\"\S|\\" [^"]*\\"', line) and len(line) < 10_000:  # As R escapes a quote.
        return [bare or text.replace('\\"', '"') for text, bare in _ESCAPED_WORD.findall(line)]
    if line.count('"') % 2:
        return line.split()
    return [word.replace('"', "") for word in _WORD.findall(line)]


def _unquoted(lines: Iterator[str], delimiter: str, start: int) -> Iterator[Batch]:
    while batch := list(islice(lines, BATCH_ROWS)):
        if delimiter == " ":
            rows = list(map(split_on_spaces if '"' in "".join(batch) else str.split, batch))
        else:
            rows = [line[:-1].split(delimiter) for line in batch]
        yield range(start, start + len(rows)), rows
        start += len(rows)


def _starts_of_valid_rows(
    rows: list[list[str]], lines: list[str], delimiter: str, first: int
) -> list[int]:
    """The line on which each row starts, up to a badly quoted one, and the line after them."""
    starts = [first]
    for cells in rows:
        at, size = starts[-1] - first, 1 + "".join(cells).count("\n")
        if size > 1 and _has_stray_quote(lines[at : at + size], delimiter):
            break
        starts.append(starts[-1] + size)
    return starts


def _has_stray_quote(lines: Sequence[str], delimiter: str) -> bool:
    """Whether a cell that spans lines is badly quoted, so that a stray quote has merged rows."""
    try:
        list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return False


@contextmanager
def _long_cells() -> Iterator[None]:
    """A bibliography's list of references may be longer than the csv module allows."""
    before = csv.field_size_limit(max(_MAX_CELL, csv.field_size_limit()))
    try:
        yield
    finally:
        csv.field_size_limit(before)
