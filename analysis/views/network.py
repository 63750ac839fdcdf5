"""The node-link diagram: Kamada and Kawai's energy, minimised by stress majorisation.

T. Kamada and S. Kawai (1989). An algorithm for drawing general undirected graphs. Information
Processing Letters 31(1), 7–15. doi:10.1016/0020-0190(89)90102-6
"""

from dataclasses import dataclass

import numpy as np

from tanglebow.analysis.layouts import Edges, Points
from tanglebow.analysis.paths import components, path_lengths
from tanglebow.analysis.views.geometry import separate_points, shelf_pack
from tanglebow.analysis.views.labels import Label, label_notes, place_labels
from tanglebow.analysis.views.scene import Scene, edges_among
from tanglebow.analysis.views.seriation import heaviest_edges
from tanglebow.analysis.views.stress import stress_majorisation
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
    nodes, notes = scene.top_nodes(limits.VIEW_NODES["network"])
    edges, weights = edges_among(scene.selection.pairs, nodes)
    rng, placed = scene.rng(), kamada_kawai(len(nodes), edges, scene.rng())
    sized = []
    for _, layout in placed:
        # Each component gets an area in proportion to its nodes.
        spread = np.sqrt((layout * layout).sum(axis=1).mean()) + 1e-9
        sized.append(separate_points(layout * (30 * len(layout) ** 0.5 / spread), 30, rng))
    points = np.zeros((len(nodes), 2))
    width = max(560, 95 * len(nodes) ** 0.5, *(np.ptp(layout[:, 0]) for layout in sized))
    for (members, _), layout in zip(placed, shelf_pack(sized, (150, 55), width), strict=True):
        points[members] = layout
    degrees = [scene.selection.degree[node] for node in nodes]
    radii = [3 + 6 * (degree / max([*degrees, 4])) ** 0.5 for degree in degrees]
    texts = [scene.labels[node] for node in nodes]
    labels = place_labels(points, radii, texts, [11] * len(nodes))
    edges, weights, edge_notes = heaviest_edges(edges, weights)
    return NodeLink(
        nodes,
        points,
        radii,
        edges,
        weights,
        labels,
        notes + edge_notes + label_notes(labels, texts),
    )


def kamada_kawai(
    size: int, edges: Edges, rng: np.random.Generator
) -> list[tuple[list[int], Points]]:
    """The nodes and layout of each connected component, largest first. An edge has length 1."""
    component, lengths = components(size, edges), path_lengths(size, edges, np.arange(size))
    placed = []
    for members in sorted(
        (np.flatnonzero(component == n) for n in range(component.max(initial=-1) + 1)),
        key=lambda m: -len(m),
    ):
        distances = lengths[np.ix_(members, members)]
        placed.append(
            (
                members.tolist(),
                stress_majorisation(distances, 1 / np.maximum(distances * distances, 1), rng),
            )
        )
    return placed
