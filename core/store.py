"""The SQLite file that keeps every source once it has been read."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from tanglebow.core import blocks, locks, tables
from tanglebow.core.errors import InputError, LockedError
from tanglebow.core.home import home
from tanglebow.core.model import Multiplex
from tanglebow.core.spelling import option

SCHEMA_VERSION = 3
APPLICATION_ID = int.from_bytes(b"Tbow")

Key = Mapping[str, object]
"""What was asked for: the source, and each option that changes what is extracted."""


@dataclass(frozen=True)
class Entry:
    """A stored source, as `tanglebow list` shows it."""

    number: int
    title: str
    origin: str
    kind: str
    nodes: int
    ties: int
    stored_at: str


class Store:
    """One file, one transaction for each read or write. The first write creates it, or brings it
    up to date. Reading changes nothing, whatever its version.
    """

    def __init__(self, path: Path | None = None) -> None:
        self.path = (path or home() / "store.sqlite").expanduser()
        self._checked = False

    def get(self, key: Key) -> Multiplex | None:
        """The network stored under `key`, if any."""
        with self._reading() as (db, version):
            return tables.select(db, _text(key), version) if version else None

    def holds(self, key: Key, network: Multiplex) -> bool:
        """Whether this very network is stored under `key`."""
        stamp = self.stamp(key)
        return stamp is not None and (stamp == tables.digest(network) or self.get(key) == network)

    def stamp(self, key: Key) -> str | None:
        """Something that changes when what is stored under `key` does. None if nothing is."""
        with self._reading() as (db, version):
            column = "coalesce(nullif(digest, ''), stored_at)" if version > 1 else "stored_at"
            query = f"SELECT {column} FROM sources WHERE key = ?"
            row = db.execute(query, (_text(key),)).fetchone() if version else None
            return row and str(row[0])

    def put(self, key: Key, network: Multiplex) -> None:
        """Store a network, in place of any other under `key`: wholly, or not at all."""
        with self._writing() as db:
            tables.delete(db, _text(key))
            tables.insert(db, _text(key), network)

    def entries(self) -> list[Entry]:
        with self._reading() as (db, version):
            return [Entry(*row) for row in tables.listed(db, version)] if version else []

    def keys_by_number(self) -> dict[int, Key]:
        with self._reading() as (db, version):
            rows = db.execute("SELECT source, key FROM sources") if version else ()
            return {number: json.loads(key) for number, key in rows}

    def remove(self, numbers: Iterable[int]) -> None:
        """Remove sources, all or none, and free their disk space."""
        with self._writing() as db:
            for number in numbers:
                found = db.execute("SELECT key FROM sources WHERE source = ?", (number,))
                for (key,) in found.fetchall():
                    tables.delete(db, key)
                    db.execute("DELETE FROM requests WHERE key = ?", (key,))
        # If there is no space or no lock for this, later sources reuse the free pages.
        with suppress(sqlite3.OperationalError), closing(sqlite3.connect(self.path)) as db:
            db.execute("VACUUM")

    def requests(self) -> dict[str, Key]:
        """The key to which each request of a config last led."""
        with self._reading() as (db, version):
            rows = db.execute("SELECT request, key FROM requests") if version > 1 else ()
            return {request: json.loads(key) for request, key in rows}

    def remember(self, request: str, key: Key) -> None:
        with self._writing() as db:
            db.execute("INSERT OR REPLACE INTO requests VALUES (?, ?)", (request, _text(key)))

    def check(self) -> None:
        """Refuse a store that is not ours, is too new, or is damaged anywhere."""
        with self._reading() as (db, _):
            self._refuse_damage(db)

    @contextmanager
    def _reading(self) -> Iterator[tuple[sqlite3.Connection, int]]:
        if not self.path.exists():
            with closing(sqlite3.connect(":memory:")) as db:
                yield db, 0
            return
        with self._transaction("DEFERRED") as db:
            yield db, self._version(db)

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        with self._transaction("IMMEDIATE") as db:
            version = self._version(db)
            self._refuse_damage(db)
            if version < SCHEMA_VERSION:
                _upgrade(db, version)
            yield db

    def _refuse_damage(self, db: sqlite3.Connection) -> None:
        if not self._checked and db.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
            raise sqlite3.DatabaseError("it is damaged")
        self._checked = True

    @contextmanager
    def _transaction(self, mode: str) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            db = sqlite3.connect(self.path, timeout=locks.POLL_SECONDS, isolation_level=None)
            with closing(db):  # Closing without a commit rolls back.
                # The last only reads, which takes the lock of a deferred transaction.
                settings = "PRAGMA foreign_keys = ON", "PRAGMA cache_size = -65536"  # In kilobytes.
                self._execute(db, *settings, f"BEGIN {mode}", "PRAGMA user_version")
                yield db
                self._execute(db, "COMMIT")
        except (sqlite3.Error, OSError, json.JSONDecodeError) as error:
            raise InputError(
                f"The store {self.path} cannot be used: {error}. It was left as it was. "
                f"Choose another file with {option('store')}."
            ) from error

    def _execute(self, db: sqlite3.Connection, *statements: str) -> None:
        if not all(locks.execute_when_unlocked(db, statement) for statement in statements):
            raise LockedError(
                f"The store {self.path} has been locked by another process for "
                f"{locks.WAIT_SECONDS:g} s. It was left as it was. Let that process finish, or "
                f"choose another file with {option('store')}."
            )

    def _version(self, db: sqlite3.Connection) -> int:
        """0 for an empty file. Anything that this release must not touch is refused."""
        (owner,) = db.execute("PRAGMA application_id").fetchone()
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if owner == version == 0 and not db.execute("SELECT 1 FROM sqlite_master").fetchone():
            return 0
        if owner != APPLICATION_ID:
            raise InputError(
                f"{self.path} is another program's database, not a Tanglebow store. "
                f"Choose another file with {option('store')}."
            )
        if version > SCHEMA_VERSION:
            raise InputError(
                f"The store {self.path} has format {version}, and this release reads up to "
                f"{SCHEMA_VERSION}. Upgrade Tanglebow, or choose another file with "
                f"{option('store')}."
            )
        return int(version)


def _upgrade(db: sqlite3.Connection, version: int) -> None:
    def run(name: str) -> None:
        # One statement at a time, because executescript would commit the open transaction.
        for statement in (files(__package__) / name).read_text("utf-8").split(";"):
            db.execute(statement)

    if version < 2:
        run("upgrade-2.sql" if version else "schema.sql")
    if version:
        db.execute("ALTER TABLE ties RENAME TO tie_rows")
        db.execute("ALTER TABLE members RENAME TO member_rows")
    run("blocks.sql")
    if version:
        blocks.move_rows_to_blocks(db)
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")


def _text(key: Key) -> str:
    return json.dumps(key, sort_keys=True, ensure_ascii=False)
