"""Each tie's direction and time in the exports, read back by us and by other libraries."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest
import uunet.multinet

from tanglebow import Group, Layer, Multiplex, Node, Tie, analyze, export, load

from support import data, pairs_of, run
from support.exports import own
from support.written_dates import WRITTEN

LETTERS = [
    Tie("b", "a", "x", 1, True, "1801-05-02"),
    Tie("b", "a", "x", 2, True, "1801/1803"),
    Tie("a", "b", "x", 0.5, True, "1810-02~"),
    Tie("a", "b", "y", 1, True),
    Tie("c", "a", "y", 1, True, "-0043-03-15"),
    Tie("b", "c", "x", 1, True, "1900/.."),
]
SOURCES = {
    "letters": LETTERS,
    "mixed": [*LETTERS, Tie("c", "b", "x", 1, False, "1805"), Tie("c", "b", "n", 3, True, "1806")],
    "every kind of date": [Tie("a", "b", "x", when=date) for date in WRITTEN],
    "seasons of earlier releases": [
        Tie("a", "b", "x", when=date) for date in ("1801-22", "1801-24", "1801-03")
    ],
    "chapters": [Tie("a", b, "x", when=w) for b, w in [("b", "1.10"), ("b", "1.1"), ("c", "1.2")]],
}
ALL = "csv,gexf,graphml,gexf-ties,graphml-ties,hif,mpx,turtle"


def source(ties):
    layers = [Layer("x", 'é; "x"'), Layer("y", "y"), Layer("n", "n", sign=-1)]
    used = [layer for layer in layers if any(tie.layer == layer.id for tie in ties)]
    return Multiplex(title="T", nodes=[Node(x, x) for x in "abc"], layers=used, ties=ties)


def each_tie(network):
    layers = {layer.id: (layer.label, layer.sign) for layer in network.layers}
    return Counter(
        ((t.a, t.b) if t.directed else frozenset((t.a, t.b)), layers[t.layer], t.weight, t.when)
        for t in network.ties
    )


def assert_reads_back(original):
    export(original, "out", to=ALL)
    paths = [*Path("out").glob("network.*"), *Path("out").glob("ties.*")]
    assert len(paths) == 8
    for path in paths:
        assert each_tie(load(path)) == each_tie(original), path
    assert uunet.multinet.num_actors(uunet.multinet.read("out/network.mpx")) == len(original.nodes)


@pytest.mark.parametrize("name", SOURCES)
def test_every_format_gives_every_tie_back(name):
    assert_reads_back(source(SOURCES[name]))


def test_a_play_gives_every_tie_back():
    assert_reads_back(load(data("dracor/ger-lessing-emilia-galotti.xml")))


def test_networkx_reads_directions_and_times():
    export(source(LETTERS), "out", to=ALL)
    expected = Counter((t.a, t.b, t.weight, t.when) for t in LETTERS)
    for graph in (
        nx.read_gexf("out/ties.gexf"),
        nx.read_graphml("out/ties.graphml"),
        analyze(source(LETTERS)).to_networkx(ties=True),
    ):
        assert graph.is_directed()
        edges = graph.edges(data=True)
        assert Counter((a, b, d["weight"], d.get("time")) for a, b, d in edges) == expected
    for graph in (nx.read_graphml("out/network.graphml"), nx.read_gexf("out/network.gexf")):
        assert (type(graph), graph.size()) == (nx.Graph, 3)
        assert [graph["a"]["b"][f"weight from {end}"] for end in ("source", "target")] == [1.5, 3]
    assert graph["a"]["b"]["spells"] == [("1801-01-01", "1803-12-31"), ("1810-02-01", "1810-02-28")]
    assert graph["a"]["c"]["start"] == graph["a"]["c"]["end"] == "-0043-03-15"
    assert (graph["b"]["c"]["start"], graph["b"]["c"].get("end")) == ("1900-01-01", None)


def test_chapters_are_counted_in_their_order():
    export(source(SOURCES["chapters"]), "book.gexf")
    graph = nx.read_gexf("book.gexf")
    assert (graph["a"]["b"]["spells"], graph["a"]["c"]["start"]) == ([(1, 1), (3, 3)], 2)


def test_an_edited_weight_wins_over_the_details():
    export(source(LETTERS), "net.graphml")
    graph = nx.read_graphml("net.graphml")
    graph["a"]["b"]["weight"] = 9.0
    nx.write_graphml(graph, "edited.graphml")
    edited = load("edited.graphml")
    assert pairs_of(edited) == {"a-b": 9, "a-c": 1, "b-c": 1}
    assert {tie.when for tie in edited.ties} == {None, "-0043-03-15", "1900/.."}
    assert "On 1 edge" in edited.provenance.warnings[0]


def test_groups_keep_their_time_and_nodes_their_birth():
    groups = [Group("g", "g", ("a", "b"), "g", {"when": "1.10"})]
    plain = source([])
    original = replace(
        plain,
        nodes=[replace(node, attributes={"birth": "-0043"}) for node in plain.nodes],
        layers=[Layer("g", "g", "group")],
        ties=[Tie("a", "b", "g", when="1.10")],
        groups=groups,
    )
    for name in ("net.hif", "net.ttl"):
        export(original, name)
        found = load(name)
        assert found.groups[0].attributes == {"when": "1.10"}
        assert own(found.nodes[0].attributes) == {"birth": "-0043"}


def test_the_command_says_what_gexf_cannot_show():
    export(source([*LETTERS, Tie("a", "c", "x", when="2.1")]), "net.ttl")
    done = run("export", "net.ttl", "-o", "net.gexf")
    assert "--to gexf-ties" in done.stdout
    assert "cannot place the time of 1 tie, such as “2.1”" in done.stdout
