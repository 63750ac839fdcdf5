"""Builds a network while a file is read, and counts everything that is skipped."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tanglebow.core import limits
from tanglebow.core.arrays import Mask, combined, distinct, factorized
from tanglebow.core.errors import InputError
from tanglebow.core.model import (
    Attributes,
    Group,
    Layer,
    Multiplex,
    Node,
    Provenance,
    Skipped,
    multiplex_of,
)
from tanglebow.core.progress import Progress, silent
from tanglebow.core.spelling import for_report, option
from tanglebow.core.tie_table import Place, TieTable
from tanglebow.core.words import count, listing
from tanglebow.ingest.compression import without_compression
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.projection import project, sharing_at_least
from tanglebow.ingest.signs import split_layers_by_sign
from tanglebow.ingest.text import Text, read_text

if TYPE_CHECKING:
    from tanglebow.ingest.tables.candidate import Candidate

SELF_TIE = "a node tied to itself"
REPEATED_MEMBERSHIP = "a repeat of a membership"
_MAX_PLACES = 10

PlaceOf = Callable[[int], str]
"""What a message calls the place of the row or the tie at a position, such as "line 12"."""


class _Ties(NamedTuple):
    table: TieTable
    negative: Mask
    place_of: PlaceOf


def quoted_pair(a: str, b: str) -> str:
    return " and ".join(f"“{x if len(x) <= 60 else x[:59] + '…'}”" for x in (a, b))


class Draft:
    """A network under construction.

    `name` is the file's name, for messages. `remarks` become the report's line on how the file was
    read. `candidates` are the readings of a table that were weighed, the most likely first.
    `parts_of_groups` has the ids and layers of the groups into which a group was split.
    `members` has each group's members, with the row that states each, or 0. `place` is the file and
    the sheet in which the ties are stated.
    """

    def __init__(self, name: str, place: Place | None = None, progress: Progress = silent) -> None:
        self.name, self.progress = name, progress
        self.place: Place = place or {}
        self.title = ""
        self.node_noun, self.weight_noun = "node", "tie"
        self.provenance = Provenance()
        self.nodes: dict[str, Node] = {}
        self.layers: dict[str, Layer] = {}
        self.groups: dict[str, Group] = {}
        self.members: dict[str, dict[str, int]] = defaultdict(dict)
        self.parts_of_groups: dict[str, list[tuple[str, str]]] = defaultdict(list)
        self.remarks: list[str] = []
        self.warnings: list[str] = []
        self.candidates: list[Candidate] = []
        self._ties: list[_Ties] = []
        self._skipped: Counter[str] = Counter()
        self._places: dict[str, list[str]] = defaultdict(list)

    def read_text(self, path: Path, encoding: str | None) -> Text:
        """If the file's encoding had to be guessed, a warning is added."""
        text = read_text(path, encoding, ask=True)
        self.warnings += text.warnings
        return text

    def read_lines(self, path: Path, encoding: str | None) -> list[str]:
        return self.read_text(path, encoding).lines

    def node(self, id_: str) -> str:
        if id_ not in self.nodes:
            self.expect_nodes(len(self.nodes) + 1)
            self.nodes[id_] = Node(id_, id_)
        return id_

    def add_nodes(self, ids: Iterable[str]) -> None:
        """The ids must differ. An empty one is no node."""
        new = [id_ for id_ in ids if id_ and id_ not in self.nodes]
        self.expect_nodes(len(self.nodes) + len(new))
        self.nodes.update(zip(new, map(Node, new, new), strict=True))

    def expect_nodes(self, total: int) -> None:
        if total > limits.FILE_NODES:
            raise InputError(
                f"{self.name} has more than {limits.FILE_NODES:,} nodes, which is the limit. "
                "Use a part of the network."
            )

    def describe(self, id_: str, label: str, attributes: Attributes) -> None:
        """Add a label and attributes to the group with this id, or else to the node."""
        if id_ in self.parts_of_groups and id_ not in self.nodes:
            for part, layer in self.parts_of_groups[id_]:
                self.describe(part, label and f"{label} ({layer})", attributes)
        elif group := self.groups.get(id_) if id_ not in self.nodes else None:
            more = {**group.attributes, **attributes}
            self.groups[id_] = replace(group, label=label or group.label, attributes=more)
        else:
            node = self.nodes[self.node(id_)]
            self.nodes[id_] = Node(id_, label or node.label, {**node.attributes, **attributes})

    def add_ties(self, ties: TieTable, place_of: PlaceOf, negative: Mask | None = None) -> None:
        """Their nodes must have been added."""
        negative = np.zeros(len(ties), bool) if negative is None else negative
        if (loops := ties.a == ties.b).any():
            self.skip_each({SELF_TIE: np.flatnonzero(loops)}, place_of)
            kept = np.flatnonzero(~loops)
            self.add_ties(ties.take(kept), lambda at: place_of(kept[at]), negative[kept])
        elif len(ties):
            self._ties.append(_Ties(ties, negative, place_of))

    def expect_ties(self, more: int) -> None:
        """For a few cells that make many ties, as two lists of names do."""
        if sum(len(each.table) for each in self._ties) + more > limits.PROJECTED_PAIRS:
            raise InputError(
                f"{self.name} would make more than {limits.PROJECTED_PAIRS:,} ties, which is the "
                "limit. Leave out the longest lists of names."
            )

    def group(self, id_: str) -> str:
        if id_ not in self.groups:
            self.groups[id_] = Group(id_, id_, ())
        return id_

    def member(self, node: str, group: str, place: str, row: int = 0) -> None:
        if node in self.members[self.group(group)]:
            self.skip(REPEATED_MEMBERSHIP, place)
        self.members[group].setdefault(self.node(node), row)

    def add_members(
        self, nodes: Iterable[str], groups: Iterable[str], rows: Iterable[int]
    ) -> NDArray[np.intp]:
        """The nodes and groups must have been added. Returns the positions of the repeats."""
        repeats = []
        stated = zip(nodes, map(self.members.__getitem__, groups), rows, strict=True)
        for at, (node, members, row) in enumerate(stated):
            if node in members:
                repeats.append(at)
            else:
                members[node] = row
        return np.array(repeats, np.intp)

    def skip(self, reason: str, place: str) -> None:
        self._skipped[reason] += 1
        if len(self._places[reason]) < _MAX_PLACES:
            self._places[reason].append(place)

    def skip_each(self, skipped: Mapping[str, NDArray[np.integer]], place_of: PlaceOf) -> None:
        """Skip the rising positions given for each reason, as if one after the other."""
        for reason in sorted((r for r in skipped if len(skipped[r])), key=lambda r: skipped[r][0]):
            places = self._places[reason]
            places += map(place_of, skipped[reason][: _MAX_PLACES - len(places)].tolist())
            self._skipped[reason] += len(skipped[reason])

    def skipped(self) -> tuple[Skipped, ...]:
        return tuple(
            Skipped(reason=reason, count=times, places=tuple(self._places[reason]))
            for reason, times in self._skipped.items()
        )

    def first_pair(self) -> tuple[str, str] | None:
        """The labels of the first two nodes that are tied, or that share a group."""
        tied = ((tie.a, tie.b) for each in self._ties for tie in each.table.take(slice(1)))
        grouped = (tuple(members)[:2] for members in self.members.values() if len(members) > 1)
        ends = next(tied, None) or next(grouped, None)
        return (self.nodes[ends[0]].label, self.nodes[ends[1]].label) if ends else None

    def finish(self, hints: Hints) -> Multiplex:
        """Build the network. If there are groups but no ties, the groups are projected to ties."""
        min_shared = hints.min_shared
        ties, layers = split_layers_by_sign(*self._without_zero_weight_pairs(), self.layers)
        if self.groups and not ties:
            ties, layers, groups = self._projected(min_shared or 1)
        elif min_shared:
            raise InputError(
                f"{option('min_shared')} needs nodes in groups, and {self.name} was read as ties. "
                f"Give {option('format', 'two-mode')} if it lists memberships, or else use "
                f"{option('min_weight')}."
            )
        else:
            groups = [replace(g, members=tuple(self.members[g.id])) for g in self.groups.values()]
        if hints.directed and not ties.directed.any():
            raise InputError(
                f"{option('directed')} applies only to an edge list, and {self.name} was not read "
                "as one."
            )
        if not self.nodes:
            raise InputError(f"{self.name} has no nodes. Check that it is the right file.")
        if ties and self.remarks:
            a, b = (self.nodes[ties.node_ids[end[0]]] for end in (ties.a, ties.b))
            sample = quoted_pair(a.label, b.label)
            at = next((n for n, r in enumerate(self.remarks) if r.startswith("Read as")), 0)
            self.remarks[at] += f" First pair: {sample}."
        return multiplex_of(
            replace(_with_used_times(ties), places=(self.place,)),
            title=self.title
            or re.sub(r"(?<=.)\.\w+$", "", without_compression(PurePath(self.name)).name),
            nodes=tuple(self.nodes.values()),
            layers=tuple(layers),
            groups=tuple(groups),
            provenance=replace(
                self.provenance,
                skipped=self.skipped(),
                warnings=(*self.warnings, *self._name_warnings()),
                reading=" ".join(self.remarks),
            ),
            node_noun=self.node_noun,
            weight_noun=self.weight_noun,
        )

    def _without_zero_weight_pairs(self) -> tuple[TieTable, Mask]:
        """A tie of weight 0 is kept only if another tie already makes its two nodes a pair."""
        ties = TieTable.concatenated([each.table for each in self._ties])
        negative = np.concatenate([np.zeros(0, bool), *(each.negative for each in self._ties)])
        if not (kept := (ties.weight > 0) | negative).all():
            pairs = ties.pair_keys()
            kept[~kept] = np.isin(pairs[~kept], distinct(pairs[kept]))
            start = 0
            for table, _, place_of in self._ties:
                dropped = np.flatnonzero(~kept[start : (start := start + len(table))])
                self.skip_each({"a tie of weight 0": dropped}, place_of)
            ties, negative = ties.take(kept), negative[kept]
        backwards = ties.directed & (ties.a > ties.b)
        keys = combined(ties.pair_keys(), ties.layer, negative, ties.directed, backwards)
        keys.sort()
        if repeats := np.count_nonzero(keys[1:] == keys[:-1]):
            self.remarks.append(f"Repeats of a tie add to its weight: {repeats:,}.")
        return ties, negative

    def _projected(self, min_shared: int) -> tuple[TieTable, list[Layer], list[Group]]:
        members = {id_: self.members[id_] for id_ in self.groups}
        labels = {group.id: group.label for group in self.groups.values()}
        ties, layers, groups = project(members, labels, members)
        self.weight_noun = "shared group"
        rule = "a group"
        if min_shared > 1:
            ties, dropped = sharing_at_least(ties, min_shared)
            rule = f"{min_shared:,} groups or more, which leaves out {count(dropped, 'pair')}"
        self.remarks.append(f"Two nodes are tied if they share {rule}.")
        described = (
            replace(group, attributes=more) if (more := self.groups[group.id].attributes) else group
            for group in groups
        )
        return ties, layers, list(described)

    def _name_warnings(self) -> list[str]:
        warnings = []
        if "NA" in self.nodes and self.nodes["NA"] == Node("NA", "NA"):
            advice = for_report(f"If it marks a missing value, give {option('exclude', 'NA')}.")
            warnings.append(f"“NA” was read as a name. {advice}")
        times = Counter(map(str.casefold, self.nodes))
        if len(times) < len(self.nodes):
            variants = (name for name in self.nodes if times[name.casefold()] > 1)
            case_variants = sorted(variants, key=str.casefold)
            names = listing([f"“{name}”" for name in case_variants], 4)
            warnings.append(
                f"Names that differ only in uppercase and lowercase are separate nodes: {names}."
            )
        return warnings


def _with_used_times(ties: TieTable) -> TieTable:
    """Without the times of the rows that were skipped."""
    if len(ties.times) < 2:
        return ties
    time, first = factorized(ties.time)
    return replace(ties, time=time, times=[ties.times[at] for at in ties.time[first].tolist()])
