"""How many communities there are: Leiden at many resolutions, and the split that explains most
and comes back most surely.

L. Zhang and T. P. Peixoto (2020). Statistical inference of assortative community structures.
Physical Review Research 2, 043271. doi:10.1103/PhysRevResearch.2.043271
"""

import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.communities.graph import (
    Graph,
    Labels,
    agreement,
    best_match,
    largest_in_each,
    renumbered,
    uniform,
)
from tanglebow.analysis.paths import components
from tanglebow.core import limits
from tanglebow.core.arrays import Floats

MINOR_COMPONENT = 1 / 20
"""A component with less than this share of the largest one's nodes is not counted as a split."""
FIT_WEIGHT = 2
"""How much the fit counts against the cost of listing the communities, when splits are compared.
At 1, which is the plain description length, networks with hubs get too few; from 2.5, random
blocks are split.
"""
STABILITY_POWER = 2
"""Chains and neighbourhoods fit well when cut anywhere, but each run cuts them elsewhere."""
_MAX_FILL = 0.98
_WORK = 400_000
"""Edges times runs: what the runs at one resolution, or the repeated runs, may cost."""
_STEPS = (1.0, 1.26, 1.587)
"""The resolutions tried from 1 up to 2, and so on in each doubling."""
_DOUBLINGS = range(-5, 13)
_LEVEL_RATIO = 1.75
_MERGED_ONE_BY_ONE = 50
_MOST_REPEATS = 20


@dataclass(frozen=True, eq=False)
class Split:
    """`count` leaves out the minor components, and `evidence` is in nats."""

    labels: Labels
    resolution: float
    count: int
    evidence: float

    @cached_property
    def merit(self) -> float:
        """The evidence, less where the largest communities, which get a hue, hold few nodes."""
        largest = np.sort(np.bincount(self.labels))[-limits.COMMUNITY_HUES :]
        share = int(largest.sum()) / len(self.labels)
        return self.evidence * math.sqrt(share) if self.evidence > 0 else self.evidence


