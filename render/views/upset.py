"""The UpSet plot."""

import math

from tanglebow.analysis.text_metrics import clipped, text_width
from tanglebow.analysis.views.labels import shortened_note
from tanglebow.analysis.views.upset import upset
from tanglebow.core.words import number
from tanglebow.render.communities.hues import PLAIN
from tanglebow.render.svg import MUTED, TEXT_COLOUR, add
from tanglebow.render.views.drawing import Drawing, dot, stroke, xy

_ROW_HEIGHT, _MAX_BAR_HEIGHT, _MAX_BAR_LENGTH = 19, 150, 90


def draw(drawing: Drawing) -> str:
    view, scene, body = upset(drawing.scene), drawing.scene, drawing.body
    max_count = max((len(nodes) for _, nodes in view.intersections), default=1)
    largest = max((len(group.members) for group in view.groups), default=1)
    step = max(20, text_width(number(max_count), 10) + 6)
    width, height = step * len(view.intersections), _ROW_HEIGHT * len(view.groups)
    names = [clipped(name, 320, 11) for name in view.names]
    base = -14 - max((text_width(name, 11) for name in names), default=0)
    for index, (group, name) in enumerate(zip(view.groups, names, strict=True)):
        y, bar_length = (index + 0.5) * _ROW_HEIGHT, _MAX_BAR_LENGTH * len(group.members) / largest
        if index % 2 == 0:
            add(
                body,
                "rect",
                x=base,
                y=index * _ROW_HEIGHT,
                width=width - base,
                height=_ROW_HEIGHT,
                fill="#f3f5f8",
            )
        row = drawing.mark(body, "g", group.members)
        add(row, "text", name, x=-8, y=y + 4, font_size=11, text_anchor="end", data_sticky="left")
        hue = drawing.hue(group.members)
        add(row, "rect", x=base - bar_length - 4, y=y - 5.5, width=bar_length, height=11, fill=hue)
        add(
            row,
            "text",
            number(len(group.members)),
            x=base - bar_length - 8,
            y=y + 3.5,
            font_size=10,
            text_anchor="end",
            fill=MUTED,
        )
    unit, below = min(_MAX_BAR_HEIGHT / max_count, 30), 0.0
    for index, (rows, nodes) in enumerate(view.intersections):
        x, bar_height = (index + 0.5) * step, max(unit * len(nodes), 1)
        column = drawing.mark(body, "g", nodes, font_size=10, data_unrelated="")
        hue = drawing.hue(nodes)
        add(column, "rect", x=x - 7, y=-6 - bar_height, width=14, height=bar_height, fill=hue)
        add(column, "text", number(len(nodes)), x=x, y=-10 - bar_height, text_anchor="middle")
        for other in set(range(len(view.groups))).difference(rows):
            add(column, "circle", cx=x, cy=(other + 0.5) * _ROW_HEIGHT, r=3, fill="#d5d9e0")
        add(
            column,
            "path",
            d=f"M{xy((x, (rows[0] + 0.5) * _ROW_HEIGHT))}v{(rows[-1] - rows[0]) * _ROW_HEIGHT}",
            stroke=TEXT_COLOUR,
            stroke_width=1.8,
        )
        for row_index in rows:
            add(column, "circle", cx=x, cy=(row_index + 0.5) * _ROW_HEIGHT, r=5)
        label = clipped(scene.labels[nodes[0]], 150, 10) + f" + {len(nodes) - 1:,}" * (
            len(nodes) > 1
        )
        add(
            column,
            "text",
            label,
            text_anchor="end",
            transform=f"translate({xy((x + 3, height + 8))}) rotate(-60)",
            data_sticky="bottom",
        )
        below = max(below, text_width(label, 10) * math.sin(math.radians(60)) + 14)
    left = base - _MAX_BAR_LENGTH - 10 - text_width(number(largest), 10)
    drawing.bounds = (left, -22 - unit * max_count, width, height + below)
    drawing.notes = view.notes + shortened_note(names, view.names)
    drawing.name_hues([*(g.members for g in view.groups), *(n for _, n in view.intersections)])
    drawing.legend += [
        (
            lambda parent, x, y: add(
                parent, "path", d=f"M{xy((x - 5, y - 7))}h10v14h-10z", fill=PLAIN
            ),
            f"How many {scene.noun}s are in the groups with a dot, and in no other shown. The "
            "best-connected is named below.",
        ),
        (dot(5), "A group that they are in."),
        (stroke(stroke=PLAIN, stroke_width=9), "A group’s total size."),
    ]
    return (
        f"UpSet plot of exclusive intersections: each {scene.noun} is counted in one column only."
    )
