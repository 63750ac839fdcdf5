"""Waiting for a store that another process has locked."""

import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

WAIT_SECONDS = 60
POLL_SECONDS = 0.5
"""SQLite's own wait. It is short, since Ctrl-C cannot interrupt it."""

_check: ContextVar[Callable[[], None] | None] = ContextVar("check", default=None)


@contextmanager
def while_locked(check: Callable[[], None]) -> Iterator[None]:
    """Inside, a lock is waited for until `check` raises an error, and not for a fixed time."""
    token = _check.set(check)
    try:
        yield
    finally:
        _check.reset(token)


def execute_when_unlocked(db: sqlite3.Connection, statement: str) -> bool:
    """Whether it could be executed before the wait was over."""
    deadline = time.monotonic() + WAIT_SECONDS
    while True:
        try:
            db.execute(statement).fetchall()
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                raise
        else:
            return True
        if check := _check.get():
            check()
        elif time.monotonic() > deadline:
            return False
