"""A whole build: what is out of date, who works on it, and the index over the results."""

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import lru_cache, partial
from pathlib import Path

from tanglebow.core.errors import (
    InputError,
    LockedError,
    MissingError,
    SourceError,
    StalledError,
    UnavailableError,
)
from tanglebow.core.home import home
from tanglebow.core.model import Multiplex
from tanglebow.core.progress import Progress
from tanglebow.core.store import Key
from tanglebow.core.version import VERSION
from tanglebow.edits import KeptFile
from tanglebow.ingest.rdf.planning import open_dumps
from tanglebow.ingest.sources.detection import plan_source
from tanglebow.ingest.sources.kind import Plan
from tanglebow.pipeline.load import read_or_get
from tanglebow.render.page.site import Listing, site_page
from tanglebow.site_build.cluster import connected, on_cluster
from tanglebow.site_build.config import Config, Job, figure_options
from tanglebow.site_build.processes import in_processes
from tanglebow.site_build.publishing import Site
from tanglebow.site_build.record import read_record
from tanglebow.site_build.tasks import Failure, Task, run_task, store_at


@dataclass
class Summary:
    """The names of the reports, by what became of them."""

    built: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    from_store: list[str] = field(default_factory=list)
    """Those whose files are absent, and whose stored copy stood in."""
    failed: dict[str, Failure] = field(default_factory=dict)
    kept: list[KeptFile] = field(default_factory=list)


def build(config: Config, jobs: int, scheduler: str | None, progress: Progress) -> Summary:
    site, summary = Site(config.output), Summary()
    for path in dict.fromkeys(job.options.store for job in config.jobs):
        store_at(path).check()
    with ExitStack() as stack:
        client = stack.enter_context(connected(scheduler)) if scheduler else None
        stack.enter_context(site.opened(progress))
        tasks = _Planner(site, summary, bool(scheduler), progress).tasks(config.jobs)
        if client:
            outcomes = on_cluster(tasks, client, progress)
        elif jobs > 1:
            outcomes = stack.enter_context(closing(in_processes(tasks, jobs)))
        else:
            outcomes = ((task, run_task(task)) for task in tasks)
        for task, outcome in outcomes:
            name = task.job.name
            try:
                if isinstance(outcome, Failure):
                    summary.failed[name] = outcome
                else:
                    site.publish(name, outcome)
                    summary.built.append(name)
            except InputError as error:
                summary.failed[name] = Failure.of(error)
        summary.failed = {
            j.name: summary.failed[j.name] for j in config.jobs if j.name in summary.failed
        }
        site.write_index(
            site_page(config.title, [_listing(job, site, summary) for job in config.jobs])
        )
        summary.removed = site.keep_only([job.name for job in config.jobs])
    summary.kept = site.kept
    return summary


class _Planner:
    """Only this process asks an endpoint, so requests go one at a time however many workers run."""

    def __init__(self, site: Site, summary: Summary, remote: bool, progress: Progress) -> None:
        self._site, self._summary, self._remote, self._progress = site, summary, remote, progress
        self._requests: dict[Path | None, dict[str, Key]] = {}
        self._opener = lru_cache(4)(partial(open_dumps, progress=progress))
        self._refreshed: set[str] = set()
        self._unavailable: dict[str, SourceError] = {}

    def tasks(self, jobs: list[Job]) -> Iterator[Task]:
        for done, job in enumerate(jobs):
            self._progress(f"Building {job.name}", done / len(jobs))
            try:
                task = self._task(job)
            except (LockedError, StalledError):
                raise  # Each of the remaining reports would wait as long.
            except Exception as error:
                self._summary.failed[job.name] = Failure.of(error)
                continue
            if task:
                yield task
            else:
                self._summary.unchanged.append(job.name)

    def _task(self, job: Job) -> Task | None:
        options, store = job.options, store_at(job.options.store)
        self._site.check(job.name, ())
        plan, network = self._plan(job)
        stamp = store.stamp(plan.key)
        if plan.server and (stamp is None or options.refresh):
            network, stamp = self._fetch(job, plan), store.stamp(plan.key)
        origin = _digest(plan.key)
        # A file's checksum is in the key. What a server gave is known only by the store.
        fetched = bool(plan.server) or "endpoint" in plan.key
        fingerprint = _digest([origin, fetched and stamp, figure_options(job), VERSION])
        folder = self._site.folder / job.name
        record = read_record(folder)
        again = stamp is None or (options.refresh and not plan.server)
        if record and record.fingerprint == fingerprint and not again and record.is_intact(folder):
            return None
        if network is None and (self._remote or plan.server):
            network = read_or_get(plan, store, options)
        return Task(job, fingerprint, origin, network)

    def _plan(self, job: Job) -> tuple[Plan, Multiplex | None]:
        """Offline, a config's own store stands in for files that were not brought along."""
        path, store = job.options.store, store_at(job.options.store)
        if path not in self._requests:
            self._requests[path] = store.requests() if path else {}
        known = self._requests[path].get(job.request)
        try:
            plan = plan_source(job.source, job.options, self._progress, self._opener)
        except MissingError:
            if not (job.options.offline and known and (network := store.get(known))):
                raise
            self._summary.from_store.append(job.name)
            return Plan(known, lambda: network), network
        if path and known != plan.key:
            store.remember(job.request, plan.key)
        return plan, None

    def _fetch(self, job: Job, plan: Plan) -> Multiplex:
        """Once for all reports of a source. An endpoint that is down or busy is not asked again."""
        if error := self._unavailable.get(plan.server or ""):
            raise SourceError(error.message)
        again = job.options.refresh and _digest(plan.key) not in self._refreshed
        try:
            network = read_or_get(
                plan, store_at(job.options.store), job.options.model_copy(update={"refresh": again})
            )
        except UnavailableError as error:
            self._unavailable[plan.server or ""] = error
            raise
        self._refreshed.add(_digest(plan.key))
        return network


def _listing(job: Job, site: Site, summary: Summary) -> Listing:
    record, failure = read_record(site.folder / job.name), summary.failed.get(job.name)
    problem = failure.message if failure else ""
    for private in (home(), Path.cwd(), Path.home()):  # The index gets published.
        problem = problem.replace(f"{private}{os.sep}", "…/")
    return Listing(job.name, record.card if record else None, problem)


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]
