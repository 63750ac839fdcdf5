"""The fewest cliques that still show every pair."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from tanglebow.analysis.sets import Members
from tanglebow.analysis.solver import Program
from tanglebow.core import limits

_NODES = 200
_LARGEST_PROGRAM = 100_000
"""Entries in the program, past which its first node alone takes minutes."""


def cover(
    cliques: Sequence[Members], seconds: float | None = None
) -> tuple[list[Members], bool, bool]:
    """A smallest cover, whether that is proven, and whether the clock stopped the search."""
    holders = defaultdict(list)
    for number, members in enumerate(cliques):
        for pair in combinations(members, 2):
            holders[pair].append(number)
    needed = {numbers[0] for numbers in holders.values() if len(numbers) == 1}
    rows = sorted({tuple(numbers) for numbers in holders.values() if needed.isdisjoint(numbers)})
    chosen, proven, timed_out = _greedy(rows), not rows, False
    if rows and sum(map(len, rows)) <= _LARGEST_PROGRAM:
        program = Program(np.ones(len(cliques)))
        program.constrain([np.array(row) for row in rows], [1] * len(rows), [math.inf] * len(rows))
        program.require_integers()
        start = np.isin(np.arange(len(cliques)), list(chosen)).astype(float)
        outcome = program.run(_NODES, seconds or limits.SEARCH_SECONDS, start)
        if outcome.values is not None and outcome.values.sum() < len(chosen) + 0.5:
            chosen = set(np.flatnonzero(outcome.values > 0.5).tolist())
        proven, timed_out = outcome.finished, outcome.timed_out
    return [cliques[number] for number in sorted(needed | chosen)], proven, timed_out


def _greedy(rows: Sequence[tuple[int, ...]]) -> set[int]:
    """Again and again, the clique in most of the rows that are still open."""
    open_rows = Counter(number for row in rows for number in row)
    rows_of = defaultdict(list)
    for at, row in enumerate(rows):
        for number in row:
            rows_of[number].append(at)
    chosen: set[int] = set()
    closed: set[int] = set()
    while len(closed) < len(rows):
        best = max(open_rows, key=open_rows.__getitem__)
        chosen.add(best)
        for at in set(rows_of[best]) - closed:
            closed.add(at)
            open_rows.subtract(rows[at])
    return chosen
