"""Tasks on the processes of this machine."""

from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing
from functools import partial
from itertools import islice
from threading import Lock

from tanglebow.core.locks import while_locked
from tanglebow.core.progress import Progress
from tanglebow.site_build.stalls import Watchdog
from tanglebow.site_build.tasks import Failure, Outcome, Task, run_task
from tanglebow.worker import Worker, WorkerDiedError

_POLL_SECONDS = 0.1
_DIED = Failure(
    "Its process was killed twice, perhaps because memory ran out. Try a smaller `top`.", 1
)


def in_processes(tasks: Iterator[Task], jobs: int) -> Generator[tuple[Task, Outcome], None, None]:
    """A task whose process dies is tried again at the end, with all the memory to itself."""
    again = []
    for task, outcome in _outcomes(tasks, jobs):
        if outcome is _DIED:
            again.append(task)
        else:
            yield task, outcome
    for task in again:
        yield from _outcomes(iter([task]), 1)


def _outcomes(tasks: Iterator[Task], jobs: int) -> Iterator[tuple[Task, Outcome]]:
    """Only a few tasks are under way at a time, so that memory does not grow with their number."""
    running: dict[Future[Outcome], Task] = {}
    pool = _Pool()
    watchdog = Watchdog(lambda: {worker: worker.cpu_seconds for worker in pool.started.copy()})
    with ThreadPoolExecutor(jobs) as threads, closing(pool):
        while True:
            # Planning a task needs the store. A worker may lock that for as long as it is at work.
            with while_locked(partial(watchdog.check, running.values())):
                for task in islice(tasks, 2 * jobs - len(running)):
                    running[threads.submit(pool.run, task)] = task
            if not running:
                return
            watchdog.reset()
            while not (done := wait(running, _POLL_SECONDS, FIRST_COMPLETED).done):
                watchdog.check(running.values())
            for future in done:
                yield running.pop(future), future.result()


class _Pool:
    """A process is started when a task finds none idle."""

    def __init__(self) -> None:
        self.started: list[Worker] = []
        self._idle: list[Worker] = []
        self._lock, self._closed = Lock(), False

    def run(self, task: Task) -> Outcome:
        with self._lock:
            if self._closed:
                return _DIED
            if not self._idle:
                self.started.append(Worker())
            worker = self._idle.pop() if self._idle else self.started[-1]
        try:
            outcome = worker.run(partial(_run_in_worker, task))
        except WorkerDiedError:
            return _DIED
        with self._lock:
            self._idle.append(worker)
        return outcome

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for worker in self.started:
            worker.kill()  # Or Ctrl-C would wait for their tasks.


def _run_in_worker(task: Task, progress: Progress) -> Outcome:
    with while_locked(lambda: None):  # The build's watchdog limits this wait.
        return run_task(task)
