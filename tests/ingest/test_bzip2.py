"""Parallel decompression of bzip2, against the standard library."""

import bz2
import io
import random

import pytest

from tanglebow.ingest import bzip2
from tanglebow.ingest.bzip2 import open_bzip2


def text(size, seed=0, alphabet=b"abcdefgh \n"):
    return bytes(random.Random(seed).choices(alphabet, k=size))


def read(compressed):
    with open_bzip2(io.BytesIO(compressed)) as stream:
        return stream.read()


def test_blocks_that_begin_at_every_bit():
    shifts = set()
    for seed in range(20):
        content = text(1_000, seed) * 210
        compressed = bz2.compress(content, 1)
        shifts |= {bit % 8 for bit in sorted(bzip2._markers(compressed, 0))[1:-1]}
        assert read(compressed) == content
        if len(shifts) == 8:
            break
    assert len(shifts) == 8


@pytest.mark.parametrize("step", [1, 5, 7, 4096])
def test_streams_and_markers_across_reads(step, monkeypatch):
    monkeypatch.setattr(bzip2, "_READ_BYTES", step)
    parts = [text(size % 40, size) for size in range(81)]
    assert read(b"".join(map(bz2.compress, parts)) + b"\0\0\n") == b"".join(parts)


def test_a_marker_inside_a_block():
    # A block lists its bytes as a bitmap. These bytes make that bitmap a marker.
    used = [at for at, bit in enumerate(f"{bzip2._BLOCK:048b}") if bit == "1"]
    content = bytes(used) * 10_000
    compressed = bz2.compress(content, 1)
    assert len(list(bzip2._markers(compressed, 0))) == 3 * 2 + 1  # Three blocks and the end.
    assert read(compressed) == content


def test_every_cut_is_an_error():
    first, second = bz2.compress(text(200)), bz2.compress(text(100))
    for size in {*range(10, len(first + second))} - {len(first)}:
        with pytest.raises(EOFError):
            read((first + second)[:size])


def test_no_flipped_bit_changes_the_content_silently():
    parts, refused = [text(60), text(50, 1), text(40, 2)], 0
    compressed = b"".join(map(bz2.compress, parts))
    for bit in range(80, 8 * len(compressed)):
        damaged = bytearray(compressed)
        damaged[bit // 8] ^= 1 << bit % 8
        try:
            assert read(damaged) == b"".join(parts)
        except (OSError, EOFError):
            refused += 1
    assert refused > 6 * len(compressed)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data + b"more", "other data follows"),
        (lambda data: data[:40] + bytes(5 * 2**20), "no end"),
        (lambda data: data[:-3] + bytes(3), "checksum"),
    ],
)
def test_damage_is_named(change, message):
    with pytest.raises(OSError, match=message):
        read(change(bz2.compress(text(200))))


def test_it_starts_again():
    content = text(250_000)
    stream = open_bzip2(io.BytesIO(bz2.compress(content, 1)))
    assert stream.read(150_000) == content[:150_000]
    stream.seek(0)
    assert stream.read() == content
