"""The page draws its figures itself. What it saves must be what Python draws."""

import re
import statistics
from xml.etree.ElementTree import fromstring

import pytest

from tanglebow import analyze, report
from tanglebow.render.rainbow import rainbow_svg

from support import network
from support.pages import download, open_groups, open_report, page_data
from support.report_networks import clubs, collaborations, correspondents, linked_articles, novel

NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
CASES = {
    "book": lambda: (novel(), {}),
    "tall book": lambda: (novel(90, 260), {"color": "yellow-blue"}),
    "merged": lambda: (linked_articles(), {"cluster": 0.5}),
    "stated groups": lambda: (clubs(), {"sets": "groups"}),
    "cut": lambda: (collaborations(), {"top": 60, "color": "blue-red", "overview": "40x12"}),
    "own functions": lambda: (
        novel(30, 40),
        {"aggregate": statistics.median, "color": lambda value: "#b81d22" if value > 1 else "#bcd"},
    ),
    "folded": lambda: (correspondents(), {"fold": True, "color_by": "town", "overview": "20x6"}),
    "grouped": lambda: (correspondents(), {"group_by": "town", "color_by": "born"}),
    "long names": lambda: (
        network([("a", "b", "x"), ("b", "c", "x")], labels={"a": "WM" * 100, "b": "ابن رشد"}),
        {},
    ),
}


def elements(svg):
    """Each element's tag, text and attributes, with the numbers and colours taken out of them."""
    shapes, lengths, channels = [], [], []
    for element in fromstring(svg).iter():
        attributes = {}
        for key, value in sorted(element.attrib.items()):
            if re.fullmatch("#[0-9a-f]{6}", value):
                channels += bytes.fromhex(value[1:])
            else:
                lengths += map(float, NUMBER.findall(value))
                attributes[key] = NUMBER.sub("0", value)
        shapes.append((element.tag, (element.text or "").strip(), attributes))
    return shapes, lengths, channels


def assert_same(saved, drawn):
    saved, drawn = elements(saved), elements(drawn)
    for ours, theirs in zip(saved[0], drawn[0], strict=True):
        assert ours == theirs
    assert saved[1] == pytest.approx(drawn[1], abs=0.11)  # Each rounds to a tenth of a pixel.
    assert saved[2] == pytest.approx(drawn[2], abs=1)


def boxes_of(svg):
    return elements(re.search(rb'<g class="boxes".*<g class="names"', svg, re.S)[0][:-16])


@pytest.mark.parametrize("case", CASES)
def test_a_saved_figure_is_pythons(page, case):
    source, options = CASES[case]()
    written = report(source, "out", views="none", **options)
    open_groups(page, written)
    for button, name in (("full", "rainbow"), ("overview", "overview")):
        page.click(f"#show-{button}")
        assert_same(download(page, "#save-svg"), (written.folder / f"{name}.svg").read_bytes())


def test_every_colouring_is_pythons(page):
    source = novel(40, 60)
    open_report(page, report(source, "out", views="none"))
    page.click("#show-full")
    colours = page_data(page)["colours"]
    assert len(colours) == 4
    for index, colour in enumerate(colours):
        page.select_option("#colour", index=index)
        assert_same(download(page, "#save-svg"), rainbow_svg(analyze(source, color=colour)))


@pytest.mark.parametrize("figure", ["full", "overview"])
def test_the_script_stacks_and_labels_a_part_as_python_does_the_whole(page, figure):
    written = report(linked_articles(), "out", views="none")
    open_groups(page, written)
    data = page_data(page)
    everyone = f"#of={data['digest']}&focus=0-{len(data['nodes']) - 1}&figure={figure}"
    open_report(page, written, everyone)
    page.wait_for_selector("#back")
    name = "rainbow" if figure == "full" else figure
    saved = boxes_of(download(page, "#save-svg"))
    drawn = boxes_of((written.folder / f"{name}.svg").read_bytes())
    assert saved[0] == drawn[0]
    # The captions differ in length, so all heights may differ by one amount.
    assert len({round(a - b) for a, b in zip(saved[1], drawn[1], strict=True)} - {0}) <= 1


def test_an_attribute_chosen_in_the_page_is_drawn_as_python_does(page):
    open_report(page, report(correspondents(), "out", views="none"))
    page.click("#show-overview")
    page.select_option("#column-colours", label="born")
    drawn = analyze(correspondents(), color_by="born").svg("overview")
    assert_same(download(page, "#save-svg"), drawn)
