import json
import pickle
import random
from dataclasses import asdict, replace
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanglebow import InputError, Pair, analyze
from tanglebow.analysis.entanglement import Measure

from support import network, pair_table

THESIS = [("1", "2", "ab"), ("1", "3", "ab"), ("2", "3", "abc"), ("3", "4", "cd")]


def by_definition(pairs, weighted=False):
    """Each component's layers with its intensity, homogeneity and index, from C itself."""

    def n(*layers):
        return sum(p.weight if weighted else 1 for p in pairs if set(layers) <= set(p.layers))

    graph = nx.Graph((a, b) for pair in pairs for a in pair.layers for b in pair.layers)
    found = {}
    for layers in map(sorted, nx.connected_components(graph)):
        c = [[n(i) / n() if i == j else n(i, j) / n(j) for j in layers] for i in layers]
        values, vectors = np.linalg.eig(c)
        index = abs(vectors[:, values.real.argmax()])
        found[tuple(layers)] = [
            values.real.max() / len(layers),
            index.sum() / len(layers) ** 0.5,
            *index,
        ]
    return found


def figures(found):
    return found.intensity, found.homogeneity


def test_the_thesiss_example():
    found = analyze(network(THESIS)).entanglement
    assert found.index == pytest.approx(
        {"a": 0.6574, "b": 0.6574, "c": 0.3543, "d": 0.1001}, abs=1e-4
    )
    assert figures(found) == pytest.approx((0.504872, 0.884657), abs=1e-6)


@pytest.mark.parametrize(
    ("name", "expected"), [("jean", (5, 0.216706, 0.810950)), ("anna", (8, 0.181297, 0.976765))]
)
def test_the_books(book, name, expected):
    found = book(name).entanglement
    assert (len(found.index), *figures(found)) == pytest.approx(expected, abs=1e-6)


@given(
    st.lists(
        st.tuples(st.sets(st.sampled_from("abcdefghi"), min_size=1, max_size=3), st.integers(1, 9)),
        max_size=9,
    ),
    st.booleans(),
)
def test_the_measures_agree_with_the_definition(rows, weighted):
    pairs = [Pair("", f"n{at}", w, tuple(sorted(x))) for at, (x, w) in enumerate(rows)]
    found, expected = (
        Measure("abcdefghi")(pair_table(pairs), weighted=weighted),
        by_definition(pairs, weighted),
    )
    if all(len(layers) == 1 for layers in expected):
        assert found is None
        return
    assert len(found.index) == max(map(len, expected))
    assert len(found.components) == len(expected)
    for component in found.components:
        layers = tuple(sorted(component.index))
        assert [*figures(component), *map(component.index.get, layers)] == pytest.approx(
            expected[layers], abs=1e-8
        )


def test_twenty_thousand_layers():
    """A dense matrix of these would take 3 GB. Any two that overlap do so on one pair of three."""
    layers = [str(n) for n in range(20_000)]
    regular = nx.random_regular_graph(3, len(layers), random.Random(1))
    found = Measure(layers)(
        pair_table(Pair("", f"{a} {b}", 1, (str(a), str(b))) for a, b in regular.edges)
    )
    assert figures(found) == pytest.approx(((1 + 3 / 30_000) / 20_000, 1), rel=1e-5)


def test_selections_of_nodes_and_layers():
    found = analyze(network([*THESIS, ("4", "5", "d", 5)]))

    def of(pairs):
        return analyze(network(pairs)).entanglement

    assert found.entanglement_of(["1", "2", "3"]) == of(THESIS[:3]) == found.sets[0].entanglement
    assert found.entanglement_of(layers=["a", "c"]) == of(
        [("1", "2", "a"), ("1", "3", "a"), ("2", "3", "ac"), ("3", "4", "c")]
    )
    assert found.entanglement_of(layers=["a", "c"], match="all") == of(THESIS[2:3])
    assert found.entanglement_around("1") == of(THESIS[:2])
    assert found.entanglement_around("1", induced=True) == of(THESIS[:3])
    assert found.entanglement_around("5") is None
    weighted = found.entanglement_of(weighted=True)
    assert figures(weighted) == pytest.approx(by_definition(found.pairs, True)[tuple("abcd")][:2])


