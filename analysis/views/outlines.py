"""One smooth outline that holds a set's members and bends around everyone else."""

from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse.csgraph import minimum_spanning_tree
from shapely.geometry.base import BaseGeometry

from tanglebow.analysis.layouts import Points

ROOM = 52.0
"""The least distance of two nodes, which leaves a passage between any two."""

_Mask = NDArray[np.bool_]


def outline(points: Points, members: _Mask, depth: float) -> Points:
    """A closed line. `depth`, from 0 to 1, sets it further out, to part it from other outlines.

    The members are joined by corridors along a spanning tree, and the bays between them filled
    in. Non-members are then cut out again, each with a channel to the outside where it needs one.
    """
    own, others = points[members], points[~members]
    pad, clearance = 11 + 19 * depth, 19 - 7 * depth
    routes = [shapely.LineString(_route(own[a], own[b], others, 4)) for a, b in _tree(own)]
    dots = shapely.MultiPoint(own)
    bones = shapely.GeometryCollection([dots, *routes])
    core = _grown(dots, 8).union(_grown(bones, 2.5))
    body = _grown(dots, pad).union(_grown(bones, 0.55 * pad))
    filled = _solid(_grown(body, 140, -140).union(body))
    shape = filled.difference(_grown(shapely.MultiPoint(others), clearance))
    shape = _main(_grown(shape, -4, 4).union(core), own[0])
    for hole in map(shapely.Polygon, list(shape.interiors)):
        if _solid(shape).contains(hole) and (channel := _channel(hole, shape, core)):
            cut = _grown(channel, 0.8 * clearance).difference(core)
            shape = _main(shape.difference(cut), own[0])
    smooth = _grown(_grown(_solid(shape), -9, 9).union(core), 5, -5)
    line = _main(smooth.union(core).normalize(), own[0]).exterior.simplify(0.15)
    return shapely.get_coordinates(line).round(1)


def within(line: Points, points: Points) -> _Mask:
    return np.asarray(shapely.contains_xy(shapely.Polygon(line), points[:, 0], points[:, 1]))


def _tree(points: Points) -> list[tuple[int, int]]:
    apart = points[:, None] - points
    tree = minimum_spanning_tree(np.sqrt((apart * apart).sum(axis=2))).tocoo()
    return list(zip(tree.row.tolist(), tree.col.tolist(), strict=True))


def _route(start: Points, end: Points, others: Points, depth: int) -> list[Points]:
    """A line that steps aside for the non-member most in its way, and so on for its two halves."""
    along = end - start
    length = np.sqrt((along * along).sum()) + 1e-9
    across = np.array([-along[1], along[0]]) / length
    forward, aside = (((others - start) * way).sum(axis=1) for way in (along / length, across))
    blocking = np.flatnonzero((forward > 0) & (forward < length) & (np.abs(aside) < 0.42 * ROOM))
    if not depth or not len(blocking):
        return [start, end]
    worst = blocking[np.abs(aside[blocking]).argmin()]
    stops = start, others[worst] - across * np.copysign(ROOM / 2, aside[worst]), end
    first, second = (_route(a, b, others, depth - 1) for a, b in pairwise(stops))
    return first + second[1:]


def _channel(
    hole: shapely.Polygon, shape: shapely.Polygon, core: BaseGeometry
) -> BaseGeometry | None:
    """The shortest straight way from a hole to the outside that cuts no corridor."""
    start = shapely.get_coordinates(hole.representative_point())[0]
    ends = shapely.get_coordinates(shape.exterior.segmentize(8))
    ends = ends[np.argsort(((ends - start) ** 2).sum(axis=1), kind="stable")]
    lines = np.asarray(
        shapely.linestrings(np.stack([np.broadcast_to(start, ends.shape), ends], axis=1))
    )
    for margin in (14, 4):
        free = lines[~shapely.dwithin(core, lines, margin)]
        if len(free):
            return shapely.LineString(free[0])
    return None


def _grown(shape: BaseGeometry, *steps: float) -> BaseGeometry:
    """Out and back in fills bays; in and back out rounds corners. Each step ends on a fine grid,
    since the last bit of a sine differs between processors.
    """
    for step in steps:
        shape = shapely.set_precision(shapely.set_precision(shape.buffer(step), 1 / 64), 0)
    return shape


def _main(shape: BaseGeometry, member: Points) -> shapely.Polygon:
    """The piece that holds the members."""
    return min(_pieces(shape), key=shapely.Point(member).distance)


def _solid(shape: BaseGeometry) -> BaseGeometry:
    return shapely.union_all([shapely.Polygon(piece.exterior) for piece in _pieces(shape)])


def _pieces(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Without the slivers that have collapsed to lines."""
    return [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon)]
