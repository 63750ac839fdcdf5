"""Seriation: an order that puts nodes with the same partners side by side."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.layouts import Edges
from tanglebow.analysis.text_metrics import clipped
from tanglebow.analysis.views.labels import MAX_LABEL_WIDTH, shortened_note
from tanglebow.analysis.views.scene import Scene, edges_among
from tanglebow.core import limits


@dataclass(frozen=True)
class Seriation:
    """Nodes in a row, with the number of any community of each, and the pairs among them."""

    nodes: list[str]
    names: list[str]
    communities: list[int | None]
    edges: Edges
    weights: list[float]
    notes: list[str]


def seriate(scene: Scene, limit: int) -> Seriation:
    """The communities, largest first; within each, a short path through the matrix's rows."""
    if limit not in scene.seriations:
        scene.seriations[limit] = _seriate(scene, limit)
    return scene.seriations[limit]


def short_path(rows: NDArray[np.bool_]) -> list[int]:
    """An order with a small Hamming distance between neighbours: nearest neighbour, then 2-opt."""
    size = len(rows)
    apart = np.zeros((size + 1, size + 1), dtype=np.int64)  # One more, next to both ends.
    apart[:size, :size] = (rows[:, None] != rows).sum(axis=2)
    path, left = [size], list(np.argsort(rows.sum(axis=1), kind="stable"))
    while left:
        path.append(left.pop(apart[path[-1], left].argmin()))
    tour = np.array([*path, size])
    while True:
        a, b = tour[:-1], tour[1:]
        gains = np.triu(apart[a, b][:, None] + apart[a, b] - apart[a][:, a] - apart[b][:, b], 1)
        first, last = divmod(int(gains.argmax()), len(gains))
        if gains[first, last] <= 0:
            return [int(row) for row in tour[1:-1]]
        tour[first + 1 : last + 1] = tour[last:first:-1]


def _seriate(scene: Scene, limit: int) -> Seriation:
    nodes, notes = scene.top_nodes(limit)
    edges, _ = edges_among(scene.selection.pairs, nodes)
    rows = np.eye(len(nodes), dtype=bool)
    rows[edges[:, 0], edges[:, 1]] = rows[edges[:, 1], edges[:, 0]] = True
    blocks: dict[float, list[int]] = {}
    for at, node in enumerate(nodes):
        blocks.setdefault(scene.homes.get(node, np.inf), []).append(at)
    ordered = [
        nodes[members[at]]
        for _, members in sorted(blocks.items())
        for at in short_path(rows[members])
    ]
    communities = list(map(scene.homes.get, ordered))
    full = [scene.labels[node] for node in ordered]
    names = [clipped(name, MAX_LABEL_WIDTH, 10) for name in full]
    edges, weights = edges_among(scene.selection.pairs, ordered)
    return Seriation(
        ordered, names, communities, edges, weights, notes + shortened_note(names, full)
    )


def heaviest_edges(edges: Edges, weights: list[float]) -> tuple[Edges, list[float], list[str]]:
    """As many pairs as are legible as lines, and a note if that is not all."""
    if len(edges) <= limits.VIEW_LINES:
        return edges, weights, []
    kept = sorted(sorted(range(len(edges)), key=lambda at: -weights[at])[: limits.VIEW_LINES])
    note = f"Draws the {len(kept):,} heaviest of the {len(edges):,} pairs among them."
    return edges[kept], [weights[at] for at in kept], [note]
