import _thread
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import groupby, permutations
from math import inf

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanglebow import afb, analyze
from tanglebow.analysis import order as ordering
from tanglebow.analysis.order import (
    afb_search,
    branch_and_cut,
    incumbent,
    order_columns,
    relaxation,
)
from tanglebow.analysis.order.problem import split

families = st.lists(
    st.sets(st.sampled_from("abcdefg"), min_size=2).map(sorted), min_size=1, max_size=10
)
weights = st.lists(st.sampled_from([0, 1, 1.5, 7 / 3, 40]), min_size=10, max_size=10)


def hole_widths(members, columns):
    """The widths of a set's holes, read off a drawing of its row."""
    row = "".join("#" if column in members else " " for column in columns).strip()
    return [len(list(run)) for mark, run in groupby(row) if mark == " "]


def cost_by_definition(sets, costs, columns):
    return sum(
        cost * len(hole_widths(members, columns)) for members, cost in zip(sets, costs, strict=True)
    )


def least_cost(sets, costs):
    """Held and Karp's exhaustive search: a column pays for each set that starts a run there."""
    columns = sorted({column for members in sets for column in members})

    def starts(a, b):
        return sum(
            c for members, c in zip(sets, costs, strict=True) if b in members and a not in members
        )

    step = {(a, b): starts(a, b) for a in (None, *columns) for b in columns}
    best = {(frozenset(), None): 0}
    for _ in columns:
        following = {}
        for (used, a), cost in best.items():
            for b in set(columns) - used:
                following[used | {b}, b] = min(
                    following.get((used | {b}, b), inf), cost + step[a, b]
                )
        best = following
    return min(best.values()) - sum(costs)


def random_sets(seed, columns, count, size):
    rng = random.Random(seed)
    return [
        [str(n) for n in rng.sample(range(columns), rng.randint(2, size))] for _ in range(count)
    ]


@cache
def hard_sets():
    """Sets that a little work cannot order optimally, and their fewest holes."""
    sets = random_sets(0, 300, 80, 60)
    best = order_columns(sets, method="exact", effort=0)
    assert best.optimal
    return sets, best.holes


def weaken_solver(monkeypatch, variant):
    """Without local search, and with few edges or cuts, the search tree has to do the work."""
    monkeypatch.setattr(incumbent, "local_search", lambda problem, path, *rest: path)
    monkeypatch.setattr(branch_and_cut, "_FIRST_EDGES_PER_BLOCK", 1)
    monkeypatch.setattr(branch_and_cut, "_TREE_EDGES_PER_BLOCK", 1)
    if variant & 1:
        monkeypatch.setattr(branch_and_cut, "_STALLED_ROUNDS", 0)
    if variant & 2:
        monkeypatch.setattr(relaxation, "zero_half_cuts", lambda *arguments: [])


@given(families, weights, st.booleans())
@pytest.mark.slow
def test_exact_agrees_with_brute_force(sets, costs, weighted):
    costs = costs[: len(sets)] if weighted else [1] * len(sets)
    columns = {column for members in sets for column in members}
    least = min(cost_by_definition(sets, costs, order) for order in permutations(columns))
    found = order_columns(sets, costs, method="exact")
    assert found.optimal
    assert (found.cost, found.lower_bound, least_cost(sets, costs)) == pytest.approx((least,) * 3)


