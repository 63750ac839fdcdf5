"""Turns sets and a column order into boxes, each with its row, cells and entanglement."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from tanglebow.analysis.cell_maker import CellMaker
from tanglebow.analysis.cells import Cell, Colouring
from tanglebow.analysis.entanglement import Entanglement, Measure
from tanglebow.analysis.folding import Folding
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members
from tanglebow.analysis.stacking import stack
from tanglebow.analysis.together import Meetings
from tanglebow.core.model import Group
from tanglebow.core.progress import Progress, silent


@dataclass(frozen=True, kw_only=True)
class Box:
    """A set as it is drawn. `members` are sorted by id, `cells` from left to right."""

    members: tuple[str, ...]
    clique: bool
    mean_weight: float
    entanglement: Entanglement | None
    cells: tuple[Cell, ...]
    row: int
    names: tuple[str, ...]
    """The labels of the stated groups that it stands for, with `sets="groups"`."""
    together: bool | None = None
    """Whether one stated group holds all its members. None unless ties come from groups."""


def make_boxes(
    selection: Selection,
    sets: Sequence[Members],
    columns: Sequence[str],
    colouring: Colouring,
    cells: CellMaker,
    measure: Measure,
    meetings: Meetings,
    folding: Folding,
    groups: Sequence[Group] = (),
    progress: Progress = silent,
) -> tuple[Box, ...]:
    """One box for each set. A box takes the names of those `groups` that it shows.

    `sets`, `columns` and `groups` have one node for each fold, and a box has all of them.
    """
    position = {node: at for at, node in enumerate(columns)}
    names: dict[Members, dict[str, None]] = defaultdict(dict)
    for group in groups:
        names[tuple(sorted(position.keys() & group.members))][group.label] = None
    ordered_sets = [sorted(members, key=position.__getitem__) for members in sets]
    rows = stack(
        [(position[ordered[0]], position[ordered[-1]]) for ordered in ordered_sets],
        list(map(len, sets)),
    )
    boxes: list[Box] = []
    for drawn, left_to_right, row in zip(sets, ordered_sets, rows, strict=True):
        progress("Measuring groups", len(boxes) / len(sets))
        members = folding.members(drawn)
        pairs = selection.pairs_among(members)
        boxes.append(
            Box(
                members=members,
                clique=2 * len(pairs) == len(members) * (len(members) - 1),
                mean_weight=pairs.mean_weight(),
                entanglement=measure(pairs),
                cells=cells(folding.nodes(left_to_right), colouring.aggregate),
                row=row,
                names=tuple(names.get(drawn, ())),
                together=meetings.together(members),
            )
        )
    return tuple(sorted(boxes, key=lambda box: -len(box.members)) if folding.folds else boxes)
