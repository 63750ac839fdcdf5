"""The whole command: `python -m benchmarks.command [--beside COMMIT] [NAME ...]`."""

import json
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.harness import DATA, row, table
from benchmarks.releases import Installed, installed, parser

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
    arguments = parser(__doc__)
    arguments.add_argument("names", nargs="*", metavar="NAME", help=", ".join(_SOURCES))
    given = arguments.parse_args()
    if unknown := set(given.names) - _SOURCES.keys():
        arguments.error(f"{min(unknown)} is not one of {', '.join(_SOURCES)}")
    releases = installed(scratch, given.beside)
    for release in releases.values():  # Builds the dump's index.
        release.run("report", "Philosophy", *_SOURCES["Europe"][1:3], "-o", scratch / "first")
    table("The whole command", "input", "release", "seconds", "holes", "width")
    for name in given.names or _SOURCES:
        # In turn, since the machine's speed varies.
        rounds = [[_report(r, name, r.folder) for r in releases.values()] for _ in range(_REPEATS)]
        for label, runs in zip(releases, zip(*rounds, strict=True), strict=True):
            order = runs[0][1]
            holes = f"{order['holes']:,}" + ", not proven" * (not order["optimal"])
            row(name, label, f"{median(run[0] for run in runs):.2f}", holes, order["hole_width"])


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
