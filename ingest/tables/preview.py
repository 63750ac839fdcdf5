"""A table's first rows and its possible readings, for choosing among them by looking."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np

from tanglebow.core.arrays import factorized
from tanglebow.core.errors import InputError
from tanglebow.core.inspection import Row
from tanglebow.core.model import Multiplex, tie_table
from tanglebow.core.words import fold
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.tables.candidate import NODE_TABLE, Candidate
from tanglebow.ingest.tables.choice import choose, describe, options_for
from tanglebow.ingest.tables.filling import fill
from tanglebow.ingest.tables.table import Table

_ROWS = 8
_COLUMNS = 100
_CELL_LENGTH = 80
_READINGS = 4
_NEAR = 4
_SAMPLE_ROWS = 12
_SAMPLE_PAIRS = 24


def table_preview(
    candidates: Sequence[Candidate],
    roles: Mapping[int, str],
    others: Sequence[Candidate],
    hints: Hints,
    network: Multiplex | None,
) -> Row:
    """The first candidate is how the `network` was read, or without one the most likely way."""
    best, table = candidates[0], candidates[0].table
    in_doubt = not network and best.shape != NODE_TABLE and _must_ask(candidates, hints)
    if in_doubt and (close := [each for each in others if best.score - each.score < _NEAR])[1:]:
        others = close
    shown = sorted(sorted(range(table.width), key=lambda at: at not in roles)[:_COLUMNS])
    return {
        "is_read": network is not None,
        "in_doubt": in_doubt,
        "warnings": list(network.provenance.warnings) if network else [],
        "lists_nodes": best.shape == NODE_TABLE,
        "options": options_for(best),
        "size": [len(table.rows), table.width],
        "columns": [
            {
                "name": table.header[at][:_CELL_LENGTH] if table.header else "",
                "number": at + 1,
                "key": _key(table, at),
                "role": roles.get(at),
                "cells": [row.cells[at][:_CELL_LENGTH] for row in table.rows[:_ROWS]],
            }
            for at in shown
        ],
        "readings": list(islice(_readings(others[: 5 * _READINGS], hints), _READINGS)),
    }


def _must_ask(candidates: Sequence[Candidate], hints: Hints) -> bool:
    try:
        choose("", candidates, hints)
    except InputError:
        return True
    return False


def _key(table: Table, at: int) -> str:
    """What the option `column` calls it: its name where that is clear, or else its number."""
    name = table.header[at] if table.header else ""
    is_clear = fold(name) not in ("", "none") and name.isprintable()
    return (
        name if is_clear and list(map(fold, table.header)).count(fold(name)) == 1 else str(at + 1)
    )


def _readings(candidates: Sequence[Candidate], hints: Hints) -> Iterator[Row]:
    for candidate in candidates:
        if pairs := _sample_pairs(candidate, hints):
            yield {
                "description": describe(candidate),
                "pairs": pairs,
                "options": options_for(candidate),
            }


def _sample_pairs(candidate: Candidate, hints: Hints) -> list[list[str]]:
    """From the first rows, or from a few more if those tie nobody."""
    # A weight that cannot be read is reported once this reading is chosen.
    ignored = replace(hints, column=dict.fromkeys(("weight", "sign", "direction", "layer"), "none"))
    for size in (_SAMPLE_ROWS, 5 * _SAMPLE_ROWS):
        table = replace(candidate.table, rows=candidate.table.rows[:size])
        draft = Draft(table.name)
        with suppress(InputError):
            fill(draft, replace(candidate, table=table), ignored)
            network = draft.finish(Hints())
            label = {node.id: node.label[:_CELL_LENGTH] for node in network.nodes}
            if ties := tie_table(network):
                pairs, first = factorized(ties.pair_keys())
                last = np.zeros(len(first), np.intp)
                np.maximum.at(last, pairs, np.arange(len(pairs)))
                return [[label[tie.a], label[tie.b]] for tie in ties.take(last[:_SAMPLE_PAIRS])]
    return []
