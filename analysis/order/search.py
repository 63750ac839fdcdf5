"""Good paths without proof: a greedy start, then a walk over moves that lose nothing."""

import random

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import DisjointSet

from tanglebow.analysis.order.budget import Budget
from tanglebow.analysis.order.moves import Walker, decode
from tanglebow.analysis.order.problem import TOLERANCE, Problem

_BATCH = 2_000
_WORK_PER_TRY = 3


def greedy(problem: Problem, liking: NDArray[np.float64] | None = None) -> list[int]:
    """Take edges by `liking`, then by gain, as long as they form paths; then chain the paths."""
    first, second, gains = problem.edges
    ranked = np.lexsort((-gains, -(gains if liking is None else liking.round(6))))
    beside: list[list[int]] = [[] for _ in problem.blocks]
    joined = DisjointSet(range(problem.size))
    for a, b in zip(first[ranked].tolist(), second[ranked].tolist(), strict=True):
        if len(beside[a]) < 2 and len(beside[b]) < 2 and joined.merge(a, b):
            beside[a].append(b)
            beside[b].append(a)
    path: dict[int, None] = {}
    for end in range(problem.size):
        ahead = [end] if len(beside[end]) < 2 and end not in path else []
        while ahead:
            path[ahead[0]] = None
            ahead = [block for block in beside[ahead[0]] if block not in path]
    return list(path)


def improve(
    problem: Problem, path: list[int], bound: float, tries: int, budget: Budget, rng: random.Random
) -> list[int]:
    """Walk until the gain reaches `bound`. Equal moves are taken too: they lead off plateaus."""
    gain = problem.gain(path)
    if gain >= bound - TOLERANCE:
        return path
    walker = Walker(problem, path, rng)
    for _ in range(0, tries, _BATCH):
        if gain >= bound - TOLERANCE or budget.exhausted():
            break
        for move in walker.moves(_BATCH):
            walker.apply(move)
            gain += move[0]
        budget.spend(_BATCH * _WORK_PER_TRY)
    return decode(walker.tour)
