"""A linear program that changes between warm-started runs, as branch and cut needs it."""

from dataclasses import dataclass

import highspy
import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.order.budget import Budget
from tanglebow.analysis.order.problem import Values
from tanglebow.analysis.solver import Program

_Numbers = NDArray[np.intp]
_Status = highspy.HighsModelStatus
_DEVEX = 1
_EQUILIBRATION = 2
_MAX_FAILURES = 10
_ITERATIONS_PER_RUN = 5_000


@dataclass(frozen=True)
class Solution:
    """`bound` is computed from the duals, so it holds whatever the solver's precision."""

    values: Values
    duals: Values
    reduced: Values
    slacks: Values
    bound: float
    finished: bool


class LinearProgram(Program):
    """Maximise `gains @ x` subject to `A @ x <= limits`, for x in [0, 1] and A of 0 or more.

    `rows`, `columns` and `entries` list the non-zero entries of A.
    """

    def __init__(self, limits: Values) -> None:
        super().__init__()
        # Scaling and exact steepest-edge weights would be computed again after every change.
        self._set(simplex_scale_strategy=0, simplex_dual_edge_weight_strategy=_DEVEX)
        self._highs.setOptionValue("presolve", "off")
        self._failures = 0
        self.rows = self.columns = np.zeros(0, np.intp)
        self.entries = self.gains = self.limits = self._lower = self._upper = np.zeros(0)
        self.add_rows(limits, self.rows, self.columns, self.entries)

    def add_rows(self, limits: Values, rows: _Numbers, columns: _Numbers, entries: Values) -> None:
        """`rows` counts from the first new row, and is sorted."""
        count = len(limits)
        starts = np.searchsorted(rows, np.arange(count)).astype(np.int32)
        lower, indices = np.full(count, -np.inf), columns.astype(np.int32)
        self._highs.addRows(count, lower, limits, len(rows), starts, indices, entries)
        self._add_entries(rows + len(self.limits), columns, entries)
        self.limits = np.concatenate([self.limits, limits])

    def add_columns(self, gains: Values, rows: _Numbers, columns: _Numbers) -> None:
        """All entries are 1. `columns` counts from the first new column."""
        count, by_column = len(gains), np.argsort(columns, kind="stable")
        starts = np.searchsorted(columns[by_column], np.arange(count)).astype(np.int32)
        lower, upper, entries = np.zeros(count), np.ones(count), np.ones(len(rows))
        indices = rows[by_column].astype(np.int32)
        self._highs.addCols(count, -gains, lower, upper, len(rows), starts, indices, entries)
        self._add_entries(rows, columns + len(self.gains), entries)
        self.gains = np.concatenate([self.gains, gains])
        self._lower = np.concatenate([self._lower, lower])
        self._upper = np.concatenate([self._upper, upper])

    def keep_rows(self, kept: NDArray[np.bool_]) -> None:
        dropped = np.flatnonzero(~kept).astype(np.int32)
        self._highs.deleteRows(len(dropped), dropped)
        self._keep_entries(kept[self.rows])
        self.rows, self.limits = (kept.cumsum() - 1)[self.rows], self.limits[kept]

    def keep_columns(self, kept: NDArray[np.bool_]) -> None:
        dropped = np.flatnonzero(~kept).astype(np.int32)
        self._highs.deleteCols(len(dropped), dropped)
        self._keep_entries(kept[self.columns])
        self.columns, self.gains = (kept.cumsum() - 1)[self.columns], self.gains[kept]
        self._lower, self._upper = self._lower[kept], self._upper[kept]

    def set_bounds(self, lower: Values, upper: Values) -> None:
        changed = np.flatnonzero((lower != self._lower) | (upper != self._upper)).astype(np.int32)
        self._highs.changeColsBounds(len(changed), changed, lower[changed], upper[changed])
        self._lower, self._upper = lower, upper

    def solve(self, budget: Budget, iterations: int = _ITERATIONS_PER_RUN) -> Solution:
        """Run the dual simplex method, for `iterations` at most."""
        highs, height, width = self._highs, len(self.limits), len(self.gains)
        # As no entry is negative, the lower bounds are feasible if anything is.
        least = self.limits - self._times(self._lower)
        if least.min() < 0:
            return Solution(self._lower, np.zeros(height), self.gains, least, -np.inf, True)
        # These estimates of the work are fitted to measured times.
        per_iteration = (
            5 + height / 60 + (height / 250) ** 2 + width / 400 + len(self.entries) / 2500
        )
        limit = int(max(min(iterations, (budget.work - budget.spent) / per_iteration), 1))
        # HiGHS sums the time of all runs.
        seconds = budget.clock.left() + highs.getRunTime()
        self._set(simplex_iteration_limit=limit, time_limit=seconds)
        self._run_interruptibly()
        status, found = highs.getModelStatus(), highs.getSolution()
        done = max(highs.getInfoValue("simplex_iteration_count")[1], 0)
        budget.spend(400 + height + width / 3 + len(self.entries) / 20 + done * per_iteration)
        budget.clock.timed_out |= status == _Status.kTimeLimit
        if status not in (_Status.kOptimal, _Status.kIterationLimit, _Status.kTimeLimit):
            self._recover(budget)
        values = np.array(found.col_value) if found.value_valid else self._lower
        duals = (-np.array(found.row_dual)).clip(0) if found.dual_valid else np.zeros(height)
        reduced = self.gains - np.bincount(self.columns, duals[self.rows] * self.entries, width)
        best = np.where(reduced > 0, self._upper, self._lower)
        bound = float((duals * self.limits).sum() + (reduced * best).sum())
        slacks = self.limits - self._times(values)
        return Solution(values, duals, reduced, slacks, bound, status == _Status.kOptimal)

    def _recover(self, budget: Budget) -> None:
        """After a numerical failure, start again with scaling. Give up if that does not help."""
        self._highs.clearSolver()
        self._set(simplex_scale_strategy=_EQUILIBRATION)
        self._failures += 1
        if self._failures > _MAX_FAILURES:
            budget.work = budget.spent

    def _times(self, values: Values) -> Values:
        sums = np.bincount(self.rows, values[self.columns] * self.entries, len(self.limits))
        return sums.astype(np.float64)

    def _add_entries(self, rows: _Numbers, columns: _Numbers, entries: Values) -> None:
        self.rows = np.concatenate([self.rows, rows])
        self.columns = np.concatenate([self.columns, columns])
        self.entries = np.concatenate([self.entries, entries])

    def _keep_entries(self, kept: NDArray[np.bool_]) -> None:
        self.rows, self.columns = self.rows[kept], self.columns[kept]
        self.entries = self.entries[kept]
