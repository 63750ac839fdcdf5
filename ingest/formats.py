"""Which adapter reads a file: one of ours, or one that another package has registered."""

from collections.abc import Callable
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path

from tanglebow.core.errors import InputError, TanglebowError
from tanglebow.core.model import Multiplex
from tanglebow.core.words import listing, suggestion
from tanglebow.ingest.graphbase import read_book
from tanglebow.ingest.rdf.suffixes import looks_like_rdf

RDF = "rdf"
_GROUP = "tanglebow.adapters"
# A source that ends so is a file that is missing, never an article.
_FILE_SUFFIXES = ".dat .txt .csv .tsv .xlsx .json .xml .gexf .graphml .gml .mpx .edges .zip .rq"


def is_file_name(path: Path) -> bool:
    return path.suffix.lower() in _FILE_SUFFIXES.split() or _format_by_name(path) is not None


def format_of(path: Path, asked: str | None) -> str:
    known = list(dict.fromkeys(["graphbase", RDF, *_plugins()]))
    if asked and asked.lower() not in known:
        hint = suggestion(asked, known) or f" The formats are {listing(known)}."
        raise InputError(f"There is no format “{asked}”.{hint}")
    if found := asked or (RDF if path.is_dir() else _format_by_name(path)):
        return found.lower()
    raise InputError(
        f"The name of {path} does not tell its format. Tanglebow reads GraphBase books (.dat) and "
        f"RDF (.nt, .ttl, .rdf, .jsonld and more). Name one with --format: {', '.join(known)}."
    )


def adapter(name: str) -> Callable[[Path], Multiplex]:
    """The reader of a format other than RDF."""
    if name == "graphbase":
        return read_book
    point = _plugins()[name]

    def read(path: Path) -> Multiplex:
        try:
            network = point.load()(path)
        except TanglebowError:
            raise
        except Exception as error:
            raise InputError(f"The adapter {point.value} failed on {path}: {error!r}.") from error
        if not isinstance(network, Multiplex):
            raise InputError(f"The adapter {point.value} gave {network!r:.80}, not a Multiplex.")
        return network

    return read


def _format_by_name(path: Path) -> str | None:
    suffix = path.suffix.lower()
    if looks_like_rdf(path):
        return RDF
    if suffix == ".dat":
        return "graphbase"
    return suffix[1:] if suffix[1:] in _plugins() else None


def _plugins() -> dict[str, EntryPoint]:
    return {point.name.lower(): point for point in entry_points(group=_GROUP)}
