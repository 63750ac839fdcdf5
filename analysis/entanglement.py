"""Entanglement index, intensity and homogeneity: how layers overlap on pairs.

B. Renoust (2013). Analysis and Visualisation of Edge Entanglement in Multiplex Networks. PhD
thesis, Université Bordeaux 1, chapter 3. HAL tel-00942358
"""

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.chance import Chance, by_chance
from tanglebow.analysis.chance_scope import Scope
from tanglebow.analysis.selection import Pair

if TYPE_CHECKING:
    from scipy.sparse import csr_array

FEW_PAIRS = 2
"""On so few pairs the measures are nearly always high (section 3.4.1)."""
_REMEMBERED_ROWS = 12
"""Many boxes of a dense network have the same few rows, and so the same measures."""
_DENSE_LAYERS = 150
_DENSE_CELLS = 200_000
_DIGITS = 10
"""Eigensolvers differ in their last bits, which must not change the output or its order."""

_Table = tuple[tuple[bytes, int, float], ...]
"""A row for each list of layers: the list, the number of its pairs, and their weight."""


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
        self._cache: dict[tuple[str, ...], bytes] = {}
        self._results: dict[_Table, Entanglement] = {}

    def __call__(self, pairs: Iterable[Pair], *, weighted: bool = False) -> Entanglement | None:
        """The entanglement of `pairs`, or None if no two layers overlap on them."""
        if len(self._layers) < 2:
            return None
        # Pairs that carry the same layers are one row, with their summed weight.
        counted = [pair for pair in pairs if pair.weight] if weighted else pairs
        pair_counts = Counter(map(attrgetter("layers"), counted))
        rows = list(map(self._encoded, pair_counts))
        if max(map(len, rows), default=0) < 2 * 4:
            return None
        summed = {layers: 0.0 if weighted else count for layers, count in pair_counts.items()}
        for pair in counted if weighted else ():
            summed[pair.layers] += pair.weight
        table = zip(rows, pair_counts.values(), summed.values(), strict=True)
        key = tuple(sorted(filter(itemgetter(0), table)))
        if len(key) > _REMEMBERED_ROWS:
            return self._of_rows(key)
        if key not in self._results:
            self._results[key] = self._of_rows(key)
        return self._results[key]

    def _of_rows(self, table: _Table) -> Entanglement:
        rows, counts, summed = zip(*table, strict=True)
        sizes, weights = np.fromiter(map(len, rows), np.intp) // 4, np.array(summed, dtype=float)
        numbers = np.frombuffer(b"".join(rows), np.int32)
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
            pairs=sum(counts),
        )

    def with_chance(
        self, pairs: Sequence[Pair], seed: int, scope: Callable[[], Scope] | None = None
    ) -> Entanglement | None:
        """The entanglement of a whole network, which can also give its `chance`. That is for
        `scope`, or else for the same pairs and layers.
        """
        if found := self(pairs):
            found = replace(found)  # A copy, since a box may share it.
            # Not a field, so that `asdict` and comparisons do not see it.
            vars(found)["_rewiring"] = scope or partial(Scope, pairs, self._layers), seed
        return found

    def _encoded(self, layers: tuple[str, ...]) -> bytes:
        """The measured layers' numbers, four bytes each: bytes join much faster than arrays."""
        if (found := self._cache.get(layers)) is None:
            number = self._number
            found = array("i", [number[x] for x in layers if x in number]).tobytes()
            self._cache[layers] = found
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


_Floats = NDArray[np.float64]
_Block = tuple[NDArray[np.intp], float, _Floats]
"""A component's layers, with the leading eigenvalue and eigenvector of its block of S."""


def _dense_blocks(
    entries: _Floats, row: NDArray[np.intp], column: NDArray[np.intp], diagonal: _Floats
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
    entries: _Floats, row: NDArray[np.intp], column: NDArray[np.intp], diagonal: _Floats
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
    x: "csr_array[np.float64]", diagonal: _Floats
) -> tuple[float, _Floats]:
    """For XX' with `diagonal` in place of its diagonal of ones."""
    from scipy.sparse.linalg import LinearOperator, eigsh

    size, transposed = len(diagonal), x.T
    if size <= _DENSE_LAYERS:
        return _leading_eigenpair((x @ transposed).toarray() + np.diag(diagonal - 1))

    def matvec(vector: _Floats) -> _Floats:
        product: _Floats = x @ (transposed @ vector) + (diagonal - 1) * vector
        return product

    operator = LinearOperator((size, size), matvec, dtype=np.float64)
    values, vectors = eigsh(operator, k=1, which="LA", v0=np.ones(size))
    return float(values[0]), vectors[:, 0]


def _group_by_label(labels: NDArray[np.integer]) -> list[NDArray[np.intp]]:
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def _leading_eigenpair(matrix: _Floats) -> tuple[float, _Floats]:
    if len(matrix) == 1:
        return float(matrix[0, 0]), np.ones(1)
    values, vectors = np.linalg.eigh(matrix)
    return float(values[-1]), vectors[:, -1]
