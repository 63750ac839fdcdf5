"""The options of figures. Those of sources are in `ingest/options/`."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from numbers import Number
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from tanglebow.analysis.cells import Aggregate, AggregateName, Colorize, ColorName
from tanglebow.analysis.pair import Pair
from tanglebow.core import limits
from tanglebow.core.options import Accepts, Help, Options, as_list, assignments
from tanglebow.core.spelling import option
from tanglebow.ingest.objects.keys import id_of
from tanglebow.ingest.options import LoadOptions
from tanglebow.render.exports.paper import MAX_MILLIMETRES, MIN_MILLIMETRES, page_sizes
from tanglebow.render.views import VIEWS
from tanglebow.time_options import MOMENT_VALUES, Moment, PeriodLength


def _words(value: object) -> object:
    listed = as_list(value)
    if not isinstance(listed, list | tuple):
        return value
    return [word for each in listed for word in str(each).lower().replace(",", " ").split()] or [
        "none"
    ]


def _names(value: object) -> object:
    """Numbers are names too, and so is any other key of a networkx graph in a list."""
    listed = [value] if isinstance(value, Number) else as_list(value)
    if not isinstance(listed, Iterable) or isinstance(listed, bytes | Mapping):
        return value
    return [x if isinstance(x, str | bool | list | dict | None) else id_of(x) for x in listed]


_Names = Annotated[
    tuple[str, ...], BeforeValidator(_names), Accepts(str | float | Iterable[Hashable])
]


def _view_name(name: str) -> str:
    choices = [*VIEWS, "rainbow", "overview", "all", "none"]
    if name not in choices:
        # `parse` finds the quoted choices, and suggests the nearest.
        raise ValueError(f"Input should be one of {choices}")
    return name


def overview_limits(text: str) -> tuple[int, int]:
    numbers = re.fullmatch(r"\s*(\d{1,9})\s*[xX×]\s*(\d{1,9})\s*", text)
    columns, boxes = map(int, numbers.groups()) if numbers else (0, 0)
    if not (2 <= columns <= limits.OVERVIEW_COLUMNS and 1 <= boxes <= limits.OVERVIEW_BOXES):
        raise ValueError("Not a size")
    return columns, boxes


def _page(name: str) -> str:
    page_sizes(name)
    return name


class AnalyzeOptions(Options):
    """What is drawn."""

    min_weight: Annotated[
        float,
        Field(ge=0),
        Help("W", "Keep only pairs of at least this weight.", "a number of 0 or more"),
    ] = 0
    layer: Annotated[
        _Names,
        Help("NAME", "Keep only this layer. Repeatable.", "names as text"),
    ] = ()
    exclude: Annotated[
        _Names,
        Help("NAME", "Leave out a node, such as a narrator. Repeatable.", "names as text"),
    ] = ()
    negative: Annotated[
        _Names,
        Help("LAYER", "Treat a layer's ties as negative. Repeatable.", "names as text"),
    ] = ()
    around: Annotated[
        _Names,
        Help("NAME", "Keep only this node and its partners. Repeatable.", "names as text"),
    ] = ()
    where: Annotated[
        tuple[str, ...],
        BeforeValidator(assignments),
        Accepts(str | Iterable[str] | Mapping[str, str | float]),
        Help(
            "CONDITION",
            "Keep only the nodes that meet it, as in sex=female, role!=PhD|Admin or born<1650. "
            "Repeatable.",
            "conditions as text, such as sex=female",
        ),
    ] = ()
    mutual: Annotated[
        bool, Help("", "Keep only the pairs whose ties go both ways.", "true or false")
    ] = False
    since: Annotated[
        Moment,
        Help("WHEN", "Keep only the ties from this date or chapter on.", MOMENT_VALUES),
    ] = None
    until: Annotated[
        Moment,
        Help("WHEN", "Keep only the ties up to the end of this date or chapter.", MOMENT_VALUES),
    ] = None
    period: Annotated[
        PeriodLength,
        Help(
            "LENGTH",
            "The timeline's periods, such as month, year, 5years, part or scene. Default: auto.",
            "auto, or a length such as month, year, 5 years, decade, part, act, chapter or scene",
        ),
    ] = "auto"
    select: Annotated[
        Callable[[Pair], object] | None,
        Help("", "Keep only the pairs for which this function returns true.", python_only=True),
    ] = None
    top: Annotated[
        Annotated[int, Field(ge=2)] | Literal["all"] | None,
        Help(
            "N|all",
            "Show the N best-connected nodes. Default: as many as fit a figure.",
            "a whole number of 2 or more, or all",
        ),
    ] = None
    communities: Annotated[
        Annotated[int, Field(ge=1)] | None,
        Help(
            "N",
            "Split the network into N communities. Default: as many as the data show.",
            "a whole number of 1 or more",
        ),
    ] = None
    sets: Annotated[
        Literal["cliques", "cover", "groups"],
        Help(
            "KIND",
            "The boxes: all cliques (the default), the fewest that cover every pair, or the "
            "groups that the source states.",
            "cliques, cover or groups",
        ),
    ] = "cliques"
    cluster: Annotated[
        float,
        Field(ge=0, le=1),
        Help("T", "Merge similar boxes: 1 merges none, 0 all. Try 0.25.", "a number from 0 to 1"),
    ] = 1
    fold: Annotated[
        bool,
        Help("", "Draw nodes that have the same partners as one column.", "true or false"),
    ] = False
    group_by: Annotated[
        str | None,
        Help("ATTRIBUTE", "Keep nodes with the same value side by side.", "an attribute's name"),
    ] = None
    order: Annotated[
        Literal["auto", "exact", "afb"],
        Help(
            "METHOD",
            "How columns are ordered. auto (the default) looks for a proof within a work limit, "
            "exact has no limit, and afb is Lamy's heuristic.",
            "auto, exact or afb",
        ),
    ] = "auto"
    hole_cost: Annotated[
        Literal["uniform", "mean"],
        Help(
            "COST",
            "uniform (the default) counts holes; mean makes a hole cost its box's mean weight.",
            "uniform or mean",
        ),
    ] = "uniform"
    time_limit: Annotated[
        Annotated[float, Field(gt=0)] | None,
        Help("S", "Stop a search after this many seconds.", "a number of seconds above 0"),
    ] = None
    seed: Annotated[
        int,
        Help(
            "N", "The random seed. Another one gives another, equally good order.", "a whole number"
        ),
    ] = 0
    color: Annotated[
        Literal["auto"] | ColorName | Colorize,
        Help(
            "SCHEME",
            "The colour scheme: parts (the default for books), red (for the rest), blue-red or "
            "yellow-blue.",
            "auto, parts, red, blue-red or yellow-blue",
        ),
    ] = "auto"
    color_by: Annotated[
        str | None,
        Help("ATTRIBUTE", "Mark each column by its node's value.", "an attribute's name"),
    ] = None
    aggregate: Annotated[
        AggregateName | Aggregate | None,
        Help(
            "HOW",
            f"min, max, mean or sum of a cell's weights. The default depends on {option('color')}.",
            "min, max, mean or sum",
        ),
    ] = None
    overview: Annotated[
        str,
        AfterValidator(lambda text: "{}x{}".format(*overview_limits(text))),
        Help(
            "COLUMNSxBOXES",
            "The most columns and boxes that the overview has. Default: 70x24.",
            f"COLUMNSxBOXES, as in 40x12, with 2 to {limits.OVERVIEW_COLUMNS} columns and 1 to "
            f"{limits.OVERVIEW_BOXES} boxes",
        ),
    ] = "70x24"
    views: Annotated[
        tuple[Annotated[str, AfterValidator(_view_name)], ...],
        BeforeValidator(_words),
        Help(
            "NAMES",
            "The figures beside the rainbow boxes: all (the default), none, or some of "
            f"{', '.join(VIEWS)}.",
            f"all, none, or some of {', '.join(VIEWS)}",
        ),
    ] = ()


class ReportOptions(AnalyzeOptions, LoadOptions):
    """All that one report takes."""


class PaperOptions(Options):
    """The size of an exported picture."""

    page: Annotated[
        Annotated[str, AfterValidator(_page)] | None,
        Help(
            "SIZE",
            "Fit each picture on a page: A4, A4 landscape, Letter, or millimetres as in 180x120.",
            "a page size such as A4",
        ),
    ] = None
    width: Annotated[
        Annotated[float, Field(ge=MIN_MILLIMETRES, le=MAX_MILLIMETRES)] | None,
        BeforeValidator(
            lambda value: value.removesuffix("mm") if isinstance(value, str) else value
        ),
        Help(
            "MM",
            "The width of each picture, in millimetres.",
            f"a number of millimetres from {MIN_MILLIMETRES} to {MAX_MILLIMETRES}",
        ),
    ] = None


class ExportOptions(PaperOptions, ReportOptions):
    """All that one export takes."""
