"""The rainbow boxes in the page, on a book, an article and a many-layered network."""

import csv
import io
import struct
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tanglebow import analyze, report

from support import network
from support.pages import download

only_the_book = pytest.mark.parametrize("explorer", ["book"], indirect=True)


def highlighted_names(page):
    return sorted(page.locator(".names .highlighted").all_text_contents())


@pytest.fixture
def explorer(explorer):
    explorer.show("full")
    return explorer


def test_a_column_highlights_its_boxes_and_partners_and_a_click_selects_it(explorer):
    page, found = explorer.page, explorer.analysis
    node = next(iter(found.findings.central))
    label, partners = found.labels[node], found.selection.partners[node]
    name = page.locator(".names text").nth(found.order.columns.index(node))
    name.hover()
    neighbours = {node, *partners}.intersection(found.order.columns)
    assert highlighted_names(page) == sorted(found.labels[id_] for id_ in neighbours)
    assert page.locator(".box.highlighted").count() == sum(node in b.members for b in found.sets)
    page.mouse.move(0, 0)
    assert highlighted_names(page) == []
    name.click()
    page.mouse.move(0, 0)
    assert explorer.listed("nodes") == {node}
    assert explorer.agrees_with(found.entanglement_around(node))
    assert page.text_content("#details .title") == label
    assert f"{len(partners)} partners" in page.text_content("#details")
    about = next(each.attributes for each in found.nodes if each.id == node)
    assert about.get("description", "") in page.text_content("#details")
    links = [a.get_attribute("href") for a in page.locator("#details a").all()]
    assert links == ([about["link"]] if "link" in about else [])
    page.locator("#details .heading:has-text(' here') + ul button").first.click()
    assert explorer.listed("nodes") == set(next(b for b in found.sets if node in b.members).members)


def test_a_box_lists_its_members_values_and_layers(explorer):
    page, found = explorer.page, explorer.analysis
    at, box = next((at, box) for at, box in enumerate(found.sets) if box.entanglement)
    page.locator(".box").nth(at).locator("path").first.click()
    page.mouse.move(0, 0)
    assert explorer.listed("nodes") == set(box.members)
    members, layers = (ul.locator("li") for ul in page.locator("#details ul").all())
    assert members.locator("button").all_text_contents() == [
        found.labels[c.node] for c in box.cells
    ]
    values = [float(text.split()[0]) for text in members.locator("span").all_text_contents()]
    assert values == pytest.approx([cell.value for cell in box.cells], abs=1e-3)
    assert f"Intensity {box.entanglement.intensity:.3f}" in page.text_content("#details")
    layers.locator("button").first.click()
    assert explorer.listed("layers") == {next(iter(box.entanglement.index))}


