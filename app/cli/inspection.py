"""An `Inspection` as text in the terminal."""

from collections.abc import Iterator, Mapping
from typing import Any

from rich.cells import cell_len, set_cell_size

from tanglebow.core.inspection import Inspection, Section
from tanglebow.core.spelling import as_flags
from tanglebow.core.words import number, printable

_MAX_CELL_WIDTH = 48


def inspection_lines(inspection: Inspection) -> Iterator[str]:
    yield from map(printable, inspection.notes)
    for section in inspection.sections:
        if section.rows:
            yield from ("", printable(section.title), *_table(section))


def _table(section: Section) -> Iterator[str]:
    """Options are never shortened, since they are there to be copied."""
    keys = list(dict.fromkeys(key for row in section.rows for key in row if key != "options"))
    keys += ["options"] * any("options" in row for row in section.rows)
    lines = [[key.replace("_", " ") for key in keys]]
    lines += ([_cell(key, row.get(key)) for key in keys] for row in section.rows)
    lines = [list(map(printable, line)) for line in lines]
    widths = [
        min(max(map(cell_len, column)), _MAX_CELL_WIDTH) for column in zip(*lines, strict=True)
    ]
    for *cells, last in lines:
        yield "  ".join(["", *map(_fitted, cells, widths), last]).rstrip()


def _cell(key: str, value: Any) -> str:
    if key == "options" and isinstance(value, Mapping):
        return as_flags(value)
    if isinstance(value, list | tuple):
        return ", ".join(_cell("", each) for each in value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else number(value) if isinstance(value, int | float) else str(value)


def _fitted(text: str, width: int) -> str:
    return (
        set_cell_size(text, width - 1) + "…"
        if cell_len(text) > width
        else set_cell_size(text, width)
    )
