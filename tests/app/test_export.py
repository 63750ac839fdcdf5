"""Exports: read back by us, and opened by the libraries that they are meant for."""

import csv
import json
import struct
import sys
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pypdf
import pytest
import rdflib
import uunet.multinet
import xgi

from tanglebow import InputError, Layer, Node, analyze, export, load
from tanglebow.analysis.selection import select

from support import ROOT, data, generated, network, pairs_of, potter, run
from support.books import write_book
from support.exports import own

NAMES = ["=1+1", "'@a", "-", 'Zoé "Z", <b> & &quot;', "007", "NA", "#x", "a;b\\", "ابن رشد"]


def odd():
    pairs = [(a, b, "xy", 0.1234567891 + at) for at, (a, b) in enumerate(pairwise(NAMES))]
    plain = network([*pairs, (NAMES[0], NAMES[1], "n")], extra=["alone"])
    nodes = [
        Node(node.id, node.label + "!", {"description": "=x", "born": 1.5}) for node in plain.nodes
    ]
    return replace(
        plain,
        nodes=nodes,
        layers=[Layer("n", "+n", sign=-1), Layer("x", "a; b"), Layer("y", "é\\")],
    )


@cache
def source(name):
    return {
        "book": lambda: load(write_book("book.dat")),
        "jean": lambda: load(data("graphbase/jean.dat")),
        "article": lambda: load(generated.ARTICLE, dump=generated.write_dump("dump")),
        "signed": lambda: load(ROOT / "examples/fable.csv"),
        "potter": potter,
        "two-mode": lambda: load({"G": ["a", "b", "c"], "H": ["b", "c", "d"], "I": ["e"]}),
        "odd names": odd,
    }[name]()


def essence(found):
    selection = select(found)
    names = {x.id: x.label for x in selection.layers if x.kind != "link"}
    return (
        {node.id: (node.label, own(node.attributes)) for node in found.nodes},
        {pair: round(weight, 12) for pair, weight in pairs_of(found).items()},
        {(p.a, p.b): {names[x] for x in p.layers if x in names} for p in selection.pairs},
        selection.both_signs,
    )


@pytest.mark.parametrize(
    "name", ["book", "jean", "article", "signed", "potter", "two-mode", "odd names"]
)
def test_what_we_write_we_read_back(name):
    original = source(name)
    export(original, "out", to="csv,gexf,graphml,hif,mpx,turtle")
    read = {path.name: load(path) for path in Path("out").glob("network.*")}
    read |= {name: load(f"out/{name}.csv", nodes="out/nodes.csv") for name in ("pairs", "ties")}
    assert len(read) == 7
    for form, found in read.items():
        assert essence(found) == essence(original), form
    for form in ("ties", "network.ttl", "network.hif.json"):
        assert read[form].ties == original.ties, form
    boxes = {box.members for box in analyze(original).sets}
    assert {group.members for group in load("out/sets.csv").groups} == boxes
    assert {tuple(sorted(g.members)) for g in read["network.ttl"].groups} == {
        tuple(sorted(g.members)) for g in original.groups
    }


@pytest.mark.parametrize("name", ["book", "odd names"])
def test_other_programs_open_them(name):
    original = source(name)
    export(original, "out", to=["gexf", "graphml", "hif", "mpx", "turtle"])
    ids = {node.id for node in original.nodes}
    for graph in (nx.read_gexf("out/network.gexf"), nx.read_graphml("out/network.graphml")):
        assert dict(graph.nodes(data="label")) == {node.id: node.label for node in original.nodes}
        assert graph.size("weight") == pytest.approx(sum(tie.weight for tie in original.ties))
    hypergraph = xgi.read_hif("out/network.hif.json")
    assert (set(hypergraph.nodes), hypergraph.num_edges) == (ids, len(analyze(original).sets))
    multiplex = uunet.multinet.read("out/network.mpx")
    assert uunet.multinet.num_edges(multiplex) == len(
        {(frozenset((t.a, t.b)), t.layer) for t in original.ties}
    )
    triples = rdflib.Graph().parse("out/network.ttl")
    sums = triples.query("SELECT ?sum { ?network prov:wasDerivedFrom/tb:sha256 ?sum }")
    assert [str(row.sum) for row in sums] == [file.sha256 for file in original.provenance.files]


def test_a_spreadsheet_gets_text_and_accents():
    for path in export(odd(), "own.csv"):
        assert path.read_bytes().startswith(b"\xef\xbb\xbf")
        with path.open(encoding="utf-8-sig") as stream:
            assert {
                cell for row in csv.reader(stream) for cell in row if cell[:1] in tuple("=+-@")
            } <= {"-1"}
    assert "Zoé" in Path("own-nodes.csv").read_text("utf-8")


def test_edited_hif_groups_are_not_overruled_by_old_ties():
    (path,) = export(network([("a", "b", "x", 5), ("b", "c", "x")]), "own.hif")
    document = json.loads(path.read_text())
    del document["incidences"][-1]
    path.write_text(json.dumps(document))
    assert pairs_of(load(path)) == {"a-b": 1}


def test_the_command_exports_the_selection_and_replaces_only_what_is_still_its_own():
    arguments = "export", write_book("book.dat"), "-o", "own.gexf"
    assert run(*arguments).stdout.endswith("Wrote own.gexf\n")
    assert "keeping pairs of weight 3 or more" in run(*arguments, "--min-weight", "3").stdout
    assert min(pairs_of(load("own.gexf")).values()) == 3
    edited = Path("own.gexf").read_text("utf-8").replace("Zoé 1", "The inspector")
    Path("own.gexf").write_text(edited, "utf-8")
    assert "was changed since" in run(*arguments).stderr
    assert Path("own.gexf").read_text("utf-8") == edited


@pytest.mark.parametrize(
    ("views", "names"),
    [
        ("all,zones", "rainbow communities zones euler network chord matrix upset overview"),
        ("zones,all", "rainbow communities zones euler network chord matrix upset overview"),
        ("zones,matrix", "zones matrix"),
        ("none", "rainbow"),
    ],
)
def test_the_views_that_are_exported(views, names):
    paths = export(source("two-mode"), "out", to="svg", views=views)
    assert [path.stem for path in paths] == names.split()


def test_png_and_pdf():
    paths = export(source("book"), "out", to="png,pdf,svg", views="rainbow,euler")
    assert sorted(path.name for path in paths)[:3] == ["euler.pdf", "euler.png", "euler.svg"]
    width = int(Path("out/rainbow.svg").read_text("utf-8").split('width="')[1].split('"')[0])
    assert struct.unpack(">I", Path("out/rainbow.png").read_bytes()[16:20])[0] == pytest.approx(
        width * 300 / 96, abs=1
    )
    assert "Zoé" in pypdf.PdfReader("out/euler.pdf").pages[0].extract_text()


@pytest.mark.parametrize(
    ("output", "to", "message"),
    [
        ("x.png", (), "“images” extra"),
        ("x.gexf", "csv", "only gexf"),
        ("x.docx", (), "is not a format"),
        ("x", "gefx", "Did you mean “gexf”"),
    ],
)
def test_what_cannot_be_exported_is_named(output, to, message, monkeypatch):
    monkeypatch.setitem(sys.modules, "vl_convert", None)
    with pytest.raises(InputError, match=message):
        export(odd(), output, to=to)
    assert not list(Path().iterdir())
