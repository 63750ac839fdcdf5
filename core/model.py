"""The `Multiplex`: what every source becomes, and all that analysis ever sees."""

import copy
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Literal, cast

from tanglebow.core.errors import InputError
from tanglebow.core.tie import Tie as Tie

if TYPE_CHECKING:
    from tanglebow.core.tie_table import TieTable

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


@dataclass(frozen=True, kw_only=True, eq=False)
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
        from tanglebow.core.tie_table import TieTable  # `--help` does without numpy.

        own = vars(self)
        for name in ("nodes", "layers", "groups"):
            own[name] = tuple(own[name])
        nodes = _distinct("node", [node.id for node in self.nodes])
        layers = _distinct("layer", [layer.id for layer in self.layers])
        _distinct("group", [group.id for group in self.groups])
        ties = own.pop("ties")
        table = ties if isinstance(ties, TieTable) else TieTable.of(ties)
        own["_table"] = table.checked([n.id for n in self.nodes], [x.id for x in self.layers])
        for group in self.groups:
            members = _distinct(f"member of group “{group.id}”", group.members)
            if not members <= nodes or (group.layer is not None and group.layer not in layers):
                raise InputError(
                    f"Group “{group.id}” names a node or a layer that the network does not have."
                )

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> tuple[Tie, ...]:
            """The objects in `ties` are made when someone first asks for them."""
            if name != "ties":
                raise AttributeError(f"'Multiplex' object has no attribute {name!r}")
            return vars(self).setdefault("ties", tuple(tie_table(self)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Multiplex):
            return NotImplemented
        return _compared(self) == _compared(other) and tie_table(self) == tie_table(other)

    def __hash__(self) -> int:
        return hash(_compared(self))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "ties"}

    def __setstate__(self, state: dict[str, Any] | list[Any]) -> None:
        if isinstance(state, list):  # As release 0.3 pickled it.
            vars(self).update(zip((each.name for each in fields(self)), state, strict=False))
            vars(self).setdefault("node_keys", {})
            self.__post_init__()
        else:
            vars(self).update(state)

    def is_two_mode(self) -> bool:
        """Whether its ties come from groups alone."""
        return bool(self.groups) and all(layer.kind == "group" for layer in self.layers)


def tie_table(network: Multiplex) -> "TieTable":
    """Its ties as arrays, with nodes and layers numbered by their places in the network."""
    table: TieTable = vars(network)["_table"]
    return table


def multiplex_of(ties: "TieTable", **others: Any) -> Multiplex:
    return Multiplex(ties=cast("tuple[Tie, ...]", ties), **others)


def changed(network: Multiplex, **changes: Any) -> Multiplex:
    """As `dataclasses.replace`, which would make an object of every tie. `ties` may be a table."""
    given = {each.name: vars(network)[each.name] for each in fields(network) if each.name != "ties"}
    if changes.keys() & {"nodes", "layers", "ties", "groups"}:
        return Multiplex(**{**given, "ties": tie_table(network), **changes})
    same = copy.copy(network)
    vars(same).update(changes)
    return same


def _compared(network: Multiplex) -> tuple[Hashable, ...]:
    names = (each.name for each in fields(network) if each.compare and each.name != "ties")
    return tuple(getattr(network, name) for name in names)


def _distinct(what: str, ids: Sequence[str]) -> set[str]:
    distinct = set(ids)
    if len(distinct) < len(ids) or set(map(type, distinct)) - {str}:
        for name, times in Counter(ids).items():
            if not isinstance(name, str):
                raise InputError(f"The id of a {what} must be text, but one is {name!r}.")
            if times > 1:
                raise InputError(f"More than one {what} has the id “{name}”.")
    return distinct
