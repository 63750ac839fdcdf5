"""The calls: `report` for the easy case, `load` and `analyze` for control, `export` for others."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from tanglebow.core.errors import InputError
from tanglebow.core.model import Multiplex
from tanglebow.core.options import Options, parse
from tanglebow.core.progress import Progress, silent
from tanglebow.ingest.hints import TIE_ROLES
from tanglebow.ingest.options import LoadOptions
from tanglebow.options import ExportOptions, ReportOptions
from tanglebow.output import check_writable
from tanglebow.pipeline.analyze import Analyzer
from tanglebow.pipeline.inspect import inspect_source
from tanglebow.pipeline.load import load_source
from tanglebow.pipeline.report import Report, make_report, write_report
from tanglebow.render.report_files import ALWAYS
from tanglebow.results import Analysis
from tanglebow.signatures import with_options

_Model = TypeVar("_Model", bound=Options)
_Figure = TypeVar("_Figure", bound=ReportOptions)


@with_options(LoadOptions)
def load(source: object, *, progress: Progress = silent, **options: object) -> Multiplex:
    """Read a source, and return its network. Files and articles are saved in the store.

    Parameters
    ----------
    source
        An article's title or URL, a path, a networkx graph, a dict of graphs (the layers) or of
        sets, a list of pairs, a DataFrame, a matrix, an rdflib graph or an owlready2 world.
    progress
        Called with each step's name and the share of it that is done, or None.

    Returns
    -------
    Multiplex
        Its `nodes`, `layers`, `ties` and `groups`, for `analyze`, `report` or `export`.

    Examples
    --------
    >>> network = tanglebow.load([("Ann", "Bob"), ("Bob", "Cy", 2)], title="Letters")
    >>> [(tie.a, tie.b, tie.weight) for tie in network.ties]
    [('Ann', 'Bob', 1.0), ('Bob', 'Cy', 2.0)]
    """
    return load_source(source, _parse("load", LoadOptions, options), progress)


@with_options(LoadOptions)
def inspect(source: object, *, progress: Progress = silent, **options: object) -> dict[str, Any]:
    """Describe what a source holds and how it would be read, as a dict of plain values.

    Parameters
    ----------
    source
        An article's title or URL, a path, or a network in memory, as for `load`.
    progress
        Called with each step's name and the share of it that is done, or None.

    Returns
    -------
    dict
        What `tanglebow inspect` prints as JSON: the `format`, `notes`, and samples.

    Examples
    --------
    >>> tanglebow.inspect([("Ann", "Bob"), ("Bob", "Cy")])["notes"][1]
    '3 nodes, 2 pairs, 1 layer.'
    """
    return inspect_source(source, _parse("inspect", LoadOptions, options), progress).to_dict()


@with_options(ReportOptions)
def analyze(network: object, *, progress: Progress = silent, **options: object) -> Analysis:
    """Find the sets, order the columns and measure entanglement. Writes nothing.

    Parameters
    ----------
    network
        What `load` returns, or any object in memory that it takes.
    progress
        Called with each step's name and the share of it that is done, or None.

    Returns
    -------
    Analysis
        The boxes as `sets`, their `order`, the `entanglement`, and methods to draw them.

    Examples
    --------
    >>> import networkx as nx
    >>> found = tanglebow.analyze({"kin": nx.path_graph(3), "work": nx.cycle_graph(3)})
    >>> found.keys_of(found.sets[0]), round(found.entanglement.intensity, 2)
    ([0, 1, 2], 0.83)
    """
    if isinstance(network, str | PathLike):
        raise InputError(f"analyze() takes a Multiplex, not {type(network).__name__}. Call load().")
    chosen = _parse("analyze", ReportOptions, options)
    source, chosen, known = _resolved(network, chosen, progress)
    return known or Analyzer(source, chosen, progress).as_asked()


@with_options(ReportOptions)
def report(
    source: object,
    output: str | PathLike[str] | None = None,
    *,
    progress: Progress = silent,
    **options: object,
) -> Report:
    """Load and analyze a source, and write `index.html`, the figures and `report.json`.

    Parameters
    ----------
    source
        An article's title or URL, a path or a network in memory, as for `load`. Or an `Analysis`,
        whose options apply unless they are given again.
    output
        The folder to write to. Default: `reports/TITLE`.
    progress
        Called with each step's name and the share of it that is done, or None.

    Returns
    -------
    Report
        The `page` to open, its `folder`, and the `analysis` that it shows.

    Examples
    --------
    >>> written = tanglebow.report([("Ann", "Bob"), ("Bob", "Cy")], "letters")
    >>> written.page.as_posix(), len(written.analysis.sets)
    ('letters/index.html', 2)
    """
    chosen = _parse("report", ReportOptions, options)
    folder = None if output is None else Path(output).expanduser()
    if folder:
        check_writable(folder, ALWAYS)
    network, chosen, known = _resolved(source, chosen, progress)
    return write_report(*make_report(network, chosen, progress, known=known), folder)


@with_options(ExportOptions)
def export(
    source: object,
    output: str | PathLike[str] | None = None,
    *,
    to: str | Iterable[str] = (),
    progress: Progress = silent,
    **options: object,
) -> list[Path]:
    """Write a source as tables, as a network file or as pictures, and return their paths.

    Parameters
    ----------
    source
        An article's title or URL, a path or a network in memory, as for `load`. Or an `Analysis`,
        whose options apply unless they are given again.
    output
        A file whose suffix gives the format, or a folder. Default: `exports/TITLE`.
    to
        csv (the default), gexf, gexf-ties, graphml, graphml-ties, hif, mpx, turtle, svg, png
        or pdf. One or a list.
    progress
        Called with each step's name and the share of it that is done, or None.

    Returns
    -------
    list of Path
        The files that were written.

    Examples
    --------
    >>> found = tanglebow.analyze([("Ann", "Bob"), ("Bob", "Cy")])
    >>> [path.name for path in tanglebow.export(found, "letters.gexf")]
    ['letters.gexf']
    """
    from tanglebow.pipeline.export import formats_for, write_export  # Reports do without them.

    chosen = _parse("export", ExportOptions, options)
    target = None if output is None else Path(output).expanduser()
    formats = formats_for(target, to, chosen)
    network, chosen, known = _resolved(source, chosen, progress)
    return write_export(network, target, formats, chosen, progress, known)[0]


def _parse(call: str, model: type[_Model], given: Mapping[str, object]) -> _Model:
    """As `parse`. A name that means something elsewhere is not taken for a misspelling."""
    for name in (name for name in given if name not in model.model_fields):
        if name in (*TIE_ROLES, "node", "group") and name != "layer":
            advice = f"To say which column or attribute it is, give `column={{{name!r}: …}}`."
        elif name in ReportOptions.model_fields:
            advice = "Give it to analyze(), report() or export()."
        elif name in ("to", "output", *ExportOptions.model_fields):
            advice = f"Give it to {'report() or ' * (name == 'output')}export()."
        else:
            continue
        raise InputError(f"{call}() has no option “{name}”. {advice}")
    return parse(model, given)


def _resolved(
    source: object, options: _Figure, progress: Progress
) -> tuple[Multiplex, _Figure, Analysis | None]:
    """The network, the options for it, and its analysis if `source` is that already."""
    if not isinstance(source, Analysis):
        return load_source(source, options, progress), options, None
    earlier, given = source._options, options.model_fields_set
    kept = {
        name: value
        for name, value in earlier
        if name not in given and name in ReportOptions.model_fields
    }
    network = load_source(source._source, options, progress)
    is_same = given.isdisjoint(ReportOptions.model_fields.keys() - {"views"})
    return network, options.model_copy(update=kept), source if is_same else None
