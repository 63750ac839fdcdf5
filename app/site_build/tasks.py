"""The work on one report. It may run in this process, in another, or on another machine."""

import gc
import threading
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tanglebow.core.errors import InputError, TanglebowError, exit_status
from tanglebow.core.model import Multiplex
from tanglebow.core.progress import silent
from tanglebow.core.store import Store
from tanglebow.core.version import VERSION
from tanglebow.edits import RECORD, sha256
from tanglebow.ingest.sources.detection import plan_source
from tanglebow.pipeline.load import read_or_get, with_title
from tanglebow.site_build.config import Job
from tanglebow.site_build.record import Record

THUMBNAIL = "thumbnail.svg"
_ONE_AT_A_TIME = threading.Lock()
"""A Dask worker may have threads, and two reports at once would only double the memory."""


@dataclass(frozen=True)
class Task:
    """Without a `network`, the worker reads the source, and needs the files and the store."""

    job: Job
    fingerprint: str
    origin: str
    """The same for all reports of one source."""
    network: Multiplex | None
    version: str = VERSION


@dataclass(frozen=True)
class Failure:
    message: str
    status: int

    @staticmethod
    def of(error: BaseException) -> "Failure":
        unforeseen = f"Tanglebow failed: {error!r}. `tanglebow report --debug` shows where."
        message = error.spelled("config") if isinstance(error, TanglebowError) else unforeseen
        return Failure(message, exit_status(error))


Outcome = dict[str, bytes] | Failure
"""A report's files, or why there are none."""


@cache
def store_at(path: Path | None) -> Store:
    """One for a whole build, so that it is checked for damage only once."""
    return Store(path)


def run_task(task: Task) -> Outcome:
    from tanglebow.pipeline.report import make_report
    from tanglebow.render.card import card_of, thumbnail_svg

    gc.collect(1)  # What the report before has left. The command seldom collects by itself.
    options = task.job.options
    try:
        if task.version != VERSION:
            raise InputError(f"A worker has Tanglebow {VERSION}, and the build has {task.version}.")
        network = task.network or read_or_get(
            plan_source(task.job.source, options, silent), store_at(options.store), options
        )
        with _ONE_AT_A_TIME:
            analysis, files = make_report(
                with_title(network, options), task.job.drawing_options, silent
            )
        files[THUMBNAIL] = thumbnail_svg(analysis).encode()
        sums = {name: sha256(content) for name, content in files.items()}
        record = Record(
            fingerprint=task.fingerprint, files=sums, card=card_of(analysis, task.origin)
        )
    except Exception as error:
        return Failure.of(error)
    return files | {RECORD: record.model_dump_json().encode()}
