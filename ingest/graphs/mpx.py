"""The .mpx files of the multinet library."""

import html
from collections import defaultdict
from pathlib import Path
from typing import Any

from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.core.model import Layer
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.graphs.records import add_graph, record
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.tables.delimited import split_lines
from tanglebow.ingest.tables.table import Row

_SECTIONS = "version type layers actors vertices nodes edges"
_DESCRIBED = ("actor", "node", "vertex", "edge")


def read_mpx(path: Path, hints: Hints, draft: Draft) -> None:
    parts = _sections(path, hints, draft)
    across = any(row.cells[0].lower() == "multilayer" for row in parts["type"])
    directed = set()
    for _, cells in parts["layers"]:
        if not (across and cells[2:] and cells[0] != cells[1] and "directed" in cells[2].lower()):
            draft.layers[cells[0]] = Layer(cells[0], cells[0])
            if "directed" in (cell.lower() for cell in cells[1:]):
                directed.add(cells[0])
    names = [cells[0] for _, cells in parts["actor attributes"]]
    nodes = {
        cells[0]: record(dict(zip(names, cells[1:], strict=False)), id=cells[0])
        for _, cells in parts["actors"]
    }
    # An edge's values are those of its own layer, and then those of all layers.
    own: dict[str, list[str]] = defaultdict(list)
    common: list[str] = []
    for _, cells in parts["edge attributes"]:
        (own[cells[0]] if cells[2:] else common).append(cells[-2:][0])
    edges = []
    seen = set()
    for place, cells in parts["edges"]:
        if len(cells) < 3 + across:
            form = "actor,layer,actor,layer" if across else "actor,actor,layer"
            raise InputError(f"{draft.name}, {place}: expected an edge, as in “{form}”.")
        if across and cells[1] != cells[3]:
            draft.skip("an edge between two layers", place)
            continue
        a, b, layer, *values = [cells[0], *cells[2:]] if across else cells
        key = layer, ((a, b) if layer in directed else frozenset((a, b)))
        if key in seen:  # multinet keeps one edge, and files often list both directions.
            draft.skip("a repeat of an edge in its layer", place)
            continue
        seen.add(key)
        more = dict(zip([*own[layer], *common], values, strict=False))
        edges.append(record(more, source=a, target=b, directed=layer in directed, layer=layer))
    present = [cells[0] for _, cells in parts["vertices"] + parts["nodes"]]
    for name in [*present, *(str(edge[end]) for edge in edges for end in ("source", "target"))]:
        nodes.setdefault(name, {"id": name})
    if "true_id" in names:
        draft.layers.clear()
        _restore(nodes, edges)
    add_graph(draft, "multinet", list(nodes.values()), edges, hints)


def _restore(nodes: dict[str, dict[Any, Any]], edges: list[dict[Any, Any]]) -> None:
    """Our own export keeps in attributes the names that multinet would not take."""
    for own in (*nodes.values(), *edges):
        own |= {k: html.unescape(v) for k, v in own.items() if isinstance(v, str)}
    for node in nodes.values():
        node["id"] = node.pop("true_id", node["id"])
    for edge in edges:
        edge |= {end: nodes.get(edge[end], {}).get("id") for end in ("source", "target")}
        edge["layer"] = edge.pop("true_layer", edge["layer"])


def _sections(path: Path, hints: Hints, draft: Draft) -> dict[str, list[Row]]:
    lines = draft.lines_of(path, hints.encoding)
    known = [*_SECTIONS.split(), *(f"{kind} attributes" for kind in _DESCRIBED)]
    lines = ["" if line.lstrip().startswith("--") else line for line in lines]
    parts, section = defaultdict(list), "edges"
    for place, raw in split_lines(lines, ",", draft.name):
        cells = list(map(text_of, raw))
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) == 1 and lines[int(place.split()[1]) - 1].lstrip().startswith("#"):
            section, _, kind = cells[0][1:].strip().lower().partition(" multi")
            if section not in known:
                raise InputError(f"{draft.name}, {place}: multinet has no section {cells[0]}.")
            cells = ["multi" + kind] if kind else []
        if cells:
            parts[section].append(Row(place, cells))
    return parts
