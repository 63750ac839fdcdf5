"""The dates of groups, such as meetings or papers, in a table of memberships."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tanglebow.core.arrays import Numbers, combined, factorized
from tanglebow.core.words import listing
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.tables.columns import Roles
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.times import TIME_ROLES, row_times


def date_groups(
    draft: Draft,
    table: Table,
    found: Roles,
    hints: Hints,
    ids: Sequence[str],
    groups: Numbers,
    rows: Numbers,
) -> str:
    """Give each group the time on which its rows agree, as its attribute `when`.

    Each of `rows` states the group beside it in `groups`, a position in `ids`. Returns a sentence
    on what was done.
    """
    names = listing([table.column_name(found[role]) for role in TIME_ROLES if role in found])
    if not names:
        return ""
    numbers, times = row_times(draft, table, found, hints)
    dated = np.array(list(map(bool, times)), bool)[numbers[rows]]
    groups, numbers = groups[dated], numbers[rows[dated]]
    first = factorized(combined(groups, numbers))[1]
    groups, numbers = groups[first], numbers[first]
    stated = np.bincount(groups, minlength=len(ids))
    agreed = stated[groups] == 1
    for at, time in zip(groups[agreed].tolist(), numbers[agreed].tolist(), strict=True):
        group = draft.groups[ids[at]]
        attributes = {**group.attributes, "when": str(times[time])}
        draft.groups[group.id] = replace(group, attributes=attributes)
    differing = [f"“{draft.groups[ids[at]].label}”" for at in np.flatnonzero(stated > 1).tolist()]
    note = f" A group whose rows differ in it is undated: {listing(differing, 3)}."
    return f" A group’s time is in {names}.{note * bool(differing)}"
