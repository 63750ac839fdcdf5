# ruff: noqa: E402
from tanglebow.tuning import tune_process

tune_process()  # As the command does, and before numpy is imported.

import gc
import os
import shutil
import signal
import socket
from collections import defaultdict
from functools import cache
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, settings

import tanglebow
from tanglebow.ingest.rdf.endpoint import connection

from support import DATA, ROOT, data, generated, need
from support.mediawiki import mediawiki
from support.proxy import Proxy
from support.quick import cross_section
from support.virtuoso import loaded_database, virtuoso

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell's `&` would have it ignored.


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="run a few tests of every file")


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        chosen = cross_section(items)
        config.hook.pytest_deselected(items=list(set(items) - set(chosen)))
        items[:] = chosen
    # These files are short. With them last, the workers end together.
    items.sort(key=lambda item: item.path.is_relative_to(ROOT / "tests/analysis"))


def pytest_collection_finish():
    gc.collect()
    gc.freeze()  # The modules and tests stay, so they need not be searched for garbage again.


@pytest.fixture(scope="session")
def indexes(tmp_path_factory):
    """One folder for all of this run's workers, since an index is built under a lock."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "indexes"
    folder.mkdir(exist_ok=True)
    return folder


@pytest.fixture(autouse=True)
def home(tmp_path, indexes, monkeypatch):
    """Each test has its own store and working folder. Indexes are shared, to save time."""
    folder = tmp_path.with_name(f"{tmp_path.name}-home")
    folder.mkdir()
    (folder / "index").symlink_to(indexes)
    monkeypatch.setenv("TANGLEBOW_HOME", str(folder))
    for name in ("CONTACT", "TOKEN", "USER", "PASSWORD", "AUTH_HOST"):
        monkeypatch.delenv(f"TANGLEBOW_{name}", raising=False)
    monkeypatch.chdir(tmp_path)
    with patch.dict(os.environ):  # Dask would leave its own variables behind.
        yield folder


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    """A mistake in a test must not reach a real endpoint, directly or through a proxy."""
    resolve = socket.getaddrinfo

    def guarded(host, *arguments, **more):
        if host not in ("127.0.0.1", "localhost"):
            pytest.fail(f"a test tried to reach {host}")
        return resolve(host, *arguments, **more)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)
    monkeypatch.setenv("no_proxy", "*")


@pytest.fixture(scope="session")
def book():
    """The default analysis of a GraphBase book, computed once."""
    return cache(lambda name: tanglebow.analyze(tanglebow.load(data(f"graphbase/{name}.dat"))))


@pytest.fixture(scope="session")
def generated_dump(tmp_path_factory):
    """The folder of the dump that `support.generated` describes. Tests must not change it."""
    return generated.write_dump(tmp_path_factory.mktemp("generated"))


@pytest.fixture(scope="session")
def database(pytestconfig, tmp_path_factory, generated_dump):
    """What both Virtuoso servers start with. It is kept in pytest's cache, unless that is off."""
    real = [DATA / "wikispeedia-as-dbpedia", DATA / "dbpedia-amharic-2025-08"]
    kept = getattr(pytestconfig, "cache", None)
    folder = kept.mkdir("virtuoso") if kept else tmp_path_factory.mktemp("database")
    return loaded_database([generated_dump, *(dump for dump in real if dump.exists())], folder)


@pytest.fixture(scope="session")
def server(tmp_path_factory, database):
    """Virtuoso, configured like DBpedia's.

    It always holds the generated dump: ask it for `support.generated.ARTICLE`. It also holds
    Wikispeedia and the Amharic release where they are present. A test that asks for one of their
    articles must call `data(...)` first, so that it skips without them.
    """
    with virtuoso(tmp_path_factory.mktemp("virtuoso"), database=database) as running:
        yield running


@pytest.fixture(scope="session")
def capped_server(tmp_path_factory, database):
    """The same as `server`, but it sends at most 25 rows and sorts at most 50."""
    with virtuoso(tmp_path_factory.mktemp("capped"), 25, 50, database) as running:
        yield running


@pytest.fixture
def proxy(server):
    """A proxy in front of `server` that logs requests and can inject faults."""
    running = Proxy(server.url)
    yield running
    running.close()


@pytest.fixture
def serve():
    """Starts a `Proxy` in front of a URL, or of a function that stands in for a server."""
    started = []

    def start(upstream, **more):
        started.append(Proxy(upstream, **more))
        return started[-1]

    yield start
    for running in started:
        running.close()


@pytest.fixture
def waits(monkeypatch):
    """The sleeps between requests, which take no time."""
    slept = []
    clock = SimpleNamespace(monotonic=lambda: sum(slept), sleep=lambda s: s and slept.append(s))
    monkeypatch.setattr(connection, "time", clock)
    monkeypatch.setattr(connection, "_next_request_at", defaultdict(float))
    return slept


@pytest.fixture(scope="session")
def wiki(tmp_path_factory):
    """An English MediaWiki. Each test saves the pages that it needs, under titles of its own."""
    with mediawiki(tmp_path_factory.mktemp("wiki")) as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    # The headless shell is Chromium without a window, and opens a page faster.
    found = map(shutil.which, ["chromium-headless-shell", "chromium", "chromium-browser"])
    path = need(next(filter(None, found), None), "Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=ROOT / "tests/support/chromium.sh", env=os.environ | {"CHROMIUM": path}
        )
