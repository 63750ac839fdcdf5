"""Which nodes and pairs are analysed: the *select* function of Lamy 2019 (see `sets.py`)."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from tanglebow.analysis.conditions import matching
from tanglebow.analysis.keys import find
from tanglebow.analysis.pair import Pair
from tanglebow.analysis.pair_table import NodeNumbers, PairTable, combine_ties
from tanglebow.core.arrays import Mask, distinct
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group, Layer, Multiplex, Node, tie_table
from tanglebow.core.spelling import option
from tanglebow.core.words import count, listing, number


@dataclass(frozen=True)
class Selection:
    """The part of a network that is analysed. `notes` tell the reader what was left out.

    `layers` and `pairs` are the positive ones. Two nodes with a negative tie are among the
    `oppositions` alone, whatever else ties them.
    """

    nodes: tuple[Node, ...]
    layers: tuple[Layer, ...]
    pairs: PairTable
    notes: tuple[str, ...] = ()
    negative_layers: tuple[Layer, ...] = ()
    oppositions: Sequence[Pair] = ()
    both_signs: tuple[tuple[str, str], ...] = ()

    @cached_property
    def partners(self) -> Mapping[str, dict[str, Pair]]:
        """For each node, its partners, sorted, and the pair that it forms with each.

        It makes objects, so it is for a few nodes. For many, see `degree` and `pairs_among`.
        """
        return _Partners(self.pairs, self.labels)

    @cached_property
    def degree(self) -> dict[str, int]:
        """Each node's number of partners."""
        counts = self.pairs.at_nodes()[self.pairs.nodes.numbers(self.labels)]
        return dict(zip(self.labels, counts.tolist(), strict=True))

    @cached_property
    def strength(self) -> dict[str, float]:
        """The summed weight of each node's pairs."""
        sums = self.pairs.at_nodes(self.pairs.weight)[self.pairs.nodes.numbers(self.labels)]
        return dict(zip(self.labels, sums.tolist(), strict=True))

    @cached_property
    def untied(self) -> list[Node]:
        """The nodes in no pair."""
        degree = self.degree
        return [node for node in self.nodes if not degree[node.id]]

    def pairs_of(self, node: str) -> PairTable:
        return self.pairs.around(self.pairs.nodes.of[node])

    def partners_of(self, node: str) -> list[str]:
        """Sorted."""
        return self.pairs.nodes.named(self.pairs.partners(self.pairs.nodes.of[node]))

    @cached_property
    def ranks(self) -> dict[str, float]:
        return {layer.id: layer.rank for layer in self.layers if layer.rank is not None}

    @cached_property
    def ranked(self) -> list[str]:
        """The nodes, best-connected first: by partners, then by total weight, then by id."""
        numbers = self.pairs.nodes.numbers(self.labels)
        keys = (-self.pairs.at_nodes(each)[numbers] for each in (self.pairs.weight, None))
        return self.pairs.nodes.named(numbers[np.lexsort((numbers, *keys))])

    @cached_property
    def labels(self) -> dict[str, str]:
        return {node.id: node.label for node in self.nodes}

    @cached_property
    def positions(self) -> dict[str, int]:
        """Each node's place in `nodes`."""
        return {node.id: at for at, node in enumerate(self.nodes)}

    def groups_of(self, network: Multiplex) -> list[Group]:
        """The source's groups, except those of a layer that is left out or negative."""
        layers = {None, *(layer.id for layer in self.layers)}
        return [group for group in network.groups if group.layer in layers]

    def pairs_among(self, nodes: Iterable[str]) -> PairTable:
        """The pairs with both ends among `nodes`, in sorted order."""
        return self.pairs.among(self.pairs.nodes.numbers(set(nodes)))


class _Partners(Mapping[str, dict[str, Pair]]):
    def __init__(self, pairs: PairTable, nodes: Mapping[str, object]) -> None:
        self._pairs, self._nodes = pairs, nodes
        self._known: dict[str, dict[str, Pair]] = {}

    def __getitem__(self, node: str) -> dict[str, Pair]:
        if (found := self._known.get(node)) is None:
            if node not in self._nodes:
                raise KeyError(node)
            pairs = self._pairs.around(self._pairs.nodes.of[node])
            found = self._known[node] = {p.b if p.a == node else p.a: p for p in pairs}
        return found

    def __contains__(self, node: object) -> bool:
        return node in self._nodes

    def __iter__(self) -> Iterator[str]:
        return iter(self._nodes)

    def __len__(self) -> int:
        return len(self._nodes)


