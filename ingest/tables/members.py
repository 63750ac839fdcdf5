"""A row for each membership of a node in a group, or for each group with a list of its members."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from tanglebow.core.arrays import Floats, Positions, combined, factorized, lookup, numbered
from tanglebow.core.spelling import option
from tanglebow.ingest.draft import REPEATED_MEMBERSHIP, Draft
from tanglebow.ingest.hints import MEMBER_ROLES, Hints
from tanglebow.ingest.tables import bibliography, columns
from tanglebow.ingest.tables.cell_lists import names_in
from tanglebow.ingest.tables.columns import Roles
from tanglebow.ingest.tables.end_names import is_generic
from tanglebow.ingest.tables.group_times import date_groups
from tanglebow.ingest.tables.name_lists import Names
from tanglebow.ingest.tables.profile import Profile
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.times import add_time_roles
from tanglebow.ingest.tables.values import column_numbers, is_missing, sign_of

_NEGATIVE = "A negative value is not a membership, so those were skipped."
_WHOLE_CELLS = Hints(separator="none")


def member_roles(table: Table, hints: Hints, chosen: Mapping[str, int]) -> Roles:
    """The `chosen` node and group, and the columns that qualify a membership."""
    found = {**chosen, **columns.requested_roles(table, hints.column, ("weight", "sign", "layer"))}
    profile = Profile(table)
    named = dict(found)
    columns.assign_by_name(table, named, hints.column, ("weight", "sign"))
    if "weight" not in named and "weight" not in hints.column:
        at = columns.find_column(table.header, "presence", found.values())
        named |= {} if at is None else {"weight": at}
    if "weight" in named and "group" in found and profile[named["weight"]].values:
        found["weight"] = named["weight"]
    if "sign" in named and None not in map(sign_of, profile[named["sign"]].counts):
        found["sign"] = named["sign"]
    third = table.width > 2 and {*chosen.values()} == {0, 1} and is_generic(profile[2].name)
    # In PAOHVis's order, with the group first, the third column is a time.
    third = third and chosen.get("node") == 0 and "weight" not in hints.column
    if third and profile[2].kind in ("whole numbers", "numbers"):
        found.setdefault("weight", 2)
    found |= columns.requested_roles(table, hints.column, ("time",))
    columns.assign_by_name(table, found, hints.column, ("time",))
    add_time_roles(table, found, hints)
    return found


def add_members(
    draft: Draft,
    table: Table,
    found: Roles,
    hints: Hints = _WHOLE_CELLS,
    known: Collection[str] = (),
) -> str:
    """Add a membership for each row. Returns a sentence on which column had which role."""
    authors = bibliography.author_column(table.header) == found["node"]
    nodes = names_in(draft, table, [found["node"]], hints, known=known, authors=authors)
    nodes |= {name: [] for name in bibliography.NO_AUTHOR}
    if (at := columns.find_column(table.header, "first name", found.values())) is not None:
        draft.warnings.append(
            f"{table.column_name(at)} was not read, so those with the same "
            f"{table.column_name(found['node'])} are one node. To keep them apart, join the two "
            "columns."
        )
    if "group" not in found:
        return _add_rows_as_groups(draft, table, found, nodes, hints)
    # A title may contain anything.
    whole = authors or any(items[1:] for items in nodes.values())
    groups = names_in(
        draft,
        table,
        [found["group"]],
        _WHOLE_CELLS if whole and not hints.separator else hints,
        known=known,
    )
    advice = f"Fix it, or give {option('column', 'weight=none')}."
    values = np.nan_to_num(column_numbers(table, found.get("weight"), advice), nan=1)
    (node_cells, node_texts), (group_cells, group_texts), (signs, sign_texts), (layer, layers) = (
        table.coded(found.get(role)) for role in (*MEMBER_ROLES, "sign", "layer")
    )
    values *= np.array([sign_of(text) or 1 for text in sign_texts])[signs]
    members = nodes.lists(node_texts)
    listed = groups.lists(group_texts)
    lacking = (members.sizes == 0)[node_cells]
    lacking |= np.fromiter(map(is_missing, group_texts), bool)[group_cells]
    draft.add_nodes(members.names)

    rows = np.flatnonzero(~lacking & (values > 0)).astype(np.int32)
    at_row, node = members.expand(node_cells[rows])
    at_node, group = listed.expand(group_cells[rows[at_row]])
    rows, node = rows[at_row[at_node]], node[at_node]
    several_layers = len(layers) > 1
    parts, first = factorized(combined(group, layer[rows]))
    named = zip(lookup(listed.names, group[first]), lookup(layers, layer[rows[first]]), strict=True)
    numbers, ids = numbered(
        draft.group(_in_layer(draft, name, part) if several_layers else name)
        for name, part in named
    )
    group, sheet_rows = numbers[parts], table.rows.sheet_rows[rows].tolist()
    repeats = draft.add_members(lookup(members.names, node), lookup(ids, group), sheet_rows)
    skipped: dict[str, NDArray[np.integer]] = {
        "a row without a node or a group": np.flatnonzero(lacking),
        REPEATED_MEMBERSHIP: rows[repeats],
        **skipped_values(draft, np.where(lacking, 1, values)),
    }
    draft.skip_each(skipped, table.rows.place)
    roles = [f"{role} {table.column_name(found[role])}" for role in MEMBER_ROLES]
    note = " Each group is split by layer." * several_layers
    if "weight" in found:
        note += f" Any value above 0 in {table.column_name(found['weight'])} is one membership."
    note += date_groups(draft, table, found, hints, ids, group, rows)
    return f"{' and '.join(roles)}.{note}{columns.unused_note(table, found)}"


def skipped_values(draft: Draft, values: Floats) -> dict[str, Positions]:
    """The positions of the values that are no membership, by reason. Warns of negative ones."""
    negative = np.flatnonzero(values < 0)
    if len(negative) and _NEGATIVE not in draft.warnings:
        draft.warnings.append(_NEGATIVE)
    return {
        "a membership with a negative value": negative,
        "a membership with the value 0": np.flatnonzero(values == 0),
    }


def _in_layer(draft: Draft, group: str, layer: str) -> str:
    """Those who voted yes on a bill do not share a group with those who voted no."""
    if not layer:
        return group
    id_ = f"{group} ({layer})"
    if id_ not in draft.groups:
        draft.parts_of_groups[group].append((draft.group(id_), layer))
    return id_


def _add_rows_as_groups(
    draft: Draft, table: Table, found: Roles, nodes: Names, hints: Hints
) -> str:
    header = table.header
    key, title = bibliography.key_column(header), bibliography.title_column(header)
    if title is None:
        title = columns.find_column(header, "label", found.values())
    rows = zip(*map(table.column, (found["node"], key, title)), strict=True)
    stated: dict[int, str] = {}
    for at, (cell, id_, label) in enumerate(rows):
        place, row = table.rows.place(at), int(table.rows.sheet_rows[at])
        members, id_ = nodes[cell], id_ or place.capitalize()
        if not members:
            draft.skip("a row without names", place)
        elif id_ in draft.groups and list(draft.members[id_]) == members:
            draft.skip("a repeat of a row", place)
        else:
            for node in members:
                draft.member(node, id_, place, row)
            draft.groups[id_] = replace(draft.groups[id_], label=label or id_)
            stated[at] = id_
    groups, ids = numbered(stated.values())
    used = [at for at in (key, title) if at is not None]
    return (
        f"each row is a group of the names in {table.column_name(found['node'])}."
        f"{date_groups(draft, table, found, hints, ids, groups, np.fromiter(stated, np.int32))}"
        f"{columns.unused_note(table, found, used)}"
    )
