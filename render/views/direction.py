"""Direction in the matrix and in the node-link diagram."""

import math
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element

from tanglebow.analysis.direction import direction_of, role, sent_by
from tanglebow.analysis.layouts import Edges
from tanglebow.analysis.pair import Pair
from tanglebow.analysis.pair_table import PairTable
from tanglebow.analysis.views.network import NodeLink
from tanglebow.analysis.views.scene import Scene
from tanglebow.core.words import number
from tanglebow.render.svg import add
from tanglebow.render.views.drawing import Drawing, Swatch, xy

_ARROW = "#4a5464"


def shows_direction(scene: Scene) -> bool:
    return bool((found := direction_of(scene.selection.pairs)) and found.uneven)


def pairs_at(scene: Scene, nodes: Sequence[str], edges: Edges) -> PairTable:
    """The pair of each edge among the nodes."""
    pairs = scene.selection.pairs
    return pairs[pairs.rows_of(*pairs.nodes.numbers(nodes)[edges.T])]


def pair_title(pair: Pair, first: str, labels: Mapping[str, str]) -> str:
    """A tooltip, with both numbers if the pair is directed."""
    second = pair.b if first == pair.a else pair.a
    title = f"{labels[first]} and {labels[second]}: {number(pair.weight)}"
    if not (pair.a_to_b or pair.b_to_a):
        return title
    out, back = number(sent_by(first, pair)), number(sent_by(second, pair))
    return f"{title}; {out} from {labels[first]}, {back} from {labels[second]}"


def draw_arrowheads(
    drawing: Drawing, view: NodeLink, widths: Sequence[float], opacity: float
) -> list[tuple[Swatch, str]]:
    """Halfway along each line, since they would pile up at a hub. Returns their legend."""
    group = add(drawing.body, "g", fill=_ARROW, fill_opacity=str(opacity))
    points, pairs = view.points.tolist(), pairs_at(drawing.scene, view.nodes, view.edges)
    for (a, b), pair, width in zip(view.edges.tolist(), pairs, widths, strict=True):
        ends = [view.nodes[a], view.nodes[b]]
        if way := role(sent_by(ends[0], pair), sent_by(ends[1], pair)):
            start, end = (points[b], points[a]) if way == "receives" else (points[a], points[b])
            path = _arrowhead(start, end, 2 + width * 0.7, way == "both")
            title = pair_title(pair, ends[0], drawing.scene.labels)
            drawing.mark(group, "path", ends, title, d=path)

    def sample(both: bool) -> Swatch:
        def draw(parent: Element, x: float, y: float) -> None:
            add(parent, "path", d=f"M{xy((x - 14, y))}h28", stroke=_ARROW, stroke_opacity="0.5")
            add(parent, "path", d=_arrowhead((x - 14, y), (x + 14, y), 3, both), fill=_ARROW)

        return draw

    return [
        (sample(False), "Mostly one way: at least twice the weight of the other."),
        (sample(True), "Both ways."),
    ]


def _arrowhead(start: Sequence[float], end: Sequence[float], size: float, both: bool) -> str:
    """A triangle, or a diamond for `both` ways."""
    length = math.dist(start, end) or 1
    (x1, y1), (x2, y2) = start, end
    dx, dy = (x2 - x1) * size / length, (y2 - y1) * size / length
    x, y = (x1 + x2) / 2, (y1 + y2) / 2
    corners = (
        [(1.1, 0), (0, 0.8), (-1.1, 0), (0, -0.8)] if both else [(1.5, 0), (-1.2, 1), (-1.2, -1)]
    )
    points = [xy((x + on * dx - off * dy, y + on * dy + off * dx)) for on, off in corners]
    return f"M{'L'.join(points)}z"
