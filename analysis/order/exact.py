"""The proof: branch and cut for the heaviest path.

Choose edges with the most gain, at most two at a block. Rings are forbidden as they turn up,
first on the linear program, which is cheap and gives nearly the final bound, then on the
integer one. Every bound on the way is true, so the search can stop at any point.
"""

import math
import random

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.order.budget import Budget
from tanglebow.analysis.order.cuts import rings
from tanglebow.analysis.order.problem import TOLERANCE, Problem
from tanglebow.analysis.order.search import greedy, improve
from tanglebow.analysis.solver import Program

_TRIES_PER_BLOCK = 60
_STALLED_ROUNDS = 12


class Proof:
    """The best path known, and the most that any path can gain."""

    def __init__(self, problem: Problem, budget: Budget, rng: random.Random) -> None:
        self._problem, self._budget, self._rng = problem, budget, rng
        self.path = greedy(problem)
        self.gain = problem.gain(self.path)
        self.bound = math.inf
        self._tighten(sum(sum(sorted(s.values())[-2:]) for s in problem.shared) / 2)
        self._tighten(problem.cost(0) / problem.unit)  # No order costs less than nothing.

    @property
    def complete(self) -> bool:
        return self.gain >= self.bound - TOLERANCE

    def relax(self) -> NDArray[np.float64] | None:
        """Tighten the bound by the linear program. Gives its last solution."""
        first, second, gains = self._problem.edges
        self._program = Program(-gains)
        ends = np.r_[first, second]
        by_block = np.argsort(ends, kind="stable") % len(gains)
        rows = np.split(by_block, np.cumsum(np.bincount(ends))[:-1])
        self._program.constrain(rows, [-math.inf] * len(rows), [2.0] * len(rows))
        per_iteration = 30 + len(gains) / 40
        values, stalled = None, 0
        while not self._done() and stalled < _STALLED_ROUNDS:
            outcome = self._program.run(
                self._budget.work / per_iteration, self._budget.clock.left()
            )
            self._budget.spend(outcome.iterations * per_iteration + 1000 + 3 * len(gains))
            self._budget.clock.fired |= outcome.timed_out
            if not outcome.finished or outcome.values is None:
                break
            values = outcome.values
            stalled = 0 if self._tighten(-outcome.bound) else stalled + 1
            if not self._forbid_rings(values):
                break
        return values

    def solve(self) -> None:
        """Go on to the proof, or to the end of the budget."""
        if self.complete:
            return
        # Half is held back, so that a problem too hard to prove still gets a good path.
        reserve = self._budget.work / 2 if self._budget.work < math.inf else 0
        self._budget.spend(reserve)
        tries = _TRIES_PER_BLOCK * self._problem.size
        self._offer(self.path, tries)
        if not self._done():
            self._offer(greedy(self._problem, self.relax()), 2 * tries)
            self._branch(tries)
        self._budget.work = max(self._budget.work, 0) + reserve
        while not self._done():
            self._offer(self.path, tries)

    def _branch(self, tries: int) -> None:
        edges = len(self._problem.edges[2])
        per_iteration, per_run = 100 + edges / 20, 50_000 + 100 * edges
        while not self._done() and self._budget.work > per_run:
            self._program.require_integers()
            nodes = self._budget.work / (100 * per_iteration)
            outcome = self._program.run(nodes, self._budget.clock.left(), self._chosen_edges())
            self._budget.spend(per_run + outcome.iterations * per_iteration)
            self._budget.clock.fired |= outcome.timed_out
            self._tighten(-outcome.bound)
            if outcome.values is None:
                return
            values = outcome.values.round()
            has_rings = self._forbid_rings(values)
            self._offer(greedy(self._problem, values), tries)
            if not outcome.finished:
                return
            if not has_rings:  # The solver's optimum is a path, and it was just offered.
                self.bound = self.gain

    def _done(self) -> bool:
        self._budget.tell(self.gain, self.bound)
        return self.complete or self._budget.exhausted()

    def _tighten(self, bound: float) -> bool:
        if not self.gain - 1e-4 <= bound < math.inf:  # A solver stopped early may have none.
            return False
        if self._problem.whole:
            bound = math.floor(bound + 1e-4)
        tighter = bound < self.bound - TOLERANCE
        self.bound = min(self.bound, bound)
        return tighter

    def _offer(self, path: list[int], tries: int) -> None:
        path = improve(self._problem, path, self.bound, tries, self._budget, self._rng)
        gain = self._problem.gain(path)
        if gain >= self.gain:
            self.path, self.gain = path, gain

    def _forbid_rings(self, values: NDArray[np.float64]) -> bool:
        first, second, _ = self._problem.edges
        groups = rings(self._problem, values, self._budget)
        if groups:
            rows = [np.flatnonzero(group[first] & group[second]) for group in groups]
            most = [float(group.sum() - 1) for group in groups]
            self._program.constrain(rows, [-math.inf] * len(rows), most)
        return bool(groups)

    def _chosen_edges(self) -> NDArray[np.float64]:
        first, second, _ = self._problem.edges
        place = np.argsort(self.path)
        return np.where(np.abs(place[first] - place[second]) == 1, 1.0, 0.0)
