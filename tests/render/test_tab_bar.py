"""The front tabs, the menu of other views, and the tab that a page or a link opens on."""

from dataclasses import replace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tanglebow import report
from tanglebow.render.page import tabs
from tanglebow.render.views import FRONT_TABS, FrontTab

from support.pages import open_report, open_view, page_data
from support.report_networks import novel

BOOK = novel(30, 40)
BOOK = replace(BOOK, ties=[replace(tie, when=f"180{tie.layer}") for tie in BOOK.ties])
# Fragments as release 0.3.1 wrote them, after `of`.
OLD_LINKS = [
    "nodes=0-2",
    "layers=0.2&match=all",
    "focus=1&figure=overview",
    "nodes=3&figure=full&t=0.5&colour=blue-red",
    "t=0.5",
    "without=0.4&without-layers=1",
    "since=1802&until=1803",
    "nodes=1&view=matrix",
    "since=1802&until=1802&view=timeline",
]


def written_with(folder, **front):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tabs, "FRONT_TABS", front | FRONT_TABS)
        return report(BOOK, folder, views="timeline,zones,euler,network,chord,matrix,upset")


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return written_with(tmp_path_factory.mktemp("book"))


@pytest.fixture(scope="module")
def zones_first(tmp_path_factory):
    return written_with(tmp_path_factory.mktemp("zones"), zones=FrontTab("Communities"))


def opened(page, written, fragment=""):
    page.goto("about:blank")
    open_report(page, written, fragment)
    view = page.wait_for_selector("#figure[data-open]").get_attribute("data-open")
    assert page.locator(".pane:visible").get_attribute("id") == f"pane-{view}"
    assert page.get_by_role("tab", selected=True).get_attribute("id") == f"tab-{view}"
    return view


def labels(page):
    return page.get_by_role("tab").all_text_contents()


def test_other_views_are_in_a_menu_and_the_last_one_chosen_keeps_a_tab(page, book):
    assert opened(page, book) == "rainbow"
    assert labels(page) == ["Groups", "Time"]
    open_view(page, "matrix")
    open_view(page, "chord")
    open_view(page, "rainbow")
    assert labels(page) == ["Groups", "Time", "Chords"]
    page.click("#more-views")
    assert page.get_by_role("menuitem").count() == 6
    assert Axe().run(page).violations_count == 0
    page.click("h1")
    expect(page.get_by_role("menu")).to_be_hidden()


def test_the_tabs_and_the_menu_work_by_keyboard(page, book):
    opened(page, book)
    page.locator("#rainbow .names text").first.click()

    def after(*keys):
        for key in keys:
            page.keyboard.press(key)
        return page.evaluate("document.activeElement.id || document.activeElement.dataset.view")

    page.focus("#tab-rainbow")
    assert after("ArrowRight") == "tab-timeline"
    assert after("ArrowRight") == "tab-rainbow"
    assert after("Tab", "ArrowUp") == "upset"
    assert page.get_attribute("#more-views", "aria-expanded") == "true"
    assert after("Escape") == "more-views"
    assert "nodes=" in page.url
    assert after("Enter", "Tab") == "search"
    expect(page.get_by_role("menu")).to_be_hidden()
    assert after("Shift+Tab", "Space", "ArrowDown", "Enter") == "tab-euler"
    page.wait_for_selector("[data-open=euler]")
    assert after("Home") == "tab-rainbow"
    assert after("End") == "tab-euler"


def test_on_a_phone_four_tabs_and_the_menu_fit(browser, zones_first):
    with browser.new_page(viewport={"width": 375, "height": 667}, is_mobile=True) as page:
        opened(page, zones_first)
        open_view(page, "network")
        page.click("#more-views")
        for part in page.locator(".tabs button:visible").all():
            expect(part).to_be_in_viewport(ratio=0.99)
        assert page.evaluate("document.documentElement.scrollWidth") == 375


def test_a_front_tab_that_does_not_open_the_page_stays_in_front(page):
    written = written_with("out", matrix=FrontTab("Pairs", lambda found: len(found.nodes) > 99))
    assert opened(page, written) == "rainbow"
    assert labels(page) == ["Pairs", "Groups", "Time"]


@pytest.mark.parametrize("link", OLD_LINKS)
def test_an_old_link_opens_the_same_whichever_tab_the_page_opens_on(page, book, zones_first, link):
    seen = []
    for written in (book, zones_first):
        assert opened(page, written, f"#of={digest(page, book)}&{link}") == (
            link.partition("view=")[2] or "rainbow"
        )
        assert page.is_hidden("#notice")
        seen.append([page.text_content(part) for part in ("#pane-rainbow", "#details")])
    assert seen[0] == seen[1]


def digest(page, written):
    if not page.url.startswith("file:"):
        open_report(page, written)
    return page_data(page)["digest"]


def test_a_link_keeps_its_tab_on_a_page_that_opens_on_another(page, zones_first):
    assert opened(page, zones_first) == "zones"
    for view, selects in [("rainbow", False), ("zones", False), ("zones", True), ("rainbow", True)]:
        open_view(page, view)
        if selects:
            page.locator("#nodes tbody input").first.check()
        fragment = page.evaluate("location.hash")
        assert bool(fragment) == (selects or view != "zones")
        assert opened(page, zones_first, fragment) == view
