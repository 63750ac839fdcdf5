"""The whole command, beside an earlier release: `python -m benchmarks.command [NAME ...]`."""

import json
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.harness import DATA, row, table
from benchmarks.releases import EARLIER, Installed, installed

_REPEATS = 3
_SOURCES: dict[str, tuple[object, ...]] = {
    "jean": (DATA / "graphbase/jean.dat",),
    "homer": (DATA / "graphbase/homer.dat",),
    "Europe": ("Europe", "--dump", DATA / "wikispeedia-as-dbpedia", "--class", "owl:Thing"),
    "Marvel": (DATA / "gephi-samples/marvel-unimodal-edges.csv",),
    "wikipeople": (DATA / "wikipeople/en-common-links.csv",),
    "star": (DATA.parent / "cases/rdf/hub.nt",),
}


def _report(release: Installed, name: str, folder: Path) -> tuple[float, dict[str, int]]:
    """The seconds and the order, from an empty store."""
    store = folder / "store"
    seconds, _ = release.run("report", *_SOURCES[name], "-o", folder / "out", "--store", store)
    store.unlink()
    order = json.loads((folder / "out/report.json").read_bytes())["order"]
    return seconds, order


def main(scratch: Path) -> None:
    releases = installed(scratch, EARLIER), installed(scratch)
    for release in releases:  # Builds the dump's index.
        release.run("report", "Philosophy", *_SOURCES["Europe"][1:3], "-o", scratch / "first")
    table(
        "The whole command",
        "input",
        "0.2.0",
        "now",
        "times as fast",
        "holes",
        "width: 0.2.0",
        "now",
    )
    for name in sys.argv[1:] or _SOURCES:
        runs = [[_report(r, name, r.folder) for r in releases] for _ in range(_REPEATS)]
        before, now = (median(run[at][0] for run in runs) for at in (0, 1))
        (_, old), (_, new) = runs[0]
        holes = f"{new['holes']:,}" + ", not proven" * (not new["optimal"])
        if new["holes"] != old["holes"]:
            holes += f" (0.2.0: {old['holes']:,})"
        times = f"{before:.2f} s", f"{now:.2f} s", f"{before / now:.1f}"
        row(name, *times, holes, old["hole_width"], new["hole_width"])


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
