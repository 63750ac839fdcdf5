"""The communities of the selected network: who is at home in each, and who partly belongs.

`search` finds them, `chance` tests them, `names` names them, and `boxes` lays out their figure.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from tanglebow.analysis.communities.boxes import CommunityBoxes, make_boxes
from tanglebow.analysis.communities.chance import (
    CommunityChance,
    compare_with_chance,
    memberships_behind,
)
from tanglebow.analysis.communities.columns import drawn_count
from tanglebow.analysis.communities.graph import Graph, best_match, graph_of
from tanglebow.analysis.communities.names import LabelKind, Namer
from tanglebow.analysis.communities.partition import PARTLY, Partition
from tanglebow.analysis.communities.search import Search, Split
from tanglebow.analysis.selection import Selection
from tanglebow.core import limits
from tanglebow.core.model import Group

_LEADING = 5
_BOXES_OF_A_LEVEL = 18
_LEAST_TO_OPEN, _LEAST_TO_SPLIT = 4, 15


@dataclass(frozen=True, kw_only=True)
class Community:
    """`members` are all whose home it is, sorted by id, and `leading` those with the most weight.

    `brokers` are members with a fifth of their weight outside it, and `partial_members` are others
    with a fifth of their weight inside. Both come with the most such weight first.
    """

    label: str
    label_kind: LabelKind
    members: tuple[str, ...] = field(repr=False)
    leading: tuple[str, ...]
    brokers: tuple[str, ...] = field(repr=False)
    partial_members: tuple[str, ...] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Subject:
    """The network whose communities are looked for, with what all its splits share."""

    graph: Graph
    ids: Sequence[str]
    groups: Sequence[Group]
    least_weight: float
    namer: Namer
    top: int | None
    seed: int


class Communities:
    """A split of the tied nodes. `sets` are the communities, largest first, and a community's
    number is its place there. Unless `significant`, random networks split about as well.
    """

    def __init__(
        self,
        subject: Subject,
        search: Search,
        split: Split,
        *,
        most_boxes: int = limits.COMMUNITY_HUES,
        asked: bool = False,
        is_main: bool = False,
    ) -> None:
        self._subject, self._search, self._split = subject, search, split
        self._is_main = is_main
        self._partition = Partition(subject.graph, split.labels)
        self._drawn = drawn_count(self._partition, most_boxes, asked=asked)

    def __repr__(self) -> str:
        return f"<{self._partition.count} communities, significant={self.significant}>"

    @cached_property
    def sets(self) -> tuple[Community, ...]:
        partition, ids = self._partition, self._subject.ids

        def named(nodes: Sequence[int]) -> tuple[str, ...]:
            return tuple(map(ids.__getitem__, nodes))

        return tuple(
            Community(
                label=label,
                label_kind=kind,
                members=named(sorted(partition.leading[at])),
                leading=named(partition.leading[at][:_LEADING]),
                brokers=named(partition.brokers[at]),
                partial_members=named(partition.partial_members[at]),
            )
            for at, (label, kind) in enumerate(self._subject.namer.names(partition, ids))
        )

    @cached_property
    def home(self) -> Mapping[str, int]:
        """The number of each tied node's community."""
        return dict(zip(self._subject.ids, self._partition.home.tolist(), strict=True))

    @cached_property
    def shares(self) -> Mapping[str, Mapping[int, float]]:
        """For each tied node, the share of its weight that goes to each community's members."""
        return self._shares(0)

    def _shares(self, least: float) -> dict[str, dict[int, float]]:
        """Those of at least this size, and those at home."""
        nodes, communities, shares = self._partition.shares
        kept = (shares >= least) | (communities == self._partition.home[nodes])
        found: list[dict[int, float]] = [{} for _ in self._subject.ids]
        rows = (column[kept].tolist() for column in (nodes, communities, shares))
        for node, community, share in zip(*rows, strict=True):
            found[node][community] = share
        return dict(zip(self._subject.ids, found, strict=True))

    @cached_property
    def firmness(self) -> Mapping[str, float]:
        """For each tied node, the share of repeated runs that keep it with its community."""
        kept = self._search.firmness(self._split).round(3)
        return dict(zip(self._subject.ids, kept.tolist(), strict=True))

    @property
    def modularity(self) -> float:
        """Newman's, with the pairs' weights."""
        graph = self._subject.graph
        observed, expected = graph.inside(self._partition.home, graph.weights)
        return round(observed - expected, 6) + 0.0

    @cached_property
    def chance(self) -> CommunityChance:
        subject = self._subject
        number = {node: at for at, node in enumerate(subject.ids)} if subject.groups else {}
        groups = [
            [number[node] for node in group.members if node in number]
            for group in subject.groups
            if not number.keys().isdisjoint(group.members)
        ]
        count = self._split.count
        memberships = memberships_behind(subject.graph, groups, subject.least_weight, count)
        return compare_with_chance(subject.graph, memberships, subject.seed)

    @property
    def significant(self) -> bool:
        return self._split.evidence > -np.inf and self.chance.significant

    def hue(self, community: int) -> int | None:
        """The number of its hue. The smaller communities have none."""
        return community if community < self._drawn else None

    @cached_property
    def boxes(self) -> CommunityBoxes:
        """What the figure draws."""
        subject = self._subject
        return make_boxes(
            self._partition,
            subject.ids,
            self._drawn,
            subject.top,
            subject.seed,
            prove=self._is_main,
        )

    @property
    def columns(self) -> tuple[str, ...]:
        """The figure's nodes, from left to right."""
        return self.boxes.order.columns

    @property
    def holes(self) -> int:
        """In the communities' boxes."""
        return self.boxes.order.holes


