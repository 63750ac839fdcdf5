"""Numbers the distinct cells of a large table."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tanglebow.core.arrays import Numbering, Numbers

_KEY_BYTES = 32
_SLOT_BITS = 22
_FEW_CELLS = 5_000
_MASKS = (255 * np.tri(_KEY_BYTES + 1, _KEY_BYTES, -1, np.uint8)).view(np.uint64)
_MULTIPLIERS = np.array(
    [0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93, 0xA0761D6478BD642F], np.uint64
)


class CellNumbering:
    """`numbers` has each distinct text's number, in the order of first occurrence after "".

    A large dict waits for memory at every lookup, and arrays do not. So short cells are first
    looked up in a cache, which is indexed by a hash of their bytes and compares all of them.
    """

    def __init__(self) -> None:
        self.numbers: Numbering[str] = Numbering({"": 0})
        self._keys = np.zeros((1, _KEY_BYTES // 8), np.uint64)

    @cached_property
    def _slots(self) -> Numbers:
        """Too large to make for every small table."""
        return np.zeros(2**_SLOT_BITS, np.int32)

    def __call__(self, cells: list[str]) -> Numbers:
        encoded = _keys_of(cells) if len(cells) > _FEW_CELLS else None
        if encoded is None:
            return np.fromiter(map(self.numbers.__getitem__, cells), np.int32)
        keys, short = encoded
        slots = ((keys @ _MULTIPLIERS) >> np.uint64(64 - _SLOT_BITS)).astype(np.intp)
        found = self._slots[slots]
        differ = (self._keys.take(found, axis=0) != keys).view(np.uint32)[:, 0]
        missed = np.flatnonzero((differ > 0) | ~short)
        texts = map(cells.__getitem__, missed.tolist())
        found[missed] = np.fromiter(map(self.numbers.__getitem__, texts), np.int32)
        if len(self.numbers) > len(self._keys):
            self._keys = np.pad(self._keys, [(0, len(self.numbers)), (0, 0)])
        missed = missed[short[missed]]
        self._slots[slots[missed]], self._keys[found[missed]] = found[missed], keys[missed]
        return found


def _keys_of(cells: list[str]) -> tuple[NDArray[np.uint64], NDArray[np.bool_]] | None:
    """Each cell's first bytes, padded with zeros, and whether those are all of it.

    None if a cell has a zero byte itself.
    """
    joined = "\0".join(cells).encode("utf-8", "surrogatepass") + bytes(_KEY_BYTES)
    data = np.frombuffer(joined, np.uint8)
    ends = np.flatnonzero(data[: 1 - _KEY_BYTES] == 0)
    if len(ends) != len(cells):
        return None
    starts = np.append(0, ends[:-1] + 1)
    windows = np.ndarray(len(data) - _KEY_BYTES + 1, f"V{_KEY_BYTES}", joined, strides=(1,))
    keys = windows[starts].view(np.uint64).reshape(len(cells), -1)
    keys &= _MASKS.take(ends - starts, axis=0, mode="clip")
    return keys, ends - starts <= _KEY_BYTES
