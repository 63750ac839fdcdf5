"""Column ordering as a travelling salesperson problem (TSP): a maximum-weight Hamiltonian path.

A set of k columns has k - 1 holes, minus one for each two of its members that are adjacent. So
the best order is the path through the columns whose neighbours *share* the most sets. This is the
paper's shortest tour with a constant subtracted for each column, which leaves a sparse graph:
columns that share no set need no edge.

A. Dobler and M. Nöllenburg (2022). On computing optimal linear diagrams. Diagrams 2022, Springer.
"""

import math
import operator
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.kernel import Kernel, Out
from tanglebow.analysis.order.cost import holes
from tanglebow.analysis.order.kernel import ordering_kernel

Indices = NDArray[np.int32]
Values = NDArray[np.float64]

TOLERANCE = 1e-6
"""A gain this close to its bound counts as optimal: this is the solver's precision."""
_MAX_INTEGRAL_COST = 1e8
_FULL_GAIN_BITS = 23
"""Other costs are scaled to a full gain of about 2 to this power. That is as large as it can be
with the rounding errors of its sums still far below `TOLERANCE`.
"""
_LEAST_COST = 1e3 * TOLERANCE
"""The solver could overlook a cheaper hole, so such a cost is raised to this."""


@dataclass(frozen=True)
class Problem:
    """One connected component. A *block*, the TSP's city, is the columns in the same sets."""

    blocks: list[list[str]]
    sets: list[list[int]]
    """Each set's blocks, in rising order."""
    stated_costs: Values
    """What a hole costs in each set."""

    @cached_property
    def integral(self) -> bool:
        """Whether the costs are integers that the solver can add exactly."""
        costs = self.stated_costs
        return bool(np.all((costs == costs.round()) & (costs < _MAX_INTEGRAL_COST)))

    @cached_property
    def unit(self) -> float:
        """A power of 2, so that scaling changes no digit."""
        if self.integral:
            return 1.0
        largest = float(self.stated_costs.max())
        total = max(float((self.stated_costs / largest * self._most_holes).sum()), 1)
        exponent = math.frexp(largest)[1] + math.frexp(total)[1] - 1 - _FULL_GAIN_BITS
        return max(math.ldexp(1, exponent), math.ulp(0))

    @cached_property
    def costs(self) -> Values:
        """The costs that the solver works with, in multiples of `unit`."""
        least = np.where(self.stated_costs > 0, _LEAST_COST, 0.0)
        costs: Values = np.maximum(self.stated_costs / self.unit, least)
        return costs

    @cached_property
    def overstated(self) -> float:
        """The most by which raising the least costs can add to the cost of a path."""
        return float(((self.costs - self.stated_costs / self.unit) * self._most_holes).sum())

    @cached_property
    def _most_holes(self) -> Values:
        return np.array([len(members) - 1 for members in self.sets], np.float64)

    @property
    def size(self) -> int:
        return len(self.blocks)

    @property
    def kernel(self) -> Kernel:
        """The compiled code, with this problem loaded."""
        return self._loaded[0]

    @cached_property
    def _loaded(self) -> tuple[Kernel, int]:
        sets_of: list[list[int]] = [[] for _ in self.blocks]
        for number, members in enumerate(self.sets):
            for block in members:
                sets_of[block].append(number)
        kernel, lists = ordering_kernel(), (*_flatten(sets_of), *_flatten(self.sets))
        edges = kernel.call("load_graph", self.size, len(self.sets), *lists, self.costs, keep=True)
        return kernel, int(edges)

    @cached_property
    def edges(self) -> tuple[Indices, Indices, Values]:
        """The two ends and the shared cost of each two blocks that share any, sorted by ends."""
        kernel, count = self._loaded
        first, second, gains = np.empty(count, np.int32), np.empty(count, np.int32), np.empty(count)
        kernel.call("read_edges", Out(first), Out(second), Out(gains))
        return first, second, gains

    def some_edges(self, edges: Indices) -> tuple[Indices, Indices, Values]:
        first, second, gains = self.edges
        return first[edges], second[edges], gains[edges]

    @cached_property
    def step(self) -> float:
        """The least by which one path can be better than another."""
        if not self.integral:
            return TOLERANCE
        return float(np.gcd.reduce(self.edges[2].astype(np.int64))) or 1.0

    @cached_property
    def full_gain(self) -> float:
        """The gain of a path that leaves no hole."""
        return float((self.costs * self._most_holes).sum())

    def gain(self, path: Indices) -> float:
        """The path's weight: the summed cost of the sets that adjacent blocks share. It is
        rounded, so that the order of the sum does not decide between equal paths.
        """
        return round(self.kernel.call("path_gain", path), 7)

    def cost(self, gain: float) -> float:
        """The cost of the holes that are left by a path with this gain."""
        return self.unit * (self.full_gain - gain)

    def lower_bound(self, bound: float) -> float:
        """What every path costs at least, if the solver finds that none gains more than `bound`."""
        error = 0 if self.integral else TOLERANCE + self.overstated
        return max(self.cost(bound + error), 0)

    def stated_cost(self, path: Indices) -> float:
        """Summed hole by hole, since a small cost gets lost in the difference of two gains."""
        position = {block: at for at, block in enumerate(path.tolist())}
        counts = (holes(members, position)[0] for members in self.sets)
        return sum(map(operator.mul, counts, self.stated_costs.tolist()), 0.0)

    def capped(self, most: float) -> "Problem":
        """No path costs more in it, so its lower bounds hold here too."""
        return Problem(self.blocks, self.sets, np.minimum(self.stated_costs, most))

    def edges_of(self, path: Indices) -> Indices:
        """The edges that a path uses."""
        first, second, _ = self.edges
        position = np.argsort(path)
        return where(np.abs(position[first] - position[second]) == 1)


