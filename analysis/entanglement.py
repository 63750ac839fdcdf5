"""Entanglement index, intensity and homogeneity: how layers overlap on pairs.

B. Renoust (2013). Analysis and Visualisation of Edge Entanglement in Multiplex Networks. PhD
thesis, Université Bordeaux 1, chapter 3. HAL tel-00942358
"""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.chance import Chance, by_chance
from tanglebow.analysis.chance_scope import Scope
from tanglebow.analysis.pair_table import LayerLists, PairTable
from tanglebow.core.arrays import Floats, Positions, spans

if TYPE_CHECKING:
    from scipy.sparse import csr_array

FEW_PAIRS = 2
"""On so few pairs the measures are nearly always high (section 3.4.1)."""
_DENSE_LAYERS = 150
_DENSE_CELLS = 200_000
_DIGITS = 10
"""Eigensolvers differ in their last bits, which must not change the output or its order."""


@dataclass(frozen=True, kw_only=True)
class Component:
    """A connected component of the layer graph. `index` is sorted, most entangled layer first."""

    intensity: float
    homogeneity: float
    index: Mapping[str, float]


@dataclass(frozen=True, kw_only=True)
class Entanglement(Component):
    """The measures of the component with most layers, and all `components`, largest first.

    `pairs` counts the pairs that carry any measured layer.
    """

    components: tuple[Component, ...]
    pairs: int

    @property
    def few_pairs(self) -> bool:
        """Whether it rests on one or two pairs, and so says little."""
        return self.pairs <= FEW_PAIRS

    @property
    def chance(self) -> Chance | None:
        """What rewired layers give. It is computed when first asked for."""
        return None if isinstance(self._chance, str) else self._chance

    @property
    def chance_skipped(self) -> str | None:
        """Why `chance` is None, if it is."""
        return self._chance if isinstance(self._chance, str) else None

    @cached_property
    def _chance(self) -> Chance | str:
        if "_rewiring" not in vars(self):
            return "only the whole network's unweighted measures are compared"
        scope, seed = vars(self)["_rewiring"]
        return by_chance(scope(), seed)


class Measure:
    """Computes the entanglement of any pairs, for a fixed list of layers."""

    def __init__(self, layers: Sequence[str]) -> None:
        self._layers = layers
        self._number = {layer: at for at, layer in enumerate(layers)}
        self._measured: dict[LayerLists, LayerLists] = {}
        # Many boxes of a dense network have the same lists of layers, and so the same measures.
        self._results: dict[tuple[LayerLists, bytes], Entanglement] = {}

    def __call__(self, pairs: PairTable, *, weighted: bool = False) -> Entanglement | None:
        """The entanglement of `pairs`, or None if no two layers overlap on them."""
        lists = self._measured_lists(pairs.lists)
        pairs = pairs[pairs.weight > 0] if weighted else pairs
        if lists is None or not len(pairs):
            return None
        # Pairs that carry the same layers are one row, with their summed weight.
        counts = np.bincount(pairs.layer_list)
        rows = np.flatnonzero(counts)
        rows = rows[lists.sizes[rows] > 0]
        if lists.sizes[rows].max(initial=0) < 2:
            return None
        summed = np.bincount(pairs.layer_list, pairs.weight) if weighted else counts
        weights, total = summed[rows].astype(np.float64), int(counts[rows].sum())
        key = (
            lists,
            hashlib.blake2b(b"%b%b%d" % (rows.tobytes(), weights.tobytes(), total)).digest(),
        )
        if key not in self._results:
            self._results[key] = self._of_rows(lists, rows, weights, total)
        return self._results[key]

    def _measured_lists(self, lists: LayerLists) -> LayerLists | None:
        """With the measured layers alone, by their numbers here. None if no list has two."""
        if lists not in self._measured:
            numbers = np.array([self._number.get(x.id, -1) for x in lists.layers], np.int32)
            entries = numbers[lists.entries]
            sizes = lists.count_of(self._layers)
            self._measured[lists] = LayerLists((), sizes, entries[entries >= 0])
        return self._measured[lists] if self._measured[lists].longest > 1 else None

    def _of_rows(
        self, lists: LayerLists, rows: Positions, weights: Floats, pairs: int
    ) -> Entanglement:
        sizes = lists.sizes[rows]
        numbers = lists.entries[spans(lists.starts[rows], sizes)]
        present = np.flatnonzero(occurrences := np.bincount(numbers))
        column = (np.cumsum(occurrences > 0) - 1)[numbers]
        row = np.repeat(np.arange(len(rows)), sizes)
        layer_weights = np.bincount(column, weights[row])

        # With n for `layer_weights`, C is similar to the symmetric S = n^-1/2 C n^1/2. Off its
        # diagonal S is X'X for this X, so C's eigenvector is sqrt(n) times that of S.
        entries = np.sqrt(weights[row] / layer_weights[column])
        diagonal = layer_weights / weights.sum()
        small = len(present) <= _DENSE_LAYERS and len(present) * len(rows) <= _DENSE_CELLS
        blocks = (_dense_blocks if small else _sparse_blocks)(entries, row, column, diagonal)
        blocks.sort(key=lambda b: (-len(b[0]), -layer_weights[b[0]].sum(), b[0][0]))
        components = tuple(
            self._component(present[members], value, vector * np.sqrt(layer_weights[members]))
            for members, value, vector in blocks
        )
        return Entanglement(
            **vars(components[0]),
            components=components,
            pairs=pairs,
        )

    def with_chance(
        self, pairs: PairTable, seed: int, scope: Callable[[], Scope] | None = None
    ) -> Entanglement | None:
        """The entanglement of a whole network, which can also give its `chance`. That is for
        `scope`, or else for the same pairs and layers.
        """
        if found := self(pairs):
            found = replace(found)  # A copy, since a box may share it.
            # Not a field, so that `asdict` and comparisons do not see it.
            vars(found)["_rewiring"] = scope or partial(Scope, pairs, self._layers), seed
        return found

    def _component(
        self, layers: NDArray[np.intp], value: float, vector: NDArray[np.float64]
    ) -> Component:
        index = np.abs(vector) / np.linalg.norm(vector)
        rounded = index.round(_DIGITS)
        ranked = np.argsort(-rounded, kind="stable")
        names = [self._layers[layer] for layer in layers[ranked].tolist()]
        return Component(
            intensity=round(value / len(layers), _DIGITS),
            homogeneity=round(float(index.sum()) / len(layers) ** 0.5, _DIGITS),
            index=dict(zip(names, rounded[ranked].tolist(), strict=True)),
        )


