"""What a reader sees before scrolling, on a laptop and on a phone."""

from functools import cache
from itertools import combinations

import networkx as nx
import pytest
from playwright.sync_api import expect

from tanglebow import load, report
from tanglebow.core import limits

from support import data, network
from support.dated import dated
from support.pages import download, names_shown, open_groups, open_report, open_view
from support.report_networks import collaborations, novel, rival_clubs

SOURCES = {
    "small": lambda: (novel(20, 15), {}),
    "dense": lambda: (novel(90, 500), {"top": 40}),
    "sparse": lambda: (collaborations(), {"top": 60}),
    "signed": lambda: (rival_clubs(), {}),
    "Europe": lambda: (
        load("Europe", dump=data("wikispeedia-as-dbpedia"), class_="owl:Thing"),
        {},
    ),
}
SCREENS = [(1440, 900), (1280, 720)]

# The text of each match that is not wholly on the screen, within its frame.
HIDDEN = """(all) => all.filter((element) => {
  const box = element.getBoundingClientRect();
  const frame = element.closest(".figure-frame")?.getBoundingClientRect();
  const within = (left, top, right, bottom) => box.width > 0 && box.left >= left - 1
    && box.top >= top - 1 && box.right <= right + 1 && box.bottom <= bottom + 1;
  return !within(0, 0, innerWidth, innerHeight)
    || (frame && !within(frame.left, frame.top, frame.right, frame.bottom));
}).map((element) => element.textContent || element.tagName)"""
TEXT_SIZE = "(text) => parseFloat(getComputedStyle(text).fontSize) * text.parentNode.getCTM().a"


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    @cache
    def write(name):
        source, options = SOURCES[name]()
        return report(source, tmp_path_factory.mktemp("report"), **options)

    return write


def hidden(page, selector):
    assert page.locator(selector).count()
    return page.eval_on_selector_all(selector, HIDDEN)


@pytest.mark.parametrize(
    ("name", "opens_on"),
    [("small", "full"), ("sparse", "overview"), ("dense", "overview"), ("Europe", "overview")],
)
def test_the_title_the_figure_and_its_names_are_on_the_first_screen(
    browser, written, name, opens_on
):
    analysis = written(name).analysis
    for width, height in SCREENS:
        with browser.new_page(viewport={"width": width, "height": height}) as page:
            open_groups(page, written(name))
            if name == "sparse":  # Its full figure fits the larger screen.
                page.click("#show-overview")
            assert page.get_attribute(f"#show-{opens_on}", "aria-pressed") == "true"
            shown = analysis.overview if opens_on == "overview" else analysis.order
            assert len(names_shown(page)) == len(shown.columns)
            assert hidden(page, "h1, #rainbow text, #rainbow .box, #legend, #findings h2") == []
            assert page.locator("#rainbow .names text").first.evaluate(TEXT_SIZE) >= 8.5
    assert written(name).page.stat().st_size < 1.5e6


@pytest.mark.parametrize("name", ["dense", "signed"])
def test_every_tab_fits_its_frame(browser, written, name):
    with browser.new_page(viewport={"width": 1280, "height": 720}) as page:
        open_groups(page, written(name))
        for tab in page.locator("[role=tab]").all():
            view = tab.get_attribute("id").removeprefix("tab-")
            open_view(page, view)
            drawings = {"zones": "#zones", "rainbow": ".rainbow-figure"}
            drawing = drawings.get(view, f"#pane-{view} .figure-frame > svg")
            assert hidden(page, drawing) == [], view


def test_the_names_of_a_matrix_stay_in_sight_while_it_scrolls(browser, written):
    with browser.new_page(viewport={"width": 1280, "height": 720}) as page:
        open_groups(page, written("dense"))
        open_view(page, "matrix")
        page.click("#zoom-in", click_count=4)
        frame = page.locator("#pane-matrix .figure-frame")
        frame.evaluate("frame => frame.scrollTo(frame.scrollWidth, frame.scrollHeight)")
        page.wait_for_selector(".sticky-strip[display=inline]")
        for side in ("left", "top"):
            names = f"#pane-matrix .sticky-strip [data-sticky={side}]"
            assert len(hidden(page, names)) <= page.locator(names).count() - 5


