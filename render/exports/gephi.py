"""GEXF and GraphML, with an edge for each pair, or else for each tie.

They are written so that Gephi's importer keeps every edge. It ignores an edge of weight 0 and one
against a GEXF file's default direction, and it merges parallel edges of the same kind.
"""

import math
import re
from collections import Counter
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from tanglebow.core.exchange import EXACT_WEIGHT, PARALLEL_EDGE, TIE_DETAILS, gephi_weight, text_of
from tanglebow.core.model import Multiplex, Tie
from tanglebow.core.progress import Progress, counted, silent
from tanglebow.core.version import GENERATOR
from tanglebow.core.words import printable
from tanglebow.render.exports.columns import layer_names
from tanglebow.render.exports.records import (
    Record,
    has_direction_or_time,
    node_records,
    numeric_keys,
    pair_records,
    tie_details,
    tie_records,
    ties_by_edge,
)
from tanglebow.render.exports.spells import Clock

_BUILT_IN = {"node": ("id", "label"), "edge": ("source", "target", "weight")}
_GEPHI_PROPERTY = re.compile("[xyz](pos)?|[rgb]|color|size|nodelabel", re.IGNORECASE)


@dataclass(frozen=True)
class _Edges:
    """`ties` has those of each record, and `kinds` a name for each edge that has parallel ones."""

    records: list[Record]
    ties: list[list[Tie]]
    directed: list[bool]
    kinds: dict[int, str]

    @property
    def default(self) -> str:
        return "directed" if self.directed and all(self.directed) else "undirected"

    @property
    def is_mixed(self) -> bool:
        return len(set(self.directed)) > 1


def _edges(network: Multiplex, each_tie: bool) -> _Edges:
    if each_tie:
        records = [{k: v for k, v in r.items() if k != "type"} for r in tie_records(network)]
        ties = [[tie] for tie in network.ties]
    else:
        records, ties = _pairs(network)
    for record in records:
        if (weight := gephi_weight(record["weight"])) != record["weight"]:
            record |= {"weight": weight, EXACT_WEIGHT: record["weight"]}
    directed = [each_tie and each[0].directed for each in ties]
    return _Edges(records, ties, directed, _kinds(records, all(directed)))


def _kinds(records: list[Record], directed: bool) -> dict[int, str]:
    """Numbered within each pair, since Gephi's memory grows with the number of kinds."""
    ends = [(record["source"], record["target"]) for record in records]
    pairs = ends if directed else [(min(each), max(each)) for each in ends]
    totals, seen, kinds = Counter(pairs), Counter[tuple[str, str]](), {}
    for index, pair in enumerate(pairs):
        if totals[pair] > 1:
            seen[pair] += 1
            kinds[index] = f"{PARALLEL_EDGE} {seen[pair]}"
    return kinds


def _pairs(network: Multiplex) -> tuple[list[Record], list[list[Tie]]]:
    records, by_edge = pair_records(network), ties_by_edge(network)
    ties = [by_edge[record["source"], record["target"], record["sign"]] for record in records]
    if has_direction_or_time(network):
        links = {layer.id for layer in network.layers if layer.kind == "link"}
        names = {id_: name for id_, name in layer_names(network).items() if id_ not in links}
        directed = any(tie.directed for tie in network.ties)
        for record, each in zip(records, ties, strict=True):
            for end in ("source", "target") if directed else ():
                sent = (tie.weight for tie in each if tie.directed and tie.a == record[end])
                record[f"weight from {end}"] = math.fsum(sent)
            record[TIE_DETAILS] = tie_details(each, record["source"], names)
    return records, ties


