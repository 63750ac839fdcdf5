"""The reordered matrix."""

from dataclasses import dataclass

from tanglebow.analysis.layouts import Edges
from tanglebow.analysis.views.scene import Scene, edges_among
from tanglebow.analysis.views.seriation import Series, seriate
from tanglebow.core import limits


@dataclass(frozen=True)
class Matrix:
    """`blocks` are the first and last row of each community of two or more."""

    series: Series
    oppositions: Edges
    blocks: list[tuple[int, int]]


def matrix(scene: Scene) -> Matrix:
    series = seriate(scene, limits.VIEW_NODES["matrix"])
    own = series.communities
    blocks = [(own.index(n), own.index(n) + own.count(n) - 1) for n in sorted(set(own))]
    oppositions, _ = edges_among(scene.selection.oppositions, series.nodes)
    return Matrix(series, oppositions, [(first, last) for first, last in blocks if last > first])
