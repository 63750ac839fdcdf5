"""Tables in which a row or a column is a list: of neighbours, of members or of groups."""

import numpy as np

from tanglebow.core.arrays import combined, distinct, expanded, lookup, numbered
from tanglebow.core.tie_table import TieTable
from tanglebow.core.words import count
from tanglebow.ingest.draft import REPEATED_MEMBERSHIP, Draft
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.signs import DEFAULT_LAYER
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.candidate import Candidate
from tanglebow.ingest.tables.cell_lists import names_in
from tanglebow.ingest.tables.matrices import refuse_repeats
from tanglebow.ingest.tables.name_lists import Names


def add_adjacency_list(draft: Draft, reading: Candidate, hints: Hints) -> str:
    """As in a matrix, ties that are all listed from both ends count once."""
    table, roles = reading.table, reading.roles
    names = _names(draft, reading, hints, roles["source"])
    places = [roles["source"], *reading.lists]
    cells, texts = table.rows.columns(places).coded()
    lists = names.lists(texts)
    draft.add_nodes(lists.names)
    cell, node = lists.expand(cells)
    row, is_source = cell // len(places), cell % len(places) == 0
    sources, targets = (
        np.bincount(row[side], minlength=len(table.rows)) for side in (is_source, ~is_source)
    )
    nameless = np.flatnonzero((targets > 0) & (sources == 0))
    draft.skip_each({"a row without a first name": nameless}, table.rows.place)
    draft.expect_ties(int(sources @ targets))
    at, b = expanded(targets, node[~is_source], row[is_source])
    rows, a = row[is_source][at], node[is_source][at]
    layer_cells, layer_texts = table.coded(roles.get("layer"))
    numbers, layer_ids = numbered((x or DEFAULT_LAYER.id for x in layer_texts), [DEFAULT_LAYER.id])
    layer = numbers[layer_cells[rows]]
    if (layer == 0).any():
        draft.layers.setdefault(DEFAULT_LAYER.id, DEFAULT_LAYER)
    ties = TieTable.build(
        lists.names, layer_ids, a, b, layer=layer, row=table.rows.sheet_rows[rows]
    )
    forth, back = np.split(combined(np.append(a, b), np.append(b, a), np.tile(layer, 2)), 2)
    if mutual := bool(ties) and np.array_equal(distinct(forth), distinct(back)):
        rank = numbered(lists.names, sorted(lists.names))[0]
        ties, rows = ties.take(once := rank[a] <= rank[b]), rows[once]
    draft.add_ties(ties, lambda at: table.rows.place(rows[at]))
    in_layer = f", in the layer in {table.column_name(roles['layer'])}" if "layer" in roles else ""
    return (
        f"the name in {table.column_name(roles['source'])} is tied to the others in its row"
        f"{in_layer}.{' Each tie is listed from both ends, and counts once.' * mutual}"
        f"{columns.unused_note(table, dict(roles), reading.lists)}"
    )


def add_set_rows(draft: Draft, reading: Candidate, hints: Hints) -> str:
    """A row lists a set's members. If it has a node, it lists that node's sets instead."""
    table, roles = reading.table, reading.roles
    names = _names(draft, reading, hints)
    for (place, cells), row in zip(table.rows, table.rows.sheet_rows.tolist(), strict=True):
        listed = [name for at in reading.lists for name in names[cells[at]]]
        if "node" not in roles:
            group = draft.group(("group" in roles and cells[roles["group"]]) or place.capitalize())
            for node in listed:
                draft.member(node, group, place, row)
        elif node := cells[roles["node"]]:
            draft.node(node)
            for group in listed:
                draft.member(node, group, place, row)
        else:
            draft.skip("a row without a node", place)
    if "node" in roles:
        summary = f"each row lists the groups of the node in {table.column_name(roles['node'])}"
    else:
        named = f", named in {table.column_name(roles['group'])}" if "group" in roles else ""
        summary = f"each row lists the members of a group{named}"
    return f"{summary}.{columns.unused_note(table, dict(roles), reading.lists)}"


def add_set_columns(draft: Draft, reading: Candidate, hints: Hints) -> str:
    table = reading.table
    refuse_repeats(table, "column", table.header)
    names = _names(draft, reading, hints)
    for at in reading.lists:
        cells, texts = table.coded(at)
        lists = names.lists(texts)
        rows, node = lists.expand(cells)
        if len(rows):
            draft.add_nodes(lists.names)
            groups = [draft.group(table.header[at] or f"Set {at + 1}")] * len(rows)
            sheet_rows = table.rows.sheet_rows[rows].tolist()
            repeats = draft.add_members(lookup(lists.names, node), groups, sheet_rows)
            draft.skip_each({REPEATED_MEMBERSHIP: rows[repeats]}, table.rows.place)
    return f"each column lists the members of a group, {count(len(draft.groups), 'group')} in all."


def _names(draft: Draft, reading: Candidate, hints: Hints, *more: int) -> Names:
    """Programs fill the shorter lists with NA."""
    whole = hints if hints.separator else Hints(separator="none")
    names = names_in(draft, reading.table, [*more, *reading.lists], whole)
    last = reading.table.distinct(reading.lists[-1]) if reading.lists else []
    if reading.table.header and "" not in last:
        names["NA"] = []
    return names
