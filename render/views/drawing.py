"""What all views share: marks that list their nodes, labels, a legend, a title and a caption."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element

import numpy as np

from tanglebow.analysis.layouts import Points
from tanglebow.analysis.result import Result
from tanglebow.analysis.views.labels import Bounds, Label
from tanglebow.analysis.views.scene import Scene
from tanglebow.core.words import listing
from tanglebow.render.communities.hues import hue_legend, hue_of_nodes
from tanglebow.render.svg import (
    CAPTION_SIZE,
    MARGIN,
    MIN_WIDTH,
    MUTED,
    TEXT_WIDTH,
    TITLE_SIZE,
    add,
    document,
    format_length,
    paragraph,
)

Swatch = Callable[[Element, float, float], object]
"""Draws a sample around a point, at most 30 wide and 14 tall."""

# Okabe and Ito's colours for colour-blind readers, and two of Paul Tol's.
HUES = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#332288", "#999933")
GREY = "#8a919c"
HALO = {
    "stroke": "#fff",
    "stroke_width": "3",
    "stroke_linejoin": "round",
    "stroke_opacity": "0.85",
    "paint_order": "stroke",
}

_LEGEND_COLUMN_WIDTH = 330


@dataclass(frozen=True)
class Interactive:
    """What a view needs to be drawn by a script of its own, in place of its SVG.

    `template` and `stylesheet` are files in `templates/`, and the template is given `layout`.
    `data` makes the JSON for the function that `INTERACTIVE_VIEWS` lists in `tabs/tabs.js`.
    """

    template: str
    stylesheet: str
    layout: object
    data: Callable[[Result], object]


class Drawing:
    """The parts of a view's SVG. The page highlights and selects each mark by its `data-nodes`,
    which are indexes into the selection's nodes. It keeps a name in sight while the view scrolls if
    that has `data-sticky`: "left", "top" or "bottom".
    """

    def __init__(self, scene: Scene, analysis: Result) -> None:
        self.scene, self.analysis = scene, analysis
        self.body = Element("g", {"class": "drawing"})
        self.legend: list[tuple[Swatch, str]] = []
        self.notes: list[str] = []
        self.bounds: Bounds = (0, 0, 0, 0)
        self.interactive: Interactive | None = None
        self.node_numbers = scene.selection.positions

    def mark(
        self,
        parent: Element,
        tag: str,
        nodes: Sequence[str],
        title: str | None = None,
        text: str | None = None,
        **style: str | float,
    ) -> Element:
        """`title` is the tooltip; by default it is the nodes' names."""
        numbers = " ".join([str(self.node_numbers[node]) for node in nodes])
        element = add(parent, tag, text, data_nodes=numbers, **style)
        if title := listing([self.scene.labels[n] for n in nodes], 12) if title is None else title:
            add(element, "title", title)
        return element

    def hue(self, nodes: Iterable[str]) -> str:
        return hue_of_nodes(self.analysis, nodes)

    def name_hues(self, marks: Iterable[Iterable[str]]) -> None:
        """Adds to the legend the communities of these nodes, pairs or groups."""
        self.legend += (
            (dot(5.5, fill=hue), meaning) for hue, meaning in hue_legend(self.analysis, marks)
        )

    def lines(
        self,
        parent: Element,
        nodes: Sequence[str],
        points: Points,
        ends: Iterable[int],
        **style: str | float,
    ) -> None:
        a, b = ends
        path = f"M{xy(points[a])}L{xy(points[b])}"
        self.mark(parent, "path", [nodes[a], nodes[b]], "", None, d=path, **style)

    def names(
        self, nodes: Sequence[str], labels: Sequence[Label], fills: Sequence[str] = ()
    ) -> None:
        leaders = add(self.body, "g", stroke=MUTED, stroke_width="0.9", stroke_dasharray="1 2")
        group = add(self.body, "g", None, **HALO)
        for label in labels:
            left, top, right, bottom = label.box
            if label.leader:
                x1, y1, x2, y2 = label.leader
                self.mark(leaders, "line", [nodes[label.node]], "", x1=x1, y1=y1, x2=x2, y2=y2)
            x, anchor = {
                1: (left + 1.5, "start"),
                -1: (right - 1.5, "end"),
                0: ((left + right) / 2, "middle"),
            }[label.side]
            y = (top + bottom) / 2 + 0.35 * label.size
            style = {"fill": fills[label.node]} if fills else {}
            self.mark(
                group,
                "text",
                [nodes[label.node]],
                "",
                label.text,
                x=x,
                y=y,
                font_size=label.size,
                text_anchor=anchor,
                **style,
            )

    def to_svg(self, title: str, caption: str, credit: str) -> str:
        left, top, right, bottom = self.bounds
        width = max(right - left + 2 * MARGIN, MIN_WIDTH)
        text, content = min(width - 2 * MARGIN, TEXT_WIDTH), Element("g")
        y = paragraph(content, title, MARGIN, MARGIN, text, TITLE_SIZE, bold=True)
        for line in filter(None, (caption, " ".join(self.notes))):
            y = paragraph(content, line, MARGIN, y + 2, text, CAPTION_SIZE)
        self.body.set("transform", f"translate({xy(((width - left - right) / 2, y + 18 - top))})")
        self.body.set("data-bounds", xy((left - 8, top - 8, right - left + 16, bottom - top + 16)))
        content.append(self.body)
        y = self._draw_legend(content, y + bottom - top + 38, text)
        if credit:
            y = paragraph(content, credit, MARGIN, y + 6, text, 11)
        return document(content, width, y + MARGIN, title, " ".join([caption, *self.notes]))

    def _draw_legend(self, parent: Element, top: float, width: float) -> float:
        group, columns = add(parent, "g", class_="legend"), int(width // _LEGEND_COLUMN_WIDTH)
        step, rows, bottom = width / columns, -(-len(self.legend) // columns), top
        for column in range(columns):
            x, y = MARGIN + column * step, top
            for swatch, meaning in self.legend[column * rows : (column + 1) * rows]:
                # The page sets each swatch and its meaning anew, as a line of its own text.
                swatch(
                    add(group, "g", data_meaning=meaning, data_corner=xy((x, y - 2))), x + 15, y + 7
                )
                y = paragraph(group, meaning, x + 38, y, step - 56, 11) + 5
            bottom = max(bottom, y)
        return bottom


def xy(point: Iterable[float]) -> str:
    """As `format_length` for each number, without its cache: few points occur twice."""
    plain = point.tolist() if isinstance(point, np.ndarray) else point  # numpy's are slow.
    text = ""
    for value in plain:
        text += f"{value + 0.0:.1f} "
    return text.replace(".0 ", " ")[:-1]


def rounded_hull(corners: Points, pad: float) -> str:
    """A path that runs `pad` outside a convex hull, with an arc around each corner."""
    next_corners = np.roll(corners, -1, axis=0)
    directions = next_corners - corners
    offsets = (
        directions[:, ::-1]
        * (pad, -pad)
        / (np.sqrt((directions * directions).sum(axis=1))[:, None] + 1e-9)
    )
    sides = (
        f"L{xy(end)}A{format_length(pad)} {format_length(pad)} 0 0 1 {xy(start)}"
        for end, start in zip(
            next_corners + offsets, next_corners + np.roll(offsets, -1, axis=0), strict=True
        )
    )
    return f"M{xy(corners[0] + offsets[0])}{''.join(sides)}z"


def cross(x: float, y: float, radius: float) -> str:
    side = format_length(2 * radius)
    return f"M{xy((x - radius, y - radius))}l{side} {side}m0 -{side}l-{side} {side}"


def patch(**style: str | float) -> Swatch:
    return lambda parent, x, y: add(
        parent, "rect", None, x=x - 14, y=y - 6, width=28, height=12, rx=6, **style
    )


def dot(radius: float, **style: str | float) -> Swatch:
    return lambda parent, x, y: add(parent, "circle", None, cx=x, cy=y, r=radius, **style)


def stroke(**style: str | float) -> Swatch:
    return lambda parent, x, y: add(parent, "path", None, d=f"M{xy((x - 14, y))}h28", **style)
