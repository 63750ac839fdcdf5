"""The one parser of dates, and that ties, attributes, layers, RDF and options all agree."""

from random import Random

import pytest

from tanglebow import analyze
from tanglebow.analysis.attributes import as_dates
from tanglebow.core.date_reader import DateReader, to_edtf
from tanglebow.core.dates import read_date
from tanglebow.ingest.dates import in_time_order
from tanglebow.ingest.rdf.dates.literals import date_of
from tanglebow.ingest.rdf.triples import Term

from support import saved
from support.dated import dated
from support.written_dates import WRITTEN


@pytest.mark.parametrize("edtf", WRITTEN)
def test_a_date_means_the_same_everywhere(edtf):
    span, always = read_date(edtf), dated([("ab", "-99999/9999")])
    early, late = "99999 BC", "9999"
    for text in WRITTEN[edtf]:
        (tie,) = saved("in.csv", f'Source,Target,Date\na,b,"{text}"\n').ties
        assert read_date(to_edtf(tie.when)) == span, text
        assert to_edtf(text) == date_of(Term(text, ""), "") == edtf, text
        assert as_dates([text]) == {text: span}
        assert in_time_order([late, text, early], None, "") == [early, text, late]
    assert analyze(always, since=text, until=text).window.span == span


@pytest.mark.parametrize(
    ("text", "edtf"),
    [
        ("13/01/1900 1:00 PM", "1900-01-13T13:00"),
        ("1000000000", "2001-09-09T01:46:40"),
        ("1000000000000", "2001-09-09T01:46:40"),
        ("-43", "-0043"),
        ("998?", "0998?"),
        ("1850-22", "1850-22"),
        ("1700/01", "1700/1701"),
        ("1850–03", "1850-03"),
    ],
)
def test_moments_and_bare_numbers(text, edtf):
    assert to_edtf(text) == edtf


def test_what_is_no_date():
    texts = [
        *("", "soon", "1633-02-30", "31/31/1900", "01/02/1900", "15/01/98", "1803-1801", "May"),
        *("0 BC", "letter 1633", "/", "1.2.3", "12345", "9" * 5000, "1633-06-22T25:00", "18-25"),
        *("Marriage 1650", "13/1900", "1-2", "12c", "0th century", "20s"),
    ]
    assert [text for text in texts if to_edtf(text)] == []


@pytest.mark.parametrize(
    ("text", "others", "edtf"),
    [
        ("2010-11", [], "2010-11"),
        ("2010-11", ["2011-12", "2012-13"], "2010/2011"),
        ("2010-11", ["2010-03", "2012-13"], "2010-11"),
        ("2010-11", ["2010-03-01", "2012-13"], "2010-11"),
        ("2010/11", ["2010/09", "2010/10"], "2010-11"),
        ("161?", ["121", "188"], "0161?"),
        ("161?", ["1621"], "1610/1619"),
        ("01/02/1900", ["13/02/1900"], "1900-02-01"),
        ("01.02.1900", ["02.13.1900"], "1900-01-02"),
        ("01/02/1900", ["13/02/1900", "02/13/1900"], None),
    ],
)
def test_other_dates_of_a_column_explain_one(text, others, edtf):
    assert DateReader([text, *others]).edtf(text) == edtf


def test_no_text_breaks_the_parser_and_its_result_reads_the_same_again():
    rng = Random(0)
    pieces = [*"-/.,~?[] :T<–", "1633", "1801", "0", "06", "22", "c.", "BC", "May", "s", " to "]
    pieces += ["XX", "٣", "Summer ", "th century", "before "]
    texts = ["".join(rng.choices(pieces, k=rng.randint(1, 7))) for _ in range(6000)]
    dates = set(filter(None, map(to_edtf, texts)))
    assert len(dates) > 100
    assert [date for date in dates if not read_date(date) or to_edtf(date) != date] == []
    assert all(span.first <= span.last for span in as_dates(texts).values())
