"""Edge lists: a row for each tie."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, get_args

import numpy as np

from tanglebow.core.arrays import Floats, Mask, Numbers, expanded, factorized, lookup
from tanglebow.core.exchange import items_of
from tanglebow.core.model import Layer, LayerKind
from tanglebow.core.spelling import option
from tanglebow.core.tie_table import TieTable
from tanglebow.core.words import count, listing
from tanglebow.ingest.draft import SELF_TIE, Draft
from tanglebow.ingest.hints import RANGE_ROLES, TIE_ROLES, Hints
from tanglebow.ingest.signs import DEFAULT_LAYER
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.columns import Roles
from tanglebow.ingest.tables.end_names import shows_direction
from tanglebow.ingest.tables.name_lists import Lists, Names
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.tie_roles import EXTRAS, warn_of_guessed_time
from tanglebow.ingest.tables.time_layers import NO_LAYER, layers_are_times, rank_in_time
from tanglebow.ingest.tables.times import row_times
from tanglebow.ingest.tables.values import (
    DIRECTIONS,
    column_numbers,
    is_missing,
    sign_of,
)

_KINDS: dict[str, LayerKind] = {kind: kind for kind in get_args(LayerKind)}
_DIRECTION_VALUES = (
    DIRECTIONS
    | dict.fromkeys(("true", "yes", "1"), True)
    | dict.fromkeys(("false", "no", "0"), False)
)
_LINK = Layer("(link)", "Link", "link")


class _Details(NamedTuple):
    """What a row says of its tie. `shares` has each layer's part of the weight."""

    shares: list[tuple[str, float]]
    directed: bool
    negative: bool


def add_ties(
    draft: Draft,
    table: Table,
    found: Roles,
    hints: Hints,
    names: Names | None = None,
) -> str:
    """Add a tie for each row. Returns a sentence on which column had which role.

    `names` has the names in each cell of the two ends. Without it, each cell is one name.
    """
    advice = (
        f"Fix it, or name the column of weights with {option('column', 'weight=NAME')}, "
        f"or ignore weights with {option('column', 'weight=none')}."
    )
    weights = column_numbers(table, found.get("weight"), advice)
    source, target = found["source"], found["target"]
    may_infer = bool(table.header) and "direction" not in (*found, *hints.column)
    all_directed = bool(hints.directed) or (
        may_infer and shows_direction(table.header[source], table.header[target])
    )
    time, times = row_times(draft, table, found, hints)
    rows, a, b, node_ids = _ends(draft, table, [source, target], names or Names())
    named = (a >= 0) & (b >= 0)
    nameless = np.unique(rows[~named])
    rows, a, b = rows[named], a[named], b[named]
    ties, rows, negative = _with_details(
        draft, table, found, weights, rows, TieTable.build(node_ids, (), a, b)
    )
    ties = replace(
        ties,
        directed=ties.directed | all_directed,
        times=times,
        time=time[rows],
        row=table.rows.sheet_rows[rows],
    )
    loops = ties.a == ties.b
    draft.skip_each({"a row without two names": nameless, SELF_TIE: rows[loops]}, table.rows.place)
    if loops.any():
        ties, rows, negative = ties.take(~loops), rows[~loops], negative[~loops]
    draft.add_ties(ties, lambda at: table.rows.place(rows[at]), negative)
    if layers_are_times(table, found, hints, draft):
        rank_in_time(draft, hints)
    if missing_weights := "weight" in found and int(np.isnan(np.delete(weights, nameless)).sum()):
        draft.warnings.append(f"{count(missing_weights, 'tie')} without a weight got the weight 1.")
    warn_of_guessed_time(draft, table, found, hints)
    listed = [
        f"{r} {table.column_name(found[r])}"
        for r in (*TIE_ROLES, *RANGE_ROLES, "layers")
        if r in found
    ]
    negative_note = " A weight below 0 is an opposition." * bool((weights < 0).any())
    direction_note = " Ties are directed." * all_directed
    return f"{listing(listed)}.{direction_note}{negative_note}{columns.unused_note(table, found)}"


