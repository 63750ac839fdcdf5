"""The tied nodes and their pairs as arrays, and the Leiden algorithm on them.

V. A. Traag, L. Waltman and N. J. van Eck (2019). From Louvain to Leiden: guaranteeing
well-connected communities. Scientific Reports 9, 5233. doi:10.1038/s41598-019-41695-z
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.kernel import Out, call, doubles, ints
from tanglebow.analysis.paths import components
from tanglebow.analysis.selection import Selection
from tanglebow.core.arrays import Floats

Labels = NDArray[np.int32]
"""Each node's community. The numbers run from 0, with none left out."""

_SEARCH_SPREAD, _EVEN_SPREAD = 2, 0.75
"""The most standard deviation over the mean, of the weights for searching and for judging."""
_MANY_EDGES = 100_000
_VISITS = 3
"""In a large graph, how often the average node may be moved before nodes are merged."""
_LEAST_WEIGHT = 1e-12
"""As a share of the greatest. The kernel keeps weights in single precision."""


@dataclass(frozen=True, eq=False)
class Graph:
    """`edges` has two node numbers in each row. `weights` are the pairs' own, and `damped` those
    that the search uses. All are above 0, and no node is without an edge.
    """

    size: int
    edges: NDArray[np.int32]
    weights: Floats
    damped: Floats
    _runs: dict[tuple[float, int, int], Labels] = field(default_factory=dict, init=False)

    @cached_property
    def components(self) -> Labels:
        return components(self.size, self.edges)

    @cached_property
    def strength(self) -> Floats:
        return self.sum_at_nodes(self.weights)

    @cached_property
    def effective_edges(self) -> float:
        """Kish's effective sample size: a few heavy edges say less than many equal ones."""
        return float(self.damped.sum() ** 2 / (self.damped * self.damped).sum())

    @cached_property
    def evened(self) -> "Graph":
        """With weights so close that a few heavy pairs do not decide a comparison."""
        damped = _damp(self.weights, _EVEN_SPREAD)
        return self if np.array_equal(damped, self.damped) else replace(self, damped=damped)

    @property
    def is_large(self) -> bool:
        """Each step then does the least that it can. Chance and luck matter less at this size."""
        return len(self.edges) > _MANY_EDGES

    def sum_at_nodes(self, values: Floats) -> Floats:
        return doubles(np.bincount(self.edges.ravel(), np.repeat(values, 2), self.size))

    def leiden(self, resolution: float, seed: int, passes: int = 4) -> Labels:
        if (key := (resolution, seed, passes)) in self._runs:
            return self._runs[key]
        labels = ints(np.arange(self.size))
        effort = (1, _VISITS) if self.is_large else (passes, 0)
        network = self.size, self.edges, self.damped, len(self.edges)
        call("leiden", *network, float(resolution), *effort, seed % 2**31, Out(labels))
        return self._runs.setdefault(key, labels)

    def inside(self, labels: Labels, weights: Floats | None = None) -> tuple[float, float]:
        """The share of the weight that lies inside communities, and the share that would if each
        node's weight were spread at random.
        """
        weights = self.damped if weights is None else weights
        a, b = labels[self.edges.T]
        count, total = int(labels.max()) + 1, weights.sum()
        volumes = (np.bincount(a, weights, count) + np.bincount(b, weights, count)) / (2 * total)
        return float(weights[a == b].sum() / total), float((volumes * volumes).sum())

    def modularity(self, labels: Labels, resolution: float = 1) -> float:
        observed, expected = self.inside(labels)
        return observed - resolution * expected

    def weights_to(
        self, labels: Labels, weights: Floats
    ) -> tuple[NDArray[np.int64], NDArray[np.int64], Floats]:
        """Each node and community that are tied, sorted, and the weight between them."""
        count = int(labels.max()) + 1
        keys = (self.edges.astype(np.int64) * count + labels[self.edges[:, ::-1]]).ravel()
        found = np.arange(self.size * count) if self.size * count < 4 * len(keys) else None
        if found is None:
            found, keys = np.unique(keys, return_inverse=True)
        summed = doubles(np.bincount(keys, np.repeat(weights, 2), len(found)))
        return found[summed > 0] // count, found[summed > 0] % count, summed[summed > 0]

    def among(self, kept: NDArray[np.bool_]) -> tuple["Graph", NDArray[np.intp]]:
        """The graph of the edges between the `kept` nodes, and its nodes' numbers in this one."""
        chosen = kept[self.edges].all(axis=1)
        return graph_of_edges(self.edges[chosen], self.weights[chosen])


