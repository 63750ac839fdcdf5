"""The bundled examples, and a page that links to them."""

from pathlib import Path

from tanglebow import api
from tanglebow.core.progress import Progress
from tanglebow.ingest import bundled
from tanglebow.output import check_writable, write_files
from tanglebow.render.page import contents_page
from tanglebow.reporting import FILES, PAGE, Report

_EXAMPLES = {
    "les-miserables": (bundled.les_miserables, "cliques"),
    "southern-women": (bundled.southern_women, "groups"),
    "bloomsbury": (bundled.bloomsbury, "cliques"),
}


def write_demo(folder: Path, progress: Progress) -> tuple[Path, list[Report]]:
    check_writable(folder, [PAGE, *(f"{name}/{file}" for name in _EXAMPLES for file in FILES)])
    reports = [
        api.report(read(), folder / name, progress=progress, sets=sets)
        for name, (read, sets) in _EXAMPLES.items()
    ]
    entries = [(report.folder.name, report.analysis) for report in reports]
    write_files(folder, {PAGE: contents_page("Tanglebow: three examples", entries)})
    return folder / PAGE, reports
