"""The column order with the fewest holes, with a proof of optimality or a lower bound.

`problem` reduces it to a travelling salesperson problem (TSP). `branch_and_cut` solves that, with
the bounds of `relaxation` and the paths of `local_search`; `afb_search` is the heuristic
alternative. `annealing` then narrows the holes. The inner loops are compiled, in `kernel`.
"""

import math
import random
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Literal

from tanglebow.analysis.order.afb_search import afb_path
from tanglebow.analysis.order.annealing import narrow_holes
from tanglebow.analysis.order.branch_and_cut import BranchAndCut
from tanglebow.analysis.order.budget import Budget, Clock
from tanglebow.analysis.order.cost import holes, rounded
from tanglebow.analysis.order.incumbent import Incumbent
from tanglebow.analysis.order.problem import TOLERANCE, Indices, Problem, split
from tanglebow.core import limits
from tanglebow.core.progress import Progress, silent
from tanglebow.core.words import number

Method = Literal["auto", "exact", "afb"]
_Found = tuple[Indices, float, bool]
"""A path, a lower bound on the cost of any, and whether the path is proven best."""

_AUTO_WORK = 12e6
_SEARCH_SHARE = 0.85
_CAP = 2
"""In multiples of a known order's cost. Any value above 1 keeps the best orders the best."""
_AFB_MOVES_PER_SQUARE = 400
_AFB_MAX_MOVES = 6_000_000


@dataclass(frozen=True, kw_only=True)
class Order:
    """The columns from left to right, and the quality of that order.

    No order costs less than `lower_bound`. `method` is `exact` for a proof by branch and cut,
    `search` where that ran out of work or time, or `afb`. `timed_out` says that the time
    limit stopped a step, so that another run may differ.
    """

    method: Literal["exact", "search", "afb"]
    columns: tuple[str, ...]
    holes: int
    hole_width: int
    cost: float
    lower_bound: float
    optimal: bool
    timed_out: bool


def order_columns(
    sets: Sequence[Sequence[str]],
    costs: Sequence[float] | None = None,
    *,
    method: Method = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    effort: float = 1,
    progress: Progress = silent,
) -> Order:
    """Order the members of `sets`. A hole in a set costs that set's entry in `costs`, or 1.

    `effort` scales the work that `auto` and the simulated annealing may spend.

    >>> order = order_columns([("a", "c"), ("b", "c")])
    >>> order.columns, order.holes, order.optimal
    (('a', 'c', 'b'), 0, True)
    """
    costs = [1] * len(sets) if costs is None else costs
    seconds = time_limit or (math.inf if method == "exact" else limits.SEARCH_SECONDS)
    now = time.monotonic()
    search_clock, annealing_clock = Clock(now + _SEARCH_SHARE * seconds), Clock(now + seconds)

    def search(problem: Problem) -> _Found:
        budget = Budget(math.inf if method == "exact" else effort * _AUTO_WORK, search_clock)
        with closing(problem.kernel):
            best = _solve(problem, method, budget, random.Random(seed), progress)
            path = narrow_holes(
                best, annealing_clock, effort, lambda done: progress("Narrowing holes", done)
            )
        return path, problem.lower_bound(best.bound), best.optimal and not problem.overstated

    columns: list[str] = []
    bound, optimal = 0.0, True
    for problem in split(sets, costs) if sets else []:
        if problem.size < 3:  # Every order is as good.
            columns += (column for block in problem.blocks for column in block)
            continue
        path, least, proven = _at_any_scale(problem, search)
        bound, optimal = bound + least, optimal and proven
        columns += (column for block in path.tolist() for column in problem.blocks[block])
    position = {column: at for at, column in enumerate(columns)}
    counts = [holes(members, position) for members in sets]
    cost = rounded(sum(count * each for (count, _), each in zip(counts, costs, strict=True)))
    return Order(
        method="afb" if method == "afb" else "exact" if optimal else "search",
        columns=tuple(columns),
        holes=sum(count for count, _ in counts),
        hole_width=sum(width for _, width in counts),
        cost=cost,
        lower_bound=float(cost) if optimal else rounded(bound),
        optimal=optimal,
        timed_out=search_clock.timed_out or annealing_clock.timed_out,
    )


def _at_any_scale(problem: Problem, search: Callable[[Problem], _Found]) -> _Found:
    """The solver's precision is relative to the largest costs. So while a hole can cost far more
    than the best order known, which no better order can have, lower that cost and search again.
    """
    path, least, proven = search(problem)
    cost, scaled = problem.stated_cost(path), problem
    while not scaled.integral and 0 < 2 * _CAP * cost < scaled.stated_costs.max():
        scaled = problem.capped(_CAP * cost)
        other, least, proven = search(scaled)
        if (other_cost := problem.stated_cost(other)) <= cost:
            path, cost = other, other_cost
    return (path, cost, True) if proven or not cost else (path, least, False)


def _solve(
    problem: Problem, method: Method, budget: Budget, rng: random.Random, progress: Progress
) -> Incumbent:
    def report_progress(gain: float, bound: float) -> None:
        now, least = number(problem.cost(gain)), number(max(problem.cost(bound), 0))
        progress(f"Ordering columns: best cost so far {now}, lower bound {least}", None)

    budget.listener = report_progress
    problem.kernel.call("seed", rng.getrandbits(31))
    best = Incumbent(problem, budget)
    if method != "afb":
        BranchAndCut(best).solve()
        return best

    def stop(gain: float) -> bool:
        report_progress(gain, best.bound)
        return gain >= best.bound - TOLERANCE or budget.clock.expired()

    BranchAndCut(best).solve_root()
    moves = min(_AFB_MOVES_PER_SQUARE * problem.size**2, _AFB_MAX_MOVES)
    best.path = afb_path(problem, moves, rng.getrandbits(32), stop)
    best.gain = problem.gain(best.path)
    return best
