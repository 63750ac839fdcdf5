"""Long tables. The page holds their first rows, and all rows compressed for its script."""

from bisect import bisect
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from markupsafe import Markup

from tanglebow.analysis.boxes import Box
from tanglebow.core import limits
from tanglebow.core.words import printable
from tanglebow.render.page.encoding import compressed


@dataclass(frozen=True)
class Table:
    """`whole` is empty if `html` has all the rows."""

    html: Markup
    rows: int
    whole: str


def shortened(table: Markup) -> Table:
    """Users' text in it is escaped, so each `<tr` starts a row."""
    before, header, *rows = str(table).split("<tr")
    fitting = bisect(list(accumulate(map(len, rows))), limits.TABLE_CHARACTERS)
    shown = min(max(fitting, 1), limits.TABLE_ROWS)
    if shown >= len(rows):
        return Table(table, len(rows), "")
    first = "<tr".join([before, header, *rows[:shown]])
    return Table(Markup(first + "</tbody>"), shown, compressed(str(table)))


def names(ids: Iterable[str], labels: Mapping[str, str]) -> Markup:
    """A cell's list of names. As a macro, it would take most of a large page's time."""
    return Markup("&nbsp;· ".join([_isolated(labels[id_]) for id_ in ids]))


def member_names(box: Box, labels: Mapping[str, str]) -> Markup:
    return names((cell.node for cell in box.cells), labels)


@lru_cache(2**12)
def _isolated(label: str) -> str:
    return f"<bdi>{Markup.escape(printable(label))}</bdi>"