def where(mask: NDArray[np.bool_]) -> Indices:
    return np.flatnonzero(mask).astype(np.int32)


def _flatten(lists: Sequence[Sequence[int]]) -> tuple[Indices, Indices]:
    starts = np.cumsum([0, *map(len, lists)], dtype=np.int32)
    return starts, np.fromiter(chain.from_iterable(lists), np.int32)


def split(sets: Sequence[Sequence[str]], costs: Sequence[float]) -> list[Problem]:
    """The independent problems of a figure, the one with most columns first."""
    sets_of = defaultdict(list)
    for number, members in enumerate(sets):
        for column in members:
            sets_of[column].append(number)
    blocks = defaultdict(list)
    for column, numbers in sorted(sets_of.items()):
        blocks[tuple(numbers)].append(column)
    columns, memberships = list(blocks.values()), list(blocks)
    blocks_of: list[list[int]] = [[] for _ in sets]
    for block, membership in enumerate(memberships):
        for number in membership:
            blocks_of[number].append(block)

    problems, placed = [], set()
    for start in range(len(columns)):
        if start in placed:
            continue
        component, set_numbers = _component(start, memberships, blocks_of)
        placed.update(component)
        index = {block: at for at, block in enumerate(component)}
        problems.append(
            Problem(
                [columns[block] for block in component],
                [[index[block] for block in blocks_of[number]] for number in set_numbers],
                np.array([costs[number] for number in set_numbers], dtype=np.float64),
            )
        )
    return sorted(problems, key=lambda problem: -sum(map(len, problem.blocks)))


def _component(
    start: int, sets_of: Sequence[Sequence[int]], blocks_of: Sequence[Sequence[int]]
) -> tuple[list[int], list[int]]:
    """The blocks and the sets that are connected to the block `start`."""
    blocks, frontier = {start}, {start}
    sets: set[int] = set()
    while frontier:
        reached = {number for block in frontier for number in sets_of[block]} - sets
        frontier = {block for number in reached for block in blocks_of[number]} - blocks
        sets |= reached
        blocks |= frontier
    return sorted(blocks), sorted(sets)
