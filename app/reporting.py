"""An `Analysis` written to a folder."""

from dataclasses import dataclass
from pathlib import Path

from tanglebow.analysis.result import Analysis
from tanglebow.core.progress import Progress
from tanglebow.output import folder_name, write_files
from tanglebow.render.page import report_page
from tanglebow.render.rainbow import rainbow_svg
from tanglebow.render.report_json import report_json

PAGE = "index.html"
# The page goes last, so that it never points to files that are not there yet.
FILES = {"report.json": report_json, "rainbow.svg": rainbow_svg, PAGE: report_page}


@dataclass(frozen=True, kw_only=True)
class Report:
    """A report on disk, and the results that it shows."""

    analysis: Analysis
    folder: Path

    @property
    def page(self) -> Path:
        return self.folder / PAGE


def write_report(analysis: Analysis, folder: Path | None, progress: Progress) -> Report:
    progress("Drawing", None)
    folder = folder or Path("reports", folder_name(analysis.network.title))
    write_files(folder, {name: render(analysis) for name, render in FILES.items()})
    return Report(analysis=analysis, folder=folder)
