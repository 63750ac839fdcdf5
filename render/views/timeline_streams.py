"""The rise and fall of each community, beside the timeline's periods."""

from collections.abc import Sequence
from itertools import pairwise
from xml.etree.ElementTree import Element

from tanglebow.analysis.result import Result
from tanglebow.analysis.text_metrics import clipped
from tanglebow.analysis.time.timeline import Period
from tanglebow.analysis.views.streams import Outline, Stream, outlines
from tanglebow.analysis.views.timeline import Band
from tanglebow.core.words import count
from tanglebow.render.communities.hues import community_hue
from tanglebow.render.svg import add
from tanglebow.render.views.drawing import xy

NAME_SIZE = 10.5
_NAME_WIDTH = 165


def stream_label(analysis: Result, stream: Stream) -> str:
    found = analysis.communities
    assert found
    if stream.community is not None:
        return found.sets[stream.community].label
    smaller = sum(found.hue(at) is None for at in range(len(found.sets)))
    return count(smaller, "smaller community", "smaller communities")


def stream_name(analysis: Result, stream: Stream) -> str:
    return clipped(stream_label(analysis, stream), _NAME_WIDTH, NAME_SIZE)


def draw_stream(
    parent: Element,
    analysis: Result,
    stream: Stream,
    x: float,
    periods: Sequence[Period],
    bands: Sequence[Band],
) -> None:
    """With a tooltip for each period."""
    hue, label = community_hue(analysis, stream.community), stream_label(analysis, stream)
    group = add(parent, "g", class_="stream")
    axis = f"M{xy((x, 0))}V{xy([bands[-1].top + bands[-1].height])}"
    add(group, "path", d=axis, stroke="#c9ced6", stroke_dasharray="1 3")
    add(
        group, "path", d="".join(stream_path(x, each) for each in outlines(stream, bands)), fill=hue
    )
    for period, band, weight in zip(periods, bands, stream.weights, strict=True):
        if weight:
            place = {"x": x - stream.lane / 2, "y": band.top}
            size = {"width": stream.lane, "height": band.height}
            cell = add(group, "rect", None, fill="none", pointer_events="all", **place, **size)
            share = weight / sum(period.communities)
            amount = count(weight, analysis.network.weight_noun)
            add(cell, "title", f"{label}, {period.label}: {amount}, {share:.0%} of that period’s")


def stream_path(x: float, outline: Outline) -> str:
    right = [(x + width / 2, y) for y, width in outline]
    left = [(x - width / 2, y) for y, width in reversed(outline)]
    return f"M{xy(right[0])}{_curve(right)}L{xy(left[0])}{_curve(left)}z"


def _curve(points: Sequence[tuple[float, float]]) -> str:
    """It is vertical at each point, so it never overshoots one."""
    return "".join(
        f"C{xy((x0, (y0 + y1) / 2, x1, (y0 + y1) / 2, x1, y1))}"
        for (x0, y0), (x1, y1) in pairwise(points)
    )
