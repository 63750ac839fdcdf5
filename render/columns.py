"""A figure's columns as they are drawn: folded, named, and with a strip of labels and symbols.

`scripts/rainbow/columns.js` and `strip.js` do the same in the page, and a test compares the two.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby
from xml.etree.ElementTree import Element

from tanglebow.analysis.categories import Categories
from tanglebow.analysis.folding import fold_label
from tanglebow.analysis.result import Result
from tanglebow.analysis.text_metrics import clipped, text_width
from tanglebow.render.svg import MARGIN, MUTED, TEXT_COLOUR, add, format_length
from tanglebow.render.symbols import Symbol, draw_symbol, symbols

LABEL_SIZE = 10.5
_MAX_LABEL_WIDTH = 170
LABELS_HEIGHT = 19
SYMBOL_ROW = 12
LEGEND_ROW = 16
SPAN_FILL = "#dde2ea"
DIVIDER = {"stroke": "#b9c0cb", "stroke_width": "0.8"}
COLUMNS_WIDTH, MAX_WIDENING = 700, 17
"""A few columns are widened to fill this width, each by at most so much."""


@dataclass(frozen=True)
class Columns:
    """`spans` are the first and last column of each category that is kept side by side, with its
    label. `symbols` has those of each column.
    """

    names: list[str]
    of: dict[str, int]
    spans: list[tuple[int, int, str]]
    symbols: list[list[Symbol]]

    @property
    def strip_height(self) -> float:
        rows = max(map(len, self.symbols), default=0)
        return LABELS_HEIGHT * bool(self.spans) + (rows and rows * SYMBOL_ROW + 2)


def span_label(found: Categories, node: str) -> str:
    return clipped(found.label(node), _MAX_LABEL_WIDTH, LABEL_SIZE)


def column_width(columns: int, least: int) -> int:
    return min(max(COLUMNS_WIDTH // max(columns, 1), least), least + MAX_WIDENING)


def drawn_columns(
    analysis: Result,
    order: Sequence[str],
    shorten: Callable[[str], str],
    width: Callable[[int], float],
) -> Columns:
    """A category whose label is wider than its columns is given after each of their names.
    `width` gives the least width of a column, from their number.
    """
    folding = analysis.folding
    columns = folding.columns(order)
    names = [shorten(analysis.labels[node]) for node in columns]
    for at, node in enumerate(columns):
        if fold := folding.fold_of.get(node):
            names[at] = fold_label(names[at], len(fold.members), fold.tied)
    spans = []
    if found := analysis.group_by:
        labels = list(map(found.label, columns))
        for _, run in groupby(range(len(columns)), key=labels.__getitem__):
            inside = list(run)
            label = span_label(found, columns[inside[0]])
            if text_width(label, LABEL_SIZE) + 4 > len(inside) * width(len(columns)):
                for at in inside:
                    names[at] += f" · {label}"
                label = ""
            spans.append((inside[0], inside[-1], label))
    marks = []
    if found := analysis.color_by:
        every = symbols(found)
        marks = [[every[at] for at in symbol_numbers(found, node)] for node in columns]
    column_of = {node: at for at, first in enumerate(columns) for node in folding.nodes_in(first)}
    return Columns(names, column_of, spans, marks)


def symbol_numbers(found: Categories, node: str) -> list[int]:
    return [found.values.index(value) for value in found.of[node]] or [len(found.values)]


def draw_strip(parent: Element, columns: Columns, x: Callable[[float], float], top: float) -> None:
    """Between the boxes and the names. `x` gives the left edge of a column."""
    if not columns.strip_height:
        return
    group = add(parent, "g", class_="strip", font_size=LABEL_SIZE, text_anchor="middle")
    for first, last, label in columns.spans:
        left, right = x(first) + 1, x(last + 1) - 1
        add(group, "rect", x=left, y=top + 2, width=right - left, height=15, rx=2, fill=SPAN_FILL)
        if label:
            add(group, "text", label, x=(left + right) / 2, y=top + 13.2)
    top += LABELS_HEIGHT * bool(columns.spans)
    for column, marks in enumerate(columns.symbols):
        for row, mark in enumerate(marks):
            draw_symbol(group, mark.shape, x(column + 0.5), top + 8 + row * SYMBOL_ROW, mark.fill)


def draw_dividers(
    parent: Element, columns: Columns, x: Callable[[float], float], top: float, height: float
) -> None:
    """A line behind the boxes between each two categories."""
    lines = (
        f"M{format_length(x(first))} {format_length(top)}v{format_length(height)}"
        for first, _, _ in columns.spans[1:]
    )
    if path := "".join(lines):
        add(parent, "path", None, d=path, **DIVIDER)


def draw_symbol_legend(
    parent: Element, found: Categories | None, columns: Columns, y: float, width: float
) -> float:
    """The symbols that the columns have, in lines below `y`. Returns the `y` under them."""
    if not found:
        return y
    group = add(parent, "g", class_="symbols", font_size=LABEL_SIZE, fill=MUTED)
    title = f"{legend_label(found.attribute)}:"
    add(group, "text", title, x=MARGIN, y=y + 11, fill=TEXT_COLOUR)
    used = {mark for marks in columns.symbols for mark in marks}
    x = text_width(title, LABEL_SIZE) + 10
    for mark in filter(used.__contains__, symbols(found)):
        label = legend_label(mark.label)
        length = 14 + text_width(label, LABEL_SIZE)
        if x + length > width:
            x, y = 0, y + LEGEND_ROW
        draw_symbol(group, mark.shape, MARGIN + x + 5, y + 7, mark.fill)
        add(group, "text", label, x=MARGIN + x + 14, y=y + 11)
        x += length + 14
    return y + LEGEND_ROW + 4


def legend_label(text: str) -> str:
    return clipped(text, 2 * _MAX_LABEL_WIDTH, LABEL_SIZE)