def graph_of(selection: Selection) -> tuple[Graph, list[str]]:
    """The graph, and its nodes' ids. They are sorted, so a source's order changes nothing."""
    pairs = selection.pairs
    weights = pairs.weight.copy()
    # A pair of weight 0 is tied all the same, if less than any other.
    weights[weights == 0] = weights[weights > 0].min() / 2 if weights.any() else 1
    graph, nodes = graph_of_edges(pairs.ends(), weights)
    return graph, pairs.nodes.named(nodes)


def graph_of_edges(edges: NDArray[np.int32], weights: Floats) -> tuple[Graph, NDArray[np.intp]]:
    """With the nodes that have an edge numbered from 0, and their numbers in `edges`."""
    nodes = np.flatnonzero(np.bincount(edges.ravel()))
    weights = np.maximum(weights / weights.max(), _LEAST_WEIGHT)
    ends = renumbered(edges.ravel()).reshape(-1, 2)
    return Graph(len(nodes), ends, weights, _damp(weights, _SEARCH_SPREAD)), nodes


def _damp(weights: Floats, spread: float) -> Floats:
    """The highest of the powers 1, 3/4, 1/2, 3/8 … at which the weights keep within this `spread`.

    Square roots are exact on every processor, and other powers are not.
    """
    while True:
        root = np.sqrt(weights)
        for powered in (weights, root * np.sqrt(root)):
            if powered.std() <= spread * powered.mean():
                # Rounded, so that the unit of the weights makes no difference.
                return powered.astype(np.float32).astype(np.float64)
        weights = root


def renumbered(labels: NDArray[np.integer]) -> Labels:
    return ints((np.cumsum(np.bincount(labels) > 0) - 1)[labels])


def largest_in_each(
    keys: NDArray[np.integer], values: NDArray[np.integer] | Floats
) -> NDArray[np.intp]:
    """For each distinct key, in order, the position of its largest value, or the first of those."""
    order = np.lexsort((-values, keys))
    return order[np.flatnonzero(np.diff(keys[order], prepend=-1))]


def best_match(labels: Labels, others: Labels) -> Labels:
    """For each community of `labels`, the one of `others` that holds most of its nodes."""
    ours, theirs, shared = _overlaps(labels, others)
    return ints(theirs[largest_in_each(ours, shared)])


def agreement(labels: Labels, others: Labels) -> float:
    """Each community's F1 score with its best match, weighted by size, in both directions."""
    ours, theirs, shared = _overlaps(labels, others)
    sizes = np.bincount(labels), np.bincount(others)
    scores = 2 * shared / (sizes[0][ours] + sizes[1][theirs])
    sides = zip((ours, theirs), sizes, strict=True)
    total = sum((scores[largest_in_each(side, scores)] * size).sum() for side, size in sides)
    return float(total / (2 * len(labels)))


def _overlaps(labels: Labels, others: Labels) -> tuple[NDArray[np.int64], ...]:
    """Each two communities that share nodes, and how many."""
    count = int(others.max()) + 1
    keys, shared = np.unique(labels.astype(np.int64) * count + others, return_counts=True)
    return keys // count, keys % count, shared


def uniform(count: int, seed: Sequence[int]) -> Floats:
    """Random numbers from 0 up to 1. PCG64's raw output is the same in every version of numpy."""
    raw = np.random.PCG64([abs(part) for part in seed]).random_raw(count)
    return doubles(raw >> np.uint64(11)) * math.ldexp(1, -53)
