"""Decompresses a user's file. The compression is detected from the content."""

import gzip
import io
import lzma
import re
import sys
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable
from pathlib import PurePath, PurePosixPath
from typing import IO, Any

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.words import listing
from tanglebow.ingest.bzip2 import open_bzip2

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

ZIP = b"PK\x03\x04"

# The suffixes, the first bytes and the reader. Parallel zstd starts with a skippable frame.
_FORMATS: tuple[tuple[str, bytes, Callable[[IO[bytes]], Any]], ...] = (
    (".gz", rb"\x1f\x8b", lambda raw: gzip.GzipFile(fileobj=raw)),
    (".bz2 .bzip2", rb"BZh[1-9](1AY&SY|\x17rE8P)", open_bzip2),
    (".xz", rb"\xfd7zXZ\x00", lzma.LZMAFile),
    (".zst .zstd", rb"\x28\xb5\x2f\xfd|\x50\x2a\x4d\x18", zstd.ZstdFile),
)
SUFFIXES = tuple(suffix for suffixes, _, _ in _FORMATS for suffix in suffixes.split())
ARCHIVE_SUFFIXES = (".zip", ".tar", ".tgz")
DECOMPRESSION_ERRORS = (OSError, zlib.error, lzma.LZMAError, zstd.ZstdError)
_DAMAGE = (
    *DECOMPRESSION_ERRORS,
    *(EOFError, ValueError, RuntimeError, OverflowError, MemoryError),
    *(zipfile.BadZipFile, tarfile.TarError),
)
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype", "content.xml"}
_NOT_DATA = re.compile(
    r"(^|/)(__MACOSX/|\.[^/.]|(readme|licen[cs]e|copying|citation|meta\.)[^/]*$)"
    r"|\.(md|html?|pdf|png|jpe?g)$",
    re.IGNORECASE,
)
_TAR_BLOCK = 512
_MAX_TAR_ENTRIES = 1_000


def without_compression(path: PurePath) -> PurePath:
    """`ties.csv` for `ties.csv.gz`."""
    while path.suffix.lower() in SUFFIXES + ARCHIVE_SUFFIXES:
        path = path.with_suffix("")
    return path


def decompressing(raw: IO[bytes], start: bytes) -> IO[bytes]:
    """The content as a stream, for a file that begins with `start`. `raw` if not compressed."""
    return next((reader(raw) for _, magic, reader in _FORMATS if re.match(magic, start)), raw)


def decompressed(raw: IO[bytes], name: str, size: int) -> bytes:
    """The first `size` bytes of the content. Of an archive, that is its one data file.

    A workbook is a zip file too, and is left as it is.
    """
    start = raw.read(_TAR_BLOCK)
    if not raw.seekable():
        raw = io.BytesIO(start + raw.read(size))
    raw.seek(0)
    stream = decompressing(raw, start)
    if stream is raw and not (start.startswith(ZIP) or _is_tar(start)):
        return raw.read(size)
    try:
        if start.startswith(ZIP):
            return _from_zip(raw, name, size)
        in_tar = _is_tar(stream.read(_TAR_BLOCK))
        stream.seek(0)
        return _from_tar(stream, name, size) if in_tar else _read(stream, size)
    except _DAMAGE as error:
        raise InputError(
            f"{name} is compressed, but damaged, incomplete or locked ({error}). Download or "
            "compress it again."
        ) from error


def too_large(name: str, compressed: bool) -> InputError:
    when = " when decompressed" * compressed
    return InputError(
        f"{name} is larger than {limits.FILE_BYTES >> 20} MB{when}, which is the limit."
    )


def _read(stream: IO[bytes], size: int) -> bytes:
    """In steps, since a decompressor may hold several copies of what one call asks for."""
    content = io.BytesIO()
    while chunk := stream.read(min(2**20, size - content.tell())):
        content.write(chunk)
    return content.getvalue()


def _is_tar(start: bytes) -> bool:
    return start[257:263] in (b"ustar\0", b"ustar ") and b"\0" in start[:257]


def _from_zip(raw: IO[bytes], name: str, size: int) -> bytes:
    if zipfile.is_zipfile(raw) or name.lower().endswith(".zip"):
        with zipfile.ZipFile(raw) as archive:
            if _DOCUMENT_PARTS.isdisjoint(archive.namelist()):
                files = (part.filename for part in archive.infolist() if not part.is_dir())
                member = archive.getinfo(_only_data_file(files, name))
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    # zipfile puts no bound on what one block of the other methods expands to.
                    raise InputError(f"{name} uses an unusual zip method. Decompress it first.")
                with archive.open(member) as stream:
                    return _read(stream, size)
    raw.seek(0)
    return raw.read(size)


def _from_tar(stream: IO[bytes], name: str, size: int) -> bytes:
    data = _read(stream, limits.FILE_BYTES + 1)
    if len(data) > limits.FILE_BYTES:
        raise too_large(name, compressed=True)
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        entries = zip(range(_MAX_TAR_ENTRIES), archive, strict=False)
        files = {entry.name: entry for _, entry in entries if entry.isfile()}
        if archive.next():
            raise InputError(f"{name} contains very many files. Extract the one that you need.")
        return _read(archive.extractfile(files[_only_data_file(files, name)]) or io.BytesIO(), size)


def _only_data_file(files: Iterable[str], name: str) -> str:
    found = [file for file in files if not _NOT_DATA.search(file)]
    if not found:
        raise InputError(f"{name} contains no table or network file.")
    if found[1:]:
        names = listing([f"“{PurePosixPath(file).name}”" for file in found], 5)
        raise InputError(f"{name} contains {names}. Extract them, and give the one with the ties.")
    return found[0]