def find_communities(
    selection: Selection,
    groups: Sequence[Group],
    *,
    count: int | None = None,
    top: int | None = None,
    seed: int = 0,
) -> Communities:
    """The selection must have a pair. Without a `count`, the data decide how many there are."""
    graph, ids = graph_of(selection)
    least = float(selection.pairs.weight.min())
    subject = Subject(graph, ids, groups, least, Namer(selection, groups), top, seed)
    search = Search(graph, seed)
    split = search.exactly(count) if count else search.best()
    return Communities(subject, search, split, asked=bool(count), is_main=True)


def main_shares(communities: Communities) -> Mapping[str, Mapping[int, float]]:
    """As `shares`, without those under a tenth in other communities."""
    return communities._shares(PARTLY / 2)


@dataclass(frozen=True)
class Level:
    """Communities for a figure. `within` has, for each, the main community that most of its
    members are in, whose hue it takes.
    """

    communities: Communities
    within: Sequence[int]


def main_level(main: Communities) -> Level:
    return Level(main, range(main._partition.count))


def other_levels(main: Communities) -> dict[str, Level]:
    """A "coarser" and a "finer" split, where there is one."""
    levels: dict[str, Level] = {}
    if main._subject.graph.is_large and not main.significant:
        return levels
    for name, split in zip(("coarser", "finer"), main._search.beside(main._split), strict=True):
        if split:
            found = Communities(main._subject, main._search, split, most_boxes=_BOXES_OF_A_LEVEL)
            within = best_match(found._partition.home, main._partition.home)
            levels[name] = Level(found, within.tolist())
    return levels


def can_open(main: Communities) -> range:
    """The communities that beat chance, are drawn, and are large enough for a figure."""
    large = int((main._partition.sizes >= _LEAST_TO_OPEN).sum())
    return range(min(main._drawn, large) if main.significant else 0)


def level_inside(main: Communities, community: int) -> Level:
    """A community as a network of its own, which is split only if it has clear parts."""
    graph, nodes = main._subject.graph.among(main._partition.home == community)
    ids = [main._subject.ids[node] for node in nodes.tolist()]
    subject = replace(main._subject, graph=graph, ids=ids)
    search = Search(graph, subject.seed, thorough=False)
    split = search.best() if len(ids) >= _LEAST_TO_SPLIT else search.unsplit
    found = Communities(subject, search, split)
    # In a large network, the description is a far cheaper test than shuffling.
    is_large = main._subject.graph.is_large
    if not (search.shortens_description(split) if is_large else found.significant):
        found = Communities(subject, search, search.unsplit)
    return Level(found, [community] * found._partition.count)
