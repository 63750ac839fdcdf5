"""Attributes, folds, direction and stated groups in the page."""

from pathlib import Path

import pytest

from tanglebow import report

from support.pages import names_shown, open_groups, open_report, page_data
from support.report_networks import correspondents


@pytest.fixture(scope="module")
def letters(tmp_path_factory):
    return report(correspondents(), tmp_path_factory.mktemp("letters"), fold=True, views="none")


def test_a_fold_opens_and_the_link_keeps_it_open(page, letters):
    open_groups(page, letters)
    assert "9 others" in names_shown(page)
    page.locator("#rainbow .names text", has_text="9 others").focus()
    assert "are not tied to each other" in page.text_content("#details")
    page.keyboard.press("Enter")
    page.reload()
    page.wait_for_selector("#rainbow[data-shown]")
    assert {f"fan{at}" for at in range(9)} <= set(names_shown(page))
    page.click("#unfold")
    assert "9 others" in names_shown(page)


def test_the_page_colours_and_filters_by_an_attribute(page, letters):
    open_groups(page, letters)
    assert page.locator("#rainbow .strip").count() == 0
    page.select_option("#column-colours", label="town")
    assert "<b>Ulm</b> & Köln" in page.text_content("#legend")
    assert page.locator("#rainbow .strip path").count() >= len(names_shown(page))
    page.select_option("#show-only", label="Jena")
    from_jena = {n.label for n in letters.analysis.nodes if "Jena" in n.attributes.get("town", "")}
    assert {"p0", "p3"} <= set(names_shown(page)) <= {*from_jena, "3 others"}
    page.click("#back")
    page.wait_for_selector("#back", state="hidden")
    assert page.input_value("#show-only") == "all"


def test_a_pair_gives_both_numbers(page, letters):
    open_groups(page, letters)
    ids = [node.id for node in letters.analysis.nodes]
    selected = f"{ids.index('p0')}.{ids.index('p1')}"
    open_report(page, letters, f"#of={page_data(page)['digest']}&nodes={selected}")
    page.wait_for_selector("#details :text('p0 to p1: 12 ties.')")
    assert "p1 to p0: 5 ties." in page.text_content("#details")


def test_a_box_is_checked_again_when_it_loses_a_member(page):
    scenes = {"1": [*"abc"], "2": [*"ad"], "3": [*"bd"], "4": [*"cd"]}
    open_report(page, report(scenes, "out", views="none"))
    assert page.locator("#attribute-controls, #unfold").locator("visible=true").count() == 0
    page.locator("#rainbow .box").focus()
    assert "Never all in one stated group" in page.text_content("#details")
    for name, is_dotted in (("a", True), ("d", False)):
        page.locator("#rainbow .names text", has_text=name).press("Enter")
        page.click("#discard-selection")
        assert page.locator("#rainbow .box [stroke-linecap]").count() == is_dotted


def test_direction_follows_the_brushed_periods(page):
    rows = ["Ann,Bob,1801,true"] * 5 + ["Bob,Ann,1801,true"] + ["Bob,Ann,1802,true"] * 3
    Path("letters.csv").write_text("\n".join(["Sender,Receiver,Date,Directed", *rows]))
    written = report("letters.csv", "out", views="timeline")
    open_groups(page, written)
    selected = f"#of={page_data(page)['digest']}&nodes=0.1"
    for periods, out, back in (("", 5, 4), ("&since=1802&until=1802", 0, 3)):
        open_report(page, written, selected + periods)
        page.wait_for_selector(f"#details :text('Ann to Bob: {out} ties.')")
        assert f"Bob to Ann: {back} ties." in page.text_content("#details")
