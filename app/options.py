"""Every option, declared once. A field is a Python argument, and with dashes a flag."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from tanglebow.analysis.cells import Aggregate, AggregateName, Colorize, ColorName
from tanglebow.analysis.selection import Pair
from tanglebow.analysis.views import VIEWS, ViewName
from tanglebow.core.errors import InputError
from tanglebow.core.words import suggestion


@dataclass(frozen=True)
class Flag:
    """How a field shows on the command line. `takes` says what a right value is."""

    metavar: str
    help: str
    takes: str = ""


def _listed(value: object) -> object:
    return (value,) if isinstance(value, str | Path) else value


def _words(value: object) -> object:
    listed = _listed(value)
    if not isinstance(listed, list | tuple):
        return value
    return [word for each in listed for word in str(each).lower().replace(",", " ").split()] or [
        "none"
    ]


def _columns(value: object) -> object:
    pairs = isinstance(value, Mapping) and [f"{role}={name}" for role, name in value.items()]
    return pairs if isinstance(pairs, list) else _listed(value)


_Many = BeforeValidator(_listed)


class _Options(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class LoadOptions(_Options):
    """Where the data comes from."""

    endpoint: Annotated[
        str | None,
        Flag("URL", "The SPARQL endpoint to ask. Default: that of the article's DBpedia chapter."),
    ] = None
    dump: Annotated[
        tuple[Path, ...],
        _Many,
        Flag("PATH", "An RDF dump, or a folder of them, in place of an endpoint. Repeatable."),
    ] = ()
    profile: Annotated[
        Path | None,
        Flag("NAME_OR_FILE", "The source's vocabulary: dbpedia, wikidata, foaf, or a TOML file."),
    ] = None
    query: Annotated[
        Path | None,
        Flag("FILE", "A SELECT that yields pairs (?a ?b) or memberships (?node ?group)."),
    ] = None
    class_: Annotated[
        tuple[str, ...],
        _Many,
        Flag("IRI", "The members' class in place of persons, such as dbo:Band. Repeatable."),
    ] = ()
    ontology: Annotated[
        Path | None, Flag("FILE", "An ontology that says which classes lie under the class.")
    ] = None
    format: Annotated[
        str | None,
        Flag("NAME", "The file's format, or a table's shape: edge-list, matrix, two-mode."),
    ] = None
    nodes: Annotated[Path | None, Flag("FILE", "A table of the nodes' labels and attributes.")] = (
        None
    )
    min_shared: Annotated[
        Annotated[int, Field(ge=1)] | None,
        Flag(
            "N", "Tie the members of groups if they share this many.", "a whole number of 1 or more"
        ),
    ] = None
    column: Annotated[
        tuple[str, ...],
        BeforeValidator(_columns),
        Flag("ROLE=NAME", "Which column is which, as in weight=Letters. Repeatable.", "ROLE=NAME"),
    ] = ()
    header: Annotated[
        bool | None, Flag("yes|no", "Whether a table's first row names its columns.", "yes or no")
    ] = None
    sheet: Annotated[str | None, Flag("NAME", "Which sheet of a workbook to read.")] = None
    delimiter: Annotated[
        Literal[",", ";", "|", "tab", "space"] | None,
        Flag("MARK", "What parts a table's cells.", "one of , ; | tab space"),
    ] = None
    decimal: Annotated[
        Literal[".", ","] | None, Flag("MARK", "The decimal mark of a table's numbers.", ". or ,")
    ] = None
    encoding: Annotated[
        str | None, Flag("NAME", "The encoding of a file that is not Unicode, such as cp1250.")
    ] = None
    title: Annotated[str | None, Flag("TEXT", "The title, in place of the source's own.")] = None
    no_redirects: Annotated[bool, Flag("", "Do not follow redirects between articles.")] = False
    store: Annotated[
        Path | None, Flag("FILE", "The store of what was read. Default: in your data folder.")
    ] = None
    refresh: Annotated[bool, Flag("", "Read the source again, even if it is stored.")] = False
    offline: Annotated[bool, Flag("", "Make no request: use the store and local files.")] = False

    @model_validator(mode="after")
    def _no_conflict(self) -> Self:
        if self.endpoint and self.dump:
            raise InputError("Give either --endpoint or --dump, not both.")
        return self


RDF_OPTIONS = ("endpoint", "dump", "profile", "query", "class_", "ontology", "no_redirects")
FILE_OPTIONS = (
    "nodes",
    "min_shared",
    "column",
    "header",
    "sheet",
    "delimiter",
    "decimal",
    "encoding",
)


class AnalyzeOptions(_Options):
    """What is drawn."""

    min_weight: Annotated[
        float,
        Field(ge=0),
        Flag("W", "Keep only pairs of at least this weight.", "a number of 0 or more"),
    ] = 0
    layer: Annotated[
        tuple[str, ...], _Many, Flag("NAME", "Keep only this layer. Repeatable.", "names as text")
    ] = ()
    exclude: Annotated[
        tuple[str, ...],
        _Many,
        Flag("NAME", "Leave out a node, such as a narrator. Repeatable.", "names as text"),
    ] = ()
    negative: Annotated[
        tuple[str, ...],
        _Many,
        Flag("LAYER", "Take a layer's ties as oppositions. Repeatable.", "names as text"),
    ] = ()
    select: Callable[[Pair], object] | None = None
    top: Annotated[
        Annotated[int, Field(ge=2)] | Literal["all"] | None,
        Flag(
            "N|all",
            "Show the N best-connected nodes. Default: as many as fit a figure.",
            "a whole number of 2 or more, or all",
        ),
    ] = None
    sets: Annotated[
        Literal["cliques", "cover", "groups"],
        Flag(
            "KIND",
            "The boxes: all cliques (the default), the fewest that cover every pair, or the "
            "groups that the source states.",
            "cliques, cover or groups",
        ),
    ] = "cliques"
    cluster: Annotated[
        float,
        Field(ge=0, le=1),
        Flag("T", "Merge similar boxes: 1 merges none, 0 all. Try 0.25.", "a number from 0 to 1"),
    ] = 1
    order: Annotated[
        Literal["auto", "exact", "afb"],
        Flag(
            "METHOD",
            "auto (the default) proves the best order within a work budget, exact goes on to "
            "the proof, afb is the paper's search.",
            "auto, exact or afb",
        ),
    ] = "auto"
    hole_cost: Annotated[
        Literal["uniform", "mean"],
        Flag(
            "COST",
            "uniform (the default) counts holes; mean makes a hole cost its box's mean weight.",
            "uniform or mean",
        ),
    ] = "uniform"
    time_limit: Annotated[
        Annotated[float, Field(gt=0)] | None,
        Flag("S", "Stop a search after this many seconds.", "a number of seconds above 0"),
    ] = None
    seed: Annotated[
        int, Flag("N", "Another seed, another equally good order.", "a whole number")
    ] = 0
    color: Annotated[
        Literal["auto"] | ColorName | Colorize,
        Flag(
            "SCHEME",
            "parts (the default for books), red (for the rest), blue-red or yellow-blue.",
            "auto, parts, red, blue-red or yellow-blue",
        ),
    ] = "auto"
    aggregate: Annotated[
        AggregateName | Aggregate | None,
        Flag(
            "HOW",
            "min, max, mean or sum of a cell's weights. The default follows --color.",
            "min, max, mean or sum",
        ),
    ] = None
    views: Annotated[
        tuple[ViewName | Literal["rainbow", "all", "none"], ...],
        BeforeValidator(_words),
        Flag(
            "NAMES",
            "The figures beside the rainbow boxes: all (the default), none, or some of "
            f"{', '.join(VIEWS)}.",
            f"all, none, or some of {', '.join(VIEWS)}",
        ),
    ] = ()


class ReportOptions(AnalyzeOptions, LoadOptions):
    """All that one report takes."""


_Model = TypeVar("_Model", bound=_Options)


def flags(model: type[_Options]) -> dict[str, Flag]:
    """The fields that the command line offers."""
    return {
        name: mark
        for name, field in model.model_fields.items()
        for mark in field.metadata
        if isinstance(mark, Flag)
    }


def dashed(name: str) -> str:
    return "--" + name.rstrip("_").replace("_", "-")


def refuse_idle(options: _Options, names: Iterable[str], what: str) -> None:
    """An option that would do nothing is an error, since its user expects something of it."""
    for name in names:
        if getattr(options, name) not in ("", type(options).model_fields[name].default):
            raise InputError(f"{dashed(name)} does not apply to {what}.")


def parse(model: type[_Model], given: Mapping[str, Any]) -> _Model:
    """Check options before any work, and name the first that is wrong."""
    for name in given:
        if name not in model.model_fields:
            raise InputError(f"There is no option “{name}”.{suggestion(name, model.model_fields)}")
    try:
        return model(**given)
    except ValidationError as error:
        problem = error.errors()[0]
        name = str(problem["loc"][0])
        flag = flags(model).get(name)
        right = f"It takes {flag.takes}" if flag and flag.takes else problem["msg"]
        choices = re.findall(r"'([\w-]+)'", " ".join(each["msg"] for each in error.errors()))
        near = suggestion(problem["input"], choices) if isinstance(problem["input"], str) else ""
        raise InputError(
            f"{dashed(name) if flag else name} cannot be “{given[name]}”. {right}.{near}"
        ) from None
