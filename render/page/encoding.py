"""Data as it is embedded in a page."""

import base64
import json
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any

import deflate
import numpy as np
from numpy.typing import NDArray

from tanglebow.core.arrays import Floats, Positions, run_starts

MAP_SIZE = 2000
"""Positions on a map are whole numbers up to this."""
MAX_LISTED = 60
"""The entries of a list in the details panel."""
_STRETCH = 2_000


def to_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False)


def compressed(value: object) -> str:
    """Python's own zlib is not used, since its output differs from one system to the next."""
    return base64.b64encode(deflate.zlib_compress(to_json(value).encode(), 7)).decode()


def estimated_size(items: Sequence[Any], encode: Callable[[Any], object] | None = None) -> int:
    """The length of the list once `compressed`, from a few evenly spaced stretches of it."""
    step = max(len(items) // 8, _STRETCH)
    sample = [x for start in range(0, len(items), step) for x in items[start : start + _STRETCH]]
    size = len(compressed(list(map(encode, sample)) if encode else sample))
    return size * len(items) // max(len(sample), 1)


def differences(numbers: Iterable[int]) -> list[int]:
    """Delta encoding. Ascending numbers become small ones, which compress better."""
    return [after - before for before, after in pairwise([0, *numbers])]


def encoded_ends(
    a: NDArray[np.integer], b: NDArray[np.integer]
) -> tuple[Positions, dict[str, list[int]]]:
    """The order that sorts these pairs of nodes, and their ends in that order, the lower first.

    `a` has the differences of the lower ends. `b` has those of the higher ends, which start again
    from each new lower one.
    """
    low, high = np.minimum(a, b), np.maximum(a, b)
    order = np.argsort(low.astype(np.int64) << 32 | high, kind="stable")
    low, high = low[order], high[order]
    steps, starts = np.diff(high, prepend=0), run_starts(low)
    steps[starts] = (high - low)[starts]
    return order, {"a": np.diff(low, prepend=0).tolist(), "b": steps.tolist()}


def short_numbers(values: Floats) -> list[float]:
    """Whole numbers without their “.0”."""
    is_whole = (values == np.floor(values)) & (np.abs(values) < 2**53)
    numbers = np.where(is_whole, values, 0).astype(np.int64)
    if not is_whole.all():
        numbers = numbers.astype(object)
        numbers[~is_whole] = values[~is_whole]
    listed: list[float] = numbers.tolist()
    return listed
