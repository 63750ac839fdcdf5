"""A process that does jobs one at a time, for `build --jobs` and for the workbench.

Jobs and replies are pickles on its standard input and output. It leaves Ctrl-C to its parent, and
ends when its input does, so it never outlives that parent.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from queue import SimpleQueue
from typing import BinaryIO, TypeVar, cast

from tanglebow.core.progress import Progress, silent
from tanglebow.tuning import tune_process

_REPORT_SECONDS = 0.1
_EXIT_SECONDS = 5.0

_Result = TypeVar("_Result")
_Inbox = SimpleQueue[tuple[bytes, bool] | None]


class WorkerDiedError(Exception):
    """It was killed, by `kill` or by the system, before its job was done."""


class Worker:
    """A job is a function that can be pickled, and that catches its own errors. Its argument is a
    `Progress`, which raises `KeyboardInterrupt` once the job is cancelled. `warm_up` is a job that
    nobody waits for, and the first real one cancels it.
    """

    def __init__(
        self,
        warm_up: Callable[[Progress], object] | None = None,
        environment: Mapping[str, str] | None = None,
    ) -> None:
        self.cpu_seconds = 0.0
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],  # -P: users' files must never be imported.
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **(environment or {})},
            start_new_session=True,
        )
        self._input = cast(BinaryIO, self._process.stdin)
        self._output = cast(BinaryIO, self._process.stdout)
        if warm_up:
            self._send((pickle.dumps(warm_up), False))

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def run(self, job: Callable[[Progress], _Result], progress: Progress = silent) -> _Result:
        """Waits for the result. Meanwhile, another thread may `cancel` or `kill`."""
        self._send((pickle.dumps(job), True))
        while True:
            try:
                kind, value = pickle.load(self._output)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError):
                self.kill()
                raise WorkerDiedError from None
            if kind == "result":
                return cast(_Result, value)
            if kind == "progress":
                progress(*value)
            else:
                self.cpu_seconds = value

    def cancel(self) -> None:
        """Ask a job that has begun to stop, the next time that it reports progress."""
        self._send(None)

    def kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError, subprocess.TimeoutExpired):
            if sys.platform == "win32":
                self._process.kill()
            elif self.is_alive():  # With its own children, such as the one that reads a workbook.
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait(_EXIT_SECONDS)
            for stream in (self._input, self._output):
                with suppress(OSError):
                    stream.close()

    def _send(self, message: object) -> None:
        with suppress(OSError, ValueError):  # If it has died, `run` finds its output closed.
            self._input.write(pickle.dumps(message))
            self._input.flush()


def other_threads_cpu_seconds() -> float:
    return time.process_time() - time.thread_time()


def _main() -> None:
    tune_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Keep both streams out of reach of any library that reads or prints.
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    inbox: _Inbox = SimpleQueue()
    awaited, sending = threading.Event(), threading.Lock()
    last_step, due = "", 0.0

    def listen() -> None:
        try:
            while True:
                inbox.put(pickle.load(incoming))
        finally:
            os._exit(0)

    def send(kind: str, value: object) -> None:
        if awaited.is_set():
            with sending, suppress(OSError):  # If the parent has gone, `listen` ends the process.
                outgoing.write(pickle.dumps((kind, value)))
                outgoing.flush()

    def report_cpu() -> None:
        while awaited.wait():
            send("cpu", other_threads_cpu_seconds())
            time.sleep(_REPORT_SECONDS)

    def progress(step: str, done: float | None) -> None:
        nonlocal last_step, due
        if not inbox.empty():
            raise KeyboardInterrupt
        if step != last_step or time.monotonic() > due:
            last_step, due = step, time.monotonic() + _REPORT_SECONDS
            send("progress", (step, done))

    for target in (listen, report_cpu):
        threading.Thread(target=target, daemon=True).start()
    while True:
        if message := inbox.get():  # Or else it cancelled a job.
            (job, is_awaited), last_step = message, ""
            if is_awaited:
                awaited.set()
            send("result", pickle.loads(job)(progress))
            awaited.clear()


if __name__ == "__main__":
    _main()
