"""CSV that a spreadsheet opens safely."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial

import numpy as np

from tanglebow.analysis.result import Result
from tanglebow.core.exchange import guarded, text_of
from tanglebow.core.model import Multiplex
from tanglebow.core.progress import Progress
from tanglebow.core.words import printable
from tanglebow.render.exports.columns import Column, Table, pair_columns, tie_columns
from tanglebow.render.exports.records import Record, node_records, overview_records, set_records

_ROWS_AT_ONCE = 2**16


def csv_tables(network: Multiplex, analysis: Result, progress: Progress) -> dict[str, bytes]:
    """The sets have a row for each member, so that they read back as a two-mode table."""
    pairs = pair_columns(network)
    pairs["type"] = Column(["Undirected"], np.zeros_like(pairs["sign"].rows))
    sets, overview = (
        [
            {"set": record["set"], "node": node, "node label": analysis.labels[node]}
            | {key: value for key, value in record.items() if key != "members"}
            for record in records(analysis)
            for node in record["members"]
        ]
        for records in (set_records, overview_records)
    )
    tables = {
        "pairs": pairs,
        "nodes": _table(node_records(network)),
        "sets": _table(sets),
        "ties": tie_columns(network),
        "overview": _table(overview),
    }
    cell = lru_cache(maxsize=None, typed=True)(_cell)  # An id is in five columns.
    return {
        name: _csv(table, cell, partial(progress, f"Writing {name}.csv"))
        for name, table in tables.items()
    }


def _table(records: Sequence[Record]) -> Table:
    keys, rows = dict.fromkeys(key for record in records for key in record), np.arange(len(records))
    columns = {key: [record.get(key) for record in records] for key in keys}
    return {
        key: Column([tuple(x) if isinstance(x, list) else x for x in values], rows)
        for key, values in columns.items()
    }


def _csv(table: Table, cell: Callable[[object], str], done: Callable[[float], None]) -> bytes:
    columns = [(np.fromiter(map(cell, x.values), object), x.rows) for x in table.values()]
    size = len(columns[0][1]) if columns else 0
    # The byte-order mark makes Excel read it as UTF-8.
    chunks = ["\ufeff".encode(), _lines([[cell(key[:1].upper() + key[1:]) for key in table]])]
    for start in range(0, size, _ROWS_AT_ONCE):
        done(start / size)
        cells = (texts[rows[start : start + _ROWS_AT_ONCE]].tolist() for texts, rows in columns)
        chunks.append(_lines(zip(*cells, strict=True)))
    return b"".join(chunks)


def _lines(rows: Iterable[Sequence[str]]) -> bytes:
    return ("\r\n".join(map(",".join, rows)) + "\r\n").encode()


def _cell(value: object) -> str:
    """Quoted as in RFC 4180. `printable` leaves no line break."""
    text = printable(text_of(value))
    text = text if isinstance(value, int | float) else guarded(text)
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text
