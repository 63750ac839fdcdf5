"""The full rainbow-box figure as plain data, from which the overview and the timeline are made."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from tanglebow.analysis.boxes import Box
from tanglebow.analysis.categories import Categories
from tanglebow.analysis.cell_maker import CellMaker
from tanglebow.analysis.cells import Colouring
from tanglebow.analysis.communities import Communities, find_communities
from tanglebow.analysis.entanglement import Entanglement, Measure
from tanglebow.analysis.folding import Fold, Folding
from tanglebow.analysis.order import Order
from tanglebow.analysis.pair import Pair
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.together import Meetings
from tanglebow.core.model import Multiplex, Node


@dataclass(frozen=True, kw_only=True, repr=False)
class FullFigure:
    network: Multiplex
    sets: tuple[Box, ...]
    order: Order
    entanglement: Entanglement | None
    notes: tuple[str, ...]
    selection: Selection
    colouring: Colouring
    set_kind: Literal["cliques", "cover", "groups"]
    weighted_holes: bool
    measure: Measure = field(compare=False)
    cell_maker: CellMaker = field(compare=False)
    top: int | None
    seed: int
    meetings: Meetings = field(compare=False)
    color_by: Categories | None = None
    group_by: Categories | None = None
    folds: tuple[Fold, ...] = ()
    community_count: int | None = None
    """The number that was asked for."""

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.selection.nodes

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        """As objects, which takes a moment in a large network."""
        return tuple(self.selection.pairs)

    @property
    def oppositions(self) -> tuple[Pair, ...]:
        return tuple(self.selection.oppositions)

    @cached_property
    def communities(self) -> Communities | None:
        """The communities of all tied nodes, or None if there is no pair."""
        return communities_of(
            self.network, self.selection, self.community_count, self.top, self.seed
        )

    @property
    def homes(self) -> Mapping[str, int]:
        """Each tied node's community, or nothing unless the communities beat chance."""
        found = self.communities
        return found.home if found and found.significant else {}

    @cached_property
    def folding(self) -> Folding:
        return Folding(self.folds)

    @property
    def labels(self) -> Mapping[str, str]:
        return self.selection.labels


def communities_of(
    network: Multiplex, selection: Selection, count: int | None, top: int | None, seed: int
) -> Communities | None:
    if not selection.pairs:
        return None
    return find_communities(
        selection, selection.groups_of(network), count=count, top=top, seed=seed
    )
