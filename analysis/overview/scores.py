"""How much truth some sets tell about the pairs: recall, precision and F1."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members

_LEAST_GAIN = 0.002
_USUAL_BOXES = 24


@dataclass(frozen=True, kw_only=True)
class Scores:
    """Of the `implied` pairs, those of two members of a set, `real` are among the `pairs`.

    With no pair nothing is missed, and with none implied nothing is false: the share is then 1.
    """

    real: int
    implied: int
    pairs: int

    @property
    def recall(self) -> float:
        return self.real / self.pairs if self.pairs else 1.0

    @property
    def precision(self) -> float:
        return self.real / self.implied if self.implied else 1.0

    @property
    def f1(self) -> float:
        return f1(self.real, self.implied, self.pairs)


def f1(real: int, implied: int, pairs: int) -> float:
    """The harmonic mean of recall and precision."""
    return 2 * real / (implied + pairs) if implied + pairs else 1.0


def least_gain(max_boxes: int) -> float:
    """What a set must add to F1 to be drawn. Whoever allows more boxes wants finer detail."""
    return _LEAST_GAIN * min(_USUAL_BOXES / max_boxes, 1)


def score(selection: Selection, sets: Iterable[Members], nodes: Sequence[str]) -> Scores:
    """The scores of `sets` on the pairs among `nodes`."""
    inside = set(nodes)
    implied = {
        pair for members in sets for pair in combinations(sorted(inside.intersection(members)), 2)
    }
    real = selection.pairs_among(inside).named_ends()
    return Scores(real=len(implied.intersection(real)), implied=len(implied), pairs=len(real))
