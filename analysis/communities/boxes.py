"""The communities as rainbow boxes: the columns, their order, and what is drawn over them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from tanglebow.analysis.communities.columns import choose_columns
from tanglebow.analysis.communities.links import missing_links
from tanglebow.analysis.communities.partition import PARTLY, Partition
from tanglebow.analysis.communities.tight_groups import tight_groups
from tanglebow.analysis.grouped_order import order_grouped, recounted
from tanglebow.analysis.order import Order

_CROSSING_GROUPS = 3
_GROUPS = 18
"""About how many tight groups the communities have between them."""
_MOST_GROUPS_EACH = 10
_EFFORT = 0.012


@dataclass(frozen=True, kw_only=True)
class TightGroup:
    """A clique. `community` is None where it crosses communities.

    If not `tied`, it is two nodes that are connected only through others, which are not drawn.
    """

    members: tuple[str, ...]
    community: int | None
    tied: bool = True


@dataclass(frozen=True, kw_only=True)
class CommunityBoxes:
    """`shares` has a box for each of the largest communities: its columns, and their shares.
    `rest` is the same for all smaller communities together. `order` counts those boxes' holes.
    """

    order: Order
    shares: tuple[Mapping[str, float], ...]
    rest: Mapping[str, float]
    groups: tuple[TightGroup, ...]


def make_boxes(
    partition: Partition, ids: Sequence[str], drawn: int, top: int | None, seed: int, *, prove: bool
) -> CommunityBoxes:
    columns = choose_columns(partition, drawn, top)
    home = {node: int(partition.home[node]) for node in columns}
    each = min(max(_GROUPS // drawn, 2), _MOST_GROUPS_EACH)
    cliques = tight_groups(partition, columns, each, _CROSSING_GROUPS)
    found = [(members, True) for members in cliques]
    overlaps = [_boxes_of(partition, node, drawn).keys() - {drawn} for node in columns]
    overlaps += ({home[node] for node in members} for members in cliques)
    for a, b, tied in missing_links(partition, drawn, columns, overlaps):
        found.append((sorted((a, b)), tied))
        home |= {node: int(partition.home[node]) for node in (a, b)}
    shares: list[dict[str, float]] = [{} for _ in range(drawn + 1)]
    for node in sorted(home):
        for box, share in _boxes_of(partition, node, drawn).items():
            shares[box][ids[node]] = share
    groups = [
        TightGroup(
            members=tuple(ids[node] for node in members),
            community=home[members[0]] if len({home[node] for node in members}) == 1 else None,
            tied=tied,
        )
        for members, tied in found
    ]
    order = _order(shares, groups, {ids[node]: at for node, at in home.items()}, seed, prove)
    return CommunityBoxes(
        order=order, shares=tuple(shares[:-1]), rest=shares[-1], groups=tuple(groups)
    )


def _boxes_of(partition: Partition, node: int, drawn: int) -> dict[int, float]:
    """The node's share in each box that it is in. Box `drawn` is that of the rest."""
    home, shares = int(partition.home[node]), partition.shares_of(node)
    rest = round(sum(shares.pop(at) for at in list(shares) if at >= drawn), 6)
    shares = {home: 0.0, **shares, drawn: rest}
    return {box: share for box, share in shares.items() if share >= PARTLY or box == home}


def _order(
    shares: Sequence[Mapping[str, float]],
    groups: Sequence[TightGroup],
    home: Mapping[str, int],
    seed: int,
    prove: bool,
) -> Order:
    """The fewest holes in the communities' boxes, and then in the tight groups."""
    boxes = [tuple(box) for box in shares if box]
    outweighing = 1 + sum(len(group.members) - 1 for group in groups)
    both = order_grouped(
        [*boxes, *(group.members for group in groups)],
        [outweighing] * len(boxes) + [1] * len(groups),
        home.__getitem__,
        seed=seed,
        effort=_EFFORT if prove else _EFFORT / 8,
    )
    order, least = recounted(both, boxes, both.columns), int(both.lower_bound // outweighing)
    if prove and least < order.holes:
        # The proof is far easier without the groups.
        alone = order_grouped(
            boxes, None, home.__getitem__, method="exact", seed=seed, effort=_EFFORT
        )
        order = alone if alone.holes < order.holes else order
        least = order.holes
    columns = order.columns
    # The larger communities go to the left, where a reader begins.
    if sum((2 * at + 1 - len(columns)) * home[node] for at, node in enumerate(columns)) < 0:
        columns = columns[::-1]
    optimal = least >= order.holes
    method: Literal["exact", "search"] = "exact" if optimal else "search"
    return replace(
        order, columns=columns, method=method, cost=order.holes, lower_bound=least, optimal=optimal
    )
