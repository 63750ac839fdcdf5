"""Brushing the timeline's periods in the page."""

import re

import pytest

from tanglebow import Group, analyze, report

from support.dated import correspondence, dated
from support.pages import open_view

LETTERS = correspondence(3, "abcdefghijkl", 60)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    return report(LETTERS, tmp_path_factory.mktemp("letters"), period="year")


@pytest.fixture
def page(browser, written):
    with browser.new_page(viewport={"width": 1440, "height": 900}, has_touch=True) as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.goto(written.page.as_uri())
        open_view(page, "timeline")
        yield page
        assert errors == []


def brushed(page):
    return tuple(re.findall(r"(?:since|until)=(\d+)", page.evaluate("location.hash")))


def middle(page, period):
    box = page.locator(f"[data-period='{period}']").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_dragging_filters_every_view_as_the_window_does(page, written):
    page.mouse.move(*middle(page, 1))
    page.mouse.down()
    page.mouse.move(*middle(page, 0))
    page.mouse.up()
    assert brushed(page) == ("1801", "1802")
    page.reload()
    page.wait_for_selector("[data-open=timeline]")
    assert page.text_content("#period-bar strong") == "Only 1801 to 1802"
    alone = analyze(LETTERS, since=1801, until=1802)
    pairs = {frozenset((pair.a, pair.b)) for pair in alone.pairs}
    assert len(pairs) < len(written.analysis.pairs)
    shown = page.eval_on_selector_all("#selection-measures data", "all => all.map(d => +d.value)")
    assert shown[:2] == pytest.approx(
        [alone.entanglement.intensity, alone.entanglement.homogeneity]
    )

    open_view(page, "network")
    marks = page.eval_on_selector_all(
        "#pane-network [data-nodes*=' ']:not(.other-period)", "all => all.map(m => m.dataset.nodes)"
    )
    ids = [node.id for node in written.analysis.nodes]
    assert {frozenset(ids[int(n)] for n in mark.split()) for mark in marks} == pairs

    open_view(page, "rainbow")
    page.click("#show-full")
    assert "with the ties of 1801 to 1802" in page.text_content("#caption")
    names = page.eval_on_selector_all("#rainbow .box", "all => all.map(b => b.ariaLabel)")
    boxes = [set(re.split(", | and ", name)) for name in names]
    assert all(any(pair <= box for box in boxes) for pair in pairs)
    assert all(set().union(*(pair for pair in pairs if pair <= box)) == box for box in boxes)

    page.get_by_role("button", name="Later").click()
    assert brushed(page) == ("1802", "1803")
    page.click("#all-periods")
    assert brushed(page) == ()
    assert page.locator("#rainbow .box").count() == len(written.analysis.sets)


def test_keyboard_and_touch(page):
    page.focus("[data-period='0']")
    for key, expected in [
        ("ArrowDown", ()),
        ("Enter", ("1802", "1802")),
        ("Shift+ArrowDown", ("1802", "1803")),
        ("Shift+ArrowDown", ("1802", "1804")),
        ("Shift+ArrowUp", ("1802", "1803")),
        ("Escape", ()),
    ]:
        page.keyboard.press(key)
        assert brushed(page) == expected, key
    for expected in [("1803", "1803"), ()]:
        page.touchscreen.tap(*middle(page, 2))
        assert brushed(page) == expected
    touch = page.context.new_cdp_session(page)
    for kind, periods in [("Start", [0]), ("Move", [1]), ("Move", [2]), ("End", [])]:
        points = [dict(zip("xy", middle(page, period), strict=True)) for period in periods]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert brushed(page) == ("1801", "1803")


def test_a_link_to_other_periods_is_refused(page):
    page.click("[data-period='0']")
    page.goto(page.url.replace("since=1801", "since=1700"))
    page.wait_for_selector("#notice:not([hidden])")
    assert page.is_hidden("#period-bar")


def test_stated_groups_of_other_periods_go(browser):
    groups = [
        Group("1", "Early", ("a", "b"), attributes={"when": "1801"}),
        Group("2", "Late", ("a", "b", "c"), attributes={"when": "1802"}),
    ]
    rows = [("ab", "1801"), ("ab", "1802"), ("bc", "1802"), ("ac", "1802")]
    written = report(dated(rows, groups), "out", sets="groups")
    with browser.new_page() as page:
        page.goto(written.page.resolve().as_uri())
        open_view(page, "timeline")
        page.click("[data-period='0']")
        open_view(page, "zones")
        assert page.text_content("#zone-count").startswith("Drawn: 1 of 2 groups, with 2 nodes")
        open_view(page, "rainbow")
        names = page.eval_on_selector_all("#rainbow .box", "all => all.map(b => b.ariaLabel)")
        assert [name.split(":")[0] for name in names] == ["Early"]
