"""An `Analysis` written to a folder."""

from dataclasses import dataclass
from pathlib import Path

from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.result import Analysis
from tanglebow.core.progress import Progress
from tanglebow.output import folder_name, write_files
from tanglebow.render.page import report_page
from tanglebow.render.rainbow import rainbow_svg
from tanglebow.render.report_json import report_json

PAGE = "index.html"
# The page goes last, so that it never points to files that are not there yet.
FILES = ("report.json", "rainbow.svg", PAGE)


@dataclass(frozen=True, kw_only=True)
class Report:
    """A report on disk, and the results that it shows."""

    analysis: Analysis
    folder: Path

    @property
    def page(self) -> Path:
        return self.folder / PAGE


def write_report(exploration: Exploration, folder: Path | None, progress: Progress) -> Report:
    progress("Drawing", None)
    analysis = exploration.analysis
    texts = report_json(analysis), rainbow_svg(analysis), report_page(exploration)
    folder = folder or Path("reports", folder_name(analysis.network.title))
    write_files(folder, dict(zip(FILES, texts, strict=True)))
    return Report(analysis=analysis, folder=folder)
