"""The Euler diagram."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from tanglebow.analysis.views.euler import RADIUS, euler
from tanglebow.analysis.views.labels import bounds_of
from tanglebow.analysis.views.scene import Grouping
from tanglebow.render.colours import blend
from tanglebow.render.svg import TEXT_COLOUR, add
from tanglebow.render.views.drawing import HUES, Drawing, cross, patch, xy

_DASHES = ("none", "7 3", "2 2.5", "11 3 2 3")


def draw(drawing: Drawing) -> str:
    view, body = euler(drawing.scene), drawing.body
    followed = _community_styles(drawing, view.groups)
    styles = followed or [_own_style(index) for index in range(len(view.groups))]
    for group, name, line, style in zip(
        view.groups, view.names, view.outlines, styles, strict=True
    ):
        drawing.mark(
            body,
            "path",
            group.members,
            name,
            None,
            d=f"M{' '.join(map(xy, line))}z",
            class_="outline",
            **style,
        )
        drawing.legend.append(
            (patch(**style), f"{name} ({len(group.members):,})" if group.name else name)
        )
    for index, intruders in enumerate(view.intruders):
        for node in intruders:
            title = f"{drawing.scene.labels[view.nodes[node]]} is not in: {view.names[index]}"
            drawing.mark(
                body,
                "path",
                [view.nodes[node]],
                title,
                d=cross(view.points[node, 0], view.points[node, 1], 6.5),
                stroke=styles[index]["stroke"],
                stroke_width=2,
                class_="intruder",
            )
    if any(view.intruders):
        meaning = "Inside an outline of the cross’s colour, but not a member of its group."
        drawing.legend.append(
            (
                lambda parent, x, y: add(
                    parent, "path", d=cross(x, y, 6.5), stroke=TEXT_COLOUR, stroke_width=2
                ),
                meaning,
            )
        )
    for id_, (x, y) in zip(view.nodes, view.points, strict=True):
        drawing.mark(body, "circle", [id_], cx=x, cy=y, r=RADIUS)
    if followed:
        drawing.name_hues(group.members for group in view.groups)
    drawing.names(view.nodes, view.labels)
    drawing.bounds = bounds_of(np.concatenate([view.points, *view.outlines]), 2, view.labels)
    drawing.notes = view.notes
    return (
        "Euler diagram: an outline for each group. Members of the same groups are close together."
    )


def _community_styles(drawing: Drawing, groups: Sequence[Grouping]) -> list[dict[str, str]]:
    """No styles if there are too few dash patterns to tell the groups of one hue apart."""
    styles, used = [], Counter[str]()
    for hue in (drawing.hue(group.members) for group in groups):
        if not drawing.scene.homes or used[hue] == len(_DASHES):
            return []
        styles.append(_style(hue, blend((hue, TEXT_COLOUR), 0.2), _DASHES[used[hue]]))
        used[hue] += 1
    return styles


def _own_style(index: int) -> dict[str, str]:
    """Colour alone would not tell eight outlines apart for every reader."""
    hue = HUES[index % len(HUES)]
    return _style(hue, hue, _DASHES[index % 3])


def _style(fill: str, line: str, dashes: str) -> dict[str, str]:
    return {
        "fill": fill,
        "fill_opacity": "0.11",
        "stroke": line,
        "stroke_width": "1.7",
        "stroke_dasharray": dashes,
    }
