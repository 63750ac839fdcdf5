"""The members that a set is best named after."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import islice

import numpy as np

from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members

NAMED = 2
"""How many members a label usually names."""


def leading_members(selection: Selection, sets: Sequence[Members]) -> list[tuple[str, ...]]:
    """Each set's members, first those who are central in it and set it apart from the others.

    A member scores the weight of its pairs in the set, and more if it has many partners, since
    a reader is then likely to know it. The score falls with each further set that the member is
    in, and steeply with each that it already names.
    """
    memberships = Counter(node for members in sets for node in members)
    named: Counter[str] = Counter()
    leading = []
    for members in sets:
        edges, pairs = selection.pairs.edges(members)
        ends = edges.ravel()
        order, sizes = ends.argsort(), np.bincount(ends, minlength=len(members))
        weights, scores = iter(pairs.weight[order // 2].tolist()), {}
        for node, size in zip(members, sizes.tolist(), strict=True):
            strength = math.fsum(islice(weights, size))
            known = math.sqrt(selection.degree[node])
            scores[node] = strength * known / memberships[node] / (1 + 2 * named[node])
        ranked = sorted(members, key=lambda n: (-scores[n], -selection.degree[n], n))
        named.update(ranked[:NAMED])
        leading.append(tuple(ranked))
    return leading
