"""A row for each node: its id, its label and its attributes."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.core.words import count, listing
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import NODE_ROLES
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.columns import Roles
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.values import column_numbers, is_missing, is_number


def node_roles(table: Table, requested: Mapping[str, str], known: set[str]) -> Roles:
    """The roles of the columns.

    The ids are in the column with a usual name for ids, unless another has more of the `known` ids.
    """
    found = columns.requested_roles(table, requested, NODE_ROLES)
    if "id" not in found:
        usual = columns.find_column(table.header, "id") or 0
        found["id"] = max(
            range(table.width),
            key=lambda at: (len(known.intersection(table.distinct(at))), at == usual),
        )
    columns.assign_by_name(table, found, requested, NODE_ROLES)
    if not table.header and "label" not in requested and table.width > 1:
        found.setdefault("label", 0 if found["id"] else 1)
    label = found.get("label")
    if label is not None and "label" not in requested:
        # A column called Title may hold Mr and Mrs, and one without a name anything.
        certain = table.header and columns.name_key(table.header[label]) != "title"
        if not certain and not like_labels(table.column(label)):
            del found["label"]
    return found


def like_labels(cells: Sequence[str]) -> bool:
    """Labels mostly differ."""
    filled = list(filter(None, cells))
    return len(set(filled)) > 0.5 * len(filled)


def add_nodes(draft: Draft, table: Table, found: Roles) -> None:
    keys = {at: name.casefold() for at, name in enumerate(table.header) if name}
    keys |= {at: role for role, at in found.items()}
    values = {
        at: _values(table, at, keys[at] in NODE_ROLES)
        for at in keys
        if at not in (found["id"], found.get("label"))
    }
    seen = set()
    rows = zip(table.column(found["id"]), table.column(found.get("label")), strict=True)
    for row, (id_, label) in enumerate(rows):
        if not id_ or id_ in seen:
            reason = "a repeat of a node" if id_ else "a node without an id"
            draft.skip(reason, table.rows.place(row))
            continue
        seen.add(id_)
        attributes = {
            keys[at]: v for at, column in values.items() if (v := column[row]) is not None
        }
        draft.describe(id_, label, attributes)


def join_nodes(draft: Draft, table: Table, requested: Mapping[str, str]) -> None:
    """Add a separate table of nodes, and warn of nodes that it does not list."""
    known = {*draft.nodes, *draft.groups, *draft.parts_of_groups}
    table = _with_whole_numbers(table, known)
    table = table if "id" in requested else _with_index(table, known)
    found = node_roles(table, requested, known)
    listed = set(table.column(found["id"]))
    if known and not known & listed:
        raise InputError(
            f"No column of {table.name} contains any of the names in {draft.name}, such as "
            f"“{min(known)}”. Name the ids with {option('column', 'id=NAME')}."
        )
    add_nodes(draft, table, found)
    where = table.description if table.name == draft.name else table.name
    draft.remarks.append(
        f"Nodes are described by {where}, with ids in {table.column_name(found['id'])}."
    )
    if missing := [f"“{id_}”" for id_ in draft.nodes if id_ not in listed]:
        draft.warnings.append(
            f"The table of nodes lacks {count(len(missing), 'node')}: {listing(missing, 3)}."
        )


def _with_index(table: Table, known: set[str]) -> Table:
    """The numbers of a DataFrame's rows are the ids only if no column can be."""
    if known.isdisjoint(table.index):
        return table
    for at, name in enumerate(table.header):
        cells = table.column(at)
        share = len(known.intersection(cells)) / len(cells)
        if share > (0 if columns.is_named(name, "id") else 0.5) and len(set(cells)) == len(cells):
            return table
    rows = table.rows.with_first_column(table.index)
    return replace(table, rows=rows, header=["index", *table.header])


def _with_whole_numbers(table: Table, known: set[str]) -> Table:
    """pandas writes the id 2 as 2.0 in a column that has gaps."""
    changed = {
        at
        for at in range(min(table.width, 3))
        if (cells := set(table.distinct(at)) - {""})
        and all(re.fullmatch(r"-?\d+\.0", cell) for cell in cells)
        and known.isdisjoint(cells)
        and (at == 0 or columns.is_named(table.header[at] if table.header else "", "id"))
    }
    for at in changed:
        rows = table.rows.with_first_column(cell[:-2] for cell in table.column(at))
        places = [0 if other == at else other + 1 for other in range(table.width)]
        table = replace(table, rows=rows.columns(places))
    return table


def modes(table: Table, requested: Mapping[str, str], known: set[str]) -> dict[str, str]:
    """Each node's mode, if a column such as `type` has exactly two values."""
    at = columns.find_column(table.header, "mode")
    if at is None or len(table.distinct(at)) != 2:
        return {}
    ids = table.column(node_roles(table, requested, known)["id"])
    stated = set(zip(ids, table.column(at), strict=True))
    times = Counter(id_ for id_, _ in stated)
    return {id_: mode for id_, mode in sorted(stated) if times[id_] == 1}


def _values(table: Table, at: int, is_text: bool) -> list[str | float | None]:
    """A column's values: numbers if all are numbers, and text if one is a code such as 007."""
    filled = {cell for cell in table.distinct(at) if not is_missing(cell)}
    if not is_text and all(is_number(c) and not re.match(r"-?0\d|\d{16}", c) for c in filled):
        with suppress(InputError):
            return [None if math.isnan(x) else x for x in column_numbers(table, at, "").tolist()]
    return [cell if cell in filled else None for cell in table.column(at)]
