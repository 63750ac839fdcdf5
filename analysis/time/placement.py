"""The periods in which each selected tie lies."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tanglebow.analysis.pair import Pair
from tanglebow.analysis.pair_table import combine_ties
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.time.periods import Periods, divide
from tanglebow.analysis.time.window import (
    Window,
    describing,
    ends_of,
    require_times,
    unreadable_texts,
)
from tanglebow.core.chronology import Chronology
from tanglebow.core.dates import AFTER_ALL, BEFORE_ALL, Span
from tanglebow.core.model import Group, Multiplex, Tie
from tanglebow.core.tie_table import TieTable

Ends = tuple[str, str]
Weights = Mapping[tuple[Ends, str, range], float]
"""The summed weight of the ties that have these ends, this layer and these periods."""


@dataclass(frozen=True, kw_only=True)
class Placement:
    """`undated` and `straddling` count the ties that lie in no period, and in several."""

    chronology: Chronology
    periods: Periods
    weights: Weights
    sent: Mapping[tuple[str, str, range], float]
    """The same for directed ties, by their sender, their receiver and their periods."""
    oppositions: Weights
    has_dated_groups: bool
    undated: int
    straddling: int
    unreadable: tuple[str, ...]

    def periods_of(self, group: Group) -> range:
        """An undated group is in none, unless no group has a date: then all are in all."""
        if span := self.chronology.span(group):
            return self.periods.overlapping(span)
        return range(0 if self.has_dated_groups else len(self.periods.intervals))

    def selections(self, whole: Selection) -> list[Selection]:
        """Each period's pairs, with the weights and layers that they have in it."""
        found: list[dict[Ends, dict[str, float]]] = [{} for _ in self.periods.intervals]
        for (ends, layer, periods), weight in self.weights.items():
            for at in periods:
                layers = found[at].setdefault(ends, {})
                layers[layer] = layers.get(layer, 0) + weight
        numbers, selections = whole.pairs.nodes, []
        for by_ends in found:
            ties = TieTable.of(
                Tie(a, b, layer, weight)
                for (a, b), layers in by_ends.items()
                for layer, weight in layers.items()
            )
            pairs = combine_ties(ties, numbers, whole.layers)
            in_whole = whole.pairs.weight[whole.pairs.rows_of(pairs.a, pairs.b)]
            pairs = pairs[(pairs.weight > 0) | (in_whole == 0)]
            tied = set(numbers.named(pairs.at_nodes() > 0))
            nodes = tuple(node for node in whole.nodes if node.id in tied)
            selections.append(Selection(nodes, whole.layers, pairs))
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
    ties = _ties_of(network, selection.pairs, {layer.id for layer in selection.layers})
    rows = list(zip(ties, map(chronology.span, ties), describing(ties), strict=True))
    spans = {span for _, span, describes in rows if span and not describes}
    # Ties that all have the same time, be it a long range, show no change.
    if len(spans) < 2:
        return None
    limits = window.span if window else Span(BEFORE_ALL, AFTER_ALL)
    periods = divide(spans, chronology.chapters, period, limits)
    if len(periods.intervals) < 2:
        return None
    weights: dict[tuple[Ends, str, range], float] = defaultdict(float)
    sent: dict[tuple[str, str, range], float] = defaultdict(float)
    undated, straddling = [], 0
    for tie, span, describes in rows:
        if span or describes:
            inside = periods.overlapping(span) if span else range(len(periods.intervals))
            weights[ends_of(tie), tie.layer, inside] += tie.weight
            if tie.directed and tie.weight:
                sent[tie.a, tie.b, inside] += tie.weight
            straddling += len(inside) > 1 and not describes
        else:
            undated.append(tie)
    negative = _ties_of(network, selection.oppositions, {x.id for x in selection.negative_layers})
    oppositions: dict[tuple[Ends, str, range], float] = defaultdict(float)
    for tie in negative:
        if span := chronology.span(tie):
            oppositions[ends_of(tie), tie.layer, periods.overlapping(span)] += tie.weight
    return Placement(
        chronology=chronology,
        periods=periods,
        weights=dict(weights),
        sent=dict(sent),
        oppositions=dict(oppositions),
        has_dated_groups=any(map(chronology.span, network.groups)),
        undated=len(undated),
        straddling=straddling,
        unreadable=unreadable_texts(chronology, undated),
    )


def _ties_of(network: Multiplex, pairs: Sequence[Pair], layers: set[str]) -> list[Tie]:
    kept = {(pair.a, pair.b) for pair in pairs}
    return [tie for tie in network.ties if tie.layer in layers and ends_of(tie) in kept]