def far_cluster():
    """A long chain, with a crowd that meets in the middle of it, late in time."""
    ties = [(f"n{at:03}", f"n{at + 1:03}", 1801 + at // 50) for at in range(150)]
    crowd = [f"crowd{at}" for at in range(14)]
    ties += [(a, b, 1803) for a, b in combinations(crowd, 2) if (int(a[5:]) + int(b[5:])) % 5]
    ties += [("n075", "crowd0", 1803), ("n076", "crowd1", 1803)]
    return dated(((a, b), f"{year}") for a, b, year in ties)


# How many names that begin with `start` are in their frame.
IN_FRAME = """(all, start) => {
  const named = all.filter((text) => text.textContent.startsWith(start));
  const inside = named.filter((text) => {
    const box = text.getBoundingClientRect();
    const frame = text.closest(".figure-frame").getBoundingClientRect();
    return box.width > 0 && box.right > frame.left && box.left < frame.right
      && box.bottom > frame.top && box.top < frame.bottom;
  });
  return new Set(inside.map((text) => text.textContent)).size;
}"""


@pytest.fixture(scope="module")
def crowded(tmp_path_factory):
    return report(far_cluster(), tmp_path_factory.mktemp("crowd"), views="timeline,matrix,network")


@pytest.mark.parametrize(
    ("view", "width"),
    [("rainbow", 1280), ("rainbow", 390), ("timeline", 390), ("matrix", 390), ("network", 390)],
)
def test_a_figure_that_scrolls_opens_on_its_busiest_part(browser, crowded, view, width):
    with browser.new_page(viewport={"width": width, "height": 800}) as page:
        open_groups(page, crowded)
        page.click("#show-full")
        open_view(page, view)
        frame, names = page.locator(f"#pane-{view} .figure-frame"), f"#pane-{view} text"
        assert frame.evaluate("frame => frame.scrollWidth > 1.5 * frame.clientWidth")
        page.wait_for_function(
            f"({IN_FRAME})([...document.querySelectorAll('{names}')], 'crowd') >= 10", timeout=9000
        )
        # A search leads to a name that is out of view.
        shown = {text for text in page.locator(names).all_text_contents() if text.startswith("n")}
        away = next(n for n in sorted(shown) if not page.eval_on_selector_all(names, IN_FRAME, n))
        page.fill("#search", away)
        page.wait_for_function(
            f"({IN_FRAME})([...document.querySelectorAll('{names}')], '{away}')", timeout=9000
        )


def test_a_period_can_be_selected_where_the_timeline_has_scrolled(browser, crowded):
    with browser.new_page(viewport={"width": 390, "height": 800}, has_touch=True) as page:
        open_groups(page, crowded)
        open_view(page, "timeline")
        page.locator("#pane-timeline .figure-frame").evaluate("frame => frame.scrollTo(300, 0)")
        page.locator(".sticky-strip.left[display=inline] text", has_text="1802").tap()
        expect(page.locator("#period-bar strong")).to_have_text("Only 1802")


def test_on_a_phone_the_figure_starts_high_and_answers_to_touch(browser, written):
    phone = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
    with browser.new_page(**phone) as page:
        open_groups(page, written("dense"))
        frame = page.locator("#rainbow").bounding_box()
        assert frame["y"] < 300
        assert frame["y"] + frame["height"] <= 800
        before = page.locator(".rainbow-figure").bounding_box()["width"]
        fingers = page.context.new_cdp_session(page)
        x, y = 195, frame["y"] + 100
        for kind, gap in [("touchStart", 30), ("touchMove", 45), ("touchMove", 60)]:
            points = [{"x": x - gap, "y": y, "id": 0}, {"x": x + gap, "y": y, "id": 1}]
            fingers.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        fingers.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        page.wait_for_function(
            f"document.querySelector('.rainbow-figure').offsetWidth > {1.5 * before}"
        )
        first, second = (page.locator("#rainbow .names text").nth(n) for n in (20, 24))
        first.tap()
        expect(page.locator("#details .title")).to_have_text(first.text_content())
        page.tap("#add-more")
        second.tap()
        expect(page.locator("#rainbow .names .target")).to_have_count(2)
        page.tap("#focus")
        assert len(names_shown(page)) < len(written("dense").analysis.overview.columns)


def test_without_javascript_a_dense_report_shows_its_overview(browser, written):
    with browser.new_page(
        java_script_enabled=False, viewport={"width": 1440, "height": 900}
    ) as page:
        page.goto(written("dense").page.as_uri())
        overview = written("dense").analysis.overview
        assert page.locator(".box .label:visible").all_text_contents() == [
            box.label for box in overview.sets
        ]
        assert hidden(page, "h1, #rainbow text") == []


@pytest.mark.parametrize(("limit", "value"), [("TABLE_ROWS", 10), ("TABLE_CHARACTERS", 1500)])
def test_a_long_table_is_shortened_and_still_saves_whole(browser, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    ring = network([(str(a), str(b), "x") for a, b in nx.cycle_graph(40).edges])
    with browser.new_page() as page:
        open_report(page, report(ring, "out", views="none"))
        rows = page.locator("#nodes tbody tr")
        assert f"the first {rows.count()} rows" in page.inner_text("#nodes .shortened")
        assert download(page, "[data-csv=nodes]").count(b"\r\n") in (40, 41)
        page.click("#nodes .show-all")
        rows.nth(39).locator("input").check()
        assert page.text_content("#details .title") == rows.nth(39).locator("bdi").text_content()