_Block = tuple[NDArray[np.intp], float, Floats]
"""A component's layers, with the leading eigenvalue and eigenvector of its block of S."""


def _dense_blocks(
    entries: Floats, row: NDArray[np.intp], column: NDArray[np.intp], diagonal: Floats
) -> list[_Block]:
    """For the thousands of small selections, where building sparse matrices would take longest."""
    x = np.zeros((row[-1] + 1, len(diagonal)))
    x[row, column] = entries
    matrix = x.T @ x
    np.fill_diagonal(matrix, diagonal)
    overlaps = matrix > 0
    labels = np.arange(len(diagonal))
    if overlaps.all(axis=1).any():  # One layer overlaps with all others, as is usual.
        return [(labels, *_leading_eigenpair(matrix))]
    while not np.array_equal(lowest := np.where(overlaps, labels, len(labels)).min(axis=1), labels):
        labels = lowest
    return [
        (members, *_leading_eigenpair(matrix[np.ix_(members, members)]))
        for members in _group_by_label(labels)
    ]


def _sparse_blocks(
    entries: Floats, row: NDArray[np.intp], column: NDArray[np.intp], diagonal: Floats
) -> list[_Block]:
    """S itself is never formed: one pair in a thousand layers would give it a million entries."""
    # Imported late, since that takes longer than most reports' entanglement.
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    size, by_layer = len(diagonal), csr_array((entries, (column, row)))
    total = size + by_layer.shape[1]
    graph = csr_array((entries, (column, row + size)), shape=(total, total))
    blocks: list[_Block] = []
    for members in _group_by_label(connected_components(graph, directed=False)[1][:size]):
        if len(members) == 1:
            blocks.append((members, float(diagonal[members[0]]), np.ones(1)))
        else:
            blocks.append(
                (members, *_leading_eigenpair_of_product(by_layer[members], diagonal[members]))
            )
    return blocks


def _leading_eigenpair_of_product(
    x: "csr_array[np.float64]", diagonal: Floats
) -> tuple[float, Floats]:
    """For XX' with `diagonal` in place of its diagonal of ones."""
    from scipy.sparse.linalg import LinearOperator, eigsh

    size, transposed = len(diagonal), x.T
    if size <= _DENSE_LAYERS:
        return _leading_eigenpair((x @ transposed).toarray() + np.diag(diagonal - 1))

    def matvec(vector: Floats) -> Floats:
        product: Floats = x @ (transposed @ vector) + (diagonal - 1) * vector
        return product

    operator = LinearOperator((size, size), matvec, dtype=np.float64)
    values, vectors = eigsh(operator, k=1, which="LA", v0=np.ones(size))
    return float(values[0]), vectors[:, 0]


def _group_by_label(labels: NDArray[np.integer]) -> list[NDArray[np.intp]]:
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def _leading_eigenpair(matrix: Floats) -> tuple[float, Floats]:
    if len(matrix) == 1:
        return float(matrix[0, 0]), np.ones(1)
    values, vectors = np.linalg.eigh(matrix)
    return float(values[-1]), vectors[:, -1]
