"""What changes from one period to the next, and which sets last."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tanglebow.analysis.selection import Selection
from tanglebow.analysis.time.bands import Chosen
from tanglebow.analysis.time.period_selection import PeriodSelection

_SAME_GROUP = 0.5
"""The Jaccard index from which two sets count as one group."""
_LIKE_ORIGIN = 0.3


@dataclass(frozen=True, kw_only=True)
class Change:
    """Between the periods at two indexes. The nodes that `come` have ties in the later one alone,
    and those that `go` in the earlier one alone. The best-connected are first.
    """

    before: int
    after: int
    come: tuple[str, ...]
    go: tuple[str, ...]
    pairs_begun: int
    pairs_ended: int


def largest_change(whole: Selection, periods: Sequence[PeriodSelection]) -> Change | None:
    """Where most nodes come or go, and then most pairs. None if all periods have the same pairs."""
    changes = []
    for at, (earlier, later) in enumerate(pairwise(periods)):
        staying = np.count_nonzero(earlier.pairs.rows_of(later.pairs.a, later.pairs.b) >= 0)
        begun, ended = (len(each.pairs) - int(staying) for each in (later, earlier))
        if begun or ended:
            changes.append((np.count_nonzero(earlier.present != later.present), begun, ended, at))
    if not changes:
        return None
    _, begun, ended, at = max(changes, key=lambda each: (each[0], each[1] + each[2]))
    nodes = whole.pairs.nodes
    ranked = nodes.numbers(whole.ranked)
    before, after = periods[at].present[ranked], periods[at + 1].present[ranked]
    return Change(
        before=at,
        after=at + 1,
        come=tuple(nodes.named(ranked[after & ~before])),
        go=tuple(nodes.named(ranked[before & ~after])),
        pairs_begun=begun,
        pairs_ended=ended,
    )


def lasting_groups(bands: Sequence[Sequence[Chosen]]) -> list[list[int | None]]:
    """A number for each set that recurs in another period, from 0 for the one that recurs most.

    A set continues the most similar earlier one, and a star the star with the same centre.
    It must also resemble its group's first set, or a chain of small changes could lead anywhere.
    """
    latest: list[tuple[set[str], str | None]] = []
    origins: list[set[str]] = []
    numbered = []
    for band in bands:
        matches = sorted(
            (-similarity, group, at)
            for at, (members, centre) in enumerate(band)
            for group, earlier in enumerate(latest)
            if (similarity := _similarity(set(members), centre, *earlier)) >= _SAME_GROUP
            and (centre is not None or _jaccard(set(members), origins[group]) >= _LIKE_ORIGIN)
        )
        groups: dict[int, int] = {}
        for _, group, at in matches:
            if at not in groups and group not in groups.values():
                groups[at] = group
        for at, (members, centre) in enumerate(band):
            if groups.setdefault(at, len(latest)) == len(latest):
                latest.append((set(), None))
                origins.append(set(members))
            latest[groups[at]] = (set(members), centre)
        numbered.append([groups[at] for at in range(len(band))])
    times = Counter(group for band in numbered for group in band)
    lasting = sorted(
        (g for g in times if times[g] > 1), key=lambda g: (-times[g], -len(latest[g][0]))
    )
    rank = {group: at for at, group in enumerate(lasting)}
    return [[rank.get(group) for group in band] for band in numbered]


def _similarity(a: set[str], a_centre: str | None, b: set[str], b_centre: str | None) -> float:
    if a_centre is not None or b_centre is not None:
        return float(a_centre == b_centre)
    return _jaccard(a, b)


def _jaccard(a: set[str], b: set[str]) -> float:
    return len(a & b) / len(a | b)