@pytest.mark.parametrize("seed", range(40))
def test_the_solver_alone_agrees_with_exhaustive_search(seed, monkeypatch):
    weaken_solver(monkeypatch, seed // 2)
    sets = random_sets(seed, 10, 14, 4)
    costs = [1 + (n * 7 % 5) / 3 * (seed % 2) for n in range(len(sets))]
    found = order_columns(sets, costs, method="exact")
    assert (found.optimal, found.cost) == (True, pytest.approx(least_cost(sets, costs)))


@pytest.mark.parametrize("seed", range(16))
def test_branching_and_cutting_prove_the_same_cost(seed, monkeypatch):
    sets = random_sets(seed, 30, 60, 8)
    costs = [1 + (n * 7 % 5) / 3 * (seed % 2) for n in range(len(sets))]
    usual = order_columns(sets, costs, method="exact", effort=0)
    weaken_solver(monkeypatch, seed // 2)
    weak = order_columns(sets, costs, method="exact", effort=0)
    assert (usual.optimal, weak.optimal, weak.cost) == (True, True, pytest.approx(usual.cost))


@pytest.mark.parametrize("method", ["auto", "exact", "afb"])
@pytest.mark.parametrize("time_limit", [None, 1e-9])
@given(families, weights)
def test_every_method_reports_its_true_cost_and_a_valid_bound(method, time_limit, sets, costs):
    costs = costs[: len(sets)]
    found = order_columns(sets, costs, method=method, time_limit=time_limit)
    holes = [width for members in sets for width in hole_widths(members, found.columns)]
    least = least_cost(sets, costs)
    assert sorted(found.columns) == sorted({column for members in sets for column in members})
    assert (found.holes, found.hole_width) == (len(holes), sum(holes))
    assert found.cost == pytest.approx(cost_by_definition(sets, costs, found.columns))
    assert found.lower_bound <= least + 1e-6
    assert found.optimal == (found.lower_bound == found.cost)


@pytest.mark.parametrize(
    ("name", "expected", "widest"),
    [
        ("jean", (80, 3, 254, 820, 59, 58), 495),
        ("anna", (138, 0, 493, 1343, 131, 195), 3607),
        ("homer", (561, 5, 1628, 2356, 661, 986), 55_820),
    ],
)
def test_the_books(book, name, expected, widest):
    found = book(name)
    sizes = len(found.nodes), len(found.isolated), len(found.pairs)
    weight = sum(pair.weight for pair in found.pairs)
    holes = [w for box in found.sets for w in hole_widths(box.members, found.order.columns)]
    assert (*sizes, weight, len(found.sets), len(holes)) == expected
    assert (found.order.method, found.order.optimal, found.order.lower_bound) == (
        "exact",
        True,
        len(holes),
    )
    assert sum(holes) <= widest


def test_weighted_holes(book):
    found = analyze(book("jean").network, hole_cost="mean").order
    assert (found.cost, found.optimal) == (pytest.approx(221.2405, abs=1e-4), True)


@pytest.mark.parametrize("work", [0, 3e3, 1e4])
def test_out_of_work_the_bound_is_true_and_the_result_repeats(monkeypatch, work):
    sets, fewest = hard_sets()
    monkeypatch.setattr(ordering, "_AUTO_WORK", work)
    monkeypatch.setattr(ordering, "narrow_holes", lambda best, *rest: best.path)
    found = order_columns(sets)
    assert (found.method, found.optimal, found.timed_out) == ("search", False, False)
    assert found.lower_bound <= fewest < found.holes
    assert order_columns(sets) == found


def test_afb_orders_jean(book):
    found = analyze(book("jean").network, order="afb").order
    assert (found.method, found.lower_bound) == ("afb", 58)
    assert found.holes <= 61


def test_afbs_running_cost_is_the_true_cost(monkeypatch):
    sets = [sorted(map(str, clique)) for clique in nx.find_cliques(nx.karate_club_graph())]
    (problem,) = split(sets, [1] * len(sets))
    checked = []

    def checking(tour):
        checked.append(tour[0] == -problem.gain(afb_search.decode(tour[1])))
        return tour[0]

    monkeypatch.setattr(afb_search, "afb", lambda cost, *rest, **more: afb(checking, *rest, **more))
    afb_search.afb_path(problem, 4000, 0)
    assert len(checked) > 1000
    assert all(checked)


def test_costs_of_a_million_and_repeated_sets_are_ordered_exactly():
    for seed in range(8):
        sets = random_sets(seed, 10, 14, 4)
        sets += sets[::2] + random_sets(seed + 100, 10, 3, 6)
        costs = [1] * (len(sets) - 3) + [1_000_000, 999_999, 1_000_000]
        found, least = order_columns(sets, costs), least_cost(sets, costs)
        assert (found.optimal, found.cost, found.lower_bound) == (True, least, least)


def test_a_stars_hub_is_in_the_middle():
    found = order_columns([("hub", str(leaf)) for leaf in range(192)])
    assert (found.holes, found.optimal, found.columns.index("hub")) == (190, True, 96)


def test_threads_get_the_same_orders_as_one_thread():
    inputs = [random_sets(seed, 40, 60, 5) for seed in range(8)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(order_columns, inputs)) == list(map(order_columns, inputs))


@pytest.mark.parametrize("step", ["Ordering columns", "Narrowing holes"])
def test_ctrl_c_stops_each_step(step):
    def press(name, done):
        if name.startswith(step):
            _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt):
        order_columns(random_sets(0, 60, 90, 5), progress=press)


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on address space")
def test_ordering_needs_neither_scipy_nor_gigabytes_of_address_space():
    code = """
import resource, sys
from tanglebow.analysis.order import order_columns
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**30, used + 2**30))
print(order_columns(["ab", "bc", "ac"]).holes, "scipy" in sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)
    assert done.stdout == "1 False\n", done.stderr
