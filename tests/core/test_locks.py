import sqlite3
from contextlib import closing

import pytest

from tanglebow import InputError
from tanglebow.core import locks
from tanglebow.core.store import Store

from support import network

OLD, NEW = network([("a", "b", "x")]), network([("c", "d", "x")])
READER, WRITER = "BEGIN; SELECT * FROM sources", "BEGIN IMMEDIATE"


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setattr(locks, "POLL_SECONDS", 0.001)
    monkeypatch.setattr(locks, "WAIT_SECONDS", 0)
    store = Store(tmp_path / "store")
    store.put({}, OLD)
    return store


@pytest.fixture
def other(store):
    with closing(sqlite3.connect(store.path)) as db:
        yield db


@pytest.mark.parametrize("lock", [READER, WRITER])
def test_a_write_that_gives_up_leaves_the_store_as_it_was(store, other, lock):
    other.executescript(lock)
    with pytest.raises(InputError, match="locked by another process"):
        store.put({}, NEW)
    assert store.get({}) == OLD


@pytest.mark.parametrize("lock", [READER, WRITER, "BEGIN EXCLUSIVE"])
def test_with_a_check_the_wait_has_no_time_limit(store, other, lock):
    checks = []

    def check():
        checks.append(lock)
        if len(checks) == 5:
            other.rollback()

    other.executescript(lock)
    with locks.while_locked(check):
        assert store.get({}) == OLD
        store.put({}, NEW)
    assert (len(checks), store.get({})) == (5, NEW)
