import csv
import itertools
import pickle
import random
import statistics

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanglebow import Group, InputError, Layer, Multiplex, Node, Tie, analyze, load
from tanglebow.analysis.communities import can_open, find_communities, level_inside, other_levels
from tanglebow.analysis.communities.chance import Memberships
from tanglebow.analysis.communities.graph import agreement, graph_of
from tanglebow.analysis.kernel import Out, call, ints
from tanglebow.analysis.order.cost import holes
from tanglebow.analysis.selection import select

from support import data, network


def communities(source, **options):
    loaded = load(source)
    return find_communities(select(loaded), loaded.groups, **options)


def split(found):
    return {frozenset(each.members) for each in found.sets}


def f1(found, known):
    def one_way(ours, theirs):
        best = (max(2 * len(a & b) / (len(a) + len(b)) for b in theirs) * len(a) for a in ours)
        return sum(best) / sum(map(len, ours))

    return (one_way(found, known) + one_way(known, found)) / 2


def weighted(graph, seed, spread=1.5):
    rng = random.Random(seed)
    for *_, attributes in graph.edges(data=True):
        attributes["weight"] = rng.lognormvariate(0, spread)
    return graph


small_networks = st.lists(
    st.tuples(st.integers(0, 13), st.integers(0, 13), st.sampled_from([0, 1, 1, 2, 5, 1e7])).filter(
        lambda tie: tie[0] != tie[1]
    ),
    min_size=1,
    max_size=40,
).map(lambda ties: network([(f"n{a}", f"n{b}", "x", w) for a, b, w in ties], extra=["alone"]))


def test_known_groups_are_found_without_a_setting():
    scores = []
    for name in ("karate", "football", "polbooks", "school", "email"):
        known = {}
        with data(f"known-communities/{name}-truth.csv").open() as file:
            for row in csv.DictReader(file):
                known.setdefault(row["Group"], set()).add(row["Id"])
        found = communities(data(f"known-communities/{name}-edges.csv"))
        assert found.significant
        scores.append(f1(split(found), known.values()))
    assert statistics.fmean(scores) > 0.83


@pytest.mark.parametrize("seed", range(4))
def test_the_circles_of_les_miserables(seed):
    found = communities(data("graphbase/jean.dat"), seed=seed)
    circles = ["MY MB ME", "FN FT FV DA", "CH JU BR CC", "TH TM BB QU", "EN CR CM GA", "JV CO MA"]
    homes = [{found.home[code] for code in circle.split()} for circle in circles]
    assert sorted(map(sorted, homes)) == [[at] for at in range(6)]
    assert found.significant


def test_the_camps_of_ice_and_fire_have_a_box_each():
    found = communities(data("asoiaf/all-edges.csv"))
    camps = [
        ("Jon-Snow", "Samwell-Tarly", "Jeor-Mormont"),
        ("Tyrion-Lannister", "Cersei-Lannister", "Joffrey-Baratheon"),
        ("Robb-Stark", "Bran-Stark", "Catelyn-Stark"),
        ("Stannis-Baratheon", "Davos-Seaworth", "Melisandre"),
        ("Daenerys-Targaryen", "Jorah-Mormont", "Barristan-Selmy"),
    ]
    assert all(set(camp) <= set(found.columns) for camp in camps)
    assert len({found.home[node] for camp in camps for node in camp}) == 5
    assert all(len({found.home[node] for node in camp}) == 1 for camp in camps)
    assert found.holes <= 4
    assert found.boxes.order.optimal


@given(small_networks)
def test_every_tied_node_has_one_home_and_its_shares(source):
    selection = select(source)
    found = find_communities(selection, ())
    tied = sorted(node for node, partners in selection.partners.items() if partners)
    assert sorted(node for each in found.sets for node in each.members) == tied
    assert [len(each.members) for each in found.sets] == sorted(map(len, split(found)))[::-1]
    assert len({each.label for each in found.sets}) == len(found.sets)
    graph = nx.Graph([(p.a, p.b, {"weight": p.weight}) for p in selection.pairs])
    assert all(nx.is_connected(graph.subgraph(each.members)) for each in found.sets)
    assert all(0 <= found.firmness[node] <= 1 for node in tied)
    if all(pair.weight for pair in selection.pairs):
        expected = nx.community.modularity(graph, split(found))
        assert found.modularity == pytest.approx(expected, abs=1e-5)
        for node, (at, each) in itertools.product(tied, enumerate(found.sets)):
            inside = sum(graph[node][x]["weight"] for x in each.members if x in graph[node])
            share = inside / graph.degree(node, "weight")
            assert found.shares[node].get(at, 0) == pytest.approx(share, abs=1e-5)
            if abs(share - 0.2) > 1e-5 and abs(share - 0.8) > 1e-5:
                assert (node in each.partial_members) == (share > 0.2 and found.home[node] != at)
                assert (node in each.brokers) == (share < 0.8 and found.home[node] == at)


