import math
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanglebow import Layer, Multiplex, Node, Pair, Tie, analyze, report
from tanglebow.analysis import sets
from tanglebow.analysis.connectivity import common_partners, parts_without
from tanglebow.analysis.kernel import ints
from tanglebow.analysis.selection import select

from support import from_graph

NAMES = ["é", "B", "a", "10", "9", "ab"]


@st.composite
def networks(draw):
    # Past 64 layers, lists of layers are told apart in another way.
    layers = [
        Layer(f"x{at}", "", rank=draw(st.sampled_from([None, 1, 2])) if at < 4 else None)
        for at in range(draw(st.sampled_from([1, 4, 70])))
    ]
    ties = st.builds(
        lambda ends, *rest: Tie(*ends[:2], *rest),
        st.permutations(NAMES),
        st.sampled_from([layer.id for layer in layers[:3] + layers[-2:]]),
        st.sampled_from([0, 1, 0.1, 0.7, 1e16]),
        st.booleans(),
    )
    nodes = [Node(name, name) for name in NAMES]
    return Multiplex(title="T", nodes=nodes, layers=layers, ties=draw(st.lists(ties, max_size=30)))


def plain_pairs(network):
    for a, b in combinations(sorted(NAMES), 2):
        if ties := [tie for tie in network.ties if {tie.a, tie.b} == {a, b}]:
            layers = [x for x in network.layers if any(tie.layer == x.id for tie in ties)]
            ranked = sorted((x for x in layers if x.rank), key=lambda x: x.rank)
            counted = [tie for tie in ties if tie.weight] or ties
            ways = [[t.weight for t in counted if t.directed and t.a == end] for end in (a, b)]
            yield Pair(
                a,
                b,
                math.fsum(tie.weight for tie in ties),
                tuple(x.id for x in layers),
                ranked[0].id if ranked else None,
                *map(math.fsum, ways),
                all(len(way) < len(counted) for way in ways),
            )


@given(networks(), st.sets(st.sampled_from(NAMES)))
def test_pairs_agree_with_their_definition(network, some):
    selection, expected = select(network), list(plain_pairs(network))
    assert list(selection.pairs) == expected
    assert list(selection.pairs_among(some)) == [p for p in expected if {p.a, p.b} <= some]
    assert selection.pairs.per_layer() == {
        x.id: sum(x.id in p.layers for p in expected) for x in network.layers
    }
    for node in NAMES:
        own = {p.b if p.a == node else p.a: p for p in expected if node in (p.a, p.b)}
        assert list(selection.partners[node].items()) == sorted(own.items())
        assert (selection.partners_of(node), selection.degree[node]) == (sorted(own), len(own))


@given(networks().filter(lambda network: network.ties))
def test_all_circles_at_once_are_as_one_by_one(network):
    found = analyze(network)
    for node, (_, induced) in found.node_entanglement.items():
        assert induced == found.entanglement_around(node, induced=True)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("nodes", "ties"), [(300, 330), (40, 45), (40, 400)])
def test_common_partners_and_cut_nodes_agree_with_networkx(nodes, ties, seed):
    graph = nx.gnm_random_graph(nodes, ties, seed)
    edges = ints(graph.edges)
    expected = [len(nx.common_neighbors(graph, a, b)) for a, b in graph.edges]
    assert common_partners(nodes, edges).tolist() == expected
    giant = max(nx.connected_components(graph), key=len)
    found = np.column_stack(parts_without(nodes, edges, min(giant))).tolist()
    for node in range(40):
        parts = nx.connected_components(graph.subgraph(giant - {node})) if node in giant else ()
        assert found[node] == sorted([0, 0, *map(len, parts)], reverse=True)[:2]


def test_cliques_are_the_same_past_the_limit_of_bit_masks(monkeypatch):
    selection = select(from_graph(nx.gnp_random_graph(30, 0.4, 1)))
    in_masks = sorted(sets.cliques(selection, selection.ranked))
    monkeypatch.setattr(sets, "_NODES_IN_MASKS", 10)
    assert sorted(sets.cliques(selection, selection.ranked)) == in_masks


def test_a_report_makes_no_object_for_each_tie_or_pair(monkeypatch, tmp_path):
    graph = nx.gnm_random_graph(5_000, 30_000, 1)
    rows = (f"p{a},p{b},kind {(a + at) % 3}\n" for a, b in graph.edges for at in range(1 + a % 2))
    (tmp_path / "ties.csv").write_text("Source,Target,Layer\n" + "".join(rows))
    made = []
    for kind in (Tie, Pair):

        def counted(self, *arguments, make=kind.__init__, **more):
            made.append(self)
            make(self, *arguments, **more)

        monkeypatch.setattr(kind, "__init__", counted)
    written = report(tmp_path / "ties.csv", "out", top=40)
    assert len(made) < 5_000
    assert len(written.analysis.pairs) == 30_000 < len(made)
