"""`overview.svg`, and the overview in report.json, Python and the exports."""

import csv
import json
import re
from itertools import combinations
from pathlib import Path
from xml.etree.ElementTree import fromstring

import networkx as nx
import numpy as np
import pytest

from tanglebow import InputError, analyze, export, report
from tanglebow.ingest.bundled import greek_myth
from tanglebow.render.communities.hues import NEUTRAL
from tanglebow.render.exports.paper import on_paper
from tanglebow.render.overview_layout import hue_of, overview_layout

from support import from_graph, network
from support.report_networks import clubs, linked_articles, novel


def long_names():
    graph = nx.powerlaw_cluster_graph(90, 6, 0.6, seed=1)
    pairs = [(str(a), str(b), "x") for a, b in graph.edges]
    return network(pairs, labels={str(n): f"{n} {'Wm ' * 30}" for n in graph})


def long_communities():
    graph = nx.ring_of_cliques(14, 6)
    pairs = [(str(a), str(b), "x") for a, b in graph.edges]
    return network(pairs, labels={str(n): f"{n} {'Wm ' * 30}" for n in graph})


# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
COLOUR_BLINDNESS = {
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


@pytest.mark.parametrize("source", [greek_myth, clubs, long_names, long_communities])
def test_it_fits_a4_landscape_with_no_text_under_7_points(source):
    _, points = on_paper(analyze(source(), top=20).svg("overview"), "A4 landscape", None)
    assert points >= 7


def test_report_json_tells_the_truth_about_the_pairs():
    written = report(linked_articles(), "out", overview="30x8", views="none")
    saved = json.loads(Path("out/report.json").read_bytes())
    overview = saved["overview"]
    assert len(overview["columns"]) <= 30
    assert len(overview["sets"]) == 8
    graph = nx.Graph((pair["a"], pair["b"]) for pair in saved["pairs"])
    degrees = sorted((degree for _, degree in graph.degree), reverse=True)
    assert min(graph.degree[node] for node in overview["columns"]) >= degrees[29]
    implied = {p for box in overview["sets"] for p in combinations(sorted(box["members"]), 2)}
    real = sum(graph.has_edge(*pair) for pair in implied)
    assert overview["precision"] == pytest.approx(real / len(implied), abs=1e-6)
    assert real / graph.number_of_edges() < overview["recall"] < 1
    drawn = fromstring((written.folder / "overview.svg").read_bytes())
    labels = [text.text for text in drawn.findall(".//*[@class='label']")]
    assert labels == [box["label"] for box in overview["sets"]]
    said = " ".join(drawn.itertext())
    assert f"Shows {len(overview['columns'])} of 50 nodes in 8 groups" in said
    assert f"{overview['precision']:.0%} of the ties that the boxes imply" in said


def test_a_loosely_tied_member_is_paler():
    graph = nx.complete_graph("abcdef")
    graph.add_edges_from([("g", "a"), ("g", "b"), ("g", "c"), ("g", "d")])
    found = analyze(from_graph(graph), overview="7x1")
    _, (box,) = overview_layout(found)
    fills = dict(zip(found.overview.columns, box.fills.values(), strict=True))
    assert fills.pop("g") == box.hue.loose
    assert set(fills.values()) == {box.hue.close}
    assert "Loosely tied" in found.svg("overview")


@pytest.mark.parametrize("kind", COLOUR_BLINDNESS)
def test_the_hues_differ_for_a_colour_blind_reader(kind):
    _, boxes = overview_layout(analyze(nx.ring_of_cliques(7, 5)))
    hues = {box.hue.close for box in boxes}
    assert len(hues - {hue_of(NEUTRAL).close}) == 7
    linear = (np.array([list(bytes.fromhex(hue[1:])) for hue in hues]) / 255) ** 2.2
    seen = 255 * np.clip(linear @ np.transpose(COLOUR_BLINDNESS[kind]), 0, 1) ** (1 / 2.2)
    assert min(np.linalg.norm(a - b) for a, b in combinations(seen, 2)) > 25


@pytest.mark.parametrize("size", ["70", "1x5", "40x0", "9999x5", "a x b"])
def test_a_wrong_size_is_named(size):
    with pytest.raises(InputError, match="COLUMNSxBOXES"):
        analyze(novel(8, 5), overview=size)


def test_the_csv_export_has_the_overview():
    export(clubs(), "out", sets="groups")
    rows = list(csv.DictReader(Path("out/overview.csv").read_text("utf-8-sig").splitlines()))
    records = analyze(clubs(), sets="groups").records()["overview"]
    assert {record["name"] for record in records} == {f"Club {n}" for n in range(7)}
    assert len(rows) == sum(len(record["members"]) for record in records)


@pytest.mark.parametrize(
    ("options", "millimetres"),
    [
        ({"page": "a4 landscape"}, [297, 210]),
        ({"page": "Letter-portrait"}, [215.9, 279.4]),
        ({"page": "180x120", "width": 90}, [180, 120]),
        ({"width": "85mm"}, [85]),
    ],
)
def test_a_pdf_has_the_size_that_was_asked_for(options, millimetres):
    (path,) = export(novel(20, 15), "out.pdf", views="overview", **options)
    points = re.search(rb"/MediaBox ?\[0 0 ([\d.]+) ([\d.]+)\]", path.read_bytes()).groups()
    size = [float(n) * 25.4 / 72 for n in points]
    assert size[: len(millimetres)] == pytest.approx(millimetres, abs=0.1)


@pytest.mark.parametrize(
    ("output", "options", "message"),
    [
        ("out.pdf", {"page": "A44"}, "cannot be “A44”"),
        ("out.pdf", {"page": "A5", "width": 400}, "does not fit the page"),
        ("out.gexf", {"page": "A4"}, "`page`"),
    ],
)
def test_a_size_that_cannot_be_had_is_refused(output, options, message):
    with pytest.raises(InputError, match=message):
        export(novel(8, 5), output, **options)
    assert not Path(output).exists()