def select(
    network: Multiplex,
    *,
    min_weight: float = 0,
    layers: Sequence[str] = (),
    exclude: Sequence[str] = (),
    negative: Sequence[str] = (),
    around: Sequence[str] = (),
    keep: Callable[[Pair], object] | None = None,
    where: Sequence[str] = (),
    mutual: bool = False,
) -> Selection:
    """Combine ties into pairs, and keep those that pass every filter."""
    excluded = find(exclude, network.nodes, network.node_noun)
    wanted, remarks = matching(where, network.nodes, network.node_noun)
    left_out = {node.id for node in network.nodes if node.id not in wanted}.union(excluded)
    requested = find(layers, network.layers, "layer")
    negated = find(negative, network.layers, "layer")
    signed = [replace(x, sign=-1) if x.id in negated else x for x in network.layers]
    # The link stays on a chosen pair, since it carries the pair's weight.
    chosen = [x for x in signed if not requested or x.id in requested or x.kind == "link"]
    positive, negative_layers = ([x for x in chosen if x.sign == sign] for sign in (1, -1))
    ties = tie_table(network)
    numbers = NodeNumbers(ties.node_ids)
    if left_out:
        is_out = np.array([node in left_out for node in ties.node_ids])
        ties = ties.take(~(is_out[ties.a] | is_out[ties.b]))
    pairs = combine_ties(ties, numbers, positive)
    pairs = pairs[pairs.carrying(requested) > 0] if requested else pairs
    oppositions = combine_ties(ties, numbers, negative_layers) if negative_layers else pairs[:0]
    opposed = oppositions.rows_of(pairs.a, pairs.b) >= 0
    # A link or a shared category does not state a positive relation.
    both = pairs[opposed]
    both = both[both.carrying(x.id for x in positive if x.kind not in ("link", "category")) > 0]
    passes = ~opposed & (pairs.weight >= min_weight)
    if mutual:
        _require_direction(network, chosen)
        passes &= pairs.ways[2] if pairs.ways else True
    pairs = pairs if passes.all() else pairs[passes]
    if keep:
        pairs = pairs[np.array([bool(keep(pair)) for pair in pairs], bool)]
    nodes = tuple(node for node in network.nodes if node.id not in left_out)
    if centres := find(around, network.nodes, network.node_noun):
        circle = _circle(centres, [pairs, oppositions])
        nodes = tuple(node for node in nodes if circle[numbers.of[node.id]])
        pairs, oppositions, both = (
            x[circle[x.a] & circle[x.b]] for x in (pairs, oppositions, both)
        )
    rules = [
        f"leaving out {listing(list(excluded.values()))}" if excluded else "",
        f"keeping the {count(len(wanted), network.node_noun)} with {listing(where)}"
        if where
        else "",
        "keeping the pairs that go both ways" if mutual else "",
        f"keeping only {listing(list(requested.values()))}" if requested else "",
        f"keeping pairs of weight {number(min_weight)} or more" if min_weight else "",
        "keeping the pairs that a custom rule selects" if keep else "",
        f"keeping only {listing([*centres.values(), 'their partners'])}" if centres else "",
        f"treating {count(len(oppositions), 'opposition')} separately" if oppositions else "",
    ]
    notes = []
    if rule := listing([rule for rule in rules if rule]):
        before = len(distinct(tie_table(network).pair_keys()))
        if before and not pairs and not oppositions:
            raise InputError(f"None of the {count(before, 'pair')} is left after {rule}.")
        notes.append(f"Counts {len(pairs):,} of {count(before, 'pair')}, {rule}.")
    notes += remarks
    if both:
        label = {node.id: node.label for node in nodes}
        notes.append(
            f"Both positive and negative, and so counted as opposed: {count(len(both), 'pair')}"
            f"{', such as' if both[1:] else ','} {label[both[0].a]} and {label[both[0].b]}."
        )
    return Selection(
        nodes,
        tuple(positive),
        pairs,
        tuple(notes),
        tuple(negative_layers),
        tuple(oppositions),
        tuple(both.named_ends()),
    )


def _require_direction(network: Multiplex, layers: Sequence[Layer]) -> None:
    ids = {layer.id for layer in layers}
    ties = tie_table(network)
    if ids.isdisjoint(ties.layer_ids[at] for at in distinct(ties.layer[ties.directed]).tolist()):
        which = "" if len(ids) == len(network.layers) else " in the chosen layers"
        raise InputError(
            f"{option('mutual')} keeps the pairs that go both ways, but no tie of "
            f"“{network.title}”{which} has a direction. For an edge list or a network file, "
            f"{option('directed')} gives each tie one."
        )


def _circle(centres: dict[str, str], tables: Sequence[PairTable]) -> Mask:
    """The ego network's nodes: the `centres`, and everyone in a pair with one of them."""
    numbers = tables[0].nodes
    is_centre, circle = numbers.mask(centres), numbers.mask(())
    for pairs in tables:
        own = pairs[is_centre[pairs.a] | is_centre[pairs.b]]
        circle[own.a] = circle[own.b] = True
    for node, label in centres.items():
        if not circle[numbers.of[node]]:
            raise InputError(
                f"“{label}” has no ties among those that are kept, so {option('around')} has "
                "nothing to show."
            )
    return circle
