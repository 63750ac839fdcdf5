"""Each node's community in the exports, in records and in networkx graphs."""

from dataclasses import replace
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from tanglebow import Node, analyze, export, load
from tanglebow.pipeline import export as pipeline

from support import network, run

FORMATS = "csv,gexf,gexf-ties,graphml,graphml-ties,hif,mpx,turtle"
KEYS = ["community", "community label", "community share", "community firmness"]
CAMPS = "abcdefg", "mnopqr", "uvwxy"


def camps(**attributes):
    pairs = [(a, b, "x") for camp in CAMPS for a, b in combinations(camp, 2)]
    plain = network([*pairs, ("a", "m", "x", 2), ("n", "u", "x")], extra=["alone"])
    return replace(plain, nodes=[Node(node.id, node.label, attributes) for node in plain.nodes])


def read_back(folder):
    files = [*Path(folder).glob("network.*"), *Path(folder).glob("ties.g*")]
    return [*map(load, files), load(f"{folder}/ties.csv", nodes=f"{folder}/nodes.csv")]


def attributes_of(found, node):
    (attributes,) = (each.attributes for each in found.nodes if each.id == node)
    return {key.replace("_", " "): value for key, value in attributes.items()}


def test_every_format_has_them():
    export(camps(), "out", to=FORMATS)
    read, labels = read_back("out"), [each.label for each in analyze(camps()).communities.sets]
    assert len(read) == 8
    for found in read:
        for number, camp in enumerate(CAMPS):
            for node in camp:
                values = attributes_of(found, node)
                assert (float(values[KEYS[0]]), values[KEYS[1]]) == (number, labels[number])
        assert [float(attributes_of(found, "a")[key]) for key in KEYS[2:]] == [0.75, 1]
        assert attributes_of(found, "alone") == {}


def test_python_has_them():
    found = analyze(camps())
    expected = dict(zip(KEYS, (1, found.communities.sets[1].label, 1, 1), strict=True))
    assert {"id": "o", "label": "o", **expected} in found.records()["nodes"]
    for graph in (found.to_networkx(), found.to_networkx(ties=True)):
        assert graph.nodes["o"] == {"label": "o", **expected}


@pytest.mark.parametrize(
    ("own", "stem"),
    [
        ({}, "community"),
        ({"community": "Quaker"}, "detected community"),
        ({"community label": "x", "detected community": "y"}, "detected community 2"),
    ],
)
def test_a_second_export_replaces_the_first_and_keeps_the_own(own, stem):
    export(camps(**own), "first", to=FORMATS)
    expected = analyze(camps(**own), communities=2).to_networkx().nodes["a"]
    assert expected.keys() == {"label", *own, *(key.replace("community", stem) for key in KEYS)}
    assert own.items() <= expected.items()
    for found in read_back("first"):
        again = analyze(replace(found, groups=()), communities=2).to_networkx().nodes["a"]
        assert {key.replace("_", " "): value for key, value in again.items()} == expected
        assert "attribute" not in {each.label_kind for each in analyze(found).communities.sets}


def test_a_node_that_has_lost_its_ties_loses_its_community():
    (path,) = export(camps(), "own.gexf")
    graph = analyze(load(path), min_weight=2).to_networkx()
    assert {node for node, number in graph.nodes(data="community") if number == 0} == {"a", "m"}
    assert graph.nodes["b"] == {"label": "b"}


def test_the_summary_says_when_they_do_not_beat_chance():
    nx.write_graphml(nx.gnm_random_graph(60, 240, seed=1), "random.graphml")
    export(camps(), "camps.graphml")
    for name, doubted in (("random", True), ("camps", False)):
        said = " ".join(run("export", f"{name}.graphml", "-o", f"{name}.gexf").stdout.split())
        assert "has its community" in said
        assert ("do not beat chance" in said) == doubted


def test_a_network_file_needs_no_figure(monkeypatch):
    monkeypatch.setattr(pipeline, "Analyzer", None)
    export(camps(), "out", to="gexf,graphml,mpx,turtle", communities=2)
    assert {n for _, n in nx.read_gexf("out/network.gexf").nodes(data="community")} == {0, 1, None}
