"""Points at given distances, and points kept apart.

No BLAS is used here: its sums differ from one processor to the next, and so would the figures.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import ConvexHull, KDTree, QhullError

from tanglebow.analysis.layouts import Points, capped, crowding, leading_axes

Square = NDArray[np.float64]


def scaled(distances: Square, weights: Square, rng: np.random.Generator) -> Points:
    """Metric scaling: lower the sum of weight × (drawn − wanted distance)² by majorisation."""
    if len(distances) < 2:
        return np.zeros((len(distances), 2))
    weights = weights * (1 - np.eye(len(weights)))
    x, y = (_classical(distances, rng) + rng.uniform(-0.05, 0.05, (len(distances), 2))).T
    total, pulls = weights.sum(axis=1), weights * distances
    for _ in range(300):
        dx, dy = x[:, None] - x, y[:, None] - y
        strain = pulls / np.sqrt(dx * dx + dy * dy + 1e-12) - weights
        # Short of the full step, with which two points would swap for ever.
        x, y = (own + 0.85 * (strain * d).sum(axis=1) / total for own, d in ((x, dx), (y, dy)))
    return levelled(np.c_[x, y])


def levelled(points: Points) -> Points:
    """Centred, and turned to be widest from left to right."""
    x, y = (points - points.mean(axis=0)).T
    half, mixed = ((x * x).sum() - (y * y).sum()) / 2, (x * y).sum()
    along = np.array([half + np.sqrt(half * half + mixed * mixed), mixed])
    length = np.sqrt((along * along).sum())
    cos, sin = along / length if length > 1e-9 else (0.0, 1.0)
    return np.stack([cos * x + sin * y, cos * y - sin * x], axis=1)


def separated(points: Points, room: float, rng: np.random.Generator) -> Points:
    """Pushed apart until no two are closer than `room`."""
    points = points + rng.uniform(-0.01, 0.01, points.shape) * room
    for done in range(2000 if len(points) > 1 else 0):
        moves = crowding(points, room, 1.08 * room)
        if not moves.any():
            break
        points += capped(moves, room / 2)
        if done > 150:  # A crowd is jammed, and needs more ground.
            points *= 1.004
    return points


def enlargement(points: Points, room: float) -> float:
    """The factor that gives three in four of the points this much room, as far as a page allows."""
    if len(points) < 2:
        return 1
    nearest = np.asarray(KDTree(points).query(points, k=2)[0])[:, 1]
    wanted = room / np.sort(nearest)[len(points) // 4]
    return round(max(float(min(wanted, 1300 / np.ptp(points, axis=0).max())), 1), 2)


def shelved(parts: list[Points], gap: tuple[float, float], width: float) -> list[Points]:
    """Each part moved to its own place, in rows that are about as wide as `width`."""
    placed, x, y, tallest = [], 0.0, 0.0, 0.0
    for part in parts:
        wide, tall = np.ptp(part, axis=0)
        if x and x + wide > width:
            x, y, tallest = 0, y + tallest + gap[1], 0
        placed.append(part - part.min(axis=0) + (x, y))
        x, tallest = x + wide + gap[0], max(tallest, tall)
    return placed


def hull(points: Points) -> Points:
    """The corners of the convex hull, clockwise on the page; for points on a line, its ends."""
    try:
        corners: Points = points[ConvexHull(points).vertices]
    except (QhullError, ValueError):
        corners = np.unique(points, axis=0)
        return corners[[0, -1]] if len(corners) > 1 else corners
    return np.roll(corners, -int(np.lexsort(corners.T)[0]), axis=0)


def _classical(distances: Square, rng: np.random.Generator) -> Points:
    """The two leading axes of classical scaling."""
    squares = distances * distances
    inner = (squares.mean(axis=0) + squares.mean(axis=1)[:, None] - squares - squares.mean()) / 2
    axes, values = leading_axes(inner, rng)
    return axes * np.sqrt(values)
