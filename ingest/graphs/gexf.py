"""GEXF (Graph Exchange XML Format, https://gexf.net), of any version.

networkx's reader is not used because it rejects mixed edge directions, which Gephi writes.
"""

import re
from pathlib import Path
from xml.etree.ElementTree import Element

from tanglebow.core.errors import InputError
from tanglebow.core.exchange import PARALLEL_EDGE, TIE_DETAILS, text_of
from tanglebow.core.version import GENERATOR
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.graphs.records import add_graph, record
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.safe_xml import read_xml

_NEEDLESS_DECIMALS = re.compile(r"^(?:(\d+)\.0|(\d{4,})\.\d+)$")
"""As a double, 3.0 is chapter 3, and 1807.5 is in 1807 but not in May."""


def read_gexf(path: Path, hints: Hints, draft: Draft) -> None:
    root = read_xml(path, hints.encoding, draft)
    graph = root.find("graph")
    if root.tag != "gexf" or graph is None:
        raise InputError(f"{draft.name} is not GEXF: it has no <gexf> with a <graph> in it.")
    declared = {
        (group.get("class"), attribute.get("id")): attribute
        for group in graph.findall("attributes")
        for attribute in group.findall("attribute")
    }

    def attributes_of(element: Element, *xml_attributes: str) -> dict[str | None, object]:
        attributes: dict[str | None, object] = {
            attribute.get("title", id_): attribute.findtext("default")
            for (kind, id_), attribute in declared.items()
            if kind == element.tag and attribute.find("default") is not None
        }
        attributes |= {name: element.get(name) for name in xml_attributes if name in element.attrib}
        seen = set()
        for item in element.findall("attvalues/attvalue"):
            id_ = item.get("for", item.get("id"))
            if id_ in seen:
                draft.skip(
                    "a value that a later one replaces", f"{element.tag} {element.get('id')}"
                )
            seen.add(id_)
            attributes[declared.get((element.tag, id_), item).get("title", id_)] = item.get("value")
        attributes.pop("networkx_key", None)
        return attributes

    nodes = [record(attributes_of(node, "label"), id=node.get("id")) for node in graph.iter("node")]
    edges = []
    for edge in graph.iter("edge"):
        attributes = attributes_of(edge, "kind", "label", "timestamp")
        if re.fullmatch(rf"{PARALLEL_EDGE} \d+", edge.get("kind", "")):
            del attributes["kind"]
        attributes.setdefault("weight", edge.get("weight", "1"))
        if TIE_DETAILS not in attributes and (time := _time_of(edge, draft)):
            attributes.setdefault("time", time)
        direction = edge.get("type") or graph.get("defaultedgetype")
        edges.append(
            record(
                attributes, source=edge.get("source"), target=edge.get("target"), directed=direction
            )
        )
    draft.title = text_of(graph.get("name") or root.findtext("meta/title"))
    if root.findtext("meta/creator") == GENERATOR and root.find("meta/title") is None:
        draft.title = text_of(root.findtext("meta/description", "").partition("\n")[0])
    add_graph(draft, "GEXF", nodes, edges, hints)


def _time_of(edge: Element, draft: Draft) -> str:
    """From its first start to its last end. A start alone is taken as the time of an event."""
    spells = edge.findall("spells/spell") or [edge]
    if spells[1:]:
        draft.skip("the gaps between an edge's spells", f"edge {edge.get('id')}")
    if spells[0] is not edge and "timestamp" in spells[0].attrib:
        start, end = (spells[at].get("timestamp", "") for at in (0, -1))
    else:
        start, end = spells[0].get("start", ""), spells[-1].get("end", "")
    start, end = (_NEEDLESS_DECIMALS.sub(r"\1\2", text) for text in (start, end))
    return f"{start or '..'}/{end}" if end and end != start else start
