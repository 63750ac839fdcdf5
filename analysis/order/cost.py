"""What an order costs, counted straight from the definition."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import TypeVar

Column = TypeVar("Column", bound=Hashable)


def runs(members: Iterable[Column], place: Mapping[Column, int]) -> list[tuple[int, int]]:
    """The first and last place of each unbroken run of members, from left to right."""
    found: list[tuple[int, int]] = []
    for at in sorted(place[member] for member in members):
        if found and found[-1][1] == at - 1:
            found[-1] = (found[-1][0], at)
        else:
            found.append((at, at))
    return found


def holes(members: Collection[Column], place: Mapping[Column, int]) -> tuple[int, int]:
    """How many holes a set has, and how many columns they span in all."""
    parts = runs(members, place)
    return len(parts) - 1, parts[-1][1] - parts[0][0] + 1 - len(members)
