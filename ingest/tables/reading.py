"""Reads a table file into a draft: weighs its readings, chooses one, and adds the nodes."""

from dataclasses import replace
from pathlib import Path

from tanglebow.core.arrays import numbered
from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.core.words import fold
from tanglebow.ingest.compression import without_compression
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import ADJACENCY_LIST, Hints
from tanglebow.ingest.objects.frames import NodeFrame
from tanglebow.ingest.signatures import is_workbook
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.candidate import Candidate
from tanglebow.ingest.tables.choice import choose
from tanglebow.ingest.tables.delimited import DelimitedText
from tanglebow.ingest.tables.filling import as_two_mode, fill
from tanglebow.ingest.tables.layouts import check_width, first_full_row, with_header
from tanglebow.ingest.tables.nodes import join_nodes
from tanglebow.ingest.tables.rows import Rows
from tanglebow.ingest.tables.sheets import NODE_SHEETS
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.weighing import weigh, weigh_text, with_stated
from tanglebow.ingest.tables.workbook import read_workbook
from tanglebow.ingest.text import first_bytes


def read_table(path: Path, hints: Hints, draft: Draft, stated: Hints | None = None) -> None:
    """`stated` is what the file's suffix suggests."""
    if not is_workbook(first_bytes(path)):
        if hints.sheet:
            raise InputError(
                f"{option('sheet')} does not apply to {draft.name}, which is not a workbook."
            )
        if without_compression(path).suffix.lower() == ".adjlist":
            stated = Hints(shape=ADJACENCY_LIST, header=False)
        candidates = weigh_text(DelimitedText(path, hints, draft), hints, stated)
        return add_table(draft, candidates, hints, node_table(hints, draft))
    book = read_workbook(path, hints.decimal)
    table = book.main_sheet(hints.sheet)
    title = next(title for title, each in book.sheets.items() if each is table)
    draft.place = {**draft.place, "sheet": title}
    sheet = None if hints.nodes else next(iter(book.named(NODE_SHEETS)), None)
    sheet = None if sheet is table else sheet
    nodes = _with_node_header(sheet, hints, draft) if sheet else node_table(hints, draft)
    add_table(draft, weigh(table, hints), hints, nodes)
    if note := book.unused_note(table, sheet):
        draft.remarks.append(note)
    return None


def add_table(draft: Draft, candidates: list[Candidate], hints: Hints, nodes: Table | None) -> None:
    draft.candidates = candidates
    reading = choose(draft.name, candidates, hints)
    hints = with_stated(hints, reading.table)
    candidates[0] = reading = as_two_mode(draft, reading, hints, nodes)
    known = set(nodes.rows.columns(slice(3)).coded()[1]) if nodes else set()
    fill(draft, reading, hints, known)
    if nodes:
        join_nodes(draft, nodes, hints.column)


def node_table(hints: Hints, draft: Draft) -> Table | None:
    """The table that the option `nodes` names."""
    if hints.nodes is None:
        return None
    if isinstance(hints.nodes, NodeFrame):
        frame = hints.nodes
        cells = list(map(numbered, zip(*frame.rows, strict=True)))
        rows = Rows.of_columns("row", range(1, len(frame.rows) + 1), cells)
        name, header = "the DataFrame of nodes", list(frame.header)
        return Table(name, rows, header, default_decimal=".", index=frame.numbers)
    if is_workbook(first_bytes(hints.nodes)):
        table = read_workbook(hints.nodes, hints.decimal).node_sheet()
    else:
        text = DelimitedText(hints.nodes, replace(hints, delimiter=None), draft)
        scores = text.delimiters()
        for mark in scores if len(scores) > 1 else ():
            scores[mark] += 4 * (_header_row(text.table(mark, preview=True), hints) is not None)
        table = text.table(max(scores, key=scores.__getitem__))
    if table is None or not table.rows:
        raise InputError(f"{hints.nodes} has no table of nodes, or no sheet called “Nodes”.")
    return _with_node_header(table, hints, draft)


def _header_row(table: Table, hints: Hints) -> int | None:
    """The first row that names an id or label column."""
    requested = {fold(hints.column[role]) for role in ("id", "label") if role in hints.column}
    for at, (_, cells) in enumerate(table.rows[:20]):
        if columns.find_column(cells, "id") is not None or requested.intersection(map(fold, cells)):
            return at
    return None


def _with_node_header(table: Table, hints: Hints, draft: Draft) -> Table:
    """Without the usual names, the header of a wide table is its first full row."""
    at = _header_row(table, hints)
    if at is None and hints.header is not False and table.width > 2:
        at = first_full_row(table)
    if at is not None:
        check_width(table := with_header(table, at))
    for reason, place in table.skipped:
        draft.skip(reason, place)
    return table
