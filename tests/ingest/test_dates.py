"""Layers in time are ordered as dates and chapters, and not as text."""

from random import Random

import pytest

from tanglebow import InputError
from tanglebow.analysis.selection import select

from support import saved


def in_order(times, **options):
    rows = "".join(f'a,b,"{time}"\n' for time in Random(1).sample(times, len(times)))
    return saved("input.csv", "Source,Target,When\n" + rows, column="layer=When", **options)


@pytest.mark.parametrize(
    "times",
    [
        ["15/01/1900", "02/03/1900", "01/12/1902"],
        ["01/15/1900", "03/02/1900", "12/01/1902"],
        ["2.1.1900", "1.2.1901", "10.2.1902"],
        ["1899", "1900-1-5", "1900-01-15", "1900-02", "1900-10-01T09:00", "1900-10-01 10:00"],
        ["13/01/1900 9:00 AM", "13/01/1900 11:00 AM", "13/01/1900 1:00 PM"],
        ["44 BC", "c. 1849", "3 March 1850", "April 2, 1850", "1. Mai 1850", "août 1850"],
        ["Spring 1850", "Autumn 1850", "1851-1860", "1870s"],
        ["15/01/14", "01/12/18"],
        ["15-Dec-14", "1-Jan-15"],
        ["5th century BC", "-0043-03-15", "163X", "1635", "1700-12", "10 Feb 1700/01"],
        ["Trial of 3 May 1850", "Appeal, 1 June 1850", "Q1 2020", "Q2 2020", "2021-W05"],
        ["1.2.1900", "2.2.1900", "1.3.1900"],
        ["02/01/1900", "01/01/1901", "03/04/1902"],
        ["Room 99", "Room 101"],
        ["Prologue", "Ch 2", "Chapter IX", "Ch. 10", "Epilogue"],
        ["Act I, Scene 2", "Act I, Scene 10", "Act IV, Scene 1", "Act V, Scene 1"],
        ["Book One", "Book Two", "Book Three", "Book Four"],
        ["1.1.2", "1.1.10", "1.10.11", "2.1.1"],
        ["1.2", "1.9", "1.10", "2.1"],
        ["S1E2", "S1E10", "S2E1"],
        ["January", "February", "April"],
        ["-5", "0.5", "998", "1700"],
    ],
    ids=lambda times: times[0],
)
def test_layers_in_time(times):
    found = in_order(times)
    assert [(layer.id, layer.rank) for layer in found.layers] == [
        (time, rank) for rank, time in enumerate(times, 1)
    ]
    assert select(found).pairs[0].first == times[0]


def test_day_and_month_that_could_be_swapped():
    times = ["02/01/1902", "01/12/1902"]
    with pytest.raises(InputError, match=r'`date_order="dmy"` or `date_order="mdy"`'):
        in_order(times)
    assert [layer.id for layer in in_order(times, date_order="dmy").layers] == times
    assert [layer.id for layer in in_order(times, date_order="mdy").layers] == times[::-1]


@pytest.mark.parametrize(
    ("times", "message"),
    [
        (["15/01/1900", "01/15/1900"], "no one order of day and month"),
        (["15/01/98", "15/01/02"], "century"),
    ],
)
def test_dates_that_cannot_be_ordered(times, message):
    with pytest.raises(InputError, match=message):
        in_order(times)


def test_a_layer_without_a_year_has_no_rank():
    found = in_order(["1900-01-02", "1901-01-02", "unknown"])
    assert [layer.rank for layer in found.layers] == [1, 2, None]
    assert "“unknown”" in found.provenance.warnings[0]
