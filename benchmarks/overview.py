"""The overview beside Lamy's clustering: `python -m benchmarks.overview`."""

import os
from collections.abc import Sequence
from functools import partial
from tempfile import TemporaryDirectory

from benchmarks import networks
from benchmarks.harness import DATA, row, table, timed
from tanglebow import Multiplex, load
from tanglebow.analysis.cluster import cluster_levels
from tanglebow.analysis.overview import make_overview
from tanglebow.analysis.overview.scores import score
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import cliques, in_order
from tanglebow.api import analyze  # Typed with the internal attributes.
from tanglebow.core import limits

_COLUMNS, _BOXES = 70, 24
_THRESHOLDS = [hundredths / 100 for hundredths in range(100, -1, -1)]
_NETWORKS = (
    *("jean", "anna", "homer", "Philosophy", "Europe", "World War II"),
    *("AUCS", "Quakers", "Star Wars", "wikipeople", "Marvel, unimodal"),
)
_FILES = {
    "AUCS": "multinet-mpx/aucs.mpx",
    "Quakers": "gephi-samples/quakers-network.graphml",
    "Star Wars": "starwars/starwars-full-interactions-allCharacters.json",
    "Marvel, unimodal": "gephi-samples/marvel-unimodal-edges.csv",
}


def network(name: str) -> Multiplex:
    dump = DATA / "wikispeedia-as-dbpedia"
    if name == "Philosophy":
        return load(name, dump=dump)
    if name in ("Europe", "World War II"):
        return load(name, dump=dump, class_=["owl:Thing"])
    return load(DATA / _FILES[name]) if name in _FILES else networks.named(name)


def clustering(selection: Selection, nodes: Sequence[str]) -> str:
    """Its F1 at the highest threshold, in steps of 0.01, that leaves few enough boxes."""
    sets = in_order(cliques(selection, nodes))
    if len(sets) > limits.CLUSTERED_SETS:
        return f"refused: {len(sets):,} cliques"
    levels = cluster_levels(sets, selection, _THRESHOLDS)
    few = next(level for level in levels if len(level) <= _BOXES)
    return f"{score(selection, few, nodes).f1:.3f}"


def main() -> None:
    table(
        f"The overview, at most {_COLUMNS} columns and {_BOXES} boxes",
        *("network", "nodes", "boxes", "recall", "precision", "F1"),
        *("Lamy's clustering's F1", "seconds"),
    )
    for name in _NETWORKS:
        result = analyze(network(name))
        overview, seconds = timed(partial(make_overview, result, _COLUMNS, _BOXES), repeats=3)
        nodes = result.selection.ranked[:_COLUMNS]
        scores = score(result.selection, [box.members for box in overview.sets], nodes)
        row(
            name,
            len(result.nodes),
            len(overview.sets),
            *(f"{x:.3f}" for x in (scores.recall, scores.precision, scores.f1)),
            clustering(result.selection, nodes),
            f"{seconds:.2f}",
        )


if __name__ == "__main__":
    with TemporaryDirectory() as home:
        os.environ["TANGLEBOW_HOME"] = home
        main()
