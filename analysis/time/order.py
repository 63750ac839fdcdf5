"""One column order for the sets of all periods."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from statistics import fmean

from tanglebow.analysis.categories import Categories
from tanglebow.analysis.grouped_order import order_grouped
from tanglebow.analysis.order import Order
from tanglebow.analysis.sets import Members
from tanglebow.analysis.stacking import stack

_ALWAYS_PROVEN_SETS = 60
_TIDY_EFFORT = 0.2


def shared_order(
    sets: Sequence[Members],
    extra: Sequence[str],
    group_by: Categories | None,
    time: Mapping[str, float],
    seed: int,
) -> Order:
    """A set counts once for each period that has it. Far beyond a page, work is limited.

    The `extra` columns are shown even if they are in no set. `time` has the middle of each one's.
    """
    # Only a category can hold a column that is in no set, so otherwise the solver needs none.
    alone = [(column,) for column in extra if group_by]
    options = (
        {"method": "exact", "effort": _TIDY_EFFORT} if len(sets) <= _ALWAYS_PROVEN_SETS else {}
    )
    order = order_grouped(
        [*sets, *alone], None, group_by.label if group_by else None, seed=seed, **options
    )
    categories = (
        [tuple(run) for _, run in groupby(order.columns, group_by.label)] if group_by else []
    )
    return _earliest_first(order, [*sets, *categories], extra, time)


def rows_of(sets: Sequence[Members], column_of: Mapping[str, int]) -> list[int]:
    """The row of each set within its band."""
    places = [{column_of[node] for node in members} for members in sets]
    return stack([(min(each), max(each)) for each in places], list(map(len, places)))


def _earliest_first(
    order: Order, sets: Sequence[Members], extra: Sequence[str], time: Mapping[str, float]
) -> Order:
    """An equally good order in which time runs from left to right, with the `extra` columns."""
    position = {node: at for at, node in enumerate(order.columns)}
    reach = list(range(len(position)))
    for members in sets:
        places = [position[node] for node in members]
        reach[min(places)] = max(reach[min(places)], *places)
    # Stretches that no box joins can be turned and moved without changing any hole.
    stretches, start = [[node] for node in extra if node not in position], 0
    for at, end in enumerate(accumulate(reach, max)):
        if at == end:
            stretch = list(order.columns[start : at + 1])
            trend = sum((2 * n - len(stretch) + 1) * time[node] for n, node in enumerate(stretch))
            stretches.append(stretch[::-1] if trend < 0 else stretch)
            start = at + 1
    stretches.sort(key=lambda stretch: fmean(time[node] for node in stretch))
    return replace(order, columns=tuple(node for stretch in stretches for node in stretch))
