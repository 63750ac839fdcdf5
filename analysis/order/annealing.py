"""Simulated annealing: among the many orders of equal cost, find one whose holes are narrow.

`kernel/annealing.c` makes the moves. This is the cooling schedule.

S. Kirkpatrick, C. D. Gelatt and M. P. Vecchi (1983). Optimization by simulated annealing. Science
220(4598), 671–680. doi:10.1126/science.220.4598.671
"""

import math
from collections.abc import Callable

import numpy as np

from tanglebow.analysis.kernel import Out
from tanglebow.analysis.order.budget import Clock
from tanglebow.analysis.order.incumbent import Incumbent
from tanglebow.analysis.order.local_search import STEPS_PER_UNIT, ranked
from tanglebow.analysis.order.problem import TOLERANCE, Indices

_STAGES = 20
_COOLING = 0.86
_TEMPERATURE_PER_COLUMN = 1 / 6
_WORK_PER_BLOCK, _MIN_WORK, _MAX_WORK = 600, 2_500, 300_000
"""In a `Budget`'s units."""
_WORK_PER_CALL = 15_000
"""Between calls of the kernel, progress is shown and the clock is read."""
_MOVES_PER_BLOCK = 6
"""A stage ends early after so many accepted moves."""
_CANDIDATES_PER_BLOCK = 40


def narrow_holes(
    best: Incumbent,
    clock: Clock,
    effort: float = 1,
    listener: Callable[[float], None] = lambda done: None,
) -> Indices:
    """Minimise the total hole width, using only moves that keep the cost exactly."""
    problem, prices, path = best.problem, best.prices, best.path.copy()
    if not effort or best.gain > problem.full_gain - TOLERANCE:
        return path
    # Only edges within the gap can be on a path as good as this one.
    gap = prices.bound - best.gain
    edges = prices.best_edges(gap, _CANDIDATES_PER_BLOCK)
    first, second, gains = problem.some_edges(edges)
    edges = ranked(edges, gains - prices.penalties[first] - prices.penalties[second])
    widths = np.array([len(block) for block in problem.blocks], np.int32)
    work = effort * min(_WORK_PER_BLOCK * problem.size, _MAX_WORK)
    work = max(work, min(10 * problem.size**2, _MIN_WORK))
    steps, moves = work * STEPS_PER_UNIT / _STAGES, _MOVES_PER_BLOCK * problem.size
    temperature = int(widths.sum()) * _TEMPERATURE_PER_COLUMN
    per_call = math.ceil(_STAGES * _WORK_PER_CALL / work)
    with problem.kernel.scope():
        prices.candidates(edges, gap).load(problem)
        problem.kernel.call("start_annealing", path, widths, keep=True)
        for stage in range(0, _STAGES, per_call):
            if clock.expired():
                break
            listener(stage / _STAGES)
            stages = min(per_call, _STAGES - stage)
            temperature = problem.kernel.call("anneal", stages, temperature, _COOLING, steps, moves)
        problem.kernel.call("read_narrowest", Out(path))
    return path
