from itertools import combinations, permutations, product

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from tanglebow import analyze
from tanglebow.analysis.views.scene import scene_of
from tanglebow.analysis.views.shockwave import place, shock_wave
from tanglebow.analysis.views.shockwave.circle import crossings, untangled
from tanglebow.analysis.views.shockwave.forces import ASSOCIATED, COMFORT, OPPOSED, force_pass
from tanglebow.analysis.views.shockwave.poles import axes, find_fields, split

from support import potter

graphs = st.sets(st.sampled_from(list(combinations(range(8), 2)))).map(sorted)


def edges(*pairs):
    return np.array(pairs, dtype=np.intp).reshape(-1, 2)


def square(pairs, size):
    table = np.zeros((size, size), dtype=np.int32)
    for a, b in pairs:
        table[a, b] = table[b, a] = 1
    return table


def test_three_waves_and_poles_joined_through_the_second():
    placed = place(9, edges((0, 4), (4, 1), (4, 5), (6, 7)), edges((0, 2), (1, 3)))
    assert placed.waves == [1, 1, 1, 1, 2, 2, 3, 3, 3]
    assert placed.fields[0] == [0, 1, 4, 5]
    assert abs(placed.circle.index(0) - placed.circle.index(1)) == 1
    reach = np.hypot(*placed.points.T)
    assert np.ptp(reach[:4]) < 0.01
    assert reach[0] < reach[4] < reach[5] < reach[6:].min()


def test_axes_interleave_so_that_they_cross():
    opposed = edges((0, 1), (2, 3), (4, 5))
    assert axes([[n] for n in range(6)], opposed) == [[[n]] for n in (0, 2, 4, 1, 3, 5)]
    points = place(6, edges(), opposed).points
    assert np.abs(points[opposed].sum(axis=1)).max() < 0.01


@given(graphs)
def test_sides_have_the_fewest_oppositions_inside(pairs):
    def inside(side):
        return sum(side[a] == side[b] for a, b in pairs)

    assert inside(split(square(pairs, 8))) == min(map(inside, product([0, 1], repeat=8)))


def test_many_poles_in_two_camps_are_split_exactly():
    rng = np.random.default_rng(0)
    pairs = [(a, b) for a, b in combinations(range(90), 2) if (a + b) % 2 and rng.random() < 0.1]
    side = split(square(pairs, 90))
    assert all(side[a] != side[b] for a, b in pairs)


def test_one_friendship_does_not_make_two_camps_one_field():
    friends = edges((0, 1), (1, 2), (3, 4), (4, 5), (2, 3))
    assert find_fields(6, friends, edges((0, 4), (1, 5), (0, 5), (1, 4))) != [list(range(6))]
    assert find_fields(6, friends, edges((0, 5))) == [list(range(6))]


@given(graphs, st.permutations(range(8)))
def test_crossings_against_brute_force(pairs, order):
    spans = [sorted(map(order.index, pair)) for pair in pairs]
    assert crossings(square(pairs, 8), order) == sum(
        a < c < b < d for (a, b), (c, d) in permutations(spans, 2)
    )


@given(graphs)
def test_no_pole_has_a_better_order_of_its_own(pairs):
    tied = square(pairs, 8)
    first, second = untangled([[[0, 1, 2, 3]], [[4, 5, 6, 7]]], 8, edges(*pairs))
    others = [[*own, *second] for own in permutations(first)] + [
        [*first, *own] for own in permutations(second)
    ]
    assert crossings(tied, first + second) == min(crossings(tied, own) for own in others)


def test_large_poles_are_ordered_without_trying_every_order():
    partner = 20 + np.random.default_rng(0).permutation(20)
    opposed = edges(*enumerate(partner))
    first, second = untangled([[list(range(20))], [list(range(20, 40))]], 40, opposed)
    assert crossings(square(opposed, 40), first + second) == 0


@pytest.mark.parametrize(
    ("friends", "foes", "start", "wanted"),
    [
        ([], [], 5, COMFORT),
        ([(0, 1)], [], 600, ASSOCIATED),
        ([], [(0, 1)], 60, OPPOSED),
        ([], [], 600, 600),
    ],
)
def test_the_force_pass_brings_each_distance_within_its_bounds(friends, foes, start, wanted):
    a, b = force_pass(np.array([[0.0, 0], [start, 0]]), edges(*friends), edges(*foes))
    assert b[0] - a[0] == pytest.approx(wanted, abs=1)


def test_potters_camps_face_each_other():
    scene = scene_of(analyze(potter()))
    view = shock_wave(scene)
    ours, theirs = ({scene.labels[view.nodes[at]] for at in own} for own in view.fields[:2])
    assert {"Harry Potter", "Albus Dumbledore"} < ours
    assert {"Lord Voldemort", "Bellatrix Lestrange"} < theirs
    assert shapely.Polygon(view.hulls[0]).disjoint(shapely.Polygon(view.hulls[1]))
