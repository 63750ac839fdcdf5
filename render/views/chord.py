"""The chord diagram."""

import math
from functools import lru_cache

import numpy as np

from tanglebow.analysis.layouts import on_circle
from tanglebow.analysis.text_metrics import text_width
from tanglebow.analysis.views.chord import Arc, chords
from tanglebow.analysis.views.labels import bounds_of
from tanglebow.core.words import number
from tanglebow.render.communities.hues import NEUTRAL, PLAIN
from tanglebow.render.svg import add, format_length
from tanglebow.render.views.drawing import Drawing, patch, stroke, xy

_RING_WIDTH = 9


def draw(drawing: Drawing) -> str:
    view, labels = chords(drawing.scene), drawing.scene.labels
    series, radius = view.series, view.radius
    community, hues = series.communities, [drawing.hue([node]) for node in series.nodes]
    ribbons = add(drawing.body, "g", fill_opacity="0.55")
    edges = series.edges.tolist()
    for index in sorted(range(len(view.ribbons)), key=series.weights.__getitem__):
        (a, b), (first, second) = edges[index], view.ribbons[index]
        begin, out = _arc(first, radius - 1)
        across, back = _arc(second, radius - 1)
        ends = [series.nodes[a], series.nodes[b]]
        title = f"{labels[ends[0]]} and {labels[ends[1]]}: {number(series.weights[index])}"
        path = f"M{begin}{out}Q0 0 {across}{back}Q0 0 {begin}z"
        drawing.mark(
            ribbons,
            "path",
            ends,
            title,
            d=path,
            fill=hues[a] if community[a] == community[b] else NEUTRAL,
        )
    ring, names = (
        add(drawing.body, "g", fill="none", stroke_width=_RING_WIDTH),
        add(drawing.body, "g", font_size=10),
    )
    middles = np.array([(start + end) / 2 for start, end in view.arcs])
    for node, name, (start, end), turn, hue in zip(
        series.nodes, series.names, view.arcs, middles, hues, strict=True
    ):
        padding = 0.08 / radius  # So that the shortest arc is still visible.
        path = "M{}{}".format(*_arc((start - padding, end + padding), radius + _RING_WIDTH / 2))
        drawing.mark(ring, "path", [node], d=path, stroke=hue)
        direction = 1 if turn < 0.5 else -1
        rotation = f"rotate({360 * turn - 90 * direction:.2f})"
        drawing.mark(
            names,
            "text",
            [node],
            "",
            name,
            x=direction * (radius + _RING_WIDTH + 5),
            y=3.5,
            transform=rotation,
            text_anchor="start" if direction > 0 else "end",
        )
    label_radii = np.array(
        [radius + _RING_WIDTH + 5 + text_width(name, 10) for name in series.names]
    )
    label_ends = np.r_[
        on_circle(middles) * label_radii[:, None],
        on_circle(np.arange(4) / 4) * (radius + _RING_WIDTH),
    ]
    drawing.bounds, drawing.notes = bounds_of(label_ends, 7), series.notes
    drawing.name_hues([node] for node in series.nodes)
    crossing = any(community[a] != community[b] for a, b in edges)
    drawing.legend += [
        (
            stroke(stroke=PLAIN, stroke_width=_RING_WIDTH),
            f"A {drawing.scene.noun}: the arc’s length is its total weight.",
        ),
        (
            patch(fill=NEUTRAL if crossing else PLAIN, fill_opacity=0.55),
            "A pair: the width is its weight." + " Pairs between communities are grey." * crossing,
        ),
    ]
    return f"Chord diagram: an arc for each {drawing.scene.noun}, and a ribbon for each pair."


def _arc(arc: Arc, radius: float) -> tuple[str, str]:
    """Its first point, and the path from there. In two halves, so that it may be of any length."""
    start, end = _on_ring(arc[0], radius), _on_ring(arc[1], radius)
    turn = f"A{format_length(radius)} {format_length(radius)} 0 0 1 "
    if arc[1] - arc[0] > 0.2:
        return start, f"{turn}{_on_ring((arc[0] + arc[1]) / 2, radius)}{turn}{end}"
    return start, turn + end


@lru_cache(2**13)
def _on_ring(turn: float, radius: float) -> str:
    """Remembered, since one ribbon begins where another ends."""
    angle = math.tau * turn  # Sines differ in their last bit, so they are rounded.
    return xy((round(math.sin(angle), 6) * radius, -round(math.cos(angle), 6) * radius))
