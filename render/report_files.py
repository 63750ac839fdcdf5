"""The files of a report, by name."""

from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.views.scene import scene_of
from tanglebow.core.progress import Progress
from tanglebow.render.figures import BOX_FIGURES, draw_view
from tanglebow.render.page.report import report_page
from tanglebow.render.report_json import report_json

PAGE = "index.html"
ALWAYS = ("report.json", "rainbow.svg", "overview.svg", PAGE)


def report_files(exploration: Exploration, progress: Progress) -> dict[str, bytes]:
    """The page comes last, so that it is never in place before the files that it points to."""
    analysis = exploration.analysis
    scene, views = scene_of(analysis), {}
    for name in exploration.views:
        progress(f"Drawing the {name} view", None)
        views[name] = draw_view(analysis, scene, name)
    progress("Collecting the results for report.json", None)
    files = {"report.json": report_json(analysis)}
    progress("Drawing", None)
    files |= {f"{name}.svg": draw(analysis).encode() for name, draw in BOX_FIGURES.items()}
    files |= {f"{name}.svg": view.svg.encode() for name, view in views.items()}
    progress("Making the page", None)
    return files | {PAGE: report_page(exploration, views).encode()}
