"""The cells of boxes, from the pairs among their members."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from numbers import Real
from typing import cast

import numpy as np

from tanglebow.analysis.cells import Aggregate, AggregateName, Cell
from tanglebow.analysis.selection import Selection
from tanglebow.core.arrays import Floats, run_sums, stable_order
from tanglebow.core.errors import InputError


@dataclass(frozen=True)
class _Ties:
    """What all aggregates share. Member i has the `weights` from `bounds[i]` to `bounds[i + 1]`."""

    weights: Floats
    bounds: list[int]
    first: Sequence[str | None]
    sent: Sequence[float]
    received: Sequence[float]


class CellMaker:
    """Makes the cells of any number of boxes, and remembers what all aggregates share."""

    def __init__(self, selection: Selection) -> None:
        self._selection = selection
        self._known: dict[tuple[str, ...], _Ties] = {}
        self._ranks = np.array([*(layer.rank or 0 for layer in selection.layers), math.inf])

    def __call__(
        self, members: tuple[str, ...], aggregate: AggregateName | Aggregate
    ) -> tuple[Cell, ...]:
        """A cell for each member, from its pairs with the others."""
        if (ties := self._known.get(members)) is None:
            ties = self._known[members] = self._ties(members)
        spans = list(pairwise(ties.bounds))
        found = iter(_aggregated(ties.weights, [(a, b) for a, b in spans if a < b], aggregate))
        values = [next(found) if a < b else None for a, b in spans]
        return tuple(map(Cell, members, values, ties.first, ties.sent, ties.received))

    def _ties(self, members: tuple[str, ...]) -> _Ties:
        edges, pairs = self._selection.pairs.edges(members)
        # Each pair once for each end, by member and then in the order of the partners.
        ends = edges.T[::-1].ravel()
        order = stable_order(ends)
        rows, sizes = (
            np.tile(np.arange(len(pairs)), 2)[order],
            np.bincount(ends, minlength=len(members)),
        )
        bounds = [0, *np.cumsum(sizes).tolist()]
        first: list[str | None] = [None] * len(members)
        if self._selection.ranks:
            layers = pairs.lists.first[pairs.layer_list[rows]]
            earliest = layers[np.lexsort((self._ranks[layers], ends[order]))].tolist()
            named = self._selection.layers
            first = [
                named[earliest[a]].id if a < b and earliest[a] >= 0 else None
                for a, b in pairwise(bounds)
            ]
        sent = received = [0.0] * len(members)
        if pairs.ways:
            out, back, _ = pairs.ways
            both = (np.concatenate(each)[order].tolist() for each in ((back, out), (out, back)))
            sent, received = ([math.fsum(way[a:b]) for a, b in pairwise(bounds)] for way in both)
        return _Ties(pairs.weight[rows], bounds, first, sent, received)


def _aggregated(
    weights: Floats, spans: Sequence[tuple[int, int]], aggregate: AggregateName | Aggregate
) -> list[float]:
    if callable(aggregate):
        return [_checked(aggregate)(weights[a:b].tolist()) for a, b in spans]
    starts, ends = np.array(spans, np.intp).reshape(-1, 2).T
    if aggregate in ("min", "max"):
        values = (np.minimum if aggregate == "min" else np.maximum).reduceat(weights, starts)
    else:
        values = run_sums(weights, starts) / (ends - starts if aggregate == "mean" else 1)
    return cast("list[float]", values.tolist())


def _checked(aggregate: Aggregate) -> Callable[[Sequence[float]], float]:
    def finite(weights: Sequence[float]) -> float:
        value: object = aggregate(list(weights))
        if not isinstance(value, Real) or not math.isfinite(value):
            raise InputError(
                f"The aggregate function must return a finite number, but returned {value!r}."
            )
        return float(value)

    return finite
