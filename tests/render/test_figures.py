"""One contract for every view: whole labels, text as text, and something sensible at the edges."""

import re
from dataclasses import replace
from functools import cache
from itertools import combinations
from pathlib import Path
from xml.etree.ElementTree import fromstring

import networkx as nx
import pytest
import shapely

from tanglebow import InputError, analyze, load, report
from tanglebow.analysis.views import euler
from tanglebow.analysis.views.scene import scene_of
from tanglebow.render.figures import draw_view
from tanglebow.render.views import VIEWS

from support import PHARAOHS, data, from_graph, network, potter
from support.pages import open_view
from support.report_networks import clubs, novel, rival_clubs

ODD = ["</text><b>x</b>", 'a & "b"', "ابن رشد الحفيد", "WM" * 100, "\x00\x1b[2J"]
SCENES = {
    "book": lambda: analyze(load(data("graphbase/jean.dat"))),
    "potter": lambda: analyze(potter()),
    "generated book": lambda: analyze(novel()),
    "signed": lambda: analyze(rival_clubs()),
    "two-mode": lambda: analyze(clubs()),
    "Amharic": lambda: analyze(load(PHARAOHS, dump=data("dbpedia-amharic-2025-08"))),
    "odd names": lambda: analyze(network([(ODD[0], other, "x") for other in ODD[1:]])),
    "odd communities": lambda: analyze(
        network([(f"{a}{n}", f"{b}{n}", "x") for n in range(3) for a, b in combinations(ODD, 2)])
    ),
    "many parts": lambda: analyze(
        from_graph(nx.disjoint_union_all([nx.path_graph(1 + n % 4) for n in range(40)]))
    ),
    "one node": lambda: analyze(network([], extra=["alone"]), views="all"),
    "no ties": lambda: analyze(network([], extra="abcdefg"), views="all"),
}

# The corners of each text, after rotation. A line's own box is taller than its letters.
CORNERS = """() => [...document.querySelectorAll("text")].map((text) => {
  const { x, width } = text.getBBox(), base = text.y.baseVal[0]?.value ?? 0;
  const size = parseFloat(getComputedStyle(text).fontSize);
  const [top, bottom] = [base - 0.78 * size, base + 0.22 * size];
  return [text.textContent, [[x, top], [x + width, top], [x + width, bottom], [x, bottom]]
    .map(([a, b]) => new DOMPoint(a, b).matrixTransform(text.getCTM())).map((p) => [p.x, p.y])];
})"""


@cache
def analysed(name):
    return SCENES[name]()


def drawable(analysis):
    return [view for view in VIEWS if view == "shockwave" or VIEWS[view].applies_to(analysis)]


def drawn(analysis, view):
    return draw_view(analysis, scene_of(analysis), view).svg


@pytest.mark.parametrize("name", SCENES)
def test_no_label_is_cropped_or_collides(name, browser):
    with browser.new_page() as page:
        for view in drawable(analysed(name)):
            svg = drawn(analysed(name), view)
            root = fromstring(svg)
            assert not re.search(r"(?<![a-z])(nan|inf)(?![a-z])", svg)
            assert not root.findall(".//{*}b") + root.findall(".//{*}foreignObject")
            assert root.findall(".//*[@data-nodes]") or "in no group shown" in root.get(
                "aria-label"
            )
            Path("view.svg").write_text(svg, "utf-8")
            page.goto(Path("view.svg").resolve().as_uri())
            texts, corners = zip(*page.evaluate(CORNERS), strict=True)
            boxes = shapely.polygons(corners)
            frame = shapely.box(0, 0, float(root.get("width")), float(root.get("height")))
            assert [
                text for text, box in zip(texts, boxes, strict=True) if not frame.contains(box)
            ] == [], view
            hits = shapely.STRtree(boxes).query(boxes, "intersects").T
            assert [(texts[a], texts[b]) for a, b in hits if a < b] == [], view


def test_a_seed_gives_one_drawing_and_another_seed_another():
    analysis = analysed("signed")
    assert all(drawn(analysis, view) == drawn(analysis, view) for view in drawable(analysis))
    assert drawn(analysis, "zones") != drawn(replace(analysis, seed=1), "zones")


def test_oppositions_differ_by_more_than_colour():
    root = fromstring(drawn(analysed("signed"), "shockwave"))
    friends, foes = (root.find(f".//*[@class='{kind}']") for kind in ("association", "opposition"))
    assert (len(friends), len(foes)) == (67, 11)
    assert (friends.get("stroke-dasharray"), bool(foes.get("stroke-dasharray"))) == (None, True)


def test_a_non_member_within_an_outline_is_marked(monkeypatch):
    def all_around(points, members, depth):
        return shapely.get_coordinates(shapely.MultiPoint(points).convex_hull.buffer(20))

    monkeypatch.setattr(euler, "outline", all_around)
    svg = analyze({"G": ["a", "b", "c"], "H": ["c", "d"]}).svg("euler")
    assert svg.count('class="intruder"') == 3
    assert "In 3 cases, marked by a cross" in svg


def test_views_are_chosen_and_none_is_left_from_an_earlier_run():
    signed = network([("a", "b", "x"), ("b", "c", "n")])

    def figures(**options):
        return sorted(path.stem for path in report(signed, "out", **options).folder.glob("*.svg"))

    assert figures(negative="n") == sorted(["overview", "rainbow", *VIEWS.keys() - {"timeline"}])
    assert figures(views="euler, Matrix") == ["euler", "matrix", "overview", "rainbow"]
    Path("out/zones.svg").write_text("Someone's own")
    assert figures(views="none") == ["overview", "rainbow", "zones"]
    for views, message in [("shockwave", "needs negative ties"), ("eular", "Did you mean “euler”")]:
        with pytest.raises(InputError, match=message):
            figures(views=views)


def test_oppositions_alone_still_make_a_report(browser):
    written = report(network([("a", "b", "n"), ("b", "c", "n")]), "out", negative="n")
    with browser.new_page() as page:
        page.goto(written.page.resolve().as_uri())
        open_view(page, "shockwave")
        assert page.locator(".opposition path").count() == 2


def test_a_network_without_ties_is_drawn_if_views_are_asked_for(browser):
    written = report(network([], extra="ab"), "out", views="all")
    with browser.new_page() as page:
        page.goto(written.page.resolve().as_uri())
        for view in ("zones", "network"):
            open_view(page, view)
        assert page.locator("#pane-network circle[data-nodes]").count() == 2
