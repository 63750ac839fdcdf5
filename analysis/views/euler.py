"""The Euler diagram of Lamy 3.4: nodes by MDS of their memberships, and an outline for each set."""

from dataclasses import dataclass

import numpy as np

from tanglebow.analysis.layouts import Points
from tanglebow.analysis.views.labels import Label, label_notes, place_labels
from tanglebow.analysis.views.outlines import ROOM, outline, within
from tanglebow.analysis.views.placing import scaled, separated
from tanglebow.analysis.views.scene import Grouping, Scene
from tanglebow.core import limits
from tanglebow.core.words import count

RADIUS = 3.5


@dataclass(frozen=True)
class Euler:
    """`intruders` are the nodes that lie within a group's outline and are not in it."""

    nodes: list[str]
    points: Points
    groups: list[Grouping]
    names: list[str]
    outlines: list[Points]
    intruders: list[list[int]]
    labels: list[Label]
    notes: list[str]


def euler(scene: Scene) -> Euler:
    groups, nodes, notes = scene.fitting(limits.VIEW_GROUPS["euler"], limits.VIEW_NODES["euler"])
    inside = np.array([[node in g.members for g in groups] for node in nodes], dtype=bool)
    inside = inside.reshape(len(nodes), len(groups))
    points = _placed(inside, scene.rng())
    outlines = [outline(points, inside[:, at], depth) for at, depth in enumerate(_depths(inside))]
    intruders = [
        np.flatnonzero(within(own, points) & ~inside[:, at]).tolist()
        for at, own in enumerate(outlines)
    ]
    if times := sum(map(len, intruders)):
        notes.append(
            f"In {count(times, 'case')}, marked by a cross, an outline holds a non-member."
        )
    texts = [scene.labels[node] for node in nodes]
    crossed = {node for own in intruders for node in own}
    radii = [RADIUS + 4 * (at in crossed) for at in range(len(nodes))]
    labels = place_labels(points, radii, texts, [11] * len(nodes))
    notes += label_notes(labels, texts)
    return Euler(nodes, points, groups, scene.names(groups), outlines, intruders, labels, notes)


def _placed(inside: np.typing.NDArray[np.bool_], rng: np.random.Generator) -> Points:
    """Equal rows are one point of the scaling, around which they are then set like seeds."""
    if not len(inside):
        return np.zeros((0, 2))
    rows, kind, sizes = np.unique(inside, axis=0, return_inverse=True, return_counts=True)
    distances = np.sqrt((rows[:, None] != rows).sum(axis=2, dtype=float))
    centres = scaled(distances, np.ones_like(distances), rng) * 2.6 * ROOM
    reach = 0.56 * ROOM * np.sqrt(sizes)
    wanted = reach[:, None] + reach + 0.25 * ROOM
    np.fill_diagonal(wanted, 0)
    for _ in range(200):
        apart = centres[:, None] - centres
        gap = np.sqrt((apart * apart).sum(axis=2)) + 1e-9
        centres += (apart * (np.maximum(wanted - gap, 0) / gap)[..., None]).sum(axis=1) * 0.4
    lattice = np.array([(x + y % 2 / 2, y * 0.866) for x in range(-12, 13) for y in range(-12, 13)])
    lattice = lattice[np.argsort(((lattice - (0.3, 0.1)) ** 2).sum(axis=1), kind="stable")]
    points = np.zeros((len(inside), 2))
    for at, size in enumerate(sizes):
        seeds = lattice[:size] - lattice[:size].mean(axis=0)
        points[kind.ravel() == at] = centres[at] + seeds * ROOM * 1.04
    return separated(points, ROOM, rng)


def _depths(inside: np.typing.NDArray[np.bool_]) -> list[float]:
    """From 0 to 1. Groups that share a node differ, and the larger runs outside the smaller."""
    levels: dict[int, int] = {}
    for at in reversed(range(inside.shape[1])):
        used = {
            level for other, level in levels.items() if (inside[:, at] & inside[:, other]).any()
        }
        levels[at] = min(set(range(len(used) + 1)) - used)
    deepest = max([*levels.values(), 3])
    return [levels[at] / deepest for at in range(len(levels))]