def gexf(network: Multiplex, progress: Progress = silent, *, each_tie: bool = False) -> str:
    edges, clock = _edges(network, each_tie), Clock(network)
    # Only version 1.3 has kinds, and older readers know only 1.2.
    root = (
        Element("gexf", xmlns="http://gexf.net/1.3", version="1.3")
        if edges.kinds
        else Element("gexf", xmlns="http://www.gexf.net/1.2draft", version="1.2")
    )
    meta = _add(root, "meta")
    _add(meta, "creator", GENERATOR)
    lines = (printable(text_of(line)) for line in (network.title, _credit(network)))
    _add(meta, "description").text = "\n".join(lines)  # The schema has no title.
    mode = {"mode": "dynamic", "timeformat": clock.format} if clock.format else {"mode": "static"}
    default = {} if edges.is_mixed else {"defaultedgetype": edges.default}
    graph = _add(root, "graph", **default, **mode)
    records = {"node": node_records(network), "edge": edges.records}
    declared = {tag: _add(graph, "attributes", **{"class": tag}) for tag in records}
    for tag, tag_records in records.items():
        types = {k: v for k, v in _types(tag_records).items() if k not in _BUILT_IN[tag]}
        for number, key in enumerate(types):
            _add(declared[tag], "attribute", id=number, title=key, type=types[key])
        parent = _add(graph, tag + "s")
        for index, record in enumerate(counted(tag_records, f"Writing GEXF {tag}s", progress)):
            element = _add(parent, tag, **({"id": index} | {k: record[k] for k in _BUILT_IN[tag]}))
            if given := [(n, record[k]) for n, k in enumerate(types) if record.get(k) is not None]:
                values = _add(element, "attvalues")
                for number, value in given:
                    _add(values, "attvalue", value=value, **{"for": number})
            if tag == "edge":
                if edges.is_mixed:
                    element.set("type", "directed" if edges.directed[index] else "undirected")
                if index in edges.kinds:
                    element.set("kind", edges.kinds[index])
                _add_spells(element, clock.spells(edges.ties[index]))
    progress("Writing GEXF", None)
    return _text(root)


def _add_spells(edge: Element, spells: list[dict[str, str]]) -> None:
    if len(spells) == 1:
        edge.attrib.update(spells[0])
    elif spells:
        parent = _add(edge, "spells")
        for spell in spells:
            _add(parent, "spell", **spell)


def graphml(network: Multiplex, progress: Progress = silent, *, each_tie: bool = False) -> str:
    edges = _edges(network, each_tie)
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    about = {"name": network.title, "credit": _credit(network), "generator": GENERATOR}
    records = {"graph": [about], "node": node_records(network), "edge": edges.records}
    ends = {"graph": (), "node": ("id",), "edge": ("source", "target")}
    ids: dict[tuple[str, str], str] = {}
    for tag, tag_records in records.items():
        for key, value_type in _types(tag_records).items():
            if key not in ends[tag]:
                # Gephi finds a label and a weight by their ids.
                ids[tag, key] = key if key in _BUILT_IN.get(tag, ()) else f"d{len(ids)}"
                # With `for`, it would take these for a position, size or colour, and lose them.
                scope = {} if _GEPHI_PROPERTY.fullmatch(key) else {"for": tag}
                declared = {**scope, "attr.name": key, "attr.type": value_type}
                _add(root, "key", id=ids[tag, key], **declared)
    graph = _add(root, "graph", edgedefault=edges.default)
    for tag, tag_records in records.items():
        for index, record in enumerate(counted(tag_records, f"Writing GraphML {tag}s", progress)):
            element = _add(graph, tag, **{k: record[k] for k in ends[tag]}) if ends[tag] else graph
            if tag == "edge" and edges.is_mixed:
                element.set("directed", "true" if edges.directed[index] else "false")
            if tag == "edge" and index in edges.kinds:
                element.set("label", edges.kinds[index])  # Gephi's extension for a kind.
            for key in (k for k in record if k not in ends[tag] and record[k] is not None):
                _add(element, "data", record[key], key=ids[tag, key])
    progress("Writing GraphML", None)
    return _text(root)


def _types(records: list[Record]) -> dict[str, str]:
    return {k: "double" if numeric else "string" for k, numeric in numeric_keys(records).items()}


def _credit(network: Multiplex) -> str:
    origin = network.provenance
    return "; ".join(filter(None, (origin.source, origin.credit, origin.licence)))


def _add(parent: Element, tag: str, text: object = None, /, **attributes: object) -> Element:
    element = SubElement(parent, tag, {k: printable(text_of(v)) for k, v in attributes.items()})
    element.text = printable(text_of(text)) or None
    return element


def _text(root: Element) -> str:
    indent(root, " ")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'
