"""Large and tiny inputs: `python -m benchmarks.scale [--beside COMMIT] [NAME ...]`."""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.harness import DATA, row, table
from benchmarks.releases import installed, measured, parser

# The sizes of the genres in the MovieLens table of 3,883 films that comes with UpSetR.
_GENRES = (1603, 1200, 503, 492, 471, 343, 283, 276, 251, 211, 143, 127, 114, 106, 68, 68, 44)
_RIVAL = """
import sys, igraph, pandas
rows = pandas.read_csv(sys.argv[1])
graph = igraph.Graph.DataFrame(rows, directed=False, use_vids=False)
graph.community_leiden("modularity", "Weight" if "Weight" in rows else None)
"""


def _random_rows(rows: int, random: Random) -> Iterator[str]:
    yield "Source,Target,Weight,Layer"
    for number in range(rows):
        a, b = random.sample(range(rows // 10), 2)
        yield f"Person {a},Person {b},{number % 9 + 1},kind {number % 5}"


def _links(random: Random) -> Iterator[str]:
    """Most stay within a topic of 200 pages, and a few pages get many."""
    yield "Source,Target"
    for _ in range(284_000):
        a, is_near = random.randrange(52_000), random.random() < 0.7
        near, far = a - a % 200 + 200 * random.random() ** 3, 52_000 * random.random() ** 4
        yield f"Page {a},Page {int(near if is_near else far)}"


def _films(random: Random) -> Iterator[str]:
    yield "Member,Group"
    for genre, size in enumerate(_GENRES):
        yield from (f"Film {film},Genre {genre}" for film in random.sample(range(3883), size))


_EDGE_LISTS: dict[str, Callable[[Random], Iterator[str]]] = {
    "million": partial(_random_rows, 10**6),
    "ten-million": partial(_random_rows, 10**7),
    "links": _links,
}
_GENERATED = _EDGE_LISTS | {
    "films": _films,
    "four-lines": lambda _: iter(["Source,Target", "a,b", "b,c", "c,a"]),
}
_FILES = {
    "marvel": ("gephi-samples/marvel-bimodal-edges.csv", "gephi-samples/marvel-bimodal-nodes.csv"),
    "senate": ("senate108/sponsorships.csv", "senate108/senators.csv"),
}


def _source(name: str, scratch: Path) -> list[object]:
    if name in _FILES:
        return [DATA / _FILES[name][0], "--nodes", DATA / _FILES[name][1]]
    with (path := scratch / "ties.csv").open("w", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in _GENERATED[name](Random(1)))
    return [path]


def main(scratch: Path) -> None:
    arguments, names = parser(__doc__), [*_GENERATED, *_FILES]
    arguments.add_argument("names", nargs="*", metavar="NAME", help=", ".join(names))
    given = arguments.parse_args()
    if unknown := set(given.names) - set(names):
        arguments.error(f"{min(unknown)} is not one of {', '.join(names)}")
    releases = installed(scratch, given.beside)
    table("The whole command", "input", "program", "seconds", "memory", "page, MB")
    for name in given.names or names:
        source = _source(name, scratch)
        for label, release in releases.items():
            out, store, runs = release.folder / name, release.folder / "store", []
            for _ in range(5 if name == "four-lines" else 1):
                runs.append(release.run("report", *source, "-o", out, "--store", store))
                store.unlink()
            page = (out / "index.html").stat().st_size / 1e6
            row(name, label, f"{median(run[0] for run in runs):.2f}", runs[0][1], f"{page:.2f}")
        if name in _EDGE_LISTS:
            seconds, memory = measured([sys.executable, "-c", _RIVAL, str(source[0])])
            row(name, "pandas and igraph", f"{seconds:.2f}", memory, "")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
