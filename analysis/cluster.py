"""Agglomerative clustering of similar sets: Algorithm 1 of this paper.

J.-B. Lamy (2019). Visualizing undirected graphs and symmetric square matrices as overlapping sets.
Multimedia Tools and Applications. doi:10.1007/s11042-019-7655-8
"""

from collections.abc import Collection, Mapping, Sequence
from contextlib import closing

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.bits import (
    adjacency_matrix,
    masks_to_words,
    matrix_to_words,
    words_to_matrix,
)
from tanglebow.analysis.kernel import Kernel, Out
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members, in_order
from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.progress import Progress, silent
from tanglebow.core.spelling import option

_WORK_PER_CALL = 2_000_000
"""Between calls of the kernel, progress is shown and Ctrl-C is noticed."""


def cluster(
    sets: Sequence[Members],
    selection: Selection,
    threshold: float,
    progress: Progress = silent,
) -> list[Members]:
    """Merge the two sets whose union scores highest, until the best score is below `threshold`.

    The score is sqrt(the union's density x its least-connected member's share of the others).
    Sets are numbered as given, and unions as they are made. Among equal scores the pair with
    the lowest number wins, then the one whose other number is lower.
    """
    return cluster_levels(sets, selection, [threshold], progress)[0]


def cluster_levels(
    sets: Sequence[Members],
    selection: Selection,
    thresholds: Sequence[float],
    progress: Progress = silent,
) -> list[list[Members]]:
    """`cluster` at each of several decreasing thresholds, in one pass."""
    if thresholds[-1] >= 1 or len(sets) < 2:
        return [in_order(sets) for _ in thresholds]
    if len(sets) > limits.CLUSTERED_SETS:
        raise InputError(
            f"{len(sets):,} groups are too many to cluster; the limit is "
            f"{limits.CLUSTERED_SETS:,}. Use a smaller {option('top')}, or "
            f"{option('sets', 'cover')}."
        )
    names = sorted({node for members in sets for node in members})
    number = {name: at for at, name in enumerate(names)}
    rows = _rows(sets, number)
    adjacency = matrix_to_words(adjacency_matrix(selection, names))
    with closing(Kernel()) as kernel:
        kernel.call("start_clustering", adjacency, rows, *rows.shape, keep=True)
        batch = max(_WORK_PER_CALL // rows.size, 1)
        for start in range(0, len(sets), batch):
            progress("Comparing groups", start / len(sets))
            kernel.call("find_matches", start, min(start + batch, len(sets)))
        levels = []
        for threshold in thresholds:
            while threshold < 1 and kernel.call("merge_sets", float(threshold), batch):
                progress(f"Merging groups: {kernel.call('active_sets', 0):,} left", None)
            left = rows[: int(kernel.call("active_sets", Out(rows)))]
            levels.append(in_order(_members(row, names) for row in left))
    return levels


def _rows(sets: Sequence[Collection[str]], number: Mapping[str, int]) -> NDArray[np.uint64]:
    """A row of bits for each set."""
    masks = [sum(1 << number[node] for node in members) for members in sets]
    return masks_to_words(masks, len(number))


def _members(row: NDArray[np.uint64], names: Sequence[str]) -> Members:
    return tuple(names[at] for at in words_to_matrix(row, len(names)).nonzero()[0].tolist())
