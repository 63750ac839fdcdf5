"""The strongest cliques among the figure's columns, inside communities and across them."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.communities.partition import Partition
from tanglebow.core.arrays import Floats

_WEAKEST = 0.25
"""A clique takes no member whose weakest tie in it is below this share of its mean weight."""
_NEW = 0.4
"""The share of a clique's weight that no clique before it may have shown."""
_SEEDS = 12


def tight_groups(
    partition: Partition, columns: Sequence[int], each: int, crossing: int
) -> list[list[int]]:
    """Up to `each` cliques of three or more in every community, and `crossing` ones across them.

    They are grown from the heaviest pairs, and chosen by the weight that they newly show.
    """
    graph, nodes = partition.graph, np.array(columns)
    place = np.full(graph.size, -1)
    place[nodes] = range(len(nodes))
    ends = place[graph.edges]
    shown = (ends >= 0).all(axis=1)
    weights = np.zeros((len(nodes), len(nodes)))
    weights[tuple(ends[shown].T)] = graph.damped[shown]
    weights += weights.T
    home = partition.home[nodes]
    found = []
    for community in np.unique(home):
        members = np.flatnonzero(home == community)
        inside = weights[np.ix_(members, members)]
        found += [members[clique] for clique in _strongest(inside, inside.copy(), each)]
    found += _strongest(weights, weights * (home[:, None] != home), crossing)
    return [sorted(nodes[clique].tolist()) for clique in found]


def _strongest(weights: Floats, wanted: Floats, most: int) -> Iterator[NDArray[np.intp]]:
    """Cliques by their share of the `wanted` weights, which this uses up."""
    counted = wanted.copy()
    upper = np.triu(wanted).ravel()
    seeds = np.argsort(-upper, kind="stable")[: _SEEDS * most]
    pairs = [divmod(seed, len(weights)) for seed in seeds[upper[seeds] > 0].tolist()]
    # Where the weights are equal, each node's first pair gives other cliques than the first pairs.
    pairs += [(a, b) for a, b in enumerate(wanted.argmax(axis=1).tolist()) if wanted[a, b]]
    rows, grown = weights.tolist(), list[set[int]]()
    for pair in pairs:
        if not any(clique.issuperset(pair) for clique in grown):
            grown.append(_grown(rows, *pair))
    cliques = [sorted(clique) for clique in grown if len(clique) > 2]
    blocks = [np.ix_(clique, clique) for clique in cliques]
    for _ in range(min(most, len(blocks))):
        new = [wanted[block].sum() for block in blocks]
        new = [n * (n >= _NEW * counted[b].sum()) for n, b in zip(new, blocks, strict=True)]
        if not new[best := int(np.argmax(new))]:
            return
        wanted[blocks[best]] = 0
        yield np.array(cliques[best])


def _grown(weights: Sequence[Sequence[float]], a: int, b: int) -> set[int]:
    members, total = [a, b], weights[a][b]
    # Each node that is tied to all members: its weakest tie to them, and their sum.
    both = enumerate(zip(weights[a], weights[b], strict=True))
    candidates = [(min(x, y), x + y, node) for node, (x, y) in both if x and y]
    while True:
        least = _WEAKEST * total / (len(members) * (len(members) - 1) / 2)
        if not (candidates := [each for each in candidates if each[0] >= least]):
            return set(members)
        _, gained, node = max(candidates, key=lambda each: each[1])
        members.append(node)
        total, row = total + gained, weights[node]
        candidates = [(min(low, row[n]), each + row[n], n) for low, each, n in candidates if row[n]]
