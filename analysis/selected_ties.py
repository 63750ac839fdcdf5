"""The ties behind a selection's pairs and oppositions."""

from collections.abc import Iterable

import numpy as np

from tanglebow.analysis.selection import Selection
from tanglebow.core.arrays import Mask
from tanglebow.core.model import Layer
from tanglebow.core.tie_table import TieTable


def in_layers(ties: TieTable, layers: Iterable[Layer]) -> Mask:
    ids = {layer.id for layer in layers}
    return np.array([id_ in ids for id_ in ties.layer_ids], bool)[ties.layer]


def in_pairs(ties: TieTable, selection: Selection) -> Mask:
    numbers = selection.pairs.nodes.numbers(ties.node_ids)
    a, b = numbers[ties.a], numbers[ties.b]
    order = np.argsort(np.minimum(a, b))  # Looking up in order is several times as fast.
    found = np.empty(len(ties), bool)
    found[order] = selection.pairs.rows_of(a[order], b[order]) >= 0
    return found


def in_oppositions(ties: TieTable, selection: Selection) -> Mask:
    if not selection.oppositions:
        return np.zeros(len(ties), bool)
    number = {node: at for at, node in enumerate(ties.node_ids)}
    ends = np.array([(number[pair.a], number[pair.b]) for pair in selection.oppositions])
    opposed = TieTable.build(ties.node_ids, ties.layer_ids, ends[:, 0], ends[:, 1])
    return np.isin(ties.pair_keys(), opposed.pair_keys())
