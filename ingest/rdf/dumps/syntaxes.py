"""Parses a whole document: Turtle, TriG, RDF/XML and JSON-LD with rdflib, and OWL/XML.

Remote contexts are replaced and external entities rejected first, so that rdflib fetches nothing.
"""

import logging
import re
import warnings
from collections import Counter
from collections.abc import Iterator, MutableSequence, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import quote
from xml.parsers import expat

from rdflib import BNode, Dataset, Literal
from rdflib.plugins.parsers.jsonld import to_rdf
from rdflib.plugins.parsers.notation3 import BadSyntax, RDFSink
from rdflib.plugins.parsers.trig import TrigSinkParser
from rdflib.store import Store

from tanglebow.core.errors import InputError
from tanglebow.core.model import Skipped
from tanglebow.core.spelling import for_report, option
from tanglebow.ingest.rdf.dumps.contexts import Contexts
from tanglebow.ingest.rdf.dumps.iris import resolve
from tanglebow.ingest.rdf.dumps.jsonld import declared_prefixes, read_records
from tanglebow.ingest.rdf.dumps.ntriples import normalized_line, star_error, unescape
from tanglebow.ingest.rdf.dumps.owlxml import read_owl_xml
from tanglebow.ingest.safe_xml import guarded
from tanglebow.ingest.text import file_name
from tanglebow.queries.profile import PREFIXES

_NAMES = {"trig": "Turtle or TriG", "xml": "RDF/XML", "json-ld": "JSON-LD", "owl": "OWL/XML"}
_NOT_SYNTAX = re.compile(
    r'''"""(?:[^\\]|\\.)*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[^<>\s]*>|#.*|(<<|\{\|)'''
)


@dataclass
class Document:
    """`lines` are its triples, normalized."""

    lines: list[str] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict)
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class _TurtleParser(TrigSinkParser):
    """Resolves relative IRIs by RFC 3986, which rdflib's parser does not."""

    def uri_ref2(self, argstr: str, i: int, res: MutableSequence[Any]) -> int:
        start = self.skipSpace(argstr, i)
        if start < 0 or argstr[start] != "<" or (end := argstr.find(">", start)) < 0:
            return super().uri_ref2(argstr, max(start, i), res)
        if argstr.startswith("<<", start):
            self.BadSyntax(argstr, start, "quoted triple")
        iri = resolve(self._baseURI or "", unescape(argstr[start + 1 : end]))
        res.append(self._store.newSymbol(iri))
        return end + 1


class _Sink(Store):
    """Receives triples as they are parsed. No graph is built, and blank nodes get stable names."""

    context_aware = formula_aware = graph_aware = True

    def __init__(self, scope: str) -> None:
        super().__init__()
        self.lines: list[str] = []
        self._scope = scope
        self._blanks: dict[BNode, str] = {}
        self._earlier_blanks = 0

    def start_document(self) -> None:
        """The same label in another document is another blank node."""
        self._earlier_blanks += len(self._blanks)
        self._blanks = {}

    def add(self, triple: Any, context: Any, quoted: bool = False) -> None:
        s, p, o = triple
        self.lines.append(normalized_line(self._name(s), str(p), self._name(o), kind_of(o)))

    def add_graph(self, graph: Any) -> None:
        """Graphs are merged."""

    def remove_graph(self, graph: Any) -> None:
        """Graphs are merged."""

    def _name(self, term: object) -> str:
        if isinstance(term, BNode):
            number = self._earlier_blanks + len(self._blanks) + 1
            return self._blanks.setdefault(term, f"_:{self._scope}b{number}")
        return str(term)


def kind_of(term: object) -> str | None:
    """The `Term.kind` of an rdflib term."""
    if not isinstance(term, Literal):
        return None
    return f"@{term.language}" if term.language else f"^^{term.datatype}" if term.datatype else ""


