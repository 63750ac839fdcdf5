"""Overlapper's zones (Therón and others): a hull around each group, over springs and expansion.

`render/scripts/forces.js` carries on with the same forces in the page.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from tanglebow.analysis.layouts import Points, capped, repulsion, sums
from tanglebow.analysis.views.glyphs import Trait, traits
from tanglebow.analysis.views.labels import Label, place_labels
from tanglebow.analysis.views.placing import enlargement, hull, levelled, separated
from tanglebow.analysis.views.scene import Grouping, Scene
from tanglebow.core import limits

FORCES = {"expansion": 620.0, "stiffness": 1.0, "length": 105.0, "gravity": 0.09, "room": 28.0}
"""The paper's G, s and d₀; a pull to the middle for loose parts; the least distance of two nodes.
"""
COLOURS = 8


@dataclass(frozen=True)
class Zone:
    """`members` are places among the nodes. The border runs `pad` outside the `corners`."""

    group: Grouping
    name: str
    members: list[int]
    corners: Points
    pad: float
    colour: int


@dataclass(frozen=True)
class Zones:
    """`sectors` has the zones of each node. The forces' own places were enlarged by `zoom`."""

    nodes: list[str]
    points: Points
    zoom: float
    radii: list[float]
    zones: list[Zone]
    sectors: list[list[int]]
    traits: list[Trait]
    shape: Trait | None
    colour: Trait | None
    labels: list[Label]
    notes: list[str]


def zones(scene: Scene) -> Zones:
    # Cliques lie on top of each other far more than stated groups do.
    most = limits.ZONE_MEMBERSHIPS[
        "stated" if any(group.name for group in scene.groups) else "sets"
    ]
    groups, nodes, notes = scene.fitting(
        limits.VIEW_GROUPS["zones"], limits.VIEW_NODES["zones"], most
    )
    place = {node: at for at, node in enumerate(nodes)}
    members = [sorted(place[node] for node in group.members) for group in groups]
    sectors: list[list[int]] = [[] for _ in nodes]
    for at, own in enumerate(members):
        for node in own:
            sectors[node].append(at)
    points = settle(len(nodes), members, scene.rng())
    zoom = enlargement(points, 48)
    points *= zoom
    radii = [min(3.5 + 1.5 * len(own) ** 0.5, 9.5) for own in sectors]
    sizes = [min(8.5 + 1.5 * len(own) ** 0.5, 16) for own in sectors]
    texts = [scene.labels[node] for node in nodes]
    by_id = {node.id: node for node in scene.selection.nodes}
    found, shape, colour = traits([by_id[node] for node in nodes])
    labels = place_labels(points, [radius + 4 * bool(shape) for radius in radii], texts, sizes)
    colours = _colours(members, sectors)
    drawn = [
        Zone(group, name, own, hull(points[own]), 13 + 1.5 * ((at + colours[at]) % 5), colours[at])
        for at, (group, name, own) in enumerate(
            zip(groups, scene.names(groups), members, strict=True)
        )
    ]
    return Zones(nodes, points, zoom, radii, drawn, sectors, found, shape, colour, labels, notes)


def settle(size: int, groups: list[list[int]], rng: np.random.Generator) -> Points:
    """Each group of k adds 1 / (k − 1) to the stiffness of its pairs, so that a large group does
    not crush its members together.
    """
    if not size:
        return np.zeros((0, 2))
    springs: dict[tuple[int, int], float] = defaultdict(float)
    for members in groups:
        for pair in combinations(members, 2):
            springs[pair] += FORCES["stiffness"] / (len(members) - 1)
    a, b = np.array(list(springs), dtype=np.intp).reshape(-1, 2).T
    stiffness = np.array(list(springs.values()))
    inertia = (np.bincount(a, stiffness, size) + np.bincount(b, stiffness, size) + 1)[:, None]
    points = rng.uniform(-1, 1, (size, 2)) * size**0.5
    rounds = 500 if size < 300 else 240
    for done in range(rounds):
        # Expansion sets in slowly, so that groups gather before they can block each other.
        grown = min(0.02 + 2 * done / rounds, 1) ** 2
        along = points[b] - points[a]
        length = np.sqrt((along * along).sum(axis=1)) + 1e-9
        pull = along * (stiffness * (1 - FORCES["length"] * grown / length))[:, None]
        push = FORCES["expansion"] * grown * repulsion(points) - FORCES["gravity"] * points
        points += capped(0.8 * (push + sums(a, pull, size) - sums(b, pull, size)) / inertia, 30)
    return separated(levelled(points), FORCES["room"], rng)


def _colours(members: list[list[int]], sectors: list[list[int]]) -> list[int]:
    """Each zone takes the colour that it meets least, and of those the least used."""
    colours: list[int] = []
    for own in members:
        met = [colours[other] for node in own for other in sectors[node] if other < len(colours)]
        colours.append(min(range(COLOURS), key=lambda c: (met.count(c), colours.count(c))))
    return colours
