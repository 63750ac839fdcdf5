"""Among the many orders of equal cost, find one whose holes are narrow."""

import math
import random
from collections.abc import Callable
from itertools import accumulate, pairwise
from operator import or_

from tanglebow.analysis.order.budget import Clock
from tanglebow.analysis.order.moves import EMPTY, Walker, decode, encode
from tanglebow.analysis.order.problem import EPSILON, Problem

_STAGES = 100
_COOLING = 1 / 16
_TRIES_PER_SQUARE = 14
_WORK = 4e6
"""The most that is spent, in a `Budget`'s units."""


def tidy(
    problem: Problem,
    path: list[int],
    clock: Clock,
    rng: random.Random,
    effort: float = 1,
    tell: Callable[[float], None] = lambda done: None,
) -> list[int]:
    """Anneal the total hole width, by moves that keep the cost exactly.

    A box passes over a block if it has members both up to and from there. With sets as bits,
    that is one AND of two running ORs, and a move changes these only within its own stretch.
    """
    if problem.size < 4 or problem.cost(problem.gain(path)) < EPSILON:
        return path
    mask, width = {EMPTY: 0}, {EMPTY: 0}
    for block, (start, stop) in enumerate(pairwise(problem.member.indptr.tolist())):
        mask[encode([block])] = sum(1 << s for s in problem.member.indices[start:stop].tolist())
        width[encode([block])] = len(problem.blocks[block])

    def scan(piece: str, before: int, after: int) -> tuple[list[int], list[int], list[int]]:
        masks = [mask[block] for block in piece]
        up_to = list(accumulate(masks, or_, initial=before))[1:]
        onward = list(accumulate(reversed(masks), or_, initial=after))[:0:-1]
        passing = zip(up_to, onward, piece, strict=True)
        return up_to, onward, [(a & b).bit_count() * width[block] for a, b, block in passing]

    walker = Walker(problem, path, rng)
    up_to, onward, covered = scan(walker.tour, 0, 0)
    best, excess = walker.tour, 0
    work_per_try = 4 + problem.size * (1 + len(problem.costs) / 1000) / 50
    tries = int(effort * min(_TRIES_PER_SQUARE * problem.size**2, _WORK / work_per_try))
    for stage in range(_STAGES):
        if clock.expired():
            break
        tell(stage / _STAGES)
        heat = problem.size / 12 * _COOLING ** (stage / _STAGES)
        for move in walker.moves(tries // _STAGES + 1):
            gain, start, stop, piece = move
            if gain > EPSILON:
                continue
            new = scan(piece, up_to[start - 1], onward[stop])
            change = sum(new[2]) - sum(covered[start:stop])
            if change <= 0 or rng.random() < math.exp(-change / heat):
                walker.apply(move)
                up_to[start:stop], onward[start:stop], covered[start:stop] = new
                excess += change
                if excess < 0:
                    best, excess = walker.tour, 0
    return decode(best)
