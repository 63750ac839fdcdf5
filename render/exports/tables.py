"""CSV that a spreadsheet opens safely."""

import csv
import io

from tanglebow.analysis.result import Result
from tanglebow.core.exchange import guarded, text_of
from tanglebow.core.model import Multiplex
from tanglebow.core.words import printable
from tanglebow.render.exports.records import (
    Record,
    node_records,
    overview_records,
    pair_records,
    set_records,
    tie_records,
)

TABLES = ("pairs", "nodes", "sets", "ties", "overview")


def csv_tables(network: Multiplex, analysis: Result) -> dict[str, str]:
    """The sets have a row for each member, so that they read back as a two-mode table."""
    pairs = [{**pair, "type": "Undirected"} for pair in pair_records(network)]
    sets, overview = (
        [
            {"set": record["set"], "node": node, "node label": analysis.labels[node]}
            | {key: value for key, value in record.items() if key != "members"}
            for record in records(analysis)
            for node in record["members"]
        ]
        for records in (set_records, overview_records)
    )
    records = pairs, node_records(network), sets, tie_records(network), overview
    return dict(zip(TABLES, map(_csv, records), strict=True))


def _csv(records: list[Record]) -> str:
    keys = list(dict.fromkeys(key for record in records for key in record))
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(_cell(key[:1].upper() + key[1:]) for key in keys)
    writer.writerows([_cell(record.get(key)) for key in keys] for record in records)
    return "\ufeff" + stream.getvalue()  # The byte-order mark makes Excel read it as UTF-8.


def _cell(value: object) -> str:
    text = printable(text_of(value))
    return text if isinstance(value, int | float) else guarded(text)
