"""Whether some nodes were ever all in one of the groups that the source states.

Three people who met two by two form a clique, as do three who met at once (Lamy 2019, section 5).
"""

from collections import defaultdict
from collections.abc import Iterable

from tanglebow.analysis.selection import Selection
from tanglebow.core.model import Multiplex

_SAMPLE = 5_000


class Meetings:
    """The stated groups, where they are what ties the nodes: where most pairs lie within one.

    An article's categories and sections only describe people who are tied by links.
    """

    def __init__(self, network: Multiplex, selection: Selection) -> None:
        self._groups_of: dict[str, set[int]] = defaultdict(set)
        for number, group in enumerate(selection.groups_of(network)):
            for node in group.members:
                self._groups_of[node].add(number)
        pairs = selection.pairs[:: len(selection.pairs) // _SAMPLE + 1]
        ends, groups = pairs.named_ends(), self._groups_of
        within = sum(not groups[a].isdisjoint(groups[b]) for a, b in ends) if groups else 0
        linked = any(layer.kind == "link" for layer in network.layers)
        self._applies = not linked and 2 * within > len(pairs)

    def together(self, members: Iterable[str]) -> bool | None:
        """None where the ties do not come from groups."""
        if not self._applies:
            return None
        fewest, *others = sorted((self._groups_of[node] for node in members), key=len)
        return bool(fewest.intersection(*others))
