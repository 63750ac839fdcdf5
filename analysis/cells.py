"""The value behind each cell's colour: the *aggregate* function of Lamy 2019 (see `sets.py`)."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Literal, NamedTuple

from tanglebow.analysis.direction import sent_by
from tanglebow.analysis.selection import Selection
from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option

AggregateName = Literal["min", "max", "mean", "sum"]
Aggregate = Callable[[list[float]], float]
ColorName = Literal["parts", "yellow-blue", "red", "blue-red"]
Colorize = Callable[[float], str]


def mean(values: Sequence[float]) -> float:
    """As `statistics.fmean`, without its checks: a figure calls this for every cell."""
    return math.fsum(values) / len(values)


AGGREGATES: dict[AggregateName, Callable[[Sequence[float]], float]] = {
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


_Tie = tuple[float, str | None, float, float]
"""A pair as one of its nodes sees it: the weight, the first layer, what it sends and receives."""
_Member = tuple[str, tuple[float, ...], str | None, float, float]
"""A cell, with the weights in place of their aggregate."""


class CellMaker:
    """Makes the cells of any number of boxes, and remembers what all aggregates share."""

    def __init__(self, selection: Selection) -> None:
        self._selection = selection
        self._ties: dict[str, dict[str, _Tie]] = {}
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
        if (ties := self._ties.get(node)) is None:
            ties = self._ties[node] = {
                other: (pair.weight, pair.first, sent_by(node, pair), sent_by(other, pair))
                for other, pair in self._selection.partners[node].items()
            }
        if len(inside) < len(ties):  # Both are sorted.
            found = list(filter(None, map(ties.get, inside)))
        else:
            found = [tie for other, tie in ties.items() if other in inside]
        if not found:
            return node, (), None, 0.0, 0.0
        weights, firsts, sent, received = zip(*found, strict=True)
        first = None
        if ranks := self._selection.ranks:
            first = min((x for x in firsts if x is not None), key=ranks.__getitem__, default=None)
        return node, weights, first, math.fsum(sent), math.fsum(received)


def folded_cell(members: Sequence[Cell]) -> Cell:
    """The cell of a folded column: that of its median member, with the direction of them all."""
    if not members[1:]:
        return members[0]
    ranked = sorted(members, key=lambda cell: -math.inf if cell.value is None else cell.value)
    return ranked[(len(ranked) - 1) // 2]._replace(
        sent=math.fsum(cell.sent for cell in members),
        received=math.fsum(cell.received for cell in members),
    )


def _checked(aggregate: Aggregate) -> Callable[[Sequence[float]], float]:
    def finite(weights: Sequence[float]) -> float:
        value: object = aggregate(list(weights))
        if not isinstance(value, Real) or not math.isfinite(value):
            raise InputError(
                f"The aggregate function must return a finite number, but returned {value!r}."
            )
        return float(value)

    return finite
