"""Nearly complete networks, whose structure is in their weights."""

from bisect import bisect_left
from collections.abc import Sequence
from decimal import Decimal

from tanglebow.analysis.selection import Selection

NEARLY_COMPLETE = 0.75
_READABLE_DENSITY = 0.2
_ROUND = ("1", "1.5", "2", "2.5", "3", "4", "5", "6", "8", "10")


def density(pairs: int, nodes: int) -> float:
    """The share of possible pairs that are real; 0 where none is possible."""
    return 2 * pairs / (nodes * (nodes - 1)) if nodes > 1 else 0.0


def suggest_min_weight(selection: Selection, nodes: Sequence[str]) -> float | None:
    """A round weight that leaves about a fifth of the possible pairs among `nodes`.

    None unless they are nearly complete and their weights differ.
    """
    weights: list[float] = sorted(selection.pairs_among(nodes).weight.tolist())
    if density(len(weights), len(nodes)) < NEARLY_COMPLETE or weights[0] == weights[-1]:
        return None
    # Few nodes need a larger share, or hardly a pair would be left.
    wanted = max(_READABLE_DENSITY * len(nodes) * (len(nodes) - 1) / 2, len(nodes) - 1)

    def misfit(threshold: float) -> float:
        kept = len(weights) - bisect_left(weights, threshold)
        return max(kept / wanted, wanted / kept)

    exact = min(sorted(set(weights))[1:], key=misfit)
    value = Decimal(repr(exact))
    rounded = [[float(Decimal(step).scaleb(value.adjusted())) for step in _ROUND]]
    rounded += ([float(f"{exact:.{digits}g}")] for digits in range(2, 7))
    for thresholds in rounded:
        usable = [t for t in thresholds if weights[0] < t <= weights[-1]]
        # Of those that keep the same pairs, a whole number reads best.
        best = min(usable, key=lambda t: (misfit(t), not t.is_integer(), -t), default=None)
        if best is not None and misfit(best) <= 1.5 * misfit(exact):
            return best
    return exact
