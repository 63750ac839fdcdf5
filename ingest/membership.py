"""Groups become ties: each group is a layer, in which all its members are tied to each other."""

import math
from collections.abc import Iterable, Mapping
from itertools import combinations

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group, Layer, Tie


def project(
    members: Mapping[str, Iterable[str]], labels: Mapping[str, str]
) -> tuple[list[Tie], list[Layer], list[Group]]:
    """From each group's members and label. A group of one is kept, but makes no layer."""
    distinct = {id_: tuple(sorted(set(own))) for id_, own in members.items()}
    if (size := sum(math.comb(len(own), 2) for own in distinct.values())) > limits.PROJECTED_PAIRS:
        raise InputError(
            f"These groups would make {size:,} ties, and the limit is "
            f"{limits.PROJECTED_PAIRS:,}. Leave out the largest groups."
        )
    groups = [
        Group(id_, labels[id_], own, id_ if own[1:] else None) for id_, own in distinct.items()
    ]
    ties = [Tie(a, b, group.id) for group in groups for a, b in combinations(group.members, 2)]
    return ties, [Layer(g.id, g.label, "group") for g in groups if g.layer is not None], groups
