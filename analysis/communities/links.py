"""The ties that a figure must add, so that a connected network does not look like islands."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from tanglebow.analysis.communities.graph import largest_in_each
from tanglebow.analysis.communities.partition import Partition
from tanglebow.analysis.paths import path_lengths

_IN_A_COLUMN = 2
"""A tie counts this many times for each end that has a column already."""


def missing_links(
    partition: Partition, drawn: int, columns: Sequence[int], joined: Iterable[Iterable[int]]
) -> Iterator[tuple[int, int, bool]]:
    """Two nodes, and whether they are tied themselves or only through nodes that are not drawn.

    `joined` lists the communities that the figure already shows as overlapping.
    """
    graph, home = partition.graph, partition.home
    part = np.arange(drawn)

    def join(first: int, *others: int) -> bool:
        apart = np.isin(part, part[list(others)]) & (part != part[first])
        part[apart] = part[first]
        return bool(apart.any())

    for communities in joined:
        join(*communities)
    if part.min() == part.max():
        return
    # Kruskal's algorithm, on the strongest tie between each two communities.
    ends = home[graph.edges]
    across = np.flatnonzero((ends < drawn).all(axis=1) & (ends[:, 0] != ends[:, 1]))
    shown = np.isin(graph.edges[across], columns).sum(axis=1)
    scores = graph.weights[across] * _IN_A_COLUMN**shown
    best = largest_in_each(ends[across].min(axis=1) * drawn + ends[across].max(axis=1), scores)
    for a, b in graph.edges[across[best[np.argsort(-scores[best], kind="stable")]]].tolist():
        if join(home[a], home[b]):
            yield a, b, True
    # What is still apart is joined by its nearest leading members.
    leaders = np.array([members[0] for members in partition.leading[:drawn]])
    component = graph.components[leaders]
    if len(set(part.tolist())) > len(set(component.tolist())):
        steps = path_lengths(graph.size, graph.edges, leaders)[:, leaders]
        for place in np.argsort(steps.ravel(), kind="stable").tolist():
            a, b = divmod(place, drawn)
            if component[a] == component[b] and join(a, b):
                yield int(leaders[a]), int(leaders[b]), False