def thesis_graph(key):
    """The thesis's example in networkx, with node n called `key(n)` and layers 1 to 4."""
    graph = nx.MultiGraph()
    for a, b, layers in THESIS:
        for layer in layers:
            graph.add_edge(key(int(a)), key(int(b)), layer="abcd".index(layer) + 1)
    return graph


@pytest.mark.parametrize(
    ("stored", "asked"),
    [
        (int, int),
        (int, np.int64),
        (np.int64, int),
        (int, float),
        (int, np.float32),
        (float, float),
        (lambda n: n / 3, lambda n: np.float64(n / 3)),
        (lambda n: (n, "a  b"),) * 2,
        (lambda n: (n, 0), lambda n: tuple(np.array([n, 0]))),
        (lambda n: frozenset([n]),) * 2,
        (lambda n: f" node\u200b {n}",) * 2,
    ],
)
def test_nodes_may_be_given_by_their_networkx_keys(stored, asked):
    found = analyze(thesis_graph(stored))
    triangle = figures(analyze(network(THESIS[:3])).entanglement)
    for collection in (list, tuple, set, iter):
        assert figures(found.entanglement_of(collection(map(asked, [1, 2, 3])))) == triangle
    assert figures(found.entanglement_around(asked(1), induced=True)) == triangle
    assert found.entanglement_of(asked(1)) is None  # One node has no pairs.


def test_layers_may_be_given_by_their_keys_and_one_needs_no_list():
    found = analyze(thesis_graph(int))
    assert set(found.entanglement_of(layers=np.array([1, 3])).index) == {"1", "3"}
    for layer in (3, 3.0, np.int64(3), np.array(3), "3"):
        assert found.entanglement_of(layers=layer, match="all").pairs == 2


def test_the_karate_club_has_one_layer_and_so_no_entanglement():
    assert analyze(nx.karate_club_graph()).entanglement_of([0, 1, 2]) is None


@pytest.mark.parametrize(
    "key", [99, 0.5, float("nan"), None, (1, 2), [1], {}, b"1", np.array([1, 2]), object()]
)
def test_an_unknown_key_is_an_input_error(key):
    found = analyze(thesis_graph(int))
    with pytest.raises(InputError, match="No node is called"):
        found.entanglement_of([1, key])
    with pytest.raises(InputError, match="No node is called"):
        found.entanglement_around(key)
    with pytest.raises(InputError, match="No layer is called"):
        found.entanglement_of(layers=[key])


@pytest.mark.parametrize("size", [150, 400])
def test_a_long_chain_of_layers_converges(size):
    """Its two largest eigenvalues are very close, which is the hardest case for the solver."""
    names = [f"{at:03}" for at in range(size)]
    chain = [*pairwise(names), *[names[:2]] * (size < 200)]
    pairs = [Pair("", f"n{at}", 1, tuple(layers)) for at, layers in enumerate(chain)]
    both = np.zeros((size, size))
    for a, b in ([int(x) for x in layers] for layers in chain):
        both[np.ix_([a, b], [a, b])] += 1
    matrix = both / both.diagonal()
    np.fill_diagonal(matrix, both.diagonal() / len(chain))
    values, vectors = np.linalg.eig(matrix)
    found = Measure(names)(pair_table(pairs))
    assert found.intensity == pytest.approx(values.real.max() / size, abs=1e-10)
    expected = np.abs(vectors[:, values.real.argmax()])
    assert [found.index[name] for name in names] == pytest.approx(expected, abs=1e-8)


def test_lazy_parts_behave_as_fields():
    found = analyze({"chess": ["a", "b", "c"], "choir": ["a", "b"]}).sets[0].entanglement
    assert pickle.loads(pickle.dumps(found)) == found == replace(found)
    assert json.loads(json.dumps(asdict(found)))["components"][0]["index"] == found.index
