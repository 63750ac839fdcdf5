"""The comparison with chance, its calibration and its speed: `python -m benchmarks.chance`."""

import sys
from collections import Counter, defaultdict
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from statistics import fmean
from types import ModuleType

import networkx as nx

from benchmarks.harness import row, table, timed
from benchmarks.networks import named
from tanglebow.analysis.chance import Chance, by_chance
from tanglebow.analysis.chance_scope import Scope
from tanglebow.analysis.entanglement import Measure
from tanglebow.analysis.pair_table import combine_ties
from tanglebow.analysis.result import measured_layers
from tanglebow.analysis.selection import Selection, select
from tanglebow.core.tie import Tie
from tanglebow.core.tie_table import TieTable
from tanglebow.render.chance import position

_NETWORKS, _PLANTED_NETWORKS = 400, 100
_SAMPLES = 39
_SWAPS_PER_EDGE = 3


def _with_networkx(selection: Selection) -> float:
    """The mean intensity of one chain, with the fewest samples that give a range of 95%."""
    layers = measured_layers(selection)
    graphs = {x: nx.Graph([(p.a, p.b) for p in selection.pairs if x in p.layers]) for x in layers}
    values = []
    for sample in range(_SAMPLES):
        carried = defaultdict(list)
        for at, (layer, graph) in enumerate(graphs.items()):
            swaps = graph.size() * (1 if sample else _SWAPS_PER_EDGE)
            with suppress(nx.NetworkXException):  # A layer may allow few swaps, or none.
                nx.double_edge_swap(graph, swaps, 24 * swaps, seed=sample * len(layers) + at)
            for a, b in graph.edges:
                carried[min(a, b), max(a, b)].append(layer)
        ties = TieTable.of(Tie(a, b, x) for (a, b), each in carried.items() for x in each)
        if found := Measure(layers)(combine_ties(ties, selection.pairs.nodes, selection.layers)):
            values.append(found.intensity)
    return fmean(values)


def _places(
    made: ModuleType, kind: str, networks: int, planted: float = 0
) -> Counter[tuple[str, str]]:
    places: Counter[tuple[str, str]] = Counter()
    for seed in range(1_000, 1_000 + networks):  # Other seeds than the tests'.
        selection = select(made.multiplex(made.layers_of(kind, seed, planted)))
        found = by_chance(Scope(selection.pairs, measured_layers(selection)), seed)
        if not isinstance(found, Chance):
            raise SystemExit(f"{kind}, seed {seed}: {found}")
        places["intensity", position(found.intensity)] += 1
        places["homogeneity", position(found.homogeneity)] += 1
    return places


def calibration() -> None:
    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    made = import_module("support.random_layers")
    outcomes = [(m, place) for m in ("intensity", "homogeneity") for place in ("above", "below")]
    table("Calibration", "layers", *map(" ".join, outcomes), "25% planted", "50% planted")
    for kind in made.KINDS:
        places = _places(made, kind, _NETWORKS)
        found = (
            _places(made, kind, _PLANTED_NETWORKS, x)["intensity", "above"] for x in (0.25, 0.5)
        )
        row(
            kind,
            *(f"{places[outcome] / _NETWORKS:.1%}" for outcome in outcomes),
            *(f"{times / _PLANTED_NETWORKS:.0%}" for times in found),
        )


def speed() -> None:
    table("Chance", "network", "samples", "seconds", "mean", "networkx: seconds", "mean")
    for name in ("jean", "anna", "homer", "Linked Jazz"):
        selection = select(named(name))
        scope = Scope(selection.pairs, measured_layers(selection))
        ours, seconds = timed(partial(by_chance, scope, 0), 3)
        theirs, their_seconds = timed(partial(_with_networkx, selection))
        if isinstance(ours, Chance):
            mean = f"{ours.intensity.mean:.4f}"
            row(name, ours.samples, f"{seconds:.3f}", mean, f"{their_seconds:.2f}", f"{theirs:.4f}")


if __name__ == "__main__":
    calibration()
    speed()
