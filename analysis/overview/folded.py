"""The overview of a folded network, where a column counts for all the pairs of its nodes."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from tanglebow.analysis.folding import Folding
from tanglebow.analysis.overview.scores import Scores, least_gain, score
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members, in_order

_MAX_CANDIDATES = 12


def score_folded(
    reduced: Selection, folding: Folding, sets: Iterable[Members], columns: Sequence[str]
) -> Scores:
    """As `score`, in pairs of nodes. A box implies no pair within a fold that is not tied."""
    if not folding.folds:
        return score(reduced, sets, columns)
    size = {column: len(folding.nodes_in(column)) for column in columns}
    within = {
        column: size[column] * (size[column] - 1) // 2
        for column in columns
        if column in folding.fold_of and folding.fold_of[column].tied
    }
    cut = [sorted(size.keys() & members) for members in sets]
    implied = {pair for members in cut for pair in combinations(members, 2)}
    shown = sum(within[column] for column in within.keys() & {c for s in cut for c in s})
    real = reduced.pairs_among(size).named_ends()
    between = sum(size[a] * size[b] for a, b in real)
    return Scores(
        real=shown + sum(size[a] * size[b] for a, b in implied.intersection(real)),
        implied=shown + sum(size[a] * size[b] for a, b in implied),
        pairs=between + sum(within.values()),
    )


def with_large_folds(
    reduced: Selection,
    folding: Folding,
    sets: Sequence[Members],
    full_sets: Sequence[Members],
    columns: Sequence[str],
    max_boxes: int,
) -> list[Members]:
    """The search counts a fold as one node. This corrects its `sets` by the real numbers: it drops
    the members that do harm, and adds the full figure's boxes with folds, or swaps them in.
    """
    inside = set(columns)

    def f1(chosen: Sequence[Members]) -> float:
        return score_folded(reduced, folding, chosen, columns).f1

    def without_weakest(chosen: list[Members]) -> list[Members]:
        return max((chosen[:at] + chosen[at + 1 :] for at in range(len(chosen))), key=f1)

    chosen = list(sets)
    for at, members in enumerate(sets):
        for column in members if folding.fold_of.keys() & members else ():
            rest = tuple(other for other in chosen[at] if other != column)
            fewer = [*chosen[:at], rest, *chosen[at + 1 :]]
            if rest[1:] and reduced.pairs_among(rest) and f1(fewer) > f1(chosen):
                chosen = fewer
    candidates = [s for s in full_sets if inside.issuperset(s) and folding.fold_of.keys() & s]
    candidates.sort(key=lambda members: -len(folding.nodes(members)))
    for members in candidates[:_MAX_CANDIDATES]:
        before, more = f1(chosen), [*chosen, members]
        if f1(more) - before >= least_gain(max_boxes):
            more = without_weakest(more) if len(more) > max_boxes else more
            chosen = more if f1(more) > before else chosen
    return in_order({s for s in chosen if not any(set(s) < set(other) for other in chosen)})
