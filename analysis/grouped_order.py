"""The column order with the fewest holes among those that keep like columns side by side.

Each category becomes one more set, whose holes cost more than any of them could save.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any

from tanglebow.analysis.order import Order, order_columns
from tanglebow.analysis.order.cost import holes, rounded
from tanglebow.analysis.sets import Members


def order_grouped(
    sets: Sequence[Members],
    costs: Sequence[float] | None,
    category: Callable[[str], Hashable] | None,
    **options: Any,
) -> Order:
    """As `order_columns`, which takes the `options`. The figures are those of `sets` alone."""
    alike: dict[Hashable, list[str]] = defaultdict(list)
    if category:
        for column in sorted({column for members in sets for column in members}):
            alike[category(column)].append(column)
    if category is None or len(alike) < 2:
        return order_columns(sets, costs, **options)
    costs = [1] * len(sets) if costs is None else costs
    extra = [tuple(columns) for columns in alike.values() if columns[1:]]
    penalty = _penalty(sets, costs, list(alike.values()))
    found = order_columns([*sets, *extra], [*costs, *[penalty] * len(extra)], **options)
    # A search that was stopped early may have left a category in pieces.
    place = {key: at for at, key in enumerate(dict.fromkeys(map(category, found.columns)))}
    columns = tuple(sorted(found.columns, key=lambda column: place[category(column)]))
    order = recounted(found, sets, columns)
    position = {column: at for at, column in enumerate(columns)}
    cost = rounded(sum(holes(s, position)[0] * each for s, each in zip(sets, costs, strict=True)))
    # The extra sets cost nothing in an allowed order, so the bound holds for the real sets alone.
    optimal = (found.optimal and columns == found.columns) or cost <= found.lower_bound
    return replace(
        order,
        method="afb" if found.method == "afb" else "exact" if optimal else "search",
        cost=cost,
        lower_bound=float(cost) if optimal else found.lower_bound,
        optimal=optimal,
    )


def recounted(order: Order, sets: Sequence[Members], columns: Sequence[str]) -> Order:
    """`order` with these columns, and the holes that `sets` have in them."""
    position = {column: at for at, column in enumerate(columns)}
    counts = [holes(members, position) for members in sets]
    return replace(
        order,
        columns=tuple(columns),
        holes=sum(number for number, _ in counts),
        hole_width=sum(width for _, width in counts),
    )


def _penalty(sets: Sequence[Members], costs: Sequence[float], alike: list[list[str]]) -> float:
    """More than it can cost to close a hole in a category.

    Reversing one stretch of columns closes it, and separates two pairs of neighbours, each from two
    categories. Separating a pair costs at most the sets of whichever of the two is in fewer.
    """
    load: Counter[str] = Counter()
    for members, cost in zip(sets, costs, strict=True):
        load.update(dict.fromkeys(members, cost))
    second = sorted(max(load[column] for column in columns) for columns in alike)[-2]
    if all(float(cost).is_integer() for cost in costs):
        return 2 * second + 1
    return 2 * second + max(costs)
