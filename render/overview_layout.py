"""Where the overview's boxes and their labels go, and which hue each box has.

`scripts/rainbow/layout.js` does the same for a part of the overview, and a test compares the two.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from tanglebow.analysis.direction import Role, role
from tanglebow.analysis.overview import OverviewSet
from tanglebow.analysis.overview.labels import MAX_LABEL_EMS
from tanglebow.analysis.result import Result, once_per_result
from tanglebow.analysis.stacking import stack
from tanglebow.analysis.text_metrics import clipped, text_width
from tanglebow.render.colours import blend
from tanglebow.render.columns import column_width, drawn_columns
from tanglebow.render.communities.hues import hue_of_nodes
from tanglebow.render.grid import Grid, longest_run, names_height, names_overhang
from tanglebow.render.svg import MARGIN

Side = Literal["inside", "left", "right"]

TEXT_SIZE = 10.5
"""7.9 pt where the figure fills the width of A4 landscape, and 7 pt within margins of 15 mm."""
PAGE_WIDTH = 1123
"""A4 landscape."""
MAX_HEIGHT = 520
"""Of the boxes and the names. The rest of the page is for the title, the caption and the legend."""
_MAX_NAME_WIDTH = 150
LABEL_GAPS = {"own_box": 4, "inside": 10, "next_box": 14}
LEAST_WIDTH = 12
ROW_HEIGHTS = {"least": 15, "roomy": 19, "most": 24}
"""A roomy row has room for the marks of direction under a label."""
COLUMN_WIDTHS = [halves / 2 for halves in range(60, 23, -1)]

CLOSE_SHARE = 0.75


@dataclass(frozen=True)
class Hue:
    """The fills of members with close ties, loose ties and none, and the `line` around them."""

    close: str
    loose: str
    line: str
    untied: str = "#ffffff"

    def fill(self, ties: int, others: int) -> str:
        return self.close if ties >= CLOSE_SHARE * others else self.loose if ties else self.untied


def hue_of(colour: str) -> Hue:
    close, loose = (blend((colour, "#ffffff"), share) for share in (0.15, 0.76))
    return Hue(close, loose, blend((colour, "#1d2430"), 0.45))


@dataclass(frozen=True)
class PlacedBox:
    """`fills` has the colour of each member's column, from left to right."""

    fills: dict[int, str]
    label: str
    side: Side
    row: int
    hue: Hue
    roles: dict[int, Role | None]
    outline: Literal["solid", "dashed", "dotted"]


def overview_name(label: str) -> str:
    return clipped(label, _MAX_NAME_WIDTH, TEXT_SIZE)


@once_per_result
def overview_layout(analysis: Result) -> tuple[Grid, list[PlacedBox]]:
    """The columns are as wide as the page allows. A label is inside its box where it fits, and
    otherwise beside it, where it counts as part of the box when the boxes are stacked.
    """
    overview = analysis.overview
    drawn = drawn_columns(
        analysis, overview.columns, overview_name, lambda n: column_width(n, LEAST_WIDTH)
    )
    column_of, names = drawn.of, drawn.names
    columns = [sorted({column_of[node] for node in box.members}) for box in overview.sets]
    labels = [clipped(box.label, MAX_LABEL_EMS * TEXT_SIZE, TEXT_SIZE) for box in overview.sets]
    widths = [text_width(label, TEXT_SIZE) for label in labels]
    for step in COLUMN_WIDTHS:
        margin, sides = _place_labels(columns, widths, len(names), step)
        left = MARGIN + max(margin, names_overhang(names, TEXT_SIZE, step))
        if left + len(names) * step + MARGIN <= PAGE_WIDTH:
            break
    spans = []
    for members, width, side in zip(columns, widths, sides, strict=True):
        extra = math.ceil((width + LABEL_GAPS["next_box"]) / step)
        first = max(members[0] - extra * (side == "left"), 0)
        spans.append((first, members[-1] + extra * (side == "right")))
    rows = stack(spans, list(map(len, columns)))
    row_count = max(rows, default=-1) + 1
    room = (MAX_HEIGHT - names_height(names, TEXT_SIZE) - drawn.strip_height) // max(row_count, 1)
    least = ROW_HEIGHTS["roomy" if analysis.shows_direction else "least"]
    grid = Grid(
        columns=drawn,
        name_size=TEXT_SIZE,
        left=left,
        right=left + len(names) * step,
        column_width=step,
        rows=row_count,
        row_height=min(max(room, least), ROW_HEIGHTS["most"]),
    )
    boxes = []
    for index, box in enumerate(overview.sets):
        hue = hue_of(hue_of_nodes(analysis, box.members))
        untied = {fold.members[0]: fold.members for fold in analysis.folding.untied_in(box.members)}
        tied = dict(zip(box.members, box.tied, strict=True))
        firsts = sorted(analysis.folding.columns(box.members), key=column_of.__getitem__)
        fills = {
            column_of[node]: hue.fill(tied[node], len(tied) - len(untied.get(node, [node])))
            for node in firsts
        }
        boxes.append(
            PlacedBox(
                fills,
                labels[index],
                sides[index],
                rows[index],
                hue,
                {column_of[node]: _role(analysis, box, node) for node in firsts},
                "dashed" if untied else "dotted" if box.together is False else "solid",
            )
        )
    return grid, boxes


def _role(analysis: Result, box: OverviewSet, column: str) -> Role | None:
    if not analysis.shows_direction:
        return None
    pairs = analysis.selection.pairs_among(box.members)
    assert pairs.ways
    inside = pairs.nodes.numbers(analysis.folding.nodes_in(column))
    (out, back, _), a, b = pairs.ways, np.isin(pairs.a, inside), np.isin(pairs.b, inside)
    return role(math.fsum([*out[a], *back[b]]), math.fsum([*back[a], *out[b]]))


def _place_labels(
    boxes: Sequence[Sequence[int]], widths: Sequence[float], columns: int, step: float
) -> tuple[int, list[Side]]:
    """The margin that labels need to the left of the first column, and each label's side."""
    gap, padding = LABEL_GAPS["own_box"], LABEL_GAPS["inside"]
    runs = list(map(longest_run, boxes))
    inside = [
        w + padding <= (last - first + 1) * step
        for w, (first, last) in zip(widths, runs, strict=True)
    ]
    margin = 0
    for members, width, fits_inside in zip(boxes, widths, inside, strict=True):
        if not fits_inside and width + gap > (columns - 1 - members[-1]) * step:
            margin = max(margin, math.ceil(width + gap - members[0] * step))
    sides: list[Side] = []
    for members, width, fits_inside, run in zip(boxes, widths, inside, runs, strict=True):
        fits_left = width + gap <= margin + members[0] * step
        # The eye looks for a label at the start of its box.
        if fits_inside and (run[0] == members[0] or not fits_left):
            sides.append("inside")
        else:
            sides.append("left" if fits_left else "right")
    return margin, sides
