"""The paper's force pass: forces that grow linearly with how far a distance is out of bounds."""

import numpy as np

from tanglebow.analysis.layouts import Edges, Points

COMFORT = 48.0
"""The least distance of any two nodes."""
ASSOCIATED = 110.0
"""The most for two that are associated."""
OPPOSED = 260.0
"""The least for two that are opposed."""
ROUNDS = 20

_SPACING, _ATTRACTION, _REPULSION = 0.45, 0.16, 0.3


def force_pass(start: Points, associations: Edges, oppositions: Edges) -> Points:
    size, points = len(start), start.copy()
    friends, foes = np.zeros((2, size, size))
    for table, edges in ((friends, associations), (foes, oppositions)):
        table[edges[:, 0], edges[:, 1]] = table[edges[:, 1], edges[:, 0]] = 1
        # Shared among a node's ties, or one with many would be thrown past its place.
        table /= np.maximum(table.sum(axis=1), 1)[:, None]
    for _ in range(ROUNDS):
        apart = points[:, None] - points
        gap = np.sqrt((apart * apart).sum(axis=2)) + 1e-9
        push = (
            _SPACING * np.maximum(COMFORT - gap, 0)
            - _ATTRACTION * friends * np.maximum(gap - ASSOCIATED, 0)
            + _REPULSION * foes * np.maximum(OPPOSED - gap, 0)
        )
        points += (apart * (push / gap)[..., None]).sum(axis=1)
    return points
