"""Linear and integer programs, solved by HiGHS: deterministic, and interruptible with Ctrl-C.

Q. Huangfu and J. A. J. Hall (2018). Parallelizing the dual revised simplex method. Mathematical
Programming Computation 10(1), 119–142. doi:10.1007/s12532-017-0130-5
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import highspy
import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.interrupts import deferred_ctrl_c

_NO_LIMIT = 2**31 - 1


@dataclass(frozen=True)
class Outcome:
    """A run's best values, if it found any, and whether they are proven optimal."""

    values: NDArray[np.float64] | None
    finished: bool
    timed_out: bool


def _reset_scheduler() -> None:
    """Stop the calling thread's scheduler. Older releases of highspy call it the global one."""
    highs = highspy.Highs
    getattr(highs, "resetThreadScheduler", highs.resetGlobalScheduler)(False)


class Program:
    """An empty model in HiGHS, and the one way in which models are run."""

    def __init__(self) -> None:
        self._highs = highspy.Highs()
        self._set(output_flag=False, threads=1)
        self._highs.HandleUserInterrupt = True

    def _set(self, **options: bool | float) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)

    def _run_interruptibly(self) -> None:
        # In the caller's thread: in Python 3.11.7, starting one can deadlock with a profiler such
        # as Dask's (https://github.com/python/cpython/issues/106883).
        with deferred_ctrl_c(self._highs.cancelSolve):
            # HiGHS keeps a scheduler for each thread, and refuses one that the caller's own
            # programs left with another size. On Windows, one left up can deadlock at the end.
            _reset_scheduler()
            try:
                self._highs.run()
            finally:
                _reset_scheduler()


class SetCover(Program):
    """Choose the fewest of `size` variables, so that each of the `rows` lists a chosen one."""

    def __init__(self, size: int, rows: Sequence[Sequence[int]]) -> None:
        super().__init__()
        highs, self._variables = self._highs, np.arange(size, dtype=np.int32)
        self._set(mip_rel_gap=0.0, mip_abs_gap=1e-7)
        highs.addVars(size, np.zeros(size), np.ones(size))
        highs.changeColsCost(size, self._variables, np.ones(size))
        starts = np.cumsum([0, *map(len, rows)], dtype=np.int32)
        listed = np.fromiter(chain.from_iterable(rows), np.int32)
        lower, upper = np.ones(len(rows)), np.full(len(rows), np.inf)
        highs.addRows(
            len(rows), lower, upper, len(listed), starts[:-1], listed, np.ones(len(listed))
        )
        highs.changeColsIntegrality(size, self._variables, np.ones(size, np.uint8))

    def run(
        self, nodes: float, seconds: float, start: NDArray[np.float64] | None = None
    ) -> Outcome:
        """Search so many `nodes` of the tree at most."""
        highs = self._highs
        self._set(mip_max_nodes=int(min(max(nodes, 1), _NO_LIMIT)), time_limit=seconds)
        if start is not None:
            highs.setSolution(len(start), self._variables, start)
        self._run_interruptibly()
        feasible = highs.getInfo().primal_solution_status == int(highspy.kSolutionStatusFeasible)
        return Outcome(
            np.array(highs.getSolution().col_value) if feasible else None,
            finished=highs.getModelStatus() == highspy.HighsModelStatus.kOptimal,
            timed_out=highs.getModelStatus() == highspy.HighsModelStatus.kTimeLimit,
        )
