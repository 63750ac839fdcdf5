"""A `Multiplex` as rows of the store's tables, and back."""

import hashlib
import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict
from datetime import UTC, datetime
from typing import Any

from pydantic_core import to_json

from tanglebow.core.blocks import insert_members, insert_ties, select_tie_rows, select_ties
from tanglebow.core.model import (
    Group,
    Layer,
    Multiplex,
    Node,
    Provenance,
    Skipped,
    SourceFile,
    multiplex_of,
    tie_table,
)
from tanglebow.core.tie_table import COLUMNS
from tanglebow.core.version import VERSION

_ENCODER = json.JSONEncoder(ensure_ascii=False)


def delete(db: sqlite3.Connection, key: str) -> None:
    """Remove a source. Groups go first: a cascade would scan them once for each layer."""
    for table in ("groups", "sources"):
        db.execute(
            f"DELETE FROM {table} WHERE source = (SELECT source FROM sources WHERE key = ?)", (key,)
        )


def insert(db: sqlite3.Connection, key: str, network: Multiplex) -> None:
    """Add a source under a key that is free."""
    now = datetime.now(UTC).isoformat(timespec="seconds")
    source = db.execute(
        "INSERT INTO sources VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
        (
            key,
            network.title,
            network.node_noun,
            network.weight_noun,
            now,
            VERSION,
            digest(network),
        ),
    ).lastrowid
    assert source

    def fill(table: str, width: int, rows: Iterable[tuple[object, ...]]) -> None:
        db.executemany(
            f"INSERT INTO {table} VALUES (?, ?{', ?' * width})",
            ((source, position, *row) for position, row in enumerate(rows)),
        )

    fill("nodes", 3, ((n.id, n.label, _json(dict(n.attributes))) for n in network.nodes))
    fill("layers", 5, ((x.id, x.label, x.kind, x.sign, x.rank) for x in network.layers))
    insert_ties(db, source, tie_table(network))
    fill("groups", 4, ((g.id, g.label, g.layer, _json(dict(g.attributes))) for g in network.groups))
    position = {node.id: at for at, node in enumerate(network.nodes)} if network.groups else {}
    groups = enumerate(network.groups)
    insert_members(db, source, ((at, position[node]) for at, g in groups for node in g.members))
    origin = asdict(network.provenance)
    plain = (origin[k] for k in ("source", "kind", "endpoint", "retrieved", "credit", "licence"))
    lists = (_json(origin[k]) for k in ("files", "queries", "skipped", "warnings"))
    db.execute(
        f"INSERT INTO provenance VALUES (?{', ?' * 11})",
        (source, *plain, *lists, origin["reading"]),
    )


def select(db: sqlite3.Connection, key: str, version: int) -> Multiplex | None:
    """The source under a key, if there is one."""
    head = db.execute(
        "SELECT source, title, node_noun, weight_noun FROM sources WHERE key = ?", (key,)
    ).fetchone()
    if head is None:
        return None
    source, title, node_noun, weight_noun = head

    def rows(table: str) -> Iterable[tuple[Any, ...]]:
        found = db.execute(f"SELECT * FROM {table} WHERE source = ? ORDER BY position", (source,))
        return (row[2:] for row in found)

    members = defaultdict(list)
    for group, node in rows("members"):
        members[group].append(node)
    nodes = [Node(id_, label, json.loads(more)) for id_, label, more in rows("nodes")]
    layers = [Layer(*row) for row in rows("layers")]
    ids = [node.id for node in nodes], [layer.id for layer in layers]
    return multiplex_of(
        select_ties(db, source, *ids) if version > 2 else select_tie_rows(db, source),
        title=title,
        nodes=nodes,
        layers=layers,
        groups=tuple(
            Group(id_, label, tuple(members[id_]), layer, json.loads(more))
            for id_, label, layer, more in rows("groups")
        ),
        provenance=_provenance(db, source),
        node_noun=node_noun,
        weight_noun=weight_noun,
    )


def listed(db: sqlite3.Connection, version: int) -> list[tuple[Any, ...]]:
    ties = "coalesce(sum(size), 0) FROM tie_blocks" if version > 2 else "count(*) FROM ties"
    return db.execute(
        f"""SELECT s.source, title, origin, kind,
            (SELECT count(*) FROM nodes WHERE source = s.source),
            (SELECT {ties} WHERE source = s.source), stored_at
        FROM sources s JOIN provenance USING (source) ORDER BY s.source"""
    ).fetchall()


def _provenance(db: sqlite3.Connection, source: int) -> Provenance:
    row = db.execute("SELECT * FROM provenance WHERE source = ?", (source,)).fetchone()
    _, origin, kind, endpoint, retrieved, credit, licence, *rest = row
    files, queries, skipped, warnings = map(json.loads, rest[:4])
    return Provenance(
        source=origin,
        kind=kind,
        endpoint=endpoint,
        retrieved=retrieved,
        credit=credit,
        licence=licence,
        files=tuple(SourceFile(**file) for file in files),
        queries=tuple(queries),
        skipped=tuple(
            Skipped(reason=s["reason"], count=s["count"], places=tuple(s["places"]))
            for s in skipped
        ),
        warnings=tuple(warnings),
        reading=rest[4] if rest[4:] else "",  # Version 1 has no such column.
    )


def digest(network: Multiplex) -> str:
    """Tells one network from the next, which a key does not for what a server gave."""
    ties = tie_table(network)
    words = network.title, network.node_noun, network.weight_noun, network.provenance
    found = hashlib.sha256(ascii(words).encode())
    for part in (network.nodes, network.layers, network.groups, ties.times, ties.places):
        found.update(to_json(list(part), fallback=ascii))
    for name in COLUMNS:
        found.update(getattr(ties, name).tobytes())
    return found.hexdigest()


def _json(value: object) -> str:
    return "{}" if value == {} else _ENCODER.encode(value)
