"""What a node's attributes make of its mark: a shape for each role, a colour for its name."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from tanglebow.core.model import Node

MOST_KINDS = 5
_FOR_SHAPE = ("role", "class", "type")
_FOR_COLOUR = ("gender", "sex")
_NO_TRAITS = ("description", "link", "image")


@dataclass(frozen=True)
class Trait:
    """An attribute that sorts nodes into a few `kinds`, the commonest first.

    `of` has each node's kinds by their places; one past the last stands for all the others.
    """

    name: str
    kinds: list[str]
    of: list[list[int]]


def traits(nodes: Sequence[Node]) -> tuple[list[Trait], Trait | None, Trait | None]:
    """All that would do, and those that give the shapes and the colours at first."""
    keys = dict.fromkeys(key for node in nodes for key in node.attributes if key not in _NO_TRAITS)
    found = {key: trait for key in keys if (trait := _trait(key, nodes))}
    shape = next((found[key] for key in _FOR_SHAPE if key in found), None)
    others = [
        trait for key, trait in found.items() if trait is not shape and key not in _FOR_COLOUR
    ]
    colours = [found[key] for key in _FOR_COLOUR if key in found] + others
    return list(found.values()), shape, colours[0] if colours else None


def _trait(key: str, nodes: Sequence[Node]) -> Trait | None:
    values = [node.attributes.get(key, "") for node in nodes]
    if not all(isinstance(value, str) and not value.startswith("#") for value in values):
        return None
    split = [
        [part.strip() for part in re.split(r"[;|/]", str(value)) if part.strip()]
        for value in values
    ]
    times = Counter(kind for own in split for kind in own)
    kinds = sorted(times, key=lambda kind: (-times[kind], kind))[:MOST_KINDS]
    telling = key in _FOR_SHAPE or 2 * sum(times[kind] for kind in kinds) > max(
        times.total(), 2 * len(kinds)
    )
    alike = Counter(map(frozenset, split))
    if not kinds or max(alike.values()) > 0.98 * len(nodes) or not telling:
        return None
    place = {kind: at for at, kind in enumerate(kinds)}
    return Trait(
        key, kinds, [sorted({place.get(kind, len(kinds)) for kind in own}) for own in split]
    )
