"""Independent random layers, on which a comparison with chance should find nothing."""

from collections.abc import Callable
from random import Random

import networkx as nx

from tanglebow import Layer, Multiplex, Node, Tie

Edges = list[tuple[int, int]]


def uniform(random: Random, nodes: int, ties: int) -> Edges:
    return list(nx.gnm_random_graph(nodes, ties, seed=random).edges)


def with_hubs(random: Random, nodes: int, ties: int) -> Edges:
    """The same nodes are the hubs of every layer. A pair's odds are the product of its nodes'
    sizes, so all graphs with the same degrees are equally likely.
    """
    sizes = [1 / (node + 1) for node in range(nodes)]
    scale = 4 * ties / sum(sizes) ** 2
    odds = ((a, b, scale * sizes[a] * sizes[b]) for a in range(nodes) for b in range(a))
    return [(a, b) for a, b, each in odds if random.random() < each / (1 + each)]


KINDS: dict[str, tuple[Callable[[Random, int, int], Edges], int, list[int]]] = {
    "sparse": (uniform, 100, [15] * 20),
    "dense": (uniform, 16, [70] * 3),
    "hub-heavy": (with_hubs, 60, [40] * 5),
    "many-layered": (uniform, 40, [6] * 40),
    "one large layer": (uniform, 60, [150] + [10] * 6),
}
"""How a layer is drawn, the number of nodes, and each layer's number of ties."""


def layers_of(kind: str, seed: int, planted: float = 0) -> list[Edges]:
    """The last two layers share the fraction `planted` of their ties."""
    draw, nodes, sizes = KINDS[kind]
    random = Random(seed)
    layers = [draw(random, nodes, ties) for ties in sizes]
    shared = round(planted * min(map(len, layers[-2:])))
    own = random.sample(layers[-1], len(layers[-1]) - shared)
    layers[-1] = sorted({(min(e), max(e)) for e in own + random.sample(layers[-2], shared)})
    return layers


def multiplex(layers: list[Edges]) -> Multiplex:
    ids = sorted({str(end) for edges in layers for edge in edges for end in edge})
    return Multiplex(
        title="Random",
        nodes=tuple(Node(id_, id_) for id_ in ids),
        layers=tuple(Layer(f"x{at}", f"x{at}") for at in range(len(layers))),
        ties=tuple(
            Tie(str(a), str(b), f"x{at}") for at, edges in enumerate(layers) for a, b in edges
        ),
    )
