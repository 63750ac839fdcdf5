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


class Numbering(dict[_Value, int]):
    """Gives a value the next number when it is first looked up."""

    def __missing__(self, key: _Value) -> int:
        self[key] = number = len(self)
        return number


def numbered(
    values: Iterable[_Value], first: Iterable[_Value] = ()
) -> tuple[Numbers, list[_Value]]:
    """The number of each value among the distinct ones, and those: `first`, then as they occur."""
    numbers = Numbering({value: at for at, value in enumerate(first)})
    return np.fromiter(map(numbers.__getitem__, values), np.int32), list(numbers)


def factorized(keys: NDArray[np.integer]) -> tuple[Numbers, Positions]:
    """As `numbered`, for integers from 0 up. Also gives where each number first occurs."""
    size = int(keys.max(initial=0)) + 1
    if size > 4 * len(keys) + 1024:  # Too sparse for a table with an entry for each key.
        kinds, keys = np.unique(keys, return_inverse=True)
        size = len(kinds)
    first = np.full(size, len(keys), np.int32)
    np.minimum.at(first, keys, np.arange(len(keys), dtype=np.int32))
    positions = np.sort(first[first < len(keys)]).astype(np.intp)
    first[keys[positions]] = np.arange(len(positions))
    return first[keys], positions


def combined(*columns: NDArray[np.integer] | Mask) -> NDArray[np.int64]:
    """A key for each row of these columns of integers from 0 up. Only equal rows share one."""
    keys = columns[0].astype(np.int64)
    for column in columns[1:]:
        size = int(column.max(initial=0)) + 1
        if (int(keys.max(initial=0)) + 1) * size >= 2**63:
            keys = factorized(keys)[0].astype(np.int64)
        keys *= size
        keys += column
    return keys


def expanded(
    sizes: NDArray[np.integer], items: NDArray[Any], lists: Numbers
) -> tuple[Numbers, Any]:
    """The items of the chosen `lists`, each with the position of its list among those chosen.

    `items` has all lists one after the other, and `sizes` their lengths.
    """
    positions = np.arange(len(lists), dtype=np.int32)
    if (sizes == 1).all():
        return positions, items[lists]
    starts, chosen = np.cumsum(sizes) - sizes, sizes[lists]
    return np.repeat(positions, chosen), items[spans(starts[lists], chosen)]


def run_starts(ordered: NDArray[Any]) -> Positions:
    """Where each run of equal values begins."""
    begins = np.ones(len(ordered), bool)
    np.not_equal(ordered[1:], ordered[:-1], out=begins[1:])
    return np.flatnonzero(begins)


def distinct(values: NDArray[Any]) -> NDArray[Any]:
    """As `np.unique`, whose hash table is far slower than sorting when most values differ."""
    ordered = np.sort(values)
    return ordered[run_starts(ordered)]


def coded(values: NDArray[Any]) -> tuple[NDArray[Any], Positions]:
    """The distinct values, sorted, and the position of each value among them."""
    if len(known := distinct(values)) < 2**14:
        return known, np.searchsorted(known, values)
    return np.unique(values, return_inverse=True)


def stable_order(keys: NDArray[np.integer]) -> Positions:
    """As a stable `argsort` of numbers from 0 up to 2**31, in a quarter of the time."""
    both = keys.astype(np.int64) << 32 | np.arange(len(keys))
    both.sort()
    return (both & 0xFFFFFFFF).astype(np.intp, copy=False)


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
