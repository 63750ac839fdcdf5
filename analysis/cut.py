"""Which nodes a figure keeps, where it cannot show them all."""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, islice

from tanglebow.analysis.selection import Selection


def cut_order(selection: Selection, ranked: Sequence[str], most: int) -> list[str]:
    """The first `most` of `ranked`, where tied nodes of equal degree come together.

    A cut after any number of nodes then keeps whole groups, and not one member of each.
    """
    by_degree = groupby(ranked, key=selection.degree.__getitem__)
    nodes = (node for _, equals in by_degree for node in tied_first(selection, list(equals)))
    return list(islice(nodes, most))


def tied_first(
    selection: Selection, nodes: Sequence[str], start: Sequence[str] = ()
) -> Iterator[str]:
    """`start`, then maximum cardinality search: the first node with most ties to those before."""
    waiting = {node: rank for rank, node in enumerate(nodes)}
    ties: Counter[str] = Counter()
    heap = [(0, rank) for rank in range(len(nodes))]

    def take(node: str) -> str:
        waiting.pop(node, None)
        for partner in waiting.keys() & selection.partners_of(node) if waiting else ():
            ties[partner] += 1
            heapq.heappush(heap, (-ties[partner], waiting[partner]))
        return node

    yield from map(take, start)
    while waiting:
        if (node := nodes[heapq.heappop(heap)[1]]) in waiting:
            yield take(node)
