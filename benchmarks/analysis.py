"""Ordering, clustering and entanglement: `python -m benchmarks.analysis [SECTION...]`."""

import os
import sys
from collections import Counter
from functools import partial
from itertools import combinations
from tempfile import TemporaryDirectory
from typing import Literal

from benchmarks import networks, rivals
from benchmarks.harness import DATA, in_subprocess, row, table, timed
from tanglebow import InputError, Layer, Multiplex, Node, Tie, analyze, load, report
from tanglebow.analysis.cluster import cluster
from tanglebow.analysis.entanglement import Measure
from tanglebow.analysis.order import Method, order_columns
from tanglebow.analysis.order.afb_search import afb_path
from tanglebow.analysis.order.cost import holes
from tanglebow.analysis.order.problem import split
from tanglebow.analysis.selection import select
from tanglebow.analysis.sets import Members, figure_sets
from tanglebow.core.progress import silent
from tanglebow.ingest.rdf.planning import open_dumps

_PLAIN_MOVES = {"jean": 200_000, "anna": 100_000, "homer": 10_000}


def _sets(network: Multiplex) -> list[Members]:
    return figure_sets(select(network), None, "all")[0]


def _counted(sets: list[Members], columns: list[str]) -> tuple[int, int]:
    position = {column: at for at, column in enumerate(columns)}
    counts, widths = zip(*(holes(members, position) for members in sets), strict=True)
    return sum(counts), sum(widths)


def _ours(name: str, method: Method) -> tuple[object, ...]:
    sets = _sets(networks.named(name))
    order, seconds = timed(lambda: order_columns(sets, method=method))
    return order.holes, order.hole_width, int(order.lower_bound), f"{seconds:.2f}"


def ordering() -> None:
    table("Ordering", "book", "method", "holes", "width", "bound", "seconds", "peak memory")
    for name, moves in _PLAIN_MOVES.items():
        for method in ("auto", "afb"):
            cells, peak = in_subprocess(_ours, name, method)
            row(name, f"`--order {method}`", *cells, peak)
        sets = _sets(networks.named(name))
        for label, rival in (
            ("supervenn", rivals.supervenn_order(sets)),
            (
                f"plain AFB, {moves:,} moves",
                partial(rivals.plain_afb, sets, rivals.scan_columns, moves),
            ),
        ):
            columns, seconds = timed(rival)
            row(name, label, *_counted(sets, columns), "", f"{seconds:.2f}", "")


def birds() -> None:
    table("AFB's moves on jean", "scoring", "moves per second", "ours is faster by")
    sets = _sets(networks.named("jean"))
    (problem,) = split(sets, [1] * len(sets))
    ours = 500_000 / timed(lambda: afb_path(problem, 500_000, 0), 3)[1]
    row("ours: four look-ups", int(round(ours, -3)), "")
    for label, score in (
        ("rescoring, along the columns", rivals.scan_columns),
        ("rescoring, by sorting each set's positions", rivals.sort_positions),
    ):
        rate = 30_000 / timed(partial(rivals.plain_afb, sets, score, 30_000), 3)[1]
        row(label, int(round(rate, -2)), f"{ours / rate:.0f}×")


def articles() -> None:
    """The articles with most links, with every linked page as a member, which is the hard case."""
    table(
        "Articles",
        "members",
        "articles",
        "most columns",
        "most boxes",
        "proven",
        "slowest, seconds",
    )
    folder = DATA / "wikispeedia-as-dbpedia"
    links = open_dumps([folder], silent).find(
        None, ["http://dbpedia.org/ontology/wikiPageWikiLink"]
    )
    sizes = Counter(s for s, _, _ in sorted(links))
    longest = [iri for iri, size in sizes.most_common() if size <= 150][:40]
    for label, class_ in (("persons", "dbo:Person"), ("all linked pages", "owl:Thing")):
        runs = []
        for iri in longest:
            try:
                sets = _sets(load(iri, dump=folder, class_=class_))
            except InputError:  # It links to no person.
                continue
            if sets:
                order, seconds = timed(partial(order_columns, sets))
                runs.append((len(order.columns), len(sets), order.optimal, seconds))
        columns, boxes, proven, times = zip(*runs, strict=True)
        row(label, len(runs), max(columns), max(boxes), sum(proven), f"{max(times):.2f}")


def _refusal() -> float:
    pairs = [(str(a), str(b)) for a, b in combinations(range(60), 2) if a // 3 != b // 3]
    nodes = tuple(Node(str(n), str(n)) for n in range(60))
    ties = tuple(Tie(a, b, "x") for a, b in pairs)
    network = Multiplex(title="Triples", nodes=nodes, layers=(Layer("x", "x"),), ties=ties)

    def refused() -> None:
        try:
            analyze(network, top="all")
        except InputError:
            return
        raise AssertionError("3^20 cliques were not refused")

    return timed(refused)[1]


def steps() -> None:
    table("Other steps", "step", "time", "result")
    homer = networks.named("homer")
    sets, selection = _sets(homer), select(homer)
    merged, seconds = timed(lambda: cluster(sets, selection, 0.25), 3)
    row(
        f"clustering homer's {len(sets)} sets at t = 0.25",
        f"{seconds:.2f} s",
        f"{len(merged)} sets",
    )
    seconds, peak = in_subprocess(_refusal)
    row("refusing 3^20 cliques", f"{seconds:.2f} s", f"peak memory {peak}")
    jazz = select(networks.named("Linked Jazz"))
    found, ours = timed(lambda: Measure([layer.id for layer in jazz.layers])(jazz.pairs), 21)
    row(
        "entanglement of Linked Jazz",
        f"{ours * 1000:.1f} ms",
        found and f"intensity {found.intensity:.6f}",
    )
    intensity, theirs = timed(rivals.py3plex_intensity(jazz.pairs), 21)
    row(
        "the same by py3plex",
        f"{theirs * 1000:.1f} ms",
        f"intensity {intensity:.6f}; {theirs / ours:.1f}× the time",
    )


def _large(name: str, top: Literal["all"] | None) -> tuple[object, ...]:
    network = networks.named(name)
    with TemporaryDirectory() as out:
        found, seconds = timed(lambda: report(network, out, top=top).analysis)
    sizes = len(found.nodes), len(found.pairs), len(network.layers), len(found.order.columns)
    return (
        *sizes,
        len(found.sets),
        found.order.holes,
        int(found.order.lower_bound),
        f"{seconds:.1f}",
    )


def large() -> None:
    heads = (
        "nodes",
        "pairs",
        "layers",
        "columns",
        "boxes",
        "holes",
        "bound",
        "seconds",
        "peak memory",
    )
    table("Large networks, from the network in memory to the written report", "network", *heads)
    for name, top in (
        ("Linked Jazz", "all"),
        ("wikipeople", None),
        ("wikipeople", "all"),
        ("Marvel", None),
    ):
        cells, peak = in_subprocess(_large, name, top)
        row(name + (f", `--top {top}`" if top else ""), *cells, peak)


if __name__ == "__main__":
    with TemporaryDirectory() as home:
        os.environ["TANGLEBOW_HOME"] = home
        for section in (ordering, birds, articles, steps, large):
            if section.__name__ in sys.argv[1:] or not sys.argv[1:]:
                section()
