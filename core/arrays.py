"""Small operations on arrays, for ties and pairs that are kept as columns."""

import math
from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int32]
Positions = NDArray[np.intp]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_Value = TypeVar("_Value", bound=Hashable)


class _Numbering(dict[_Value, int]):
    def __missing__(self, key: _Value) -> int:
        self[key] = number = len(self)
        return number


def numbered(
    values: Iterable[_Value], first: Iterable[_Value] = ()
) -> tuple[Numbers, list[_Value]]:
    """The number of each value among the distinct ones, and those: `first`, then as they occur."""
    numbers = _Numbering({value: at for at, value in enumerate(first)})
    return np.fromiter(map(numbers.__getitem__, values), np.int32), list(numbers)


def run_starts(ordered: NDArray[Any]) -> Positions:
    """Where each run of equal values begins."""
    begins = np.ones(len(ordered), bool)
    np.not_equal(ordered[1:], ordered[:-1], out=begins[1:])
    return np.flatnonzero(begins)


def distinct(values: NDArray[Any]) -> NDArray[Any]:
    """As `np.unique`, whose hash table is far slower than sorting when most values differ."""
    ordered = np.sort(values)
    return ordered[run_starts(ordered)]


def tally(numbers: Numbers, limit: int) -> tuple[Positions, Positions]:
    """Of numbers from 0 up to `limit`: the distinct ones, sorted, and how often each occurs."""
    if limit < 16 * len(numbers):
        counts = np.bincount(numbers)
        return np.flatnonzero(counts), counts[counts > 0]
    ordered = np.sort(numbers)
    starts = run_starts(ordered)
    return ordered[starts].astype(np.intp), np.diff(starts, append=len(ordered))


def spans(starts: NDArray[np.integer], sizes: NDArray[np.integer]) -> Positions:
    """The ranges with these starts and sizes, one after the other."""
    ends = np.cumsum(sizes)
    positions: Positions = np.repeat(starts - (ends - sizes), sizes)
    return positions + np.arange(len(positions))


def pairs_in_runs(sizes: NDArray[np.integer]) -> tuple[Positions, Positions, Positions]:
    """The two positions and the run of each pair in a run, in the order of `combinations`."""
    run = np.repeat(np.arange(len(sizes)), sizes)
    positions = np.arange(len(run))
    later = np.cumsum(sizes)[run] - positions - 1
    first = np.repeat(positions, later)
    return first, spans(positions + 1, later), run[first]


def run_sums(values: Floats, starts: Positions) -> Floats:
    """The sum of each run, rounded once as by `math.fsum`, so that the order does not matter."""
    if not len(starts):
        return np.zeros(0)
    sums: Floats = np.add.reduceat(values, starts)
    if (values == np.floor(values)).all() and sums.max() < 2**53:
        return sums
    ends = np.append(starts[1:], len(values))
    long = np.flatnonzero(ends - starts > 2)
    listed = values.tolist() if len(long) else []
    runs = zip(starts[long].tolist(), ends[long].tolist(), strict=True)
    sums[long] = [math.fsum(listed[start:end]) for start, end in runs]
    return sums


def lookup(values: Iterable[Any], numbers: NDArray[np.integer]) -> list[Any]:
    """The value that each of the numbers stands for."""
    found: list[Any] = np.fromiter(values, object)[numbers].tolist()
    return found
