"""Sets of nodes as bits: in Python's integers, and in rows of 64-bit words for the kernel."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.selection import Selection


def adjacency_matrix(selection: Selection, nodes: Sequence[str]) -> NDArray[np.bool_]:
    a, b = selection.pairs.edges(nodes)[0].T
    tied = np.zeros((len(nodes), len(nodes)), bool)
    tied[a, b] = tied[b, a] = True
    return tied


def partner_masks(selection: Selection, nodes: Sequence[str]) -> list[int]:
    """For each of `nodes`, its partners among them."""
    rows = np.packbits(adjacency_matrix(selection, nodes), axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in rows]


def positions(mask: int) -> Iterator[int]:
    """Of the bits that are set, from the lowest."""
    while mask:
        yield (lowest := mask & -mask).bit_length() - 1
        mask ^= lowest


def masks_to_words(masks: Sequence[int], size: int) -> NDArray[np.uint64]:
    words = -(-size // 64)
    packed = bytearray().join(mask.to_bytes(8 * words, "little") for mask in masks)
    return np.frombuffer(packed, np.uint64).reshape(len(masks), words)


def matrix_to_words(rows: NDArray[Any]) -> NDArray[np.uint64]:
    padded = np.pad(rows > 0, ((0, 0), (0, -rows.shape[1] % 64)))
    return np.packbits(padded, axis=1, bitorder="little").view(np.uint64)


def words_to_matrix(words: NDArray[np.uint64], size: int) -> NDArray[np.uint8]:
    return np.unpackbits(words.view(np.uint8), axis=-1, count=size, bitorder="little")