def _ends(
    draft: Draft, table: Table, places: list[int], names: Names
) -> tuple[Numbers, Numbers, Numbers, list[str]]:
    """Add the nodes. Returns the row and the two ends of each pair of names, and the nodes' ids.

    An end is a position among those ids, or -1 if the cell has no name.
    """
    cells, texts = table.rows.columns(places).coded()
    lists = names.lists(texts, if_none=[""])
    sources, targets = cells[::2], cells[1::2]
    draft.expect_ties(int(np.dot(lists.sizes[sources].astype(np.int64), lists.sizes[targets])))
    rows, a = lists.expand(sources)
    at, b = lists.expand(targets[rows])
    ends = np.column_stack([a[at], b]).reshape(-1)
    order = ends[factorized(ends)[1]]
    order = order[order != lists.names.index("")] if "" in lists.names else order
    ids = lookup(lists.names, order)
    draft.add_nodes(ids)
    numbers = np.full(len(lists.names), -1, np.int32)
    numbers[order] = np.arange(len(order))
    return rows[at], numbers[ends[::2]], numbers[ends[1::2]], ids


def _with_details(
    draft: Draft, table: Table, found: Roles, weights: Floats, rows: Numbers, ends: TieTable
) -> tuple[TieTable, Numbers, Mask]:
    """A tie for each layer of each pair of `ends`, with its row and whether it is negative."""
    # Most rows differ only in their ends, weight and time, so the rest is worked out once.
    shared = "layers" in found  # Then the weight decides what each layer gets.
    roles = [r for r in ("layer", "sign", "direction", *EXTRAS, *["weight"] * shared) if r in found]
    kinds, first = factorized(table.combinations([found[role] for role in roles])[0][rows])
    sizes = np.abs(np.nan_to_num(weights, nan=1))
    details = []
    for row in rows[first].tolist():
        cells = table.rows[row].cells
        by_role = defaultdict(str, {role: cells[found[role]] for role in roles})
        weight = float(sizes[row]) if shared else 1
        details.append(_details(draft, table, row, by_role, weight, found))
    layers = Lists.of([[layer for layer, _ in each.shares] for each in details])
    draft.expect_ties(int(layers.sizes[kinds].sum()))
    at, part = expanded(layers.sizes, np.arange(len(layers.items), dtype=np.int32), kinds)
    rows, kinds = rows[at], kinds[at]
    shares = np.array([share for each in details for _, share in each.shares], np.float64)
    ties = TieTable.build(
        ends.node_ids,
        layers.names,
        ends.a[at],
        ends.b[at],
        layer=layers.items[part],
        weight=shares[part] if shared else sizes[rows],
        directed=np.array([each.directed for each in details], bool)[kinds],
    )
    negative = np.array([each.negative for each in details], bool)[kinds] | (weights < 0)[rows]
    return ties, rows, negative


def _details(
    draft: Draft, table: Table, row: int, by_role: dict[str, str], weight: float, found: Roles
) -> _Details:
    sign = sign_of(by_role["sign"])
    if sign is None:
        raise table.error(row, f"“{by_role['sign']}” is not a sign. Write + or -, or 1 or -1.")
    direction = by_role["direction"]
    directed = not is_missing(direction) and _DIRECTION_VALUES.get(direction.lower())
    if directed is None:
        raise table.error(
            row,
            f"“{direction}” is not a direction. Write Directed or Undirected, or give "
            f"{option('column', 'direction=none')}.",
        )
    shares = []
    for layer, share in _layers(by_role, weight, found):
        shares.append((draft.layers.setdefault(layer.id, layer).id, share))
    return _Details(shares, directed, sign < 0)


def _layers(by_role: dict[str, str], weight: float, found: Roles) -> Iterator[tuple[Layer, float]]:
    """A row's layers, each with its part of the weight."""
    if "layer" in found and not is_missing(id_ := by_role["layer"]):
        kind = _KINDS.get(by_role["layer kind"].lower(), "relation")
        rank = None if is_missing(by_role["layer rank"]) else sign_of(by_role["layer rank"])
        yield Layer(id_, by_role["layer label"] or id_, kind, rank=rank), weight
    elif "layers" in found:
        names, stated = items_of(by_role["layers"]), items_of(by_role["shares"])
        shares = [abs(sign_of(share) or 0) for share in stated]
        # The weight takes priority if it was edited after the export.
        if len(shares) != len(names) or math.fsum(shares) > weight * (1 + 1e-9):
            shares = [weight / len(names) if "weight" in found else 1 for _ in names]
        yield from ((Layer(name, name), share) for name, share in zip(names, shares, strict=True))
        if (rest := weight - math.fsum(shares)) > weight * 1e-9 or not names:
            yield _LINK, rest
    else:
        yield (NO_LAYER if "layer" in found else DEFAULT_LAYER), weight
