"""Minimum edge clique cover: the fewest cliques that show every pair, as a set cover problem."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from tanglebow.analysis.sets import Members
from tanglebow.analysis.solver import SetCover
from tanglebow.core import limits

_MAX_SEARCH_NODES = 200
_MAX_NONZEROS = 100_000
"""In a larger integer program, the root node of the search alone takes minutes."""


def cover(
    cliques: Sequence[Members], seconds: float | None = None
) -> tuple[list[Members], bool, bool]:
    """A smallest cover, whether that is proven, and whether the time limit stopped the search."""
    cliques_of = defaultdict(list)
    for number, members in enumerate(cliques):
        for pair in combinations(members, 2):
            cliques_of[pair].append(number)
    required = {numbers[0] for numbers in cliques_of.values() if len(numbers) == 1}
    rows = sorted(
        {tuple(numbers) for numbers in cliques_of.values() if required.isdisjoint(numbers)}
    )
    chosen, proven, timed_out = _greedy(rows), not rows, False
    if rows and sum(map(len, rows)) <= _MAX_NONZEROS:
        program = SetCover(len(cliques), rows)
        start = np.isin(np.arange(len(cliques)), list(chosen)).astype(float)
        outcome = program.run(_MAX_SEARCH_NODES, seconds or limits.SEARCH_SECONDS, start)
        if outcome.values is not None and outcome.values.sum() < len(chosen) + 0.5:
            chosen = set(np.flatnonzero(outcome.values > 0.5).tolist())
        proven, timed_out = outcome.finished, outcome.timed_out
    return [cliques[number] for number in sorted(required | chosen)], proven, timed_out


def _greedy(rows: Sequence[tuple[int, ...]]) -> set[int]:
    """Greedy set cover: repeatedly take the clique that covers the most uncovered rows."""
    uncovered_counts = Counter(number for row in rows for number in row)
    rows_of = defaultdict(list)
    for at, row in enumerate(rows):
        for number in row:
            rows_of[number].append(at)
    chosen: set[int] = set()
    covered: set[int] = set()
    while len(covered) < len(rows):
        best = max(uncovered_counts, key=uncovered_counts.__getitem__)
        chosen.add(best)
        for at in set(rows_of[best]) - covered:
            covered.add(at)
            uncovered_counts.subtract(rows[at])
    return chosen
