"""The UpSet plot: how many nodes are in just these groups and no other of those shown."""

from collections import defaultdict
from dataclasses import dataclass

from tanglebow.analysis.views.scene import Grouping, Scene
from tanglebow.core import limits
from tanglebow.core.words import count


@dataclass(frozen=True)
class UpSet:
    """Each intersection is some places in `groups`, with the nodes that are in exactly those."""

    groups: list[Grouping]
    names: list[str]
    intersections: list[tuple[tuple[int, ...], list[str]]]
    notes: list[str]


def upset(scene: Scene) -> UpSet:
    groups, nodes, notes = scene.fitting(limits.VIEW_GROUPS["upset"], None)
    inside = [set(group.members) for group in groups]
    exactly = defaultdict(list)
    for node in nodes:
        exactly[tuple(at for at, own in enumerate(inside) if node in own)].append(node)
    ranked = sorted(exactly.items(), key=lambda item: (-len(item[1]), len(item[0]), item[0]))
    shown = ranked[: limits.INTERSECTIONS]
    if left := sum(len(own) for _, own in ranked[len(shown) :]):
        notes.append(
            f"Shows the {len(shown)} largest of {len(ranked):,} intersections; "
            f"the others hold {count(left, scene.noun)}."
        )
    return UpSet(groups, scene.names(groups), shown, notes)
