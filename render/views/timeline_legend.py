"""The timeline's marks and colours, and the legend that explains them."""

from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element

from tanglebow.analysis.folding import Folding
from tanglebow.analysis.text_metrics import clipped
from tanglebow.analysis.time.timeline import Timeline, TimelineSet
from tanglebow.analysis.views.streams import Stream
from tanglebow.render import phrases
from tanglebow.render.colours import blend
from tanglebow.render.columns import Columns, legend_label
from tanglebow.render.communities.hues import NEUTRAL, community_hue
from tanglebow.render.legend import DASHED
from tanglebow.render.svg import MUTED, TEXT_COLOUR, add
from tanglebow.render.symbols import Symbol, draw_symbol, symbols
from tanglebow.render.views.drawing import HUES, Drawing, Swatch, dot, patch, xy
from tanglebow.render.views.timeline_streams import stream_label, stream_name, stream_path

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


def mark_hue(hue: str) -> str:
    return blend([hue, TEXT_COLOUR], 0.1)


def text_hue(hue: str) -> str:
    """Dark enough to read on white."""
    return blend([hue, TEXT_COLOUR], 0.5)


def box_style(hue: str, is_star: bool = False) -> Mapping[str, str]:
    fill = blend([hue, "#ffffff"], 0.9 if is_star else 0.25)
    return {"fill": fill, "stroke": darker(hue), "stroke_width": "0.8"}


def is_dashed(box: TimelineSet, folding: Folding) -> bool:
    """Whether it is drawn as a group, and has several nodes of a fold that is not tied."""
    folds = folding.untied_in(box.members) if box.centre is None else []
    return any(len(set(fold.members).intersection(box.members)) > 1 for fold in folds)


def _symbol_swatch(symbol: Symbol) -> Swatch:
    return lambda parent, x, y: draw_symbol(parent, symbol.shape, x, y, symbol.fill)


def _mark_swatch(enters: bool, leaves: bool, by_community: bool) -> Swatch:
    shape, colour = PRESENCE_MARKS[enters, leaves]
    colour = MUTED if by_community else colour
    return lambda parent, x, y: add(
        parent, "path", d=shape, fill=colour, transform=f"translate({xy((x, y))}) scale(4)"
    )


def _stream_swatch(hue: str) -> Swatch:
    return lambda parent, x, y: add(
        parent, "path", d=stream_path(x, [(y - 7, 4), (y + 7, 22)]), fill=hue
    )


def _streams_legend(drawing: Drawing, streams: Sequence[Stream]) -> list[tuple[Swatch, str]]:
    """With the names that are cut short in the figure."""
    analysis = drawing.analysis
    hues = [community_hue(analysis, stream.community) for stream in streams]
    noun = analysis.network.weight_noun
    legend = [
        (_stream_swatch(hues[0]), f"A community: wider for more {noun}s."),
        (patch(**box_style(NEUTRAL)), "Grey: across communities, or in a smaller one."),
    ]
    for stream, hue in zip(streams, hues, strict=True):
        if (label := stream_label(analysis, stream)) != stream_name(analysis, stream):
            legend.append((_stream_swatch(hue), clipped(label, 800, 11)))
    return legend


def _star_swatch(parent: Element, x: float, y: float) -> None:
    patch(**box_style(PASSING_HUE, is_star=True))(parent, x, y)
    add(parent, "rect", x=x - 14, y=y - 6, width=11, height=12, rx=3, fill=darker(PASSING_HUE))


def _bar_swatch(parent: Element, x: float, y: float) -> None:
    for width, fill in ((28, "#d5d9e0"), (17, MUTED)):
        add(parent, "rect", x=x - 14, y=y - 3.5, width=width, height=7, fill=fill)


def timeline_legend(
    drawing: Drawing, timeline: Timeline, columns: Columns, streams: Sequence[Stream]
) -> list[tuple[Swatch, str]]:
    boxes = [box for period in timeline.periods for box in period.sets]
    lasting = {box.lasting for box in boxes} - {None}
    what = "A stated group" if drawing.analysis.set_kind == "groups" else "A group, all tied"
    which = (
        f"One of the {len(HUES)} groups that return most"
        if len(lasting) > len(HUES)
        else "A group that returns"
    )
    legend = _streams_legend(drawing, streams) if streams else []
    legend += [
        (
            dot(4, fill=MUTED),
            f"Present: larger for more {drawing.analysis.network.weight_noun}s, bold for most.",
        ),
        (_mark_swatch(True, False, bool(streams)), "Enters."),
        (_mark_swatch(False, True, bool(streams)), "Leaves after this period."),
        (_mark_swatch(True, True, bool(streams)), "Enters and leaves."),
    ]
    if any(box.centre is None for box in boxes):
        hue = community_hue(drawing.analysis, streams[0].community) if streams else PASSING_HUE
        legend.append(
            (patch(**box_style(hue)), f"{what}{', in its community’s hue' * bool(streams)}.")
        )
    if lasting and not streams:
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