@given(small_networks, st.integers(1, 14))
def test_as_many_as_are_asked_for(source, count):
    selection = select(source)
    graph = nx.Graph((p.a, p.b) for p in selection.pairs)
    found = find_communities(selection, (), count=count)
    assert len(found.sets) == min(max(count, nx.number_connected_components(graph)), len(graph))
    assert all(nx.is_connected(graph.subgraph(each.members)) for each in found.sets)


def test_a_large_star_gives_the_number_asked_for():
    assert len(communities(nx.star_graph(3000), count=4).sets) == 4


def test_small_pieces_do_not_use_up_the_number_asked_for():
    graph = nx.disjoint_union_all([nx.ring_of_cliques(6, 8), *[nx.path_graph(2)] * 5])
    found = analyze(graph, communities=3)
    assert [len(each.members) for each in found.communities.sets[3:]] == [2] * 5
    assert "--communities 3 gives 8" in found.captions["communities"]
    with pytest.raises(InputError, match="communities"):
        analyze(graph, communities=0)


@pytest.mark.parametrize("seed", range(8))
def test_leiden_reaches_the_best_modularity_of_a_small_graph(seed):
    def partitions(size):
        if not size:
            yield ()
            return
        for rest in partitions(size - 1):
            yield from ((*rest, label) for label in range(max(rest, default=-1) + 2))

    graph, _ = graph_of(select(load(weighted(nx.gnm_random_graph(7, 11, seed), seed, 0.5))))
    for resolution in (0.7, 1.4):
        best = max(graph.modularity(ints(each), resolution) for each in partitions(graph.size))
        runs = (graph.leiden(resolution, run, 4) for run in range(10))
        assert max(graph.modularity(each, resolution) for each in runs) == pytest.approx(best)


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 4)), min_size=1, max_size=20))
def test_agreement_is_the_mean_f1(rows):
    sides = [ints(np.unique(side, return_inverse=True)[1]) for side in zip(*rows, strict=True)]
    sets = [[set(np.flatnonzero(side == x)) for x in set(side)] for side in sides]
    assert agreement(*sides) == pytest.approx(f1(*sets))


