"""Folding: one column for several nodes that have the same partners (structural equivalence).

This is the clustering of columns that Lamy 2019 leaves open. The sets and their order are found
for one node of each fold, which then stands for all of them.

F. Lorrain and H. C. White (1971). Structural equivalence of individuals in social networks.
The Journal of Mathematical Sociology 1(1), 49–80.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import median

import numpy as np

from tanglebow.analysis.categories import Categories
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members
from tanglebow.core.model import Group

MIN_FOLD = 3
"""Two names say more than “2 others”, and take hardly more room."""
_HEAVY_FACTOR, _HEAVY_SHARE = 5, 0.03


@dataclass(frozen=True, kw_only=True)
class Fold:
    """Nodes that share a column. They are all `tied` to each other, or none is."""

    members: Members
    tied: bool
    label: str


def fold_label(first: str, size: int, tied: bool) -> str:
    return f"{first} +{size - 1:,}" if tied else f"{size:,} others"


def find_folds(
    selection: Selection,
    groups: Sequence[Group] | None = None,
    kept_apart: Sequence[Categories] = (),
    among: Iterable[str] | None = None,
) -> tuple[Fold, ...]:
    """The largest first. Nodes must also have the same opponents and the same categories, and the
    same place in the `groups`, if those are what is drawn.
    """
    degree, numbers = selection.degree, selection.pairs.nodes
    opponents: dict[str, set[str]] = defaultdict(set)
    for pair in selection.oppositions:
        opponents[pair.a].add(pair.b)
        opponents[pair.b].add(pair.a)
    sets_of: dict[str, set[frozenset[str]]] = defaultdict(set)
    for members in {frozenset(degree.keys() & group.members) for group in groups or ()}:
        for node in members if len(members) > 1 else ():
            sets_of[node].add(members)
    nodes = sorted(node for node in (degree if among is None else among) if degree[node])
    # A set of nodes is known by the sum of their random numbers.
    marks, pairs = np.random.PCG64(0).random_raw(len(numbers)), selection.pairs
    sums = np.zeros(len(numbers), np.uint64)
    np.add.at(sums, pairs.a, marks[pairs.b])
    np.add.at(sums, pairs.b, marks[pairs.a])
    partners, with_itself = (
        dict(zip(numbers.ids, x.tolist(), strict=True)) for x in (sums, sums + marks)
    )

    def traits(node: str) -> Hashable:
        return frozenset(opponents.get(node, ())), tuple(each.of[node] for each in kept_apart)

    found = [
        (members, False)
        for twins in _alike(nodes, partners.__getitem__)
        for members in _alike(
            _ordinary(twins, selection),
            lambda n: (traits(n), frozenset(s - {n} for s in sets_of[n])),
        )
    ]
    found += [
        (members, True)
        for twins in _alike(nodes, with_itself.__getitem__)
        for members in _alike(twins, lambda node: (traits(node), frozenset(sets_of[node])))
        # A box needs two columns.
        if min(degree[members[0]] + 1, *map(len, sets_of[members[0]]), math.inf) > len(members)
    ]
    return tuple(
        Fold(members=m, tied=tied, label=fold_label(selection.labels[m[0]], len(m), tied))
        for m, tied in sorted(found, key=lambda each: (-len(each[0]), each[0]))
    )


def _ordinary(twins: Members, selection: Selection) -> list[str]:
    """A main correspondent keeps a column, though tied to nobody but the hub, like the others."""
    weights = [selection.strength[node] for node in twins]
    most = max(_HEAVY_FACTOR * median(weights), _HEAVY_SHARE * sum(weights))
    return [node for node, weight in zip(twins, weights, strict=True) if weight <= most]


def _alike(nodes: Iterable[str], key: Callable[[str], Hashable]) -> list[Members]:
    by_key = defaultdict(list)
    for node in nodes:
        by_key[key(node)].append(node)
    return [tuple(members) for members in by_key.values() if len(members) >= MIN_FOLD]


@dataclass(frozen=True)
class Folding:
    """Converts between nodes and columns. A column is known by the first of its nodes."""

    folds: tuple[Fold, ...] = ()

    @cached_property
    def fold_of(self) -> Mapping[str, Fold]:
        return {node: fold for fold in self.folds for node in fold.members}

    def nodes_in(self, column: str) -> Members:
        return self.fold_of[column].members if column in self.fold_of else (column,)

    def columns(self, nodes: Iterable[str]) -> tuple[str, ...]:
        """The column of each node, once, in the order given."""
        if not self.folds:
            return tuple(nodes)
        return tuple(dict.fromkeys(self.nodes_in(node)[0] for node in nodes))

    def nodes(self, columns: Iterable[str]) -> tuple[str, ...]:
        """The nodes of each column, in the order given."""
        return tuple(node for column in columns for node in self.nodes_in(column))

    def members(self, columns: Iterable[str]) -> Members:
        return tuple(sorted(self.nodes(columns)))

    def untied_in(self, nodes: Iterable[str]) -> list[Fold]:
        """The folds among these nodes whose members are not tied to each other."""
        folds = (self.fold_of.get(column) for column in self.columns(nodes))
        return [fold for fold in folds if fold and not fold.tied]

    def groups(self, groups: Sequence[Group]) -> Sequence[Group]:
        if not self.folds:
            return groups
        return [replace(group, members=self.columns(group.members)) for group in groups]

    def reduced(self, selection: Selection) -> Selection:
        """The network of the columns."""
        if not self.folds:
            return selection
        hidden = {node for fold in self.folds for node in fold.members[1:]}
        pairs_of = {
            fold.members[0]: len(fold.members) * selection.degree[fold.members[0]]
            for fold in self.folds
        }
        return _Columns(
            tuple(node for node in selection.nodes if node.id not in hidden),
            selection.layers,
            selection.pairs_among(selection.degree.keys() - hidden),
            by_pairs=sorted(
                (node for node in selection.ranked if node not in hidden),
                key=lambda node: -pairs_of.get(node, selection.degree[node]),
            ),
        )


@dataclass(frozen=True)
class _Columns(Selection):
    """Columns rank by the pairs that they stand for, so that a cut keeps hubs and large folds."""

    by_pairs: list[str] = field(default_factory=list)

    @cached_property
    def ranked(self) -> list[str]:
        return self.by_pairs
