"""Where the timeline's streams go: one for each community, as wide as its weight in each period."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from tanglebow.analysis.communities import Communities
from tanglebow.analysis.time.timeline import Period
from tanglebow.analysis.views.timeline import Band

_TOTAL_WIDTH, _MAX_WIDTH = 190, 64
_LEAST_MEAN_PEAK = 13
"""Below this, the streams rather make the figure wider."""
_MIN_WIDTH = 1.2
"""So that any weight is seen."""
_MIN_LANE, _GAP = 13.5, 2.5
"""A lane has room for its slanted name."""

Outline = list[tuple[float, float]]
"""From top to bottom: a height, and the stream's width there."""


@dataclass(frozen=True)
class Stream:
    """`community` is None for the smaller ones together. `x` is the middle of its `lane`."""

    community: int | None
    weights: Sequence[float]
    widths: Sequence[float]
    x: float
    lane: float


def streams(found: Communities | None, periods: Sequence[Period], room: float) -> list[Stream]:
    """All on one scale, the earliest first, in the `room` from 0 on if they can be read there."""
    if not (found and periods[0].communities):
        return []
    drawn = sum(found.hue(at) is not None for at in range(len(found.sets)))
    series: dict[int | None, list[float]] = {
        at: [period.communities[at] for period in periods] for at in range(drawn)
    }
    order = sorted((at for at in series if any(series[at])), key=lambda at: _middle(series[at]))
    series[None] = [sum(period.communities[drawn:]) for period in periods]
    if not (peaks := {at: max(series[at]) for at in (*order, None) if any(series[at])}):
        return []
    scale = min(_TOTAL_WIDTH / sum(peaks.values()), _MAX_WIDTH / max(peaks.values()))
    least = _LEAST_MEAN_PEAK * len(peaks) / sum(peaks.values())
    while scale > least and sum(_lane(peak * scale) for peak in peaks.values()) > room:
        scale *= 0.98
    placed, left = [], 0.0
    for community, peak in peaks.items():
        lane, weights = _lane(peak * scale), series[community]
        widths = [weight and max(weight * scale, _MIN_WIDTH) for weight in weights]
        placed.append(Stream(community, weights, widths, left + lane / 2, lane))
        left += lane
    return placed


def outlines(stream: Stream, bands: Sequence[Band]) -> list[Outline]:
    """One for each run of periods with weight. A width is exact in the middle of its band, and
    nothing reaches into a period without weight.
    """
    found = []
    for has_weight, each in groupby(range(len(bands)), lambda at: stream.widths[at] > 0):
        if has_weight:
            run = list(each)
            top, bottom = bands[run[0]], bands[run[-1]]
            start = top.top, stream.widths[0] * (top is bands[0])
            end = bottom.top + bottom.height, stream.widths[-1] * (bottom is bands[-1])
            middles = ((bands[at].top + bands[at].height / 2, stream.widths[at]) for at in run)
            found.append([start, *middles, end])
    return found


def _lane(width: float) -> float:
    return max(width + _GAP, _MIN_LANE)


def _middle(weights: Sequence[float]) -> float:
    return sum(at * weight for at, weight in enumerate(weights)) / sum(weights)
