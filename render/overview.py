"""`overview.svg`: a few named boxes over the best-connected nodes, on one A4 page."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from xml.etree.ElementTree import Element

from tanglebow.analysis.result import Result
from tanglebow.analysis.text_metrics import BOLD_WIDTH, clipped, text_width, wrap
from tanglebow.core.words import listing
from tanglebow.render import phrases
from tanglebow.render.columns import draw_symbol_legend
from tanglebow.render.communities.hues import PLAIN, hue_legend
from tanglebow.render.grid import (
    INSET,
    ROW_GAP,
    Grid,
    draw_bands,
    draw_box,
    draw_column_labels,
    longest_run,
)
from tanglebow.render.legend import DASHED, DOTTED
from tanglebow.render.overview_layout import (
    TEXT_SIZE,
    PlacedBox,
    hue_of,
    overview_layout,
    overview_name,
)
from tanglebow.render.svg import (
    MARGIN,
    MIN_WIDTH,
    MUTED,
    TITLE_SIZE,
    add,
    bar,
    document,
    format_length,
    paragraph,
    whole_pixels,
)
from tanglebow.render.symbols import ROLE_MEANINGS, ROLE_SHAPES, draw_symbol

SAMPLE_HUE = hue_of(PLAIN)
CELL_MEANINGS = {
    "close": "Tied to at least ¾ of the group",
    "loose": "Loosely tied: to less than ¾",
    "untied": "Tied to no other member",
    "hole": "A hole: the group skips these columns",
}
_OUTLINES = {"solid": {}, "dashed": DASHED, "dotted": DOTTED}
CAPTION_SIZE = 11.5
LINE_WIDTH = "0.8"
_LEGEND_ROW = 16


def overview_svg(analysis: Result, *, standalone: bool = True) -> str:
    """Unless `standalone`, it omits the title and the caption, which a page shows itself."""
    body, (grid, placed) = Element("g"), overview_layout(analysis)
    text = _text_width(grid)
    y: float = MARGIN
    if standalone:
        title, *caption = overview_heading(analysis, grid)
        y = paragraph(body, title, MARGIN, y, text, TITLE_SIZE, bold=True)
        for line in caption:
            y = paragraph(body, line, MARGIN, y, text, CAPTION_SIZE)
        y += 10
    top = whole_pixels(y)
    draw_bands(body, grid, top)
    boxes = add(body, "g", class_="boxes", font_size=TEXT_SIZE, text_anchor="middle")
    position = {node: at for at, node in enumerate(analysis.overview.columns)}
    for overview_set, box in zip(analysis.overview.sets, placed, strict=True):
        group = add(boxes, "g", class_="box")
        left_to_right = sorted(overview_set.members, key=position.__getitem__)
        members = listing([analysis.labels[node] for node in left_to_right])
        add(group, "title", f"{overview_set.label}: {members}")
        _draw_labelled_box(group, grid, box, grid.box_top(box.row, top))
    y = draw_column_labels(body, grid, top)
    y = draw_symbol_legend(body, analysis.color_by, grid.columns, y, text)
    footer, _, height = draw_overview_footer(analysis, grid, placed)
    add(body, "g", transform=f"translate(0 {format_length(y)})").append(footer)
    return document(
        body,
        text + 2 * MARGIN,
        y + height + 16,
        f"Overview of {analysis.network.title}",
        phrases.overview_summary(analysis),
    )


def overview_heading(analysis: Result, grid: Grid) -> list[str]:
    """The title and the caption's paragraphs, shortened where they would overfill the page."""
    width = _text_width(grid)
    remarks = " ".join([*analysis.selection.notes[:1], phrases.weights_advice(analysis)]).strip()
    lines = [
        clipped(analysis.network.title, width / BOLD_WIDTH, TITLE_SIZE),
        phrases.overview_summary(analysis),
        _at_most_two_lines(remarks, width, CAPTION_SIZE),
    ]
    return [line for at, line in enumerate(lines) if line or not at]


def overview_hues(analysis: Result) -> list[tuple[str, str]]:
    """Each fill that the boxes have from their communities, and its meaning."""
    legend = hue_legend(analysis, (box.members for box in analysis.overview.sets))
    return [(hue_of(hue).close, meaning) for hue, meaning in legend]


