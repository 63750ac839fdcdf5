"""One smooth outline that contains a set's members and avoids all other nodes."""

import math
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from tanglebow.analysis.layouts import Points
from tanglebow.analysis.views.geometry import distances

NODE_DISTANCE = 52.0
"""The minimum distance between nodes, which leaves a passage between any two."""

_GRID = 64
_TOLERANCE = 0.12
"""In pixels."""

_Mask = NDArray[np.bool_]


def outline(points: Points, members: _Mask, depth: float) -> Points:
    """A closed line. `depth`, from 0 to 1, moves it outwards, away from other outlines.

    The members are joined by corridors along a minimum spanning tree, and concavities are filled.
    Non-members are then cut out again, each with a channel to the outside where it needs one.
    """
    member_points, others = points[members], points[~members]
    pad, clearance = 11 + 19 * depth, 19 - 7 * depth
    routes = [
        shapely.LineString(_route(member_points[a], member_points[b], others, 4))
        for a, b in _spanning_tree(member_points)
    ]
    core = _around(member_points, 8, routes, 2.5)
    body = _around(member_points, pad, routes, 0.55 * pad)
    # Closing is slow on many corners, and its wide arcs touch few of them.
    filled = _fill_interiors(_buffer(body.simplify(1), 140, -140).union(body))
    near = others[shapely.dwithin(filled, shapely.points(others), clearance + 1)]
    shape = _without(filled, near, clearance, core, member_points[0]) if len(near) else filled
    smooth = _buffer(_buffer(shape, -9, 9).union(core), 5, -5)
    line = _polygon_at(smooth.union(core).normalize(), member_points[0]).exterior.simplify(0.15)
    return shapely.get_coordinates(line).round(1)


def _without(
    filled: BaseGeometry, others: Points, clearance: float, core: BaseGeometry, member: Points
) -> BaseGeometry:
    """With `others` cut out, but all of `core` kept."""
    shape = filled.difference(_around(others, clearance, [], 0))
    shape = _polygon_at(_buffer(shape, -4, 4).union(core), member)
    for interior in map(shapely.Polygon, list(shape.interiors)):
        if _fill_interiors(shape).contains(interior) and (
            channel := _channel(interior, shape, core)
        ):
            cut = _buffer(channel, 0.8 * clearance).difference(core)
            shape = _polygon_at(shape.difference(cut), member)
    return _fill_interiors(shape)


def within(line: Points, points: Points) -> _Mask:
    return np.asarray(shapely.contains_xy(shapely.Polygon(line), points[:, 0], points[:, 1]))


def _spanning_tree(points: Points) -> list[tuple[int, int]]:
    """By Prim's algorithm."""
    apart, tree = distances(points), []
    nearest, reached = np.zeros(len(points), dtype=np.intp), np.arange(len(points)) == 0
    while not reached.all():
        gaps = apart[nearest, np.arange(len(points))]
        new = int(np.where(reached, np.inf, gaps).argmin())
        tree.append((int(nearest[new]), new))
        reached[new], nearest[apart[new] < gaps] = True, new
    return tree


def _route(start: Points, end: Points, others: Points, depth: int) -> list[Points]:
    """A line that detours around the nearest non-member, recursively for its two halves."""
    along = end - start
    length = np.sqrt((along * along).sum()) + 1e-9
    across = np.array([-along[1], along[0]]) / length
    forward, aside = (((others - start) * way).sum(axis=1) for way in (along / length, across))
    blocking = np.flatnonzero(
        (forward > 0) & (forward < length) & (np.abs(aside) < 0.42 * NODE_DISTANCE)
    )
    if not depth or not len(blocking):
        return [start, end]
    worst = blocking[np.abs(aside[blocking]).argmin()]
    stops = start, others[worst] - across * np.copysign(NODE_DISTANCE / 2, aside[worst]), end
    first, second = (_route(a, b, others, depth - 1) for a, b in pairwise(stops))
    return first + second[1:]


def _channel(
    interior: shapely.Polygon, shape: shapely.Polygon, core: BaseGeometry
) -> BaseGeometry | None:
    """The shortest straight line from an interior ring to the outside that cuts no corridor."""
    start = shapely.get_coordinates(interior.representative_point())[0]
    ends = shapely.get_coordinates(shape.exterior.segmentize(8))
    ends = ends[np.argsort(((ends - start) ** 2).sum(axis=1), kind="stable")]
    lines = np.asarray(
        shapely.linestrings(np.stack([np.broadcast_to(start, ends.shape), ends], axis=1))
    )
    shapely.prepare(core)
    for margin in (14, 4):
        for line in lines:
            if not core.dwithin(line, margin):
                return shapely.LineString(line)
    return None


def _buffer(shape: BaseGeometry, *steps: float) -> BaseGeometry:
    """Out then in (closing) fills concavities; in then out (opening) rounds corners. Each step is
    snapped to a fine grid, since the last bit of a sine differs between processors.
    """
    for step in steps:
        shape = _snapped(shapely.buffer(shape, step, quad_segs=_segments(step)))
    return shape


def _around(
    points: Points, radius: float, lines: list[shapely.LineString], width: float
) -> BaseGeometry:
    """Discs around the points, and corridors along the lines."""
    discs = shapely.buffer(shapely.points(points), radius, quad_segs=_segments(radius))
    corridors = shapely.buffer(np.array(lines, dtype=object), width, quad_segs=1)
    return shapely.union_all(shapely.transform(np.concatenate([discs, corridors]), _rounded))


def _segments(radius: float) -> int:
    """For a quarter circle, so that it is within `_TOLERANCE` of a true one."""
    return math.ceil(0.56 * math.sqrt(abs(radius) / _TOLERANCE))


def _snapped(exact: BaseGeometry) -> BaseGeometry:
    exact = exact.simplify(_TOLERANCE / 2, preserve_topology=False)
    shape = shapely.transform(exact, _rounded)
    if shape.is_valid:
        return shape
    # Rounding has crossed two edges. This way is safe, but slow.
    return shapely.set_precision(shapely.set_precision(exact, 1 / _GRID), 0)


def _rounded(points: Points) -> Points:
    return (points * _GRID).round() / _GRID


def _polygon_at(shape: BaseGeometry, member: Points) -> shapely.Polygon:
    """The polygon that contains the members."""
    if isinstance(shape, shapely.Polygon):
        return shape
    return min(_polygons(shape), key=shapely.Point(member).distance)


def _fill_interiors(shape: BaseGeometry) -> BaseGeometry:
    filled = [shapely.Polygon(polygon.exterior) for polygon in _polygons(shape)]
    return filled[0] if len(filled) == 1 else shapely.union_all(filled)


def _polygons(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Without the slivers that have collapsed to lines."""
    return [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon)]
