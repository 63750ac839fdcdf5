"""Rewiring against enumeration, and the range of chance against what it claims."""

import json
from collections import Counter
from dataclasses import asdict
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

from tanglebow import analyze, load, report
from tanglebow.analysis import chance, entanglement, rewiring
from tanglebow.analysis.entanglement import Measure
from tanglebow.analysis.pair import Pair
from tanglebow.analysis.rewiring import is_rigid, rewire
from tanglebow.render.chance import chance_line, chance_sentences, position

from support import network, pair_table


def as_pairs(layers):
    carried = {}
    for name, edges in layers.items():
        for edge in edges:
            carried.setdefault(tuple(sorted(map(str, edge))), []).append(name)
    return pair_table(Pair(a, b, 1, tuple(names)) for (a, b), names in carried.items())


def measured(layers, seed=0):
    return Measure(list(layers)).with_chance(as_pairs(layers), seed)


def random_layers(random, count=3, nodes=24, edges=60):
    every = list(combinations(range(nodes), 2))
    return {f"x{at}": random.sample(every, edges) for at in range(count)}


def degrees(edges):
    return Counter(end for edge in edges for end in edge)


def as_set(edges):
    return frozenset(tuple(sorted(edge)) for edge in edges)


def all_with_degrees_of(edges):
    wanted = degrees(edges)
    every = combinations(combinations(sorted(wanted), 2), len(edges))
    return {frozenset(each) for each in every if degrees(each) == wanted}


def test_rigid_graphs_are_those_that_alone_have_their_degrees():
    graphs = [list(g.edges) for g in nx.graph_atlas_g()[:53] if g.size()]
    rigid = [is_rigid(np.array(edges)) for edges in graphs]
    assert rigid == [len(all_with_degrees_of(edges)) == 1 for edges in graphs]
    assert 0 < sum(rigid) < len(rigid)


@pytest.mark.parametrize("dense", [False, True])
def test_every_graph_with_the_degrees_is_drawn_equally_often(dense):
    graph = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5)])
    edges = list((nx.complement(graph) if dense else graph).edges)
    (draws,) = rewire([np.array(edges)], 2_000, np.random.PCG64(1))
    times = Counter(map(as_set, draws.tolist()))
    assert times.keys() == all_with_degrees_of(edges)
    mean = len(draws) / len(times)
    assert all(abs(each - mean) < 4 * mean**0.5 for each in times.values())


def test_large_layers_keep_their_degrees_and_forget_their_edges(monkeypatch):
    monkeypatch.setattr(rewiring, "_CELLS_AT_ONCE", 50_000)  # So that chains run in batches.
    graphs = [nx.barabasi_albert_graph(200, 3, seed=1), nx.gnp_random_graph(30, 0.8, seed=1)]
    layers = [list(graph.edges) for graph in graphs]
    found = rewire(list(map(np.array, layers)), 5, np.random.PCG64(0))
    for edges, draws in zip(layers, found, strict=True):
        assert len(draws) == 20
        for draw in draws.tolist():
            assert degrees(draw) == degrees(edges)
            assert len(as_set(draw)) == len(edges)
            assert all(a != b for a, b in draw)
    assert max(len(as_set(draw) & as_set(layers[0])) for draw in found[0].tolist()) < 90


def test_the_range_agrees_with_networkx_and_the_plain_measure():
    layers = {f"x{at}": list(nx.barabasi_albert_graph(30, 2, seed=at).edges) for at in range(3)}
    graphs, plain = {name: nx.Graph(edges) for name, edges in layers.items()}, []
    for seed in range(150):
        for at, graph in enumerate(graphs.values()):
            nx.double_edge_swap(graph, 60, 10_000, seed=3 * seed + at)
        plain.append(Measure(list(layers))(as_pairs({x: g.edges for x, g in graphs.items()})))
    found = measured(layers).chance
    for name in ("intensity", "homogeneity"):
        values, ours = [getattr(each, name) for each in plain], getattr(found, name)
        assert ours.mean == pytest.approx(np.mean(values), abs=0.4 * np.std(values))
        assert 0.85 < np.mean([ours.low <= value <= ours.high for value in values]) < 1


def test_independent_layers_fall_inside_about_95_times_in_100():
    found = [measured(random_layers(Random(seed)), seed) for seed in range(200)]
    for name in ("intensity", "homogeneity"):
        places = Counter(position(getattr(f.chance, name)) for f in found)
        assert 181 <= places["within"] <= 198, (name, places)  # Of 190 ± 3.