def test_by_keyboard(explorer):
    page, found = explorer.page, explorer.analysis
    page.focus("#rainbow")
    for key in ("Tab", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    assert explorer.listed("nodes") == set(found.sets[1].members)
    for key in ("Tab", "End", "Enter", "ArrowLeft", "Shift+Enter"):
        page.keyboard.press(key)
    assert explorer.listed("nodes") == set(found.order.columns[-2:])
    assert page.locator("#rainbow .names .target").count() == 2
    page.keyboard.press("Escape")
    assert explorer.listed("nodes") == set()
    for checkbox in page.locator("#entanglement td input").all()[:2]:
        checkbox.press("Space")
    assert explorer.listed("layers") == set(list(found.entanglement.index)[:2])


def test_names_stay_in_view_while_a_zoomed_figure_scrolls(explorer):
    page = explorer.page
    page.click("#zoom-in", click_count=4)
    assert page.eval_on_selector(
        "#rainbow", "e => e.scrollWidth > e.clientWidth && e.scrollHeight > e.clientHeight"
    )
    page.eval_on_selector("#rainbow", "frame => frame.scrollTo(300, 0)")
    frame, names, figure = (
        page.locator(s).bounding_box() for s in ("#rainbow", ".sticky-names", ".rainbow-figure")
    )
    assert frame["y"] < names["y"] < frame["y"] + frame["height"] - 100
    assert names["x"] == figure["x"] < frame["x"]
    page.click("#zoom-out")
    assert page.locator(".rainbow-figure").bounding_box()["width"] < figure["width"]
    page.click("#fit")
    assert page.eval_on_selector("#rainbow", "frame => frame.scrollWidth <= frame.clientWidth")


@only_the_book
def test_search_ignores_case_and_accents(explorer):
    explorer.page.fill("#search", " ELOISE DVO")
    assert highlighted_names(explorer.page) == ["Éloïse Dvořák"]
    explorer.page.fill("#search", "o dvorak")
    explorer.page.press("#search", "Enter")
    assert explorer.listed("nodes") == {"c31", "c37"}
    explorer.page.fill("#search", "zzz")
    assert "0 characters found" in explorer.page.text_content("#details")


def test_search_selects_and_hovering_over_a_box_lists_it(explorer):
    page, found = explorer.page, explorer.analysis
    page.locator(".box path").first.hover()
    members = page.locator("#details ul").first.locator("button").all_text_contents()
    assert members == [found.labels[cell.node] for cell in found.sets[0].cells]
    page.fill("#search", members[0].upper())
    page.press("#search", "Enter")
    matching = {n for n, label in found.labels.items() if members[0].lower() in label.lower()}
    assert explorer.listed("nodes") == matching


def test_levels_colours_and_downloads(explorer):
    page, found = explorer.page, explorer.analysis
    page.fill("#level", str(explorer.data["levels"].index("0.25")))
    page.select_option("#colour", "strength, blue to red")
    expect(page.locator("#rainbow")).to_have_attribute("data-shown", "0.25 blue-red")
    merged = analyze(found.network, cluster=0.25, top=len(found.order.columns))
    assert page.locator(".box").count() == len(merged.sets) < len(found.sets)
    assert "Colour: total" in page.text_content("#legend")
    saved = download(page, "#save-svg")
    assert b"Clustering at a similarity of 0.25" in saved
    size = [3 * int(ElementTree.fromstring(saved).get(key)) for key in ("width", "height")]
    picture = download(page, "#save-png")
    assert (picture[1:4], list(struct.unpack(">II", picture[16:24]))) == (b"PNG", size)
    assert len(picture) > 50_000  # A blank one is far smaller.
    page.reload()
    expect(page.locator("#rainbow")).to_have_attribute("data-shown", "0.25 blue-red")


def test_every_table_saves_as_csv(explorer):
    found = explorer.analysis
    rows = {
        name: list(
            csv.DictReader(
                io.StringIO(download(explorer.page, f"[data-csv={name}]").decode("utf-8-sig"))
            )
        )
        for name in ("nodes", "groups", "layers")
    }
    assert sorted(row["Name"] for row in rows["nodes"]) == sorted(found.labels.values())
    assert [int(row["Size"]) for row in rows["groups"]] == [len(box.members) for box in found.sets]
    assert float(rows["layers"][0]["Index"]) == pytest.approx(
        max(found.entanglement.index.values()), abs=1e-3
    )


def test_a_name_is_no_formula_in_a_spreadsheet(browser):
    odd = network([("a", "b", "x")], labels={"a": '=1+"1"', "b": "@é,\n"})
    with browser.new_page() as page:
        page.goto(report(odd, "out").page.resolve().as_uri())
        saved = download(page, "[data-csv=nodes]").decode()
    assert saved.split("\r\n")[:3] == [
        '\ufeff"Name","Groups","Partners","Note"',
        '"\'=1+""1""",1,1,""',
        '"\'@é,",1,1,""',
    ]


@pytest.mark.parametrize(("scheme", "width"), [("light", 1440), ("dark", 390)])
def test_axe_finds_nothing_serious(explorer, scheme, width):
    explorer.page.emulate_media(color_scheme=scheme)
    explorer.page.set_viewport_size({"width": width, "height": 800})
    explorer.select("nodes", explorer.analysis.findings.central)
    found = Axe().run(explorer.page).response["violations"]
    assert [
        (v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")
    ] == []
    assert explorer.page.evaluate("document.documentElement.scrollWidth") <= width


def test_print_shows_the_whole_figure_and_tables_without_controls(explorer):
    page = explorer.page
    page.click("#zoom-in", click_count=3)
    page.emulate_media(media="print")
    controls = page.locator("button:visible, select:visible, input:visible")
    assert controls.count() == page.locator(".findings button").count()  # They print as text.
    clipped = "(e) => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1"
    assert (
        page.eval_on_selector_all(
            ".figure-frame, .table-frame", f"all => all.filter({clipped}).length"
        )
        == 0
    )
