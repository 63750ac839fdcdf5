"""Pairs as columns of arrays. A `Pair` is made only when one is asked for."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.pair import Pair
from tanglebow.core.arrays import (
    Floats,
    Mask,
    Numbers,
    Positions,
    coded,
    run_starts,
    run_sums,
    spans,
    stable_order,
)
from tanglebow.core.model import Layer
from tanglebow.core.tie_table import TieTable


class NodeNumbers:
    """Nodes are numbered in the order of their ids, so numbers compare as ids do."""

    def __init__(self, ids: Iterable[str]) -> None:
        self.ids = sorted(ids)
        self.of = {id_: number for number, id_ in enumerate(self.ids)}
        self._ids = np.fromiter(self.ids, object, len(self.ids))

    def __len__(self) -> int:
        return len(self.ids)

    def numbers(self, ids: Iterable[str]) -> Numbers:
        if ids is self.ids:
            return np.arange(len(self), dtype=np.int32)
        return np.fromiter(map(self.of.__getitem__, ids), np.int32)

    def named(self, numbers: NDArray[Any]) -> list[str]:
        """The ids at these numbers, or where this mask is true."""
        ids: list[str] = self._ids[numbers].tolist()
        return ids

    def mask(self, ids: Iterable[str]) -> Mask:
        found = np.zeros(len(self), bool)
        found[self.numbers(ids)] = True
        return found


class LayerLists:
    """Each distinct list of layers that some pair carries, as a sparse matrix: list i holds the
    positions in `layers` that `entries` has from `starts[i]` on, in order.
    """

    def __init__(self, layers: Sequence[Layer], sizes: Positions, entries: Numbers) -> None:
        self.layers, self.sizes, self.entries = layers, sizes, entries
        self.starts: Positions = np.cumsum(sizes) - sizes
        self.longest = int(sizes.max(initial=0))
        self._named: dict[int, tuple[tuple[str, ...], str | None]] = {}

    def __len__(self) -> int:
        return len(self.sizes)

    @cached_property
    def list_of_entry(self) -> Numbers:
        return np.repeat(np.arange(len(self), dtype=np.int32), self.sizes)

    @cached_property
    def first(self) -> Numbers:
        """Of each list, the position of its earliest layer, or -1 where none has a rank in time."""
        ranked = [at for at, layer in enumerate(self.layers) if layer.rank is not None]
        ranked.sort(key=lambda at: self.layers[at].rank or 0)
        order = np.full(len(self.layers), len(ranked))
        order[ranked] = range(len(ranked))
        least = np.minimum.reduceat(order[self.entries], self.starts) if len(self) else order[:0]
        return np.array([*ranked, -1], np.int32)[least]

    def named(self, number: int) -> tuple[tuple[str, ...], str | None]:
        """The ids of a list's layers, and that of its earliest."""
        if (found := self._named.get(number)) is None:
            start, first = self.starts[number], int(self.first[number])
            entries = self.entries[start : start + self.sizes[number]].tolist()
            ids = tuple([self.layers[at].id for at in entries])
            found = self._named[number] = ids, None if first < 0 else self.layers[first].id
        return found

    def count_of(self, ids: Iterable[str]) -> Positions:
        """How many of these layers each list has."""
        wanted = set(ids)
        chosen = np.array([layer.id in wanted for layer in self.layers], bool)
        return np.bincount(self.list_of_entry[chosen[self.entries]], minlength=len(self))


