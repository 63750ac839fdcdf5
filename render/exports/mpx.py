"""multinet's .mpx. Its names can hold no space or comma, so the true ones go into attributes."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from xml.sax.saxutils import escape

from tanglebow.core.exchange import TIE_DETAILS, text_of
from tanglebow.core.model import Multiplex, Tie
from tanglebow.core.words import fold, printable
from tanglebow.render.exports.records import Record, node_records, numeric_keys, tie_details


def mpx(network: Multiplex) -> str:
    actors = _tokens({node.id: node.id for node in network.nodes})
    layers = _tokens({layer.id: layer.label for layer in network.layers})
    undirected = {tie.layer for tie in network.ties if not tie.directed}
    weights: dict[tuple[str, str, str], float] = defaultdict(float)
    ties: dict[tuple[str, str, str], list[Tie]] = defaultdict(list)
    for tie in network.ties:
        a, b = sorted((tie.a, tie.b)) if tie.layer in undirected else (tie.a, tie.b)
        weights[a, b, tie.layer] += tie.weight
        ties[a, b, tie.layer].append(tie)
    tied = {end for a, b, _ in weights for end in (a, b)}
    nodes = [{"true_id": record.pop("id"), **record} for record in node_records(network)]
    described = {
        x.id: {
            "true_layer": x.id,
            "layer_label": x.label,
            "layer_kind": x.kind,
            "layer_rank": x.rank,
            "sign": x.sign,
        }
        for x in network.layers
    }
    edges = [{"weight": weight, **described[x]} for (_, _, x), weight in weights.items()]
    # multinet has a direction for each layer, and no time.
    if any(tie.when or (tie.directed and tie.layer in undirected) for tie in network.ties):
        for edge, ((source, _, _), each) in zip(edges, ties.items(), strict=True):
            edge[TIE_DETAILS] = tie_details(each, source, {})
    first_layer = list(layers.values())[:1]
    node_keys, node_values = _attributes(nodes)
    edge_keys, edge_values = _attributes(edges)
    sections = {
        "TYPE": ["multiplex"],
        "LAYERS": [f"{name},{'UN' * (x in undirected)}DIRECTED" for x, name in layers.items()],
        "ACTOR ATTRIBUTES": node_keys,
        "EDGE ATTRIBUTES": edge_keys,
        "ACTORS": [
            f"{name},{values}" for name, values in zip(actors.values(), node_values, strict=True)
        ],
        # multinet refuses an actor who is in no layer.
        "VERTICES": [f"{actors[n]},{x}" for n in actors if n not in tied for x in first_layer],
        "EDGES": [
            f"{actors[a]},{actors[b]},{layers[x]},{values}"
            for (a, b, x), values in zip(weights, edge_values, strict=True)
        ],
    }
    return "\n".join(
        f"#{name}\n" + "".join(f"{line}\n" for line in lines)
        for name, lines in sections.items()
        if lines
    )


def _attributes(records: list[Record]) -> tuple[list[str], list[str]]:
    """Their declarations, and each record's values. multinet allows no missing number."""
    found = numeric_keys(records)
    names = _tokens({key: key for key in found})
    numeric = {key for key in found if found[key] and all(r.get(key) is not None for r in records)}
    declared = [f"{names[key]},{'NUMERIC' if key in numeric else 'STRING'}" for key in found]
    return declared, [",".join(_value(record.get(key)) for key in found) for record in records]


def _value(value: object) -> str:
    """multinet takes no accent or quotation mark in a value, so they are written as in XML."""
    text = (
        escape(printable(text_of(value)), {'"': "&quot;"})
        .encode("ascii", "xmlcharrefreplace")
        .decode()
    )
    return text if re.fullmatch(r"-?[\w.]+", text, re.ASCII) else f'"{text}"' if text else "NA"


def _tokens(names: Mapping[str, str]) -> dict[str, str]:
    tokens: dict[str, str] = {}
    taken = set()
    for key, name in names.items():
        plain = name if name.isascii() else fold(name)
        stem = "_".join(
            re.findall(r"[A-Za-z0-9]+", plain.rpartition("/")[2] if "://" in plain else plain)
        )
        stem = stem if stem[:1].isalpha() else f"n{stem}"
        token = next(t for t in _numbered(stem, len(tokens)) if t not in taken)
        taken.add(token)
        tokens[key] = token
    return tokens


def _numbered(stem: str, number: int) -> Iterable[str]:
    yield stem
    while True:
        yield f"{stem}_{(number := number + 1)}"
