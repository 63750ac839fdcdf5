"""Runs one job at a time in a warm process. A newer job replaces an older one.

A cancelled job is first asked to stop, which keeps the process and its loaded network. If it is
inside a long library call, the process is killed and a spare one takes its place.
"""

import asyncio
import time
import traceback
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tanglebow.core.errors import TanglebowError
from tanglebow.core.home import home
from tanglebow.core.progress import Progress
from tanglebow.worker import Worker, WorkerDiedError

if TYPE_CHECKING:
    from tanglebow.workbench.tasks import Tasks

Event = dict[str, Any]
"""`step` and `done` for progress. A job's last event has `result`, `error` or `cancelled`."""

_POLL_SECONDS = 0.05
_GRACE_SECONDS = 1.0
_SPARE_AFTER_SECONDS = 2.0
_DIED = (
    "The process that did the work was killed, perhaps because memory ran out. Try a part of the "
    "network, or a smaller --top."
)


class Job:
    def __init__(self, request: dict[str, Any], output: Path) -> None:
        self.request, self.output = request, output
        self.events: asyncio.Queue[Event] = asyncio.Queue()
        self.began_at: float | None = None
        self.cancelled_at: float | None = None

    def report(self, step: str, done: float | None) -> None:
        self.began_at = self.began_at or time.monotonic()
        self.events.put_nowait({"step": step, "done": done})

    def cancel(self) -> None:
        self.cancelled_at = self.cancelled_at or time.monotonic()


class Runner:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._workers: list[Worker] = []  # The one in use, and then perhaps a spare.
        self._turn = asyncio.Lock()
        self._jobs: dict[asyncio.Task[None], Job] = {}

    def start(self, count: int = 1) -> None:
        """Have at least this many processes."""
        self._workers = [each for each in self._workers if each.is_alive()]
        if len(self._workers) < count:
            # With its temporary files in our folder, a killed process leaves nothing behind.
            settings = {"TANGLEBOW_HOME": str(home().absolute()), "TMPDIR": str(self._folder)}
            self._workers.append(Worker(partial(_warm_up, self._folder), settings))

    def submit(self, request: dict[str, Any], output: Path) -> Job:
        for older in self._jobs.values():
            older.cancel()
        job = Job(request, output)
        task = asyncio.create_task(self._run(job))
        self._jobs[task] = job
        task.add_done_callback(self._jobs.pop)
        return job

    def close(self) -> None:
        for task, job in self._jobs.items():
            job.events.put_nowait({"error": "The workbench was stopped.", "stopped": True})
            task.cancel()
        while self._workers:
            self._workers.pop().kill()

    async def _run(self, job: Job) -> None:
        async with self._turn:
            try:
                last = {} if job.cancelled_at else await self._follow(job)
            except OSError as error:
                last = {"error": f"No process can be started for the work: {error.strerror}."}
            job.events.put_nowait({"cancelled": True} if job.cancelled_at else last)

    async def _follow(self, job: Job) -> Event:
        """Pass on the job's progress, and return its last event."""
        self.start()
        worker, sent, loop = self._workers[0], time.monotonic(), asyncio.get_running_loop()

        def progress(step: str, done: float | None) -> None:
            loop.call_soon_threadsafe(job.report, step, done)

        def run() -> Event:
            try:
                return worker.run(partial(_work, self._folder, job.request, job.output), progress)
            except WorkerDiedError:
                return {"error": _DIED}

        last, asked_to_stop = loop.run_in_executor(None, run), False
        while not (await asyncio.wait([last], timeout=_POLL_SECONDS))[0]:
            now = time.monotonic()
            if job.began_at and now - job.began_at > _SPARE_AFTER_SECONDS:
                with suppress(OSError):  # The job needs no spare.
                    self.start(2)
            if job.cancelled_at:
                if job.began_at and not asked_to_stop:
                    worker.cancel()
                    asked_to_stop = True
                # A process that is still starting is not worth killing.
                since = max(job.cancelled_at, job.began_at or sent + 30 * _GRACE_SECONDS)
                if now - since > _GRACE_SECONDS:
                    worker.kill()
        if job.cancelled_at:
            self.start()
        return last.result()


@cache
def _tasks(folder: Path) -> "Tasks":
    from tanglebow.workbench.tasks import Tasks  # Slow to import, and only a worker needs it.

    return Tasks(folder)


def _warm_up(folder: Path, progress: Progress) -> None:
    with suppress(KeyboardInterrupt):
        _tasks(folder).warm_up(progress)


def _work(folder: Path, request: dict[str, Any], output: Path, progress: Progress) -> Event:
    tasks = _tasks(folder)
    try:
        progress("Starting", None)
        return {"result": tasks.run(request, output, progress)}
    except KeyboardInterrupt:  # Every step already cleans up after Ctrl-C.
        return {"cancelled": True}
    except TanglebowError as error:
        return {"error": tasks.message_of(error)}
    except Exception as error:
        traceback.print_exc()
        failure = TanglebowError(f"Tanglebow failed: {error!r}. The terminal shows where.")
        return {"error": tasks.message_of(failure)}
