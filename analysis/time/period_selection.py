"""The network of one period."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tanglebow.analysis.selection import Selection
from tanglebow.core.arrays import Floats, Mask, Positions


@dataclass(frozen=True)
class PeriodSelection(Selection):
    """Its `nodes` are those with a tie in the period. The arrays go by the numbers in
    `pairs.nodes`, which all periods share.
    """

    @cached_property
    def degrees(self) -> Positions:
        return self.pairs.at_nodes()

    @cached_property
    def strengths(self) -> Floats:
        return self.pairs.at_nodes(self.pairs.weight)

    @cached_property
    def present(self) -> Mask:
        return self.degrees > 0

    @cached_property
    def by_rank(self) -> Positions:
        """The numbers of the `ranked` nodes."""
        return self._sorted(np.flatnonzero(self.present))

    def ranked_among(self, nodes: Iterable[str]) -> list[str]:
        """Those that are present, best-connected first."""
        numbers = np.flatnonzero(self.pairs.nodes.mask(nodes) & self.present)
        return self.pairs.nodes.named(self._sorted(numbers))

    def _sorted(self, numbers: Positions) -> Positions:
        return numbers[np.lexsort((-self.strengths[numbers], -self.degrees[numbers]))]
