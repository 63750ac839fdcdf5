"""The value behind each cell's colour: the *aggregate* function of Lamy 2019 (see `sets.py`)."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Literal, NamedTuple

from tanglebow.analysis.direction import sent_by
from tanglebow.analysis.selection import Pair, Selection
from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option

AggregateName = Literal["min", "max", "mean", "sum"]
Aggregate = Callable[[list[float]], float]
ColorName = Literal["parts", "yellow-blue", "red", "blue-red"]
Colorize = Callable[[float], str]


def mean(values: list[float]) -> float:
    """As `statistics.fmean`, in a third of the time."""
    return math.fsum(values) / len(values)


AGGREGATES: dict[AggregateName, Aggregate] = {
    "min": min,
    "max": max,
    "mean": mean,
    "sum": math.fsum,
}
_DEFAULT_AGGREGATE: dict[ColorName, AggregateName] = {
    "parts": "sum",
    "yellow-blue": "min",
    "red": "mean",
    "blue-red": "sum",
}


class Cell(NamedTuple):
    """One member of a box: the aggregate of its weights with the other members, and the layer
    in which it first met one of them. `value` is None if it is tied to none of them.
    `sent` and `received` are the weights of its directed ties with them.
    """

    node: str
    value: float | None
    first: str | None
    sent: float = 0.0
    received: float = 0.0


@dataclass(frozen=True)
class Colouring:
    """How a cell's value is computed, and how a value is mapped to a colour."""

    color: ColorName | Colorize
    aggregate: AggregateName | Aggregate


def colouring(
    color: ColorName | Colorize | Literal["auto"],
    aggregate: AggregateName | Aggregate | None,
    timed: bool,
) -> Colouring:
    """Fill in the defaults. `timed` says whether every pair has a first layer."""
    if color == "auto":
        color = "parts" if timed else "red"
    if color == "parts" and not timed:
        raise InputError(
            f"{option('color', 'parts')} needs layers that are ordered in time, like the parts of "
            "a book. Use red, blue-red or yellow-blue."
        )
    return Colouring(color, aggregate or ("mean" if callable(color) else _DEFAULT_AGGREGATE[color]))


class _Ties:
    """One node's pairs, as tables by partner: a figure looks them up millions of times."""

    def __init__(self, node: str, pairs: Mapping[str, Pair]) -> None:
        self.weight = {other: pair.weight for other, pair in pairs.items()}
        self.first = {other: pair.first for other, pair in pairs.items() if pair.first is not None}
        self.sent: dict[str, float] = {}
        self.received: dict[str, float] = {}
        if any(pair.a_to_b or pair.b_to_a for pair in pairs.values()):
            self.sent = {other: sent_by(node, pair) for other, pair in pairs.items()}
            self.received = {other: sent_by(other, pair) for other, pair in pairs.items()}


_Member = tuple[str, list[float], str | None, float, float]
"""A cell, with the weights in place of their aggregate."""


class CellMaker:
    """Makes the cells of any number of boxes, and remembers what all aggregates share."""

    def __init__(self, selection: Selection) -> None:
        self._selection = selection
        self._ties: dict[str, _Ties] = {}
        self._members: dict[tuple[str, ...], list[_Member]] = {}

    def __call__(
        self, members: tuple[str, ...], aggregate: AggregateName | Aggregate
    ) -> tuple[Cell, ...]:
        """A cell for each member, from its pairs with the others."""
        if members not in self._members:
            inside = dict.fromkeys(sorted(members))
            self._members[members] = [self._member(node, inside) for node in members]
        combine = _checked(aggregate) if callable(aggregate) else AGGREGATES[aggregate]
        cells = [
            (node, combine(weights) if weights else None, first, sent, received)
            for node, weights, first, sent, received in self._members[members]
        ]
        return tuple(map(Cell._make, cells))

    def _member(self, node: str, inside: Mapping[str, None]) -> _Member:
        if node not in self._ties:
            self._ties[node] = _Ties(node, self._selection.partners[node])
        ties = self._ties[node]
        weight = ties.weight
        fewer, more = (inside, weight) if len(inside) < len(weight) else (weight, inside)
        others = list(filter(more.__contains__, fewer))  # Both are sorted.
        first, sent, received = None, 0.0, 0.0
        if ties.first:
            firsts = [ties.first[other] for other in others if other in ties.first]
            first = min(firsts, key=self._selection.ranks.__getitem__, default=None)
        if ties.sent:
            sent = math.fsum(map(ties.sent.__getitem__, others))
            received = math.fsum(map(ties.received.__getitem__, others))
        return node, list(map(weight.__getitem__, others)), first, sent, received


def folded_cell(members: Sequence[Cell]) -> Cell:
    """The cell of a folded column: that of its median member, with the direction of them all."""
    if not members[1:]:
        return members[0]
    ranked = sorted(members, key=lambda cell: -math.inf if cell.value is None else cell.value)
    return ranked[(len(ranked) - 1) // 2]._replace(
        sent=math.fsum(cell.sent for cell in members),
        received=math.fsum(cell.received for cell in members),
    )


def _checked(aggregate: Aggregate) -> Aggregate:
    def finite(weights: list[float]) -> float:
        value: object = aggregate(weights.copy())
        if not isinstance(value, Real) or not math.isfinite(value):
            raise InputError(
                f"The aggregate function must return a finite number, but returned {value!r}."
            )
        return float(value)

    return finite
