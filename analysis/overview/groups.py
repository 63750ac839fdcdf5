"""The groups that a source states, and the few of them that imply the real pairs best."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations

import numpy as np

from tanglebow.analysis.bits import adjacency_matrix
from tanglebow.analysis.meaningful_names import is_meaningful
from tanglebow.analysis.overview.names import have_same_members
from tanglebow.analysis.overview.scores import f1, least_gain
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members, in_order
from tanglebow.core.model import Group

_SWAP_PASSES = 5


def cut_groups(groups: Iterable[Group], nodes: Iterable[str]) -> dict[Members, list[str]]:
    """Each distinct group of two or more among `nodes`, with the names that it goes by."""
    inside = set(nodes)
    names: dict[Members, dict[str, None]] = defaultdict(dict)
    for group in groups:
        if len(members := inside.intersection(group.members)) > 1:
            names[tuple(sorted(members))][group.label] = None
    return {members: list(labels) for members, labels in names.items()}


def choose_groups(
    selection: Selection, groups: Collection[Members], nodes: Sequence[str], max_boxes: int
) -> list[Members]:
    """All `groups` if there is room. Or else the best by F1, chosen greedily and then swapped."""
    candidates = in_order(groups)
    if len(candidates) <= max_boxes:
        return candidates
    choice = _Choice(selection, candidates, nodes)
    least = least_gain(max_boxes)
    for _ in range(_SWAP_PASSES):
        before = list(choice.chosen)
        while len(choice.chosen) < max_boxes and choice.add_best(least):
            pass
        for group in list(choice.chosen):
            choice.remove(group)
            choice.add_best(least)
        if choice.chosen == before:
            break
    sets = [candidates[at] for at in choice.chosen]
    return in_order(s for s in sets if not any(set(s) < set(other) for other in sets))


def with_stated_groups(
    selection: Selection,
    sets: Sequence[Members],
    groups: Mapping[Members, Sequence[str]],
    max_boxes: int,
) -> list[Members]:
    """`sets`, and the stated groups that they lack, if there is room for them all.

    The largest few of seven clubs may imply every pair, but a reader looks for all seven. Only
    named cliques of three or more are added, which cannot lower F1.
    """
    missing = [
        members
        for members, names in groups.items()
        if members[2:]
        and any(map(is_meaningful, names))
        and not any(have_same_members(set(members), set(other)) for other in sets)
        and 2 * len(selection.pairs_among(members)) == len(members) * (len(members) - 1)
    ]
    return in_order([*sets, *missing] if len(sets) + len(missing) <= max_boxes else sets)


class _Choice:
    """The chosen candidates, and how often they imply each pair."""

    def __init__(
        self, selection: Selection, candidates: Sequence[Members], nodes: Sequence[str]
    ) -> None:
        from scipy.sparse import csr_array  # Slow to import, and most reports do without it.

        number = {pair: at for at, pair in enumerate(combinations(sorted(nodes), 2))}
        implied = [number[pair] for members in candidates for pair in combinations(members, 2)]
        starts = np.cumsum([0, *(len(s) * (len(s) - 1) // 2 for s in candidates)])
        self._implies = csr_array(
            (np.ones(len(implied), dtype=np.int64), np.array(implied), starts),
            shape=(len(candidates), len(number)),
        )
        self._real = adjacency_matrix(selection, sorted(nodes))[np.triu_indices(len(nodes), 1)]
        self._times = np.zeros(len(number), dtype=np.int64)
        self.chosen: list[int] = []

    def add_best(self, least: float) -> bool:
        """Add the candidate that raises F1 most, if by `least` or more, or if it is the first."""
        new = self._times == 0
        real, implied = int((self._real & ~new).sum()), int((~new).sum())
        pairs = int(self._real.sum())
        more_real, more = (self._implies @ x.astype(np.int64) for x in (new & self._real, new))
        scores = 2 * (real + more_real) / (implied + more + pairs)
        best = int(scores.argmax())
        if self.chosen and scores[best] - f1(real, implied, pairs) < least:
            return False
        self.chosen.append(best)
        self._count(best, 1)
        return True

    def remove(self, candidate: int) -> None:
        self.chosen.remove(candidate)
        self._count(candidate, -1)

    def _count(self, candidate: int, change: int) -> None:
        start, stop = self._implies.indptr[candidate : candidate + 2]
        self._times[self._implies.indices[start:stop]] += change
