"""A model of what Gephi keeps of a file, with the default settings of its import dialog.

The rules are those of its ImporterGEXF, ImporterGraphML, ImportContainerImpl and DefaultProcessor.
"""

from collections import Counter
from xml.etree.ElementTree import parse

import numpy as np


def imported_edges(path):
    """How often each (ends, weight) occurs. Undirected ends are a frozenset."""
    root = parse(path).getroot()
    weights = {}
    for source, target, directed, kind, weight in (
        _gexf(root) if root.tag.endswith("gexf") else _graphml(root)
    ):
        if not (weight := float(np.float32(weight))):
            continue
        both = frozenset((source, target))
        # An edge merges with any that leads from its source to its target, and has its kind.
        same = (key for key in ((both, kind), ((source, target), kind)) if key in weights)
        key = next(same, ((source, target) if directed else both, kind))
        weights[key] = weights.get(key, 0) + weight
    return Counter((ends, round(weight, 5)) for (ends, _), weight in weights.items())


def graphml_node_columns(path):
    """The names of the node attributes that become columns, and not a position, size or colour."""
    drawn = {"label", "nodelabel", "x", "y", "z", "xpos", "ypos", "zpos", "size", "color", *"rgb"}
    return {
        key.get("attr.name")
        for key in parse(path).findall("{*}key")
        if key.get("for", "all") == "all"
        or (key.get("for") == "node" and key.get("attr.name").lower() not in drawn)
    }


def _gexf(root):
    default = root.find("{*}graph").get("defaultedgetype")
    for edge in root.findall(".//{*}edge"):
        direction = edge.get("type", default or "directed")
        if default in (None, direction):
            ends = edge.get("source"), edge.get("target")
            yield *ends, direction == "directed", edge.get("kind"), edge.get("weight", 1)


def _graphml(root):
    default = "false" if root.find("{*}graph").get("edgedefault") == "undirected" else "true"
    for edge in root.findall(".//{*}edge"):
        weight = edge.findtext("{*}data[@key='weight']", 1)
        ends = edge.get("source"), edge.get("target")
        yield *ends, edge.get("directed", default) == "true", edge.get("label"), weight
