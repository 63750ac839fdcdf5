"""The sets that become boxes, and which nodes fit in a figure.

J.-B. Lamy (2019). Visualizing undirected graphs and symmetric square matrices as overlapping sets.
Multimedia Tools and Applications. doi:10.1007/s11042-019-7655-8
C. Bron and J. Kerbosch (1973). Algorithm 457: finding all cliques of an undirected graph.
Communications of the ACM 16(9), 575–577. doi:10.1145/362342.362367
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Literal

import networkx as nx

from tanglebow.analysis.bits import partner_masks, positions
from tanglebow.analysis.cut import cut_order
from tanglebow.analysis.selection import Selection
from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group
from tanglebow.core.progress import Progress, silent
from tanglebow.core.spelling import option

Members = tuple[str, ...]
"""A set's node ids, sorted."""


def in_order(sets: Iterable[Members]) -> list[Members]:
    """Largest first, then by ids: sets are always listed in this order."""
    return sorted(sets, key=lambda members: (-len(members), members))


def cliques(selection: Selection, nodes: Sequence[str]) -> Iterator[Members]:
    """Each maximal clique of two or more among `nodes`, lazily, by Bron–Kerbosch."""
    # Unlike strings, integers have the same hash in every run, so the search is deterministic.
    graph: nx.Graph[int] = nx.Graph()
    graph.add_edges_from(selection.pairs.edges(nodes)[0].tolist())
    for clique in nx.find_cliques(graph):
        yield tuple(sorted(nodes[at] for at in clique))


def count_cliques(selection: Selection, nodes: Sequence[str], most: int) -> int:
    """How many `cliques` there are, up to `most`. With bit masks, which is several times faster."""
    tied = partner_masks(selection, nodes)
    everyone = sum(1 << at for at, partners in enumerate(tied) if partners)
    found, stack = 0, [(everyone, 0)] * bool(everyone)
    while stack and found < most:
        candidates, excluded = stack.pop()
        found += not (candidates or excluded)
        if candidates:
            pivots = (candidates & tied[at] for at in positions(candidates | excluded))
            for at in positions(candidates & ~max(pivots, key=int.bit_count)):
                stack.append((candidates & tied[at], excluded & tied[at]))
                candidates, excluded = candidates ^ 1 << at, excluded | 1 << at
    return found


def source_groups(groups: Iterable[Group], nodes: Sequence[str]) -> Iterator[Members]:
    """Each distinct group of two or more among `nodes`."""
    shown = set(nodes)
    restricted = (tuple(sorted(shown.intersection(group.members))) for group in groups)
    return iter({members for members in restricted if len(members) > 1})


def figure_sets(
    selection: Selection,
    groups: Sequence[Group] | None,
    top: int | Literal["all"] | None,
    progress: Progress = silent,
) -> tuple[list[Members], int | None]:
    """The cliques, or else the `groups`, among the best-connected nodes.

    Also returns how many nodes that was, unless it was all of them.
    """
    grouped = {node for group in groups or () for node in group.members}
    ranked = [node for node in selection.ranked if selection.degree[node] or node in grouped]
    tied = len(ranked)
    ranked = cut_order(selection, ranked, tied if top == "all" else top or limits.FIGURE_COLUMNS)

    def first_sets(size: int, most: int) -> list[Members]:
        progress(f"Finding groups among {size:,} nodes", None)
        nodes = ranked[:size]
        found = cliques(selection, nodes) if groups is None else source_groups(groups, nodes)
        return list(islice(found, most + 1))

    def set_count(size: int) -> int:
        if groups is None:
            return count_cliques(selection, ranked[:size], limits.FIGURE_BOXES + 1)
        return len(first_sets(size, limits.FIGURE_BOXES))

    size = len(ranked)
    if top is None:
        if len(sets := first_sets(size, limits.FIGURE_BOXES)) > limits.FIGURE_BOXES:
            # One more node never makes fewer sets, so the largest size that fits can be bisected.
            size = bisect_right(range(1, size), limits.FIGURE_BOXES, key=set_count)
            sets = first_sets(size, limits.FIGURE_BOXES)
    else:
        if len(sets := first_sets(size, limits.SETS)) > limits.SETS:
            raise InputError(
                f"These {size:,} nodes form more than {limits.SETS:,} groups, too many to draw. "
                f"Show fewer with {option('top', 'N')} (or leave {option('top')} out to show as "
                f"many as fit), or filter the network with {option('min_weight')}, "
                f"{option('layer')} or {option('exclude')}."
            )
    return in_order(sets), size if size < tied else None
