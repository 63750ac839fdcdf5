"""Overlapper's zones. `scripts/zones/draw.js` draws the same in the page."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np

from tanglebow.analysis.layouts import on_circle
from tanglebow.analysis.result import Result
from tanglebow.analysis.views.glyphs import Trait
from tanglebow.analysis.views.labels import bounds_of, label_notes
from tanglebow.analysis.views.measures import group_measures
from tanglebow.analysis.views.zones import Zones, zones
from tanglebow.core.words import printable
from tanglebow.render import phrases
from tanglebow.render.communities.hues import PLAIN, hue_legend
from tanglebow.render.svg import MUTED, TEXT_COLOUR, add, format_length
from tanglebow.render.views.drawing import HUES, Drawing, Interactive, patch, rounded_hull, xy

SHAPES: tuple[list[tuple[float, float]], ...] = (
    [],
    [(-1, -1), (1, -1), (1, 1), (-1, 1)],
    [(0, -1.45), (1.45, 0), (0, 1.45), (-1.45, 0)],
    [(0, -1.75), (1.55, 0.95), (-1.55, 0.95)],
    [(0, 1.75), (1.55, -0.95), (-1.55, -0.95)],
    [(-0.62, -1.05), (0.62, -1.05), (1.22, 0), (0.62, 1.05), (-0.62, 1.05), (-1.22, 0)],
)
"""The corners of each role's outline, in radii. The first is a circle. Drawn over each other,
each still shows.
"""
TEXT_COLOURS = ("#00588c", "#a84500", "#00684b", "#93306a", "#4b3aa8", MUTED)
"""Dark enough for text."""
OPACITY = {"total": 1.6, "least": 0.025, "most": 0.17}
_MAX_ZONES_IN_LEGEND = 16


def draw(drawing: Drawing) -> str:
    view, noun = zones(drawing.scene), drawing.scene.noun
    is_named = len(view.zones) <= _MAX_ZONES_IN_LEGEND and any(z.group.name for z in view.zones)
    # The legend can tell named groups apart only by colours of their own.
    follows = bool(drawing.scene.homes) and not is_named
    hues = [drawing.hue(z.group.members) if follows else HUES[z.colour] for z in view.zones]
    named_hues = hue_legend(drawing.analysis, (z.group.members for z in view.zones if follows))
    if view.zones:
        data = partial(_page_data, view, hues, named_hues, drawing.node_numbers)
        drawing.interactive = Interactive("zones.html", "zones.css", view, data)
    hulls = add(
        drawing.body,
        "g",
        fill_opacity=f"{_fill_opacity(view):.3f}",
        stroke_width="1.1" if len(view.zones) < 30 else "0.7",
    )
    for zone, hue in zip(view.zones, hues, strict=True):
        path = rounded_hull(zone.corners, zone.pad)
        drawing.mark(
            hulls,
            "path",
            zone.group.members,
            zone.name,
            d=path,
            fill=hue,
            stroke=hue,
            class_="zone",
        )
    for index, (node, (x, y)) in enumerate(zip(view.nodes, view.points, strict=True)):
        glyph = drawing.mark(drawing.body, "g", [node], class_="glyph")
        _shapes(view.shape.of[index] if view.shape else [], view.radii[index] + 1.5, glyph, x, y)
        _pie(sorted(hues[zone] for zone in view.sectors[index]), view.radii[index], glyph, x, y)
    text_colours = (
        [TEXT_COLOURS[values[0]] if values else TEXT_COLOUR for values in view.colour.of]
        if view.colour
        else []
    )
    drawing.names(view.nodes, view.labels, text_colours)
    drawing.bounds = bounds_of(view.points, 21, view.labels)
    drawing.notes = view.notes + label_notes(
        view.labels, [drawing.scene.labels[n] for n in view.nodes]
    )
    if follows:
        drawing.name_hues(zone.group.members for zone in view.zones)
    arbitrary = " Colours only tell neighbours apart." * (not follows and not is_named)
    drawing.legend += [
        (
            patch(fill=PLAIN, fill_opacity=0.2, stroke=PLAIN),
            f"A zone is a group. Overlaps are darker.{arbitrary}",
        ),
        (
            partial(_pie, [PLAIN] * 3, 6.5),
            f"A {noun}, with a sector for each group. A zone may also cover non-members.",
        ),
    ]
    for index, meaning in enumerate(_value_labels(view.shape)):
        drawing.legend.append((partial(_shapes, [index], 4.8), meaning))
    for index, meaning in enumerate(_value_labels(view.colour)):
        drawing.legend.append((partial(_text_sample, TEXT_COLOURS[index]), meaning))
    if is_named:
        drawing.legend += (
            (patch(fill=hue, fill_opacity=0.3, stroke=hue), f"{zone.name} ({len(zone.members):,})")
            for zone, hue in zip(view.zones, hues, strict=True)
        )
    return "Zones: a hull around each group. Larger names are in more groups."


def _page_data(
    view: Zones,
    hues: Sequence[str],
    named_hues: Sequence[tuple[str, str]],
    node_numbers: dict[str, int],
    analysis: Result,
) -> dict[str, Any]:
    """The page's script continues from the same layout."""
    measures = group_measures(analysis, [zone.group for zone in view.zones])
    return {
        "nodes": [node_numbers[node] for node in view.nodes],
        "positions": (view.points / view.zoom).round(1).ravel().tolist(),
        "groups": [
            {
                "name": printable(zone.name),
                "about": " ".join(v for v in zone.group.attributes.values() if isinstance(v, str)),
                "members": zone.members,
                "hue": hue,
                "pad": zone.pad,
            }
            for zone, hue in zip(view.zones, hues, strict=True)
        ],
        "hues": [(hue, printable(meaning)) for hue, meaning in named_hues],
        "measures": {
            printable(k): [v and round(v, 4) for v in values] for k, values in measures.items()
        },
        "attributes": [
            {"values": list(map(printable, _value_labels(t))), "byNode": t.of} for t in view.traits
        ],
        "credit": printable(phrases.credit(analysis)),
    }


