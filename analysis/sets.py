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
_NODES_IN_MASKS = 6_000


def in_order(sets: Iterable[Members]) -> list[Members]:
    """Largest first, then by ids: sets are always listed in this order."""
    return sorted(sets, key=lambda members: (-len(members), members))


def cliques(selection: Selection, nodes: Sequence[str]) -> Iterator[Members]:
    """Each maximal clique of two or more among `nodes`, lazily, by Bron–Kerbosch."""
    found: Iterable[Iterable[int]]
    if len(nodes) <= _NODES_IN_MASKS:
        found = map(positions, _clique_masks(partner_masks(selection, nodes)))
    else:
        import networkx as nx  # Slower, but the masks' memory grows with the square of the nodes.

        found = nx.find_cliques(nx.Graph(selection.pairs.edges(nodes)[0].tolist()))
    return (tuple(sorted(nodes[at] for at in clique)) for clique in found)


def count_cliques(selection: Selection, nodes: Sequence[str], most: int) -> int:
    """How many `cliques` there are, up to `most`."""
    return sum(1 for _ in islice(_clique_masks(partner_masks(selection, nodes)), most))


def _clique_masks(tied: Sequence[int]) -> Iterator[int]:
    everyone = sum(1 << at for at, partners in enumerate(tied) if partners)
    stack = [(0, everyone, 0)] * bool(everyone)
    while stack:
        clique, candidates, excluded = stack.pop()
        pivot, most = 0, -1
        for at in positions(candidates):
            partners = candidates & tied[at]
            # One who is tied to all other candidates is in every clique from here on.
            if partners | 1 << at == candidates:
                clique, candidates, excluded = clique | 1 << at, partners, excluded & tied[at]
            elif partners.bit_count() > most:
                pivot, most = partners, partners.bit_count()
        if not (candidates or excluded):
            yield clique
        pivots = [candidates & pivot, *(candidates & tied[at] for at in positions(excluded))]
        for at in positions(candidates & ~max(pivots, key=int.bit_count)):
            stack.append((clique | 1 << at, candidates & tied[at], excluded & tied[at]))
            candidates, excluded = candidates ^ 1 << at, excluded | 1 << at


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
