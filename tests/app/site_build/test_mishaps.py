"""Kills, a full disk, and two builds at once."""

import random
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from tanglebow.core.progress import silent
from tanglebow.core.store import Store
from tanglebow.site_build import publishing
from tanglebow.site_build.publishing import Site

from support import command, run, tree

# The command, killed just before its Nth write to the store or to the site.
KILLED = """
import os, signal, sqlite3, sys
from tanglebow.cli import main
left = int(sys.argv.pop())
def step(*_):
    global left
    left -= 1
    if not left:
        os.kill(os.getpid(), signal.SIGKILL)
def audit(event, details):
    creates = event == "open" and details[1] == "x"
    if creates or event in ("os.rename", "os.mkdir", "os.remove", "os.rmdir"):
        step()
def connect(*arguments, real=sqlite3.connect, **more):
    db = real(*arguments, **more)
    db.execute("PRAGMA cache_size = 1")  # So that half-written pages reach the file.
    db.set_trace_callback(lambda text: db.total_changes and step())
    return db
sys.addaudithook(audit)
sqlite3.connect = connect
try:
    main()
finally:
    print(-left)
"""


@pytest.fixture
def states(project):
    """A built project whose sources have all changed since, with its site as it is and will be."""
    run("build", project)
    old = tree(project / "site")
    for path in (project / "letters.csv", *project.glob("books/*"), *project.glob("dumps/*")):
        path.write_text(path.read_text().replace("Bob", "Rob").replace("Gus", "Guy"))
    shutil.copytree(project, "ahead")
    run("build", "ahead")
    return old, tree("ahead/site")


def check_whole(project, states):
    store = Store(project / "store.sqlite")
    store.check()
    whole = {
        (entry.title, entry.nodes, entry.ties)
        for entry in Store(Path("ahead/store.sqlite")).entries()
    }
    assert {(entry.title, entry.nodes, entry.ties) for entry in store.entries()} == whole
    now = tree(project / "site")
    for part in {name.partition("/")[0] for name in states[0]} - {".tanglebow"}:
        versions = [
            {k: v for k, v in state.items() if k.partition("/")[0] == part}
            for state in (now, *states)
        ]
        assert versions[0] in versions[1:], part


@pytest.mark.slow
def test_a_kill_at_random_points(project, states):
    def killed(folder, at):
        return run("build", folder, at, script=KILLED)

    steps = int(killed(shutil.copytree(project, "count"), 0).stdout.split()[-1])
    assert steps > 100
    for at in random.Random(0).sample(range(1, steps - 20), 6):
        copy = Path(shutil.copytree(project, f"killed-{at}"))
        assert killed(copy, at).returncode == -signal.SIGKILL
        check_whole(copy, states)
        assert run("build", copy).returncode == 0
        assert tree(copy / "site") == states[1]


@pytest.mark.slow
def test_a_full_disk(project, states):
    """No file may grow past a size, so writes fail as they do on a full disk."""
    for size in (20_000, 110_000):
        done = run("build", project, limit=("RLIMIT_FSIZE", size))
        assert done.returncode == 2
        assert ("The store" if size < 100_000 else "Nothing can be written") in done.stderr
        now = project / "site/index.html"
        now.write_bytes(states[0]["index.html"])  # It names the failures.
        check_whole(project, states)
    assert run("build", project).returncode == 0
    assert tree(project / "site") == states[1]


@pytest.mark.slow
def test_builds_at_once_of_one_site_and_of_one_store(project, states):
    other = project / "other.toml"
    other.write_text((project / "tanglebow.toml").read_text().replace('"site"', '"other"'))
    builds = [
        subprocess.Popen(command("build", config), stdout=subprocess.PIPE, text=True)
        for config in (project, project, other)
    ]
    said = [build.communicate(timeout=200)[0] for build in builds]
    assert [build.returncode for build in builds] == [0, 0, 0]
    assert sorted("5 unchanged" in text for text in said) == [False, False, True]
    assert tree(project / "site") == tree(project / "other") == states[1]
    check_whole(project, states)


def test_without_an_atomic_swap_a_report_set_aside_comes_back(monkeypatch):
    monkeypatch.setattr(publishing, "_exchange", lambda *_: False)
    site = Site(Path("site"))
    with site.opened(silent):
        for text in (b"Made by Tanglebow 1", b"Made by Tanglebow 2"):
            site.publish("one", {"index.html": text})
    Path("site/.tanglebow/aside").mkdir()
    Path("site/one").rename("site/.tanglebow/aside/one")
    with site.opened(silent):
        assert tree("site/one")["index.html"] == b"Made by Tanglebow 2"
