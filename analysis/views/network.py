"""The node-link diagram, by Kamada and Kawai's energy."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import connected_components, shortest_path

from tanglebow.analysis.layouts import Edges, Points, adjacency
from tanglebow.analysis.views.labels import Label, label_notes, place_labels
from tanglebow.analysis.views.placing import scaled, separated, shelved
from tanglebow.analysis.views.scene import Scene, edges_among
from tanglebow.analysis.views.seriation import heaviest
from tanglebow.core import limits


@dataclass(frozen=True)
class NodeLink:
    nodes: list[str]
    points: Points
    radii: list[float]
    edges: Edges
    weights: list[float]
    labels: list[Label]
    notes: list[str]


def node_link(scene: Scene) -> NodeLink:
    nodes, notes = scene.best(limits.VIEW_NODES["network"])
    edges, weights = edges_among(scene.selection.pairs, nodes)
    rng, parts = scene.rng(), kamada_kawai(len(nodes), edges, scene.rng())
    sized = []
    for _, own in parts:
        # Each part gets an area in proportion to its nodes.
        spread = np.sqrt((own * own).sum(axis=1).mean()) + 1e-9
        sized.append(separated(own * (30 * len(own) ** 0.5 / spread), 30, rng))
    points = np.zeros((len(nodes), 2))
    width = max(560, 95 * len(nodes) ** 0.5, *(np.ptp(own[:, 0]) for own in sized))
    for (members, _), own in zip(parts, shelved(sized, (150, 55), width), strict=True):
        points[members] = own
    partners = [len(scene.selection.partners[node]) for node in nodes]
    radii = [3 + 6 * (own / max([*partners, 4])) ** 0.5 for own in partners]
    texts = [scene.labels[node] for node in nodes]
    labels = place_labels(points, radii, texts, [11] * len(nodes))
    edges, weights, thinned = heaviest(edges, weights)
    return NodeLink(
        nodes, points, radii, edges, weights, labels, notes + thinned + label_notes(labels, texts)
    )


def kamada_kawai(
    size: int, edges: Edges, rng: np.random.Generator
) -> list[tuple[list[int], Points]]:
    """Each connected part, the largest first, with a step between two nodes as the unit."""
    graph = adjacency(size, edges)
    total, part = connected_components(graph, directed=False)
    steps = shortest_path(graph, directed=False, unweighted=True)
    placed = []
    for members in sorted((np.flatnonzero(part == n) for n in range(total)), key=lambda m: -len(m)):
        own = steps[np.ix_(members, members)]
        placed.append((members.tolist(), scaled(own, 1 / np.maximum(own * own, 1), rng)))
    return placed
