"""An `Analysis` as the files of a report, and those files in a folder."""

import html
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.views import VIEWS
from tanglebow.analysis.views.scene import scene_of
from tanglebow.analysis.views.zones import zones
from tanglebow.core.progress import Progress
from tanglebow.output import folder_name, is_marked, write_files
from tanglebow.render.figures import DRAW, view_svg
from tanglebow.render.page import report_page
from tanglebow.render.rainbow import rainbow_svg
from tanglebow.render.report_json import report_json
from tanglebow.render.views import zones as zones_view
from tanglebow.results import Analysis

PAGE = "index.html"
ALWAYS = ("report.json", "rainbow.svg", PAGE)


@dataclass(frozen=True, kw_only=True)
class Report:
    """A report on disk, and the results that it shows."""

    analysis: Analysis
    folder: Path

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


def report_files(exploration: Exploration, progress: Progress) -> dict[str, str]:
    """The page comes last, so that it is never in place before the files that it points to."""
    analysis = exploration.analysis
    scene, views, layout = scene_of(analysis), {}, None
    for name in exploration.views:
        progress(f"Drawing the {name} view", None)
        draw = DRAW[name]
        if name == "zones":  # The page carries on from the same layout.
            draw = partial(zones_view.draw, view=(layout := zones(scene)))
        views[name] = view_svg(analysis, scene, draw)
    progress("Drawing", None)
    return {
        "report.json": report_json(analysis),
        "rainbow.svg": rainbow_svg(analysis),
        **{f"{name}.svg": svg for name, svg in views.items()},
        PAGE: report_page(exploration, views, layout),
    }


def write_report(analysis: Analysis, files: dict[str, str], folder: Path | None) -> Report:
    folder = folder or Path("reports", folder_name(analysis.network.title))
    write_files(folder, files)
    for name in (f"{view}.svg" for view in VIEWS):  # They would show an earlier run's network.
        if name not in files and is_marked(folder / name):
            (folder / name).unlink()
    return Report(analysis=analysis, folder=folder)
