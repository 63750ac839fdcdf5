"""A report: the analysis, the alternatives that its page offers, and its files in a folder."""

import html
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from tanglebow.analysis.cells import ColorName, colouring
from tanglebow.analysis.cluster import cluster_levels
from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.maps import make_maps
from tanglebow.analysis.sets import in_order
from tanglebow.core import limits
from tanglebow.core.model import Multiplex
from tanglebow.core.progress import Progress
from tanglebow.options import AnalyzeOptions
from tanglebow.output import folder_name, replace_report
from tanglebow.pipeline.analyze import Analyzer
from tanglebow.render.figures import view_names
from tanglebow.render.report_files import PAGE, report_files
from tanglebow.render.views import VIEWS
from tanglebow.results import Analysis

_THRESHOLDS = (1, 0.75, 0.5, 0.25, 0.1, 0.025)
_EFFORT = 0.15
"""The share of the usual work that each further level's order gets."""


@dataclass(frozen=True, kw_only=True)
class Report:
    """A report on disk, and the results that it shows. `warnings` name each file of an earlier
    report that had been edited, and the name under which it was kept.
    """

    analysis: Analysis
    folder: Path
    warnings: tuple[str, ...] = ()

    @property
    def page(self) -> Path:
        return self.folder / PAGE

    def _repr_html_(self) -> str:
        """The whole page, held in the notebook and kept from reaching into it."""
        return (
            '<iframe title="Report" sandbox="allow-scripts allow-downloads" '
            'style="width:100%;height:50rem;border:0" '
            f'srcdoc="{html.escape(self.page.read_text("utf-8"))}"></iframe>'
        )


def make_report(
    network: Multiplex,
    options: AnalyzeOptions,
    progress: Progress,
    *,
    alternatives: bool = True,
    known: Analysis | None = None,
) -> tuple[Analysis, dict[str, bytes]]:
    """The analysis as it was asked for, unless that is `known`, and the files of its report.
    Without `alternatives`, the page offers no other clustering levels or colours.
    """
    analyzer = Analyzer(network, options, progress)
    analysis = known or analyzer.as_asked()
    views = view_names(analysis, options.views)
    _find_communities(analysis, progress)
    levels, colourings = {options.cluster: analysis}, [analysis.colouring]
    limited = len(analyzer.sets) > limits.SETS_WITH_ALTERNATIVES
    if alternatives and not limited:
        seen = [in_order(analysis.folding.columns(box.members) for box in analysis.sets)]
        merged = cluster_levels(analyzer.sets, analyzer.reduced, _THRESHOLDS, progress)
        for threshold, sets in zip(_THRESHOLDS, merged, strict=True):
            if sets not in seen and len(sets) > 1:
                seen.append(sets)
                levels[threshold] = analyzer.at(threshold, sets, "auto", _EFFORT)
        colourings += (
            colouring(name, options.aggregate, analyzer.timed)
            for name in get_args(ColorName)
            if name != analysis.colouring.color and (analyzer.timed or name != "parts")
        )
    progress("Looking for findings", None)
    _ = analysis.findings
    progress("Laying out the views", None)
    maps = make_maps(analysis, options.seed)
    ordered = sorted(levels.items(), reverse=True)
    return analysis, report_files(
        Exploration(analysis, dict(ordered), colourings, maps, limited, views), progress
    )


def _find_communities(analysis: Analysis, progress: Progress) -> None:
    """Each step is done when it is first needed, which here is after its name is shown."""
    progress("Finding communities", None)
    if found := analysis.communities:
        progress("Comparing the communities with chance", None)
        _ = found.significant
        progress("Repeating the search for communities", None)
        _ = found.firmness


def write_report(analysis: Analysis, files: dict[str, bytes], folder: Path | None) -> Report:
    folder = folder or Path("reports", folder_name(analysis.network.title))
    kept = replace_report(folder, files, (f"{view}.svg" for view in VIEWS))
    return Report(analysis=analysis, folder=folder, warnings=tuple(map(str, kept)))
