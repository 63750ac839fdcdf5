"""The periods, their sets, and the one order."""

from itertools import combinations, permutations
from xml.etree.ElementTree import fromstring

import pytest

from tanglebow import Layer, Multiplex, Node, Tie, analyze, load
from tanglebow.render.findings import sentences

from support import data, network
from support.books import write_book
from support.dated import correspondence, dated


def holes(sets, columns):
    rows = ("".join("x" if node in members else " " for node in columns) for members in sets)
    return sum(len(row.split()) - 1 for row in rows)


@pytest.mark.parametrize("seed", range(6))
def test_the_order_is_best_for_all_periods_together(seed):
    timeline = analyze(correspondence(seed, "abcdef"), period="year").timeline
    sets = [box.members for period in timeline.periods for box in period.sets]
    fewest = min(holes(sets, columns) for columns in permutations("abcdef"))
    assert timeline.order.optimal
    assert holes(sets, timeline.order.columns) == timeline.order.holes == fewest


@pytest.mark.parametrize("seed", range(6))
def test_a_band_is_the_window_of_its_period(seed):
    letters = correspondence(seed)
    for period in analyze(letters, period="year").timeline.periods:
        alone = analyze(letters, since=period.since, until=period.until)
        pairs = {(pair.a, pair.b) for pair in alone.pairs}
        assert set(period.weights) == {node.id for node in alone.nodes}
        assert sum(period.weights.values()) == 2 * sum(pair.weight for pair in alone.pairs)
        assert period.entanglement == alone.entanglement
        assert pairs == {
            ends
            for box in period.sets
            for ends in combinations(box.members, 2)
            if box.centre in (None, *ends)
        }
        assert period.pairs == period.pairs_shown == len(pairs)


def test_who_enters_who_leaves_and_what_lasts():
    rows = {"1801": "ab bc ac de", "1802": "ab bc ac", "1803": "ab bc ac af ag ah", "1805": "ab de"}
    found = analyze(dated((ends, year) for year in rows for ends in rows[year].split()))
    periods = found.timeline.periods
    assert [(p.label, "".join(p.enter), "".join(p.leave), p.after_gap) for p in periods] == [
        ("1801", "", "", False),
        ("1802", "", "", False),
        ("1803", "fgh", "cfgh", False),
        ("1805", "", "", True),
    ]
    assert [{("".join(s.members), s.centre, s.lasting) for s in p.sets} for p in periods] == [
        {("abc", None, 0), ("de", None, 1)},
        {("abc", None, 0)},
        {("abc", None, 0), ("afgh", "a", None)},
        {("ab", None, 0), ("de", None, 1)},
    ]
    assert sentences(found)[-1].text == (
        "The largest change is from 1803 to 1805: d and e appear; 4 nodes disappear, among them "
        "c and f."
    )


@pytest.mark.parametrize(
    ("times", "options", "labels"),
    [
        (["1801", "1802"], {}, ["1801", "1802"]),
        (["1801-01-01/1801-12-31", "1802-01-01/1802-12-31"], {}, ["1801", "1802"]),
        (["1801-01", "1801-12"], {}, ["Jan 1801", "Dec 1801"]),
        (["1801-01", "1801-12"], {"period": "quarter"}, ["Jan–Mar 1801", "Oct–Dec 1801"]),
        (["2024-01-07", "2024-01-08"], {"period": "week"}, ["1–7 Jan 2024", "8–14 Jan 2024"]),
        (["2024-01-07T09:10", "2024-01-07T10:00"], {}, ["9h 7 Jan 2024", "10h 7 Jan 2024"]),
        (["1700-02-29", "1700-03-01"], {}, ["28 Feb 1700", "1 Mar 1700"]),
        (["1801", "1807"], {"period": "5 years"}, ["1800–1804", "1805–1809"]),
        (["1801/1804", "1807"], {"period": 5, "since": 1803}, ["1803–1804", "1805–1809"]),
        (["1801/1830", "1830"], {}, [f"{y}–{y + 4}" for y in range(1800, 1831, 5)]),
        (["-0043", "0014"], {"period": "century"}, ["100–1 BCE", "1–99"]),
        (["17th century", "18th century"], {}, ["1600–1699", "1700–1799"]),
        (["16XX", "18th century"], {"period": "century"}, ["1600–1699", "1700–1799"]),
        (["1601/1700", "1701/1800"], {}, ["1601–1700", "1701–1800"]),
        (["5th century BC", "4th century BC"], {}, ["500–401 BCE", "400–301 BCE"]),
        (["1st century BC", "1st century", "2nd century"], {}, ["100–1 BCE", "1–99", "100–199"]),
        (["1630s", "164X"], {}, ["1630–1639", "1640–1649"]),
        (["440s BC", "430s BC"], {}, ["449–440 BCE", "439–430 BCE"]),
        (["1 BC", "AD 1"], {"period": "decade"}, ["9–1 BCE", "1–9"]),
        (["1801/1809", "1810"], {}, [str(year) for year in range(1801, 1811)]),
        (["1 BC", "AD 1"], {}, ["1 BCE", "1"]),
        (["1801", "1807"], {"period": 5, "until": 1808}, ["1800–1804", "1805–1808"]),
        (["1801-01-31", "1801-02-01"], {"period": "month"}, ["Jan 1801", "Feb 1801"]),
        (["1.1.1", "1.1.2", "1.2.1"], {}, ["1.1", "1.2"]),
        (["1.1.1", "1.1.2", "1.2.1"], {"period": "2 chapters"}, ["1.1.1–1.1.2", "1.2.1"]),
    ],
)
def test_periods(times, options, labels):
    timeline = analyze(dated(("ab", time) for time in times), **options).timeline
    assert [period.label for period in timeline.periods] == labels
    assert all(period.pairs == 1 for period in timeline.periods)


