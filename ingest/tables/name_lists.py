"""The names in each cell, and lists of them as arrays."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from tanglebow.core.arrays import Numbers, expanded, numbered


class Lists(NamedTuple):
    """Lists of names as arrays. `items` has all lists in a row, as positions in `names`."""

    sizes: Numbers
    items: Numbers
    names: list[str]

    @classmethod
    def of(cls, lists: Sequence[Sequence[str]]) -> "Lists":
        return cls(np.fromiter(map(len, lists), np.int32), *numbered(chain.from_iterable(lists)))

    def expand(self, chosen: Numbers) -> tuple[Numbers, Numbers]:
        """For each name in the chosen lists, the position of its list in `chosen`, and the name."""
        return expanded(self.sizes, self.items, chosen)


class Names(dict[str, list[str]]):
    """The names in each cell. A cell that is not listed is one name."""

    def __missing__(self, cell: str) -> list[str]:
        return [cell] if cell else []

    def lists(self, cells: list[str], if_none: Sequence[str] = ()) -> Lists:
        """The cells must differ."""
        if all(cells) and self.keys().isdisjoint(cells):
            return Lists(
                np.ones(len(cells), np.int32), np.arange(len(cells), dtype=np.int32), cells
            )
        return Lists.of([self[cell] or if_none for cell in cells])
