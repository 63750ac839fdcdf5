"""One tie, as an object. A network keeps its ties in a `TieTable`."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Tie:
    """Two nodes tied in one layer, from `a` to `b` if directed.

    A pair's weight is the sum of its ties' weights, so a tie of weight 0 only describes its pair.
    """

    a: str
    b: str
    layer: str
    weight: float = 1.0
    directed: bool = False
    when: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "weight", float(self.weight))
