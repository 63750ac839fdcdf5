"""The one reading of times: EDTF and chapters."""

from dataclasses import replace
from datetime import date

import pytest

from tanglebow import Layer, Multiplex, Node, Tie
from tanglebow.core.chronology import Chronology
from tanglebow.core.dates import AFTER_ALL, BEFORE_ALL, day_number, from_day_number, read_date


@pytest.mark.parametrize(
    ("text", "first", "last"),
    [
        ("1633", (1633, 1, 1, 0), (1633, 12, 31, 86399)),
        ("1633?", (1633, 1, 1, 0), (1633, 12, 31, 86399)),
        ("1633-06~", (1633, 6, 1, 0), (1633, 6, 30, 86399)),
        ("163X", (1630, 1, 1, 0), (1639, 12, 31, 86399)),
        ("1XXX", (1000, 1, 1, 0), (1999, 12, 31, 86399)),
        ("-04XX", (-499, 1, 1, 0), (-400, 12, 31, 86399)),
        ("1801-22", (1801, 6, 1, 0), (1801, 8, 31, 86399)),
        ("1633-06-22T14", (1633, 6, 22, 50400), (1633, 6, 22, 53999)),
        ("1633-06-22T14:30", (1633, 6, 22, 52200), (1633, 6, 22, 52259)),
        ("1633-24", (1633, 12, 1, 0), (1634, 2, 28, 86399)),
        ("1700-02-29", (1700, 2, 29, 0), (1700, 2, 29, 86399)),
        ("-0043-03-15", (-43, 3, 15, 0), (-43, 3, 15, 86399)),
        ("2020-01-02T01:00:05.5+02:00", (2020, 1, 2, 3605), (2020, 1, 2, 3605)),
        ("1801-05/1803", (1801, 5, 1, 0), (1803, 12, 31, 86399)),
        ("../1633", BEFORE_ALL, (1633, 12, 31, 86399)),
        ("1633/", (1633, 1, 1, 0), AFTER_ALL),
    ],
)
def test_iso_dates(text, first, last):
    assert (read_date(text).first, read_date(text).last) == (first, last)


def test_spans_include_both_ends():
    moment, before, after = (f"1633-06-22T14:30:0{second}" for second in "102")
    one = read_date(moment)
    assert read_date(f"{moment}/{moment}") == one
    for text in (moment, f"{before}/{moment}", f"{moment}/{after}"):
        span = read_date(text)
        assert (span.overlaps(one), one.overlaps(span), span.contains(one)) == (True,) * 3
        assert one.contains(span) == (text == moment)
    for span in map(read_date, (before, after)):
        assert (span.overlaps(one), one.overlaps(span), span.contains(one)) == (False,) * 3


def test_a_stored_season_is_a_season_but_a_layer_is_as_it_was_written():
    stored = dated(["1801-22"])
    assert Chronology(stored).span(stored.ties[0]) == read_date("1801-06/1801-08")
    layered = replace(dated([], ["1801-22"]), ties=[Tie("a", "b", "1801-22")])
    assert Chronology(layered).span(layered.ties[0]) == read_date("1801/1822")


def test_days_are_counted_through_any_year():
    assert day_number(1633, 6, 22) == date(1633, 6, 22).toordinal()
    assert day_number(1, 1, 1) - day_number(0, 1, 1) == 366
    assert all(day_number(*from_day_number(n)) == n for n in range(-400_000, 400_000, 997))


def dated(times, parts=()):
    layers = [Layer("x", "X"), *(Layer(p, p, "part", rank=at) for at, p in enumerate(parts))]
    ties = [Tie("a", "b", "x", when=time) for time in times]
    return Multiplex(title="T", nodes=[Node("a", "a"), Node("b", "b")], layers=layers, ties=ties)


@pytest.mark.parametrize(
    ("times", "parts", "are_chapters"),
    [
        (["1.1.2", "1.1.10", "1.10.11", "2.1.1"], [], True),
        (["2", "10", "24"], [], True),
        (["0.25", "0.5", "1.0"], [], True),
        (["Act I, Scene 2", "Act I, Scene 10", "Act IV, Scene 1"], [], True),
        (["prologue.1", "1.2", "1.2b", "2.1", "coda"], ["prologue", "1", "2", "coda"], True),
        (["998", "1010", "1700"], [], False),
        # As earlier releases stored them.
        (["44 BC", "c. 1849", "3 March 1850", "02/04/1850", "01/05/1850", "13/05/1850"], [], False),
    ],
)
def test_the_times_of_a_network_are_in_order(times, parts, are_chapters):
    network = dated(times, parts)
    chronology = Chronology(network)
    firsts = [chronology.span(tie).first for tie in network.ties]
    assert firsts == sorted(set(firsts))
    assert bool(chronology.chapters) == are_chapters


def test_dates_with_short_years_are_not_taken_for_chapters():
    network = dated(["15.11.14", "1.12.14"])
    assert [Chronology(network).span(tie) for tie in network.ties] == [None, None]
