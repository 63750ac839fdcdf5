"""The page and the figure in a real browser."""

import json
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from tanglebow import Layer, Node, Provenance, load, report

from support import PHARAOHS, data, network
from support.pages import open_groups, show_groups
from support.report_networks import novel

LABELS = [
    "</script><b>x</b>",
    'a & "b" <img src=x onerror=alert(1)>',
    "{{ 7 * 7 }} ]]>",
    "የፈርዖኖች ዝርዝር",
    "ابن رشد الحفيد",
    "WM" * 100,
]


def hostile():
    ids = [str(n) for n in range(len(LABELS))]
    plain = network([("0", other, "xy") for other in ids[1:]] + [("1", "2", "x")], extra=["alone"])
    about = {"link": "javascript:alert(1)", "description": LABELS[0]}
    nodes = [Node(id_, label, about) for id_, label in zip(ids, LABELS, strict=True)]
    return replace(
        plain,
        title="</title>" + LABELS[1] + LABELS[5],
        nodes=[*nodes, Node("alone", "\x00\x1b[2J\u202e" + LABELS[0])],
        layers=[Layer("x", LABELS[0]), Layer("y", LABELS[1])],
        provenance=Provenance(source="javascript:alert(1)", credit=LABELS[0], queries=(LABELS[0],)),
        node_noun="<i>",
    )


SOURCES = {
    "book": lambda: load(data("graphbase/jean.dat")),
    "tall book": lambda: load(data("graphbase/anna.dat")),
    "generated tall book": lambda: novel(90, 260),
    "article": lambda: load("Philosophy", dump=data("wikispeedia-as-dbpedia")),
    "Amharic": lambda: load(PHARAOHS, dump=data("dbpedia-amharic-2025-08")),
    "one pair": lambda: network([("a", "b", "x")]),
    "hostile": hostile,
}

# Upright text is compared by its boxes. Slanted names run side by side, so each only has to stay
# within the figure and above the legend.
FLAWS = """() => {
  const frame = document.querySelector("svg").getBoundingClientRect();
  const texts = [...document.querySelectorAll("text")].map(
    (t) => [t.textContent, t.getBoundingClientRect(), t.hasAttribute("transform")]);
  const flaws = [];
  texts.forEach(([name, a, slanted], at) => {
    if (a.left < frame.left || a.right > frame.right
        || a.top < frame.top || a.bottom > frame.bottom)
      flaws.push(`cropped: ${name}`);
    for (const [other, b, alsoSlanted] of texts.slice(at + 1))
      if (!(slanted && alsoSlanted) && a.left < b.right && b.left < a.right
          && a.top < b.bottom - 1 && b.top < a.bottom - 1) flaws.push(`${name} hits ${other}`);
  });
  return flaws;
}"""


@pytest.fixture
def page(browser):
    opened = browser.new_page(viewport={"width": 390, "height": 800})
    opened.events = []
    opened.on("console", lambda message: opened.events.append(message.text))
    opened.on("pageerror", lambda error: opened.events.append(str(error)))
    opened.on("request", lambda request: opened.events.append(request.url))
    yield opened
    opened.close()


@pytest.mark.parametrize("source", SOURCES)
def test_a_report_stands_alone_fits_a_phone_and_crops_no_label(page, source):
    written = report(SOURCES[source](), "out")
    address = written.page.resolve().as_uri()
    page.goto(address)
    page.wait_for_selector("body.ready")
    assert page.events == [address]
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    show_groups(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.click("#show-full")
    assert page.locator("svg .box").count() == len(written.analysis.sets)
    for button in page.locator(".show-all").element_handles():
        button.click()
    expect(page.locator("#groups tbody tr")).to_have_count(len(written.analysis.sets))
    expect(page.locator("#nodes tbody tr")).to_have_count(len(written.analysis.nodes))
    for figure in ("rainbow", "overview", "communities"):
        page.goto((written.folder / f"{figure}.svg").resolve().as_uri())
        assert page.evaluate(FLAWS) == []


def test_the_page_gives_findings_entanglement_and_credit(page):
    open_groups(page, report(SOURCES["book"](), "out"))
    page.click("#show-full")
    assert "58 holes, proven fewest" in page.inner_text("#legend")
    assert "Jean Valjean is in the most groups" in page.inner_text("#findings")
    assert page.locator(".measures strong").all_inner_texts() == ["0.217", "0.811"]
    assert page.inner_text("#entanglement tbody tr").split() == ["Part", "4", "115", "0.768"]
    assert "Donald E. Knuth" in page.inner_text("#data")


def test_no_overlap_is_said_in_a_sentence(page):
    written = report(SOURCES["one pair"](), "out")
    page.goto(written.page.resolve().as_uri())
    assert "No two layers overlap" in page.inner_text("#entanglement")
    assert page.locator("#entanglement canvas").count() == 0
    assert json.loads((written.folder / "report.json").read_bytes())["entanglement"] is None


def test_text_stays_text(page):
    open_groups(page, report(hostile(), "out"))
    page.click("#show-full")
    for name in page.locator(".names text").all():
        name.press("Enter")
        assert page.text_content("#details .title").startswith(
            name.text_content().partition("…")[0]
        )
        assert page.locator("#details a, .details b, .details img").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert len(page.events) == 1
    (short,) = set(page.locator(".names text").all_text_contents()) - set(LABELS)
    assert set(page.locator(".names text").all_text_contents()) == {*LABELS[:-1], short}
    page.locator(".names text", has_text=short).press("Enter")
    assert page.text_content("#details .title") == LABELS[-1]
    assert page.title() == hostile().title
    assert page.locator("main script, img, a[href^=javascript], i:not([style]), bdi b").count() == 0
    assert "\u202e" not in page.content()


def test_without_javascript_the_figure_and_tables_still_read(browser):
    with browser.new_page(java_script_enabled=False) as page:
        written = report(novel(), "out")
        page.goto(written.page.resolve().as_uri())
        assert page.locator(".box:visible").count() == len(written.analysis.overview.sets) > 20
        assert page.locator("#nodes tbody tr:visible").count() == 60
        assert page.locator("button:visible, input:visible, canvas:visible").count() == 0
