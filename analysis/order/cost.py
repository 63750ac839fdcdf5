"""Counts the holes of an order, directly from the definition."""

import math
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import TypeVar

_DECIMALS, _DIGITS = 9, 12

Column = TypeVar("Column", bound=Hashable)


def runs(members: Iterable[Column], position: Mapping[Column, int]) -> list[tuple[int, int]]:
    """The first and last position of each run of consecutive members, from left to right."""
    found: list[tuple[int, int]] = []
    for at in sorted(position[member] for member in members):
        if found and found[-1][1] == at - 1:
            found[-1] = (found[-1][0], at)
        else:
            found.append((at, at))
    return found


def rounded(cost: float) -> float:
    """Without the last bits, which depend on the order of a sum, however small the cost is."""
    zeros = -math.floor(math.log10(cost)) - 1 if 0 < cost < 1 else None
    return round(cost, _DECIMALS if zeros is None else _DIGITS + zeros)


def holes(members: Collection[Column], position: Mapping[Column, int]) -> tuple[int, int]:
    """How many holes a set has, and how many columns they span in all."""
    segments = runs(members, position)
    return len(segments) - 1, segments[-1][1] - segments[0][0] + 1 - len(members)