def _fill_opacity(view: Zones) -> float:
    """Lower where many zones meet, or the middle would turn black."""
    share = OPACITY["total"] / max(map(len, view.sectors), default=1)
    return min(max(share, OPACITY["least"]), OPACITY["most"])


def _value_labels(trait: Trait | None) -> list[str]:
    if trait is None:
        return []
    others = ["other"] * any(len(trait.kinds) in values for values in trait.of)
    return [f"{trait.name.capitalize()}: {kind}" for kind in trait.kinds + others]


def _shapes(roles: Sequence[int], radius: float, parent: Element, x: float, y: float) -> None:
    style = {"fill": "#fff", "fill_opacity": "0.6", "stroke": TEXT_COLOUR, "stroke_width": "0.9"}
    for role in roles:
        if corners := SHAPES[role]:
            path = " ".join(xy((x + dx * radius, y + dy * radius)) for dx, dy in corners)
            add(parent, "path", None, d=f"M{path}z", **style)
        else:
            add(parent, "circle", None, cx=x, cy=y, r=radius + 0.8, **style)


def _pie(hues: Sequence[str], radius: float, parent: Element, x: float, y: float) -> None:
    rim = list(map(xy, on_circle(np.linspace(0, 1, len(hues) + 1)) * radius + (x, y)))
    separators = {"stroke": "#fff", "stroke_width": "0.5"} if len(hues) <= 12 else {}
    for hue, (start, end) in zip(hues, pairwise(rim), strict=True) if hues[1:] else ():
        path = f"M{xy((x, y))}L{start}A{format_length(radius)} {format_length(radius)} 0 0 1 {end}z"
        add(parent, "path", None, d=path, fill=hue, class_="sector", **separators)
    add(
        parent,
        "circle",
        cx=x,
        cy=y,
        r=radius,
        fill="none" if hues[1:] else hues[0],
        stroke="#fff",
        stroke_width="0.8",
    )


def _text_sample(colour: str, parent: Element, x: float, y: float) -> None:
    add(
        parent,
        "text",
        "Aa",
        x=x,
        y=y + 4,
        font_size=12,
        font_weight="bold",
        text_anchor="middle",
        fill=colour,
    )
