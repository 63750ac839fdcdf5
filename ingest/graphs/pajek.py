"""Pajek's networks and projects, with edge lists, matrices, several relations and two modes.

networkx's reader is not used because it skips most of these.

V. Batagelj and A. Mrvar, "Pajek - Program for Large Network Analysis", Connections 21, 47-57, 1998.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.core.spelling import option
from tanglebow.core.words import fold, listing
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.graphs.records import Record, add_graph
from tanglebow.ingest.hints import NODE_ROLES, Hints
from tanglebow.ingest.tables.columns import is_named
from tanglebow.ingest.tables.splitting import split_on_spaces
from tanglebow.ingest.tables.values import is_number, sign_of

_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_ATTRIBUTES = ("*partition", "*vector")
_PARTS = ("*network", *_ATTRIBUTES, "*permutation", "*cluster", "*hierarchy")
_INTEGER = re.compile(r"[0-9]{1,12}")


@dataclass
class _Part:
    """A network, a partition or another object of a project, with its numbered lines."""

    kind: str
    name: str
    lines: list[tuple[int, list[str]]] = field(default_factory=list)


def read_pajek(path: Path, hints: Hints, draft: Draft) -> None:
    parts = _parts(draft.read_lines(path, hints.encoding), draft)
    network = _chosen([p for p in parts if p.kind == "*network" and p.lines], hints.sheet, draft)
    nodes, edges, two_mode = _network(network, draft)
    unused = []
    for part in parts:
        values = [cell for _, cells in part.lines if cells[0][:1] != "*" for cell in cells]
        if part.kind in _ATTRIBUTES and len(values) == len(nodes):
            name = re.sub(r"\.(clu|vec)\b.*", "", part.name) or part.kind[1:]
            while name.lower() in nodes[0] or is_named(name, *NODE_ROLES, "mode"):
                name += f" {part.kind[1:]}"
            for node, value in zip(nodes, values, strict=True):
                node[name.lower()] = value
        elif part is not network and part.lines:
            unused.append(f"{part.kind[1:]} “{part.name}”")
    draft.title = network.name
    if two_mode and any("layer" in edge for edge in edges):  # Each relation has its own groups.
        hints = replace(hints, column={"layer": "layer", **hints.column})
    add_graph(draft, "Pajek", nodes, edges, hints)
    if unused:
        draft.remarks.append(f"Not read: {listing(unused, 6)}.")


def _parts(lines: list[str], draft: Draft) -> list[_Part]:
    parts, begun = [_Part("*network", "")], False
    for number, line in enumerate(lines, 1):
        cells = split_on_spaces(line)
        if not cells or cells[0].startswith("%"):
            continue
        keyword = cells[0].lower()
        begun = begun or keyword in (*_PARTS, "*vertices", *_EDGE_SECTIONS)
        if keyword in _PARTS:
            parts.append(_Part(keyword, text_of(" ".join(cells[1:]))))
        elif begun:
            parts[-1].lines.append((number, cells))
        else:
            draft.skip("a line above the network", f"line {number}")
    return parts


def _chosen(networks: list[_Part], requested: str | None, draft: Draft) -> _Part:
    if not networks:
        raise InputError(f"{draft.name} is not a Pajek network: it has no line *Vertices.")
    numbered = {str(number): part for number, part in enumerate(networks, 1)}
    found = [
        p for n, p in numbered.items() if not requested or fold(requested) in (n, fold(p.name))
    ]
    if len(found) != 1:
        names = listing([f"{number} “{part.name}”" for number, part in numbered.items()], 12)
        raise InputError(
            f"{draft.name} has the networks {names}. Choose one by its number or its name with "
            f"{option('sheet')}."
        )
    return found[0]


def _network(part: _Part, draft: Draft) -> tuple[list[dict[str, object]], list[Record], bool]:
    """The nodes, the edges, and whether there are two modes."""
    labels: dict[int, str] = {}
    edges: list[Record] = []
    relations: dict[str, str] = {}
    section, relation, size, first_mode, row = "", None, None, 0, 0
    for number, cells in part.lines:
        place = f"{draft.name}, line {number}"
        if cells[0].startswith("*"):
            section, row = cells[0].lower(), 0
            if section == "*vertices" and size is None:
                size = _vertex([*cells, ""][1], limits.FILE_NODES, place)
                first_mode = _vertex(cells[2], size, place) if cells[2:] else 0
            elif section in _EDGE_SECTIONS and size is not None:
                # A number without a colon is the count of the lines that follow.
                counted = len(cells) == 2 and cells[1].isdecimal()
                relation = cells[-1].lstrip(":") if cells[1:] and not counted else None
                if cells[2:] and relation:
                    relations[cells[-2].lstrip(":")] = relation
            else:
                raise InputError(
                    f"{place}: {cells[0]} is not expected here. A network has *Vertices, and then "
                    "*Edges, *Arcs, their lists or *Matrix."
                )
        elif size is None:
            raise InputError(f"{place}: a Pajek network begins with *Vertices and their number.")
        elif section == "*vertices":
            labels[_vertex(cells[0], size, place)] = cells[1] if cells[1:] else ""
        else:
            row += 1
            layer = relation
            if cells[0].endswith(":") and cells[1:]:
                layer = relations.get(stated := cells.pop(0).rstrip(":"), stated)
            for a, b, weight in _ends(section, cells, row, first_mode):
                edges.append(
                    {
                        "source": _vertex(a, size, place),
                        "target": _vertex(b, size, place),
                        "directed": not section.startswith("*edges"),
                        "weight": weight,
                        **({"layer": layer} if layer else {}),
                    }
                )
    nodes: list[dict[str, object]] = [
        {"id": n, "label": labels.get(n), **({"mode": int(n > first_mode)} if first_mode else {})}
        for n in range(1, (size or 0) + 1)
    ]
    return nodes, edges, bool(first_mode)


def _ends(
    section: str, cells: list[str], row: int, first_mode: int
) -> Iterator[tuple[str, str, str]]:
    if section == "*matrix":
        for at, cell in enumerate(cells, first_mode + 1):
            if sign_of(cell) != 0:
                yield str(row), str(at), cell
    elif section.endswith("list"):
        yield from ((cells[0], other, "1") for other in cells[1:])
    else:
        a, b, weight, *_ = *cells, "", "", ""
        yield a, b, weight if is_number(weight) else "1"


def _vertex(cell: str, maximum: int, place: str) -> int:
    if not _INTEGER.fullmatch(cell) or not 1 <= int(cell) <= maximum:
        raise InputError(f"{place}: expected a number from 1 to {maximum:,}, not “{cell}”.")
    return int(cell)
