"""Telling a file's syntax by its content, and sending it to the right parser."""

import re
from contextlib import suppress
from pathlib import Path

import duckdb

from tanglebow.core.errors import InputError
from tanglebow.core.progress import Progress
from tanglebow.ingest.rdf.dumps import ntriples, quadstore
from tanglebow.ingest.rdf.dumps.files import opened
from tanglebow.ingest.rdf.dumps.streaming import (
    NOT_A_TRIPLE,
    TURTLE,
    NotLineBasedError,
    Tally,
    stream_lines,
    write_parsed,
)
from tanglebow.ingest.rdf.suffixes import inner_suffix

_HEAD_BYTES = 2**16
_LARGEST_DOCUMENT = 2**28
_SECOND_OPINION_LINES = 200_000
_LINE_BASED = (".nt", ".ntriples", ".nq", ".nquads", ".tql")


def read_parts(
    db: duckdb.DuckDBPyConnection, path: Path, folder: Path, scope: str, tell: Progress
) -> Tally:
    """Write a file's triples to Parquet parts in `folder`."""

    def as_document(syntax: str) -> Tally:
        from tanglebow.ingest.rdf.dumps.syntaxes import parse  # rdflib is slow to import.

        tell("Parsing", None)
        return write_parsed(db, parse(_whole(path), syntax, path, scope), folder)

    with opened(path) as stream:
        head = stream.read(_HEAD_BYTES)
    if head.startswith(quadstore.MAGIC):
        tell("Indexing", None)
        return write_parsed(db, quadstore.lines(path, scope), folder)
    if syntax := _document_syntax(head.decode("utf-8", "replace"), path):
        return as_document(syntax)
    try:
        with opened(path) as stream:
            tally = stream_lines(db, stream, path, folder, scope, tell)
    except NotLineBasedError:
        return as_document("trig")
    # Turtle without prefixes looks like N-Triples with bad lines.
    doubtful = NOT_A_TRIPLE in tally.bad and inner_suffix(path) not in _LINE_BASED
    if doubtful and tally.lines < _SECOND_OPINION_LINES:
        with suppress(InputError):
            return as_document("trig")
    if tally.bad and not tally.triples:
        raise InputError(f"{path} is not RDF: none of its lines is a valid triple in UTF-8.")
    return tally


def _document_syntax(head: str, path: Path) -> str | None:
    """rdflib's name for the syntax, or None for N-Triples and N-Quads."""
    start = head.lstrip()
    if re.match(r"(?:<\?xml[^>]*>\s*)?<(?:!doctype\s+)?html", start, re.IGNORECASE):
        raise InputError(f"{path} is a web page, not RDF. Its download probably failed.")
    if re.match(r"<\?xml|<!|<[\w:.-]+\s[^>]*xmlns", start):
        return "xml"
    if re.match(r'\{\s*["}]|\[\s*\{', start):
        return "json-ld"
    lines = [line for line in re.split(r"[\r\n]+", head) if not ntriples.is_empty(line)][:200]
    if any(map(TURTLE.match, lines)):
        return "trig"  # TriG holds all of Turtle.
    if inner_suffix(path) in _LINE_BASED:
        return None
    triples = sum(ntriples.to_plain(line, "") is not None for line in lines)
    return "trig" if 2 * triples < len(lines) else None


def _whole(path: Path) -> bytes:
    data = bytearray()
    with opened(path) as stream:
        while piece := stream.read(2**24):
            data += piece
            if len(data) > _LARGEST_DOCUMENT:
                raise InputError(
                    f"{path} unpacks to more than {_LARGEST_DOCUMENT >> 20} MB, the limit for a "
                    "syntax that cannot be streamed. Convert it to N-Triples."
                )
    # The stream has turned UTF-16 into UTF-8, which an XML declaration must not contradict.
    return re.sub(rb"(?i)\A(<\?xml[^>]*)utf-(?:16|32)\w*", rb"\1utf-8", bytes(data))
