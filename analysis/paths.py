"""Shortest paths in an undirected graph. Nodes are indices, and edges an array of two columns.

U. Brandes (2001). A faster algorithm for betweenness centrality. Journal of Mathematical Sociology
25(2), 163–177. doi:10.1080/0022250X.2001.9990249
U. Brandes and C. Pich (2007). Centrality estimation in large networks. International Journal of
Bifurcation and Chaos 17(7), 2303–2318. doi:10.1142/S0218127407018403
"""

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.kernel import Out, call, ints

Edges = NDArray[np.intp]

_BETWEENNESS_WORK = 10_000_000


def components(size: int, edges: NDArray[np.integer]) -> NDArray[np.int32]:
    """The number of each node's connected component, counted in the order of their first nodes."""
    found = np.full(size, -1, dtype=np.int32)
    call("components", size, ints(edges), len(edges), Out(found))
    return found


def path_lengths(
    size: int, edges: NDArray[np.integer], sources: NDArray[np.intp]
) -> NDArray[np.float64]:
    """A row for each source. An unreachable node counts as one step beyond the farthest."""
    found = np.full((len(sources), size), -1, dtype=np.int32)
    call("path_lengths", size, ints(edges), len(edges), ints(sources), len(sources), Out(found))
    return np.where(found < 0, found.max(initial=0) + 1.0, found)


def betweenness(size: int, edges: Edges, seed: int) -> tuple[NDArray[np.float64], bool]:
    """Normalised among the nodes with an edge, and whether it is estimated from a sample."""
    tied = np.flatnonzero(np.bincount(edges.ravel()))
    samples = min(max(_BETWEENNESS_WORK // max(len(edges), 1), 8), len(tied))
    sources = np.random.default_rng(abs(seed)).permutation(tied)[:samples]
    sums = np.zeros(size)
    call("betweenness", size, ints(edges), len(edges), ints(sources), samples, Out(sums))
    other_sources = samples - np.bincount(sources, minlength=size)
    return sums / np.maximum(other_sources * (len(tied) - 2), 1), samples < len(tied)
