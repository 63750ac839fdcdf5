from dataclasses import replace

import pytest

from tanglebow import InputError, Node, analyze, load
from tanglebow.analysis.attributes import as_dates
from tanglebow.analysis.categories import categories, suitable_attributes
from tanglebow.analysis.conditions import matching
from tanglebow.core.dates import read_date

from support import data, network

PEOPLE = [
    Node("a", "a", {"sex": "female", "born": "1650-03-02", "age": 9.0, "job": "poet; nun"}),
    Node("b", "b", {"sex": "male", "born": "c. 1649", "age": 30.0, "job": "poet"}),
    Node("c", "c", {"sex": "male", "born": "44 BC", "age": "100", "job": "cook"}),
    Node("d", "d", {"born": "unknown", "job": "cook/poet", "a=b": "x"}),
    Node("e", "e", {"sex": "Female", "born": 1651.0, "job": "Smith, retired"}),
]


def nodes_with(values):
    return [Node(str(at), "", {"v": value}) for at, value in enumerate(values)]


@pytest.mark.parametrize(
    ("conditions", "kept"),
    [
        (["sex=female"], "a"),
        (["SEX = FEMALE"], "ae"),
        (["sex!=male"], "ade"),
        (["sex="], "d"),
        (["sex!="], "abce"),
        (["job=poet"], "abd"),
        (["job=nun|cook"], "acd"),
        (["job=nun,cook"], "acd"),
        (["job=Smith, retired"], "e"),
        (["job=poet", "sex=male"], "b"),
        (["age>=30"], "bc"),
        (["age=9.0"], "a"),
        (["born<1650"], "bc"),
        (["born<=1650"], "abc"),
        (["born>1650-02"], "ae"),
        (["born<0"], "c"),
        (["born>=-0043", "born<=44 BCE"], "c"),
        (["born=1650"], "a"),
        (["a=b=x"], "d"),
    ],
)
def test_conditions(conditions, kept):
    assert matching(conditions, PEOPLE, "node")[0] == set(kept)


@pytest.mark.parametrize(
    ("text", "date"),
    [
        ("abt 300 B.C.", "-0299"),
        ("died 44 BC", "-0043"),
        ("01/02/1650", "1650"),
        ("3 May 1650 (baptised)", "1650-05-03"),
        ("before Easter 1650", "1650"),
        ("998 (or later)", "0998"),
        ("1650-02-30", "1650-02"),
        ("18-25", None),
        ("Room 101", None),
        ("C1", None),
        ("C101", None),
        ("BC 12", None),
    ],
)
def test_a_date_among_other_words(text, date):
    assert as_dates([text]).get(text) == read_date(date or "")


SPANS = ["163X", "1632/1633", "17th century", "1635", "1635-06", "before 1635", "1700/1705"]


@pytest.mark.parametrize(
    ("condition", "kept", "partly"),
    [
        ("v<1700", "012345", 0),
        ("v<1699", "01345", 1),
        ("v<1635", "1", 3),
        ("v<=1635", "012345", 2),
        ("v>1635", "6", 2),
        ("v>=1635", "023456", 3),
        ("v<=1000", "5", 1),
        ("v>=1700", "6", 0),
        ("v>17th century", "6", 0),
        ("v<1635-07", "14", 4),
        ("v>1635-05", "46", 4),
        ("v=1635", "34", 0),
        ("v=1630s", "0134", 0),
        ("v=17th century", "01234", 0),
        ("v!=1635", "01256", 0),
    ],
)
def test_a_span_is_before_a_date_only_if_all_of_it_is(condition, kept, partly):
    found, notes = matching([condition], nodes_with(SPANS), "node")
    assert found == set(kept)
    done = "Kept" if "=" in condition else "Left out"
    note = f"{done}, with a date that only partly meets {condition}: {partly} node"
    assert [each.rstrip("s.") for each in notes] == [note] * bool(partly)


def test_unspecified_digits_are_no_short_year():
    assert matching(["v<1000"], nodes_with(["163X", "163?", "16--", "0998"]), "node")[0] == {"3"}


def test_a_range_that_is_a_value_selects_only_itself():
    assert matching(["v=100-200"], nodes_with(["100-200", "120-130"]), "node")[0] == {"0"}


def test_dates_are_coloured_in_the_order_of_their_first_year():
    values = ("5th century BC", "998", "17th century", "163X", "before 1640", "1641/1642")
    assert categories("v", nodes_with(values[::-1])).values == values


@pytest.mark.parametrize(
    ("conditions", "message"),
    [
        (["sx=male"], "Did you mean “sex”.*“born”"),
        (["sex=mail"], "The values are “male”"),
        (["sex"], "as in sex=female"),
        (["sex<3"], "holds no numbers or dates"),
        (["age<old"], "needs a number or a date"),
        (["sex=male", "age<1"], "None of the 5 nodes"),
    ],
)
def test_a_wrong_condition_names_its_cause(conditions, message):
    with pytest.raises(InputError, match=message):
        matching(conditions, PEOPLE, "node")


def test_where_keeps_the_ties_among_the_chosen_and_says_so():
    source = replace(network([(a, b, "x") for a, b in ("ab", "bc", "cd", "de")]), nodes=PEOPLE)
    found = analyze(source, where="age>10")
    assert [(pair.a, pair.b) for pair in found.pairs] == [("b", "c")]
    assert found.notes == (
        "Counts 1 of 4 pairs, keeping the 2 nodes with age>10.",
        "Left out, with no age that can be compared with 10: 2 nodes.",
    )
    assert analyze(source, where={"sex": "male"}).pairs == found.pairs


@pytest.mark.parametrize("name", ["color_by", "group_by"])
def test_a_network_without_attributes_says_so(name):
    with pytest.raises(InputError, match="have no attributes"):
        analyze(network([("a", "b", "x")]), **{name: "sex"})


def test_rare_values_share_a_category():
    found = categories("v", nodes_with([*"aaabb", *"cdefghijkl", ""]))
    assert found.values == (*"abcdefg", "5 other values")
    assert (found.of["14"], found.of["15"]) == (("5 other values",), ())


@pytest.mark.parametrize(
    "values",
    [
        [float(year) for year in range(1601, 1700, 3)],
        [at / 7 - 2 for at in range(40)],
        [0.0] * 90 + [float(10**at) for at in range(10)],
        [float(at) for at in range(9)] + [9.0] * 90,
    ],
)
def test_each_number_lies_in_its_range(values):
    found = categories("v", nodes_with(values))
    assert 2 <= len(found.values) == found.ordered <= 5
    for at, value in enumerate(values):
        low, _, high = found.label(str(at)).partition(" to ")
        assert float(low) - 1e-9 <= value
        assert value < float(high[6:]) if "under" in high else value <= float(high or low) + 1e-9


def test_numbers_beside_many_texts_stay_within_the_symbols():
    found = categories("v", nodes_with([*"123456" * 9, *"abcde"]))
    assert found.values == (*"123456a", "4 other values")


def test_the_page_is_offered_no_ids_or_coordinates():
    folder = data("gephi-samples")
    quakers = load(folder / "quaker-edges.csv", nodes=folder / "quaker-nodes.csv")
    offered = set(suitable_attributes(quakers.nodes))
    assert offered >= {"gender", "birthdate"}
    assert "other_id" not in offered
    assert suitable_attributes(load(folder / "quakers-network.graphml").nodes) == []
