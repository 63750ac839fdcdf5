"""The SQLite file that keeps every source once it has been read."""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from tanglebow.core import tables
from tanglebow.core.errors import InputError
from tanglebow.core.model import Multiplex

SCHEMA_VERSION = 1
APPLICATION_ID = int.from_bytes(b"Tbow")
_LOCK_WAIT_SECONDS = 60

Key = Mapping[str, object]
"""What was asked for: the source, and each option that changes what is extracted."""


@dataclass(frozen=True)
class Store:
    """One file, one transaction for each read or write. The first write creates it."""

    path: Path

    def get(self, key: Key) -> Multiplex | None:
        """The network stored under `key`, if any."""
        if not self.path.exists():
            return None
        with self._transaction("DEFERRED") as db:
            return tables.select(db, _text(key)) if self._has_schema(db) else None

    def put(self, key: Key, network: Multiplex) -> None:
        """Store a network, in place of any other under `key`: wholly, or not at all."""
        with self._transaction("IMMEDIATE") as db:
            if not self._has_schema(db):
                _create(db)
            tables.delete(db, _text(key))
            tables.insert(db, _text(key), network)

    @contextmanager
    def _transaction(self, mode: str) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            db = sqlite3.connect(self.path, timeout=_LOCK_WAIT_SECONDS, isolation_level=None)
            with closing(db):  # Closing without a commit rolls back.
                db.execute("PRAGMA foreign_keys = ON")
                db.execute(f"BEGIN {mode}")
                yield db
                db.execute("COMMIT")
        except (sqlite3.Error, OSError) as error:
            raise InputError(
                f"The store {self.path} cannot be used: {error}. It was left as it was. "
                "Choose another file with --store."
            ) from error

    def _has_schema(self, db: sqlite3.Connection) -> bool:
        """False for an empty file. Anything that this release must not touch is refused."""
        (owner,) = db.execute("PRAGMA application_id").fetchone()
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if owner == version == 0 and not db.execute("SELECT 1 FROM sqlite_master").fetchone():
            return False
        if owner != APPLICATION_ID:
            raise InputError(
                f"{self.path} is another program's database, not a Tanglebow store. "
                "Choose another file with --store."
            )
        if version > SCHEMA_VERSION:
            raise InputError(
                f"The store {self.path} has format {version}, and this release reads up to "
                f"{SCHEMA_VERSION}. Upgrade Tanglebow, or choose another file with --store."
            )
        return True


def _create(db: sqlite3.Connection) -> None:
    # One statement at a time, because executescript would commit the open transaction.
    for statement in (files(__package__) / "schema.sql").read_text("utf-8").split(";"):
        db.execute(statement)
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")


def _text(key: Key) -> str:
    return json.dumps(key, sort_keys=True, ensure_ascii=False)
