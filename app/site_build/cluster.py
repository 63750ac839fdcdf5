"""Tasks on the workers of a Dask scheduler, through the `cluster` extra."""

import asyncio
import pickle
import time
import warnings
from collections.abc import Hashable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

from tanglebow.core.errors import InputError, SourceError
from tanglebow.core.progress import Progress
from tanglebow.site_build.stalls import Watchdog
from tanglebow.site_build.tasks import Failure, Outcome, Task, run_task
from tanglebow.worker import other_threads_cpu_seconds

_CONNECT_SECONDS = 10
_TIMEOUT_SECONDS = 60
_ANSWER_SECONDS = 3


@contextmanager
def connected(address: str) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            '--scheduler needs the “cluster” extra. In the clone, run: pip install ".[cluster]"'
        ) from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS)
    except ValueError as error:
        raise InputError(
            f"“{address}” is not a scheduler's address, such as tcp://host:8786."
        ) from error
    except OSError as error:
        raise SourceError(f"The scheduler {address} cannot be reached.") from error
    with client:
        yield client


def on_cluster(
    tasks: Iterator[Task], client: Any, progress: Progress
) -> Iterator[tuple[Task, Outcome]]:
    """Dask gives the task of a worker that dies to another. No call here waits without a limit."""
    running: dict[Future[Outcome], Task] = {}
    counted = last_worker = time.monotonic()
    workers = _workers(client)
    watchdog = Watchdog(lambda: _cpu_seconds(client, workers))
    while True:
        for task in islice(tasks, max(2 * len(workers) + 1 - len(running), 0)):
            running[_submit(client, task)] = task
        if not running:
            return
        time.sleep(0.01)
        if (now := time.monotonic()) > counted + 2:
            counted, workers = now, _workers(client)
            if workers:
                last_worker = now
            elif now > last_worker + _TIMEOUT_SECONDS:
                raise SourceError(
                    f"The scheduler has had no worker for {_TIMEOUT_SECONDS} s, so "
                    f"“{next(iter(running.values())).job.name}” is still waiting."
                )
            else:
                progress("Waiting for a worker", None)
        watchdog.check(running.values())
        for future in [future for future in running if future.done()]:
            try:
                outcome = future.result()
            except Exception as error:
                outcome = Failure(
                    f"No worker could do it ({type(error).__name__}). Each needs the same "
                    "Tanglebow, and enough memory.",
                    3,
                )
            yield running.pop(future), outcome
            watchdog.reset()


def _submit(client: Any, task: Task) -> Future[Outcome]:
    """Done once the outcome has arrived. Dask's own future is done while that is still on its
    worker, and fetching it would block for as long as that worker stalls.
    """
    with warnings.catch_warnings(action="ignore"):  # Dask warns of large arguments.
        submitted = client.submit(_run_pickled, pickle.dumps(task), pure=False)

    async def fetch() -> Outcome:
        outcome: Outcome = await client.gather(submitted, asynchronous=True)
        return outcome

    return asyncio.run_coroutine_threadsafe(fetch(), client.loop.asyncio_loop)


def _workers(client: Any) -> list[str]:
    try:
        return list(client.sync(client.nthreads, callback_timeout=_TIMEOUT_SECONDS))
    except (OSError, RuntimeError, AttributeError) as error:
        raise SourceError("The scheduler has gone. Run the build again to finish it.") from error


def _cpu_seconds(client: Any, workers: list[str]) -> dict[Hashable, float]:
    """Of the threads that run tasks. Each worker is asked alone, since one may never answer."""
    used: dict[Hashable, float] = {}
    for worker in workers:
        with suppress(OSError):
            used |= client.run(
                other_threads_cpu_seconds,
                workers=[worker],
                on_error="ignore",
                callback_timeout=_ANSWER_SECONDS,
            )
    return used


def _run_pickled(task: bytes) -> Outcome:
    """Pickled, since Dask would otherwise search each tie of the network for futures."""
    return run_task(pickle.loads(task))
