"""Pairs as arrays, against plain sets and loops."""

import random
from collections import Counter
from itertools import combinations, permutations, product

import numpy as np
import pytest

from tanglebow.core.arrays import pairs_in_runs
from tanglebow.ingest.rdf.people.pairs import Overlaps, keys_of


@pytest.mark.parametrize("seed", range(20))
def test_overlaps_of_relations(seed):
    rng = random.Random(seed)
    possible = list(permutations([1, 2, 3, 2**31 - 1], 2))
    sets = [set(rng.sample(possible, rng.randint(1, 8))) for _ in range(rng.randint(2, 4))]
    same, reverse, mirrored = Counter(), Counter(), Counter()
    for one, other in product(range(len(sets)), repeat=2):
        same[one, other] = len(sets[one] & sets[other]) * (one != other)
        reverse[one, other] = sum((b, a) in sets[other] for a, b in sets[one])
    for one, pairs in enumerate(sets):
        others = set().union(*sets[:one], *sets[one + 1 :])
        mirrored[one] = sum((b, a) in others for a, b in pairs)
    found = Overlaps([keys_of(*zip(*pairs, strict=True)) for pairs in sets])
    assert (dict(found.same), dict(found.reversed)) == (+same, +reverse)
    assert found.mirrored == mirrored


@pytest.mark.parametrize("sizes", [[], [1], [2], [0, 3, 1, 0, 4, 2, 0]])
def test_pairs_in_runs(sizes):
    runs = [run for run, size in enumerate(sizes) for _ in range(size)]
    expected = [(a, b, runs[a]) for a, b in combinations(range(len(runs)), 2) if runs[a] == runs[b]]
    assert list(zip(*pairs_in_runs(np.array(sizes, int)), strict=True)) == expected