@dataclass(frozen=True, eq=False, repr=False)
class PairTable(Sequence[Pair]):
    """A row for each pair, sorted by `a` and then `b`, which are numbers in `nodes`. `layer_list`
    is a number in `lists`. `ways` is None where no tie is directed.
    """

    nodes: NodeNumbers
    lists: LayerLists
    a: Numbers
    b: Numbers
    weight: Floats
    layer_list: Numbers
    ways: tuple[Floats, Floats, Mask] | None = None
    """The columns `a_to_b`, `b_to_a` and `returned`."""

    def __len__(self) -> int:
        return len(self.a)

    @overload
    def __getitem__(self, rows: int) -> Pair: ...
    @overload
    def __getitem__(self, rows: slice | NDArray[Any]) -> "PairTable": ...
    def __getitem__(self, rows: int | slice | NDArray[Any]) -> "Pair | PairTable":
        """One pair, or a table of those at some positions or where a mask is true."""
        if isinstance(rows, int):
            return next(iter(self[np.array([rows])]))
        ways = self.ways and (self.ways[0][rows], self.ways[1][rows], self.ways[2][rows])
        columns = self.a[rows], self.b[rows], self.weight[rows], self.layer_list[rows]
        return PairTable(self.nodes, self.lists, *columns, ways)

    def __iter__(self) -> Iterator[Pair]:
        ends = self.nodes.named(self.a), self.nodes.named(self.b)
        named = list(map(self.lists.named, self.layer_list.tolist()))
        layers, firsts = zip(*named, strict=True) if named else ((), ())
        ways = (column.tolist() for column in self.ways or ())
        return map(Pair, *ends, self.weight.tolist(), layers, firsts, *ways)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and len(self) == len(other) and [*self] == [*other]

    def __hash__(self) -> int:
        return len(self)

    @cached_property
    def keys(self) -> NDArray[np.int64]:
        """A number for each pair's two nodes. They ascend."""
        return self.a.astype(np.int64) * len(self.nodes) + self.b

    def ends(self) -> Numbers:
        """`a` and `b` side by side, as the kernel takes edges."""
        return np.column_stack([self.a, self.b])

    def named_ends(self) -> list[tuple[str, str]]:
        return list(zip(self.nodes.named(self.a), self.nodes.named(self.b), strict=True))

    def rows_of(self, a: NDArray[np.integer], b: NDArray[np.integer]) -> Positions:
        """The row of each two nodes, in either order, or -1 where they are no pair."""
        keys = np.minimum(a, b).astype(np.int64) * len(self.nodes) + np.maximum(a, b)
        if not len(self):
            return np.full(keys.shape, -1)
        rows = np.searchsorted(self.keys, keys)
        return np.where(self.keys.take(rows, mode="clip") == keys, rows, -1)

    def edges(self, nodes: Sequence[str]) -> tuple[Positions, "PairTable"]:
        """The pairs among `nodes`, and their ends as two columns of positions in `nodes`."""
        numbers = self.nodes.numbers(nodes)
        pairs, position = self.among(numbers), np.empty(len(self.nodes), np.intp)
        position[numbers] = np.arange(len(numbers))
        return position[pairs.ends()], pairs

    def among(self, numbers: Numbers) -> "PairTable":
        """The pairs with both ends among these distinct nodes."""
        numbers = np.sort(numbers)
        # A box asks for its pairs several times in a row.
        last = vars(self).get("_last_among")
        if last is None or last[0] != numbers.tobytes():
            last = vars(self)["_last_among"] = numbers.tobytes(), self._among(numbers)
        found: PairTable = last[1]
        return found

    def _among(self, numbers: Numbers) -> "PairTable":
        starts, sizes = self._rows_from[0][numbers], self._rows_from[1][numbers]
        # Looking up a pair costs about as much as passing over eight.
        if 4 * len(numbers) ** 2 < sizes.sum():
            rows = self.rows_of(*(numbers[at] for at in np.nonzero(numbers[:, None] < numbers)))
            return self[rows[rows >= 0]]
        inside = np.zeros(len(self.nodes), bool)
        inside[numbers] = True
        rows = spans(starts, sizes)
        return self[rows[inside[self.b[rows]]]]

    def around(self, number: int) -> "PairTable":
        """A node's pairs, in the order of its partners."""
        return self[self._rows_around(number)]

    def partners(self, number: int) -> Numbers:
        rows = self._rows_around(number)
        return self.a[rows] + self.b[rows] - np.int32(number)

    def _rows_around(self, number: int) -> Positions:
        order, starts = self._rows_to
        start, size = self._rows_from[0][number], self._rows_from[1][number]
        below = order[starts[number] : starts[number + 1]]
        return np.concatenate([below, np.arange(start, start + size)])

    def at_nodes(self, values: Floats | None = None) -> NDArray[Any]:
        """For each node, the sum of `values` over its pairs, or else their number."""
        both = None if values is None else np.concatenate([values, values])
        return np.bincount(np.concatenate([self.b, self.a]), both, len(self.nodes))

    def per_layer(self) -> dict[str, int]:
        """The number of pairs that carry each layer."""
        lists = self.lists
        pairs = np.bincount(self.layer_list, minlength=len(lists))[lists.list_of_entry]
        counts = np.bincount(lists.entries, pairs, len(lists.layers)).astype(int).tolist()
        return {layer.id: count for layer, count in zip(lists.layers, counts, strict=True)}

    def carrying(self, layers: Iterable[str]) -> Positions:
        """How many of these layers each pair carries."""
        return self.lists.count_of(layers)[self.layer_list]

    def all_ranked(self) -> bool:
        """Whether there are pairs, and each has a layer with a rank in time."""
        return bool(len(self) and (self.lists.first[self.layer_list] >= 0).all())

    def mean_weight(self) -> float:
        return float(run_sums(self.weight, np.zeros(1, np.intp))[0]) / len(self) if self else 0.0

    @cached_property
    def _rows_from(self) -> tuple[Positions, Positions]:
        """For each node, the first row in which it is `a`, and the number of those."""
        sizes = np.bincount(self.a, minlength=len(self.nodes))
        return np.cumsum(sizes) - sizes, sizes

    @cached_property
    def _rows_to(self) -> tuple[Positions, Positions]:
        """The rows sorted by `b`, and where each node's begin."""
        sizes = np.bincount(self.b, minlength=len(self.nodes))
        return stable_order(self.b), np.concatenate([[0], np.cumsum(sizes)])


