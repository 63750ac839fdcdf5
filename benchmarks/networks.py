"""The public networks that the benchmarks use."""

import csv
from collections import defaultdict

from benchmarks.harness import DATA
from tanglebow import Layer, Multiplex, Node, Tie, load
from tanglebow.ingest.membership import project


def named(name: str) -> Multiplex:
    if name == "wikipeople":
        return _wikipeople()
    if name == "Marvel":
        return _marvel()
    if name == "Linked Jazz":
        return load(DATA / "rdf-linked-jazz/relationships.nt")
    return load(DATA / f"graphbase/{name}.dat")


def _wikipeople() -> Multiplex:
    lines = (DATA / "wikipeople/en-common-links.csv").read_text("utf-8").splitlines()
    links = [(a, b) for a, b in (line.split("\t") for line in lines) if a != b]
    return Multiplex(
        title="Wikipedia's biographies",
        nodes=tuple(
            Node(n, n.replace("_", " ")) for n in sorted({n for link in links for n in link})
        ),
        layers=(Layer("link", "Link", "link"),),
        ties=tuple(Tie(a, b, "link", directed=True) for a, b in links),
    )


def _marvel() -> Multiplex:
    """Heroes who share comics, each comic a layer."""
    casts = defaultdict(list)
    with (DATA / "gephi-samples/marvel-bimodal-edges.csv").open(encoding="utf-8") as stream:
        for line in csv.DictReader(stream):
            casts[line["Target"]].append(line["Source"])
    ties, layers, groups = project(casts, {comic: comic for comic in casts})
    return Multiplex(
        title="Marvel's heroes",
        nodes=tuple(Node(n, n) for n in sorted({n for cast in casts.values() for n in cast})),
        layers=tuple(layers),
        ties=tuple(ties),
        groups=tuple(groups),
    )
