"""The overlapping sets that imply the real pairs best: a large neighbourhood search for F1.

At a given F1 of f, a newly implied real pair is worth 2 - f and a false one costs f (Dinkelbach's
method for a ratio). `kernel/overview.c` adds and drops members by that worth, and this module
tidies its result. The matrices hold small whole numbers as floats, so that their sums are exact.
"""

from collections.abc import Sequence
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.bits import adjacency_matrix, matrix_to_words, words_to_matrix
from tanglebow.analysis.kernel import Out, call
from tanglebow.analysis.overview.scores import f1, least_gain
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members, in_order

Matrix = NDArray[np.float32]
"""Nodes by nodes, or a row of 0 and 1 for each set."""

_PATCH_FACTOR = 2.5
_PATCH_NEW_SHARE = 0.4
"""A loose set with a smaller share of new pairs must add `_PATCH_FACTOR` times the least gain."""
_NEAR_DUPLICATE = 0.8
"""A reader takes two sets for one group if this share of the smaller lies in the larger."""
_STEPS = 3_000
"""The counted work: a step weighs every move of some sets."""


def search_sets(
    selection: Selection, nodes: Sequence[str], max_boxes: int, seed: int = 0
) -> list[Members]:
    """At most `max_boxes` sets of `nodes`, each member tied to at least half of the others."""
    tied = adjacency_matrix(selection, nodes).astype(np.float32)
    if not tied.any():
        return []
    rows = _Search(tied, max_boxes).run(seed)
    return in_order(tuple(sorted(compress(nodes, row))) for row in rows)


class _Search:
    def __init__(self, tied: Matrix, max_boxes: int) -> None:
        self._tied, self._max_boxes = tied, max_boxes
        self._untied = 1 - tied - np.eye(len(tied), dtype=np.float32)
        self._pairs = int(np.count_nonzero(tied)) // 2
        self._least_gain = least_gain(max_boxes)

    def run(self, seed: int) -> Matrix:
        room = np.zeros((self._max_boxes, len(self._tied)), dtype=np.float32)
        best = self._in_kernel("search_sets", room, _STEPS, seed % 2**31)
        tidy = self._completed(self._merged(self._without_patches(best)))
        return self._in_kernel("prune_sets", tidy)

    def _in_kernel(self, function: str, rows: Matrix, *more: int) -> Matrix:
        size, bits = len(self._tied), matrix_to_words(rows)
        problem = matrix_to_words(self._tied), size, float(self._least_gain)
        count = int(call(function, *problem, Out(bits), len(rows), *more))
        return words_to_matrix(bits[:count], size).astype(np.float32)

    def _counts(self, rows: Matrix) -> tuple[int, int]:
        """How many real pairs the sets imply, and how many pairs in all."""
        implied = (rows.T @ rows) > 0
        real = np.count_nonzero(implied * self._tied) // 2
        return int(real), int(real + np.count_nonzero(implied * self._untied) // 2)

    def _f1(self, rows: Matrix) -> float:
        return f1(*self._counts(rows), self._pairs)

    def _contributions(self, rows: Matrix) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """What each set adds to F1, and the share of its real pairs that no other set implies."""
        real, implied = self._counts(rows)
        once = (rows.T @ rows) == 1
        all_real, only_real, only_false = (
            ((rows @ pairs) * rows).sum(axis=1, dtype=np.float64) / 2
            for pairs in (self._tied, self._tied * once, self._untied * once)
        )
        without = 2 * (real - only_real) / (implied - only_real - only_false + self._pairs)
        return f1(real, implied, self._pairs) - without, only_real / np.maximum(all_real, 1)

    def _without_patches(self, rows: Matrix) -> Matrix:
        """Ask more of a set that is no clique and mostly repeats others: it sweeps up leftovers."""
        while len(rows) > 1:
            gains, new_shares = self._contributions(rows)
            loose = ((rows @ self._untied) * rows).any(axis=1)
            weak = gains < _PATCH_FACTOR * self._least_gain
            patches = weak & loose & (new_shares < _PATCH_NEW_SHARE)
            if not patches.any():
                break
            rows = np.delete(rows, np.where(patches, gains, 1).argmin(), axis=0)
            rows = self._in_kernel("refit_sets", rows)
        return rows

    def _merged(self, rows: Matrix) -> Matrix:
        """Join near duplicates, which split one group to avoid a false pair or two."""
        shared, sizes = (rows @ rows.T).astype(np.int64), rows.sum(axis=1).astype(np.int64)
        alike = shared >= _NEAR_DUPLICATE * np.minimum.outer(sizes, sizes)
        for first, second in np.argwhere(np.triu(alike, 1)):
            union = np.maximum(rows[first], rows[second])
            if 2 * (union @ self._tied)[union > 0].min() < union.sum() - 1:
                continue
            fewer = np.vstack([np.delete(rows, [first, second], axis=0), union])
            if self._f1(rows) - self._f1(fewer) < _PATCH_FACTOR * self._least_gain:
                return self._merged(fewer)
        return rows

    def _completed(self, rows: Matrix) -> Matrix:
        """Add the nodes that are tied to every member, which F1 may be blind to.

        A node that is tied to most others is not added, since it would join nearly every set.
        """
        rows, ordinary = rows.copy(), 2 * self._tied.sum(axis=1) <= len(self._tied)
        for row in rows:
            while len(missing := np.flatnonzero(ordinary & (row @ self._tied == row.sum()))):
                row[missing[0]] = 1
        return rows
