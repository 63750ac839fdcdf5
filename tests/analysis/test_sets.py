import math
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanglebow import Group, InputError, analyze
from tanglebow.analysis import cover as covering
from tanglebow.analysis.cluster import cluster, cluster_levels
from tanglebow.analysis.cover import cover
from tanglebow.analysis.selection import select
from tanglebow.analysis.sets import count_cliques, figure_sets, in_order
from tanglebow.core import limits

from support import from_graph, network
from support.sample_networks import layered_les_miserables, les_miserables


def graphs(largest):
    return st.builds(
        nx.gnp_random_graph,
        st.integers(2, largest),
        st.sampled_from([0.15, 0.3, 0.6]),
        st.integers(0, 999),
    )


def cliques_of(graph):
    selection = select(from_graph(graph))
    return figure_sets(selection, None, "all")[0], selection


def pairs_in(sets):
    return {pair for members in sets for pair in combinations(members, 2)}


def naive_cluster(sets, selection, threshold):
    partners = selection.partners

    """Algorithm 1 as printed. `max` takes the first of equals, which is the rule for ties."""

    def square(pair):
        union = {*pair[0], *pair[1]}
        degrees = [len(union & set(partners[node])) for node in union]
        size = len(union)
        return Fraction(sum(degrees), size * (size - 1)) * Fraction(min(degrees), size - 1)

    sets = list(sets)
    while (
        len(sets) > 1
        and math.sqrt(square(best := max(combinations(sets, 2), key=square))) >= threshold
    ):
        sets = list(
            dict.fromkeys(
                [*(s for s in sets if s not in best), tuple(sorted({*best[0], *best[1]}))]
            )
        )
    return in_order(sets)


@given(graphs(8))
def test_cliques_are_the_papers_definition(graph):
    sets, selection = cliques_of(graph)
    partners = selection.partners
    subsets = (members for size in range(2, 9) for members in combinations(sorted(partners), size))
    tied = [
        members for members in subsets if all(b in partners[a] for a, b in combinations(members, 2))
    ]
    assert sets == in_order(
        members for members in tied if not any(set(members) < set(other) for other in tied)
    )


@given(graphs(15), st.sampled_from([0, 0.025, 0.25, 0.4, 0.5, 0.7, 0.9]))
def test_clustering_agrees_with_the_naive_algorithm(graph, threshold):
    sets, selection = cliques_of(graph)
    assert cluster(sets, selection, threshold) == naive_cluster(sets, selection, threshold)


@given(graphs(13))
def test_levels_in_one_pass_are_those_of_separate_runs(graph):
    sets, selection = cliques_of(graph)
    thresholds = [1, 0.75, 0.5, 0.25, 0]
    assert cluster_levels(sets, selection, thresholds) == [
        cluster(sets, selection, t) for t in thresholds
    ]


def test_clustering_les_miserables():
    found = les_miserables()
    sets, selection = [box.members for box in found.sets], found.selection
    assert cluster(sets, selection, 0.25) == naive_cluster(sets, selection, 0.25)
    assert cluster(sets, selection, 1) == sets
    (everything,) = analyze(found.network, cluster=0).sets
    assert (len(everything.members), everything.clique) == (77, False)


@given(graphs(8))
def test_a_cover_is_smallest(graph):
    sets, _ = cliques_of(graph)
    chosen, proven, _ = cover(sets)
    assert proven
    assert pairs_in(chosen) == pairs_in(sets)
    assert not sets or all(
        pairs_in(smaller) != pairs_in(sets) for smaller in combinations(sets, len(chosen) - 1)
    )


@pytest.mark.parametrize(("name", "size"), [("jean", 53), ("anna", 112), ("homer", 514)])
def test_the_books_covers(book, name, size):
    chosen, proven, _ = cover([box.members for box in book(name).sets])
    assert (len(chosen), proven) == (size, True)


def test_a_cover_too_large_to_prove_still_covers_and_says_so(monkeypatch):
    monkeypatch.setattr(covering, "_MAX_NONZEROS", 0)
    found = analyze(layered_les_miserables().network, sets="cover")
    assert len(pairs_in(box.members for box in found.sets)) == 254
    assert "not proven" in found.notes[0]


def test_stated_groups_tell_a_trio_from_three_pairs():
    triangle = network([("a", "b", "x"), ("b", "c", "x"), ("a", "c", "x")])
    groups = [
        Group(str(n), f"G{n}", tuple(members))
        for n, members in enumerate(["ab", "ba", "bc", "ac", "a"])
    ]
    found = analyze(replace(triangle, groups=groups), sets="groups")
    assert [(box.members, box.names) for box in found.sets] == [
        (("a", "b"), ("G0", "G1")),
        (("a", "c"), ("G3",)),
        (("b", "c"), ("G2",)),
    ]
    assert "5 groups make 3 boxes" in found.notes[0]
    with pytest.raises(InputError, match="states no groups"):
        analyze(triangle, sets="groups")


@pytest.mark.parametrize(("limit", "value"), [("FIGURE_COLUMNS", 20), ("FIGURE_BOXES", 20)])
def test_a_large_network_shows_as_many_best_connected_nodes_as_fit(monkeypatch, limit, value):
    whole = layered_les_miserables()
    monkeypatch.setattr(limits, limit, value)
    found = analyze(whole.network)
    shown, partners = set(found.order.columns), whole.selection.partners
    one_more = analyze(whole.network, top=len(shown) + 1)

    def size(analysis):
        return len(analysis.sets if limit == "FIGURE_BOXES" else analysis.order.columns)

    assert size(found) <= value < size(one_more)
    assert min(len(partners[n]) for n in shown) >= max(
        len(partners[n]) for n in partners.keys() - shown
    )
    assert f"shows {len(shown)} of the 77" in found.notes[0]
    assert (found.pairs, found.entanglement) == (whole.pairs, whole.entanglement)


@pytest.mark.parametrize(
    ("limit", "options", "python", "command_line"),
    [
        ("SETS", {"top": "all"}, "`top=N`", "--min-weight, --layer or --exclude."),
        ("CLUSTERED_SETS", {"cluster": 0.5}, '`sets="cover"`', "--top, or --sets cover."),
    ],
)
def test_too_many_sets_name_the_options_that_help(
    monkeypatch, limit, options, python, command_line
):
    monkeypatch.setattr(limits, limit, 5)
    with pytest.raises(InputError, match=python) as raised:
        analyze(nx.karate_club_graph(), **options)
    assert raised.value.spelled("command line").endswith(command_line)


@pytest.mark.parametrize("seed", range(20))
def test_cliques_are_counted_as_networkx_lists_them(seed):
    graph = nx.gnp_random_graph(25, seed / 20, seed)
    selection = select(from_graph(graph))
    expected = sum(len(clique) > 1 for clique in nx.find_cliques(graph))
    assert count_cliques(selection, selection.ranked, 10_000) == expected
    assert count_cliques(selection, selection.ranked, 7) == min(expected, 7)
