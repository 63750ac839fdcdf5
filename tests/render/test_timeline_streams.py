"""Each community's rise and fall in the timeline."""

import json
import re
from itertools import combinations
from xml.etree.ElementTree import fromstring

import pytest

from tanglebow import analyze, report
from tanglebow.analysis.text_metrics import text_width
from tanglebow.analysis.views.streams import outlines, streams
from tanglebow.analysis.views.timeline import Band
from tanglebow.render.communities.hues import HUES, NEUTRAL
from tanglebow.render.views.timeline_legend import box_style

from support.dated import correspondence, dated


def camps():
    """One fades, one pauses, and one comes late. A tie joins each to the next."""
    weights = {"abcdefg": (4, 2, 0), "mnopqr": (1, 0, 1), "uvwxy": (0, 0, 3)}
    rows = [
        (ends, str(year), "x", weight)
        for camp, by_year in weights.items()
        for year, weight in enumerate(by_year, 1801)
        for ends in combinations(camp, 2)
        if weight
    ]
    return dated([*rows, ("am", "1801"), ("nu", "1803")])


def test_the_weights_are_in_the_report():
    found = json.loads(
        (
            report(camps(), "out", views="timeline", communities=3).folder / "report.json"
        ).read_bytes()
    )
    assert [period["communities"] for period in found["timeline"]["periods"]] == [
        [84.5, 15.5, 0],
        [42, 0, 0],
        [0, 15.5, 30.5],
    ]


def test_streams_share_a_scale_and_keep_out_of_periods_without_weight():
    found = analyze(camps(), communities=3)
    fading, pausing, late = every = streams(found.communities, found.timeline.periods, 300)
    assert [each.community for each in every] == [0, 1, 2]
    assert fading.widths[1] / late.widths[2] == pytest.approx(42 / 30.5)
    assert fading.x + max(fading.widths) / 2 < pausing.x - max(pausing.widths) / 2
    width = pausing.widths[0]
    assert outlines(pausing, [Band(top, 10, []) for top in (0, 10, 20)]) == [
        [(0, width), (5, width), (10, 0)],
        [(20, 0), (25, width), (30, width)],
    ]


def test_streams_and_boxes_have_their_communitys_hue_and_name():
    found = analyze(camps(), communities=3)
    root = fromstring(found.svg("timeline"))
    drawn = root.findall(".//{*}g[@class='stream']")
    assert [group[1].get("fill") for group in drawn] == list(HUES[:3])
    assert {each.label for each in found.communities.sets} <= set(root.itertext())
    assert drawn[2].findtext(".//{*}title").endswith("1803: 30.5 ties, 66% of that period’s")
    boxes = {
        (box.get("data-nodes").count(" ") + 1, box.get("fill"))
        for box in root.findall(".//{*}g[@data-band]/{*}g[@data-nodes]")
    }
    hues = zip((7, 6, 5, 2), (*HUES[:3], NEUTRAL), strict=True)
    assert boxes == {(size, box_style(hue)["fill"]) for size, hue in hues}


def test_there_are_none_unless_the_communities_beat_chance():
    found = analyze(correspondence(1))
    assert not found.communities.significant
    assert {period.communities for period in found.timeline.periods} == {()}
    assert not re.search("stream|communit", found.svg("timeline"))


def test_large_counts_have_room():
    pairs = [((f"a{n}", f"b{n}"), str(1801 + n % 2)) for n in range(10_000)]
    root = fromstring(analyze(dated(pairs), top=6).svg("timeline"))
    present, enter = root.findall(".//{*}g[@data-band='1']/{*}g/{*}text")
    assert (present.text, enter.text) == ("10,000", "+10,000")
    assert float(enter.get("x")) - float(present.get("x")) > text_width(enter.text, 10.5) + 4
