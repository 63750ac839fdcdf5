"""The node-link diagram."""

from tanglebow.analysis.views.labels import bounds_of
from tanglebow.analysis.views.network import node_link
from tanglebow.core.words import number
from tanglebow.render.communities.hues import PLAIN
from tanglebow.render.scale import Scale
from tanglebow.render.svg import add
from tanglebow.render.views.direction import draw_arrowheads, shows_direction
from tanglebow.render.views.drawing import Drawing, dot, stroke

_LINE = "#6b7688"


def draw(drawing: Drawing) -> str:
    view, noun = node_link(drawing.scene), drawing.scene.noun
    scale = Scale(view.weights)

    def width(weight: float) -> float:
        return 0.6 + 3 * scale.share(weight) ** 2 if scale.ticks[1:] else 0.9

    opacity = 0.5 if len(view.edges) < 600 else 0.25
    lines = add(
        drawing.body, "g", stroke=_LINE, stroke_opacity=str(opacity), stroke_linecap="round"
    )
    for ends, weight in zip(view.edges.tolist(), view.weights, strict=True):
        drawing.lines(lines, view.nodes, view.points, ends, stroke_width=width(weight))
    directed, widths = shows_direction(drawing.scene), list(map(width, view.weights))
    arrows = draw_arrowheads(drawing, view, widths, 1.6 * opacity) if directed else []
    dots = add(drawing.body, "g", stroke=_LINE, stroke_width="0.6")
    for node, (x, y), radius in zip(view.nodes, view.points, view.radii, strict=True):
        drawing.mark(dots, "circle", [node], cx=x, cy=y, r=radius, fill=drawing.hue([node]))
    drawing.names(view.nodes, view.labels)
    drawing.bounds, drawing.notes = bounds_of(view.points, 10, view.labels), view.notes
    drawing.name_hues([node] for node in view.nodes)
    node_sample = dot(5, fill="#fff" if drawing.scene.homes else PLAIN, stroke=_LINE)
    drawing.legend.append((node_sample, f"A {noun}: larger ones have more partners."))
    for weight in sorted({min(view.weights), max(view.weights)}) if view.weights else ():
        sample = stroke(stroke=_LINE, stroke_opacity=0.5, stroke_width=width(weight))
        drawing.legend.append((sample, f"A pair of weight {number(weight)}."))
    drawing.legend += arrows
    return "Node-link diagram (Kamada–Kawai): distances approximate shortest path lengths."