def test_weights_alone_can_make_communities():
    graph = weighted(nx.complete_graph(30), 0, 0.2)
    for a, b, attributes in graph.edges(data=True):
        attributes["weight"] *= 1 + (a // 10 == b // 10)
    found = communities(graph)
    assert split(found) == {frozenset(map(str, range(at, at + 10))) for at in (0, 10, 20)}
    assert found.significant


def test_many_small_groups_are_not_merged():
    found = communities(nx.ring_of_cliques(60, 6))
    assert [len(each.members) for each in found.sets] == [6] * 60


def test_a_chain_of_neighbourhoods_is_not_cut_into_crumbs():
    """Two halves, in each of which nodes are tied to those nearby."""
    halves = [nx.random_geometric_graph(500, 0.08, seed=seed) for seed in (1, 2)]
    graph = nx.Graph(nx.disjoint_union(*halves).edges)
    graph.add_edges_from((at, 500 + at) for at in range(5))
    assert sum(len(each.members) for each in communities(graph).sets[:12]) > 0.6 * len(graph)


def test_the_unit_of_weights_and_the_order_of_rows_change_nothing():
    rows = [(a, b, w) for a, b, w in nx.les_miserables_graph().edges(data="weight")]
    first, second = communities(rows), communities([(b, a, w / 8) for a, b, w in rows[::-1]])
    assert (first.sets, first.columns) == (second.sets, second.columns)
    assert pickle.loads(pickle.dumps(first)).firmness == second.firmness


def test_a_node_halfway_between_two_communities_is_not_firm():
    graph = nx.disjoint_union(nx.complete_graph(8), nx.complete_graph(8))
    graph.add_edges_from(("between", node) for node in (0, 1, 8, 9))
    firmness = dict(communities(graph).firmness)
    assert 0.15 < firmness.pop("between") < 0.85
    assert set(firmness.values()) == {1}


def meetings(seed):
    rng = random.Random(seed)
    return {f"meeting {at}": rng.sample(range(60), rng.randint(2, 6)) for at in range(80)}


RANDOM = {
    "small": lambda seed: nx.gnm_random_graph(20, 40, seed),
    "sparse": lambda seed: nx.gnm_random_graph(200, 200, seed),
    "dense": lambda seed: nx.gnp_random_graph(30, 0.8, seed),
    "hubs": lambda seed: nx.barabasi_albert_graph(100, 2, seed),
    "weights": lambda seed: weighted(nx.gnm_random_graph(60, 240, seed), seed),
    "complete": lambda seed: weighted(nx.complete_graph(20), seed),
    "meetings": meetings,
}


@pytest.mark.parametrize("kind", RANDOM)
def test_random_networks_have_no_communities(kind):
    chances = [communities(RANDOM[kind](seed), seed=seed).chance for seed in range(25)]
    assert not any(chance.significant for chance in chances)
    # Nor is the test blind: the network often beats its first sample.
    assert sum(chance.samples > 1 for chance in chances) >= 4


def test_faint_communities_beat_chance():
    planted = (nx.planted_partition_graph(4, 25, 7 / 24, 5 / 75, seed) for seed in range(10))
    assert all(communities(graph).significant for graph in planted)


def test_a_few_separate_clubs_are_communities():
    clubs = {name: [f"{name} {at}" for at in range(9)] + ["host"] for name in ("Oak", "Elm", "Ash")}
    found = communities(clubs)
    assert found.significant
    assert {each.label for each in found.sets} == set(clubs)


@pytest.mark.parametrize("graph", [nx.star_graph(30), nx.complete_graph(9), nx.path_graph(2)])
def test_what_cannot_be_split_is_one_community(graph):
    found = communities(graph)
    assert (len(found.sets), found.significant, found.holes) == (1, False, 0)


@pytest.mark.parametrize("bipartite", [False, True])
def test_swaps_keep_the_degrees_and_reach_every_graph(bipartite):
    edges, seen = ints([(0, 3), (1, 4), (2, 5)]), set()
    for seed in range(300):
        call("swap_edges", Out(edges), 3, 4, int(bipartite), seed)
        assert sorted(edges.ravel()) == list(range(6))
        seen.add(frozenset(map(frozenset, edges.tolist())))
    assert len(seen) == (6 if bipartite else 15)
    graph = nx.gnm_random_graph(30, 200, 0)
    edges = ints(graph.edges)
    call("swap_edges", Out(edges), 200, 20, 0, 1)
    assert dict(nx.Graph(edges.tolist()).degree) == dict(graph.degree)


@given(st.lists(st.sets(st.integers(0, 7)), min_size=1, max_size=6), st.integers(1, 2))
def test_projection_counts_shared_groups(groups, least):
    rows = ints([(node, 8 + at) for at, group in enumerate(groups) for node in group])
    edges, weights = Memberships(rows, 8, len(groups), least).project(rows, 1)
    shared = {
        pair: sum(group >= set(pair) for group in groups)
        for pair in itertools.combinations(range(8), 2)
    }
    found = dict(zip(map(tuple, edges.tolist()), weights, strict=True))
    assert found == {pair: count for pair, count in shared.items() if count >= least}


def two_camps(attributes=lambda at: {}, groups=(), layer_of=lambda a, b: "met"):
    graph = nx.barbell_graph(6, 0)
    ties = [Tie(f"p{a}", f"p{b}", layer_of(a, b)) for a, b in graph.edges]
    return Multiplex(
        title="Camps",
        nodes=[Node(f"p{at}", f"P{at}", attributes(at)) for at in graph],
        layers=[Layer(name, name) for name in sorted({tie.layer for tie in ties})],
        ties=ties,
        groups=[Group(name, name, tuple(f"p{at}" for at in each)) for name, each in groups],
    )


@pytest.mark.parametrize(
    ("source", "labels"),
    [
        (two_camps(), ["P5, P0", "P6, P10"]),
        (two_camps(lambda at: {"party": "LR"[at // 6]}), ["Party: L", "Party: R"]),
        (two_camps(lambda at: {"sex": "fm"[at % 2], "alive": "yes"}), ["P5, P0", "P6, P10"]),
        (
            two_camps(groups=[("German philosophers", range(1, 7)), ("Everyone", range(12))]),
            ["German philosophers", "P6, P10"],
        ),
        (two_camps(groups=[("E8", range(6)), ("A few", range(6, 9))]), ["P5, P0", "P6, P10"]),
        (
            two_camps(layer_of=lambda a, b: "Part 1" if a < 6 else "married"),
            ["Part 1: P5, P0", "married"],
        ),
    ],
)
def test_a_community_is_named_after_what_marks_it(source, labels):
    assert [each.label for each in communities(source).sets] == labels


@given(small_networks.filter(lambda source: len(source.nodes) <= 8), st.integers(2, 4))
def test_no_order_that_keeps_members_together_has_fewer_holes(source, count):
    found = find_communities(select(source), (), count=count)

    def holes_in(columns):
        position = {node: at for at, node in enumerate(columns)}
        return sum(holes(list(box), position)[0] for box in found.boxes.shares)

    def together(columns):
        return len(list(itertools.groupby(columns, found.home.get))) == len(found.sets)

    assert together(found.columns)
    orders = filter(together, itertools.permutations(found.columns))
    assert found.holes == holes_in(found.columns) == min(map(holes_in, orders))
    assert found.boxes.order.optimal


@pytest.mark.parametrize(
    "graph",
    [
        nx.barbell_graph(60, 0),
        nx.barbell_graph(40, 3),
        nx.ring_of_cliques(40, 7),
        nx.relaxed_caveman_graph(20, 12, 0.03, seed=1),
        nx.disjoint_union(nx.ring_of_cliques(5, 12), nx.ring_of_cliques(4, 12)),
    ],
)
def test_a_connected_network_never_looks_like_islands(graph):
    found, real = communities(graph), nx.relabel_nodes(graph, str)
    drawn = nx.Graph()
    for members in [*found.boxes.shares, *(group.members for group in found.boxes.groups)]:
        nx.add_path(drawn, members)
    parts = [part & set(found.columns) for part in nx.connected_components(real)]
    assert set(map(frozenset, nx.connected_components(drawn))) == set(
        map(frozenset, filter(None, parts))
    )
    for group in found.boxes.groups:
        tied = all(real.has_edge(*pair) for pair in itertools.combinations(group.members, 2))
        assert tied == group.tied


def test_the_only_go_between_gets_a_column():
    graph = nx.disjoint_union(nx.complete_graph(60), nx.complete_graph(60))
    graph.add_edges_from([("envoy", 58), ("envoy", 59), ("envoy", 119)])
    assert "envoy" in communities(graph).columns


def test_small_communities_are_drawn_where_they_hold_much_of_the_network():
    many, few = ([nx.star_graph(100), *[nx.complete_graph(4)] * count] for count in (30, 3))
    assert [len(communities(nx.disjoint_union_all(x)).boxes.shares) for x in (many, few)] == [12, 2]


def test_top_limits_the_columns():
    assert len(analyze(nx.les_miserables_graph(), top=20).communities.columns) <= 22


def test_levels_and_insides():
    graph = nx.disjoint_union_all([nx.barbell_graph(10, 0)] * 3)
    graph.add_edges_from((a, a + 10) for a in range(60) if a % 20 < 10)
    graph.add_edges_from([(0, 20), (20, 40)])
    main = communities(graph, count=3)
    finer = other_levels(main)["finer"]
    assert [len(each.members) for each in finer.communities.sets] == [10] * 6
    for each, within in zip(finer.communities.sets, finer.within, strict=True):
        assert set(each.members) < set(main.sets[within].members)
    assert list(can_open(main)) == [0, 1, 2]
    inside = level_inside(main, 1)
    assert split(inside.communities) < split(finer.communities)
    assert list(inside.within) == [1, 1]
    assert len(level_inside(communities(graph, count=6), 0).communities.sets) == 1