def combine_ties(ties: TieTable, nodes: NodeNumbers, layers: Sequence[Layer]) -> PairTable:
    """The pairs that the ties in `layers` make. `nodes` has all of the table's."""
    position = {layer.id: at for at, layer in enumerate(layers)}
    layer = np.array([position.get(id_, -1) for id_ in ties.layer_ids], np.int32)[ties.layer]
    numbers, size = nodes.numbers(ties.node_ids), max(len(layers), 1)
    a, b = numbers[ties.a], numbers[ties.b]
    keys = (np.minimum(a, b).astype(np.int64) * len(nodes) + np.maximum(a, b)) * size + layer
    order = np.argsort(keys)
    order = order[layer[order] >= 0] if (layer < 0).any() else order
    keys, weights = keys[order], ties.weight[order]
    starts = run_starts(keys // size)
    low, high = (
        end.astype(np.int32) for end in np.divmod(keys[starts] // size, max(len(nodes), 1))
    )
    keys = keys[run_starts(keys)]
    layer_list, lists = _layer_lists(
        layers, (keys % size).astype(np.int32), run_starts(keys // size)
    )
    directed = ties.directed[order]
    ways = _ways(weights, directed, (a < b)[order], starts) if directed.any() else None
    return PairTable(nodes, lists, low, high, run_sums(weights, starts), layer_list, ways)


def _layer_lists(
    layers: Sequence[Layer], entries: Numbers, starts: Positions
) -> tuple[Numbers, LayerLists]:
    """From each pair's layers, which begin at `starts`: the number of its list, and the lists."""
    if not len(starts):
        return entries, LayerLists(layers, starts, entries)
    # A list is known by a sum over its layers: of their bits or, past 64, of random numbers.
    marks = np.random.PCG64(0).random_raw(len(layers))
    if len(layers) <= 64:
        marks = np.uint64(1) << np.arange(len(layers), dtype=np.uint64)
    sums = np.add.reduceat(marks[entries], starts)
    known, layer_list = coded(sums)
    example = np.empty(len(known), np.intp)
    example[layer_list] = np.arange(len(starts))
    sizes = np.diff(starts, append=len(entries))[example]
    return layer_list.astype(np.int32), LayerLists(
        layers, sizes, entries[spans(starts[example], sizes)]
    )


def _ways(
    weights: Floats, directed: Mask, forward: Mask, starts: Positions
) -> tuple[Floats, Floats, Mask]:
    """For each pair: the weight from `a`, the weight to it, and whether they go both ways."""
    # A tie of weight 0, such as a shared category, only describes its pair.
    sizes = np.diff(starts, append=len(weights))
    counted = (weights > 0) | ~np.repeat(np.logical_or.reduceat(weights > 0, starts), sizes)
    out, back = directed & forward, directed & ~forward
    not_all_out, not_all_back = (
        np.logical_or.reduceat(counted & ~way, starts) for way in (out, back)
    )
    return (
        run_sums(weights * out, starts),
        run_sums(weights * back, starts),
        not_all_out & not_all_back,
    )
