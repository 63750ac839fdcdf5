"""The registry of views: what every entry must do, and how little a new one needs."""

import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest

from tanglebow import InputError, analyze, report
from tanglebow.render.views import VIEWS, Requirement, View

from support import network
from support.pages import open_view

DOTS = """
from tanglebow.render.views.drawing import Drawing, dot

MAX_NODES = 50


def draw(drawing: Drawing) -> str:
    nodes, drawing.notes = drawing.scene.top_nodes(MAX_NODES)
    for index, node in enumerate(nodes):
        drawing.mark(drawing.body, "circle", [node], cx=20 * index, cy=0, r=6)
    drawing.bounds = (-6, -6, 20 * len(nodes), 6)
    drawing.legend.append((dot(6), "A node."))
    return "Dots: the best-connected first."
"""
SIGNED = network([("a", "b", "xy"), ("b", "c", "x"), ("a", "c", "y"), ("c", "d", "n")])


def labels(svg):
    return {text.text for text in fromstring(svg).iterfind(".//{*}text")} & set("abcd")


@pytest.fixture
def dots(monkeypatch):
    Path("dots_view.py").write_text(DOTS)
    monkeypatch.syspath_prepend(Path.cwd())
    monkeypatch.setitem(VIEWS, "dots", View("Some dots", "dots_view"))


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    ties = [replace(tie, when=f"{1800 + at}") for at, tie in enumerate(SIGNED.ties)]
    return report(replace(SIGNED, ties=ties), tmp_path_factory.mktemp("signed"), negative="n")


@pytest.mark.parametrize("name", VIEWS)
def test_every_view_has_a_file_a_tab_and_the_same_svg_in_python(name, written, browser):
    svg = (written.folder / f"{name}.svg").read_text("utf-8")
    assert svg == written.analysis.svg(name)
    root = fromstring(svg)
    assert root.findall(".//*[@data-nodes]")
    assert len(root.find(".//*[@class='legend']"))
    with browser.new_page() as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(written.page.as_uri())
        open_view(page, name)
        drawing = page.locator(f"#pane-{name} :is(svg, canvas)").first
        before = drawing.screenshot()
        page.click("#zoom-in")
        assert drawing.screenshot() != before
        with page.expect_download() as saved:
            page.click("#save-svg")
        shown = Path(saved.value.path()).read_text("utf-8")
        # A view with a script of its own is saved as it is arranged.
        assert shown == svg or (name == "zones" and labels(shown) == labels(svg) == set("abc"))
        assert errors == []


def test_a_new_view_is_a_module_and_one_line(dots, browser):
    written = report(SIGNED, "out", views="dots")
    assert (written.folder / "dots.svg").read_text("utf-8") == written.analysis.svg("dots")
    with browser.new_page() as page:
        page.goto(written.page.resolve().as_uri())
        open_view(page, "dots")
        assert page.get_by_role("tab").all_text_contents() == ["Groups", "Some dots"]
        page.locator("#pane-dots circle[data-nodes]").first.click()
        assert page.text_content("#details .title") == "c"
    report(SIGNED, "out", views="none")
    assert not Path("out/dots.svg").exists()
    with pytest.raises(InputError, match="Did you mean “dots”"):
        analyze(SIGNED, views="dotts")


def test_an_unmet_requirement_is_an_error_only_if_the_view_is_named(dots, monkeypatch):
    large = Requirement(lambda analysis: len(analysis.nodes) > 9, "needs ten nodes.")
    monkeypatch.setitem(VIEWS, "dots", View("Some dots", "dots_view", large))
    assert not (report(SIGNED, "out").folder / "dots.svg").exists()
    with pytest.raises(InputError, match="Some dots needs ten nodes"):
        report(SIGNED, "out", views="dots")


def test_listing_the_views_imports_none_of_them():
    code = "import sys, tanglebow.render.views; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert [name for name in loaded if "render.views" in name] == ["tanglebow.render.views"]
