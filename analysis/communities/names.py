"""What a community is called: after what marks it, or else after its leading members."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal

import numpy as np

from tanglebow.analysis.attributes import values_of
from tanglebow.analysis.categories import descriptive_attributes
from tanglebow.analysis.communities.partition import Partition
from tanglebow.analysis.meaningful_names import is_meaningful, is_numbering
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.text_metrics import text_width
from tanglebow.core.arrays import spans
from tanglebow.core.model import Group

LabelKind = Literal["group", "attribute", "layer", "members"]

MAX_LABEL_EMS = 21
_MOST_MEMBERS = 0.5
"""A name holds for more than this share of the members, and they are more than this share of all
for whom it holds.
"""
_MOST_PAIRS = 0.75
_CONTRAST = 0.4
"""By how much its share inside the community must exceed that outside."""
_FEWEST = 3


@dataclass(frozen=True, order=True)
class _Mark:
    """`fit` is the F1 score of the community and what bears the mark."""

    fit: float
    text: str
    kind: LabelKind


class Namer:
    """Collects once what could name a community: stated groups, attributes' values and layers."""

    def __init__(self, selection: Selection, groups: Sequence[Group]) -> None:
        self._selection = selection
        # A numbered scene is one meeting of people who may meet all through the book.
        parts = {layer.id for layer in selection.layers if layer.kind == "part"}
        self._marks: list[tuple[str, LabelKind]] = []
        self._marks_of: dict[str, list[int]] = defaultdict(list)
        for group in groups:
            if is_meaningful(group.label) and not (
                group.layer in parts and is_numbering(group.label)
            ):
                self._add(group.label, "group", group.members)
        for name in descriptive_attributes(selection.nodes):
            holders = defaultdict(list)
            for node, values in values_of(name, selection.nodes).items():
                for value in values:
                    holders[value].append(node)
            for value, nodes in holders.items():
                if not value.startswith(("#", "http://", "https://")):
                    self._add(f"{name[:1].upper()}{name[1:]}: {value}", "attribute", nodes)
        stated = {group.layer for group in groups} - parts
        self._layers = {
            layer.id: layer.label
            for layer in selection.layers
            if layer.kind != "link" and layer.id not in stated and is_meaningful(layer.label)
        }

    def _add(self, text: str, kind: LabelKind, nodes: Sequence[str]) -> None:
        if len(nodes) >= _FEWEST:
            for node in nodes:
                self._marks_of[node].append(len(self._marks))
            self._marks.append((text, kind))

    def names(self, partition: Partition, ids: Sequence[str]) -> list[tuple[str, LabelKind]]:
        """A distinct label for each community, and what it comes from."""
        home = dict(zip(ids, partition.home.tolist(), strict=True))
        best: dict[int, _Mark] = {}
        if partition.count > 1:
            for community, mark in [
                *self._by_nodes(partition, home),
                *self._by_pairs(partition, ids),
            ]:
                best[community] = max(best.get(community, mark), mark)
        names: dict[str, LabelKind] = {}
        for community, leading in enumerate(partition.leading):
            marked = best.get(community)
            labels = [self._selection.labels[ids[node]] for node in leading[:3]]
            label = next(text for text in _wordings(marked, labels) if text not in names)
            names[label] = marked.kind if marked else "members"
        return list(names.items())

    def _by_nodes(self, partition: Partition, home: dict[str, int]) -> Iterator[tuple[int, _Mark]]:
        marked = self._marks_of.keys() & home.keys()
        inside = Counter((mark, home[node]) for node in marked for mark in self._marks_of[node])
        totals = Counter(mark for node in marked for mark in self._marks_of[node])
        sizes = partition.sizes.tolist()
        for (mark, community), shared in inside.items():
            if fit := _fit(shared, sizes[community], totals[mark], len(home), _MOST_MEMBERS):
                yield community, _Mark(fit, *self._marks[mark])

    def _by_pairs(self, partition: Partition, ids: Sequence[str]) -> Iterator[tuple[int, _Mark]]:
        if len(self._layers) < 2:
            return
        pairs = self._selection.pairs
        numbers, home = pairs.nodes.numbers(ids), np.zeros(len(pairs.nodes), np.int64)
        pairs, home[numbers] = pairs.among(numbers), partition.home
        inside = pairs[home[pairs.a] == home[pairs.b]]
        lists, totals = pairs.lists, pairs.per_layer()
        sizes = np.bincount(home[inside.a]).tolist()
        entries = spans(lists.starts[inside.layer_list], lists.sizes[inside.layer_list])
        homes = np.repeat(home[inside.a], lists.sizes[inside.layer_list])
        keys = homes * len(lists.layers) + lists.entries[entries]
        for key, shared in zip(
            *(x.tolist() for x in np.unique(keys, return_counts=True)), strict=True
        ):
            community, layer = key // len(lists.layers), lists.layers[key % len(lists.layers)].id
            if layer in self._layers and (
                fit := _fit(shared, sizes[community], totals[layer], len(pairs), _MOST_PAIRS)
            ):
                yield community, _Mark(fit, self._layers[layer], "layer")


def _fit(shared: int, inside: int, marked: int, everything: int, least: float) -> float:
    """The F1 score, or 0 where the mark would be a misleading name."""
    elsewhere = (marked - shared) / max(everything - inside, 1)
    true = shared >= _FEWEST and shared > least * inside and shared > _MOST_MEMBERS * marked
    return (
        2 * shared / (inside + marked) if true and shared / inside - elsewhere >= _CONTRAST else 0
    )


def _wordings(mark: _Mark | None, leading: Sequence[str]) -> Iterator[str]:
    """The best first. Nodes may share a label, so the last ones are numbered."""
    separator = "; " if any("," in label for label in leading) else ", "
    prefix = f"{mark.text}: " if mark else ""
    # “Part 3” says where, but not who.
    if mark and (mark.kind == "attribute" or not is_numbering(mark.text)):
        yield mark.text
    wordings = [prefix + separator.join(leading[:named]) for named in (1, 2, 3)]
    yield from wordings[text_width(wordings[1], 1) <= MAX_LABEL_EMS :]
    yield from (f"{wordings[0]} ({number})" for number in count(2))
