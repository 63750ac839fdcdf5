"""Rainbow boxes as SVG: a column per node, a box per set.

Jean-Baptiste Lamy, "Visualizing undirected graphs and symmetric square matrices as overlapping
sets", Multimedia Tools and Applications, 2019. https://doi.org/10.1007/s11042-019-7655-8
"""

from functools import cache, partial
from itertools import groupby
from xml.etree.ElementTree import Element

from tanglebow.analysis.boxes import Box
from tanglebow.analysis.cells import Cell, folded_cell
from tanglebow.analysis.direction import Role, role
from tanglebow.analysis.result import Result
from tanglebow.analysis.text_metrics import clipped, text_width
from tanglebow.core.words import listing
from tanglebow.render import phrases
from tanglebow.render.colours import Palette, palette, text_colour_on
from tanglebow.render.columns import column_width, draw_symbol_legend, drawn_columns
from tanglebow.render.grid import (
    ROW_GAP,
    Grid,
    draw_bands,
    draw_box,
    draw_column_labels,
    draw_names,
    longest_run,
    name_reach,
    names_height,
    names_overhang,
)
from tanglebow.render.legend import DASHED, DOTTED, HOLE, OUTLINE, draw_legend
from tanglebow.render.svg import (
    CAPTION_SIZE,
    MARGIN,
    MIN_WIDTH,
    TEXT_WIDTH,
    TITLE_SIZE,
    add,
    document,
    format_length,
    paragraph,
    whole_pixels,
)

NAME_SIZE, BOX_NAME_SIZE, MARK_SIZE = 11, 9, 8
ROW_HEIGHTS = {"tall": 13, "narrow": 15, "wide": 19}
"""In a tall figure, and else by whether a column is as wide as `WIDE_COLUMN`."""
WIDE_COLUMN = 22
LEAST_WIDTH = 15
_MAX_NAME_WIDTH = 380
"""Pixels past which a name is shortened at its column, and given in full under the legend."""
TALL_ROWS = 60
"""Rows past which the names are repeated above the boxes."""


def rainbow_svg(analysis: Result, *, standalone: bool = True) -> str:
    """The full figure. Unless `standalone`, it omits the title and notes, which a page shows."""
    body, grid, colours = Element("g"), full_grid(analysis), palette(analysis)
    width = max(grid.right + MARGIN, MIN_WIDTH)
    y: float = MARGIN
    if standalone:
        y = paragraph(
            body, analysis.network.title, MARGIN, y, _text_width(grid), TITLE_SIZE, bold=True
        )
        for line in caption_lines(analysis):
            y = paragraph(body, line, MARGIN, y, _text_width(grid), CAPTION_SIZE)
        y += 16
    tall, below = grid.rows > TALL_ROWS, names_height(grid.names, NAME_SIZE)
    top = whole_pixels(y + below * tall)
    draw_bands(body, grid, top)
    boxes = add(body, "g", class_="boxes", font_size=MARK_SIZE, text_anchor="middle")
    directed = analysis.shows_direction

    @cache
    def painted(cell: Cell) -> tuple[str, str, Role | None]:
        way = role(cell.sent, cell.received) if directed else None
        return colours.fill(cell), colours.mark(cell), way

    for box in analysis.sets:
        group = add(boxes, "g", class_="box")
        members = listing([analysis.labels[cell.node] for cell in box.cells])
        add(group, "title", f"{listing(box.names, 3)}: {members}" if box.names else members)
        cells = {at: painted(cell) for at, cell in _column_cells(analysis, box, grid).items()}
        _draw_named_box(group, grid, box, cells, grid.box_top(box.row, top))
    y = draw_column_labels(body, grid, top) + 14
    if tall:
        draw_names(body, grid, top, above=True)
    y = draw_symbol_legend(body, analysis.color_by, grid.columns, y, _text_width(grid))
    footer, _, footer_height = draw_footer(analysis, colours, grid)
    add(body, "g", transform=f"translate(0 {format_length(y)})").append(footer)
    title = f"Rainbow boxes of {analysis.network.title}"
    return document(
        body, width, y + footer_height + MARGIN, title, phrases.figure_summary(analysis)
    )


