"""Entanglement index, intensity and homogeneity: how layers overlap on pairs.

B. Renoust (2013). Analysis and Visualisation of Edge Entanglement in Multiplex Networks. PhD
thesis, Université Bordeaux 1, chapter 3. HAL tel-00942358
"""

import copy
import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.chance import Chance, by_chance
from tanglebow.analysis.chance_scope import Scope
from tanglebow.analysis.kernel import Out, call, ints
from tanglebow.analysis.pair_table import LayerLists, PairTable
from tanglebow.core.arrays import Floats, Numbers, Positions, spans, tally

FEW_PAIRS = 2
"""On so few pairs the measures are nearly always high (section 3.4.1)."""
_DIGITS = 10
"""Equal indexes may differ in their last bits, which must not decide their order."""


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

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> object:
            """A box may have thousands of layers, so they are listed on demand."""
            if name not in ("index", "components") or "_solution" not in vars(self):
                raise AttributeError(f"'Entanglement' object has no attribute {name!r}")
            solution = vars(self)["_solution"]
            if name == "index":
                return vars(self).setdefault(name, solution.index(solution.order[0]))
            return vars(self).setdefault(name, solution.components())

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


class _Solution:
    """What the kernel gives: each component's layers in turn, with their indexes, and for each
    component its number of layers, their summed weight and its eigenvalue.
    """

    def __init__(self, names: Sequence[str], layers: Numbers, index: Floats, parts: Floats) -> None:
        self._names, self._layers, self._index = names, layers, index
        self._ends, self._parts = np.cumsum(parts[:, 0]).astype(int), parts
        self.order: list[int] = np.lexsort((-parts[:, 1], -parts[:, 0])).tolist()

    def measures(self, component: int) -> dict[str, float]:
        size, _, value = self._parts[component].tolist()
        index = self._index[self._span(component)]
        return {
            "intensity": round(value / size, _DIGITS),
            "homogeneity": round(float(index.sum()) / size**0.5, _DIGITS),
        }

    def index(self, component: int, most: int | None = None) -> dict[str, float]:
        rounded = self._index[self._span(component)].round(_DIGITS)
        ranked = np.argsort(-rounded, kind="stable")[:most]
        layers = self._layers[self._span(component)][ranked].tolist()
        return dict(
            zip(map(self._names.__getitem__, layers), rounded[ranked].tolist(), strict=True)
        )

    def components(self) -> tuple[Component, ...]:
        return tuple(Component(**self.measures(at), index=self.index(at)) for at in self.order)

    def _span(self, component: int) -> slice:
        return slice(self._ends[component - 1] if component else 0, self._ends[component])


def leading_layers(found: Entanglement, most: int) -> list[str]:
    """The first of its `index`."""
    solution: _Solution = vars(found)["_solution"]
    return list(solution.index(solution.order[0], most))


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
        pairs = pairs[pairs.weight > 0] if weighted else pairs
        if pairs.lists.longest < 2:
            return None
        # Pairs that carry the same layers are one row, with their summed weight.
        rows, counts = tally(pairs.layer_list, len(pairs.lists))
        weights = np.bincount(pairs.layer_list, pairs.weight)[rows] if weighted else counts * 1.0
        return self.of_lists(pairs.lists, rows, counts, weights)

    def of_lists(
        self, carried: LayerLists, rows: Positions, counts: NDArray[Any], weights: NDArray[Any]
    ) -> Entanglement | None:
        """From the numbers of some lists of layers, and each one's pairs and their weight."""
        lists = self._measured_lists(carried)
        if (sizes := lists.sizes[rows]).max(initial=0) < 2:
            return None
        rows, weights, total = rows[sizes > 0], weights[sizes > 0], int(counts[sizes > 0].sum())
        key = (
            lists,
            hashlib.blake2b(b"%b%b%d" % (rows.tobytes(), weights.tobytes(), total)).digest(),
        )
        if key not in self._results:
            self._results[key] = self._of_rows(lists, rows, weights, total)
        return self._results[key]

    def _measured_lists(self, lists: LayerLists) -> LayerLists:
        """With the measured layers alone, by their numbers here."""
        if lists not in self._measured:
            numbers = np.array([self._number.get(x.id, -1) for x in lists.layers], np.int32)
            entries = numbers[lists.entries]
            sizes = lists.count_of(self._layers)
            self._measured[lists] = LayerLists((), sizes, entries[entries >= 0])
        return self._measured[lists]

    def _of_rows(
        self, lists: LayerLists, rows: Positions, weights: Floats, pairs: int
    ) -> Entanglement:
        sizes = lists.sizes[rows]
        entries = lists.entries[spans(lists.starts[rows], sizes)]
        most = min(len(entries), len(self._layers))
        layers, index = np.zeros(most, np.int32), np.zeros(most)
        components = np.zeros((min(most, len(rows)), 3))
        starts = ints(np.concatenate([[0], np.cumsum(sizes)]))
        problem = len(self._layers), len(rows), starts, entries, weights
        found = call("entanglement", *problem, Out(layers), Out(index), Out(components))
        solution = _Solution(self._layers, layers, index, components[: int(found)])
        result = object.__new__(Entanglement)
        vars(result).update(solution.measures(solution.order[0]), pairs=pairs, _solution=solution)
        return result

    def with_chance(
        self, pairs: PairTable, seed: int, scope: Callable[[], Scope] | None = None
    ) -> Entanglement | None:
        """The entanglement of a whole network, which can also give its `chance`. That is for
        `scope`, or else for the same pairs and layers.
        """
        if found := self(pairs):
            found = copy.copy(found)  # Since a box may share it.
            # Not a field, so that `asdict` and comparisons do not see it.
            vars(found)["_rewiring"] = scope or partial(Scope, pairs, self._layers), seed
        return found
