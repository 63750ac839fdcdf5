"""The tabs of the report, and the live zones."""

import threading
from dataclasses import replace
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

from tanglebow import Node, report

from support import network, report_networks
from support.pages import open_view, page_data

SVG_VIEWS = ["euler", "network", "chord", "matrix", "upset", "shockwave"]
# The arcs of the last frame, which give the positions of the glyphs.
SPY = """
window.seen = { arcs: [] };
const { fillRect, arc } = CanvasRenderingContext2D.prototype;
Object.assign(CanvasRenderingContext2D.prototype, {
  fillRect(...args) {
    if (this.canvas.id === "zones" && !args[0]) seen = { arcs: [] };
    fillRect.apply(this, args);
  },
  arc(...args) { if (this.canvas.id === "zones") seen.arcs.push(args); arc.apply(this, args); },
});
"""


@pytest.fixture
def page(browser):
    with browser.new_page(
        viewport={"width": 1400, "height": 1500}, reduced_motion="reduce"
    ) as page:
        problems = []
        page.set_default_timeout(15_000)
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("console", lambda message: problems.append(message.text))
        page.add_init_script(SPY)
        yield page
        assert problems == []


def show(page, view, written=None):
    if written:
        page.goto(written.page.resolve().as_uri())
    open_view(page, view)


def painted(page):
    page.evaluate("new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go)))")
    page.wait_for_selector("[data-settled=true]")
    return page.evaluate("document.querySelector('#zones').toDataURL()")


@pytest.fixture(scope="module")
def clubs(tmp_path_factory):
    return report(report_networks.clubs(), tmp_path_factory.mktemp("clubs"), views="zones")


def test_each_svg_view_shares_the_selection_and_the_search(page):
    written = report(report_networks.rival_clubs(), "out")
    show(page, "zones", written)
    for view in SVG_VIEWS:
        show(page, view)
        pane = page.locator(f"#pane-{view}")
        page.fill("#search", "bruno aub")
        assert "Bruno Aubert" in " ".join(pane.locator(".highlighted").all_text_contents())
        assert 0 < pane.locator(".highlighted").count() < pane.locator("[data-nodes]").count()
        page.fill("#search", "")
        pane.locator(
            "text[data-nodes], [data-nodes] text", has_text="Ada Aubert"
        ).last.dispatch_event("click")
        assert page.locator("#nodes tr", has_text="Ada Aubert").first.locator("input").is_checked()
        page.keyboard.press("Tab")
        page.keyboard.press("Escape")
        assert pane.locator(".has-highlight").count() == 0
        with page.expect_download() as saved:
            page.click("#save-svg")
        assert (
            Path(saved.value.path()).read_bytes() == (written.folder / f"{view}.svg").read_bytes()
        )
    page.fill("#search", "dmitri dvorak")
    page.press("#search", "Enter")
    assert "Opposed to" in page.text_content("#details")
    page.reload()
    page.wait_for_selector("[data-open=shockwave] circle.target")
    assert Axe().run(page).violations_count == 0
    page.press("#tab-shockwave", "ArrowRight")
    assert page.locator("#rainbow .names .target").all_text_contents() == ["Dmitri Dvořák"]


def test_each_control_of_the_zones_changes_the_drawing(page, clubs):
    show(page, "zones", clubs)
    page.click("#forces summary")
    snapshots = [painted(page)]
    steps = [partial(page.click, f"#show-{key}") for key in ("hulls", "edges", "pies", "names")]
    steps += [partial(page.select_option, "#shape-by", "nothing")]
    steps += [
        partial(page.click, "#show-names"),
        partial(page.select_option, "#name-colour-by", "nothing"),
    ]
    steps += [
        partial(page.fill, f"#force-{key}", "1") for key in ("expansion", "stiffness", "length")
    ]
    steps += [partial(page.fill, "#search", "ada aubert"), partial(page.click, "#zoom-in")]
    # In the minimap, and then by keyboard.
    steps += [
        partial(page.click, "#zones", position={"x": 60, "y": 60}),
        partial(page.press, "#zones", "ArrowDown"),
    ]
    for step in steps:
        step()
        snapshots.append(painted(page))
    assert len(set(snapshots)) == len(snapshots)


