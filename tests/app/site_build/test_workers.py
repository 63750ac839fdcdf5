"""Builds in several processes and on a Dask cluster, with workers that die or stall."""

import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from tanglebow.core import locks
from tanglebow.core.errors import InputError, SourceError
from tanglebow.core.progress import silent
from tanglebow.site_build import stalls
from tanglebow.site_build.build import build as build_site
from tanglebow.site_build.config import read_config
from tanglebow.site_build.processes import in_processes
from tanglebow.site_build.tasks import Task

from support import run, tree
from support.virtuoso import free_port

# The command, with the seconds after which it calls a build stalled.
BUILD = """
import sys
from tanglebow.cli import main
from tanglebow.site_build import cluster, stalls
if __name__ == "__main__":
    stalls.STALL_SECONDS = float(sys.argv.pop())
    cluster._ANSWER_SECONDS = stalls.STALL_SECONDS / 12
    main()
"""


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    return tmp_path_factory.mktemp("serial")


@pytest.fixture
def many(project, serial):
    """Enough reports that a build is still under way after its first few. Gives their site."""
    for number in range(15):
        shutil.copy(project / "books/one.dat", project / f"books/copy-{number}.dat")
    if not (serial / "site").exists():
        assert run("build", shutil.copytree(project, serial, dirs_exist_ok=True)).returncode == 0
    return tree(serial / "site")


@contextmanager
def midway(project, *options, stall=stalls.STALL_SECONDS):
    """A build that is paused after its first reports."""
    build = subprocess.Popen(
        [sys.executable, "-c", BUILD, "build", project, *options, str(stall)],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    try:
        deadline = time.monotonic() + 120
        while len(list(project.glob("site/*/report.json"))) < 3 and build.poll() is None:
            assert time.monotonic() < deadline
            time.sleep(0.002)
        build.send_signal(signal.SIGSTOP)
        assert not (project / "site/index.html").exists()
        yield build
    finally:
        build.kill()


def resumed(build):
    build.send_signal(signal.SIGCONT)
    return build.communicate(timeout=150)[0]


def workers_of(build):
    children = psutil.Process(build.pid).children()
    return [child.pid for child in children if "tanglebow.worker" in " ".join(child.cmdline())]


def check_stalled(build, project, site):
    said = resumed(build)
    assert build.returncode == 3, said
    waiting = said.partition("The build has stalled while waiting for “")[2].partition("”")[0]
    assert f"{waiting}/report.json" in site
    assert not (project / "site" / waiting).exists()


@pytest.mark.slow
def test_a_killed_process_changes_no_byte_and_a_stalled_one_ends_the_build(project, many):
    second = Path(shutil.copytree(project, "second"))
    with midway(project, "--jobs", "2") as build:
        os.kill(workers_of(build)[0], signal.SIGKILL)
        assert "20 built" in resumed(build)
    assert tree(project / "site") == many
    with midway(second, "--jobs", "2", stall=3) as build:
        for worker in (stopped := workers_of(build)):
            os.kill(worker, signal.SIGSTOP)
        check_stalled(build, second, many)
    assert not any(Path(f"/proc/{worker}").exists() for worker in stopped)
    assert run("build", second).returncode == 0
    assert tree(second / "site") == many


def test_a_task_that_kills_its_process_twice_fails_alone():
    class Fatal:
        def __reduce__(self):
            return os._exit, (1,)

    tasks = [Task(SimpleNamespace(options=x), "", "", None, "0") for x in (1, Fatal(), 2, 3, 4)]
    outcomes = list(in_processes(iter(tasks), 2))
    assert sorted(tasks.index(task) for task, _ in outcomes) == [0, 1, 2, 3, 4]
    for task, failure in outcomes:
        assert ("killed twice" if task is tasks[1] else "the build has 0") in failure.message


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_its_build(project, ending):
    for number in range(15):
        shutil.copy(project / "books/one.dat", project / f"books/copy-{number}.dat")
    with midway(project, "--jobs", "2") as build:
        workers = workers_of(build)
        build.send_signal(ending)
        assert "Traceback" not in resumed(build)  # It returns once they have closed its output.
    assert len(workers) == 2
    assert not (project / "site/index.html").exists()


@pytest.mark.slow
def test_a_store_that_stays_locked_ends_the_build_as_a_stall(project, many):
    with (
        midway(project, "--jobs", "2", stall=3) as build,
        closing(sqlite3.connect(project / "store.sqlite", timeout=0)) as db,
    ):
        while not db.in_transaction:
            with suppress(sqlite3.OperationalError):
                db.execute("BEGIN EXCLUSIVE")
            build.send_signal(signal.SIGCONT)  # It may have been paused with the lock.
        assert "The build has stalled while waiting for " in resumed(build)
        assert build.returncode == 3


def test_a_locked_store_is_waited_for_once_and_not_for_each_report(project, monkeypatch):
    monkeypatch.setattr(locks, "WAIT_SECONDS", 0)
    monkeypatch.chdir(project)
    config = read_config(Path("tanglebow.toml"), {})
    with closing(sqlite3.connect("store.sqlite")) as db:
        db.execute("BEGIN IMMEDIATE")
        with pytest.raises(InputError, match=r"store\.sqlite has been locked by another process"):
            build_site(config, 1, None, silent)


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_bytes_also_when_a_worker_is_killed(project, many, tmp_path):
    import distributed

    address = f"tcp://127.0.0.1:{(port := free_port())}"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    (tmp_path / "empty").mkdir()
    # Workers get neither the files nor the store.
    apart = {
        "cwd": "empty",
        "env": os.environ | {"TANGLEBOW_HOME": str(tmp_path / "empty/home")},
        "stderr": subprocess.DEVNULL,
    }
    second, third = (Path(shutil.copytree(project, name)) for name in ("second", "third"))
    with ExitStack() as stack:

        def start(*arguments):
            process = subprocess.Popen([sys.executable, "-m", "dask", *arguments, *local], **apart)
            stack.callback(lambda: (process.kill(), process.wait()))
            return process

        start("scheduler", "--port", str(port))
        workers = [start("worker", address, "--nthreads", "2", "--no-nanny") for _ in range(2)]
        with distributed.Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
            assert run("build", project, "--scheduler", address).returncode == 0
            assert tree(project / "site") == many
            used = client.run(lambda: "tanglebow.pipeline.report" in sys.modules)
            assert all(used.values())
        with midway(second, "--scheduler", address) as build:
            workers[0].kill()
            assert "20 built" in resumed(build)
        with midway(third, "--scheduler", address, stall=6) as build:
            workers[1].send_signal(signal.SIGSTOP)
            check_stalled(build, third, many)
    assert tree(second / "site") == many
    assert not Path("empty/home").exists()


def test_a_long_task_is_no_stall_while_a_worker_computes(monkeypatch):
    now, used = 0, {"busy": 0, "idle": 0}
    monkeypatch.setattr(stalls, "time", type("Clock", (), {"monotonic": lambda: now}))
    watchdog = stalls.Watchdog(lambda: used)
    for now in range(3600):
        used = {"busy": now / 10, "idle": now / 200}
        watchdog.check([])
    now += 86_400  # The machine slept.
    for _ in range(100):
        watchdog.check([])
    for _ in range(80):
        now += 1
        watchdog.check([])

    def wait():
        nonlocal now
        for _ in range(40):
            now += 1
            watchdog.check([])

    with pytest.raises(SourceError, match="no worker has done any work for 120 s"):
        wait()
