"""The three calls: `report` for the easy case, `load` and `analyze` for control."""

from os import PathLike
from pathlib import Path

from tanglebow.analysis.result import Analysis
from tanglebow.analyzing import Analyzer
from tanglebow.core.errors import InputError
from tanglebow.core.model import Multiplex
from tanglebow.core.progress import Progress, silent
from tanglebow.exploring import explore
from tanglebow.loading import load_source
from tanglebow.options import AnalyzeOptions, LoadOptions, ReportOptions, parse, refuse_idle
from tanglebow.output import check_writable
from tanglebow.reporting import FILES, Report, write_report


def load(
    source: str | PathLike[str], *, progress: Progress = silent, **options: object
) -> Multiplex:
    """Read an article or a file, through the store. docs/options.md lists the options."""
    return load_source(source, parse(LoadOptions, options), progress)


def analyze(network: Multiplex, *, progress: Progress = silent, **options: object) -> Analysis:
    """Find the sets, order the columns and measure entanglement. Touches no file."""
    if not isinstance(network, Multiplex):
        raise InputError(f"analyze() takes a Multiplex, not {type(network).__name__}. Call load().")
    return Analyzer(network, parse(AnalyzeOptions, options), progress).as_asked()


def report(
    source: str | PathLike[str] | Multiplex,
    output: str | PathLike[str] | None = None,
    *,
    progress: Progress = silent,
    **options: object,
) -> Report:
    """Load, analyze, and write `index.html`, `rainbow.svg` and `report.json` to `output`.

    Takes the options of both `load` and `analyze`. `output` is `reports/TITLE` by default.
    """
    chosen = parse(ReportOptions, options)
    folder = None if output is None else Path(output).expanduser()
    if folder:
        check_writable(folder, FILES)
    if isinstance(source, Multiplex):
        refuse_idle(chosen, LoadOptions.model_fields, "a network that is already loaded")
    network = source if isinstance(source, Multiplex) else load_source(source, chosen, progress)
    return write_report(explore(network, chosen, progress), folder, progress)
