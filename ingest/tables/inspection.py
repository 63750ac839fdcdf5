"""What `inspect` shows of a table: its columns, first rows and pairs, and the other readings."""

from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from tanglebow.core.arrays import factorized
from tanglebow.core.errors import InputError
from tanglebow.core.inspection import Inspection, Row, Section
from tanglebow.core.model import Multiplex, tie_table
from tanglebow.core.spelling import for_report
from tanglebow.core.words import count
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import INCIDENCE, MATRIX, SET_COLUMNS, SET_ROWS, Hints
from tanglebow.ingest.tables.candidate import NODE_TABLE, Candidate
from tanglebow.ingest.tables.choice import options_for, sample_pair
from tanglebow.ingest.tables.filling import SHAPE_NAMES, all_roles
from tanglebow.ingest.tables.preview import table_preview
from tanglebow.ingest.tables.profile import Profile
from tanglebow.ingest.tables.weighing import with_stated
from tanglebow.ingest.text import file_name

_ROWS = _PAIRS = 5
_READINGS = 4
_COLUMNS = 20
_FAR_BEHIND = 13


def inspect_table(
    path: Path, hints: Hints, reader: Callable[[Path, Hints, Draft], None], format_: str
) -> Inspection | None:
    """None if the file was not read as a table. A question about it becomes the first note."""
    draft, network = Draft(file_name(path)), None
    try:
        reader(path, hints, draft)
        if not draft.candidates:
            return None
        network = draft.finish(hints)
    except InputError as error:
        if not draft.candidates:
            raise
        notes = [for_report(error.message)]
    pairs: list[Row] = []
    if network:
        size, pairs = _pairs(network)
        origin, layers = network.provenance, count(len(network.layers), "layer")
        sizes = f"{count(len(network.nodes), 'node')}, {count(size, 'pair')}, {layers}."
        notes = [origin.reading, sizes, *map(str, origin.skipped), *origin.warnings]
    best = draft.candidates[0]
    hints = with_stated(hints, best.table)
    roles = _roles(best, hints)
    # Where not all columns fit, those with a role are shown.
    by_use = sorted(range(best.table.width), key=lambda at: at not in roles)
    if len(by_use) > _COLUMNS:
        notes.append(f"The table has {len(by_use):,} columns, of which {_COLUMNS} are shown.")
    others = [c for c in draft.candidates[bool(network) :] if c.shape != NODE_TABLE]
    near = sum(best.score - each.score < _FAR_BEHIND for each in others)
    readings = list(islice(_readings(others[: 5 * _READINGS], hints), min(max(near, 1), _READINGS)))
    in_rows = min(max(len(roles), 4), 7)
    as_read = "" if network else ", in the most likely reading"
    return Inspection(
        format=format_,
        notes=notes,
        sections=[
            Section("columns", f"The columns{as_read}", _columns(best, roles, by_use[:_COLUMNS])),
            Section("rows", "The first rows", _rows(best, roles, by_use[:in_rows])),
            Section("pairs", "The first pairs", pairs),
            Section(
                "readings",
                "Other readings that were weighed" if network else "The readings that were weighed",
                readings,
            ),
        ],
        preview=table_preview(draft.candidates, roles, others[: max(near, 1)], hints, network),
    )


def _roles(reading: Candidate, hints: Hints) -> dict[int, str]:
    if reading.shape == MATRIX:
        places = range(1, reading.table.width)
        weights = dict.fromkeys(reading.lists or places, "weights")
        return {0: "node"} | dict.fromkeys(places, "attribute") | weights
    listed = "group" if reading.shape in (INCIDENCE, SET_COLUMNS) else "target"
    if reading.shape == SET_ROWS:
        listed = "group" if "node" in reading.roles else "node"
    roles = dict.fromkeys(reading.lists, listed)
    if reading.shape == INCIDENCE:
        roles = {at: "attribute" for at, name in enumerate(reading.table.header) if name} | roles
    return roles | {at: role for role, at in reversed(all_roles(reading, hints).items())}


def _columns(reading: Candidate, roles: dict[int, str], shown: list[int]) -> list[Row]:
    profile = Profile(reading.table)
    return [
        {
            "column": at + 1,
            "name": profile[at].name,
            "role": roles.get(at, "not used"),
            "cells": "row numbers"
            if at == 0 and at not in roles and profile[0].row_numbers
            else profile[at].kind,
        }
        for at in sorted(shown)
    ]


def _rows(reading: Candidate, roles: dict[int, str], shown: list[int]) -> list[Row]:
    table = reading.table
    keys = {at: f"{at + 1}: {roles.get(at, 'not used')}" for at in sorted(shown)}
    rows = [("header", table.header)] * bool(table.header) + list(table.rows[:_ROWS])
    return [
        {"place": place} | {key: _shortened(cells[at]) for at, key in keys.items()}
        for place, cells in rows
    ]


def _shortened(cell: str) -> str:
    return cell if len(cell) <= 30 else cell[:29] + "…"


def _pairs(network: Multiplex) -> tuple[int, list[Row]]:
    """The number of pairs, and the first few. An opposition has a weight below 0."""
    ties = tie_table(network)
    pairs, first = factorized(ties.pair_keys())
    opposed = np.array([layer.sign < 0 for layer in network.layers], bool)[ties.layer]
    positive, negative = (
        np.bincount(pairs[side], ties.weight[side], len(first)) for side in (~opposed, opposed)
    )
    shown: list[Row] = [
        {
            "a": network.nodes[ties.a[at]].label,
            "b": network.nodes[ties.b[at]].label,
            "weight": float(-negative[pair] or positive[pair]),
        }
        for pair, at in enumerate(first[:_PAIRS])
    ]
    return int(np.count_nonzero(negative == 0)), shown


def _readings(candidates: list[Candidate], hints: Hints) -> Iterator[Row]:
    for candidate in candidates:
        if pair := sample_pair(candidate, hints):
            yield {
                "reading": SHAPE_NAMES[candidate.shape].removeprefix("an ").removeprefix("a "),
                "first_pair": list(map(_shortened, pair)),
                "options": options_for(candidate),
            }
