"""Whether a network splits better than random networks like it. They have communities too.

R. Guimerà, M. Sales-Pardo and L. A. N. Amaral (2004). Modularity from fluctuations in random
graphs and complex networks. Physical Review E 70, 025101. doi:10.1103/PhysRevE.70.025101
"""

import math
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count as numbers
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.communities.graph import Graph, graph_of_edges
from tanglebow.analysis.kernel import Out, call, ints
from tanglebow.core.arrays import Positions, stable_order

DEVIATIONS = 3.5
"""The network must beat every sample, and their mean by this many standard deviations."""
MOST_SAMPLES = 40
_EARLY_DEVIATIONS = {3: 60, 5: 16, 8: 8, 16: 5.5}
"""After so many samples, a lead of so many deviations ends the test. By Student's t, each is
rarer than one in four thousand.
"""
_LEAST_SPREAD = 0.05
"""Over the root of the number of pairs. A few samples can lie closer together than that by luck."""
_LEAST_LEAD = 0.01
_SURE_LEAD, _SAMPLES_IF_LARGE = 0.05, 5
"""The samples of a large network differ by thousandths, so with such a lead one is enough."""
_WEIGHT_CLASSES = 4
_SWEEPS = 4
_MOST_SWEEPS, _MOST_SWAPS = 200, 400_000
_GROUPS_PER_COMMUNITY = 5


@dataclass(frozen=True, kw_only=True)
class CommunityChance:
    """The best modularity that one search finds in the network (`observed`), and its range in
    `samples` random networks. In those, either the `pairs` or the stated `groups` are shuffled.
    """

    observed: float
    low: float
    high: float
    samples: int
    shuffled: Literal["pairs", "groups"]
    significant: bool


@dataclass(frozen=True, eq=False)
class Memberships:
    """Rows of a node and a stated group, which are numbered after the nodes. The pairs are those
    that share `least` groups or more.
    """

    rows: NDArray[np.int32]
    nodes: int
    groups: int
    least: float = 1

    def project(
        self, rows: NDArray[np.int32], room: int
    ) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
        edges, weights = np.zeros((room, 2), np.int32), np.zeros(room)
        problem = self.nodes, self.groups, rows, len(rows), float(self.least), room
        found = int(call("project", *problem, Out(edges), Out(weights)))
        return (edges[:found], weights[:found]) if found <= room else self.project(rows, found)


def memberships_behind(
    graph: Graph, groups: Sequence[Sequence[int]], least: float, communities: int
) -> Memberships | None:
    """The memberships, if the pairs are what they give, with the lightest weighing `least`.

    Any groups make cliques, which would always beat shuffled pairs. But a few groups that hardly
    overlap are themselves the communities, and shuffling their members would change nothing.
    """
    groups = [members for members in groups if len(members) > 1]
    rows = ints([(node, at) for at, each in enumerate(groups, graph.size) for node in each])
    if not groups or (
        len(groups) <= _GROUPS_PER_COMMUNITY * communities
        and 2 * np.count_nonzero(np.bincount(rows[:, 0]) == 1) >= graph.size
    ):
        return None
    found = Memberships(rows, graph.size, len(groups), least)
    _, weights = found.project(rows, len(graph.edges))
    same = len(weights) == len(graph.edges) and math.isclose(
        weights.sum() / weights.max(), graph.weights.sum()
    )
    return found if same else None


def compare_with_chance(
    graph: Graph, memberships: Memberships | None, seed: int
) -> CommunityChance:
    """Draws samples until one is as good as the network, or its lead is beyond doubt."""

    def best_modularity(of: Graph, run: int) -> float:
        return round(of.modularity(of.leiden(1, seed + run)), 6)

    graph = graph.evened
    observed, found, significant = best_modularity(graph, 0), [], False
    samples = _regrouped(memberships, graph, seed) if memberships else _rewired(graph, seed)
    for run, sample in enumerate(samples, 1):
        found.append(best_modularity(sample, run) if sample else 0.0)
        if observed < max(found) + _LEAST_LEAD * min(observed, 1 - observed) or not observed:
            break
        if significant := graph.is_large and observed > found[0] + _SURE_LEAD:
            break
        if needed := DEVIATIONS if run == MOST_SAMPLES else _EARLY_DEVIATIONS.get(run):
            spread = max(statistics.stdev(found), _LEAST_SPREAD / math.sqrt(len(graph.edges)))
            significant = observed - statistics.fmean(found) >= needed * spread
            if significant or run == (_SAMPLES_IF_LARGE if graph.is_large else MOST_SAMPLES):
                break
    return CommunityChance(
        observed=observed,
        low=min(found),
        high=max(found),
        samples=len(found),
        shuffled="groups" if memberships else "pairs",
        significant=significant,
    )


def _rewired(graph: Graph, seed: int) -> Iterator[Graph]:
    """Each node keeps its number of partners. The weights are shuffled among pairs whose ends have
    about as many partners, since pairs of hubs tend to be heavy whatever the communities.
    """
    rng, degrees = np.random.default_rng(abs(seed)), np.bincount(graph.edges.ravel())
    edges, weights = graph.edges.copy(), graph.damped

    def by_degrees() -> Positions:
        return stable_order(ints(np.sqrt(degrees[edges[:, 0]] * degrees[edges[:, 1]]) * 16))

    if weighted := weights.min() < weights.max():
        order = rng.permutation(
            len(edges)
        )  # So that pairs of equal degrees come in a random order.
        edges = edges[order]
        ranked = weights[order][by_degrees()]
    for _ in _shuffles(edges, math.comb(graph.size, 2), seed, bipartite=False):
        if weighted:
            for alike in np.array_split(ranked, _WEIGHT_CLASSES):
                rng.shuffle(alike)
            weights = np.empty(len(edges))
            weights[by_degrees()] = ranked
        yield Graph(graph.size, edges, weights, weights)


def _regrouped(memberships: Memberships, graph: Graph, seed: int) -> Iterator[Graph | None]:
    """Each node keeps its number of groups, and each group its size. None where no pair is left."""
    rows, room = memberships.rows.copy(), 2 * len(graph.edges)
    for _ in _shuffles(rows, memberships.nodes * memberships.groups, seed, bipartite=True):
        edges, weights = memberships.project(rows, room)
        room = len(edges) + len(edges) // 4 + 16
        yield graph_of_edges(edges, weights)[0].evened if len(edges) else None


def _shuffles(
    edges: NDArray[np.int32], possible: int, seed: int, *, bipartite: bool
) -> Iterator[int]:
    """Shuffles `edges` in place, again and again. Few swaps succeed in a dense graph."""
    free = 1 - len(edges) / possible
    sweeps = min(round(_SWEEPS / free**2), _MOST_SWEEPS) if free else 0
    sweeps = min(sweeps, max(_MOST_SWAPS // len(edges), 1))
    for run in numbers():
        call("swap_edges", Out(edges), len(edges), sweeps, int(bipartite), (seed + run) % 2**31)
        yield run
