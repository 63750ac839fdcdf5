"""The entanglement among each of many nodes and its partners, in one pass over the pairs."""

from collections.abc import Iterator, Sequence

import numpy as np

from tanglebow.analysis.entanglement import Entanglement, Measure
from tanglebow.analysis.pair_table import PairTable
from tanglebow.core.arrays import coded, numbered


def induced_entanglement(
    measure: Measure, pairs: PairTable, nodes: Sequence[str]
) -> Iterator[Entanglement | None]:
    """In a dense network each circle holds most pairs. So nodes that lie in the same circles are
    taken as one kind, and pairs are counted once, by their kinds and their list of layers.
    """
    circles = []
    # A kind is known by the sum of its circles' random numbers.
    sums, marks = np.zeros(len(pairs.nodes), np.uint64), np.random.PCG64(0).random_raw(len(nodes))
    for number, mark in zip(pairs.nodes.numbers(nodes).tolist(), marks, strict=True):
        circles.append(np.append(pairs.partners(number), number))
        sums[circles[-1]] += mark
    kind, kinds = numbered(sums.tolist(), [0])
    a, b = kind[pairs.a], kind[pairs.b]
    kept = (a > 0) & (b > 0)
    ends, end_of_pair = coded(a[kept].astype(np.int64) * len(kinds) + b[kept])
    keys = pairs.layer_list[kept].astype(np.int64) * len(ends) + end_of_pair
    keys, counts = np.unique(keys, return_counts=True)
    lists, end_of_row = np.divmod(keys, max(len(ends), 1))
    first, second = np.divmod(ends[end_of_row], len(kinds))
    for circle in circles:
        inside = np.zeros(len(kinds), bool)
        inside[kind[circle]] = True
        rows = inside[first] & inside[second]
        totals = np.bincount(lists[rows], counts[rows])
        found = np.flatnonzero(totals)
        yield measure.of_lists(pairs.lists, found, totals[found], totals[found])
