"""The input of every view, and how it is reduced to what a view can show legibly."""

import heapq
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from tanglebow.analysis.cut import cut_order
from tanglebow.analysis.layouts import Edges
from tanglebow.analysis.pair import Pair
from tanglebow.analysis.pair_table import PairTable
from tanglebow.analysis.result import Result
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members
from tanglebow.analysis.text_metrics import clipped
from tanglebow.core.model import Attributes
from tanglebow.core.spelling import for_report, option
from tanglebow.core.words import count, listing

if TYPE_CHECKING:
    from tanglebow.analysis.views.seriation import Seriation

_CANDIDATES = 300


@dataclass(frozen=True)
class Grouping:
    """A group that the source states, or a computed set, which has no name."""

    members: Members
    name: str = ""
    attributes: Attributes = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Scene:
    """`groups` are sorted largest first. `top` is the user's limit on the number of nodes. `homes`
    has each tied node's community, if those beat chance.
    """

    selection: Selection
    groups: tuple[Grouping, ...]
    noun: str = "node"
    top: int | None = None
    seed: int = 0
    homes: Mapping[str, int] = field(default_factory=dict, compare=False)
    seriations: "dict[int, Seriation]" = field(default_factory=dict, init=False, compare=False)
    """Those already computed, by their limit: several views share one."""

    @property
    def labels(self) -> dict[str, str]:
        return self.selection.labels

    @cached_property
    def rank(self) -> dict[str, int]:
        ranked = self.selection.ranked
        first = cut_order(self.selection, ranked, self.top or 0)
        return {node: at for at, node in enumerate(dict.fromkeys([*first, *ranked]))}

    def rng(self) -> np.random.Generator:
        return np.random.default_rng(abs(self.seed))

    def top_nodes(
        self, limit: int, ranked: Sequence[str] | None = None
    ) -> tuple[list[str], list[str]]:
        """The best-connected nodes, and a note if they are not all."""
        ranked = list(self.rank) if ranked is None else ranked
        nodes = list(ranked[: min(limit, self.top or limit)])
        note = f"Shows the {len(nodes):,} best-connected of {count(len(ranked), self.noun)}."
        return nodes, [note] * (len(nodes) < len(ranked))

    def select_groups(
        self, max_groups: int, max_nodes: int | None, max_memberships: float = math.inf
    ) -> tuple[list[Grouping], list[str], list[str]]:
        """Groups within the limits, the largest first; their members; and notes on the rest."""
        groups = self._restricted(self.top or len(self.rank))
        capacity = max_nodes or len(self.rank)
        all_fit = len({node for group in groups for node in group.members}) <= capacity
        if (
            not all_fit
            or groups[max_groups:]
            or sum(len(g.members) for g in groups) > max_memberships
        ):
            groups = _greedy_cover(groups[:_CANDIDATES], max_groups)
        chosen: list[Grouping] = []
        shown: set[str] = set()
        truncated = 0
        for group in groups:
            kept = sorted(group.members, key=self.rank.__getitem__)[
                : None if all_fit else capacity // 3
            ]
            if len(shown) + len(set(kept) - shown) <= capacity and (
                not chosen or len(kept) <= max_memberships
            ):
                max_memberships -= len(kept)
                truncated += len(kept) < len(group.members)
                chosen.append(replace(group, members=tuple(sorted(kept))))
                shown.update(kept)
        chosen.sort(key=lambda group: -len(group.members))
        notes = []
        if len(chosen) < len(self.groups):
            which = "those that together show most pairs"
            notes.append(f"Shows {len(chosen):,} of {count(len(self.groups), 'group')}: {which}.")
        if truncated:
            notes.append(
                f"{count(truncated, 'large group')} reduced to the {capacity // 3} best-connected "
                "members."
            )
        if left := len(self.rank) - len(shown):
            why = f"excluded by {option('top')} or " * bool(self.top and self.top < len(self.rank))
            notes.append(for_report(f"Leaves out {count(left, self.noun)} {why}in no group shown."))
        return chosen, sorted(shown, key=self.rank.__getitem__), notes

    def names(self, groups: Sequence[Grouping]) -> list[str]:
        """A set is named after those members that the fewest of these groups share."""
        counts = Counter(node for group in groups for node in group.members)

        def name(group: Grouping) -> str:
            distinctive = sorted(group.members, key=lambda node: (counts[node], self.rank[node]))
            return listing([clipped(self.labels[node], 115, 11) for node in distinctive], 2)

        return [group.name or name(group) for group in groups]

    def _restricted(self, top: int) -> list[Grouping]:
        if top >= len(self.rank):
            return [group for group in self.groups if group.members[1:]]
        restricted = (
            replace(group, members=tuple(n for n in group.members if self.rank[n] < top))
            for group in self.groups
        )
        return sorted((g for g in restricted if g.members[1:]), key=lambda g: -len(g.members))


def scene_of(analysis: Result) -> Scene:
    """Uses the source's groups if it is two-mode or they were asked for, and otherwise the sets."""
    network, selection = analysis.network, analysis.selection
    groups = [Grouping(members) for members in analysis.unfolded_sets]
    if analysis.set_kind == "groups" or network.is_two_mode():
        by_members: dict[Members, list[Grouping]] = {}
        for group in selection.groups_of(network):
            members = tuple(sorted(n for n in group.members if n in selection.partners))
            by_members.setdefault(members, []).append(
                Grouping(members, group.label, group.attributes)
            )
        groups = [
            replace(duplicates[0], name=listing(list(dict.fromkeys(g.name for g in duplicates)), 2))
            for members, duplicates in by_members.items()
            if members[1:]
        ]
    groups.sort(key=lambda group: -len(group.members))
    return Scene(
        selection, tuple(groups), network.node_noun, analysis.top, analysis.seed, analysis.homes
    )


def edges_among(pairs: Sequence[Pair], nodes: Sequence[str]) -> tuple[Edges, list[float]]:
    """The indices in `nodes` of each pair that lies within them, and its weight."""
    if isinstance(pairs, PairTable):
        ends, among = pairs.edges(nodes)
        return ends, among.weight.tolist()
    index = {node: at for at, node in enumerate(nodes)}
    inside = [pair for pair in pairs if pair.a in index and pair.b in index]
    edges = np.array([(index[p.a], index[p.b]) for p in inside], dtype=np.intp).reshape(-1, 2)
    return edges, [pair.weight for pair in inside]


def _greedy_cover(groups: list[Grouping], limit: int) -> list[Grouping]:
    """Greedy maximum coverage: repeatedly take the group that adds the most pairs."""
    # Only the first 100 members count: a larger group has too many pairs to list.
    bit = {node: 1 << at for at, node in enumerate({n for g in groups for n in g.members[:100]})}
    masks = [sum(bit[node] for node in group.members[:100]) for group in groups]
    paired = bit.copy()  # Whom each node is already shown with, as a bit mask.

    def new_pairs(at: int) -> int:
        return sum((masks[at] & ~paired[node]).bit_count() for node in groups[at].members[:100])

    # A group's gain only falls, so an old one is an upper bound.
    heap = [(-new_pairs(at), at) for at in range(len(groups))]
    heapq.heapify(heap)
    chosen: list[Grouping] = []
    while heap and len(chosen) < limit:
        gain, at = heapq.heappop(heap)
        if (now := -new_pairs(at)) != gain:
            heapq.heappush(heap, (now, at))
            continue
        chosen.append(groups[at])
        for node in groups[at].members[:100]:
            paired[node] |= masks[at]
    return chosen
