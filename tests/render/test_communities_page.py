import json
from xml.etree import ElementTree

import networkx as nx
import pytest
from axe_playwright_python.sync_playwright import Axe

from tanglebow import analyze, report
from tanglebow.render.colours import blend
from tanglebow.render.communities.hues import HUES

from support import data
from support.pages import download, open_view


@pytest.fixture(scope="module")
def jean(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jean")
    return report(data("graphbase/jean.dat"), folder, store=folder / "store", views="communities")


def visit(page, written, fragment=""):
    page.goto(written.page.resolve().as_uri() + fragment)
    page.wait_for_selector("#figure[data-open]")
    return page.get_attribute("#figure", "data-open")


def labels_shown(page):
    return sorted(page.locator(".community .label tspan:first-child").all_text_contents())


def listed(page, heading):
    rows = page.locator(f"#details .heading:has-text('{heading}') + ul li")
    return [row.split("\n") for row in rows.all_inner_texts()]


def test_report_json_has_the_communities(jean):
    found = jean.analysis.communities
    written = json.loads((jean.folder / "report.json").read_text("utf-8"))
    saved = written["communities"]
    assert [(x["label"], tuple(x["members"])) for x in saved["sets"]] == [
        (each.label, each.members) for each in found.sets
    ]
    assert (saved["significant"], saved["holes"], saved["optimal"]) == (True, found.holes, True)
    assert saved["chance"]["observed"] > saved["chance"]["high"]
    nodes = {node["id"]: node["community"] for node in written["nodes"]}
    assert nodes["JV"]["home"] == found.home["JV"]
    assert dict(map(tuple, nodes["JV"]["shares"])) == {
        at: share for at, share in found.shares["JV"].items() if share >= 0.1
    }
    assert list(nodes.values()).count(None) == 3


def test_the_figure_has_each_name_and_a_hue_for_each_community(jean):
    found, svg = jean.analysis.communities, (jean.folder / "communities.svg").read_text("utf-8")
    root = ElementTree.fromstring(svg)
    names = [text.text for text in root.find(".//*[@class='names']")]
    assert names == [jean.analysis.labels[node] for node in found.columns]
    for box in root.iterfind(".//*[@data-community]"):
        number = int(box.get("data-community"))
        assert found.sets[number].label in "".join(box.itertext())
        fills = {path.get("fill") for path in box.iterfind("{*}path")} - {"none"}
        shares = found.boxes.shares[number].values()
        assert fills == {blend(("#ffffff", HUES[number]), 0.1 + 0.9 * share) for share in shares}


def test_the_smaller_communities_are_accounted_for():
    svg = analyze(nx.ring_of_cliques(20, 5)).svg("communities")
    assert "8 smaller communities" in svg
    assert "with 40 nodes, not drawn" in svg


def test_selecting_and_opening_a_community(page, jean):
    found, labels = jean.analysis.communities, jean.analysis.labels
    assert visit(page, jean) == "communities"
    assert labels_shown(page) == sorted(each.label for each in found.sets)
    frame, drawing = (
        page.locator(f"#pane-communities {x}").bounding_box()
        for x in (".svg-view", ".svg-view > svg")
    )
    assert max(drawing["width"] / frame["width"], drawing["height"] / frame["height"]) > 0.9

    first = found.sets[0]
    page.click("[data-community='0'] .label")
    page.mouse.move(0, 0)
    assert page.inner_text("#details .title") == first.label
    shares = {labels[node]: 100 * found.shares[node][0] for node in first.members}
    shown = {name: int(share[:-1]) for name, share in listed(page, "22 members")}
    assert shown == pytest.approx(shares, abs=0.501)
    assert [name for name, _ in listed(page, "Brokers")] == [labels[x] for x in first.brokers[:8]]
    pairs = jean.analysis.selection.pairs_among(first.members)
    for layer, count in listed(page, "Layers that bind"):
        assert int(count) == sum(layer[-1] in pair.layers for pair in pairs)
    intensity = jean.analysis.entanglement_of(first.members).intensity
    assert f"intensity {intensity:.3f}" in page.inner_text("#details")

    page.click("#open-community")
    names = page.locator("#pane-communities .names text")
    assert sorted(names.all_text_contents()) == sorted(labels[node] for node in first.members)
    page.reload()
    page.click("#community-cliques")
    page.wait_for_selector("[data-open=rainbow]")
    assert "focused on 22 characters" in page.inner_text("#caption")
    page.click("#back")
    page.click("#community-back")
    assert len(labels_shown(page)) == 6


def test_a_node_says_where_it_belongs(page, jean):
    found = jean.analysis.communities
    visit(page, jean)
    page.locator("#pane-communities .names text", has_text="Javert").dispatch_event("click")
    (home, share), *others = listed(page, "Share of encounters")
    assert home == found.sets[found.home["JA"]].label
    assert share == f"{found.shares['JA'][found.home['JA']]:.0%}"
    assert others
    assert f"{found.firmness['JA']:.0%} of repeated runs" in page.inner_text("#details")


def test_levels_by_keyboard_and_saved_as_shown(page, jean):
    visit(page, jean)
    assert download(page, "#save-svg") == (jean.folder / "communities.svg").read_bytes()
    counts = []
    for level in ("coarser", "finer"):
        page.press(f"#community-levels [value={level}]", "Enter")
        counts.append(len(labels_shown(page)))
        assert f"A {level} split".encode() in download(page, "#save-svg")
    assert counts[0] < 6 < counts[1]
    box = page.locator("[data-community='1']")
    box.press("Enter")
    assert page.inner_text("#details .title") == box.get_attribute("aria-label")
    assert box.get_attribute("aria-pressed") == "true"


def test_the_smaller_communities_can_be_reached(page, tmp_path):
    visit(page, report(nx.ring_of_cliques(20, 5), tmp_path / "ring", views="communities"))
    page.click("[data-community=rest] .label")
    page.mouse.move(0, 0)
    assert [size for _, size in listed(page, "sizes")] == ["5"] * 8
    page.locator("#details li button").first.click()
    page.click("#open-community")
    page.wait_for_selector("[data-open=rainbow]")
    assert "focused on 5 nodes" in page.inner_text("#caption")


def test_a_random_network_says_so_and_opens_on_the_groups(page, tmp_path):
    written = report(nx.gnm_random_graph(40, 100, 1), tmp_path / "random", views="communities")
    assert visit(page, written) == "rainbow"
    assert "No communities beyond chance" in page.inner_text("header")
    assert "No communities beyond chance" in (written.folder / "communities.svg").read_text("utf-8")
    assert page.locator("#communities").count() == 0


@pytest.mark.parametrize(("scheme", "width"), [("light", 1440), ("dark", 390)])
def test_axe_finds_nothing_and_the_page_fits_the_screen(page, jean, scheme, width):
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    visit(page, jean)
    page.press("[data-community='0']", "Enter")
    page.wait_for_selector("#open-community")
    assert [found["id"] for found in Axe().run(page).response["violations"]] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_print_shows_the_whole_figure_without_controls(page, jean):
    visit(page, jean)
    page.click("#zoom-in", click_count=3)
    page.emulate_media(media="print")
    assert page.locator("#figure button:visible").count() == 0
    assert page.locator("#pane-communities .caption").is_visible()
    drawing = page.locator("#pane-communities .svg-view > svg").bounding_box()
    assert 0 <= drawing["x"] < drawing["x"] + drawing["width"] <= 1440


def test_without_javascript_the_communities_come_first(browser, jean):
    with browser.new_page(java_script_enabled=False) as page:
        page.goto(jean.page.as_uri())
        assert labels_shown(page) == sorted(x.label for x in jean.analysis.communities.sets)
        first, second = (page.locator(x).last.bounding_box() for x in (".community", "#rainbow"))
        assert first["y"] + first["height"] < min(second["y"], page.viewport_size["height"])


def test_names_stay_text(page, tmp_path):
    graph = nx.ring_of_cliques(3, 5)
    names = {n: f"</noscript></script><img src=x onerror=alert({n})> & {n}" for n in graph}
    written = report(nx.relabel_nodes(graph, names), tmp_path / "odd", views="communities")
    assert visit(page, written) == "communities"
    page.press("[data-community='0']", "Enter")
    assert page.text_content("#details .title") == written.analysis.communities.sets[0].label
    page.click("#open-community")
    assert "</noscript>" in page.inner_text("#pane-communities .caption")
    open_view(page, "rainbow")
    page.click("#show-overview")
    assert "</noscript>" in page.inner_text("#legend")
    assert page.locator("img").count() == 0
