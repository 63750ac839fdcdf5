"""The few columns and sets that the timeline has room for."""

from collections.abc import Collection, Iterable, Sequence
from itertools import chain, zip_longest

from tanglebow.analysis.bits import partner_masks, positions
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members

Chosen = tuple[Members, str | None]
"""A set, and its centre if it is a star."""

_SEEDS = 12
_MIN_LEAVES = 3
_TRIANGLE_SHARE = 0.3
"""What a pair is worth in a star, if a clique could show it together with others."""


def choose_columns(whole: Selection, periods: Sequence[Selection], most: int) -> list[str]:
    """The periods take turns to name their best-connected node. One that has no partner among
    those chosen brings its best one along.
    """

    def ranked(period: Selection) -> list[str]:
        """Partners at other times count too, or the extras of one crowd would fill the figure."""
        return sorted(
            period.ranked, key=lambda n: -len(period.partners[n]) * len(whole.partners[n])
        )

    chosen: dict[str, None] = {}
    turns = zip_longest(*([(period, node) for node in ranked(period)] for period in periods))
    for period, node in filter(None, chain.from_iterable(turns)):
        partners = period.partners[node]
        new = [node]
        if chosen.keys().isdisjoint(partners):
            new.append(min(partners, key=lambda other: (-partners[other].weight, other)))
        if len(chosen) + sum(each not in chosen for each in new) <= most:
            chosen.update(dict.fromkeys(new))
        if len(chosen) == most:
            break
    return list(chosen)


def choose_sets(period: Selection, columns: Collection[str], most: int) -> list[Chosen]:
    """Greedy maximum coverage of the pairs among `columns`, by maximal cliques and by stars.

    A star is one node with those of its partners that no other set shows with it. It takes one
    row, where the Christmas tree of its pairs would take many.
    """
    nodes = [node for node in period.ranked if node in columns]
    tied = partner_masks(period, nodes)
    leaves = [sum(1 << b for b in positions(mask) if not mask & tied[b]) for mask in tied]
    missing = list(tied)
    cliques: list[int] = []
    centres: list[int] = []

    def clique_gain(clique: int) -> float:
        return sum((missing[at] & clique).bit_count() for at in positions(clique)) / 2

    def star_gain(at: int) -> float:
        size, alone = missing[at].bit_count(), (missing[at] & leaves[at]).bit_count()
        return alone + _TRIANGLE_SHARE * (size - alone) if size >= _MIN_LEAVES else 0

    while any(missing) and len(cliques) + len(centres) < most:
        seeds = sorted(range(len(nodes)), key=lambda at: -missing[at].bit_count())[:_SEEDS]
        clique = max((_grown(at, tied, missing) for at in seeds if missing[at]), key=clique_gain)
        centre = max(range(len(nodes)), key=star_gain)
        if star_gain(centre) > clique_gain(clique):
            centres.append(centre)
            _cover_star(missing, centre)
        else:
            cliques.append(clique)
            _cover_clique(missing, clique)

    def members(mask: int) -> Members:
        return tuple(sorted(nodes[at] for at in positions(mask)))

    sets: list[Chosen] = [(members(clique), None) for clique in cliques]
    missing = list(tied)
    for clique in cliques:
        _cover_clique(missing, clique)
    for centre in centres:
        if rest := missing[centre]:
            sets.append(
                (members(rest | 1 << centre), nodes[centre] if rest.bit_count() > 1 else None)
            )
            _cover_star(missing, centre)
    return sets


def pairs_shown(period: Selection, sets: Iterable[Chosen]) -> int:
    return len(
        {
            (pair.a, pair.b)
            for members, centre in sets
            for pair in period.pairs_among(members)
            if centre in (None, pair.a, pair.b)
        }
    )


def _grown(seed: int, tied: Sequence[int], missing: Sequence[int]) -> int:
    """A maximal clique. Each new member brings most of the pairs that are not yet shown."""
    clique, candidates = 1 << seed, tied[seed]
    while candidates:
        *_, best = max(
            ((missing[at] & clique).bit_count(), (missing[at] & candidates).bit_count(), -at)
            for at in positions(candidates)
        )
        clique, candidates = clique | 1 << -best, candidates & tied[-best]
    return clique


def _cover_clique(missing: list[int], clique: int) -> None:
    for at in positions(clique):
        missing[at] &= ~clique


def _cover_star(missing: list[int], centre: int) -> None:
    for at in positions(missing[centre]):
        missing[at] &= ~(1 << centre)
    missing[centre] = 0
