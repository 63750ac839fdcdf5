"""The clustering levels, colourings and views that the page offers beside the figure asked for."""

from typing import get_args

from tanglebow.analysis.cells import ColorName, colouring
from tanglebow.analysis.cluster import cluster_levels
from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.maps import make_maps
from tanglebow.analyzing import Analyzer
from tanglebow.core import limits
from tanglebow.core.model import Multiplex
from tanglebow.core.progress import Progress
from tanglebow.options import AnalyzeOptions
from tanglebow.render.figures import figure_names
from tanglebow.reporting import report_files
from tanglebow.results import Analysis

_THRESHOLDS = (1, 0.75, 0.5, 0.25, 0.1, 0.025)
_EFFORT = 0.15
"""The share of the usual work that each further level's order gets."""


def explore(
    network: Multiplex, options: AnalyzeOptions, progress: Progress
) -> tuple[Analysis, dict[str, str]]:
    """The analysis as it was asked for, and the files of its report."""
    analyzer = Analyzer(network, options, progress)
    analysis = analyzer.as_asked()
    views = figure_names(analysis, options.views)[1:]
    levels, colourings = {options.cluster: analysis}, [analysis.colouring]
    limited = len(analyzer.sets) > limits.LEVELLED_SETS
    if not limited:
        seen = [[box.members for box in analysis.sets]]
        merged = cluster_levels(analyzer.sets, analysis.selection.partners, _THRESHOLDS, progress)
        for threshold, sets in zip(_THRESHOLDS, merged, strict=True):
            if sets not in seen and len(sets) > 1:
                seen.append(sets)
                levels[threshold] = analyzer.at(threshold, sets, "auto", _EFFORT)
        colourings += (
            colouring(name, options.aggregate, analyzer.timed)
            for name in get_args(ColorName)
            if name != analysis.colouring.color and (analyzer.timed or name != "parts")
        )
    progress("Laying out the views", None)
    maps = make_maps(analysis, options.seed)
    ordered = sorted(levels.items(), reverse=True)
    return analysis, report_files(
        Exploration(analysis, dict(ordered), colourings, maps, limited, views), progress
    )