def test_planted_overlap_is_above_and_avoidance_below():
    for seed in range(5):
        random = Random(seed)
        layers = random_layers(random)
        shared = {name: {*edges[:40], *layers["x0"][40:]} for name, edges in layers.items()}
        edges = random_layers(random, 1, edges=150)["x0"]
        apart = {"a": edges[:77], "b": edges[73:]}
        found = [measured(each) for each in (shared, apart)]
        assert [position(f.chance.intensity) for f in found] == ["above", "below"]


def test_the_seed_decides_and_every_machine_agrees():
    layers = {
        f"x{k}": [(n, (n * k + 1) % 17) for n in range(17) if n != (n * k + 1) % 17]
        for k in (1, 2, 3)
    }
    assert measured(layers, 1).chance != measured(layers).chance
    # Pinned, so that a machine or a release of numpy that draws otherwise is noticed.
    assert asdict(measured(layers).chance.intensity) == {
        "observed": round(measured(layers).intensity, 6),
        "mean": 0.207939,
        "low": 0.145824,
        "high": 0.289747,
    }


def test_samples_without_overlap_count_and_are_mentioned():
    layers = {"a": [(n, n + 1) for n in range(0, 40, 2)], "b": [(0, 1), (2, 4)]}
    found = measured(layers)
    assert 100 < found.chance.without_overlap < found.chance.samples
    assert found.chance.intensity.low == pytest.approx(20 / 22 / 2, abs=1e-6)
    assert "no two layers overlap" in chance_sentences(found)


def test_what_cannot_be_rewired_is_said():
    groups = analyze(load({"G": ["a", "b", "c"], "H": ["b", "c", "d"]}))
    assert groups.entanglement.chance is None
    assert "members are all tied" in groups.entanglement.chance_skipped
    assert chance_line(groups).startswith("Not compared with chance")
    assert "overlap on only 1 pair" in chance_line(groups)
    free = [(0, 1), (2, 30), (31, 32)]
    assert "over 90%" in measured({"a": combinations(range(12), 2), "b": free}).chance_skipped
    partly = measured({"a": list(combinations(range(3), 2)), "b": free})
    assert "cliques and stars, have 50% of the ties" in chance_sentences(partly)


@pytest.mark.parametrize(
    ("limit", "reason"), [("MAX_TIES", "180 ties"), ("MAX_LAYERS", "3 layers")]
)
def test_too_much_work_is_skipped_with_its_reason(monkeypatch, limit, reason):
    monkeypatch.setattr(chance, limit, 2)
    assert reason in measured(random_layers(Random(0))).chance_skipped


def test_a_report_computes_it_once_and_shows_it(monkeypatch, browser):
    calls = []
    monkeypatch.setattr(
        entanglement, "by_chance", lambda *a: calls.append(a) or chance.by_chance(*a)
    )
    pairs = as_pairs(random_layers(Random(0), nodes=12, edges=14))
    rows = [(p.a, p.b, [x[1] for x in p.layers]) for p in pairs]
    source = network([*rows, ("y", "z", "01")])
    lazy = analyze(source)
    assert lazy.entanglement == lazy.entanglement_of()
    assert not calls
    written = report(source, "out", views="none")
    assert len(calls) == 1
    stated = json.loads((written.folder / "report.json").read_text())["entanglement"]
    assert (stated["chance"], stated["chance_skipped"]) == (asdict(lazy.entanglement.chance), None)
    with browser.new_page() as page:
        page.goto(written.page.resolve().as_uri())
        page.wait_for_selector("body.ready")
        assert f"{stated['chance']['intensity']['high']:.3f} in 95%" in page.inner_text("#chance")
        page.locator("#views").scroll_into_view_if_needed()
        page.wait_for_selector("#plot > svg > rect.of-chance")
        assert "says little" not in page.inner_text("#selection-measures")
        page.get_by_label("Select z", exact=True).check()
        page.wait_for_selector("#selection-measures >> text=rests on only 1 pair")
        few = [box for box in lazy.sets if box.entanglement and box.entanglement.few_pairs]
        assert page.locator("#groups .in-brackets").count() == 2 * len(few) > 0


def test_a_seed_may_be_negative():
    layers = {
        name: list(nx.gnm_random_graph(12, 25, seed=at).edges) for at, name in enumerate("xy")
    }
    assert measured(layers, -3).chance == measured(layers, 3).chance is not None
