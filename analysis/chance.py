"""The entanglement that chance gives when each layer is rewired on its own, keeping its degrees.

Renoust (2013, section 3.5.3; see `entanglement.py`) leaves this comparison as an open question.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tanglebow.analysis.chance_scope import Scope
from tanglebow.analysis.pair import Pair
from tanglebow.analysis.rewiring import (
    DRAWS_PER_CHAIN,
    Integers,
    adjacency_cells,
    is_rigid,
    rewire,
)
from tanglebow.core.words import listing

MAX_TIES = 40_000
MAX_LAYERS = 250
_MAX_CELLS = 2**26
_MAX_FIXED_SHARE = 0.9
_CHAINS = (10, 50)
_TIES_IN_CHAINS = 8_000
_SAMPLES = (199, 119, 79, 39)
"""A further sample falls below the lowest (n + 1) / 40 of n with a probability of 2.5%."""
_WORK = 1_500_000
_DIGITS = 6
_LAYER_BITS, _NODE_BITS = 16, 23
_ONLY_DESCRIBING = (
    "layers such as shared categories lie only on pairs that are tied already, so they would "
    "always overlap more than rewired ones"
)

_Floats = NDArray[np.float64]


@dataclass(frozen=True, kw_only=True)
class Range:
    """95% of rewired networks lie between `low` and `high`. Compare those with `observed`, which
    is the real network measured in the same way.
    """

    observed: float
    mean: float
    low: float
    high: float


@dataclass(frozen=True, kw_only=True)
class Chance:
    """The measures of the real network and of `samples` rewired ones, over all layers together.

    `scope` says in words what was measured. In `without_overlap` of the samples no two layers
    overlap. `fixed_share` is the share of ties that no rewiring can move, since their layer is the
    only graph with its degrees.
    """

    intensity: Range
    homogeneity: Range
    scope: str
    samples: int
    without_overlap: int
    fixed_share: float


def by_chance(scope: Scope, seed: int) -> Chance | str:
    """What chance gives, or why it was skipped.

    Which layers count depends only on what rewiring keeps, and never on whether they overlap.
    """
    measured = set(scope.layers)
    if (ties := int(scope.pairs.carrying(measured).sum())) > MAX_TIES:
        return f"the layers have {ties:,} ties, and the limit for rewiring is {MAX_TIES:,}"
    pairs = list(scope.pairs[scope.pairs.carrying(measured) > 0])
    carried = [[x for x in pair.layers if x in measured] for pair in pairs]
    by_layer = _graphs(pairs, carried, sorted(measured))
    graphs, size = list(by_layer.values()), len(by_layer)
    describing = bool(scope.pairs.carrying(scope.describing).any())
    if size < 2:
        return (
            _ONLY_DESCRIBING if describing else f"no two layers are left {listing(scope.remarks)}"
        )
    rigid = [x in scope.groups or len(e) < 2 or is_rigid(e) for x, e in by_layer.items()]
    if all(rigid):
        return (
            "no layer can be rewired. Each is the only graph with its degrees, as a star is, or a "
            "group whose members are all tied"
        )
    weights = np.array(list(map(len, graphs)))
    if (fixed_share := int(weights[rigid].sum()) / ties) > _MAX_FIXED_SHARE:
        return (
            f"over {_MAX_FIXED_SHARE:.0%} of the ties are in layers that cannot be rewired, such "
            "as stars and groups whose members are all tied"
        )
    if size > MAX_LAYERS:
        return f"there are {size:,} layers, and the limit for rewiring is {MAX_LAYERS}"
    free = [edges for edges, fixed in zip(graphs, rigid, strict=True) if not fixed]
    if adjacency_cells(free) > _MAX_CELLS:
        return "the layers have too many nodes to rewire"

    bits = np.random.PCG64(abs(seed))
    chains = int(np.clip(_TIES_IN_CHAINS // sum(map(len, free)), *_CHAINS))
    rewired = iter(rewire(free, chains, bits))
    draws = [e[None] if fixed else next(rewired) for e, fixed in zip(graphs, rigid, strict=True)]
    work = sum(len(each) * (len(each) + 1) // 2 for each in carried) + size**2 * (4 + size // 50)
    samples = next((n for n in _SAMPLES if n * work <= _WORK), _SAMPLES[-1])
    rows = [
        _combined(draws, samples, chains * DRAWS_PER_CHAIN, bits),
        _combined([edges[None] for edges in graphs], 1, 1, bits),  # The real network comes last.
    ]
    overlaps, totals = _overlaps(np.concatenate(rows), size)
    intensity, homogeneity = map(_range, _measures(overlaps, weights, totals))
    layers = f"all {size:,} layers together" if size > 2 else "both layers together"
    if describing:
        layers = f"the {size:,} layers that make pairs of their own"
    return Chance(
        intensity=intensity,
        homogeneity=homogeneity,
        scope=", ".join([layers, *scope.remarks]),
        samples=samples,
        without_overlap=int((~overlaps[:-1].any(axis=(1, 2))).sum()),
        fixed_share=round(fixed_share, _DIGITS),
    )


def _graphs(
    pairs: Sequence[Pair], carried: list[list[str]], layers: list[str]
) -> dict[str, Integers]:
    """The edges of each layer that has any."""
    numbers: dict[str, int] = {}
    edges: dict[str, list[tuple[int, int]]] = {layer: [] for layer in layers}
    for pair, each in zip(pairs, carried, strict=True):
        edge = numbers.setdefault(pair.a, len(numbers)), numbers.setdefault(pair.b, len(numbers))
        for layer in each:
            edges[layer].append(edge)
    return {layer: np.array(found, np.int64) for layer, found in edges.items() if found}


def _combined(draws: list[Integers], count: int, most: int, bits: np.random.PCG64) -> Integers:
    """A row for each sample, of its ties as sorted numbers: the pair, and then the layer.

    Layers are independent, so each sample takes its own combination of their draws.
    """
    columns = []
    for layer, edges in enumerate(draws):
        a, b = edges[..., 0], edges[..., 1]
        ties = (np.minimum(a, b) << _NODE_BITS | np.maximum(a, b)) << _LAYER_BITS | layer
        order = np.argsort(bits.random_raw(max(count, most)), kind="stable")[:count]
        columns.append(ties[order % len(ties)])
    return np.sort(np.concatenate(columns, axis=1), axis=1)


def _overlaps(ties: Integers, size: int) -> tuple[Integers, Integers]:
    """For each sample: the pairs that each two of the `size` layers share, and all pairs."""
    count, width = ties.shape
    pairs, layers = ties >> _LAYER_BITS, (ties & (2**_LAYER_BITS - 1)).ravel()
    continues = np.zeros(ties.shape, bool)
    continues[:, :-1] = pairs[:, :-1] == pairs[:, 1:]
    totals = width - continues.sum(axis=1)
    shared = np.zeros(count * size * size, np.int64)
    first = second = np.flatnonzero(continues)
    while len(first):
        second = second + 1
        np.add.at(shared, (first // width * size + layers[first]) * size + layers[second], 1)
        more = continues.ravel()[second]
        first, second = first[more], second[more]
    upper = shared.reshape(count, size, size)
    return upper + upper.transpose(0, 2, 1), totals


def _measures(overlaps: Integers, weights: Integers, totals: Integers) -> tuple[_Floats, _Floats]:
    """As `Measure` has them, but over all layers together, even where they fall apart."""
    size, roots = len(weights), np.sqrt(weights)
    matrices = overlaps / np.outer(roots, roots)
    matrices[:, range(size), range(size)] = weights / totals[:, None]
    values, vectors = np.linalg.eigh(matrices)
    # Parts that do not overlap can share the leading eigenvalue. A solver may then return any mix
    # of their vectors, so take the one that power iteration from an even index would reach.
    leading = values > values[:, -1:] - 1e-9
    mix = leading * ((1 / roots) @ vectors)
    index = (vectors @ mix[..., None])[..., 0] * roots
    homogeneity = index.sum(axis=1) / np.linalg.norm(index, axis=1) / size**0.5
    return values[:, -1] / size, homogeneity


def _range(values: _Floats) -> Range:
    """From the values of the samples, and last that of the real network."""
    ordered, rank = sorted(values[:-1].tolist()), len(values) // 40
    return Range(
        observed=round(float(values[-1]), _DIGITS),
        mean=round(math.fsum(ordered) / len(ordered), _DIGITS),
        low=round(ordered[rank - 1], _DIGITS),
        high=round(ordered[-rank], _DIGITS),
    )
