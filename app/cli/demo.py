"""The bundled examples, under the index of a site."""

from pathlib import Path

from tanglebow.core.options import parse
from tanglebow.core.progress import Progress
from tanglebow.edits import KeptFile
from tanglebow.ingest import bundled
from tanglebow.options import AnalyzeOptions
from tanglebow.output import check_writable, replace_report
from tanglebow.pipeline.report import Report, make_report, write_report
from tanglebow.render.card import card_of, thumbnail_svg
from tanglebow.render.page.site import Listing, site_page
from tanglebow.render.report_files import ALWAYS, PAGE
from tanglebow.site_build.tasks import THUMBNAIL

_EXAMPLES = {
    "greek-myth": (bundled.greek_myth, "cliques"),
    "les-miserables": (bundled.les_miserables, "cliques"),
    "southern-women": (bundled.southern_women, "groups"),
    "bloomsbury": (bundled.bloomsbury, "cliques"),
}


def write_demo(folder: Path, progress: Progress) -> tuple[Path, list[Report], list[KeptFile]]:
    """Gives the index, the reports, and an edited index that was kept."""
    check_writable(folder, [PAGE])
    for name in _EXAMPLES:
        check_writable(folder / name, ALWAYS)
    reports, listings = [], []
    for name, (read, sets) in _EXAMPLES.items():
        analysis, files = make_report(read(), parse(AnalyzeOptions, {"sets": sets}), progress)
        files = {THUMBNAIL: thumbnail_svg(analysis).encode(), **files}
        reports.append(write_report(analysis, files, folder / name))
        listings.append(Listing(name, card_of(analysis, name)))
    kept = replace_report(folder, {PAGE: site_page("Tanglebow: four examples", listings).encode()})
    return folder / PAGE, reports, kept
