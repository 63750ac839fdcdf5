"""The Shock Wave layout: oppositions cross an inner circle, and all other nodes lie around it.

M. Cauz, J. Albert, A. Wallemacq, I. Linden and B. Dumas (2021). Shock Wave: a graph layout
algorithm for text analyzing. Proceedings of the 21st ACM Symposium on Document Engineering
(DocEng '21), article 32.
"""

from dataclasses import dataclass

import networkx as nx
import numpy as np

from tanglebow.analysis.layouts import Edges, Points, on_circle
from tanglebow.analysis.views.geometry import convex_hull, separate_points, zoom_factor
from tanglebow.analysis.views.labels import Label, label_notes, place_labels
from tanglebow.analysis.views.scene import Scene, edges_among
from tanglebow.analysis.views.shockwave.circle import minimise_crossings
from tanglebow.analysis.views.shockwave.forces import (
    ASSOCIATION_DISTANCE,
    COMFORT_DISTANCE,
    OPPOSITION_DISTANCE,
    force_pass,
)
from tanglebow.analysis.views.shockwave.poles import axes, find_fields
from tanglebow.core import limits
from tanglebow.core.words import count

RADIUS = 5


@dataclass(frozen=True)
class Placement:
    """The positions before the force pass. `waves` has 1, 2 or 3 for each node, and `circle` the
    nodes of the first wave in their order.
    """

    points: Points
    waves: list[int]
    fields: list[list[int]]
    circle: list[int]


@dataclass(frozen=True)
class ShockWave:
    nodes: list[str]
    points: Points
    waves: list[int]
    fields: list[list[int]]
    hulls: list[Points]
    associations: Edges
    oppositions: Edges
    labels: list[Label]
    notes: list[str]


def shock_wave(scene: Scene) -> ShockWave:
    selection = scene.selection
    degree = dict(selection.degree)
    for pair in selection.oppositions:  # Oppositions count double: they are this view's subject.
        degree[pair.a] += 2
        degree[pair.b] += 2
    nodes, notes = scene.top_nodes(
        limits.VIEW_NODES["shockwave"], sorted(selection.ranked, key=lambda n: -degree[n])
    )
    associations, oppositions = (
        edges_among(pairs, nodes)[0] for pairs in (selection.pairs, selection.oppositions)
    )
    placed = place(len(nodes), associations, oppositions)
    points = final_points(placed, associations, oppositions, scene.rng())
    points *= zoom_factor(
        points, min(30 + 7 * (len(associations) + len(oppositions)) / len(nodes), 80)
    )
    texts = [scene.labels[node] for node in nodes]
    labels = place_labels(points, [RADIUS] * len(nodes), texts, [11] * len(nodes))
    field = {node: at for at, members in enumerate(placed.fields) for node in members}
    if across := sum(field[a] != field[b] for a, b in associations.tolist()):
        notes.append(
            "Fields with oppositions inside them were split, which leaves "
            f"{count(across, 'association')} between fields."
        )
    if selection.both_signs:
        notes.append(
            "Both positive and negative, and drawn as opposed: "
            f"{count(len(selection.both_signs), 'pair')}."
        )
    hulls = [convex_hull(points[members]) for members in placed.fields]
    notes += label_notes(labels, texts)
    return ShockWave(
        nodes, points, placed.waves, placed.fields, hulls, associations, oppositions, labels, notes
    )


def place(size: int, associations: Edges, oppositions: Edges) -> Placement:
    fields = find_fields(size, associations, oppositions)
    opposed = set(oppositions.ravel().tolist())
    poles = [pole for field in fields if (pole := [node for node in field if node in opposed])]
    ordered_poles = minimise_crossings(
        axes(poles, oppositions), size, np.r_[associations, oppositions]
    )
    circle = [node for pole in ordered_poles for node in pole]
    points, waves = np.zeros((size, 2)), [3] * size
    steps = np.array(
        [
            COMFORT_DISTANCE if at else ASSOCIATION_DISTANCE
            for pole in ordered_poles
            for at in range(len(pole))
        ]
    )
    turns = np.cumsum(steps) / max(steps.sum(), 1)
    # Rotated so that the first pole faces left, and the first axis runs across the page.
    turns += 0.75 - turns[: len(ordered_poles[0])].mean() if ordered_poles else 0
    radius = max(float(steps.sum()) / (2 * np.pi), 0.7 * OPPOSITION_DISTANCE) * bool(circle)
    points[circle] = on_circle(turns) * radius
    turn = dict(zip(circle, turns.tolist(), strict=True))
    graph: nx.Graph[int] = nx.empty_graph(size)
    graph.add_edges_from(associations.tolist())
    outer = []
    for field in fields:
        if opposed.isdisjoint(field):
            outer.append(list(nx.dfs_preorder_nodes(nx.Graph(graph.subgraph(field)), field[0])))
            continue
        for depth, level in enumerate(_second_wave(graph, field, turn, radius)):
            points[level] = on_circle(np.array([turn[n] for n in level])) * (
                radius + depth * 0.8 * ASSOCIATION_DISTANCE
            )
            for node in level:
                waves[node] = 2 if depth else 1
    _third_wave(points, outer)
    return Placement(points, waves, fields, circle)


def final_points(
    placed: Placement, associations: Edges, oppositions: Edges, rng: np.random.Generator
) -> Points:
    """The positions that are drawn: after the force pass, and with no two nodes overlapping."""
    points = force_pass(placed.points, associations, oppositions)
    return separate_points(points, 0.7 * COMFORT_DISTANCE, rng)


def _second_wave(
    graph: "nx.Graph[int]", field: list[int], turn: dict[int, float], radius: float
) -> list[list[int]]:
    """A field's nodes by distance from its pole. Each gets an angle behind its reference nodes."""
    levels = [[node for node in field if node in turn]]
    while level := [n for n in field if n not in turn and any(m in graph[n] for m in levels[-1])]:
        references = {n: sorted(turn[m] for m in levels[-1] if m in graph[n]) for n in level}
        target = {
            n: (turns[len(turns) // 2] + turns[(len(turns) - 1) // 2]) / 2
            for n, turns in references.items()
        }
        level.sort(key=target.__getitem__)
        spacing = COMFORT_DISTANCE / (
            2 * np.pi * (radius + len(levels) * 0.8 * ASSOCIATION_DISTANCE)
        )
        offsets = np.arange(len(level)) * min(spacing, 1 / len(level))
        targets = np.array([target[node] for node in level])
        spaced = np.maximum.accumulate(targets - offsets) + offsets
        turn.update(zip(level, (spaced - (spaced - targets).mean()).tolist(), strict=True))
        levels.append(level)
    return levels


def _third_wave(points: Points, fields: list[list[int]]) -> None:
    """Each field as a small circle, and all of them on a large circle around the other waves."""
    if not fields:
        return
    radii = np.array(
        [COMFORT_DISTANCE * len(field) / (2 * np.pi) * (len(field) > 1) for field in fields]
    )
    widths = 2 * radii + 1.5 * COMFORT_DISTANCE
    inner = np.sqrt((points * points).sum(axis=1)).max()
    radius = max(
        inner + ASSOCIATION_DISTANCE * bool(inner), widths.sum() / (2 * np.pi) * (len(fields) > 1)
    )
    directions = on_circle((np.cumsum(widths) - widths / 2) / widths.sum() + 0.125)
    for field, direction, field_radius in zip(fields, directions, radii, strict=True):
        points[field] = (
            direction * (radius + field_radius)
            + on_circle(np.arange(len(field)) / len(field)) * field_radius
        )
