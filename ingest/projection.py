"""One-mode projection: each group becomes a layer in which all its members are tied."""

import math
from collections.abc import Iterable, Mapping
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike

from tanglebow.core import limits
from tanglebow.core.arrays import numbered, pairs_in_runs, run_starts
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group, Layer
from tanglebow.core.tie_table import TieTable


def project(
    members: Mapping[str, Iterable[str]],
    labels: Mapping[str, str],
    rows: Mapping[str, Mapping[str, int]] | None = None,
) -> tuple[TieTable, list[Layer], list[Group]]:
    """Project groups, given their members and labels. A group of one is kept, but has no layer.

    `rows` has the row of each group's members. A tie gets the later row of its two memberships.
    """
    distinct = {id_: tuple(sorted(set(nodes))) for id_, nodes in members.items()}
    if (
        size := sum(math.comb(len(nodes), 2) for nodes in distinct.values())
    ) > limits.PROJECTED_PAIRS:
        raise InputError(
            f"These groups would make {size:,} ties, and the limit is "
            f"{limits.PROJECTED_PAIRS:,}. Leave out the largest groups."
        )
    groups = [
        Group(id_, labels[id_], nodes, id_ if nodes[1:] else None)
        for id_, nodes in distinct.items()
    ]
    tied = [group for group in groups if group.layer is not None]
    node, node_ids = numbered(chain.from_iterable(group.members for group in tied))
    sizes = np.array([len(group.members) for group in tied], np.intp)
    first, second, layer = pairs_in_runs(sizes)
    row: ArrayLike = 0
    if rows:
        stated = chain.from_iterable(map(rows[g.id].__getitem__, g.members) for g in tied)
        own = np.fromiter(stated, np.int32)
        row = np.maximum(own[first], own[second])
    a, b = node[first], node[second]
    ties = TieTable.build(node_ids, [group.id for group in tied], a, b, layer=layer, row=row)
    return ties, [Layer(group.id, group.label, "group") for group in tied], groups


def sharing_at_least(ties: TieTable, min_shared: int) -> tuple[TieTable, int]:
    """The ties of the pairs that share so many groups, and the number of pairs left out."""
    pairs = ties.pair_keys()
    order = np.argsort(pairs)
    shared = np.diff(run_starts(pairs[order]), append=len(pairs))
    kept = np.empty(len(pairs), bool)
    kept[order] = np.repeat(shared >= min_shared, shared)
    return ties.take(kept), int(np.count_nonzero(shared < min_shared))
