"""The stated group or the layer that a set can truthfully be named after."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from tanglebow.analysis.meaningful_names import is_meaningful, is_numbering
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members
from tanglebow.core.model import Group

_SAME_MEMBERS = 0.8
"""The least Jaccard index of a set and the stated group that names it."""
_MOST_INSIDE = 0.75
_FEW_OUTSIDE = 1 / 3
_NEARLY_EVERYTHING = 0.75


@dataclass(frozen=True, kw_only=True)
class Name:
    """`suffices` is false where the name is true of much else too, or is only a numbering."""

    text: str
    kind: Literal["group", "layer"]
    suffices: bool


def have_same_members(first: set[str], second: set[str]) -> bool:
    """Or so nearly that one may take the other's name."""
    return len(first & second) >= _SAME_MEMBERS * len(first | second)


class Namer:
    """Names sets by the stated groups and the layers among `nodes`."""

    def __init__(self, selection: Selection, nodes: Sequence[str], groups: Sequence[Group]) -> None:
        self._selection, self._nodes = selection, set(nodes)
        # A numbered scene is one meeting of people who may meet all through the book.
        parts = {layer.id for layer in selection.layers if layer.kind == "part"}
        self._groups = [
            (members, group.label)
            for group in groups
            if len(members := self._nodes.intersection(group.members)) > 1
            and is_meaningful(group.label)
            and not (group.layer in parts and is_numbering(group.label))
        ]
        self._pairs = selection.pairs_among(nodes)
        self._carrying = self._pairs.per_layer()
        self._layers = {
            layer.id: layer
            for layer in selection.layers
            if layer.kind != "link"
            and 0 < self._carrying[layer.id] <= _NEARLY_EVERYTHING * len(self._pairs)
            and is_meaningful(layer.label)
        }

    def name(self, members: Members) -> Name | None:
        return self._group(set(members)) or self._layer(members)

    def _group(self, members: set[str]) -> Name | None:
        """The closest stated group, unless others of another name are just as close. Members from
        outside it are counted after its name.
        """
        close = [
            (likeness, name, len(members) - shared)
            for group, name in self._groups
            if (shared := len(members & group))
            and (likeness := shared / (len(members) + len(group) - shared)) >= _SAME_MEMBERS
        ]
        best = max((likeness for likeness, *_ in close), default=0)
        names = {name: others for likeness, name, others in close if likeness == best}
        if len(names) != 1:
            return None
        ((name, others),) = names.items()
        suffices = not is_numbering(name)
        text = f"{name} +{others}" if others and suffices else name
        return Name(text=text, kind="group", suffices=suffices)

    def _layer(self, members: Members) -> Name | None:
        """Of the layers that hold most of the set and little else, the one that differs most."""
        if not self._layers:
            return None
        pairs = list(self._selection.pairs_among(self._nodes.intersection(members)))
        outside = max(len(self._pairs) - len(pairs), 1)
        found = []
        for id_, inside in Counter(x for pair in pairs for x in pair.layers).items():
            if id_ not in self._layers or 2 * inside < len(pairs):
                continue
            layer = self._layers[id_]
            holders = {end for pair in pairs if id_ in pair.layers for end in (pair.a, pair.b)}
            # Members belong to a category or a club, but a relation or a chapter is about pairs.
            share = len(holders) / len(members)
            if layer.kind not in ("category", "group"):
                share = min(share, inside / len(pairs))
            elsewhere = (self._carrying[id_] - inside) / outside
            if share >= _MOST_INSIDE and elsewhere <= _FEW_OUTSIDE:
                found.append((elsewhere - inside / len(pairs), layer.label, id_, inside))
        if not found:
            return None
        _, label, id_, inside = min(found)
        mostly_here = 2 * inside > self._carrying[id_]
        return Name(text=label, kind="layer", suffices=mostly_here and not is_numbering(label))
