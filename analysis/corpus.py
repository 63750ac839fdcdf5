"""What holds across many reports."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Card:
    """A report in brief. `origin` is the same for reports of one source. `people` has the label
    of each by an identity that holds across sources.
    """

    title: str
    summary: str
    origin: str
    nodes: int
    pairs: int
    sets: int
    holes: int
    intensity: float | None
    homogeneity: float | None
    people: dict[str, str]


def recurring(cards: Sequence[Card]) -> list[tuple[str, list[int]]]:
    """Those in more than one source, the most widespread first, with the places of their cards."""
    seen = defaultdict(list)
    for at, card in enumerate(cards):
        for identity in card.people:
            seen[identity].append(at)
    sources = {identity: len({cards[at].origin for at in own}) for identity, own in seen.items()}
    ranked = sorted(
        (each for each in seen if sources[each] > 1), key=lambda each: (-sources[each], each)
    )
    return [(cards[seen[each][0]].people[each], seen[each]) for each in ranked]
