"""Overlapper's zones: a convex hull around each group, on a force-directed layout.

The page's script continues the simulation with the same forces.

R. Therón, R. Santamaría, J. García, D. Gómez and V. Paz-Madrid (undated). Overlapper:
visualization of interconnected social groups. Universidad de Salamanca.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from tanglebow.analysis.kernel import Out, call, doubles, ints
from tanglebow.analysis.layouts import Points
from tanglebow.analysis.views.geometry import (
    convex_hull,
    pca_rotation,
    separate_points,
    zoom_factor,
)
from tanglebow.analysis.views.glyphs import Trait, traits
from tanglebow.analysis.views.labels import Label, place_labels
from tanglebow.analysis.views.scene import Grouping, Scene
from tanglebow.core import limits

FORCES = {"expansion": 620.0, "stiffness": 1.0, "length": 105.0, "gravity": 0.09, "room": 28.0}
"""The paper's G, s and d₀; gravity for disconnected components; the minimum node distance."""
FORCE_STEP = {"damping": 0.8, "most": 30.0}
GLYPH_RADIUS = {"base": 3.5, "growth": 1.5, "most": 9.5}
GLYPH_TEXT_SIZE = {"base": 8.5, "growth": 1.5, "most": 16}
"""Both grow with the square root of a node's number of zones."""
COLOURS = 8


@dataclass(frozen=True)
class Zone:
    """`members` are indices into the nodes. The border runs `pad` outside the `corners`."""

    group: Grouping
    name: str
    members: list[int]
    corners: Points
    pad: float
    colour: int


@dataclass(frozen=True)
class Zones:
    """`sectors` has the zones of each node. The force layout was scaled by `zoom`."""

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
    # Cliques overlap far more than a source's groups do.
    max_memberships = limits.ZONE_MEMBERSHIPS[
        "stated" if any(group.name for group in scene.groups) else "sets"
    ]
    groups, nodes, notes = scene.select_groups(
        limits.VIEW_GROUPS["zones"], limits.VIEW_NODES["zones"], max_memberships
    )
    index = {node: at for at, node in enumerate(nodes)}
    members = [sorted(index[node] for node in group.members) for group in groups]
    sectors: list[list[int]] = [[] for _ in nodes]
    for at, indices in enumerate(members):
        for node in indices:
            sectors[node].append(at)
    points = spring_layout(len(nodes), members, scene.rng())
    zoom = zoom_factor(points, 48)
    points *= zoom
    radii, sizes = (
        [min(rule["base"] + rule["growth"] * len(each) ** 0.5, rule["most"]) for each in sectors]
        for rule in (GLYPH_RADIUS, GLYPH_TEXT_SIZE)
    )
    texts = [scene.labels[node] for node in nodes]
    by_id = {node.id: node for node in scene.selection.nodes}
    found, shape, colour = traits([by_id[node] for node in nodes])
    labels = place_labels(points, [radius + 4 * bool(shape) for radius in radii], texts, sizes)
    colours = _colours(members, sectors)
    drawn = [
        Zone(
            group,
            name,
            indices,
            convex_hull(points[indices]),
            13 + 1.5 * ((at + colours[at]) % 5),
            colours[at],
        )
        for at, (group, name, indices) in enumerate(
            zip(groups, scene.names(groups), members, strict=True)
        )
    ]
    return Zones(nodes, points, zoom, radii, drawn, sectors, found, shape, colour, labels, notes)


def spring_layout(size: int, groups: list[list[int]], rng: np.random.Generator) -> Points:
    """Each group of k adds 1 / (k − 1) to the stiffness of its pairs, so that a large group does
    not crush its members together.
    """
    if not size:
        return np.zeros((0, 2))
    springs: dict[tuple[int, int], float] = defaultdict(float)
    for members in groups:
        for pair in combinations(members, 2):
            springs[pair] += FORCES["stiffness"] / (len(members) - 1)
    points = rng.uniform(-1, 1, (size, 2)) * size**0.5
    call(
        "zone_springs",
        Out(points),
        size,
        ints(list(springs)),
        doubles(list(springs.values())),
        len(springs),
        *(FORCES[name] for name in ("expansion", "length", "gravity")),
        FORCE_STEP["damping"],
        FORCE_STEP["most"],
        500 if size < 300 else 240,
    )
    return separate_points(pca_rotation(points), FORCES["room"], rng)


def _colours(members: list[list[int]], sectors: list[list[int]]) -> list[int]:
    """Each zone takes the colour that it overlaps least, and of those the least used."""
    colours: list[int] = []
    for indices in members:
        overlapping = [
            colours[other] for node in indices for other in sectors[node] if other < len(colours)
        ]
        colours.append(min(range(COLOURS), key=lambda c: (overlapping.count(c), colours.count(c))))
    return colours
