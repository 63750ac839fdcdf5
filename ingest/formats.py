"""Which adapter reads a file: one of ours, or one that another package has registered."""

from functools import cache
from importlib import import_module
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path, PurePath
from typing import NamedTuple

from tanglebow.core.errors import InputError, TanglebowError
from tanglebow.core.exchange import VOCABULARY
from tanglebow.core.model import Multiplex
from tanglebow.core.words import listing, suggestion
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.graphbase import read_book
from tanglebow.ingest.graphs.dedomenico import side_files
from tanglebow.ingest.hints import SHAPES, Hints
from tanglebow.ingest.rdf.suffixes import looks_like_rdf
from tanglebow.ingest.text import file_name, first_bytes

RDF, BOOK, TABLE = "rdf", "graphbase", "table"
_GROUP = "tanglebow.adapters"
_ANY = ("nodes", "min_shared", "column", "encoding")
_DELIMITED = (*_ANY, "header", "sheet", "delimiter", "decimal")


class _Format(NamedTuple):
    reader: str
    suffixes: str
    options: tuple[str, ...] = _ANY


_FORMATS = {
    TABLE: _Format(
        "tables.reading:read_table", "csv tsv tab txt edgelist xlsx xlsm xls ods", _DELIMITED
    ),
    "graphml": _Format("graphs.graphml:read_graphml", "graphml"),
    "gexf": _Format("graphs.gexf:read_gexf", "gexf"),
    "gml": _Format("graphs.gml:read_gml", "gml"),
    "pajek": _Format("graphs.pajek:read_pajek", "net paj pajek"),
    "json": _Format("graphs.json_files:read_json", "json hif cyjs"),
    "mpx": _Format("graphs.mpx:read_mpx", "mpx"),
    "edges": _Format("graphs.dedomenico:read_edges", "edges"),
    "tanglebow-turtle": _Format("graphs.turtle:read_turtle", ""),
}
_BY_SUFFIX = {suffix: name for name, own in _FORMATS.items() for suffix in own.suffixes.split()}
# These end titles too, such as ASP.NET, so they do not show that a file is meant.
_ALSO_IN_TITLES = (".net", ".tab")


def is_file_name(path: PurePath) -> bool:
    """A source that ends so is a file that is missing, never an article."""
    suffix = path.suffix.lower()
    known = suffix in (".xml", ".zip", ".rq") or _format_by_name(path) is not None
    return known and suffix not in _ALSO_IN_TITLES


def format_of(path: Path, asked: str | None) -> str:
    """`asked` may be a format, a suffix, or a shape, which leaves the format to the name."""
    known = list(dict.fromkeys([BOOK, RDF, *SHAPES, *_FORMATS, *_plugins()]))
    if asked and (name := asked.lower()) not in SHAPES:
        if name not in known and name not in _BY_SUFFIX:
            hint = suggestion(asked, known) or f" The formats are {listing(known)}."
            raise InputError(f"There is no format “{asked}”.{hint}")
        return name if name in known else _BY_SUFFIX[name]
    found = RDF if path.is_dir() else _format_by_name(path)
    if asked:
        return found if found in _FORMATS else TABLE
    if found == RDF and path.suffix.lower() == ".ttl" and path.is_file():
        return "tanglebow-turtle" if f"<{VOCABULARY}>".encode() in first_bytes(path) else RDF
    if not found and path.suffix.lower() == ".xml":
        start = first_bytes(path)
        found = next((name for name in ("graphml", "gexf") if f"<{name}".encode() in start), None)
    if not found:
        raise InputError(
            f"The name of {path} does not tell its format. Name one with --format: "
            f"{listing(known)}."
        )
    return found


def options_of(name: str) -> tuple[str, ...]:
    """Which of the options for files a format takes."""
    if name == BOOK:
        return ("encoding",)
    return () if name == RDF or name in _plugins() else _FORMATS[name].options


def files_of(path: Path, name: str, hints: Hints) -> list[Path]:
    """All that reading it depends on."""
    sides = side_files(path).values() if name == "edges" else ()
    return [path, *sides, *filter(None, [hints.nodes])]


def read_file(path: Path, name: str, hints: Hints) -> Multiplex:
    """Read any format but RDF. Another package's adapter comes before ours of the same name."""
    if name == BOOK:
        return read_book(path, hints.encoding)
    if name in _plugins():
        return _adapt(_plugins()[name], path)
    module, function = _FORMATS[name].reader.split(":")
    draft = Draft(file_name(path))
    getattr(import_module(f"tanglebow.ingest.{module}"), function)(path, hints, draft)
    return draft.finish(hints.min_shared)


def _adapt(point: EntryPoint, path: Path) -> Multiplex:
    try:
        network = point.load()(path)
    except TanglebowError:
        raise
    except Exception as error:
        raise InputError(f"The adapter {point.value} failed on {path}: {error!r}.") from error
    if not isinstance(network, Multiplex):
        raise InputError(f"The adapter {point.value} gave {network!r:.80}, not a Multiplex.")
    return network


def _format_by_name(path: PurePath) -> str | None:
    suffix = path.suffix.lower()[1:]
    if looks_like_rdf(path):
        return RDF
    if suffix == "dat":
        return BOOK
    return suffix if suffix in _plugins() else _BY_SUFFIX.get(suffix)


@cache
def _plugins() -> dict[str, EntryPoint]:
    return {point.name.lower(): point for point in entry_points(group=_GROUP)}
