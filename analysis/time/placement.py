"""The periods in which each selected tie lies."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from tanglebow.analysis.pair_table import combine_ties
from tanglebow.analysis.selected_ties import in_layers, in_oppositions, in_pairs
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.time.period_selection import PeriodSelection
from tanglebow.analysis.time.periods import Periods, divide
from tanglebow.analysis.time.window import Window, describing, require_times, unreadable_texts
from tanglebow.core.arrays import Mask, Numbers, Positions
from tanglebow.core.chronology import Chronology
from tanglebow.core.dates import AFTER_ALL, BEFORE_ALL, Span
from tanglebow.core.model import Group, Multiplex, tie_table
from tanglebow.core.tie_table import TieTable


@dataclass(frozen=True, eq=False)
class PlacedTies:
    """Each tie of the `table` lies in `length` periods, from its `first`."""

    table: TieTable
    first: Numbers
    length: Numbers

    def take(self, rows: Mask | Positions) -> "PlacedTies":
        return PlacedTies(self.table.take(rows), self.first[rows], self.length[rows])

    def in_period(self, period: int) -> TieTable:
        return self.table.take(np.flatnonzero((self.first <= period) & (period < self._stop)))

    @cached_property
    def _stop(self) -> Numbers:
        return self.first + self.length


@dataclass(frozen=True, kw_only=True)
class Placement:
    """`ties` are those of the pairs, and `oppositions` the negative ones. `undated` and
    `straddling` count the ties that lie in no period, and in several.
    """

    chronology: Chronology
    periods: Periods
    ties: PlacedTies
    oppositions: PlacedTies
    has_dated_groups: bool
    undated: int
    straddling: int
    unreadable: tuple[str, ...]

    def periods_of(self, group: Group) -> range:
        """An undated group is in none, unless no group has a date: then all are in all."""
        if span := self.chronology.span(group):
            return self.periods.overlapping(span)
        return range(0 if self.has_dated_groups else len(self.periods.intervals))

    def selections(self, whole: Selection) -> list[PeriodSelection]:
        """Each period's pairs, with the weights and layers that they have in it."""
        numbers, table = whole.pairs.nodes, self.ties.table
        nodes, of_nodes = np.fromiter(whole.nodes, object), numbers.numbers(whole.labels)
        a, b = numbers.numbers(table.node_ids)[np.stack([table.a, table.b])]
        table = TieTable.build(
            numbers.ids, table.layer_ids, a, b, layer=table.layer, weight=table.weight
        )
        ties, selections = replace(self.ties, table=table), []
        for at in range(len(self.periods.intervals)):
            pairs = combine_ties(ties.in_period(at), numbers, whole.layers)
            if not pairs.weight.all():
                in_whole = whole.pairs.weight[whole.pairs.rows_of(pairs.a, pairs.b)]
                pairs = pairs[(pairs.weight > 0) | (in_whole == 0)]
            tied = tuple(nodes[pairs.at_nodes()[of_nodes] > 0].tolist())
            selections.append(PeriodSelection(tied, whole.layers, pairs))
        return selections


def place_ties(
    network: Multiplex, selection: Selection, period: str, window: Window | None
) -> Placement | None:
    """None unless the ties lie in two periods or more."""
    chronology = Chronology(network)
    if period != "auto":
        require_times(network, chronology, "period")
    if not chronology.has_times:
        return None
    ties, dated = tie_table(network), chronology.is_dated
    positive = in_layers(ties, selection.layers) & in_pairs(ties, selection)
    counted = positive & ~describing(ties, positive)
    spans = chronology.spans_of(counted)
    # Ties that all have the same time, be it a long range, show no change.
    if len(spans) < 2:
        return None
    limits = window.span if window else Span(BEFORE_ALL, AFTER_ALL)
    periods = divide(spans, chronology.chapters, period, limits)
    if len(periods.intervals) < 2:
        return None
    every = range(len(periods.intervals))  # For an undated tie that only describes its pair.
    ranges = [periods.overlapping(span) if span else every for span in chronology.spans]
    first = np.array([each.start for each in ranges], np.int32)[chronology.of_ties]
    length = np.array([len(each) for each in ranges], np.int32)[chronology.of_ties]
    placed, undated = PlacedTies(ties, first, length), counted & ~dated
    kept = positive & ~undated
    negative = in_layers(ties, selection.negative_layers) & in_oppositions(ties, selection)
    return Placement(
        chronology=chronology,
        periods=periods,
        ties=placed if kept.all() else placed.take(kept),
        oppositions=placed.take(negative & dated),
        has_dated_groups=any(map(chronology.span, network.groups)),
        undated=int(undated.sum()),
        straddling=int((counted & dated & (length > 1)).sum()),
        unreadable=unreadable_texts(chronology, undated),
    )
