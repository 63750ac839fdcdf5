"""A networkx graph, a dict of them, and a list of pairs."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.core.model import Layer
from tanglebow.core.spelling import option
from tanglebow.core.words import count, listing
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.graphs.records import Record, add_graph, record
from tanglebow.ingest.hints import EDGE_LIST, Hints
from tanglebow.ingest.objects.keys import Keys, by_id, ids_of, is_instance
from tanglebow.ingest.tables.values import is_missing

_Ids = dict[Hashable, str]


def is_graph(source: object) -> bool:
    return is_instance(source, "networkx", "Graph")


def is_edge_view(source: object) -> bool:
    """`graph.edges` passes for a dict, and in a multigraph its keys would pass for weights."""
    return is_instance(source, "networkx.classes.reportviews", "OutEdgeView")


def add_networkx(draft: Draft, graph: Any, hints: Hints) -> Keys:
    ids = ids_of(graph, "node")
    nodes = [record(attributes, id=ids[node]) for node, attributes in graph.nodes(data=True)]
    draft.title = text_of(graph.name)
    add_graph(draft, "a networkx graph", nodes, _edges(graph, ids), hints)
    return by_id(ids)


def add_layers(draft: Draft, graphs: Mapping[Hashable, Any], hints: Hints) -> Keys:
    """Each graph is a layer, named by its key."""
    for name, graph in graphs.items():
        if not is_graph(graph):
            raise InputError(
                f"A dict holds either graphs or sets, but {name!r} is a {type(graph).__name__} "
                "among graphs."
            )
    if "layer" in hints.column or hints.shape not in (None, EDGE_LIST):
        given = option("column", "layer=…") if "layer" in hints.column else option("format")
        raise InputError(f"{given} does not apply to a dict of graphs, whose keys are the layers.")
    ids = ids_of((node for graph in graphs.values() for node in graph), "node")
    edges: list[Record] = []
    for name, label in ids_of(graphs, "layer").items():
        layer = f"({label})" if is_missing(label) else label  # Such as "NA".
        draft.layers[layer] = Layer(layer, label)
        own = _edges(graphs[name], ids)
        edges += (edge | {"layer": layer} for edge in own)
        if any(text_of(edge.get("layer")) not in ("", label) for edge in own):
            draft.warnings.append(f"The layers within the graph “{label}” were merged into one.")
    hints = replace(hints, shape=EDGE_LIST, column={**hints.column, "layer": "layer"})
    nodes = _merged_nodes(draft, graphs.values(), ids)
    add_graph(draft, f"{count(len(graphs), 'networkx graph')}, each a layer", nodes, edges, hints)
    return by_id(ids)


def add_pairs(draft: Draft, pairs: Iterable[Any], hints: Hints) -> Keys:
    """As networkx takes them: two nodes, and perhaps a weight or a dict of attributes."""
    items = list(pairs)
    ties = [_tie(item, number) for number, item in enumerate(items, 1)]
    if len(items) == 3 and all(
        isinstance(row, list) and len(row) == 3 and all(isinstance(x, Real) for x in row)
        for row in items
    ):
        raise InputError(
            "Three lists of three numbers can be a matrix or weighted pairs. Give a numpy array "
            "for a matrix, or tuples for pairs."
        )
    ids = ids_of((end for a, b, _ in ties for end in (a, b)), "node")
    edges = [record(attributes, source=ids[a], target=ids[b]) for a, b, attributes in ties]
    if isinstance(pairs, set | frozenset):  # Their order differs from run to run.
        edges.sort(key=lambda edge: (str(edge["source"]), str(edge["target"])))
    add_graph(draft, "a list of pairs", [], edges, hints)
    return by_id(ids)


def _tie(item: Any, number: int) -> tuple[Hashable, Hashable, Record]:
    parts: list[Any] = []
    if isinstance(item, set | frozenset):
        parts = sorted(item, key=str) if len(item) == 2 else []
    elif isinstance(item, tuple | list) or is_instance(item, "numpy", "ndarray"):
        parts = list(item)
    if len(parts) in (2, 3) and all(isinstance(end, Hashable) for end in parts[:2]):
        a, b, more = parts if parts[2:] else (*parts, {})
        if isinstance(more, Mapping):
            return a, b, more
        if isinstance(more, Real) or more is None:
            return a, b, {"weight": more}
    if is_graph(item):
        raise InputError('Give several graphs as a dict of layers, as in {"kin": g1, "work": g2}.')
    raise InputError(
        f"Item {number} of the list is {item!r:.60}, but a pair is (a, b), (a, b, weight) or "
        '(a, b, {"layer": "kin"}). Give groups as a dict of named sets, and a table as a DataFrame.'
    )


def _edges(graph: Any, ids: _Ids) -> list[dict[Any, object]]:
    edges = []
    for a, b, *key, attributes in graph.edges(
        data=True, **({"keys": True} if graph.is_multigraph() else {})
    ):
        named = {"layer": key[0]} if key and isinstance(key[0], str) else {}
        edges.append(
            record(named | attributes, source=ids[a], target=ids[b], directed=graph.is_directed())
        )
    return edges


def _merged_nodes(draft: Draft, graphs: Iterable[Any], ids: _Ids) -> list[Record]:
    merged: dict[str, dict[Any, object]] = {id_: {} for id_ in ids.values()}
    differing: dict[str, None] = {}
    for graph in graphs:
        for node, attributes in graph.nodes(data=True):
            for name, value in attributes.items():
                if str(merged[ids[node]].setdefault(name, value)) != str(value):
                    differing[f"“{name}”"] = None
    if differing:
        draft.warnings.append(
            f"The graphs differ on some nodes’ {listing(list(differing), 3)}. The first graph’s "
            "value was kept."
        )
    return [record(attributes, id=id_) for id_, attributes in merged.items()]
