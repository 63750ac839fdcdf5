"""Who sends and who receives, where ties are directed."""

from dataclasses import dataclass
from typing import Literal

from tanglebow.analysis.pair import Pair
from tanglebow.analysis.pair_table import PairTable

Role = Literal["sends", "receives", "both"]

MOSTLY = 2
"""One direction prevails if it weighs at least this many times the other."""


@dataclass(frozen=True, kw_only=True)
class Direction:
    """Of the `pairs` with a directed tie, `returned` go both ways, and `uneven` weigh more one way
    than the other.
    """

    pairs: int
    returned: int
    uneven: int


def direction_of(pairs: PairTable) -> Direction | None:
    if not pairs.ways:
        return None
    out, back, returned = pairs.ways
    directed = (out > 0) | (back > 0)
    counts = (int(each.sum()) for each in (directed, returned & directed, out != back))
    total, both_ways, uneven = counts
    return Direction(pairs=total, returned=both_ways, uneven=uneven) if total else None


def sent_by(node: str, pair: Pair) -> float:
    return pair.a_to_b if node == pair.a else pair.b_to_a


def role(sent: float, received: float) -> Role | None:
    if not sent and not received:
        return None
    if sent >= MOSTLY * received:
        return "sends"
    return "receives" if received >= MOSTLY * sent else "both"
