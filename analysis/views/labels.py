"""Greedy point label placement, so that no label covers another label or a point."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from tanglebow.analysis.layouts import Points
from tanglebow.analysis.text_metrics import clipped, text_width
from tanglebow.core.words import count

Bounds = tuple[float, float, float, float]
"""Left, top, right and bottom."""

MAX_LABEL_WIDTH = 190
_D = 0.5**0.5
_DIRECTIONS = np.array(
    [(1, 0), (-1, 0), (0, -1), (0, 1), (_D, -_D), (-_D, -_D), (_D, _D), (-_D, _D)]
)
_OFFSETS = (2.5, 14, 27, 42)
_PRIORITY_LABELS = 10


@dataclass(frozen=True)
class Label:
    """`node` is the point's index. `side` is 1 to its right, -1 to its left, or 0. A label at a
    distance from its point has a `leader` line, given by its two ends.
    """

    node: int
    text: str
    size: float
    box: Bounds
    side: int
    leader: Bounds | None


def place_labels(
    points: Points, radii: Sequence[float], texts: Sequence[str], sizes: Sequence[float]
) -> list[Label]:
    """Earlier points have priority. A point with no free position gets no label."""
    margins = np.array(radii, dtype=float).reshape(-1, 1)
    taken = np.r_[np.c_[points - margins, points + margins], np.zeros((len(points), 4))]
    labels: dict[int, Label] = {}
    shown = [
        clipped(text, MAX_LABEL_WIDTH * size / 11, size)
        for text, size in zip(texts, sizes, strict=True)
    ]
    middle = points.mean(axis=0) if len(points) else np.zeros(2)
    outwards = np.where(points < middle, (-1, 1), (1, -1))  # Tried first: there are fewer lines.
    longest_step = np.abs(_DIRECTIONS).max(axis=1)[:, None]
    # The first few points try every offset at once. The rest all try one offset before the next.
    attempts = [(at, offset) for at in range(len(points))[:_PRIORITY_LABELS] for offset in _OFFSETS]
    attempts += [(at, offset) for offset in _OFFSETS for at in range(_PRIORITY_LABELS, len(points))]
    for at, offset in ((at, offset) for at, offset in attempts if at not in labels):
        half = np.array([text_width(shown[at], sizes[at]) / 2 + 1.5, sizes[at] * 0.62])
        directions = _DIRECTIONS * outwards[at]
        touch = points[at] + directions * (radii[at] / longest_step + offset)
        centres = touch + np.sign(directions) * half
        boxes = np.concatenate([centres - half, centres + half], axis=1)
        left, top, right, bottom = boxes.T[:, :, None]
        others = taken[: len(points) + len(labels)].T
        hits = (left < others[2]) & (top < others[3]) & (right > others[0]) & (bottom > others[1])
        blocked = hits.any(axis=1)
        if not blocked[direction := blocked.argmin()]:
            taken[len(points) + len(labels)] = boxes[direction]
            start = points[at] + directions[direction] * radii[at]
            leader = _bounds([*start, *touch[direction]]) if offset > _OFFSETS[0] else None
            side = int(np.sign(directions[direction, 0]))
            labels[at] = Label(at, shown[at], sizes[at], _bounds(boxes[direction]), side, leader)
    return list(labels.values())


def label_notes(labels: Sequence[Label], texts: Sequence[str]) -> list[str]:
    missing = len(texts) - len(labels)
    notes = [f"No space for {count(missing, 'name')}: hover over a node to see it."] * bool(missing)
    return notes + shortened_note([label.text for label in labels], [texts[x.node] for x in labels])


def shortened_note(shown: Sequence[str], full: Sequence[str]) -> list[str]:
    return ["Long names are shortened."] * (list(shown) != list(full))


def bounds_of(points: Points, pad: float, labels: Iterable[Label] = ()) -> Bounds:
    corners = np.r_[points - pad, points + pad, np.array([x.box for x in labels]).reshape(-1, 2)]
    return _bounds([*corners.min(axis=0), *corners.max(axis=0)]) if len(corners) else (0, 0, 0, 0)


def _bounds(values: Iterable[float]) -> Bounds:
    a, b, c, d = map(float, values)
    return a, b, c, d
