"""Ties and memberships in the store: blocks of JSON, which are written far faster than rows.

SQL sees them in the views `ties` and `members`.
"""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from pydantic_core import from_json, to_json

from tanglebow.core.arrays import lookup, numbered
from tanglebow.core.tie import Tie
from tanglebow.core.tie_table import COLUMNS, TieTable

_BLOCK = 20_000


def insert_ties(db: sqlite3.Connection, source: int, ties: TieTable) -> None:
    db.executemany("INSERT INTO tie_blocks VALUES (?, ?, ?, ?)", _blocks(source, ties))
    places = ((source, at, to_json(dict(place)).decode()) for at, place in enumerate(ties.places))
    db.executemany("INSERT INTO places VALUES (?, ?, ?)", places)


def _blocks(source: int, ties: TieTable) -> Iterator[tuple[int, int, int, str]]:
    times = lookup(ties.times, ties.time)
    for start in range(0, len(ties), _BLOCK):
        block = ties.take(slice(start, start + _BLOCK))
        columns = {name: getattr(block, name).tolist() for name in COLUMNS}
        columns["time"] = times[start : start + _BLOCK]
        columns["directed"] = block.directed.astype(np.int8).tolist()
        yield source, start, len(block), to_json(list(zip(*columns.values(), strict=True))).decode()


def select_ties(
    db: sqlite3.Connection, source: int, node_ids: Sequence[str], layer_ids: Sequence[str]
) -> TieTable:
    parts = {name: [np.zeros(0, kind)] for name, kind in COLUMNS.items()}
    times: list[str | None] = []
    query = "SELECT ties FROM tie_blocks WHERE source = ? ORDER BY position"
    for (text,) in db.execute(query, (source,)):
        for name, values in zip(COLUMNS, zip(*from_json(text), strict=True), strict=True):
            if name == "time":
                times += values
            else:
                parts[name].append(np.array(values, COLUMNS[name]))
    columns = {name: np.concatenate(arrays) for name, arrays in parts.items()}
    columns["time"], distinct_times = numbered(times)
    query = "SELECT details FROM places WHERE source = ? ORDER BY position"
    places = [from_json(details) for (details,) in db.execute(query, (source,))]
    return TieTable.build(node_ids, layer_ids, times=distinct_times, places=places, **columns)


def select_tie_rows(db: sqlite3.Connection, source: int, table: str = "ties") -> TieTable:
    """From a store of version 1 or 2, which has a row for each tie."""
    query = f"SELECT a, b, layer, weight, directed, time FROM {table} WHERE source = ?"
    return TieTable.of(Tie(*row) for row in db.execute(f"{query} ORDER BY position", (source,)))


def insert_members(db: sqlite3.Connection, source: int, members: Iterable[tuple[int, int]]) -> None:
    """Each is the position of a group and that of a node."""
    listed = list(members)
    starts = range(0, len(listed), _BLOCK)
    blocks = ((source, at, to_json(listed[at : at + _BLOCK]).decode()) for at in starts)
    db.executemany("INSERT INTO member_blocks VALUES (?, ?, ?)", blocks)


def move_rows_to_blocks(db: sqlite3.Connection) -> None:
    """Upgrades from the tables `tie_rows` and `member_rows`. SQL's own JSON would round weights."""

    def positions(table: str, source: int) -> dict[str, int]:
        query = f"SELECT id, position FROM {table} WHERE source = ? ORDER BY position"
        return dict(db.execute(query, (source,)))

    for (source,) in db.execute("SELECT source FROM sources").fetchall():
        nodes, layers, groups = (positions(x, source) for x in ("nodes", "layers", "groups"))
        ties = select_tie_rows(db, source, "tie_rows")
        insert_ties(db, source, ties.checked(list(nodes), list(layers)))
        query = "SELECT group_id, node FROM member_rows WHERE source = ? ORDER BY position"
        insert_members(db, source, ((groups[g], nodes[n]) for g, n in db.execute(query, (source,))))
    db.execute("DROP TABLE tie_rows")
    db.execute("DROP TABLE member_rows")
