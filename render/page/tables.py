"""Long tables. The page holds their first rows, and all rows compressed for its script."""

from bisect import bisect
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from heapq import nlargest
from itertools import accumulate

from markupsafe import Markup

from tanglebow.analysis.boxes import Box
from tanglebow.analysis.result import Result
from tanglebow.core import limits
from tanglebow.core.model import Node
from tanglebow.core.words import printable
from tanglebow.render.page.encoding import compressed
from tanglebow.render.page.part import Part


@dataclass(frozen=True)
class Table:
    """Unless `html` has all the rows, `whole` has them, if the page has room for that."""

    html: Markup
    rows: int
    is_shortened: bool
    whole: str = ""


def shortened(table: Markup, part: Part) -> Table:
    """Users' text in it is escaped, so each `<tr` starts a row."""
    before, header, *rows = str(table).split("<tr")
    fitting = bisect(list(accumulate(map(len, rows))), limits.TABLE_CHARACTERS)
    shown = min(max(fitting, 1), limits.TABLE_ROWS)
    if shown >= len(rows):
        return Table(table, len(rows), False)
    first = "<tr".join([before, header, *rows[:shown]])
    whole = "" if part.table_rows and len(rows) >= part.table_rows else compressed(str(table))
    if part.scale is not None and len(whole) > part.scale * limits.PAGE_BYTES / 16:
        whole = ""
    return Table(Markup(first + "</tbody>"), shown, True, whole)


def listed_nodes(analysis: Result, set_counts: Mapping[str, int]) -> list[Node]:
    """The first rows of the table of nodes, and all that have groups or measures. The page's script
    makes the other rows.
    """
    degree, drawn = analysis.selection.degree, {*set_counts, *analysis.order.columns}
    least = min(nlargest(limits.TABLE_ROWS + 1, degree.values()), default=0)
    nodes = sorted(
        (n for n in analysis.nodes if degree[n.id] >= least or n.id in drawn),
        key=lambda n: (-set_counts.get(n.id, 0), -degree[n.id], n.label, n.id),
    )
    return [n for at, n in enumerate(nodes) if at <= limits.TABLE_ROWS or n.id in drawn]


def names(ids: Iterable[str], labels: Mapping[str, str]) -> Markup:
    """A cell's list of names. As a macro, it would take most of a large page's time."""
    return Markup("&nbsp;· ".join([_isolated(labels[id_]) for id_ in ids]))


def member_names(box: Box, labels: Mapping[str, str]) -> Markup:
    return names((cell.node for cell in box.cells), labels)


@lru_cache(2**12)
def _isolated(label: str) -> str:
    return f"<bdi>{Markup.escape(printable(label))}</bdi>"
