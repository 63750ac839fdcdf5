"""What the full figure and the overview share: columns, their names, and a box's shapes.

`scripts/rainbow/layout.js` and `draw.js` do the same in the page, and a test compares the two.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element

from tanglebow.analysis.direction import Role
from tanglebow.analysis.order.cost import runs
from tanglebow.analysis.text_metrics import text_width
from tanglebow.core.words import printable
from tanglebow.render.colours import text_colour_on
from tanglebow.render.columns import Columns, draw_dividers, draw_strip
from tanglebow.render.svg import (
    add,
    add_markup,
    attribute_markup,
    bar_path,
    escaped,
    format_length,
    whole_pixels,
)
from tanglebow.render.symbols import ROLE_SHAPES

INSET = 1.5
ROW_GAP = 3
BAND_FILL = "#f3f5f8"
NAME_ANGLE = 60
NAME_PADDING = {"below": 14, "beside": 6}


@dataclass(frozen=True, kw_only=True)
class Grid:
    """In pixels. `left` is that of the first column, and `right` that of all that is drawn."""

    columns: Columns
    name_size: float
    left: float
    right: float
    column_width: float
    rows: int
    row_height: float

    @property
    def names(self) -> Sequence[str]:
        return self.columns.names

    def x(self, column: float) -> float:
        return self.left + column * self.column_width

    @property
    def height(self) -> float:
        """Of the boxes alone."""
        return self.rows * self.row_height + ROW_GAP

    def box_top(self, row: int, top: float) -> float:
        return top + self.height - (row + 1) * self.row_height


def names_height(names: Sequence[str], size: float) -> float:
    longest = max((text_width(name, size) for name in names), default=0)
    return longest * math.sin(math.radians(NAME_ANGLE)) + NAME_PADDING["below"]


def name_reach(name: str, size: float) -> float:
    """How far a slanted name runs sideways from the middle of its column."""
    return text_width(name, size) * math.cos(math.radians(NAME_ANGLE)) + NAME_PADDING["beside"]


def names_overhang(names: Sequence[str], size: float, column_width: float) -> int:
    """How far the names run to the left of the first column."""
    beyond = (name_reach(name, size) - (at + 0.5) * column_width for at, name in enumerate(names))
    return whole_pixels(max([0, *beyond]))


def column_runs(columns: Sequence[int]) -> list[tuple[int, int]]:
    return runs(columns, {column: column for column in columns})


def longest_run(columns: Sequence[int]) -> tuple[int, int]:
    return max(column_runs(columns), key=lambda run: run[1] - run[0])


def draw_bands(parent: Element, grid: Grid, top: float) -> None:
    bands = add(parent, "g", class_="bands", fill=BAND_FILL)
    for column in range(0, len(grid.names), 2):
        add(bands, "rect", x=grid.x(column), y=top, width=grid.column_width, height=grid.height)
    draw_dividers(bands, grid.columns, grid.x, top, grid.height)


def draw_column_labels(parent: Element, grid: Grid, top: float) -> float:
    """The names and the strip, under boxes that begin at `top`. Returns the `y` under them."""
    edge = top + grid.height + grid.columns.strip_height
    draw_names(parent, grid, edge)
    draw_strip(parent, grid.columns, grid.x, top + grid.height)
    return edge + names_height(grid.names, grid.name_size)


def draw_names(parent: Element, grid: Grid, edge: float, above: bool = False) -> None:
    """Under the boxes' bottom `edge`, or `above` their top one."""
    y, shift, anchor = (edge - 4, 3.5, "start") if above else (edge + 7, 3, "end")
    group = add(parent, "g", class_="names", font_size=grid.name_size, text_anchor=anchor)
    for column, name in enumerate(grid.names):
        origin = f"{format_length(grid.x(column + 0.5) + shift)} {format_length(y)}"
        add(group, "text", name, transform=f"translate({origin}) rotate(-{NAME_ANGLE})")


def draw_box(
    group: Element,
    grid: Grid,
    top: float,
    cells: Mapping[int, tuple[str, str, Role | None]],
    outline: Mapping[str, str],
    hole: Mapping[str, str],
    labelled: bool = False,
) -> None:
    """`cells` has the fill, the printed mark and the role of each member's column. Round ends tell
    where the box stops, and square ones where it has a hole. If it is `labelled`, the roles go
    under the label.
    """
    height = grid.row_height - ROW_GAP
    middle, member_runs = top + height / 2, column_runs(list(cells))
    begin, finish = member_runs[0][0], member_runs[-1][1]
    left, step, y = grid.left, grid.column_width, format_length(middle)
    symbol_y = format_length(top + height - 3.4) if labelled else y
    hole_style, outline_style = attribute_markup(**hole), attribute_markup(**outline)
    pieces = []
    for (_, before), (after, _) in pairwise(member_runs):
        x1, x2 = format_length(grid.x(before + 1) - INSET), format_length(grid.x(after) + INSET)
        pieces.append(f'<line x1="{x1}" x2="{x2}" y1="{y}" y2="{y}"{hole_style} />')
    for first, last in member_runs:
        start, end = grid.x(first) + INSET, grid.x(last + 1) - INSET
        mark_before = ""
        for column in range(first, last + 1):
            fill, mark, role = cells[column]
            fill_style, ink = _cell_styles(fill)
            # Each cell extends under the next, so that no gap shows between them.
            cell_left = start if column == first else left + column * step
            cell_right = end if column == last else left + (column + 1) * step + 1
            path = bar_path(cell_left, cell_right, top, height, (column == begin, column == finish))
            pieces.append(f'<path d="{path}"{fill_style} />')
            x, marked = left + (column + 0.5) * step, mark not in ("", mark_before)
            shift = 3 if role and marked else 0
            if marked:
                place = f'x="{format_length(x - shift)}" y="{format_length(middle + 2.9)}"'
                pieces.append(f"<text {place}{ink}>{escaped(printable(mark))}</text>")
            if role:
                path = f"M{format_length(x + shift)} {symbol_y}{ROLE_SHAPES[role]}"
                pieces.append(f'<path d="{path}"{ink} />')
            mark_before = mark
        path = bar_path(start, end, top, height, (first == begin, last == finish))
        pieces.append(f'<path d="{path}"{outline_style} />')
    add_markup(group, pieces)


@lru_cache(2**12)
def _cell_styles(fill: str) -> tuple[str, str]:
    """The attributes of a cell, and of what is drawn on it."""
    return attribute_markup(fill=fill), attribute_markup(fill=text_colour_on(fill))
