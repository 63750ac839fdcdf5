"""Chooses among tables and network files by a file's content, whatever its suffix."""

from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.ingest.compression import ARCHIVE_SUFFIXES, without_compression
from tanglebow.ingest.signatures import format_of, is_like_book, is_like_table, is_other_text
from tanglebow.ingest.sources.file_kinds import BOOK, NETWORK_FILES, PLAY, TABLE
from tanglebow.ingest.sources.kind import SourceKind
from tanglebow.ingest.text import first_bytes

_BY_FORMAT = {kind.format: kind for kind in (PLAY, *NETWORK_FILES)}
# Their files look like tables, and nothing need mark them.
_UNMARKED = ("table", "edges", "sif", "mpx")


def by_content(path: Path, by_name: SourceKind | None) -> SourceKind | None:
    """The kind of a file, given the one that its name suggests."""
    if not path.is_file():  # A pipe can be read only once.
        return by_name
    start = first_bytes(path)
    if marked := format_of(start):
        return _BY_FORMAT[marked]
    suffix = without_compression(path).suffix.lower()[1:]
    by_name = by_name or next(
        (k for k in (BOOK, PLAY, *NETWORK_FILES) if suffix in k.suffixes), None
    )
    if by_name is BOOK:
        return TABLE if is_like_table(start, regular=True) and not is_like_book(start) else BOOK
    if by_name is TABLE and is_other_text(start):
        raise InputError(
            f"{path} is not a table. If it is RDF, give {option('format', 'rdf')}. Export a "
            "bibliography as CSV or RIS, and a network as GraphML or CSV."
        )
    if by_name is None:
        # A damaged archive goes to a reader, which says what is wrong with it.
        archive = any(suffix.lower() in ARCHIVE_SUFFIXES for suffix in path.suffixes)
        return TABLE if is_like_table(start) or (archive and not is_other_text(start)) else None
    return (
        TABLE if by_name.format not in _UNMARKED and is_like_table(start, regular=True) else by_name
    )
