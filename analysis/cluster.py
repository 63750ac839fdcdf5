"""Merging similar sets: Algorithm 1 of Lamy 2019."""

import heapq
import math
from collections.abc import Collection, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.sets import Members, in_order
from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.progress import Progress, silent


def cluster(
    sets: Sequence[Members],
    partners: Mapping[str, Collection[str]],
    threshold: float,
    progress: Progress = silent,
) -> list[Members]:
    """Merge the two sets whose union scores highest, until the best score is below `threshold`.

    The score is sqrt(the union's density x its least-connected member's share of the others).
    Sets are numbered as given, and unions as they are made. Among equal scores the pair with
    the lowest number wins, then the one whose other number is lower.
    """
    return cluster_levels(sets, partners, [threshold], progress)[0]


def cluster_levels(
    sets: Sequence[Members],
    partners: Mapping[str, Collection[str]],
    thresholds: Sequence[float],
    progress: Progress = silent,
) -> list[list[Members]]:
    """`cluster` at each of some falling thresholds, in one pass.

    The heap holds each set's best partner among the older ones. An entry whose partner is gone
    is still an upper bound, so it is worked out anew only when it comes to the top.
    """
    if thresholds[-1] >= 1 or len(sets) < 2:
        return [in_order(sets) for _ in thresholds]
    if len(sets) > limits.CLUSTERED_SETS:
        raise InputError(
            f"{len(sets):,} groups are too many to cluster; the limit is "
            f"{limits.CLUSTERED_SETS:,}. Use a smaller --top, or --sets cover."
        )
    pool = _Pool(sets, partners)
    heap: list[tuple[float, int, int]] = []

    def enter(newer: int) -> None:
        square, older = pool.best_partner(newer)
        if older is not None and math.sqrt(square) >= thresholds[-1]:
            heapq.heappush(heap, (-square, older, newer))

    for number in range(len(sets)):
        progress("Comparing groups", number / len(sets))
        enter(number)
    levels = []
    for threshold in thresholds:
        while heap and threshold < 1 and math.sqrt(-heap[0][0]) >= threshold:
            _, older, newer = heapq.heappop(heap)
            if newer not in pool.living:
                continue
            if older not in pool.living:
                enter(newer)
            elif (union := pool.merge(older, newer)) is not None:
                progress(f"Merging groups: {len(pool.living):,} left", None)
                enter(union)
        levels.append(in_order(tuple(pool.names[n] for n in own) for own in pool.living.values()))
    return levels


class _Pool:
    """The living sets, laid end to end so that one set is scored against all in one go."""

    def __init__(self, sets: Sequence[Members], partners: Mapping[str, Collection[str]]) -> None:
        self.names = sorted({node for members in sets for node in members})
        number = {name: at for at, name in enumerate(self.names)}
        self._tied = np.zeros((len(number), len(number)), dtype=np.int8)
        for name, at in number.items():
            self._tied[at, [number[other] for other in partners[name] if other in number]] = 1
        self.living = {at: tuple(number[name] for name in own) for at, own in enumerate(sets)}
        self._made = len(sets)
        self._numbers = np.arange(len(sets))
        self._sizes = np.array([len(own) for own in sets])
        self._nodes = np.concatenate(list(self.living.values()))
        self._degrees = np.concatenate([self._inner_degrees(own) for own in self.living.values()])

    def merge(self, older: int, newer: int) -> int | None:
        """Replace two sets by their union, and give its number unless it was there already."""
        union = tuple(sorted({*self.living.pop(older), *self.living.pop(newer)}))
        stays = (self._numbers != older) & (self._numbers != newer)
        entries = np.repeat(stays, self._sizes)
        self._numbers, self._sizes = self._numbers[stays], self._sizes[stays]
        self._nodes, self._degrees = self._nodes[entries], self._degrees[entries]
        if union in self.living.values():
            return None
        number, self._made = self._made, self._made + 1
        self.living[number] = union
        self._numbers = np.append(self._numbers, number)
        self._sizes = np.append(self._sizes, len(union))
        self._nodes = np.append(self._nodes, union)
        self._degrees = np.append(self._degrees, self._inner_degrees(union))
        return number

    def best_partner(self, number: int) -> tuple[float, int | None]:
        """The best squared score with an older set, and the oldest set that gives it."""
        older = int(np.searchsorted(self._numbers, number))
        if not older:
            return 0.0, None
        own = np.array(self.living[number])
        sizes = self._sizes[:older]
        starts, total = np.cumsum(sizes) - sizes, sizes.sum()
        nodes, owner = self._nodes[:total], np.repeat(np.arange(older), sizes)
        slot = np.full(len(self.names), -1)
        slot[own] = np.arange(len(own))
        extra = slot[nodes] < 0  # Members that an older set adds to this one.
        tied = self._tied[:, own][nodes] * extra[:, None]
        lacks = np.ones((older, len(own)), dtype=np.int8)
        lacks[owner[~extra], slot[nodes[~extra]]] = 0

        # Degrees within each union: of this set's members, and of the added ones.
        ours = self._inner_degrees(own) + np.add.reduceat(tied, starts, dtype=np.int64)
        added = self._degrees[:total] + (tied * lacks[owner]).sum(axis=1)
        degree_sum = ours.sum(axis=1) + np.add.reduceat(added * extra, starts)
        least = np.minimum(
            ours.min(axis=1), np.minimum.reduceat(np.where(extra, added, len(slot)), starts)
        )
        size = len(own) + np.add.reduceat(extra, starts, dtype=np.int64)
        # One division of whole numbers, so that equal scores are equal floats.
        squares = (degree_sum * least) / (size * (size - 1) ** 2)
        best = int(squares.argmax())
        return float(squares[best]), int(self._numbers[best])

    def _inner_degrees(self, nodes: Sequence[int] | NDArray[np.intp]) -> NDArray[np.int64]:
        at = np.asarray(nodes)
        degrees: NDArray[np.int64] = self._tied[at[:, None], at].sum(axis=1, dtype=np.int64)
        return degrees
