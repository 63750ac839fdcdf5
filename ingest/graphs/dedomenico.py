"""De Domenico's multiplex edge lists: `layer node node weight`, with names in two side files.

M. De Domenico, M. A. Porter and A. Arenas, "MuxViz: a tool for multilayer analysis and
visualization of networks", Journal of Complex Networks 3(2), 159-176, 2015.
doi:10.1093/comnet/cnu038
"""

import re
from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.core.model import Layer
from tanglebow.core.spelling import option
from tanglebow.core.words import listing
from tanglebow.ingest.compression import without_compression
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.graphs.records import Record, add_graph, record
from tanglebow.ingest.hints import EDGE_LIST, Hints
from tanglebow.ingest.tables.nodes import like_labels
from tanglebow.ingest.tables.profile import TIMES, Profile, overlap, sampled
from tanglebow.ingest.tables.reading import read_table
from tanglebow.ingest.tables.rows import Rows
from tanglebow.ingest.tables.splitting import split_on_spaces
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.values import is_number
from tanglebow.ingest.text import file_name, read_text

_CLEAR = 0.3


def side_files(path: Path) -> dict[str, Path]:
    """`X_nodes.txt` and `X_layers.txt`, for `X_multiplex.edges` or `X.edges`."""
    whole = without_compression(path).stem
    stems = whole, whole.rpartition("_")[0]
    found = {}
    for kind in ("nodes", "layers"):
        for candidate in (path.with_name(f"{stem}_{kind}.txt") for stem in reversed(stems)):
            if candidate.is_file():
                found[kind] = candidate
    return found


def read_edges(path: Path, hints: Hints, draft: Draft) -> None:
    sides = side_files(path)
    if not (sides or "multiplex" in path.name.lower()):
        # Other collections use .edges for plain lists, also with four columns.
        evidence = _evidence(path, hints)
        if evidence < _CLEAR:
            stated = Hints(column={"layer": "1"}) if evidence > -_CLEAR else None
            return read_table(path, hints, draft, stated)
    elif hints.delimiter or hints.header is not None or hints.separator:
        return read_table(path, hints, draft)
    rows = _rows(path, hints, draft)
    widths = {len(cells) for cells in rows.values()}
    if not sides and not widths <= {4, 5}:
        draft.warnings.clear()
        return read_table(path, hints, draft)
    names = {kind: list(_rows(side, hints, draft).values()) for kind, side in sides.items()}
    for id_, *label in names.get("layers", ()):
        if id_.isdecimal():
            draft.layers[id_] = Layer(id_, " ".join(label) or id_)
    nodes = _nodes(names.get("nodes", []))
    edges: list[Record] = []
    for number, cells in rows.items():
        if len(cells) not in (3, 4, 5) or (len(cells) == 5) != (widths == {5}):
            raise InputError(
                f"{draft.name}, line {number}: expected a layer, two nodes and a weight. For "
                f"another kind of table, give {option('format', 'edge-list')}."
            )
        if len(cells) == 5:  # muxViz's extended form: node, layer, node, layer, weight.
            if cells[1] != cells[3]:
                draft.skip("an edge between two layers", f"line {number}")
                continue
            cells = [cells[1], cells[0], cells[2], cells[4]]
        layer, a, b, weight = [*cells, "1"][:4]
        edges.append({"source": a, "target": b, "layer": layer, "weight": weight})
    used = listing(list(map(file_name, sides.values())))
    format_name = (
        f"De Domenico's multiplex, {f'with {used}' if used else 'without side files for names'}"
    )
    return add_graph(draft, format_name, nodes, edges, hints)


def _evidence(path: Path, hints: Hints) -> float:
    """From -1 to 1: how much more the first rows look like layers and ties than like ties."""
    told = hints.shape == EDGE_LIST or {"source", "target", "node", "group"} & hints.column.keys()
    if told or hints.delimiter or hints.header is not None or hints.separator or hints.sheet:
        return -1
    lines = read_text(path, hints.encoding).lines
    cells = [line.split() for line in sampled(lines) if line.strip() and line[0] not in "#%"]
    if {len(row) for row in cells} not in ({4}, {5}):
        return -1
    profile = Profile(Table("", Rows.of_batches(path.name, "line", [(range(len(cells)), cells)])))
    if profile.width == 5:
        within = sum(row[1] == row[3] for row in cells) / len(cells)
        return 1 if within > 0.3 and profile[4].kind not in TIMES else -1
    layer, a, b, weight = (profile[at] for at in range(4))
    if (
        weight.kind in (*TIMES, "names")
        or b.kind == "numbers"
        or (a.kind == "names") != (b.kind == "names")
    ):
        return -1
    if a.kind == "names" != layer.kind:
        return 1
    few_layers = len(cells) >= 20 and len(layer.counts) * 3 < min(len(a.counts), len(b.counts))
    return overlap(a, b) - overlap(layer, a) + 0.5 * few_layers if len(cells) >= 10 else 0


def _nodes(rows: list[list[str]]) -> list[Record]:
    """The second column holds the labels, unless it is an attribute such as nodeStatus."""
    header = rows[0] if rows and not rows[0][0].isdecimal() else []
    rows = rows[bool(header) :]
    if not header[2:]:
        rows = [[cells[0], " ".join(cells[1:])] for cells in rows]
    second = [cells[1] for cells in rows if cells[1:]]
    name = header[1] if header[1:] else "label"
    if re.search("label|name", name, re.IGNORECASE) or (
        like_labels(second) and not all(map(is_number, second))
    ):
        name = "label"
    keys = ["id", name, *header[2:]]
    return [record(dict(zip(keys, cells, strict=False)), id=cells[0]) for cells in rows]


def _rows(path: Path, hints: Hints, draft: Draft) -> dict[int, list[str]]:
    lines = draft.read_lines(path, hints.encoding)
    rows = {
        number: list(map(text_of, split_on_spaces(line))) for number, line in enumerate(lines, 1)
    }
    return {n: cells for n, cells in rows.items() if cells and not cells[0].startswith(("#", "%"))}