@pytest.mark.parametrize(
    ("time", "other", "period", "count"),
    [
        ("1801/1803", "1806", "year", 3),
        ("1799-12-31/1810-01-01", "1830", "decade", 3),
        ("Winter 1801", "1802-06", "month", 3),
        ("2024-01-07T22:59:59/2024-01-08T00:00:00", "2024-01-09T10", "hour", 3),
        ("2024-01-07T23:59:59/2024-01-08T00:00:00", "2024-01-11", "day", 2),
        ("1.1/1.2", "2.1", "chapter", 2),
    ],
)
def test_a_range_is_in_its_first_and_its_last_period(time, other, period, count):
    timeline = analyze(dated([("ab", time), ("cd", other)]), period=period).timeline
    assert ["".join(sorted(p.weights)) for p in timeline.periods] == [*["ab"] * count, "cd"]
    assert timeline.straddling == 1


@pytest.mark.parametrize("period", ["2 years", "decade", "25 years", "century"])
def test_periods_leave_no_year_out_and_share_none(period):
    years = range(-210, 211)
    letters = dated(("ab", f"{year:05}" if year < 0 else f"{year:04}") for year in years)
    periods = analyze(letters, period=period, since=-205, until=205).timeline.periods
    spans = [range(int(p.since), int(p.until) + 1) for p in periods]
    assert [year for span in spans for year in span] == list(range(-205, 206))
    assert [p.weights["a"] for p in periods] == list(map(len, spans))
    assert not any(p.after_gap for p in periods)


def test_there_is_no_timeline_without_two_periods():
    assert analyze(network([("a", "b", "x")])).timeline is None
    assert analyze(dated([("ab", "1801"), ("bc", "1801"), ("ac", None)])).timeline is None
    assert analyze(dated([("ab", "1801"), ("bc", "1802")]), period="decade").timeline is None


def test_with_stated_groups_each_box_is_an_encounter_of_its_part():
    book = load(write_book("book.dat", characters=12, scenes=20))
    timeline = analyze(book, sets="groups").timeline
    assert [period.label for period in timeline.periods] == [f"Part {n}" for n in range(1, 6)]
    for period in timeline.periods:
        stated = {g.members for g in book.groups if g.layer == period.since and g.members[1:]}
        assert {box.members for box in period.sets} == stated


def test_les_miserables_fits_a_page_and_says_what_it_leaves_out():
    found = analyze(load(data("graphbase/jean.dat")))
    periods, svg = found.timeline.periods, found.svg("timeline")
    assert "FN" in periods[0].leave
    assert "MA" in periods[2].enter
    assert found.timeline.order.optimal
    width, height = map(int, svg.split('viewBox="0 0 ')[1].split('"')[0].split())
    assert width <= 1123
    assert height <= 794
    assert f"Shows {len(found.timeline.order.columns)} of 77 characters" in svg
    assert "each period has just one layer" in svg


def test_names_of_nodes_and_periods_stay_text():
    odd = "</text><b>&\x1b"
    book = Multiplex(
        title="T",
        nodes=[Node(id_, odd + id_) for id_ in "abc"],
        layers=[Layer(id_, odd + id_, "part", rank=int(id_)) for id_ in "12"],
        ties=[Tie("a", "b", "1"), Tie("b", "c", "2")],
    )
    found = analyze(book)
    texts = {text.text for text in fromstring(found.svg("timeline")).iterfind(".//{*}text")}
    assert {f"</text><b>&\ufffd{end}" for end in "abc12"} <= texts
    assert "</text>" not in sentences(found)[-1].html
