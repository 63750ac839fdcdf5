"""Ordered pairs of resources as arrays of keys, and what several such arrays have in common."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

Keys = NDArray[np.int64]
Pair = tuple[int, int]


def keys_of(a: ArrayLike, b: ArrayLike) -> Keys:
    """They sort as the pairs do."""
    keys: Keys = np.asarray(a, np.int64) << 32 | np.asarray(b, np.int64)
    return keys


def ends_of(keys: Keys) -> tuple[Keys, Keys]:
    return keys >> 32, keys & 0xFFFFFFFF


def reversed_keys(keys: Keys) -> Keys:
    return keys_of(*ends_of(keys)[::-1])


def unordered(keys: Keys) -> Keys:
    """The same key for a pair and its reverse."""
    return np.minimum(keys, reversed_keys(keys))


def as_pairs(keys: Keys) -> list[Pair]:
    a, b = ends_of(keys)
    return list(zip(a.tolist(), b.tolist(), strict=True))


def is_among(keys: Keys, ordered: Keys) -> NDArray[np.bool_]:
    """As `np.isin`, but faster, since `ordered` is sorted."""
    found: NDArray[np.bool_] = np.append(ordered, -1)[np.searchsorted(ordered, keys)] == keys
    return found


class Overlaps:
    """How many pairs each two relations have in common, as they are and reversed.

    `mirrored` is how many of a relation's pairs some other relation has reversed.
    """

    def __init__(self, relations: Sequence[Keys]) -> None:
        self.same: Counter[Pair] = Counter()
        self.reversed: Counter[Pair] = Counter()
        self.mirrored: Counter[int] = Counter()
        if len(relations) < 2:
            return

        from scipy.sparse import csr_array

        keys = np.concatenate(relations)
        relation = np.repeat(np.arange(len(relations)), list(map(len, relations)))
        pairs, row = np.unique(keys, return_inverse=True)
        # The last row is empty, and stands for a reverse that nothing states.
        shape = len(pairs) + 1, len(relations)
        stated = csr_array((np.ones(len(keys), np.int32), (row, relation)), shape)
        back = reversed_keys(pairs)
        at = np.searchsorted(pairs, back)
        mirror = stated[np.append(np.where(np.append(pairs, -1)[at] == back, at, -1), -1)]
        for counts, other in ((self.same, stated), (self.reversed, mirror)):
            product = (stated.T @ other).tocoo()
            cells = as_pairs(keys_of(product.row, product.col))
            counts.update(dict(zip(cells, product.data.tolist(), strict=True)))
        for one in range(len(relations)):
            del self.same[one, one]
        by_others = mirror.sum(axis=1)[row] > mirror[row, relation]
        self.mirrored.update(dict(enumerate(np.bincount(relation[by_others]).tolist())))
