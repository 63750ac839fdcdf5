"""CSV, TSV and their kin, as people and spreadsheets save them."""

import csv
import re
import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of, unguarded
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.tables.table import Row, Table, refuse_size, squared
from tanglebow.ingest.text import file_name

_MARKS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_SAMPLE = 200
_COMMENT = re.compile(r"[#%]+(\s|$)")


def read_delimited(path: Path, hints: Hints, draft: Draft) -> Table:
    name, lines = file_name(path), draft.lines_of(path, hints.encoding)
    mark = {"tab": "\t", "space": " "}.get(hints.delimiter or "", hints.delimiter)
    if lines and (stated := re.fullmatch(r'"?sep=(.)"?[\t;, ]*', lines[0], re.IGNORECASE)):
        mark, lines[0] = mark or stated[1], ""
    for at, line in enumerate(lines):
        # The last comment above the rows is often their header, and a lone "#" a column's name.
        if _COMMENT.match(line) and not line.startswith("#\t"):
            if re.match(r"[#%]+\s+(source|from)\w*[\s,;]+(target|to)", line, re.IGNORECASE):
                lines[at] = line.lstrip("#% ")
            else:
                draft.skip("a comment", f"line {at + 1}")
                lines[at] = ""
    mark = mark or _likeliest([line for line in lines if line.strip()][:_SAMPLE])
    refuse_size(name, sum(line.count(mark) + 1 for line in lines))
    rows = [
        Row(place, [unguarded(text_of(cell)) for cell in cells])
        for place, cells in split_lines(lines, mark, name)
    ]
    return Table(
        name,
        squared(name, [row for row in rows if any(row.cells)]),
        decimal=hints.decimal,
        likely={";": ",", ",": "."}.get(mark),
        about=f"parted by {_MARKS.get(mark, mark)}",
    )


def split_lines(lines: Sequence[str], mark: str, name: str) -> Iterator[Row]:
    if mark == " ":
        yield from (Row(f"line {number}", words(line)) for number, line in enumerate(lines, 1))
        return
    ended = False

    def fed() -> Iterator[str]:
        nonlocal ended
        yield from (line + "\n" for line in lines)
        ended = True

    reader, start = csv.reader(fed(), delimiter=mark, skipinitialspace=True), 1
    try:
        for cells in reader:
            swallowed = reader.line_num > start and _swallowed(
                lines[start - 1 : reader.line_num], mark
            )
            if ended or swallowed:
                raise csv.Error
            yield Row(f"line {start}", cells)
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{name}, line {start}: a quotation mark opens a cell and does not close it, or the "
            'cell is over 131,072 characters long. Within quotes, write a quotation mark as "".'
        ) from None


def words(line: str) -> list[str]:
    """Parted by spaces, except within double quotes."""
    if '"' in line:
        lexer = shlex.shlex(line, posix=True)
        lexer.quotes, lexer.escape, lexer.commenters, lexer.whitespace_split = '"', "", "", True
        with suppress(ValueError):
            return list(lexer)
    return line.split()


def _swallowed(lines: Sequence[str], mark: str) -> bool:
    """A cell that spans lines must be quoted by the book, or a stray mark has eaten rows."""
    try:
        list(csv.reader(lines, delimiter=mark, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return False


def _likeliest(lines: Sequence[str]) -> str:
    """The mark that gives most lines one width. Names hold commas more often than semicolons, and
    those more often than tabs, which settles a close call.
    """

    def regular(mark: str) -> float:
        widths: Counter[int] = Counter()
        with suppress(csv.Error):
            rows = csv.reader(lines, delimiter=mark, skipinitialspace=True)
            widths.update(len(row) for row in rows if any(cell.strip() for cell in row[1:]))
        # Ragged rows, as of a triangle, count for nearly as much.
        return 0.9 * widths.total() + 0.1 * max(widths.values(), default=0)

    scores = {mark: regular(mark) for mark in "\t;,|"}
    best = max(scores.values())
    if best < len(lines) / 4:
        return " "
    return next(mark for mark, score in scores.items() if score >= 0.8 * best)
