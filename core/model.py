"""The `Multiplex`: what every source becomes, and all that analysis ever sees."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from tanglebow.core.errors import InputError

LayerKind = Literal["link", "relation", "category", "part", "group"]
Attributes = Mapping[str, str | float]


@dataclass(frozen=True, slots=True)
class Node:
    """A person, or whatever else is tied. docs/python.md lists the attributes that are shown."""

    id: str
    label: str
    attributes: Attributes = field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True)
class Layer:
    """One way of being tied. `rank` places the layer in time.

    A `link` layer lies on every pair by construction, so entanglement leaves it out.
    """

    id: str
    label: str
    kind: LayerKind = "relation"
    sign: Literal[1, -1] = 1
    rank: float | None = None

    def __post_init__(self) -> None:
        if self.rank is not None:  # As the store gives it back, so that output is the same.
            object.__setattr__(self, "rank", float(self.rank))


@dataclass(frozen=True, slots=True)
class Tie:
    """Two nodes tied in one layer, from `a` to `b` if directed.

    A pair's weight is the sum of its ties' weights, so a tie of weight 0 only describes its pair.
    """

    a: str
    b: str
    layer: str
    weight: float = 1.0
    directed: bool = False
    when: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "weight", float(self.weight))


@dataclass(frozen=True, slots=True)
class Group:
    """A membership that the source states itself: a scene, a cast, a club."""

    id: str
    label: str
    members: tuple[str, ...]
    layer: str | None = None
    attributes: Attributes = field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class SourceFile:
    """A file that was read. Its folder is left out, since reports get published."""

    name: str
    sha256: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Skipped:
    """Something in the source that the network does not hold, and where to find examples."""

    reason: str
    count: int
    places: tuple[str, ...] = ()

    def __str__(self) -> str:
        examples = "; ".join(self.places[:3]) + ("; …" if len(self.places) > 3 else "")
        times = "once" if self.count == 1 else f"{self.count:,} times"
        return f"Skipped {times}: {self.reason}{examples and f' ({examples})'}."


@dataclass(frozen=True, slots=True, kw_only=True)
class Provenance:
    """Where a network came from. `retrieved` is the data's date in ISO 8601, where known, and
    `reading` says how a file was understood.
    """

    source: str = ""
    kind: str = ""
    endpoint: str | None = None
    retrieved: str | None = None
    credit: str = ""
    licence: str = ""
    files: tuple[SourceFile, ...] = ()
    queries: tuple[str, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    warnings: tuple[str, ...] = ()
    reading: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Multiplex:
    """An immutable network whose ties lie in layers.

    `node_noun` and `weight_noun` say, in the singular, what a node is and what a weight counts.
    `node_keys` has, by id, what the nodes were in a source in memory.
    """

    title: str
    nodes: tuple[Node, ...] = field(repr=False)
    layers: tuple[Layer, ...] = field(repr=False)
    ties: tuple[Tie, ...] = field(repr=False)
    groups: tuple[Group, ...] = field(default=(), repr=False)
    provenance: Provenance = field(default=Provenance(), repr=False)
    node_noun: str = "node"
    weight_noun: str = "tie"
    node_keys: Mapping[str, Hashable] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        for name in ("nodes", "layers", "ties", "groups"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        nodes = _distinct("node", (node.id for node in self.nodes))
        layers = _distinct("layer", (layer.id for layer in self.layers))
        _distinct("group", (group.id for group in self.groups))
        for tie in self.ties:
            if tie.a not in nodes or tie.b not in nodes or tie.layer not in layers:
                raise InputError(f"{tie} names a node or a layer that the network does not have.")
            if tie.a == tie.b:
                raise InputError(f"{tie} ties a node to itself.")
            if not 0 <= tie.weight < math.inf:
                raise InputError(f"{tie} needs a finite weight of 0 or more.")
        for group in self.groups:
            members = _distinct(f"member of group “{group.id}”", group.members)
            if not members <= nodes or (group.layer is not None and group.layer not in layers):
                raise InputError(
                    f"Group “{group.id}” names a node or a layer that the network does not have."
                )

    def is_two_mode(self) -> bool:
        """Whether its ties come from groups alone."""
        return bool(self.groups) and all(layer.kind == "group" for layer in self.layers)


def _distinct(what: str, ids: Iterable[str]) -> set[str]:
    seen = Counter(ids)
    for name, times in seen.items():
        if not isinstance(name, str):
            raise InputError(f"The id of a {what} must be text, but one is {name!r}.")
        if times > 1:
            raise InputError(f"More than one {what} has the id “{name}”.")
    return set(seen)
