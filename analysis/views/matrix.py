"""The adjacency matrix, in the order of `seriation.py`."""

from dataclasses import dataclass

from tanglebow.analysis.layouts import Edges
from tanglebow.analysis.views.scene import Scene, edges_among
from tanglebow.analysis.views.seriation import Seriation, seriate
from tanglebow.core import limits


@dataclass(frozen=True)
class Matrix:
    """`blocks` are the first and last row of each community of two or more."""

    series: Seriation
    oppositions: Edges
    blocks: list[tuple[int, int]]


def matrix(scene: Scene) -> Matrix:
    series = seriate(scene, limits.VIEW_NODES["matrix"])
    community = series.communities
    blocks = [
        (community.index(n), community.index(n) + community.count(n) - 1)
        for n in dict.fromkeys(community)
        if n is not None
    ]
    oppositions, _ = edges_among(scene.selection.oppositions, series.nodes)
    return Matrix(series, oppositions, [(first, last) for first, last in blocks if last > first])
