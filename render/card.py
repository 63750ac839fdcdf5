"""A summary of a report, for the index of a site."""

from xml.etree.ElementTree import Element

from tanglebow.analysis.corpus import Card
from tanglebow.analysis.result import Result
from tanglebow.analysis.stacking import stack
from tanglebow.core import limits
from tanglebow.core.words import fold, printable
from tanglebow.render import phrases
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
    """The overview's boxes without text, which could not be read at this size."""
    body, (grid, placed) = Element("g"), overview_layout(analysis)
    rows = stack([(min(b.fills), max(b.fills)) for b in placed], [len(b.fills) for b in placed])
    columns, row_count = max(len(grid.names), 1), max(rows, default=0) + 1
    step = min((_WIDTH - 2 * _MARGIN) / columns, 48)
    row_height = min((_HEIGHT - 2 * _MARGIN) / row_count, 28)
    left, bottom = (_WIDTH - step * columns) / 2, (_HEIGHT + row_height * row_count) / 2
    for box, row in zip(placed, rows, strict=True):
        y = bottom - (row + 0.5) * row_height
        start, end = (left + (column + 0.5) * step for column in (min(box.fills), max(box.fills)))
        add(body, "line", x1=start, x2=end, y1=y, y2=y, stroke=box.hue.close, stroke_width=0.8)
        for first, last in column_runs(list(box.fills)):
            x, width = left + (first + 0.08) * step, (last - first + 0.84) * step
            size = {"width": width, "height": 0.8 * row_height}
            add(body, "rect", None, x=x, y=y - 0.4 * row_height, rx=2, fill=box.hue.close, **size)
    return document(body, _WIDTH, _HEIGHT, analysis.network.title, "A thumbnail of its overview.")