def test_the_pages_forces_rest_where_pythons_do(page, clubs):
    show(page, "zones", clubs)
    page.click("#forces summary")
    page.click("#show-pies")
    page.click("#show-hulls")
    page.select_option("#shape-by", "nothing")
    painted(page)
    before = page.evaluate("seen.arcs")
    page.dispatch_event("#force-length", "input")
    painted(page)
    moves = [
        abs(complex(*a[:2]) - complex(*b[:2]))
        for a, b in zip(before, page.evaluate("seen.arcs"), strict=True)
    ]
    assert 0 < sorted(moves)[len(moves) // 2] < 25


def test_a_member_is_hovered_dragged_pinned_and_unpinned(page, clubs):
    show(page, "zones", clubs)
    page.click("#show-hulls")
    painted(page)
    box, (x, y, *_) = page.locator("#zones").bounding_box(), page.evaluate("seen.arcs[0]")
    page.mouse.move(box["x"] + x + 1, box["y"] + y + 1)
    assert page.text_content("#details .title") == clubs.analysis.selection.ranked[0]
    page.mouse.down()
    page.mouse.move(box["x"] + 400, box["y"] + 60, steps=3)
    page.mouse.up()
    painted(page)
    assert page.evaluate("seen.arcs[0]")[:2] == pytest.approx([400, 60], abs=2)
    assert page.is_enabled("#unpin")
    page.mouse.dblclick(box["x"] + 400, box["y"] + 60)
    painted(page)
    assert page.evaluate("seen.arcs[0]")[1] > 150
    assert page.is_disabled("#unpin")


def test_filters_by_text_and_by_brushes_show_their_overlap(page, clubs):
    show(page, "zones", clubs)
    page.click("#filters summary")

    def drawn():
        return int(page.text_content("#zone-count").split()[1])

    def brush(plot, start, end):
        page.locator(plot).scroll_into_view_if_needed()
        box = page.locator(f"{plot} svg").bounding_box()
        for point, act in ((start, page.mouse.down), (end, page.mouse.up)):
            page.mouse.move(box["x"] + point[0] * box["width"], box["y"] + point[1] * box["height"])
            act()

    page.fill("#filter-text", "ada aubert")
    assert drawn() == 5
    page.click("#filter-clear")
    brush("#scatter", (0.5, 0.01), (0.99, 0.9))  # The four of over 50 members.
    assert drawn() == 4
    page.check("[name=filter][value='1']")
    brush("#parallel", (0.9, 0.9), (0.9, 0.58))  # The first three years.
    fills = page.eval_on_selector_all(
        "#scatter circle", "all => all.map((c) => c.getAttribute('fill'))"
    )
    assert [fills.count(hue) for hue in ("#e69f00", "#56b4e9", "#00684b")] == [2, 1, 2]
    assert drawn() == 5
    page.fill("#main-members", "2")
    assert int(page.text_content("#zone-count").split()[-2]) <= 10
    assert Axe().run(page).violations_count == 0
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_photograph_is_fetched_only_when_asked_for(page):
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.append((self.path, self.headers["Referer"]))

    Path("a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        nodes = [
            Node("a", "Ann", {"image": f"http://127.0.0.1:{server.server_port}/a.svg"}),
            Node("b", "Bob", {"image": "javascript:x"}),
        ]
        show(page, "zones", report(replace(network([("a", "b", "x")]), nodes=nodes), "out"))
        assert page_data(page)["nodes"][1][3] == ""
        page.fill("#search", "Ann")
        page.press("#search", "Enter")
        assert (asked, page.locator("img").count()) == ([], 0)
        page.click("text=Show a photograph, from 127.0.0.1")
        assert page.locator("img").evaluate("image => image.decode().then(() => image.width)") == 9
        server.shutdown()
    assert asked == [("/a.svg", None)]


def test_a_report_works_inside_a_notebooks_frame(page):
    page.set_content(report(network([("a", "b", "x")]), "out")._repr_html_())
    frame = page.frame_locator("iframe")
    frame.locator(".names text").first.click()
    open_view(frame, "matrix")
    assert frame.locator("#pane-matrix .target").first.text_content() in "ab"
