"""The row of each box: larger boxes go lower, and each rests on the boxes under its span."""

from collections.abc import Sequence

import numpy as np

from tanglebow.analysis.kernel import Out, call, ints

Span = tuple[int, int]
"""A box's first and last column."""


def stack(spans: Sequence[Span], sizes: Sequence[int]) -> list[int]:
    """Rows from 0 at the bottom. Only boxes of one size can swap places, so a few rules for
    them are tried: widest first (which draws Christmas trees best), from the left, from the right.
    """
    if not spans:
        return []
    boxes = ints(np.column_stack([spans, sizes]))
    first, last, size = boxes.T
    tried = []
    for rule, then in ((first - last, first), (first, -last), (-last, first)):
        ranked, rows = np.lexsort((then, rule, -size)), np.zeros(len(boxes), np.int32)
        call("stack_boxes", boxes[ranked], len(boxes), int(last.max()) + 1, Out(rows))
        tried.append(rows[ranked.argsort()].tolist())
    lowest: list[int] = min(tried, key=max)
    return lowest
