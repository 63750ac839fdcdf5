"""A dict of graphs, a list of pairs, a DataFrame of nodes, and the way back to the user's keys."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rdflib

from tanglebow import InputError, analyze, load, report


@dataclass(frozen=True)
class Person:
    name: str


def ties_of(network):
    return {(t.a, t.b, t.layer, t.weight, t.directed) for t in network.ties}


def described(network):
    return {node.id: (node.label, dict(node.attributes)) for node in network.nodes}


def test_a_dict_of_graphs_is_a_multiplex():
    kin, work = nx.Graph([(1, 2, {"weight": 3})]), nx.DiGraph([(2, 1), (2, 3)])
    kin.add_node(1, age=30)
    work.add_nodes_from([(1, {"job": "clerk"}), 9])
    network = load({"kin": kin, "work": work, "NA": nx.Graph([(1, 3)]), "empty": nx.Graph()})
    assert [layer.label for layer in network.layers] == ["kin", "work", "NA", "empty"]
    assert ties_of(network) == {
        ("1", "2", "kin", 3, False),
        ("2", "1", "work", 1, True),
        ("2", "3", "work", 1, True),
        ("1", "3", "(NA)", 1, False),
    }
    assert described(network)["1"] == ("1", {"age": 30, "job": "clerk"})
    assert ("9" in described(network), network.groups) == (True, ())


def test_a_bipartite_layer_keeps_its_ties():
    graph = nx.complete_bipartite_graph(2, 2)
    assert len(load({"a": graph, "b": graph}).ties) == 8


def test_what_a_dict_of_graphs_overrides_is_said():
    first, second = nx.MultiGraph([(1, 2, "x"), (1, 2, "y")]), nx.Graph([(1, 2)])
    first.nodes[1]["age"], second.nodes[1]["age"] = 30, 40
    network = load({"a": first, "b": second})
    assert [tie.layer for tie in network.ties] == ["a", "a", "b"]
    assert described(network)["1"][1] == {"age": 30}
    warnings = " ".join(network.provenance.warnings)
    assert "within the graph “a” were merged" in warnings
    assert "differ on some nodes’ “age”" in warnings


def test_graphs_named_by_year_make_a_timeline():
    found = analyze({1990: nx.path_graph(3), 1991: nx.complete_graph(3)})
    assert [period.pairs for period in found.timeline.periods] == [2, 3]


@pytest.mark.parametrize(
    "pairs",
    [
        [("a", "b"), ("b", "a"), ("b", "c")],
        [["a", "b", 2], ["b", "c", np.int64(1)]],
        (("a", "b", {"weight": 2}), {"c", "b"}),
        {("a", "b", 2), ("b", "c", 1)},
        zip("abb", "bac", strict=True),
        nx.MultiGraph(["ab", "ab", "bc"]).edges,
        nx.Graph([("a", "b", {"weight": 2}), "bc"]).edges(data="weight"),
        pd.DataFrame({"x": ["a", "b"], "y": ["b", "c"], "n": [2, 1]}).itertuples(index=False),
    ],
)
def test_a_list_of_pairs(pairs):
    assert [(p.a, p.b, p.weight) for p in analyze(pairs).pairs] == [("a", "b", 2), ("b", "c", 1)]


def test_pairs_are_never_split_and_take_the_options_of_a_graph():
    network = load([("Smith, Ann", "Bob; Cy", {"layer": "kin"})], directed=True)
    assert ties_of(network) == {("Smith, Ann", "Bob; Cy", "kin", 1, True)}
    clubs = load([("a", "chess"), ("b", "chess")], format="two-mode")
    assert ties_of(clubs) == {("a", "b", "chess", 1, False)}


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ({"a": nx.path_graph(2), "b": [0, 1]}, {}, "'b' is a list among graphs"),
        ({"a": nx.path_graph(2)}, {"column": {"layer": "x"}}, "whose keys are the layers"),
        ({"a": nx.Graph([(1, 2)]), "b": nx.Graph([("1", 2)])}, {}, "the same as text"),
        ({"a": pd.DataFrame({"source": [1], "target": [2]})}, {}, "is a DataFrame"),
        ([nx.path_graph(2), nx.path_graph(3)], {}, "as a dict of layers"),
        ([("a", "b"), ("a", "b", "c")], {}, "Item 2 .* a pair is"),
        (["ab", "bc"], {}, "Item 1"),
        ([{1, 2, 3}], {}, "dict of named sets"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], {}, "a matrix or weighted pairs"),
        ([("a", None)], {}, "empty as text"),
        ([], {}, "has no nodes"),
        (pd.Series({"a": [1, 2]}), {}, "Give a Series as its to_dict"),
        ([(1, 2)], {"nodes": pd.DataFrame({"id": ["x"]})}, "No column of the DataFrame of nodes"),
        ([(1, 2)], {"nodes": pd.DataFrame()}, "has no rows"),
        ([(1, 2)], {"nodes": 3}, "a file, or in Python a DataFrame"),
    ],
)
def test_what_cannot_be_read_is_named(source, options, message):
    with pytest.raises(InputError, match=message):
        load(source, **options)


PEOPLE = pd.DataFrame({"person": [2, 1, 0], "label": ["Cy", "Bob", "Ann"], "age": [50, 40, None]})


@pytest.mark.parametrize(
    "nodes",
    [
        PEOPLE,
        PEOPLE.set_index("person"),
        PEOPLE.set_index("person", drop=False),
        PEOPLE.set_index("person").rename_axis(None),
        PEOPLE[::-1].drop(columns="person").reset_index(drop=True),
        PEOPLE.convert_dtypes(),
    ],
)
def test_nodes_from_a_frame(nodes):
    Path("ties.csv").write_text("source,target\n0,1\n1,2\n")
    for source in ("ties.csv", pd.read_csv("ties.csv"), nx.path_graph(3), [(0, 1), (1, 2)]):
        found = described(load(source, nodes=nodes))
        assert found == {"0": ("Ann", {}), "1": ("Bob", {"age": 40}), "2": ("Cy", {"age": 50})}


def test_a_changed_frame_of_nodes_is_read_again_and_stays_out_of_captions():
    Path("ties.csv").write_text("source,target\n0,1\n1,2\n")
    load("ties.csv", nodes=PEOPLE)
    found = report("ties.csv", "out", nodes=PEOPLE.replace("Ann", "Ada"), views="none").analysis
    assert found.labels["0"] == "Ada"
    assert "nodes=(a DataFrame)" in found.captions["rainbow"]


@pytest.mark.parametrize(
    "key",
    [
        int,
        str,
        lambda n: n / 2,
        lambda n: (n, "x"),
        lambda n: frozenset({n}),
        lambda n: f" two  spaces {n}",
        lambda n: Person(f"p{n}"),
        lambda n: date(1800 + n, 1, 1),
    ],
)
def test_a_box_becomes_a_subgraph(key):
    graph = nx.relabel_nodes(nx.barbell_graph(4, 0), key)
    cliques = set(map(frozenset, nx.find_cliques(graph)))
    edges = nx.to_pandas_edgelist(graph)
    sets = dict(enumerate(cliques))
    for source in (graph, load(graph, title="T"), {"x": graph}, list(graph.edges), sets, edges):
        found = analyze(source, **({"separator": "none"} if source is edges else {}))
        for boxes in (found.sets, found.overview.sets):
            assert {frozenset(graph.subgraph(found.keys_of(box))) for box in boxes} == cliques
        assert all(isinstance(id_, str) for id_ in found.order.columns)
    found = analyze(graph, around=[key(0)], exclude=[key(1)])
    assert set(found.keys_of(found.nodes)) == {key(0), key(2), key(3)}


def test_keys_of_tables_matrices_and_rdf():
    def first_box(source, **options):
        found = analyze(source, **options)
        return found.keys_of(found.sets[0])

    assert first_box(np.ones((2, 2))) == [0, 1]
    rows = pd.DataFrame({"who": [7, 8, 8, 9], "club": list("xxyz")})
    assert (
        first_box(rows, format="two-mode") == first_box(pd.crosstab(rows.who, rows.club)) == [7, 8]
    )
    assert first_box(pd.DataFrame({"weight": [1], "source": ["1"], "target": ["2"]})) == ["1", "2"]
    assert first_box(pd.DataFrame({"group": ["a", "b"], "members": [[7, 8, 9], [7, 8]]})) == [
        7,
        8,
        9,
    ]
    assert first_box(nx.to_pandas_edgelist(nx.grid_2d_graph(2, 2))) == [(0, 0), (0, 1)]
    assert first_box(nx.to_pandas_adjacency(nx.grid_2d_graph(2, 2))) == [(0, 0), (0, 1)]
    ann, bob = rdflib.URIRef("http://example.org/Ann"), rdflib.URIRef("http://example.org/Bob")
    triples = rdflib.Graph().add((ann, rdflib.FOAF.knows, bob))
    assert first_box(triples) == [ann, bob]


def test_keys_of_ids_and_labels_and_within_a_window():
    graph = nx.Graph([(1, 2, {"time": 1800}), (2, 3, {"time": 1900})])
    graph.nodes[3]["label"] = "Cy"
    found = analyze(graph, since="1850")
    assert found.keys_of(found.sets[0]) == [2, 3]
    assert found.keys_of(["3", "2"]) == [3, 2]
    assert found.keys_of("Cy") == found.keys_of(found.nodes[-1]) == [3]
    assert found.keys_of(found.pairs[0]) == found.keys_of(found.nodes[-2:]) == [2, 3]
    with pytest.raises(InputError, match="one box at a time"):
        found.keys_of(found.sets)
    with pytest.raises(InputError, match="No node is called “Di”"):
        found.keys_of("Di")
