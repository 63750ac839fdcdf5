"""Which nodes get a column in the figure of the communities."""

import heapq

import numpy as np

from tanglebow.analysis.communities.partition import Partition

COLUMNS = 64
ALL_FIT = 70
"""With no more nodes than this, each has a column."""
_FEW = 6
_SMALL, _TINY = 1 / 8, 1 / 14
"""Shares of the largest community's size. The tiny are not drawn, and the small only among few."""
_COVERED = 0.85
"""Unless those that are drawn would hold less than this share of the nodes."""
_BROKERS = 1 / 8
"""The share of the columns that goes to brokers."""
_LEAST_COLUMNS = 3


def drawn_count(partition: Partition, most: int, *, asked: bool = False) -> int:
    """How many of the largest communities get a box."""
    sizes = partition.sizes
    if not (partition.graph.size <= ALL_FIT or (asked and partition.count <= most)):
        large, not_tiny = (int((sizes >= share * sizes[0]).sum()) for share in (_SMALL, _TINY))
        covering = int(np.searchsorted(np.cumsum(sizes), _COVERED * sizes.sum())) + 1
        most = min(most, max(large, min(not_tiny, _FEW), covering, 2))
    return min(most, partition.count)


def choose_columns(partition: Partition, drawn: int, top: int | None) -> list[int]:
    """Each drawn community's leading members, and then the brokers that are left.

    Columns are shared out like seats, by Sainte-Laguë's rule, after the communities' weights.
    """
    graph, leading = partition.graph, partition.leading[:drawn]
    if sum(map(len, leading)) <= min(ALL_FIT, top or ALL_FIT):
        return [node for members in leading for node in members]
    budget = max(min(COLUMNS, top or COLUMNS), drawn)
    root = np.sqrt(partition.volumes[:drawn])
    votes = (root * np.sqrt(root)).tolist()
    seats = heapq.merge(
        *(
            [
                (min(at, _LEAST_COLUMNS), (2 * at + 1) / votes[community], node)
                for at, node in enumerate(members[:budget])
            ]
            for community, members in enumerate(leading)
        )
    )
    in_turn = [node for *_, node in seats]
    away = (graph.strength - partition.weight_at_home).round(9)
    brokers = [node for members in partition.brokers[:drawn] for node in members[:budget]]
    chosen = dict.fromkeys(in_turn[: max(budget - int(_BROKERS * budget), drawn)])
    for node in [*sorted(brokers, key=lambda node: -away[node])[: budget // 2], *in_turn]:
        if len(chosen) < budget:
            chosen[node] = None
    return list(chosen)
