"""The .mpx files of the multinet library.

M. Magnani, L. Rossi and D. Vega, "Analysis of Multiplex Social Networks with R", Journal of
Statistical Software 98(8), 1-30, 2021. doi:10.18637/jss.v098.i08
"""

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
from tanglebow.ingest.tables.rows import Row
from tanglebow.ingest.tables.splitting import split_lines

_SECTIONS = "version type layers actors vertices nodes edges"
_ATTRIBUTE_OWNERS = ("actor", "node", "vertex", "edge")


def read_mpx(path: Path, hints: Hints, draft: Draft) -> None:
    sections = _sections(path, hints, draft)
    multilayer = any(row.cells[0].lower() == "multilayer" for row in sections["type"])
    directed = set()
    for _, cells in sections["layers"]:
        if not (
            multilayer and cells[2:] and cells[0] != cells[1] and "directed" in cells[2].lower()
        ):
            draft.layers[cells[0]] = Layer(cells[0], cells[0])
            if "directed" in (cell.lower() for cell in cells[1:]):
                directed.add(cells[0])
    names = [cells[0] for _, cells in sections["actor attributes"]]
    nodes = {
        cells[0]: record(dict(zip(names, cells[1:], strict=False)), id=cells[0])
        for _, cells in sections["actors"]
    }
    # An edge lists the attributes of its layer first, then those common to all layers.
    layer_attributes: dict[str, list[str]] = defaultdict(list)
    common_attributes: list[str] = []
    for _, cells in sections["edge attributes"]:
        (layer_attributes[cells[0]] if cells[2:] else common_attributes).append(cells[-2:][0])
    edges = []
    seen = set()
    for place, cells in sections["edges"]:
        if len(cells) < 3 + multilayer:
            form = "actor,layer,actor,layer" if multilayer else "actor,actor,layer"
            raise InputError(f"{draft.name}, {place}: expected an edge, as in “{form}”.")
        if multilayer and cells[1] != cells[3]:
            draft.skip("an edge between two layers", place)
            continue
        a, b, layer, *values = [cells[0], *cells[2:]] if multilayer else cells
        key = layer, ((a, b) if layer in directed else frozenset((a, b)))
        if key in seen:  # multinet keeps one edge, and files often list both directions.
            draft.skip("a repeat of an edge in its layer", place)
            continue
        seen.add(key)
        attributes = dict(zip([*layer_attributes[layer], *common_attributes], values, strict=False))
        edges.append(
            record(attributes, source=a, target=b, directed=layer in directed, layer=layer)
        )
    present = [cells[0] for _, cells in sections["vertices"] + sections["nodes"]]
    for name in [*present, *(str(edge[end]) for edge in edges for end in ("source", "target"))]:
        nodes.setdefault(name, {"id": name})
    if "true_id" in names:
        draft.layers.clear()
        _restore_names(nodes, edges)
    add_graph(draft, "multinet", list(nodes.values()), edges, hints)


def _restore_names(nodes: dict[str, dict[Any, Any]], edges: list[dict[Any, Any]]) -> None:
    """Tanglebow's export stores names that multinet would reject in attributes. Put them back."""
    for item in (*nodes.values(), *edges):
        item |= {k: html.unescape(v) for k, v in item.items() if isinstance(v, str)}
    for node in nodes.values():
        node["id"] = node.pop("true_id", node["id"])
    for edge in edges:
        edge |= {end: nodes.get(edge[end], {}).get("id") for end in ("source", "target")}
        edge["layer"] = edge.pop("true_layer", edge["layer"])


def _sections(path: Path, hints: Hints, draft: Draft) -> dict[str, list[Row]]:
    lines = draft.read_lines(path, hints.encoding)
    known = [*_SECTIONS.split(), *(f"{kind} attributes" for kind in _ATTRIBUTE_OWNERS)]
    lines = ["" if line.lstrip().startswith("--") else line for line in lines]
    sections, section = defaultdict(list), "edges"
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
            sections[section].append(Row(place, cells))
    return sections
