"""The roles of an edge list's columns other than its ends, by their names or their cells."""

from collections.abc import Mapping

from tanglebow.core.spelling import for_report, option
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import TIE_ROLES, Hints
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.columns import Roles
from tanglebow.ingest.tables.end_names import is_generic
from tanglebow.ingest.tables.profile import TIMES, Column, Profile, sampled
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.times import add_time_roles
from tanglebow.ingest.tables.values import (
    DIRECTIONS,
    is_missing,
    is_sign,
)

EXTRAS = ("layers", "shares", "layer label", "layer kind", "layer rank")
_FIRST_TWO = {"source": 0, "target": 1}


def tie_roles(table: Table, hints: Hints, ends: Mapping[str, int] = _FIRST_TWO) -> Roles:
    """The roles of the columns, given the `ends` that apply unless the user has named others."""
    requested = hints.column
    found = {**ends, **columns.requested_roles(table, requested, TIE_ROLES)}
    if ends is _FIRST_TWO and found["source"] == found["target"] < 2:
        found["target" if "source" in requested else "source"] = 1 - found["source"]
    columns.assign_by_name(table, found, requested, (*TIE_ROLES, *EXTRAS))
    add_time_roles(table, found, hints)
    # Detect these roles from the cells: Type is a direction in Gephi, but may be a sign elsewhere.
    type_column = columns.find_column(table.header, "type", found.values())
    unnamed = range(table.width) if all(map(is_generic, table.header)) else ()
    for at in unnamed if type_column is None else [type_column]:
        if at not in found.values():
            detected = _detect_role(table, at, found, typed=at == type_column)
            if detected and detected not in found and detected not in requested:
                found[detected] = at
    return found


def _detect_role(table: Table, at: int, found: Roles, typed: bool) -> str | None:
    filled = {cell.lower() for cell in table.distinct(at) if is_sign(cell) or not is_missing(cell)}
    if not filled:
        return None
    if filled <= DIRECTIONS.keys():
        return "direction"
    if all(map(is_sign, filled)):
        return "sign"
    if typed:
        return "layer"
    column = Column("", [row.cells[at] for row in sampled(table.rows)])
    if column.kind in TIMES:
        return "time"
    if column.kind not in ("whole numbers", "numbers"):
        return "layer"
    if at < min(found["source"], found["target"]):
        return None if column.increasing or column.distinct > 0.5 else "layer"
    return "weight"


def warn_of_guessed_time(draft: Draft, table: Table, found: Roles, hints: Hints) -> None:
    """Large weights may look like years or timestamps."""
    at = found.get("time")
    if at is None or "weight" in found or {"time", "weight"} & hints.column.keys():
        return
    column = Profile(table)[at]
    if is_generic(column.name) and column.kind != "dates":
        draft.warnings.append(
            for_report(
                f"Column {at + 1} was read as {column.kind}. If it holds weights, give "
                f"{option('column', f'weight={at + 1}')}."
            )
        )
