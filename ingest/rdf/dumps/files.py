"""Finds the RDF files in a folder, and streams their content."""

import codecs
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from tanglebow.core.errors import InputError, MissingError
from tanglebow.ingest.compression import DECOMPRESSION_ERRORS, ZIP, decompressing
from tanglebow.ingest.rdf.sniffing import holds_rdf
from tanglebow.ingest.rdf.suffixes import looks_like_rdf
from tanglebow.ingest.text import detect_unicode_encoding

_PARTIAL_SUFFIXES = (".part", ".partial", ".crdownload", ".download")
_METADATA_SUFFIXES = (".txt", ".md", ".md5", ".sha256", ".sha256sum", ".asc", ".toml", ".rq", "")


def find_files(paths: Iterable[Path]) -> tuple[list[Path], list[Path]]:
    """The files to read, and the other files in the folders, which are ignored."""
    chosen: list[Path] = []
    ignored: list[Path] = []
    for path in (path.expanduser() for path in paths):
        if not path.exists():
            raise MissingError(f"There is no file or folder {path}.")
        if not path.is_dir():
            chosen.append(path)
            continue
        inside = [
            file
            for file in sorted(path.rglob("*"))
            if not file.is_dir()
            and not any(p.startswith(".") for p in file.relative_to(path).parts)
        ]
        for file in inside:
            if file.suffix.lower() in _PARTIAL_SUFFIXES:
                raise InputError(f"{file} is an unfinished download. Let it finish, or remove it.")
        # Content decides only where no name does, so that a stray file cannot change a source.
        rdf = list(filter(looks_like_rdf, inside)) or list(filter(holds_rdf, inside))
        if not rdf:
            raise InputError(
                f"The folder {path} contains no RDF file, such as page_links_en.ttl.bz2."
            )
        chosen += rdf
        others = sorted(set(inside) - set(rdf))
        ignored += (file for file in others if file.suffix.lower() not in _METADATA_SUFFIXES)
    return list({file.resolve(): file for file in chosen}.values()), ignored


class Stream:
    """A file's content as UTF-8, without a byte-order mark."""

    def __init__(self, path: Path, raw: BinaryIO) -> None:
        self._path, self._raw, self._size = path, raw, max(path.stat().st_size, 1)
        start = raw.read(16)
        raw.seek(0)
        if start.startswith(ZIP):
            raise InputError(f"{path} is a zip archive. Extract it first.")
        self._data = decompressing(raw, start)
        self._decoder: codecs.IncrementalDecoder | None = None
        self._started = False

    @property
    def done(self) -> float:
        return self._raw.tell() / self._size

    def read(self, size: int) -> bytes:
        """About `size` bytes, or none at the end of the file."""
        try:
            data = self._data.read(size)
            if not self._started:
                self._started, encoding = True, detect_unicode_encoding(data)
                self._decoder = (
                    codecs.getincrementaldecoder(encoding)()
                    if encoding and encoding != "utf-8-sig"
                    else None
                )
                data = data.removeprefix(codecs.BOM_UTF8)
            ended = not data
            # The decompressors stop silently at bytes that do not start another stream.
            if ended and self._raw.read(2**16).strip(b"\0"):
                raise OSError("other data follows its compressed data")
            return self._decoder.decode(data, ended).encode() if self._decoder else data
        except EOFError as error:
            raise InputError(
                f"{self._path} ends too soon, so it is incomplete. Download it again."
            ) from error
        except (*DECOMPRESSION_ERRORS, UnicodeError) as error:
            raise InputError(f"{self._path} is damaged ({error}). Download it again.") from error


@contextmanager
def opened(path: Path) -> Iterator[Stream]:
    with path.open("rb") as raw:
        yield Stream(path, raw)
