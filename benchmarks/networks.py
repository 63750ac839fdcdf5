"""The public networks that the benchmarks use."""

from benchmarks.harness import DATA
from tanglebow import Multiplex, load

_FILES = {
    "wikipeople": ("wikipeople/en-common-links.csv",),
    "Marvel": ("gephi-samples/marvel-bimodal-edges.csv", "gephi-samples/marvel-bimodal-nodes.csv"),
    "Linked Jazz": ("rdf-linked-jazz/relationships.nt",),
    "Potter": ("signed-potter/relations.csv", "signed-potter/characters.csv"),
    "monastery": ("multinet-mpx/monastery.mpx",),
}


def named(name: str) -> Multiplex:
    source, *nodes = (DATA / file for file in _FILES.get(name, (f"graphbase/{name}.dat",)))
    return load(source, nodes=nodes[0] if nodes else None)
