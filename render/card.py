"""A summary of a report, for the index of a site."""

from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element

from tanglebow.analysis.corpus import Card
from tanglebow.analysis.result import Result
from tanglebow.analysis.stacking import stack
from tanglebow.core import limits
from tanglebow.core.words import fold, printable
from tanglebow.render import phrases
from tanglebow.render.communities.hues import community_hue, shade
from tanglebow.render.communities.layout import layout_of
from tanglebow.render.grid import column_runs
from tanglebow.render.overview_layout import overview_layout
from tanglebow.render.svg import add, document

_WIDTH, _HEIGHT, _MARGIN = 480, 300, 16


def card_of(analysis: Result, origin: str) -> Card:
    """An IRI is the same person anywhere. Other nodes are matched by labels that are names."""
    labels, entanglement = analysis.labels, analysis.entanglement
    named = (node for node in analysis.selection.ranked if any(map(str.isalpha, labels[node])))
    return Card(
        title=printable(analysis.network.title),
        summary=printable(f"{phrases.network_size(analysis)}."),
        origin=origin,
        nodes=len(analysis.nodes),
        pairs=len(analysis.selection.pairs),
        sets=len(analysis.sets),
        holes=analysis.order.holes,
        intensity=entanglement.intensity if entanglement else None,
        homogeneity=entanglement.homogeneity if entanglement else None,
        people={
            printable(node if "://" in node else fold(labels[node])): printable(labels[node])
            for node in list(named)[: limits.RECURRING_NODES]
        },
    )


def thumbnail_svg(analysis: Result) -> str:
    """The communities' boxes, or else the overview's. Text could not be read at this size."""
    if analysis.communities and analysis.homes:
        layout = layout_of(analysis, analysis.communities)
        boxes = [
            (hue, {column: shade(hue, share) for column, share in row.shares.items()})
            for row in reversed(layout.rows)
            if row.shares and (hue := community_hue(analysis, row.community))
        ]
        body, what = _draw_boxes(boxes, range(len(boxes)), len(layout.columns), 40), "communities"
    else:
        grid, placed = overview_layout(analysis)
        rows = stack([(min(b.fills), max(b.fills)) for b in placed], [len(b.fills) for b in placed])
        boxes = [(box.hue.line, box.fills) for box in placed]
        body, what = _draw_boxes(boxes, rows, len(grid.names), 28), "overview"
    return document(body, _WIDTH, _HEIGHT, analysis.network.title, f"A thumbnail of its {what}.")


def _draw_boxes(
    boxes: Sequence[tuple[str, Mapping[int, str]]], rows: Sequence[int], columns: int, tallest: int
) -> Element:
    """A box is the colour of its holes, and the fill of each column. Rows count from the bottom."""
    body, row_count = Element("g"), max(rows, default=0) + 1
    step = min((_WIDTH - 2 * _MARGIN) / max(columns, 1), 48)
    row_height = min((_HEIGHT - 2 * _MARGIN) / row_count, tallest)
    left, bottom = (_WIDTH - step * columns) / 2, (_HEIGHT + row_height * row_count) / 2
    for (line, fills), row in zip(boxes, rows, strict=True):
        y = bottom - (row + 0.5) * row_height
        start, end = (left + (column + 0.5) * step for column in (min(fills), max(fills)))
        add(body, "line", x1=start, x2=end, y1=y, y2=y, stroke=line, stroke_width=0.8)
        for first, last in column_runs(list(fills)):
            # Each cell reaches to the end of its run, under the next ones, so that no gap shows.
            for column in range(first, last + 1):
                x = left + max(column, first + 0.08) * step
                size = {"width": left + (last + 0.92) * step - x, "height": 0.8 * row_height}
                if column == first or fills[column] != fills[column - 1]:
                    add(body, "rect", None, x=x, y=y - 0.4 * row_height, fill=fills[column], **size)
    return body
