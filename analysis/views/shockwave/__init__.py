"""Shock Wave (Cauz and others, 2021): oppositions across an inner circle, all else around it."""

from dataclasses import dataclass

import networkx as nx
import numpy as np

from tanglebow.analysis.layouts import Edges, Points, on_circle
from tanglebow.analysis.views.labels import Label, label_notes, place_labels
from tanglebow.analysis.views.placing import enlargement, hull, separated
from tanglebow.analysis.views.scene import Scene, edges_among
from tanglebow.analysis.views.shockwave.circle import untangled
from tanglebow.analysis.views.shockwave.forces import ASSOCIATED, COMFORT, OPPOSED, force_pass
from tanglebow.analysis.views.shockwave.poles import axes, find_fields
from tanglebow.core import limits
from tanglebow.core.words import count

RADIUS = 5


@dataclass(frozen=True)
class Placement:
    """The places before the force pass. `waves` has 1, 2 or 3 for each node, and `circle` the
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
    degree = {node: len(own) for node, own in selection.partners.items()}
    for pair in selection.oppositions:  # They are what this view is about.
        degree[pair.a] += 2
        degree[pair.b] += 2
    nodes, notes = scene.best(
        limits.VIEW_NODES["shockwave"], sorted(selection.ranked, key=lambda n: -degree[n])
    )
    associations, oppositions = (
        edges_among(own, nodes)[0] for own in (selection.pairs, selection.oppositions)
    )
    placed = place(len(nodes), associations, oppositions)
    points = separated(
        force_pass(placed.points, associations, oppositions), 0.7 * COMFORT, scene.rng()
    )
    points *= enlargement(
        points, min(30 + 7 * (len(associations) + len(oppositions)) / len(nodes), 80)
    )
    texts = [scene.labels[node] for node in nodes]
    labels = place_labels(points, [RADIUS] * len(nodes), texts, [11] * len(nodes))
    field = {node: at for at, own in enumerate(placed.fields) for node in own}
    if across := sum(field[a] != field[b] for a, b in associations.tolist()):
        notes.append(
            "Fields that opposed themselves were split, which leaves "
            f"{count(across, 'association')} between fields."
        )
    if selection.both_signs:
        notes.append(
            "Stated with both signs, and drawn as opposed: "
            f"{count(len(selection.both_signs), 'pair')}."
        )
    hulls = [hull(points[own]) for own in placed.fields]
    notes += label_notes(labels, texts)
    return ShockWave(
        nodes, points, placed.waves, placed.fields, hulls, associations, oppositions, labels, notes
    )


def place(size: int, associations: Edges, oppositions: Edges) -> Placement:
    fields = find_fields(size, associations, oppositions)
    opposed = set(oppositions.ravel().tolist())
    poles = [pole for own in fields if (pole := [node for node in own if node in opposed])]
    rings = untangled(axes(poles, oppositions), size, np.r_[associations, oppositions])
    circle = [node for pole in rings for node in pole]
    points, waves = np.zeros((size, 2)), [3] * size
    steps = np.array([COMFORT if at else ASSOCIATED for pole in rings for at in range(len(pole))])
    turns = np.cumsum(steps) / max(steps.sum(), 1)
    # Turned so that the first pole faces left, and the first axis runs across the page.
    turns += 0.75 - turns[: len(rings[0])].mean() if rings else 0
    radius = max(float(steps.sum()) / (2 * np.pi), 0.7 * OPPOSED) * bool(circle)
    points[circle] = on_circle(turns) * radius
    turn = dict(zip(circle, turns.tolist(), strict=True))
    graph: nx.Graph[int] = nx.empty_graph(size)
    graph.add_edges_from(associations.tolist())
    outer = []
    for own in fields:
        if opposed.isdisjoint(own):
            outer.append(list(nx.dfs_preorder_nodes(nx.Graph(graph.subgraph(own)), own[0])))
            continue
        for depth, layer in enumerate(_second_wave(graph, own, turn, radius)):
            points[layer] = on_circle(np.array([turn[n] for n in layer])) * (
                radius + depth * 0.8 * ASSOCIATED
            )
            for node in layer:
                waves[node] = 2 if depth else 1
    _third_wave(points, outer)
    return Placement(points, waves, fields, circle)


def _second_wave(
    graph: "nx.Graph[int]", field: list[int], turn: dict[int, float], radius: float
) -> list[list[int]]:
    """A field's nodes by their steps from its pole. Each gets a `turn` behind its references."""
    layers = [[node for node in field if node in turn]]
    while layer := [n for n in field if n not in turn and any(m in graph[n] for m in layers[-1])]:
        behind = {n: sorted(turn[m] for m in layers[-1] if m in graph[n]) for n in layer}
        wanted = {
            n: (own[len(own) // 2] + own[(len(own) - 1) // 2]) / 2 for n, own in behind.items()
        }
        layer.sort(key=wanted.__getitem__)
        apart = COMFORT / (2 * np.pi * (radius + len(layers) * 0.8 * ASSOCIATED))
        offsets = np.arange(len(layer)) * min(apart, 1 / len(layer))
        asked = np.array([wanted[node] for node in layer])
        spaced = np.maximum.accumulate(asked - offsets) + offsets
        turn.update(zip(layer, (spaced - (spaced - asked).mean()).tolist(), strict=True))
        layers.append(layer)
    return layers


def _third_wave(points: Points, fields: list[list[int]]) -> None:
    """Each field as a small ring of its own, all of them on a circle around the other waves."""
    if not fields:
        return
    reach = np.array([COMFORT * len(own) / (2 * np.pi) * (len(own) > 1) for own in fields])
    widths = 2 * reach + 1.5 * COMFORT
    inner = np.sqrt((points * points).sum(axis=1)).max()
    radius = max(inner + ASSOCIATED * bool(inner), widths.sum() / (2 * np.pi) * (len(fields) > 1))
    ways = on_circle((np.cumsum(widths) - widths / 2) / widths.sum() + 0.125)
    for own, way, small in zip(fields, ways, reach, strict=True):
        points[own] = way * (radius + small) + on_circle(np.arange(len(own)) / len(own)) * small
