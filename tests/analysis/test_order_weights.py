"""Hole costs of any size and spread, against exhaustive search in exact arithmetic."""

from fractions import Fraction
from functools import cache
from itertools import groupby, permutations
from operator import mul
from random import Random

import networkx as nx
import pytest

from tanglebow import analyze
from tanglebow.analysis.grouped_order import order_grouped
from tanglebow.analysis.order import order_columns
from tanglebow.render.phrases import holes

COLUMNS = "abcdef"
CATEGORY = "abc".__contains__
PRECISION = Fraction(1, 10**9)
SPREADS = {
    "ordinary": lambda random: random.randint(3, 90) / 3,
    "a few of 1e7": lambda random: random.choice([1, 1.5, 7 / 3, 2, 1e7 / 3]),
    "whole and large": lambda random: random.choice([1, 2, 3, 10**7, 10**8 - 1, 10**9]),
    "a few of 1e30": lambda random: random.choice([1, 1.5, 7 / 3, 2, 1e30]),
    "a few tiny": lambda random: random.choice([0, 1, 1e-9, 2e-9, 3e-9]),
    "all tiny": lambda random: random.uniform(1, 9) * 1e-300,
    "all huge": lambda random: random.uniform(1, 9) * 1e300,
    "nearly equal": lambda random: 1 + random.randrange(9) * 1e-7,
    "every size": lambda random: 10 ** random.uniform(-40, 40),
}
ALWAYS_PROVEN = SPREADS.keys() - {"a few of 1e30", "a few tiny", "every size", "whole and large"}


def runs(flags):
    return sum(flag for flag, _ in groupby(flags))


def hole_counts(sets, order):
    return tuple(runs(column in members for column in order) - 1 for members in sets)


@cache
def possible_counts(sets, grouped):
    orders = (x for x in permutations(sorted(set().union(*sets))) if x[0] < x[-1])
    allowed = (x for x in orders if not grouped or len(list(groupby(x, CATEGORY))) < 3)
    return {hole_counts(sets, order) for order in allowed}


def check(found, sets, costs, grouped=False):
    scale = max(Fraction(cost).denominator for cost in costs)  # All are powers of 2.
    whole = [int(Fraction(cost) * scale) for cost in costs]
    least, cost = (
        Fraction(min(sum(map(mul, each, whole)) for each in counts), scale)
        for counts in (possible_counts(sets, grouped), [hole_counts(sets, found.columns)])
    )
    assert abs(Fraction(found.cost) - cost) <= cost * PRECISION
    assert found.lower_bound <= least * (1 + PRECISION)
    assert found.lower_bound <= found.cost
    if found.optimal:  # Not even the cheapest hole is needless.
        assert cost - least <= min(cost * PRECISION, min(filter(None, costs), default=0) / 100)
    return least


def case(spread, seed):
    random = Random(seed)
    sets = tuple(tuple(random.sample(COLUMNS, random.randint(2, 4))) for _ in range(8))
    return sets, [SPREADS[spread](random) for _ in sets]


@pytest.mark.parametrize("spread", SPREADS)
def test_bounds_and_proofs_hold(spread):
    for seed in range(20):
        sets, costs = case(spread, seed)
        method = "afb" if seed % 10 == 0 else "exact"
        found = order_columns(sets, costs, method=method)
        least = check(found, sets, costs)
        if method == "exact":
            assert found.lower_bound == pytest.approx(float(least), rel=1e-6, abs=0)
            assert found.optimal or spread not in ALWAYS_PROVEN


@pytest.mark.parametrize("spread", SPREADS)
def test_bounds_and_proofs_hold_for_grouped_columns(spread):
    for seed in range(10):
        sets, costs = case(spread, seed)
        check(order_grouped(sets, costs, CATEGORY, method="exact"), sets, costs, grouped=True)


@pytest.mark.parametrize("weight", [1e7, 1e15, 1e18])
def test_one_heavy_pair_does_not_hide_the_other_holes(weight):
    def order(heavy):
        graph = nx.les_miserables_graph()
        graph.add_edge("Valjean", "Stranger", weight=heavy)
        return analyze(graph, hole_cost="mean").order

    found, plain = order(weight), order(1000)
    assert (found.optimal, found.cost, found.lower_bound) == (True, plain.cost, plain.cost)


def test_holes_too_cheap_to_weigh_are_still_avoided_but_nothing_is_proven():
    graph = nx.Graph()
    graph.add_edges_from([("hub", end) for end in "xyz"], weight=1e20)
    nx.add_path(graph, ["x", *"dbeac"], weight=1.5)
    found = analyze(graph, hole_cost="mean")
    assert (found.order.holes, found.order.optimal) == (1, False)
    assert "not proven" in holes(found)
