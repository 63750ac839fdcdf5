"""Tasks on the processes of this machine."""

import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from ctypes import c_double
from functools import partial
from itertools import chain
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryDirectory

from tanglebow.core.locks import while_locked
from tanglebow.site_build.stalls import Watchdog, other_threads_cpu_seconds
from tanglebow.site_build.tasks import Failure, Outcome, Task, run_task
from tanglebow.tuning import tune_process

_POLL_SECONDS = 0.1
_Sent = Path | Failure
_DIED = Failure(
    "Its process was killed twice, perhaps because memory ran out. Try a smaller `top`.", 1
)


def in_processes(tasks: Iterator[Task], jobs: int) -> Iterator[tuple[Task, Outcome]]:
    """Only a few tasks are under way at a time, so that memory does not grow with their number.

    A process that dies takes the pool with it. Each task that was under way then gets a pool to
    itself, so that only the one at fault fails.
    """
    for first in tasks:
        running: dict[Future[_Sent], Task] = {}
        unsent: list[Task] = []
        waiting = chain([first], tasks)
        try:
            with _pool(jobs) as (pool, watchdog, folder):
                while True:
                    while len(running) < 2 * jobs and (task := _next(waiting, running, watchdog)):
                        unsent.append(task)
                        running[pool.submit(_run_to_file, task, folder)] = unsent[0]
                        unsent.clear()
                    if not running:
                        return
                    for future in _finished(running, watchdog):
                        outcome = _received(future)
                        yield running.pop(future), outcome
        except BrokenProcessPool:
            yield from ((task, _alone(task)) for task in (*running.values(), *unsent))


def _next(
    tasks: Iterator[Task], running: Mapping[Future[_Sent], Task], watchdog: Watchdog
) -> Task | None:
    """Planning a task needs the store. A worker may lock that for as long as it is at work."""
    with while_locked(partial(watchdog.check, running.values())):
        return next(tasks, None)


def _run_to_file(task: Task, folder: str) -> _Sent:
    """Only a short message is written to the pool's pipe in one piece. If a process died or
    stalled halfway through a long one, the pool would wait for the rest forever.
    """
    with while_locked(lambda: None):  # The build's watchdog limits this wait.
        outcome = run_task(task)
    try:
        with NamedTemporaryFile(dir=folder, delete=False) as file:
            pickle.dump(outcome, file)
    except OSError as error:
        return Failure(f"Its files cannot be written to {folder}: {error.strerror}.", 2)
    return Path(file.name)


def _received(future: Future[_Sent]) -> Outcome:
    if isinstance(sent := future.result(), Failure):
        return sent
    outcome: Outcome = pickle.loads(sent.read_bytes())
    sent.unlink()
    return outcome


def _alone(task: Task) -> Outcome:
    try:
        with _pool(1) as (pool, watchdog, folder):
            running = {pool.submit(_run_to_file, task, folder): task}
            return _received(_finished(running, watchdog).pop())
    except BrokenProcessPool:
        return _DIED


def _finished(running: Mapping[Future[_Sent], Task], watchdog: Watchdog) -> set[Future[_Sent]]:
    watchdog.reset()
    while not (done := wait(running, _POLL_SECONDS, FIRST_COMPLETED).done):
        watchdog.check(running.values())
    return done


@contextmanager
def _pool(jobs: int) -> Iterator[tuple[ProcessPoolExecutor, Watchdog, str]]:
    context = multiprocessing.get_context("spawn")
    # Without a lock, which a stalled worker could hold. A lost update does no harm.
    cpu_seconds = context.RawValue(c_double)
    with (
        TemporaryDirectory(prefix="tanglebow-", ignore_cleanup_errors=True) as folder,
        ProcessPoolExecutor(jobs, context, _start_worker, (cpu_seconds,)) as pool,
    ):
        try:
            yield pool, Watchdog(lambda: {"all": cpu_seconds.value}), folder
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.kill()  # Or Ctrl-C would wait for their tasks.
            raise


def _start_worker(cpu_seconds: c_double) -> None:
    """It adds its work to `cpu_seconds`, leaves Ctrl-C to the build, and does not outlive it."""

    def follow() -> None:
        parent, counted = multiprocessing.parent_process(), 0.0
        while parent and parent.is_alive():
            parent.join(_POLL_SECONDS)
            used = other_threads_cpu_seconds()
            cpu_seconds.value += used - counted
            counted = used
        os._exit(1)

    tune_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow, daemon=True).start()
