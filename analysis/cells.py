"""The value behind each cell's colour: the *aggregate* function of Lamy 2019 (see `sets.py`)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option

AggregateName = Literal["min", "max", "mean", "sum"]
Aggregate = Callable[[list[float]], float]
ColorName = Literal["parts", "yellow-blue", "red", "blue-red"]
Colorize = Callable[[float], str]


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


def folded_cell(members: Sequence[Cell]) -> Cell:
    """The cell of a folded column: that of its median member, with the direction of them all."""
    if not members[1:]:
        return members[0]
    ranked = sorted(members, key=lambda cell: -math.inf if cell.value is None else cell.value)
    return ranked[(len(ranked) - 1) // 2]._replace(
        sent=math.fsum(cell.sent for cell in members),
        received=math.fsum(cell.received for cell in members),
    )
