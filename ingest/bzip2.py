"""Decompresses bzip2 on several cores.

A bzip2 stream is a header, independent blocks, and an end marker with a checksum of the blocks'
checksums. The markers of blocks and ends have 48 bits, and begin at any bit. We cut the file at the
markers, and give each block to the standard library as a stream of its own.

No parallel bzip2 library has wheels for all our platforms.
"""

import bz2
import io
import os
import re
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from itertools import islice
from typing import IO, Any, NamedTuple

_BLOCK, _END = 0x314159265359, 0x177245385090
_MARKER_BITS, _CHECKSUM_BITS = 48, 32
_HEADER = b"BZh9"
_READ_BYTES = 2**18
_MAX_BLOCK_BYTES = 2**22
"""A block has at most 900,000 symbols of 20 bits."""
_MAX_FALSE_MARKERS = 8
"""How often one block may hold the bits of a marker by chance."""
_MAX_THREADS = 8
_CUT = "it ends before its end-of-stream marker"


class _Piece(NamedTuple):
    """The bits from one marker to the next, or to the end of the file."""

    bits: int
    size: int
    is_last: bool

    def field(self, start: int, size: int) -> int:
        if start + size > self.size:
            raise EOFError(_CUT)
        return (self.bits >> (self.size - start - size)) & ((1 << size) - 1)

    @property
    def is_block(self) -> bool:
        return self.size >= _MARKER_BITS and self.field(0, _MARKER_BITS) == _BLOCK

    @property
    def checksum(self) -> int:
        return self.field(_MARKER_BITS, _CHECKSUM_BITS)

    def joined(self, other: "_Piece") -> "_Piece":
        return _Piece(self.bits << other.size | other.bits, self.size + other.size, other.is_last)


_Decompressed = tuple[_Piece, bytes]


def open_bzip2(raw: IO[bytes]) -> IO[bytes]:
    """As `bz2.BZ2File`, for a file that begins with a header. It can seek only to its start."""
    return io.BufferedReader(_Reader(raw))


class _Reader(io.RawIOBase):
    def __init__(self, raw: IO[bytes]) -> None:
        self._raw, self._blocks = raw, _blocks(raw)
        self._rest, self._position = memoryview(b""), 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._position

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if (offset, whence) != (0, io.SEEK_SET):
            raise io.UnsupportedOperation("seek")
        self._blocks.close()
        self._raw.seek(0)
        self._blocks, self._rest, self._position = _blocks(self._raw), memoryview(b""), 0
        return 0

    def readinto(self, buffer: Any) -> int:
        self._rest = self._rest or memoryview(next(self._blocks, b""))
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        self._position += size
        return size

    def close(self) -> None:
        self._blocks.close()
        super().close()


def _blocks(raw: IO[bytes]) -> Generator[bytes]:
    """The content of each block, with all checksums verified."""
    raw.read(len(_HEADER))
    checksum = 0
    with closing(_decompressed_ahead(_pieces(raw))) as pieces:
        for piece, data in pieces:
            if not piece.is_block:
                _check_end(piece, checksum)
                checksum = 0
                continue
            block, content = (piece, data) if data else _across_false_markers(piece, pieces)
            checksum = ((checksum << 1 | checksum >> 31) & 0xFFFFFFFF) ^ block.checksum
            yield content


def _across_false_markers(piece: _Piece, following: Iterator[_Decompressed]) -> _Decompressed:
    """A block that is more than one piece, unless it is damaged or incomplete."""
    if piece.is_last:
        raise EOFError(_CUT)
    for more, _ in islice(following, _MAX_FALSE_MARKERS):
        if data := _decompress(piece := piece.joined(more)):
            return piece, data
    raise OSError("a block is not valid")


def _check_end(piece: _Piece, checksum: int) -> None:
    if piece.checksum != checksum:
        raise OSError("its checksum is wrong")
    size = (piece.size - _MARKER_BITS - _CHECKSUM_BITS) // 8
    after = piece.field(piece.size - 8 * size, 8 * size).to_bytes(size).strip(b"\0\r\n")
    if piece.is_last and after.startswith(b"B") and _HEADER[:3].startswith(after[:3]):
        raise EOFError(_CUT)
    if not re.fullmatch(b"" if piece.is_last else rb"BZh[1-9]", after):
        raise OSError("other data follows its compressed data")


def _decompressed_ahead(pieces: Iterator[_Piece]) -> Generator[_Decompressed]:
    """It starts with one piece at a time, since many callers read only the first lines."""
    threads = min(os.cpu_count() or 1, _MAX_THREADS)
    pending: deque[tuple[_Piece, Future[bytes]]] = deque()
    pool = ThreadPoolExecutor(threads)
    try:
        for number, piece in enumerate(pieces):
            pending.append((piece, pool.submit(_decompress, piece)))
            if len(pending) > min(number // 2, 2 * threads):
                yield pending[0][0], pending.popleft()[1].result()
        for piece, future in pending:
            yield piece, future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _decompress(piece: _Piece) -> bytes:
    """Empty unless the piece is exactly one valid block."""
    end_bits = _MARKER_BITS + _CHECKSUM_BITS
    if not piece.is_block or piece.is_last or piece.size < end_bits:
        return b""
    stream = piece.joined(_Piece(_END << _CHECKSUM_BITS | piece.checksum, end_bits, True))
    padded = (stream.bits << -stream.size % 8).to_bytes((stream.size + 7) // 8)
    decompressor = bz2.BZ2Decompressor()
    try:
        data = decompressor.decompress(_HEADER + padded)
    except OSError:
        return b""
    return data if decompressor.eof and not decompressor.unused_data else b""


def _pieces(raw: IO[bytes]) -> Iterator[_Piece]:
    """`raw` is at the first marker."""
    data, start = b"", 0

    def piece(end: int, *, is_last: bool) -> _Piece:
        bits = int.from_bytes(data[start // 8 : (end + 7) // 8]) >> -end % 8
        return _Piece(bits & ((1 << end - start) - 1), end - start, is_last)

    while more := raw.read(_READ_BYTES):
        data, start = data[start // 8 :], start % 8
        if len(data) > _MAX_BLOCK_BYTES:
            raise OSError("a block has no end")
        searched = max(len(data) - _MARKER_BITS // 8, 0)
        data += more
        for end in sorted(_markers(data, searched)):
            if end > start:
                yield piece(end, is_last=False)
                start = end
    yield piece(8 * len(data), is_last=True)


def _markers(data: bytes, first_byte: int) -> Iterator[int]:
    """The bit at which each begins. However it is shifted, a marker fills five whole bytes."""
    for marker in (_BLOCK, _END):
        for shift in range(8):
            middle = (marker << 8 - shift).to_bytes(7)[1:6]
            at, size = first_byte, 7 if shift else 6
            while (at := data.find(middle, at + 1)) > 0:
                window = data[at - 1 : at - 1 + size]
                found = (int.from_bytes(window) >> -shift % 8) & ((1 << _MARKER_BITS) - 1)
                if len(window) == size and found == marker:
                    yield 8 * (at - 1) + shift
