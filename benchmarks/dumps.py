"""Indexing generated DBpedia-shaped dumps: `python -m benchmarks.dumps [--quick] [MILLIONS...]`.

`--quick` leaves out rdflib and owlready2, which take most of the time.
"""

import bz2
import os
import random
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import in_subprocess, row, table, timed

_DBR, _DBO = "http://dbpedia.org/resource/", "http://dbpedia.org/ontology/"
_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
_LABEL = "http://www.w3.org/2000/01/rdf-schema#label"
_LINES_PER_PAGE = 18
_RIVAL_TRIPLES = 3_000_000


def _lines(triples: int) -> Iterator[str]:
    """Pages in no order, each with a label, a type, a category and links that favour a few."""
    rng, pages = random.Random(0), triples // _LINES_PER_PAGE + 1
    words = [
        "".join(rng.choices("aaeeiioubcdfghklmnprsté", k=rng.randint(4, 9))).title()
        for _ in range(5003)
    ]
    names = [f"{words[n * 31 % 5003]}_{words[(n // 5003 + n * 7) % 5003]}" for n in range(pages)]
    for n in rng.sample(range(0, pages, 6), 150) + rng.sample(range(2, pages, 6), 850):
        yield f"<{_DBR}Seed> <{_DBO}wikiPageWikiLink> <{_DBR}{names[n]}> .\n"
    for n, name in enumerate(names):
        page = f"<{_DBR}{name}>"
        yield f'{page} <{_LABEL}> "{name.replace("_", " ")}"@en .\n'
        if n % 6 == 1:
            yield f"{page} <{_DBO}wikiPageRedirects> <{_DBR}{names[n - 1]}> .\n"
        else:
            yield f"{page} <{_TYPE}> <{_DBO}{'Place' if n % 6 else 'Person'}> .\n"
        yield f"{page} <http://purl.org/dc/terms/subject> <{_DBR}Category:{rng.choice(words)}> .\n"
        for _ in range(_LINES_PER_PAGE - 3):
            target = names[int(pages * rng.random() ** 2)]
            yield f"{page} <{_DBO}wikiPageWikiLink> <{_DBR}{target}> .\n"


def _write(folder: Path, triples: int) -> None:
    lines = islice(_lines(triples), triples)
    with (
        (folder / "dump.nt").open("wb") as plain,
        bz2.open(folder / "dump.nt.bz2", "wb") as compressed,
    ):
        while data := "".join(islice(lines, 100_000)).encode():
            plain.write(data)
            compressed.write(data)


def _size(folder: Path) -> int:
    total = 0
    for file in folder.rglob("*"):
        with suppress(OSError):
            total += file.stat().st_size
    return total


def _index(file: Path) -> tuple[float, float, int, int]:
    """Seconds, CPU seconds, the index's size, and its peak disk usage."""
    from tanglebow.core.home import home
    from tanglebow.core.progress import silent
    from tanglebow.ingest.rdf.planning import open_dumps

    shutil.rmtree(home(), ignore_errors=True)
    sizes, done = [0], threading.Event()

    def watch() -> None:
        while not done.wait(0.25):
            with suppress(OSError):
                sizes.append(_size(home()))

    threading.Thread(target=watch, daemon=True).start()
    start = time.process_time()
    _, seconds = timed(lambda: open_dumps([file], silent).provenance())
    done.set()
    return seconds, time.process_time() - start, _size(home()), max(*sizes, _size(home()))


def _article(file: Path) -> tuple[int, float]:
    import tanglebow.ingest.rdf.planning

    network, seconds = timed(lambda: tanglebow.load("Seed", dump=file, refresh=True), 3)
    return len(network.nodes), seconds


def _decompress(file: Path) -> float:
    """With the standard library, which uses one core."""
    with bz2.open(file) as stream:
        return timed(lambda: sum(map(len, iter(lambda: stream.read(2**24), b""))))[1]


def _rdflib(file: Path) -> float:
    import rdflib

    return timed(lambda: rdflib.Graph().parse(file, format="nt"))[1]


def _owlready2(file: Path) -> float:
    import owlready2

    world = owlready2.World(filename=str(file.with_suffix(".sqlite3")))
    with file.open("rb") as stream:
        ontology = world.get_ontology("http://example.org/dump")
        return timed(lambda: (ontology.load(fileobj=stream, format="ntriples"), world.save()))[1]


def measure(folder: Path, triples: int, *, quick: bool) -> None:
    in_subprocess(_write, folder, triples)
    plain, compressed = folder / "dump.nt", folder / "dump.nt.bz2"
    sizes = f"{plain.stat().st_size >> 20:,} MB, {compressed.stat().st_size >> 20:,} MB compressed"
    table(
        f"{triples:,} triples ({sizes})",
        "step",
        "seconds",
        "CPU seconds",
        "triples per second",
        "peak memory",
        "on disk",
    )

    def line(step: str, seconds: float, peak: str, disk: str = "", cpu: str = "") -> None:
        row(step, f"{seconds:.1f}", cpu, int(round(triples / seconds, -3)), peak, disk)

    for file in (plain, compressed):
        (seconds, cpu, size, peak_size), peak = in_subprocess(_index, file)
        line(
            f"indexing the {file.suffix}",
            seconds,
            peak,
            f"{size >> 20:,} MB; {peak_size >> 20:,} MB at most",
            f"{cpu:.1f}",
        )
    alone, peak = in_subprocess(_decompress, compressed)
    line("decompressing the .bz2 alone, on one core", alone, peak)
    row("indexing the .bz2 over decompressing it", f"{seconds / alone:.2f} times", "", "", "", "")
    if triples <= _RIVAL_TRIPLES and not quick:
        line("owlready2, the .nt into a quadstore", *in_subprocess(_owlready2, plain))
        line("rdflib, the .nt into a graph", *in_subprocess(_rdflib, plain))
    (persons, seconds), peak = in_subprocess(_article, compressed)
    row(f"an article of {persons} persons from the index", f"{seconds:.2f}", "", "", peak, "")


if __name__ == "__main__":
    sizes = [argument for argument in sys.argv[1:] if argument != "--quick"]
    for millions in map(float, sizes or ["3", "30"]):
        with TemporaryDirectory() as scratch:
            os.environ["TANGLEBOW_HOME"] = str(Path(scratch, "home"))
            measure(Path(scratch), int(millions * 1e6), quick="--quick" in sys.argv)
