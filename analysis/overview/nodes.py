"""Which nodes an overview considers: the best-connected, unless they are hardly tied together."""

import heapq
from collections.abc import Collection, Sequence
from itertools import islice

from tanglebow.analysis.cut import tied_first
from tanglebow.analysis.selection import Selection
from tanglebow.core.model import Group

_MORE_PAIRS = 1.4
"""How many times more pairs another choice among equals must give, to overrule the ids."""


def choose_nodes(selection: Selection, ranked: Sequence[str], most: int) -> list[str]:
    """The first `most` of `ranked`, wherever their pairs can show something.

    If the cut breaks up groups of equal rank, it takes those equals that are tied together. If
    most nodes still have no partner, the best third stay and their partners fill the rest.
    """
    chosen = list(ranked[:most])
    if len(ranked) <= most:
        return chosen
    cut = _rank(selection, chosen[-1])
    if _rank(selection, ranked[most]) == cut:
        equals = [node for node in ranked if _rank(selection, node) == cut]
        other = _grown(selection, chosen[: chosen.index(equals[0])], equals, most)
        if len(selection.pairs_among(other)) > _MORE_PAIRS * len(selection.pairs_among(chosen)):
            chosen = other
    if 2 * (selection.pairs_among(chosen).at_nodes() > 0).sum() < most:
        return _grown(selection, chosen[: max(most // 3, 1)], ranked, most)
    return chosen


def choose_members(groups: Sequence[Group], ranked: Sequence[str], most: int) -> list[str]:
    """The members of the best-connected nodes' groups, for when those nodes share no group."""
    place = {node: at for at, node in enumerate(ranked)}
    places = (sorted(place[node] for node in group.members if node in place) for group in groups)
    chosen = dict.fromkeys(at for members in sorted(places) if members[1:] for at in members)
    return [ranked[at] for at in list(chosen)[:most]]


def ranked_preferring(
    selection: Selection, ranked: Sequence[str], first: set[str], most: int
) -> list[str]:
    """The first `most` of `ranked`, with `first` ahead of their equals."""
    return heapq.nsmallest(most, ranked, key=lambda n: (_rank(selection, n), n not in first))


def are_best_connected(selection: Selection, nodes: Collection[str]) -> bool:
    """Whether no other node has more partners, or as many and more weight."""
    inside = set(nodes)
    other = next((node for node in selection.ranked if node not in inside), None)
    return other is None or all(_rank(selection, n) <= _rank(selection, other) for n in nodes)


def _rank(selection: Selection, node: str) -> tuple[int, float]:
    return -selection.degree[node], -selection.strength[node]


def _grown(
    selection: Selection, start: Sequence[str], candidates: Sequence[str], size: int
) -> list[str]:
    return list(islice(tied_first(selection, candidates, start), size))