def parse(data: bytes, syntax: str, path: Path, scope: str, contexts: Sequence[Path]) -> Document:
    """`contexts` are files that stand for remote JSON-LD contexts."""
    sink = _Sink(scope)
    document = Document(sink.lines)
    # Relative IRIs must not include the local folder, which would then be published.
    base = f"file:///{quote(file_name(path))}"
    try:
        with quiet_rdflib():
            if syntax == "trig":
                _parse_turtle(data.decode(), path, base, sink, document)
            elif syntax == "json-ld":
                _parse_json_ld(data.decode(), path, base, sink, document, contexts)
            elif _scan_xml(data, path, document.prefixes) == f"{PREFIXES['owl']} Ontology":
                syntax = "owl"
                document.lines, document.prefixes, others = read_owl_xml(data, base, scope)
                if tags := Counter(others):
                    reason = "an OWL axiom that states no tie, class or name"
                    places = tuple(sorted(tags))[:10]
                    document.skipped.append(
                        Skipped(reason=reason, count=len(others), places=places)
                    )
            else:
                Dataset(store=sink).parse(data=data, format=syntax, publicID=base)
    except (InputError, MemoryError):
        raise
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}: this is not UTF-8, which RDF requires. Save the file as UTF-8."
        ) from error
    except Exception as error:  # rdflib's parsers raise many types, IndexError among them.
        detail = " ".join(str(error).partition(" at ^ in")[0].split())[:200]
        if isinstance(error, IndexError):
            detail = "it ends in the middle of a statement"
        raise InputError(f"{path} is not valid {_NAMES[syntax]}: {detail}.") from error
    return document


def _parse_turtle(text: str, path: Path, base: str, sink: _Sink, document: Document) -> None:
    text = re.sub(r"\r\n?", "\n", text)  # rdflib ends a comment only at a line feed.
    parser = _TurtleParser(RDFSink(Dataset(store=sink)), baseURI=base, turtle=True)
    try:
        parser.loadBuf(text)
    except (BadSyntax, AssertionError, IndexError) as error:
        if star := next((found for found in _NOT_SYNTAX.finditer(text) if found[1]), None):
            raise star_error(path, text.count("\n", 0, star.start()) + 1) from error
        raise
    document.prefixes = {prefix: str(iri) for prefix, iri in parser._bindings.items()}


def _parse_json_ld(
    text: str, path: Path, base: str, sink: _Sink, document: Document, files: Sequence[Path]
) -> None:
    contexts = Contexts(path, files)
    records = read_records(text, path, contexts, default=bool(files))
    dataset = Dataset(store=sink)
    for record in records.documents:
        sink.start_document()
        to_rdf(record, dataset, base, version=1.1)
        document.prefixes = declared_prefixes(record) | document.prefixes
    if numbers := records.without_context:
        places = tuple(f"record {number}" for number in numbers[:10])
        reason = "a record with no JSON-LD context"
        document.skipped.append(Skipped(reason=reason, count=len(numbers), places=places))
    document.warnings += (
        for_report(
            f"{file_name(path)} was read with a short version of the context {address}, so some "
            f"links may be missing. Give the whole context with {option('context')}."
        )
        for address in sorted(contexts.abridged)
    )


@contextmanager
def quiet_rdflib() -> Iterator[None]:
    """Silence rdflib, which logs a traceback for each ill-typed literal. We keep their text."""
    logger = logging.getLogger("rdflib")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logger.setLevel(level)


def _scan_xml(data: bytes, path: Path, prefixes: dict[str, str]) -> str:
    """Collect the prefixes, and return the root's namespace and name."""
    root: list[str] = []

    def started(name: str, attributes: dict[str, str]) -> None:
        # RDF/XML too may start with owl:Ontology, which then has rdf:about.
        root.append("" if f"{PREFIXES['rdf']} about" in attributes else name)
        parser.StartElementHandler = None

    def bound(prefix: str | None, iri: str | None) -> None:
        prefixes.setdefault(prefix or "", iri or "")

    parser = guarded(expat.ParserCreate(namespace_separator=" "), str(path), abbreviations=True)
    parser.StartElementHandler, parser.StartNamespaceDeclHandler = started, bound
    parser.Parse(data, True)
    return root[0]
