"""Notices that a build waits for workers that do nothing.

One report may rightly take hours, so a stall is told by the workers' CPU time, not by the clock.
"""

import time
from collections.abc import Callable, Hashable, Iterable, Mapping

from tanglebow.core.errors import StalledError
from tanglebow.core.words import listing
from tanglebow.site_build.tasks import Task

STALL_SECONDS = 120.0
_CHECKS = 12
_BUSY_SHARE = 0.02
"""Of one processor. An idle worker's own housekeeping takes less."""


class Watchdog:
    """`cpu_seconds` gives the CPU time so far of each worker that answers."""

    def __init__(self, cpu_seconds: Callable[[], Mapping[Hashable, float]]) -> None:
        self._cpu_seconds = cpu_seconds
        self._used: dict[Hashable, float] = {}
        self.reset()

    def reset(self) -> None:
        """Call this when a task has ended."""
        self._checked, self._idle_checks = time.monotonic(), 0

    def check(self, waiting: Iterable[Task]) -> None:
        """Call this while waiting. Checks are counted, so a suspended build loses only one."""
        interval = STALL_SECONDS / _CHECKS
        if time.monotonic() < self._checked + interval:
            return
        used = self._cpu_seconds()
        busy = any(
            seconds - self._used.get(worker, 0) > _BUSY_SHARE * interval
            for worker, seconds in used.items()
        )
        self._used.update(used)
        self._checked = time.monotonic()
        self._idle_checks = 0 if busy else self._idle_checks + 1
        if self._idle_checks >= _CHECKS:
            names = listing([f"“{task.job.name}”" for task in waiting], 8) or "the store"
            raise StalledError(
                f"The build has stalled while waiting for {names}: no worker has done any work "
                f"for {STALL_SECONDS:g} s. The finished reports are kept. Restart any Dask "
                "workers, close any program that locks the store, and run the build again."
            )
