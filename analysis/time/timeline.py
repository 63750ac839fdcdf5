"""The timeline: a band of sets for each period, over one order of the columns.

It answers the question of time in Renoust 2013, section 5.3.3 (see `entanglement.py`).
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from tanglebow.analysis.entanglement import Entanglement
from tanglebow.analysis.full_figure import FullFigure
from tanglebow.analysis.order import Order
from tanglebow.analysis.overview.groups import choose_groups, cut_groups
from tanglebow.analysis.sets import Members
from tanglebow.analysis.time.bands import (
    Chosen,
    choose_columns,
    choose_sets,
    column_numbers,
    pairs_shown,
)
from tanglebow.analysis.time.change import Change, largest_change, lasting_groups
from tanglebow.analysis.time.order import rows_of, shared_order
from tanglebow.analysis.time.period_selection import PeriodSelection
from tanglebow.analysis.time.placement import Placement
from tanglebow.core.arrays import Positions

_MAX_COLUMNS, _MAX_COLUMNS_BESIDE_MEASURES = 64, 52
_ROWS_ON_A_PAGE = 48
_MIN_BOXES, _MAX_BOXES = 3, 12


@dataclass(frozen=True, kw_only=True)
class TimelineSet:
    """A clique or a stated group, or else a star, in which all members are tied to the `centre`.

    Members that share a folded column need not be tied to each other. Sets with the same number
    in `lasting` are one group in different periods.
    """

    members: Members
    centre: str | None
    lasting: int | None


@dataclass(frozen=True, kw_only=True)
class Period:
    """`weights` has each node with a tie in it, best-connected first, and its ties' total weight.

    Those that `enter` have their first tie here, and those that `leave` their last. No one enters
    in the first period or leaves in the last. `sets` show `pairs_shown` of its `pairs`.

    `communities` has the weight of each, if they beat chance: half that of its members' ties, so
    that they add up to the period's weight.
    """

    label: str
    since: str
    until: str
    after_gap: bool
    weights: Mapping[str, float]
    pairs: int
    enter: tuple[str, ...]
    leave: tuple[str, ...]
    sets: tuple[TimelineSet, ...]
    pairs_shown: int
    entanglement: Entanglement | None
    communities: tuple[float, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Timeline:
    """`period` is the length of each, in words. `order` is for the sets of all periods together.
    It lists each node of a folded column, and counts the holes as they are drawn.

    `undated` ties lie in no period, and `straddling` ones in several.
    """

    period: str
    periods: tuple[Period, ...]
    order: Order
    change: Change | None
    undated: int
    straddling: int
    placement: Placement = field(repr=False, compare=False)


def node_count(timeline: Timeline) -> int:
    """Of those with a tie in some period."""
    return len(timeline.periods[0].weights) + sum(len(each.enter) for each in timeline.periods)


def make_timeline(result: FullFigure, placement: Placement) -> Timeline:
    selections = placement.selections(result.selection)
    measures = [result.measure(selection.pairs) for selection in selections]
    room = _MAX_COLUMNS_BESIDE_MEASURES if any(measures) else _MAX_COLUMNS
    most = min(room, result.top or room)
    columns = choose_columns(result.selection, selections, result.folding, most)
    nodes = result.selection.pairs.nodes
    first, last = _first_and_last(selections, np.arange(len(nodes)))
    bands, order = _bands(result, placement, selections, columns)
    communities, periods = _community_weights(result, selections), []
    for at, (interval, selection, band, lasting) in enumerate(
        zip(placement.periods.intervals, selections, bands, lasting_groups(bands), strict=True)
    ):
        ranked = selection.by_rank
        weights = selection.strengths[ranked].tolist()
        periods.append(
            Period(
                label=interval.label,
                since=interval.since,
                until=interval.until,
                after_gap=interval.after_gap,
                weights=dict(zip(nodes.named(ranked), weights, strict=True)),
                pairs=len(selection.pairs),
                enter=tuple(nodes.named(ranked[first[ranked] == at])) if at else (),
                leave=tuple(nodes.named(ranked[last[ranked] == at]))
                if selections[at + 1 :]
                else (),
                sets=tuple(
                    TimelineSet(members=members, centre=centre, lasting=number)
                    for (members, centre), number in zip(band, lasting, strict=True)
                ),
                pairs_shown=pairs_shown(selection, band),
                entanglement=measures[at],
                communities=communities[at],
            )
        )
    shown = tuple(node for node in result.folding.nodes(order.columns) if last[nodes.of[node]] >= 0)
    return Timeline(
        period=placement.periods.length,
        periods=tuple(periods),
        order=replace(order, columns=shown),
        change=largest_change(result.selection, selections),
        undated=placement.undated,
        straddling=placement.straddling,
        placement=placement,
    )


def _community_weights(
    result: FullFigure, selections: Sequence[PeriodSelection]
) -> list[tuple[float, ...]]:
    found = result.communities
    if not (found and found.significant):
        return [()] * len(selections)
    tied = result.selection.pairs.nodes.numbers(found.home)
    homes = np.fromiter(found.home.values(), np.intp)
    return [tuple(np.bincount(homes, each.strengths[tied] / 2).tolist()) for each in selections]


def _first_and_last(
    selections: Sequence[PeriodSelection], column_of: Positions
) -> tuple[Positions, Positions]:
    """The first and the last period in which each column has a tie, or else -1."""
    first, last = np.full((2, len(column_of)), -1)
    for at, selection in enumerate(selections):
        last[column_of[selection.present]] = at
        first = np.where(first < 0, last, first)
    return first, last


def _bands(
    result: FullFigure,
    placement: Placement,
    selections: Sequence[PeriodSelection],
    columns: Sequence[str],
) -> tuple[list[list[Chosen]], Order]:
    """As many boxes as a page has rows. Twice as many, if they mostly stand side by side."""
    folding, nodes = result.folding, result.folding.nodes(columns)
    numbers = result.selection.pairs.nodes
    first, last = _first_and_last(selections, column_numbers(numbers, folding))
    middles = dict(
        zip(columns, ((first + last) / 2)[numbers.numbers(columns)].tolist(), strict=True)
    )
    has_everyone = len(columns) == np.count_nonzero(last >= 0)

    def with_boxes(most: int) -> tuple[list[list[Chosen]], Order, int]:
        if result.set_kind == "groups":
            bands = _stated_sets(result, placement, selections, nodes, most)
        else:
            bands = [choose_sets(selection, set(nodes), folding, most) for selection in selections]
        sets = [[members for members, _ in band] for band in bands]
        boxes = [folding.columns(members) for band in sets for members in band]
        # A column in no set is worth its room only if the figure then has everyone.
        extra = columns if has_everyone or not boxes else []
        order = shared_order(boxes, extra, result.group_by, middles, result.seed)
        column_of = {n: at for at, c in enumerate(order.columns) for n in folding.nodes_in(c)}
        return bands, order, sum(max(rows_of(b, column_of), default=-1) + 1 for b in sets)

    most = min(max(_ROWS_ON_A_PAGE // len(selections), _MIN_BOXES), _MAX_BOXES)
    bands, order, rows = with_boxes(most)
    if 2 * rows <= _ROWS_ON_A_PAGE and any(len(band) == most for band in bands):
        more, other_order, rows = with_boxes(2 * most)
        if other_order.optimal and rows <= _ROWS_ON_A_PAGE:
            return more, other_order
    return bands, order


def _stated_sets(
    result: FullFigure,
    placement: Placement,
    selections: Sequence[PeriodSelection],
    shown: Sequence[str],
    most: int,
) -> list[list[Chosen]]:
    """Each group with those of its members who have ties in the period."""
    groups = result.selection.groups_of(result.network)
    inside = list(map(placement.periods_of, groups))
    bands: list[list[Chosen]] = []
    for at, selection in enumerate(selections):
        nodes = [node for node in shown if selection.present[selection.pairs.nodes.of[node]]]
        here = (g for g, periods in zip(groups, inside, strict=True) if at in periods)
        chosen = choose_groups(selection, cut_groups(here, nodes), nodes, most)
        bands.append([(members, None) for members in chosen])
    return bands
