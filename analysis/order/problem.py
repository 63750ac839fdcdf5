"""Column ordering as a heaviest-path problem.

A set of k columns has k - 1 holes, less one for each two of its members that stand side by side.
So the best order is the path through the columns whose neighbours *share* the most. This is the
shortest tour of Dobler and Nöllenburg with the columns' own costs taken out, which leaves a
sparse graph: columns that share nothing need no edge.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, triu
from scipy.sparse.csgraph import connected_components

EPSILON = 1e-9
"""Moves closer than this are equal. Fractional costs are scaled so that the largest is 1."""
TOLERANCE = 1e-6
"""A gain this close to its bound is proven best: the solver is no more exact."""


@dataclass(frozen=True)
class Problem:
    """One connected part of a figure. A *block* is the columns that lie in just the same sets."""

    blocks: list[list[str]]
    member: csr_array[np.float64]
    """Blocks by sets: 1 where the block lies in the set."""
    costs: NDArray[np.float64]
    """What a hole costs in each set, in multiples of `unit`."""
    unit: float
    whole: bool
    """Whether all costs are whole numbers, so that a bound may be rounded."""

    @property
    def size(self) -> int:
        return len(self.blocks)

    @cached_property
    def edges(self) -> tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.float64]]:
        """The two ends and the shared cost of each two blocks that share any."""
        shared = csr_array(triu(csr_array(self.member * self.costs) @ self.member.T, k=1))
        shared.eliminate_zeros()
        shared.sort_indices()
        found = shared.tocoo()
        return found.row.astype(np.intp), found.col.astype(np.intp), found.data

    @cached_property
    def shared(self) -> list[dict[int, float]]:
        """The same edges for look-up, from both ends."""
        table: list[dict[int, float]] = [{} for _ in self.blocks]
        for a, b, gain in zip(*(column.tolist() for column in self.edges), strict=True):
            table[a][b] = table[b][a] = gain
        return table

    def gain(self, path: Sequence[int]) -> float:
        """All that neighbours on a path share."""
        return sum(self.shared[a].get(b, 0.0) for a, b in pairwise(path))

    def cost(self, gain: float) -> float:
        """The cost of the holes that are left by a path with this gain."""
        return self.unit * (float((self.member.sum(axis=0) - 1) @ self.costs) - gain)


def split(sets: Sequence[Sequence[str]], costs: Sequence[float]) -> list[Problem]:
    """The independent problems of a figure, the one with most columns first."""
    lies_in = defaultdict(list)
    for number, members in enumerate(sets):
        for column in members:
            lies_in[column].append(number)
    blocks = defaultdict(list)
    for column, numbers in sorted(lies_in.items()):
        blocks[tuple(numbers)].append(column)
    columns = list(blocks.values())
    row = np.repeat(np.arange(len(blocks)), [len(numbers) for numbers in blocks])
    col = np.concatenate(list(blocks))
    member = csr_array((np.ones(len(row)), (row, col)), shape=(len(blocks), len(sets)))
    size = len(blocks) + len(sets)
    graph = csr_array((np.ones(len(row)), (row, col + len(blocks))), shape=(size, size))
    count, part = connected_components(graph, directed=False)
    problems = []
    all_costs = np.array(costs, dtype=np.float64)
    for number in range(count):
        own_blocks = np.flatnonzero(part[: len(blocks)] == number)
        own_sets = np.flatnonzero(part[len(blocks) :] == number)
        own_costs = all_costs[own_sets]
        whole = bool(np.all((own_costs == own_costs.round()) & (own_costs < 1e4)))
        unit = 1.0 if whole else float(own_costs.max())
        own_columns = [columns[i] for i in own_blocks]
        own = csr_array(member[own_blocks][:, own_sets])
        problems.append(Problem(own_columns, own, own_costs / unit, unit, whole))
    return sorted(problems, key=lambda problem: -sum(map(len, problem.blocks)))
