"""Recognises TEI files, and folders of them."""

import re
from contextlib import suppress
from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.ingest.rdf.sniffing import holds_rdf
from tanglebow.ingest.rdf.suffixes import looks_like_rdf
from tanglebow.ingest.signatures import format_of
from tanglebow.ingest.text import first_bytes, read_bytes

_CORPUS = "corpus.xml"


def is_tei(path: Path) -> bool:
    with suppress(InputError, OSError):  # The file's own reader says why it cannot be read.
        return path.is_file() and format_of(first_bytes(path)) == "tei"
    return False


def corpus_files(play: Path) -> list[Path]:
    """Each corpus.xml that may define the play's scenes, the nearest first.

    DraCor keeps it above a folder called tei.
    """
    folder = play.absolute().parent
    files = [folder / _CORPUS, *([folder.parent / _CORPUS] if folder.name == "tei" else [])]
    return [f for f in files if f.name != play.name and is_tei(f) and _has(f, "citeStructure")]


def _has(path: Path, tag: str) -> bool:
    # Without its zeros, UTF-16 can be searched like UTF-8.
    return bool(re.search(rf"[<:]{tag}[\s/>]".encode(), read_bytes(path).replace(b"\0", b"")))


def plays_in(folder: Path) -> list[Path]:
    """The TEI files directly in a folder. One that also holds RDF is a dump, and has none."""
    plays = []
    with suppress(OSError):
        for path in sorted(folder.iterdir()):
            if path.name.startswith("."):
                continue
            if is_tei(path):
                plays += [path] if path.name != _CORPUS or _has(path, "sp") else []
            elif looks_like_rdf(path) or holds_rdf(path):
                return []
    return plays
