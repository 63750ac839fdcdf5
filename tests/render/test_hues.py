"""A community has the same hue in every figure, and no figure has hues for chance communities."""

from xml.etree.ElementTree import fromstring

import networkx as nx
import pytest

from tanglebow import analyze, report
from tanglebow.analysis.views.matrix import matrix
from tanglebow.analysis.views.scene import scene_of
from tanglebow.render.card import thumbnail_svg
from tanglebow.render.communities.hues import HUES, NEUTRAL, PLAIN, hue_legend
from tanglebow.render.overview_layout import hue_of, overview_layout

from support.pages import open_groups, page_data

CLIQUES = [range(7), range(7, 13), range(13, 18)]
BRIDGE = [0, 1, 7, 8, 13]


@pytest.fixture(scope="module")
def camps(tmp_path_factory):
    graph = nx.compose_all(map(nx.complete_graph, [*CLIQUES, BRIDGE]))
    return report(graph, tmp_path_factory.mktemp("camps"), views="communities")


@pytest.fixture(scope="module")
def random():
    return analyze(nx.gnm_random_graph(40, 100, 1))


def expected_hue(nodes):
    inside = (HUES[at] for at, clique in enumerate(CLIQUES) if set(map(int, nodes)) <= set(clique))
    return next(inside, NEUTRAL)


def marks(analysis, view, selector):
    for mark in fromstring(analysis.svg(view)).iterfind(f".//{selector}[@data-nodes]"):
        yield [analysis.nodes[int(n)].id for n in mark.get("data-nodes").split()], mark


@pytest.mark.parametrize(
    ("view", "selector", "attribute"),
    [
        ("network", "{*}circle", "fill"),
        ("chord", "*[@fill='none']/{*}path", "stroke"),
        ("chord", "*[@fill-opacity]/{*}path", "fill"),
        ("zones", "*[@class='zone']", "fill"),
        ("euler", "*[@class='outline']", "fill"),
    ],
)
def test_a_mark_has_its_communitys_hue_and_the_legend_names_it(camps, view, selector, attribute):
    found = [(nodes, x.get(attribute)) for nodes, x in marks(camps.analysis, view, selector)]
    assert {hue for _, hue in found} >= set(HUES[:3])
    assert [hue for _, hue in found] == [expected_hue(nodes) for nodes, _ in found]
    root = fromstring(camps.analysis.svg(view))
    legend = {x.get("data-meaning"): x[0].get("fill") for x in root.iterfind(".//*[@data-meaning]")}
    assert [legend[each.label] for each in camps.analysis.communities.sets] == list(HUES[:3])


def test_the_bars_of_upset_follow_the_communities(camps):
    bars = [(nodes, x.find("{*}rect")) for nodes, x in marks(camps.analysis, "upset", "{*}g")]
    assert len(bars) > 4
    assert [bar.get("fill") for _, bar in bars] == [expected_hue(nodes) for nodes, _ in bars]


def test_the_blocks_of_the_matrix_are_the_communities(camps, random):
    view = matrix(scene_of(camps.analysis))
    blocks = [sorted(map(int, view.series.nodes[a : b + 1])) for a, b in view.blocks]
    assert blocks == list(map(list, CLIQUES))
    cells = {(expected_hue(n), x.get("fill")) for n, x in marks(camps.analysis, "matrix", "*")}
    assert {cell for cell in cells if cell[1]} == {(hue, hue) for hue in (*HUES[:3], NEUTRAL)}
    assert matrix(scene_of(random)).blocks == []


def test_the_overview_and_its_legend_in_python_and_in_the_page(camps, page):
    found = camps.analysis
    hues = [box.hue for box in overview_layout(found)[1]]
    assert hues == [hue_of(expected_hue(box.members)) for box in found.overview.sets]
    meanings = [*(each.label for each in found.communities.sets), "Across communities"]
    legend = fromstring(found.svg("overview")).find(".//*[@class='legend']")
    assert list(legend.itertext())[:4] == meanings
    open_groups(page, camps)
    page.click("#show-overview")
    assert page.locator("#legend > span:has(rect)").all_text_contents() == meanings
    fills = [swatch.get_attribute("fill") for swatch in page.locator("#legend rect").all()]
    assert fills == [swatch.get("fill") for swatch in legend.iterfind("{*}rect")]
    last = [node.id for node in found.nodes].index("17")
    page.goto(f"{camps.page.as_uri()}#of={page_data(page)['digest']}&focus={last}&figure=overview")
    page.wait_for_selector("#back:visible")
    assert page.locator("#legend > span:has(rect)").all_text_contents() == meanings[2:3]


def test_communities_that_do_not_beat_chance_give_no_hue(random):
    assert {box.hue for box in overview_layout(random)[1]} == {hue_of(PLAIN)}
    for view in ("network", "chord", "matrix", "upset", "zones", "euler"):
        assert [hue for hue in HUES if hue in random.svg(view)] == [], view
    assert "thumbnail of its overview" in thumbnail_svg(random)


def test_grey_is_explained():
    graph = nx.ring_of_cliques(20, 5)
    graph.add_node("alone")
    found = analyze(graph)
    first, *_, last = (each.members for each in found.communities.sets)
    assert hue_legend(found, [last]) == [(NEUTRAL, "In a smaller community")]
    assert hue_legend(found, [first + last, ["alone"]]) == [
        (NEUTRAL, "Across communities, or in no community")
    ]


def test_the_thumbnail_shows_the_communities(camps):
    svg = thumbnail_svg(camps.analysis)
    assert "thumbnail of its communities" in svg
    assert [hue for hue in HUES if f'fill="{hue}"' in svg] == list(HUES[:3])
