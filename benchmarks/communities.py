"""The communities beside igraph's: `python -m benchmarks.communities [FOLDER]`.

The folder holds NAME-edges.csv (Source, Target, Weight) and NAME-truth.csv (Id, Group).
"""

import csv
import random
import statistics
import sys
from collections.abc import Callable, Hashable, Mapping
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np

from benchmarks.harness import DATA, row, table, timed
from tanglebow import load
from tanglebow.analysis.communities import Communities, find_communities
from tanglebow.analysis.communities.graph import agreement
from tanglebow.analysis.kernel import ints
from tanglebow.analysis.selection import Selection, select

Homes = Mapping[str, Hashable]

_SEEDS = range(5)
_RANDOM_GRAPHS = 200
_RIVALS: dict[str, Callable[[igraph.Graph], igraph.VertexClustering]] = {
    "Louvain": lambda graph: graph.community_multilevel(weights="weight"),
    "Leiden": lambda graph: graph.community_leiden("modularity", "weight", n_iterations=-1),
    "Infomap": lambda graph: graph.community_infomap("weight"),
}


def f1(found: Homes, known: Homes) -> float:
    """Each group's F1 with its best match, weighted by size, as the mean of both directions."""
    sides = [[str(homes[node]) for node in found] for homes in (found, known)]
    return agreement(*(ints(np.unique(side, return_inverse=True)[1]) for side in sides))


def ours(selection: Selection, seed: int) -> Homes:
    return find_communities(selection, (), seed=seed).home


def rival(name: str, selection: Selection, seed: int) -> Homes:
    random.seed(seed)
    graph = igraph.Graph.TupleList([(p.a, p.b, p.weight) for p in selection.pairs], weights=True)
    return dict(zip(graph.vs["name"], _RIVALS[name](graph).membership, strict=True))


def known_groups(folder: Path) -> None:
    methods: dict[str, Callable[[Selection, int], Homes]] = {"Tanglebow": ours}
    methods |= {name: partial(rival, name) for name in _RIVALS}
    table(f"F1 against known groups, mean of {len(_SEEDS)} seeds", "network", "nodes", *methods)
    scores: list[list[float]] = []
    for edges in sorted(folder.glob("*-edges.csv")):
        name = edges.name.removesuffix("-edges.csv")
        with (folder / f"{name}-truth.csv").open(encoding="utf-8") as file:
            known = {record["Id"]: record["Group"] for record in csv.DictReader(file)}
        selection = select(load(edges))
        scores.append(
            [
                statistics.fmean(f1(method(selection, seed), known) for seed in _SEEDS)
                for method in methods.values()
            ]
        )
        row(name, len(selection.nodes), *(f"{score:.2f}" for score in scores[-1]))
    row("mean", "", *(f"{statistics.fmean(each):.2f}" for each in zip(*scores, strict=True)))


def _weighted(graph: "nx.Graph[int]", seed: int) -> "nx.Graph[int]":
    rng = random.Random(seed)
    for *_, data in graph.edges(data=True):
        data["weight"] = rng.lognormvariate(0, 1.5)
    return graph


def _meetings(seed: int) -> dict[str, list[int]]:
    rng = random.Random(seed)
    return {f"meeting {at}": rng.sample(range(80), rng.randint(2, 6)) for at in range(120)}


def _communities(source: object, seed: int) -> Communities:
    network = load(source)
    return find_communities(select(network), network.groups, seed=seed)


def calibration() -> None:
    kinds: dict[str, Callable[[int], object]] = {
        "20 nodes, 40 ties": lambda seed: nx.gnm_random_graph(20, 40, seed),
        "300 nodes, 300 ties": lambda seed: nx.gnm_random_graph(300, 300, seed),
        "200 nodes, 1,000 ties": lambda seed: nx.gnm_random_graph(200, 1000, seed),
        "60 nodes, 80% of pairs": lambda seed: nx.gnp_random_graph(60, 0.8, seed),
        "hubs (Barabási–Albert)": lambda seed: nx.barabasi_albert_graph(200, 2, seed),
        "random tree": lambda seed: nx.random_labeled_tree(150, seed=seed),
        "random weights": lambda seed: _weighted(nx.gnm_random_graph(100, 400, seed), seed),
        "complete, random weights": lambda seed: _weighted(nx.complete_graph(40), seed),
        "random meetings": _meetings,
        "planted: 4 groups of 25, 8 ties inside and 4 outside": lambda seed: (
            nx.planted_partition_graph(4, 25, 8 / 24, 4 / 75, seed)
        ),
    }
    table(f"Said to have communities, of {_RANDOM_GRAPHS}", "network", "times")
    for name, make in kinds.items():
        row(name, sum(_communities(make(s), s).significant for s in range(_RANDOM_GRAPHS)))


def _everything(selection: Selection) -> object:
    found = find_communities(selection, ())
    return found.sets, found.significant, found.firmness, found.columns


def speed() -> None:
    table(
        "Seconds, on groups of 100 nodes with 7 ties inside and 3 outside for each",
        *("pairs", "the search", "with chance, firmness and the figure", *list(_RIVALS)[:2]),
    )
    for nodes in (2_000, 20_000, 200_000):
        graph = nx.random_partition_graph([100] * (nodes // 100), 7 / 99, 0, seed=0)
        graph.add_edges_from(nx.gnm_random_graph(nodes, 3 * nodes // 2, 0).edges)
        selection = select(load(graph))
        works: list[Callable[[], object]] = [
            partial(ours, selection, 0),
            partial(_everything, selection),
        ]
        works += [partial(rival, name, selection, 0) for name in list(_RIVALS)[:2]]
        row(len(selection.pairs), *(f"{timed(work)[1]:.2f}" for work in works))


if __name__ == "__main__":
    known_groups(Path(sys.argv[1]) if sys.argv[1:] else DATA / "known-communities")
    if not sys.argv[1:]:
        calibration()
        speed()