def caption_lines(analysis: Result) -> list[str]:
    return [phrases.figure_summary(analysis), *analysis.notes]


def column_name(label: str) -> str:
    return clipped(label, _MAX_NAME_WIDTH, NAME_SIZE)


def full_grid(analysis: Result) -> Grid:
    width = partial(column_width, least=LEAST_WIDTH)
    columns = drawn_columns(analysis, analysis.order.columns, column_name, width)
    names = columns.names
    rows = max((box.row + 1 for box in analysis.sets), default=0)
    step = width(len(names))
    left = MARGIN + names_overhang(names, NAME_SIZE, step)
    right: float = left + len(names) * step
    if rows > TALL_ROWS:  # The names above run up and to the right.
        tips = (left + (at + 0.5) * step + name_reach(n, NAME_SIZE) for at, n in enumerate(names))
        right = max(right, *tips)
    return Grid(
        columns=columns,
        name_size=NAME_SIZE,
        left=left,
        right=right,
        column_width=step,
        rows=rows,
        row_height=ROW_HEIGHTS[
            "tall" if rows > TALL_ROWS else "narrow" if step < WIDE_COLUMN else "wide"
        ],
    )


def draw_footer(analysis: Result, colours: Palette, grid: Grid) -> tuple[Element, float, float]:
    """The legend and the lines under it, drawn from y = 0, and their width and height."""
    footer, width = Element("g", {"class": "footer"}), _text_width(grid)
    y = draw_legend(footer, analysis, colours, MARGIN, 0, width)
    labels = (analysis.labels[node] for node in analysis.order.columns)
    in_full = (f"In full: {label}" for label in labels if label != column_name(label))
    lines = (*in_full, *phrases.folded(analysis), phrases.isolated(analysis))
    for line in filter(None, (*lines, phrases.credit(analysis))):
        y = paragraph(footer, line, MARGIN, y + 8, width, 11)
    return footer, width + 2 * MARGIN, y


def _text_width(grid: Grid) -> float:
    return min(max(grid.right + MARGIN, MIN_WIDTH) - 2 * MARGIN, TEXT_WIDTH)


def _column_cells(analysis: Result, box: Box, grid: Grid) -> dict[int, Cell]:
    if not analysis.folds:
        return {grid.columns.of[cell.node]: cell for cell in box.cells}
    by_column = groupby(box.cells, key=lambda cell: grid.columns.of[cell.node])
    return {column: folded_cell(list(cells)) for column, cells in by_column}


def _draw_named_box(
    group: Element, grid: Grid, box: Box, cells: dict[int, tuple[str, str, Role | None]], top: float
) -> None:
    """A stated group's name goes inside, where there is room and no cell shows a mark."""
    style = DASHED if not box.clique else DOTTED if box.together is False else {}
    draw_box(group, grid, top, cells, {**OUTLINE, **style}, HOLE)
    name = listing(box.names, 1)
    if not name or any(mark or way for _, mark, way in cells.values()):
        return
    first, last = longest_run(list(cells))
    if text_width(name, BOX_NAME_SIZE) < (last - first + 1) * grid.column_width - 10:
        x, y = grid.x((first + last + 1) / 2), top + (grid.row_height - ROW_GAP) / 2 + 3.2
        # It may run over pale and dark cells, so it is edged in the colour that it stands out from.
        behind = cells[(first + last) // 2][0]
        edge = {"stroke": behind, "stroke_width": "2", "paint_order": "stroke"}
        add(
            group,
            "text",
            name,
            x=x,
            y=y,
            font_size=BOX_NAME_SIZE,
            fill=text_colour_on(behind),
            **edge,
        )
