"""The timeline's marks and colours, and the legend that explains them."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element

from tanglebow.analysis.folding import Folding
from tanglebow.analysis.time.timeline import Timeline, TimelineSet
from tanglebow.render import phrases
from tanglebow.render.colours import blend
from tanglebow.render.columns import Columns, legend_label
from tanglebow.render.legend import DASHED
from tanglebow.render.svg import MUTED, TEXT_COLOUR, add
from tanglebow.render.symbols import Symbol, draw_symbol, symbols
from tanglebow.render.views.drawing import HUES, Drawing, Swatch, dot, patch, xy

PASSING_HUE = "#9aa3b1"
PRESENCE_MARKS = {
    (False, False): ("M-1 0a1 1 0 0 0 2 0a1 1 0 0 0-2 0", "#566070"),
    (True, False): ("M-1.3-1h2.6L0 1.3z", "#00684b"),
    (False, True): ("M-1.3 1h2.6L0-1.3z", "#b03208"),
    (True, True): ("M0-1.35L1.15 0L0 1.35L-1.15 0z", "#6e2687"),
}
"""The shape and colour for a node that enters, that leaves, or that does neither or both."""


def darker(hue: str) -> str:
    return blend([hue, TEXT_COLOUR], 0.3)


def box_style(hue: str, is_star: bool = False) -> Mapping[str, str]:
    fill = blend([hue, "#ffffff"], 0.9 if is_star else 0.25)
    return {"fill": fill, "stroke": darker(hue), "stroke_width": "0.8"}


def is_dashed(box: TimelineSet, folding: Folding) -> bool:
    """Whether it is drawn as a group, and has several nodes of a fold that is not tied."""
    folds = folding.untied_in(box.members) if box.centre is None else []
    return any(len(set(fold.members).intersection(box.members)) > 1 for fold in folds)


def _symbol_swatch(symbol: Symbol) -> Swatch:
    return lambda parent, x, y: draw_symbol(parent, symbol.shape, x, y, symbol.fill)


def _mark_swatch(enters: bool, leaves: bool) -> Swatch:
    shape, colour = PRESENCE_MARKS[enters, leaves]
    return lambda parent, x, y: add(
        parent, "path", d=shape, fill=colour, transform=f"translate({xy((x, y))}) scale(4)"
    )


def _star_swatch(parent: Element, x: float, y: float) -> None:
    patch(**box_style(PASSING_HUE, is_star=True))(parent, x, y)
    add(parent, "rect", x=x - 14, y=y - 6, width=11, height=12, rx=3, fill=darker(PASSING_HUE))


def _bar_swatch(parent: Element, x: float, y: float) -> None:
    for width, fill in ((28, "#d5d9e0"), (17, MUTED)):
        add(parent, "rect", x=x - 14, y=y - 3.5, width=width, height=7, fill=fill)


def timeline_legend(
    drawing: Drawing, timeline: Timeline, columns: Columns
) -> list[tuple[Swatch, str]]:
    boxes = [box for period in timeline.periods for box in period.sets]
    lasting = {box.lasting for box in boxes} - {None}
    what = "A stated group" if drawing.analysis.set_kind == "groups" else "A group, all tied"
    which = (
        f"One of the {len(HUES)} groups that return most"
        if len(lasting) > len(HUES)
        else "A group that returns"
    )
    legend = [
        (
            dot(4, fill=MUTED),
            f"Present: larger for more {drawing.analysis.network.weight_noun}s, bold for most.",
        ),
        (_mark_swatch(True, False), "Enters."),
        (_mark_swatch(False, True), "Leaves after this period."),
        (_mark_swatch(True, True), "Enters and leaves."),
    ]
    if any(box.centre is None for box in boxes):
        legend.append((patch(**box_style(PASSING_HUE)), f"{what}."))
    if lasting:
        legend.append((patch(**box_style(HUES[0])), f"{which}: it keeps its colour."))
    if any(is_dashed(box, drawing.analysis.folding) for box in boxes):
        legend.append((patch(**{**box_style(PASSING_HUE), **DASHED}), f"{phrases.UNTIED_FOLD}."))
    if any(box.centre is not None for box in boxes):
        legend.append((_star_swatch, "A star: each pale member is tied to the dark one."))
    if any(period.entanglement for period in timeline.periods):
        legend.append((_bar_swatch, "How much layers overlap, and how evenly: 0 to 1."))
    if found := drawing.analysis.color_by:
        used = {symbol for each in columns.symbols for symbol in each}
        legend += [
            (
                _symbol_swatch(symbol),
                f"{legend_label(found.attribute)}: {legend_label(symbol.label)}",
            )
            for symbol in symbols(found)
            if symbol in used
        ]
    return legend
