"""GEXF and GraphML lose no edge in Gephi or in graphology, and read back exactly."""

import json
import random
import shutil
import subprocess
from collections import Counter
from dataclasses import replace
from itertools import product
from pathlib import Path
from xml.etree.ElementTree import parse

import networkx as nx
import pytest

from tanglebow import Layer, Multiplex, Node, Tie, export, load

from support import ROOT, data, need, pairs_of
from support.exports import own, own_nodes
from support.gephi import graphml_node_columns, imported_edges

FORMATS = "gexf,graphml,gexf-ties,graphml-ties"
RELEASED = Path(__file__).with_name("exports-0.3.1")
OLD_TIES = [
    Tie("b", "a", "x", 0, True, "1801"),
    Tie("a", "b", "x", 2),
    Tie("a", "b", "n", 1, True),
    Tie("b", "c", "x", 3),
]
GRAPHOLOGY = """
const graphs = process.argv.slice(1).map((path) => {
  const reader = require(`graphology-${path.split(".").pop()}`);
  const graph = reader.parse(require("graphology"), require("fs").readFileSync(path, "utf8"));
  return {
    nodes: Object.fromEntries(graph.mapNodes((id, values) => [id, values])),
    edges: graph.mapEdges((id, values, a, b) => [a, b, graph.isDirected(id), values.weight]),
  };
});
console.log(JSON.stringify(graphs));
"""


def source(ties, title="Old", attributes=None):
    nodes = [Node(x, x, attributes or {}) for x in sorted({x for t in ties for x in (t.a, t.b)})]
    layers = [Layer("x", "x"), Layer("y", "y"), Layer("n", "n", sign=-1)]
    return Multiplex(title=title, nodes=nodes, layers=layers, ties=ties)


def mixed(seed):
    """Parallel ties of both signs, many of weight 0. None, half or all of them are directed."""
    rng = random.Random(seed)
    ties = [
        Tie(
            *rng.sample([rng.choice("ab"), rng.choice("cde")], 2),
            rng.choice("xyn"),
            rng.choice([0, 0, 1, 0.1, 2.5, 1e-50]),
            rng.random() < seed % 3 / 2,
            rng.choice([None, "1801", "1801/1803"]),
        )
        for _ in range(40)
    ]
    # A pair needs some weight to be read.
    for a, b, layer in product("ab", "cde", "xn"):
        ties.append(Tie(a, b, layer, 1, seed % 3 == 2))
    return source(ties, "A & <b>", {"size": "large", "x": 1.5})


@pytest.fixture(params=["emilia", *range(6)])
def original(request):
    is_play = request.param == "emilia"
    found = load(data("dracor/ger-lessing-emilia-galotti.xml")) if is_play else mixed(request.param)
    export(found, "out", to=FORMATS)
    return found


def ends(a, b, directed):
    return (a, b) if directed else frozenset((a, b))


def expected_edges(network, path):
    if path.stem == "ties":
        return Counter((ends(t.a, t.b, t.directed), round(t.weight, 5)) for t in network.ties)
    signs, weights = {layer.id: layer.sign for layer in network.layers}, Counter()
    for tie in network.ties:
        weights[frozenset((tie.a, tie.b)), signs[tie.layer]] += tie.weight
    return Counter((pair, round(weight, 5)) for (pair, _), weight in weights.items())


def each_tie(network):
    layers = {layer.id: (layer.label, layer.sign) for layer in network.layers}
    return Counter(
        (ends(t.a, t.b, t.directed), layers[t.layer], t.weight, t.when) for t in network.ties
    )


def exported():
    paths = sorted(Path("out").absolute().iterdir())
    assert len(paths) == 4
    return paths


def test_gephi_keeps_every_edge(original):
    for path in exported():
        assert imported_edges(path) == expected_edges(original, path), path.name
    names = {name for node in original.nodes for name in node.attributes}
    assert own(dict.fromkeys(graphml_node_columns("out/network.graphml"))).keys() == names


def test_graphology_keeps_every_edge(original):
    need((ROOT / "node_modules/graphology-gexf").exists(), "graphology-gexf (run npm install)")
    words = [need(shutil.which("node"), "Node.js"), "--input-type=commonjs", "-e", GRAPHOLOGY]
    printed = subprocess.check_output([*words, *exported()], cwd=ROOT, timeout=120)
    for path, graph in zip(exported(), json.loads(printed), strict=True):
        edges = Counter((ends(*edge), round(weight, 5)) for *edge, weight in graph["edges"])
        assert edges == expected_edges(original, path), path.name
        nodes = {node: own(values) for node, values in graph["nodes"].items()}
        assert nodes == {n.id: {"label": n.label, **n.attributes} for n in original.nodes}


def test_every_tie_and_the_title_read_back(original):
    for path in exported():
        found = load(path)
        assert each_tie(found) == each_tie(original), path.name
        assert (found.title, set(own_nodes(found))) == (original.title, set(original.nodes))
        assert not found.provenance.warnings


def test_files_of_release_0_3_1_read_back_although_gephi_loses_their_edges():
    original, kept = source(OLD_TIES), {}
    for path in RELEASED.iterdir():
        found = load(path)
        assert (found.title, each_tie(found)) == ("Old", each_tie(original)), path.name
        kept[path.name] = imported_edges(path).total()
    assert kept == {"network.gexf": 2, "network.graphml": 2, "ties.gexf": 1, "ties.graphml": 2}


def test_a_weight_that_was_edited_wins_and_one_that_gephi_rounded_does_not():
    export(source([Tie("a", "b", "x", 1e-50), Tie("b", "c", "x", 0.1, True)]), "net.graphml")
    graph = nx.read_graphml("net.graphml")
    graph["b"]["c"]["weight"] = 0.10000000149011612
    for weight, meant in ((1.0000000031710769e-30, 1e-50), (3.0, 3)):
        graph["a"]["b"]["weight"] = weight
        nx.write_graphml(graph, "saved.graphml")
        weights = {(t.a, t.b, t.directed): t.weight for t in load("saved.graphml").ties}
        assert weights == {("a", "b", False): meant, ("b", "c", True): 0.1}


def test_gexf_uses_only_what_the_schema_of_its_version_has():
    simple = source([Tie("a", "b", "x", when="-0099/0000"), Tie("a", "c", "x", when="0000")])
    both_signs = replace(simple, ties=[*simple.ties, Tie("a", "b", "n")])
    for network, version, kinds in ((simple, "1.2", 0), (both_signs, "1.3", 2)):
        root = parse(export(network, "net.gexf")[0]).getroot()
        assert root.get("version") == version
        assert [x.tag.partition("}")[2] for x in root.find("{*}meta")] == ["creator", "description"]
        assert len(root.findall(".//{*}edge[@kind]")) == kinds
        dated = root.findall(".//{*}edge[@start]")  # XML Schema has no year 0.
        assert [(edge.get("start"), edge.get("end")) for edge in dated] == [
            ("-0099-01-01", "0001-01-01"),
            ("-0001-12-31", "0001-01-01"),
        ]
        assert pairs_of(load("net.gexf")) == pairs_of(network)
