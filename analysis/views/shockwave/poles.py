"""Fields, their poles, and the two sides of each axis."""

from itertools import zip_longest

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.layouts import Edges

Side = list[list[int]]
"""Poles, each a list of nodes."""

_EXHAUSTIVE = 14
_STARTS = 12
_Square = NDArray[np.int64]


def find_fields(size: int, associations: Edges, oppositions: Edges) -> list[list[int]]:
    """The parts that associations connect, the largest first.

    In a social network one friendship across the lines would make all enemies one field. So a
    field is split wherever that resolves more oppositions than it cuts associations.
    """
    conflict = np.zeros((size, size), dtype=np.int64)
    for edges, value in ((associations, -1), (oppositions, 1)):
        conflict[edges[:, 0], edges[:, 1]] = conflict[edges[:, 1], edges[:, 0]] = value

    def parts(nodes: list[int]) -> list[list[int]]:
        graph = nx.from_numpy_array(conflict[np.ix_(nodes, nodes)] < 0)
        return [[nodes[at] for at in sorted(part)] for part in nx.connected_components(graph)]

    fields, open_ = [], parts(list(range(size)))
    while open_:
        own = np.array(open_.pop())
        inner = conflict[np.ix_(own, own)]
        side = split(inner) if (inner > 0).any() else np.zeros(len(own), dtype=bool)
        if inner[np.ix_(side, ~side)].sum() > 0:
            open_ += parts(own[side].tolist()) + parts(own[~side].tolist())
        else:
            fields.append(own.tolist())
    return sorted(fields, key=lambda own: (-len(own), own))


def axes(poles: list[list[int]], oppositions: Edges) -> list[Side]:
    """The sides in their order round the circle: each axis's first, and then each one's second."""
    pole = {node: at for at, own in enumerate(poles) for node in own}
    conflict = np.zeros((len(poles), len(poles)), dtype=np.int64)
    for a, b in oppositions.tolist():
        if pole[a] != pole[b]:
            conflict[pole[a], pole[b]] += 1
            conflict[pole[b], pole[a]] += 1
    found = []
    for part in sorted(map(sorted, nx.connected_components(nx.from_numpy_array(conflict)))):
        side = split(conflict[np.ix_(part, part)])
        found.append(
            [
                [poles[at] for at, own in zip(part, side, strict=True) if own == which]
                for which in (side[0], not side[0])
            ]
        )
    return [side for half in zip_longest(*found) for side in half if side]


def split(conflict: _Square) -> NDArray[np.bool_]:
    """Two sides with the least conflict inside them. Exact for a few, or where the conflict can
    be resolved wholly; otherwise the best of some local searches.
    """
    size = len(conflict)
    if size <= _EXHAUSTIVE:
        tried = (np.arange(2 ** (size - 1))[:, None] >> np.arange(size) & 1) * 2 - 1
    else:
        tried = np.array(
            [_descend(conflict, start) for start in range(0, size, -(-size // _STARTS))]
        )
    best: NDArray[np.bool_] = tried[((tried @ conflict) * tried).sum(axis=1).argmin()] > 0
    return best


def _descend(conflict: _Square, start: int) -> NDArray[np.int64]:
    """Grow the sides from one item, the most decided next, and then move single items."""
    side = np.zeros(len(conflict), dtype=np.int64)
    side[start], pressure = 1, conflict[start].copy()
    while not side.all():
        at = np.where(side == 0, np.abs(pressure), -1).argmax()
        side[at] = -1 if pressure[at] > 0 else 1
        pressure += side[at] * conflict[at]
    while (pressure * side).max() > 0:
        at = (pressure * side).argmax()
        side[at] *= -1
        pressure += 2 * side[at] * conflict[at]
    return side