def _legend_entries(
    analysis: Result, placed: Sequence[PlacedBox] | None
) -> Iterator[tuple[str, str]]:
    """The fill of each kind of cell in the figure, or another sample's name, and its meaning."""
    for kind, fill in asdict(SAMPLE_HUE).items():
        if kind in CELL_MEANINGS and (
            placed is None or any(getattr(box.hue, kind) in box.fills.values() for box in placed)
        ):
            yield fill, CELL_MEANINGS[kind]
    outlines = {box.outline for box in placed or overview_layout(analysis)[1]}
    if "dashed" in outlines:
        yield "dashed", phrases.UNTIED_FOLD
    if "dotted" in outlines:
        yield "dotted", phrases.never_together(analysis)
    if analysis.shows_direction:
        yield from ROLE_MEANINGS.items()
    if placed is None:
        yield "hole", CELL_MEANINGS["hole"]
    elif (order := analysis.overview.order).holes:
        yield "hole", f"{CELL_MEANINGS['hole']} ({phrases.holes(analysis, order)})"


def draw_overview_footer(
    analysis: Result, grid: Grid, placed: Sequence[PlacedBox] | None
) -> tuple[Element, float, float]:
    """The legend and the credit, drawn from y = 0, and their width and height. Without the
    `placed` boxes, it suits any part of the overview.
    """
    footer, width = Element("g", {"class": "footer"}), _text_width(grid)
    legend = add(footer, "g", class_="legend", font_size=TEXT_SIZE, fill=MUTED)
    outline = {"stroke": SAMPLE_HUE.line, "stroke_width": LINE_WIDTH}
    x, y = 0.0, 0.0
    for fill, meaning in overview_hues(analysis):
        length = 15 + text_width(meaning, TEXT_SIZE)
        if x and x + length > width:
            x, y = 0, y + _LEGEND_ROW
        add(legend, "rect", x=MARGIN + x, y=y + 1.5, width=11, height=11, rx=2, fill=fill)
        add(legend, "text", meaning, x=MARGIN + x + 15, y=y + 11)
        x += length + 14
    x, y = 0, y + _LEGEND_ROW * bool(x)
    for fill, meaning in _legend_entries(analysis, placed):
        indent = 12 if fill in ROLE_SHAPES else 36
        length = indent + text_width(meaning, TEXT_SIZE)
        if x and x + length > width:
            x, y = 0, y + _LEGEND_ROW
        left = MARGIN + x
        if fill == "hole":
            add(legend, "line", None, x1=left, x2=left + 30, y1=y + 7, y2=y + 7, **outline)
            for start, ends in ((left, (True, False)), (left + 22, (False, True))):
                bar(legend, start, start + 8, y + 1.5, 11, ends, fill=SAMPLE_HUE.close, **outline)
        elif fill in ROLE_SHAPES:
            draw_symbol(legend, ROLE_SHAPES[fill], left + 4, y + 7.5, "#000")
        elif fill in _OUTLINES:
            style = {**outline, **_OUTLINES[fill], "fill": SAMPLE_HUE.close}
            bar(legend, left, left + 30, y + 1.5, 11, (True, True), **style)
        else:
            bar(legend, left, left + 30, y + 1.5, 11, (True, True), fill=fill, **outline)
        add(legend, "text", meaning, x=left + indent, y=y + 11)
        x += length + 20
    labels = [analysis.labels[node] for node in analysis.overview.columns]
    shortened = "Long names are shortened. " * (labels != list(map(overview_name, labels)))
    credit = _at_most_two_lines(shortened + phrases.credit(analysis), width, TEXT_SIZE)
    y = paragraph(footer, credit, MARGIN, y + _LEGEND_ROW + 2, width, TEXT_SIZE)
    return footer, width + 2 * MARGIN, y


def _text_width(grid: Grid) -> float:
    return max(grid.right + MARGIN, MIN_WIDTH) - 2 * MARGIN


def _at_most_two_lines(text: str, width: float, size: float) -> str:
    first, *rest = wrap(text, width, size) or [""]
    return f"{first} {clipped(' '.join(rest), width - size, size)}" if rest[1:] else text


def _draw_labelled_box(group: Element, grid: Grid, box: PlacedBox, top: float) -> None:
    line = {"stroke": box.hue.line, "stroke_width": LINE_WIDTH}
    cells = {column: (fill, "", box.roles[column]) for column, fill in box.fills.items()}
    outline = {"fill": "none", **line, **_OUTLINES[box.outline]}
    draw_box(group, grid, top, cells, outline, line, box.side == "inside")
    first, last = longest_run(list(cells))
    x, anchor = {
        "inside": (grid.x((first + last + 1) / 2), "middle"),
        "left": (grid.x(min(cells)) + INSET - 4, "end"),
        "right": (grid.x(max(cells) + 1) - INSET + 4, "start"),
    }[box.side]
    y = top + (grid.row_height - ROW_GAP) / 2 + 3.6
    if box.side == "inside" and any(box.roles.values()):
        y -= 2.6
    add(group, "text", box.label, class_="label", x=x, y=y, text_anchor=anchor)
