"""Adds the matrices of a network file to a draft."""

from collections.abc import Mapping, Sequence

from tanglebow.core.errors import InputError
from tanglebow.core.model import Layer
from tanglebow.core.spelling import option
from tanglebow.core.words import count
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import EDGE_LIST, INCIDENCE, MATRIX, TIE_ROLES, TWO_MODE, Hints
from tanglebow.ingest.signs import DEFAULT_LAYER
from tanglebow.ingest.tables.matrices import Cells, add_cells, add_memberships
from tanglebow.ingest.tables.nodes import join_nodes
from tanglebow.ingest.tables.reading import node_table


def add_matrices(
    draft: Draft,
    format_name: str,
    rows: Sequence[str],
    columns: Sequence[str] | None,
    matrices: Mapping[str, Mapping[tuple[str, str], float]],
    hints: Hints,
) -> None:
    """Several `matrices` are layers. Without `columns` they are square, and have one mode."""
    two_mode = columns is not None or hints.shape in (TWO_MODE, INCIDENCE)
    if hints.shape not in ((None, TWO_MODE, INCIDENCE) if two_mode else (None, MATRIX, EDGE_LIST)):
        raise InputError(f"{option('format', hints.shape or '')} does not apply to {draft.name}.")
    if hints.column.keys() & {*TIE_ROLES}:
        raise InputError(f"{draft.name} is a matrix, and has no columns for {option('column')}.")
    several = len(matrices) > 1
    summary = ""
    for name, cells in matrices.items():
        if two_mode:
            suffix = f" ({name})" * several
            groups = [group + suffix for group in (rows if columns is None else columns)]
            named = {(node, group + suffix): value for (node, group), value in cells.items()}
            summary = add_memberships(draft, rows, groups, Cells.of(named))
        else:
            layer = Layer(name, name) if several else DEFAULT_LAYER
            summary = add_cells(draft, rows, Cells.of(cells), layer)
    if several and not two_mode:
        summary = f"{count(len(rows), 'node')}, and a matrix for each of {len(matrices)} layers."
    draft.remarks.append(f"Read as {format_name}: {summary}")
    if extra_nodes := node_table(hints, draft):
        join_nodes(draft, extra_nodes, hints.column)
