"""Where the columns, the boxes and the labels of the communities' figure go."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from tanglebow.analysis.communities import Communities
from tanglebow.analysis.communities.boxes import TightGroup
from tanglebow.analysis.result import Result
from tanglebow.analysis.stacking import stack
from tanglebow.analysis.text_metrics import clipped, text_width
from tanglebow.core.words import count

Side = Literal["left", "right", "above"]

NAME_SIZE, LABEL_SIZE = 11, 12.5
NAME_ANGLE = 52
NAME_RISE, NAME_RUN = 0.788, 0.616
"""The sine and the cosine of that angle."""
GROUP_ROW = 10
LABEL_ROW = 17
LABEL_GAP = 7
_MAX_NAME_WIDTH = 240
_MAX_LABEL_WIDTH = 400
_WIDTH = 900
_LEAST_STEP, _MOST_STEP = 14.5, 30
_ROWS_HEIGHT = 270
_LEAST_ROW, _MOST_ROW = 19, 30
_COST_OF_A_ROW = 170
"""A label takes a row of its own rather than stand further than this from its own columns."""
_NAMING = 2
"""This many leading members of each community are set in bold."""


@dataclass(frozen=True)
class Row:
    """A community's box, or with `community` None that of all smaller ones. `shares` and `home`
    are by column, and `home` has the first and last of its own.
    """

    community: int | None
    shares: dict[int, float]
    home: tuple[int, int] | None
    label: str
    size: str
    side: Side = "right"

    @property
    def label_width(self) -> float:
        return text_width(self.label, LABEL_SIZE, True) + 4 + text_width(self.size, NAME_SIZE)


@dataclass(frozen=True)
class Layout:
    """In pixels, with the first column's left edge at 0. `groups` have their rows, from the top."""

    columns: Sequence[str]
    names: Sequence[str]
    bold: frozenset[str]
    step: float
    rows: Sequence[Row]
    row_height: float
    groups: Sequence[tuple[TightGroup, int]]
    right: float
    names_height: float


def layout_of(analysis: Result, communities: Communities) -> Layout:
    columns, boxes = communities.columns, communities.boxes
    position = {node: at for at, node in enumerate(columns)}
    step = min(max(_WIDTH / len(columns), _LEAST_STEP), _MOST_STEP) // 0.5 / 2
    bold = frozenset(
        n for each in communities.sets[: len(boxes.shares)] for n in each.leading[:_NAMING]
    )
    names = [clipped(analysis.labels[node], _MAX_NAME_WIDTH, NAME_SIZE) for node in columns]
    widths = [
        text_width(n, NAME_SIZE, node in bold) for n, node in zip(names, columns, strict=True)
    ]
    reach = max((at + 0.5) * step + width * NAME_RUN + 6 for at, width in enumerate(widths))
    rows, right = _with_sides(
        _rows(analysis, communities, position), step, max(reach, len(columns) * step)
    )
    return Layout(
        columns=columns,
        names=names,
        bold=bold,
        step=step,
        rows=rows,
        row_height=min(max(_ROWS_HEIGHT // len(rows), _LEAST_ROW), _MOST_ROW),
        groups=_stacked(boxes.groups, position),
        right=right,
        names_height=math.ceil(max(widths) * NAME_RISE) + 12,
    )


def _rows(analysis: Result, communities: Communities, position: dict[str, int]) -> list[Row]:
    """In the order of their own columns, which makes a staircase."""
    boxes, rows = communities.boxes, []
    for number, shares in enumerate(boxes.shares):
        community = communities.sets[number]
        own = [position[node] for node in shares if communities.home[node] == number]
        rows.append(
            Row(
                number,
                dict(sorted((position[node], share) for node, share in shares.items())),
                (min(own), max(own)),
                clipped(community.label, _MAX_LABEL_WIDTH, LABEL_SIZE),
                f"({len(community.members):,})",
            )
        )
    rows.sort(key=lambda row: row.home or ())
    if rest := communities.sets[len(boxes.shares) :]:
        cells = dict(sorted((position[node], share) for node, share in boxes.rest.items()))
        label = count(len(rest), "smaller community", "smaller communities")
        size = count(sum(len(each.members) for each in rest), analysis.network.node_noun)
        rows.append(Row(None, cells, None, label, f"with {size}, not drawn"))
    return rows


def _with_sides(rows: Sequence[Row], step: float, right: float) -> tuple[list[Row], float]:
    """Each label beside its box and near its own columns, or else above them. Also the right edge
    of all.
    """
    placed = []
    for row in rows:
        first, last = min(row.shares, default=0), max(row.shares, default=-1)
        own_first, own_last = row.home or (first, last)
        width = row.label_width + LABEL_GAP
        end = (last + 1) * step + width
        costs: dict[Side, float] = {
            # A narrow figure has room to grow.
            "right": (last - own_last) * step + 3 * max(end - max(right, _WIDTH), 0),
            "left": (own_first - first) * step if width <= first * step else math.inf,
            "above": _COST_OF_A_ROW,
        }
        side = min(costs, key=costs.__getitem__)
        placed.append(replace(row, side=side))
        right = max(right, end if side == "right" else width)
    return placed, right


def _stacked(
    groups: Sequence[TightGroup], position: dict[str, int]
) -> list[tuple[TightGroup, int]]:
    """Those inside communities, and under them those that cross."""
    placed: list[tuple[TightGroup, int]] = []
    for crossing in (False, True):
        chosen = [group for group in groups if (group.community is None) == crossing]
        columns = [sorted(position[node] for node in group.members) for group in chosen]
        rows = stack([(each[0], each[-1]) for each in columns], list(map(len, columns)))
        above = max((row + 1 for _, row in placed), default=0)
        placed += [(group, above + row) for group, row in zip(chosen, rows, strict=True)]
    return placed
