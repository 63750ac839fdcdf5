"""Notable nodes and pairs, by the same rules for every network. `render` writes the sentences."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median_low

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.connectivity import common_partners, parts_without
from tanglebow.analysis.pair_table import PairTable
from tanglebow.analysis.paths import components
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members
from tanglebow.core.arrays import Positions, run_starts

_MIN_LEAVES = 4
_MIN_CUT_OFF = 2


@dataclass(frozen=True, kw_only=True)
class Findings:
    """Each mapping is sorted in descending order. See docs/methods.md for the rules."""

    central: Mapping[str, int]
    """The nodes in most sets, or else with most partners, with that number."""
    companions: Mapping[tuple[str, str], int]
    """The pairs that share most sets, or else most partners, with that number."""
    counts_sets: bool
    """Whether those two count sets. They do not where the figure leaves out nodes with ties,
    since the numbers would then describe the cut and not the network.
    """
    trunks: Mapping[str, int]
    """Each Christmas tree's trunk, with its number of partners that share no partner with it."""
    leaves: Members
    """Those partners of the first trunk."""
    bridges: Mapping[str, int]
    """Articulation points, each with the number of nodes that its removal would disconnect."""
    cut_off: tuple[Members, ...]
    """The connected components other than the largest."""


def find_findings(selection: Selection, sets: Sequence[Members]) -> Findings:
    """`sets` are those of the figure."""
    pairs = selection.pairs
    nodes, edges, degrees = pairs.nodes, pairs.ends(), pairs.at_nodes()
    common = common_partners(len(nodes), edges)
    shown = nodes.mask({node for members in sets for node in members})
    counts, shared = degrees, common
    if counts_sets := bool(shown[degrees > 0].all()):
        counts, shared = np.zeros(len(nodes), int), np.zeros(len(pairs), np.int32)
        masks = [0] * len(nodes)
        for number, members in enumerate(sets):
            for node in members:
                masks[nodes.of[node]] |= 1 << number
        counts[:] = [mask.bit_count() for mask in masks]
        shared[:] = [(masks[a] & masks[b]).bit_count() for a, b in edges.tolist()]
    central = np.flatnonzero(counts)[_leaders(counts[counts > 0])]
    ends = pairs[_leaders(shared)].named_ends()
    parts, trunks = _components(pairs), _trunks(selection, pairs[common == 0])
    first = nodes.of[next(iter(trunks))] if trunks else -1
    own = pairs[((pairs.a == first) | (pairs.b == first)) & (common == 0)]
    return Findings(
        central=dict.fromkeys(nodes.named(central), int(counts.max(initial=0))),
        companions=dict.fromkeys(ends, int(shared.max(initial=0))),
        counts_sets=counts_sets,
        trunks=trunks,
        leaves=tuple(nodes.named(own.a + own.b - first)),
        bridges=_bridges(pairs, parts[0]) if parts else {},
        cut_off=tuple(parts[1:]),
    )


def _leaders(counts: NDArray[np.integer]) -> Positions:
    """Where the count is highest, unless that is 1 or all have it."""
    most = counts.max(initial=0)
    leaders = np.flatnonzero(counts == most)
    return leaders if most > 1 and len(leaders) < len(counts) else leaders[:0]


def _components(pairs: PairTable) -> list[Members]:
    """Of the tied nodes, the largest first."""
    tied = np.flatnonzero(pairs.at_nodes())
    labels = components(len(pairs.nodes), pairs.ends())[tied]
    order = np.argsort(labels, kind="stable")
    ids, bounds = pairs.nodes.named(tied[order]), [*run_starts(labels[order]).tolist(), len(tied)]
    return sorted((tuple(ids[a:b]) for a, b in pairwise(bounds)), key=lambda part: -len(part))


def _trunks(selection: Selection, without_common: PairTable) -> dict[str, int]:
    """From the pairs that have no partner in common."""
    leaves, degrees = without_common.at_nodes(), selection.pairs.at_nodes()
    typical = median_low(selection.degree.values()) if selection.degree else 0
    trunks = np.flatnonzero((leaves >= _MIN_LEAVES) & (degrees > typical))
    trunks = trunks[np.argsort(-leaves[trunks], kind="stable")]
    return dict(zip(without_common.nodes.named(trunks), leaves[trunks].tolist(), strict=True))


def _bridges(pairs: PairTable, component: Members) -> dict[str, int]:
    nodes = pairs.nodes
    largest, second = parts_without(len(nodes), pairs.ends(), nodes.of[component[0]])
    # Cutting off only single nodes makes a trunk, not a bridge.
    bridges = np.flatnonzero(second >= _MIN_CUT_OFF)
    bridges = bridges[np.argsort(largest[bridges], kind="stable")]
    cut_off = len(component) - 1 - largest[bridges]
    return dict(zip(nodes.named(bridges), cut_off.tolist(), strict=True))
