"""One split into communities: each node's home, and its share in the others."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.communities.graph import Graph, Labels
from tanglebow.analysis.kernel import ints
from tanglebow.core.arrays import Floats

PARTLY = 0.2
"""The share of its weight from which a node partly belongs to a community."""
_DIGITS = 6


class Partition:
    """The communities are numbered from the largest. Nodes are numbers in `graph`."""

    def __init__(self, graph: Graph, labels: Labels) -> None:
        sizes = np.bincount(labels)
        volumes = np.bincount(labels, graph.strength).round(9)
        order = np.lexsort((np.unique(labels, return_index=True)[1], -volumes, -sizes))
        self.graph, self.count = graph, len(order)
        self.home: Labels = ints(np.argsort(order)[labels])
        self.sizes: NDArray[np.intp] = sizes[order]
        self.volumes = volumes[order]
        nodes, communities, weights = graph.weights_to(self.home, graph.weights)
        self.shares = nodes, communities, (weights / graph.strength[nodes]).round(_DIGITS)
        """A node, a community, and the share of the node's weight that goes to its members."""
        self._first_share = np.searchsorted(nodes, np.arange(graph.size + 1))

    def shares_of(self, node: int) -> dict[int, float]:
        rows = slice(*self._first_share[node : node + 2])
        return dict(zip(self.shares[1][rows].tolist(), self.shares[2][rows].tolist(), strict=True))

    @cached_property
    def weight_at_home(self) -> Floats:
        a, b = self.home[self.graph.edges.T]
        return self.graph.sum_at_nodes(self.graph.weights * (a == b))

    @cached_property
    def leading(self) -> list[list[int]]:
        """Each community's members, by their total weight."""
        return self._by_community(np.arange(self.graph.size), self.graph.strength)

    @cached_property
    def brokers(self) -> list[list[int]]:
        """Each community's members that partly belong to the rest, by their weight outside."""
        away = self.graph.strength - self.weight_at_home
        return self._by_community(
            np.flatnonzero((away / self.graph.strength).round(_DIGITS) >= PARTLY), away
        )

    @cached_property
    def partial_members(self) -> list[list[int]]:
        """For each community, those from others that partly belong to it, by their weight in it."""
        nodes, communities, shares = self.shares
        rows = np.flatnonzero((shares >= PARTLY) & (communities != self.home[nodes]))
        weights = (shares * self.graph.strength[nodes])[rows]
        rows = rows[np.lexsort((-weights.round(9), communities[rows]))]
        return self._cut(nodes[rows], communities[rows])

    def _by_community(self, nodes: NDArray[np.intp], weights: Floats) -> list[list[int]]:
        at_home = self.weight_at_home[nodes].round(9)
        nodes = nodes[np.lexsort((-at_home, -weights[nodes].round(9), self.home[nodes]))]
        return self._cut(nodes, self.home[nodes])

    def _cut(self, nodes: NDArray[np.integer], homes: NDArray[np.integer]) -> list[list[int]]:
        ends, listed = np.searchsorted(homes, np.arange(self.count + 1)).tolist(), nodes.tolist()
        return [listed[ends[at] : ends[at + 1]] for at in range(self.count)]
