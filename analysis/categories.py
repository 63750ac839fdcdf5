"""An attribute as a few labelled categories, by which columns are coloured or grouped."""

import math
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise

from tanglebow.analysis.attributes import (
    NOT_CATEGORIES,
    Values,
    as_dates,
    as_number,
    attribute_names,
    values_of,
)
from tanglebow.core.exchange import exported_communities
from tanglebow.core.model import Node
from tanglebow.core.words import count

MISSING = "No value"
MAX_COLOURS = 8
_RANGES = 5
_MAX_OFFERED = 12
_MOSTLY = 0.8
_DRAWING_STYLE = re.compile(
    r"[xyzrgba]|size|colou?r|position|(.*[ _])?(id|uri|url|lat|lon|lng|latitude|longitude)", re.I
)


@dataclass(frozen=True, kw_only=True)
class Categories:
    """`of` has each node's categories, none if it has no value. `values` lists them all: the most
    common first, or from low to high for the first `ordered` of them, which are numbers or ranges.
    """

    attribute: str
    values: tuple[str, ...]
    of: Mapping[str, tuple[str, ...]] = field(repr=False)
    ordered: int = 0
    other: str | None = None
    """The last of `values`, if it stands for all the rare ones."""

    def label(self, node: str) -> str:
        """All of a node's categories as one text."""
        return "; ".join(self.of[node]) or MISSING


def categories(name: str, nodes: Sequence[Node], most: int | None = MAX_COLOURS) -> Categories:
    """Many numbers or dates become ranges. Past `most` categories, the rare ones become one."""
    values = values_of(name, nodes)
    counts = Counter(value for each in values.values() for value in each)
    numbers = _numbers(counts)
    renamed = {value: value for value in sorted(numbers, key=lambda v: (numbers[v], v))}
    if len(numbers) > (_RANGES + 1 if most else 2 * _RANGES + 2):
        renamed = _ranges(numbers, counts)
    ordered = list(dict.fromkeys(renamed.values()))
    texts = sorted(counts.keys() - numbers.keys(), key=lambda value: (-counts[value], value))
    other = None
    if most and len(ordered) + len(texts) > most:
        rare = texts[most - len(ordered) - 1 :]
        other = count(len(rare), "other value")
        texts = [*texts[: -len(rare)], other]
        renamed |= dict.fromkeys(rare, other)
    place = {value: at for at, value in enumerate([*ordered, *texts])}
    of = {
        each: tuple(sorted({renamed.get(value, value) for value in each}, key=place.__getitem__))
        for each in set(values.values())
    }
    return Categories(
        attribute=name,
        values=tuple(place),
        of={node: of[each] for node, each in values.items()},
        ordered=len(ordered),
        other=other,
    )


def suitable_attributes(nodes: Sequence[Node]) -> list[str]:
    """Those that tell these nodes apart in a few categories: no ids, names or coordinates."""
    names = descriptive_attributes(nodes)
    return [name for name in names if _is_suitable(values_of(name, nodes))][:_MAX_OFFERED]


def descriptive_attributes(nodes: Sequence[Node]) -> list[str]:
    """All but an export's communities, and those that say how to draw a node or where it is."""
    names = attribute_names(nodes)
    left_out = {*NOT_CATEGORIES, *exported_communities(names)}
    return [name for name in names if name not in left_out and not _DRAWING_STYLE.fullmatch(name)]


def _is_suitable(values: Values) -> bool:
    counts = Counter(value for each in values.values() for value in each)
    if len(set(values.values())) < 2 or 5 * sum(map(bool, values.values())) < len(values):
        return False
    if any(value.startswith(("#", "http://", "https://")) for value in counts):
        return False
    shared = sum(times for _, times in counts.most_common(MAX_COLOURS) if times > 1)
    return 2 * shared >= counts.total() or len(_numbers(counts)) > 1


def _numbers(counts: Counter[str]) -> dict[str, float]:
    """The values that are numbers or dates, a date as its first year, if most values are."""
    numbers = {value: number for value in counts if (number := as_number(value)) is not None}
    dates = as_dates(counts) if len(numbers) < len(counts) else {}
    numbers = {value: span.start[0] for value, span in dates.items()} | numbers
    mostly = sum(counts[value] for value in numbers) >= _MOSTLY * counts.total()
    return numbers if mostly else {}


def _ranges(numbers: Mapping[str, float], counts: Counter[str]) -> dict[str, str]:
    """Each value's range, from low to high. The ranges are quantiles, with round limits."""
    ascending = sorted(numbers, key=numbers.__getitem__)
    every = [numbers[value] for value in ascending for _ in range(counts[value])]
    if every[0] == every[-1]:
        return dict.fromkeys(ascending, _plain(every[0]))
    cuts = {every[len(every) * part // _RANGES] for part in range(1, _RANGES)} - {every[0]}
    steps = [every[0], *sorted(cuts or {every[bisect_right(every, every[0])]})]
    limits = []
    for before, cut in pairwise(steps):
        rounded = round(cut, -math.floor(math.log10(cut / 2 - before / 2 or 1)))
        limits.append(rounded if before < rounded <= every[-1] else cut)
    limits = sorted(set(limits))
    whole = all(float(number).is_integer() for number in [*every, *limits])
    ends = [_plain(limit - 1) if whole else f"under {_plain(limit)}" for limit in limits]
    labels = [
        first if first == last else f"{first} to {last}"
        for first, last in zip(
            map(_plain, [every[0], *limits]), [*ends, _plain(every[-1])], strict=True
        )
    ]
    return {value: labels[bisect_right(limits, numbers[value])] for value in ascending}


def _plain(number: float) -> str:
    """Without a thousands separator, since it may be a year."""
    text = f"{number:.12g}"
    return f"{Decimal(text):f}" if 1e-6 <= abs(number) < 1e15 else text
