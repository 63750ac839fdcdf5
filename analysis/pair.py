"""One pair, as an object. A selection keeps its pairs in a `PairTable`."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Pair:
    """Two nodes with at least one tie; `a` sorts before `b`.

    `first` is the id of its earliest layer, where layers have a rank in time. `a_to_b` and
    `b_to_a` are the weights of its directed ties. It is `returned` if its ties go both ways, as an
    undirected one does.
    """

    a: str
    b: str
    weight: float
    layers: tuple[str, ...]
    first: str | None = None
    a_to_b: float = 0.0
    b_to_a: float = 0.0
    returned: bool = True