class Search:
    """Splits of one graph. Without `thorough`, it tries fewer."""

    def __init__(self, graph: Graph, seed: int, *, thorough: bool = True) -> None:
        self.graph, self._seed = graph, seed
        affordable = _WORK // len(graph.edges)
        self._runs = 3 if thorough and affordable >= 20 else 1
        self._fine = thorough and not graph.is_large
        self.repeats = min(max(affordable, 2), _MOST_REPEATS)
        self._splits: dict[float, tuple[Split, bool]] = {}
        self._repeats: dict[tuple[float, int], Labels] = {}
        sizes = np.bincount(graph.components)
        self._major = sizes[graph.components] >= MINOR_COMPONENT * sizes.max()

    @cached_property
    def unsplit(self) -> Split:
        """One community for each connected component."""
        return self._split(self.graph.components, 0)

    @cached_property
    def tried(self) -> list[Split]:
        """From a resolution of 1, down and then up, until the merit keeps falling."""
        steps = _STEPS if self._fine else _STEPS[:1]
        ladder = [step * 2.0**doubling for doubling in _DOUBLINGS for step in steps]
        start = ladder.index(1)
        found: list[Split] = []
        for resolutions in (ladder[start::-1], ladder[start + 1 :]):
            best, worse = found[0].merit if found else -math.inf, 0
            for resolution in resolutions:
                split, too_fine = self._at(resolution)
                found.append(split)
                worse = worse + (split.merit < best) if split.merit <= best else 0
                best = max(best, split.merit)
                ended = resolution <= 1 and split.count <= self.unsplit.count
                # A coarser split with less merit can still win, by being more stable.
                hopeless = worse >= len(steps) and (resolution > 1 or split.merit < best / 2)
                if ended or hopeless or too_fine:
                    break
        return [split for split in found if split.evidence > -math.inf]

    def best(self) -> Split:
        """By merit and stability, if some split shortens the plain description. Otherwise the data
        do not tell how many there are, and the resolution is the usual one, or the nearest to it.
        """
        usual = self._at(1)[0]
        splits = [usual] if self.graph.is_large and usual.evidence > -math.inf else self.tried
        if not any(map(self.shortens_description, splits)):
            nearest = sorted(splits, key=lambda s: max(s.resolution, 1 / s.resolution))
            return nearest[0] if nearest else self.unsplit
        ranked = sorted(self.tried, key=lambda split: -split.merit)
        best, most = ranked[0], 0.0
        for split in ranked:
            if split.merit <= most:
                break
            runs = self._repeated(split, max(self.repeats // 3, 1))
            stability = statistics.fmean(agreement(split.labels, labels) for labels in runs)
            if (score := split.merit * math.prod([stability] * STABILITY_POWER)) > most:
                best, most = split, score
        return best

    def shortens_description(self, split: Split) -> bool:
        return split.count > 1 and evidence(self.graph, split.labels, 1) > 0

    def beside(self, split: Split) -> tuple[Split | None, Split | None]:
        """A clearly coarser split and a clearly finer one, or else any."""

        def best_of(splits: list[Split]) -> Split | None:
            def rank(other: Split) -> tuple[float, float]:
                ratio = max(other.count / split.count, split.count / other.count)
                return min(ratio, _LEVEL_RATIO), other.evidence

            return max(splits, key=rank, default=None)

        return (
            best_of([other for other in self.tried if other.count < split.count]),
            best_of([other for other in self.tried if other.count > split.count]),
        )

    def exactly(self, count: int) -> Split:
        """The best split into `count`, or the nearest possible: components are never joined."""
        if count <= self.unsplit.count:
            return self.unsplit
        # Bisect for the least resolution that gives enough, and merge what is too many.
        low, high, enough = 2.0 ** _DOUBLINGS[0] / 4, 2.0**60, []
        resolution = 1.0
        while high > 1.02 * low:
            labels = self._best_run(resolution)
            if self._count(labels) >= count:
                high = resolution
                enough.append((labels, resolution))
            else:
                low = resolution
            resolution = min(max(math.sqrt(low * high), resolution / 2), resolution * 2)
        enough += [(s.labels, s.resolution) for s in self.tried if s.count >= count]
        enough.sort(key=lambda each: self._count(each[0]))
        splits = [self._split(self._merged(labels, count), at) for labels, at in enough[:6]]
        singles = np.where(self._major, np.arange(self.graph.size), self._first_in_component())
        return max(splits, key=lambda s: s.evidence, default=self._split(renumbered(singles), high))

    def firmness(self, split: Split) -> Floats:
        """For each node, the share of repeated runs that keep it with most of its community."""
        kept = np.zeros(self.graph.size)
        for labels in self._repeated(split, self.repeats):
            kept += labels == best_match(split.labels, labels)[split.labels]
        return kept / self.repeats

    def _repeated(self, split: Split, runs: int) -> Iterator[Labels]:
        """Each run has another seed, and each weight times a random factor from 0.5 to 1.5."""
        for run in range(runs):
            if (key := (split.resolution, run)) not in self._repeats:
                factors = 0.5 + uniform(len(self.graph.edges), (self._seed, 1, run))
                disturbed = replace(self.graph, damped=self.graph.damped * factors)
                labels = disturbed.leiden(split.resolution, self._seed + run, 2)
                self._repeats[key] = _without_singles(disturbed, labels)
            yield self._repeats[key]

    def _at(self, resolution: float) -> tuple[Split, bool]:
        """Also whether the search left fewer than two nodes to a community."""
        if resolution not in self._splits:
            labels = self._best_run(resolution)
            split = self._split(_without_singles(self.graph, labels), resolution)
            self._splits[resolution] = split, bool(2 * labels.max() > len(labels))
        return self._splits[resolution]

    def _best_run(self, resolution: float) -> Labels:
        graph, first = self.graph, self._seed * self._runs
        runs = [graph.leiden(resolution, first + run) for run in range(self._runs)]
        if len(runs) == 1:
            return runs[0]
        return max(runs, key=lambda labels: round(graph.modularity(labels, resolution), 9))

    def _split(self, labels: Labels, resolution: float) -> Split:
        labels = renumbered(np.where(self._major, labels, len(labels) + self.graph.components))
        count = self._count(labels)
        return Split(
            labels,
            resolution,
            count,
            evidence(self.graph.evened, labels, FIT_WEIGHT) if count > 1 else -math.inf,
        )

    def _count(self, labels: NDArray[np.integer]) -> int:
        return int(np.count_nonzero(np.bincount(labels[self._major])))

    def _first_in_component(self) -> Labels:
        component = self.graph.components
        return np.unique(component, return_index=True)[1][component].astype(np.int32)

    def _merged(self, labels: Labels, count: int) -> Labels:
        """Joins the tied communities that cost the least modularity, until `count` are left."""
        graph = self.graph
        edges: NDArray[np.integer]
        joined: NDArray[np.integer]
        edges, weights = labels[graph.edges], graph.damped / graph.damped.sum()
        size = int(labels.max()) + 1
        volumes = np.bincount(edges.ravel(), np.repeat(weights, 2), size) / 2
        kept = self._major[graph.edges[:, 0]]
        edges, weights, joined = edges[kept].astype(np.int64), weights[kept], np.arange(size)
        while (excess := self._count(joined[labels]) - count) > 0:
            across = edges[:, 0] != edges[:, 1]
            keys = edges.min(axis=1) * size + edges.max(axis=1)
            keys, places = np.unique(keys[across], return_inverse=True)
            edges = np.column_stack(np.divmod(keys, size))
            weights = np.bincount(places, weights[across]).astype(np.float64)
            gains = weights - 2 * volumes[edges].prod(axis=1)
            best = np.argsort(-gains, kind="stable")[: max(excess - _MERGED_ONE_BY_ONE, 0) // 2 + 1]
            merged = components(size, edges[best]).astype(np.int64)
            edges, joined = merged[edges], merged[joined]
            volumes = np.bincount(merged, volumes, size).astype(np.float64)
        return renumbered(joined[labels])


def _without_singles(graph: Graph, labels: Labels) -> Labels:
    """A node that is alone joins the community with which it has most weight."""
    while (alone := np.bincount(labels)[labels] == 1).any():
        chosen = alone[graph.edges].sum(axis=1) == 1
        if not chosen.any():
            break
        border = Graph(graph.size, graph.edges[chosen], graph.weights, graph.damped[chosen])
        nodes, communities, weights = border.weights_to(labels, border.damped)
        best = largest_in_each(nodes, weights)
        best = best[alone[nodes[best]]]
        labels = labels.copy()
        labels[nodes[best]] = communities[best]
    return renumbered(labels)


def evidence(graph: Graph, labels: Labels, fit_weight: float) -> float:
    """How much better a degree-corrected planted partition fits than no communities, less the
    description length of the partition. Minus infinity unless ties gather inside communities.
    """
    observed, expected = graph.inside(labels)
    if observed <= expected:
        return -math.inf
    fit = observed * math.log(observed / expected)
    if observed < 1:
        fit += (1 - observed) * math.log((1 - observed) / (1 - expected))
    # Where nearly every pair has the same weight, a small difference means more.
    size, edges = graph.size, graph.effective_edges
    edges /= 1 - min(edges / math.comb(size, 2), _MAX_FILL)
    sizes = np.bincount(labels).tolist()
    cost = math.lgamma(size + 1) - math.fsum(math.lgamma(each + 1) for each in sizes)
    cost += math.lgamma(size) - math.lgamma(len(sizes)) - math.lgamma(size - len(sizes) + 1)
    return round(fit_weight * edges * fit - cost, 6)
