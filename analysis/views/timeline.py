"""Where the timeline's bands and boxes go, so that they fit one page where they can."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tanglebow.analysis.time.order import rows_of
from tanglebow.analysis.time.timeline import Timeline

MARKS_HEIGHT = 14
"""Of the row of marks at the top of each band."""
_PADDING = 4
_MIN_ROW_HEIGHT, _MAX_ROW_HEIGHT = 7.5, 15
_MIN_COLUMN_WIDTH, _MAX_COLUMN_WIDTH = 12.5, 44


@dataclass(frozen=True)
class Band:
    """`box_tops` has one for each of the period's sets."""

    top: float
    height: float
    box_tops: Sequence[float]


@dataclass(frozen=True)
class TimelineLayout:
    row_height: float
    bands: Sequence[Band]

    @property
    def height(self) -> float:
        return self.bands[-1].top + self.bands[-1].height


@dataclass(frozen=True)
class Presence:
    """A column in one period: its `nodes` that have ties then, and their total `weight`."""

    nodes: list[str]
    weight: float
    enters: bool
    leaves: bool


def presences(timeline: Timeline, columns: Sequence[Sequence[str]]) -> list[dict[int, Presence]]:
    """For each period, by column. A fold enters with its first node and leaves with its last."""
    periods = timeline.periods
    found: list[dict[int, Presence]] = [{} for _ in periods]
    for column, nodes in enumerate(columns):
        present = [[node for node in nodes if node in period.weights] for period in periods]
        times = [at for at, here in enumerate(present) if here]
        for at in times:
            weight = sum(periods[at].weights[node] for node in present[at])
            enters, leaves = 0 < at == times[0], times[-1] == at < len(periods) - 1
            found[at][column] = Presence(present[at], weight, enters, leaves)
    return found


def column_step(columns: int, width: float) -> float:
    """The width of a column, where `width` is the room for all."""
    return min(max(int(2 * width / max(columns, 1)) / 2, _MIN_COLUMN_WIDTH), _MAX_COLUMN_WIDTH)


def timeline_layout(
    timeline: Timeline, column_of: Mapping[str, int], height: float
) -> TimelineLayout:
    """`height` is the room for the bands. The larger boxes are nearest the marks."""
    rows = [rows_of([box.members for box in period.sets], column_of) for period in timeline.periods]
    counts = [max(band, default=-1) + 1 for band in rows]
    room = (height - len(rows) * (MARKS_HEIGHT + _PADDING)) / max(sum(counts), 1)
    row_height = min(max(int(2 * room) / 2, _MIN_ROW_HEIGHT), _MAX_ROW_HEIGHT)
    bands, top = [], 0.0
    for band, count in zip(rows, counts, strict=True):
        tops = [top + MARKS_HEIGHT + 1 + row * row_height for row in band]
        bands.append(Band(top, MARKS_HEIGHT + count * row_height + _PADDING, tops))
        top += bands[-1].height
    return TimelineLayout(row_height, bands)
