"""The few columns and sets that the timeline has room for."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain, zip_longest

import numpy as np

from tanglebow.analysis.bits import partner_masks, positions
from tanglebow.analysis.folding import Folding
from tanglebow.analysis.pair_table import NodeNumbers
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members
from tanglebow.analysis.time.period_selection import PeriodSelection
from tanglebow.core.arrays import Positions

Chosen = tuple[Members, str | None]
"""A set, and its centre if it is a star."""

_SEEDS = 12
_MIN_LEAVES = 3
_TRIANGLE_SHARE = 0.3
"""What a pair is worth in a star, if a clique could show it together with others."""


def column_numbers(nodes: NodeNumbers, folding: Folding) -> Positions:
    """For each node, the number of the node by which its column is known."""
    column_of = np.arange(len(nodes))
    for fold in folding.folds:
        column_of[nodes.numbers(fold.members)] = nodes.of[fold.members[0]]
    return column_of


def choose_columns(
    whole: Selection, periods: Sequence[PeriodSelection], folding: Folding, most: int
) -> list[str]:
    """The periods take turns to name their best-connected column. One that has no partner among
    those chosen brings its best one along.
    """
    column_of, degrees = column_numbers(whole.pairs.nodes, folding), whole.pairs.at_nodes()
    turns = zip_longest(*(_candidates(period, column_of, degrees) for period in periods))
    chosen: dict[int, None] = {}
    for column, weights in filter(None, chain.from_iterable(turns)):
        new = dict.fromkeys([column])
        if chosen.keys().isdisjoint(weights):
            new[min(weights, key=lambda other: (-weights[other], other))] = None
        if len(chosen | new) <= most:
            chosen |= new
        if len(chosen) == most:
            break
    return [whole.pairs.nodes.ids[column] for column in chosen]


def _candidates(
    period: PeriodSelection, column_of: Positions, degrees: Positions
) -> Iterator[tuple[int, dict[int, float]]]:
    """The period's columns, best first, each with the weight of its ties to each other column.

    Partners at other times count too, or the extras of one crowd would fill the figure.
    """
    ranked, pairs = column_of[period.by_rank], period.pairs
    scores = np.bincount(column_of, period.degrees * degrees)
    ends = column_of[np.concatenate([pairs.b, pairs.a])]
    others = column_of[np.concatenate([pairs.a, pairs.b])]
    weights, order = np.tile(pairs.weight, 2), np.argsort(ends, kind="stable")
    starts = np.concatenate([[0], np.cumsum(np.bincount(ends))])
    seen = set()
    for column in map(int, ranked[np.argsort(-scores[ranked], kind="stable")]):
        if column not in seen:
            seen.add(column)
            rows, sums = order[starts[column] : starts[column + 1]], dict[int, float]()
            for other, weight in zip(others[rows].tolist(), weights[rows].tolist(), strict=True):
                sums[other] = sums.get(other, 0) + weight
            yield column, sums


def choose_sets(
    period: PeriodSelection, shown: Collection[str], folding: Folding, most: int
) -> list[Chosen]:
    """Greedy maximum coverage of the pairs among those `shown`, by maximal cliques and by stars.

    A star is one node with those of its partners that no other set shows with it. It takes one
    row, where the Christmas tree of its pairs would take many. Cliques that differ only within a
    folded column are one set, since they would look the same.
    """
    nodes = period.ranked_among(shown)
    tied = partner_masks(period, nodes)
    leaves = [sum(1 << b for b in positions(mask) if not mask & tied[b]) for mask in tied]
    index = {node: at for at, node in enumerate(nodes)}
    untied = [
        sum(1 << index[n] for n in fold.members if n in index) for fold in folding.untied_in(nodes)
    ]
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
        grown = (_grown(at, tied, missing) for at in seeds if missing[at])
        clique = max((_with_alike(each, tied, untied) for each in grown), key=clique_gain)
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


def _with_alike(clique: int, tied: Sequence[int], folds: Sequence[int]) -> int:
    """Adds those who share a column with a member, and are tied to all in the other columns."""
    for fold in folds:
        if clique & fold:
            others = clique & ~fold
            alike = sum(1 << at for at in positions(fold) if tied[at] & others == others)
            if others.bit_count() > 1 or alike.bit_count() < _MIN_LEAVES:  # Or else it is a star.
                clique |= alike
    return clique


def _cover_clique(missing: list[int], clique: int) -> None:
    for at in positions(clique):
        missing[at] &= ~clique


def _cover_star(missing: list[int], centre: int) -> None:
    for at in positions(missing[centre]):
        missing[at] &= ~(1 << centre)
    missing[centre] = 0
