"""The names of an overview's sets: telling, true and distinct."""

from itertools import combinations

import pytest

from tanglebow import Group, Layer, Multiplex, Node, Tie, analyze
from tanglebow.analysis.meaningful_names import is_meaningful
from tanglebow.analysis.overview import make_overview


def labels(cliques, layers=(), groups=(), kind="category", names=None, **options):
    """Each set's label and its kind. A letter is a node; a layer lies on its holders' pairs."""
    pairs = sorted({pair for clique in cliques for pair in combinations(sorted(clique), 2)})
    layers = dict(layers)
    network = Multiplex(
        title="Test",
        nodes=[Node(n, (names or {}).get(n, n.upper())) for n in sorted(set("".join(cliques)))],
        layers=[Layer("link", "Wiki link", "link"), *(Layer(x, x, kind) for x in layers)],
        ties=[
            *(Tie(a, b, "link") for a, b in pairs),
            *(Tie(a, b, x, 0) for x in layers for a, b in pairs if {a, b} <= set(layers[x])),
        ],
        groups=[Group(str(at), name, tuple(members)) for at, (name, members) in enumerate(groups)],
    )
    sets = make_overview(analyze(network, **options)).sets
    return {"".join(box.members): (box.label, box.label_kind) for box in sets}


def test_a_layer_names_the_set_that_it_sets_apart():
    found = labels(["abcde", "fghij"], {"Poets": "abcd", "People": "abcdefghij"})
    assert found == {"abcde": ("Poets", "layer"), "fghij": ("F, G, H +2", "members")}


@pytest.mark.parametrize("holders", ["ab", "abc", "abcd"])
def test_a_layer_that_holds_part_of_a_set_is_not_its_name(holders):
    assert labels(["abcdef", "uvwxyz"], {"Poets": holders})["abcdef"][1] == "members"


def test_a_layer_that_suits_two_sets_is_followed_by_members():
    found = labels(["abc", "def", "stuvwxyz"], {"Poets": "abcdef"})
    assert (found["abc"][0], found["def"][0]) == ("Poets: A, B and C", "Poets: D, E and F")
    long = "Poets of the late Roman Republic"
    assert labels(["abc", "def", "stuvwxyz"], {long: "abcdef"})["def"][0] == f"D, E +1 ({long})"


def test_a_numbering_needs_members_and_a_code_is_no_name():
    found = labels(["abc", "def", "ghi"], {"Part 3": "abc", "17": "def"}, kind="part")
    assert (found["abc"][0], found["def"][0]) == ("Part 3: A, B and C", "D, E and F")


@pytest.mark.parametrize(
    ("name", "meaningful"),
    [
        *((name, True) for name in ("NATO", "Part 3", "ፈርዖኖች", "唐", "Loyal Nine")),
        *((name, False) for name in ("", "17", "1.2", "E8", "KS", "AVF 4", "x")),
    ],
)
def test_words_are_told_from_codes(name, meaningful):
    assert is_meaningful(name) is meaningful


def test_a_stated_group_names_a_set_with_nearly_its_members():
    found = labels(["abcdef", "uvwxyz"], groups=[("Choir", "abcde"), ("Rowers", "uvw")])
    assert (found["abcdef"], found["uvwxyz"][1]) == (("Choir +1", "group"), "members")


def test_stated_groups_of_one_name_are_told_apart():
    found = labels(["abc", "def"], groups=[("Act 1", "abc"), ("Act 1", "def")], sets="groups")
    assert [label for label, _ in found.values()] == ["Act 1: A, B and C", "Act 1: D, E and F"]


def test_the_hero_of_every_set_names_none():
    found = labels(["abcd", "aefg", "ahij", "aklm"])
    assert [label for label, _ in found.values()] == [
        f"{', '.join(others)} +1" for others in ("BCD", "EFG", "HIJ", "KLM")
    ]


def test_a_label_names_as_many_members_as_can_be_drawn():
    names = {"a": "Bosnia and Herzegovina", "b": "Czechia", "c": "Republic of Macedonia"}
    assert labels(["abcd"], names=names)["abcd"][0] == "Bosnia and Herzegovina, Czechia +2"


def test_labels_differ_even_where_all_nodes_have_one_name():
    found = labels(["ab", "cd", "ef"], names=dict.fromkeys("abcdef", "Anon"))
    assert [label for label, _ in found.values()] == [
        f"Anon and Anon{suffix}" for suffix in ("", " (2)", " (3)")
    ]
