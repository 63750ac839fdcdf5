"""Reads an object of any kind that can be a source."""

import io
import sys
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from tanglebow.core.arrays import factorized, numbered
from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.core.model import Multiplex, changed
from tanglebow.core.spelling import option
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import EDGE_LIST, INCIDENCE, MATRIX, TWO_MODE, Hints
from tanglebow.ingest.objects.frames import NodeFrame, columns_of, keys_in, tuple_columns
from tanglebow.ingest.objects.graphs import (
    add_layers,
    add_networkx,
    add_pairs,
    is_edge_view,
    is_graph,
)
from tanglebow.ingest.objects.keys import Keys, by_id, id_of, ids_of, is_instance
from tanglebow.ingest.tables.matrices import Cells, add_cells, add_memberships
from tanglebow.ingest.tables.nodes import join_nodes
from tanglebow.ingest.tables.reading import add_table, node_table
from tanglebow.ingest.tables.rows import Coded, Rows, check_size, coded_values
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.tables.weighing import weigh


def read_object(source: Any, hints: Hints) -> Multiplex:
    draft = Draft(f"The {type(source).__name__}")
    if hints.separator and not is_instance(source, "pandas", "DataFrame"):
        raise InputError(f"{option('separator')} applies only to a table or a DataFrame.")
    keys = _add(draft, source, hints)
    draft.title = draft.title or "Network"
    draft.provenance = replace(draft.provenance, kind=type(source).__module__.partition(".")[0])
    return with_keys(draft.finish(hints), keys, hints)


def with_keys(network: Multiplex, keys: Keys, hints: Hints) -> Multiplex:
    """With the `keys` of its nodes, and those in a DataFrame of nodes."""
    if isinstance(hints.nodes, NodeFrame):
        keys = hints.nodes.keys | keys
    return changed(network, node_keys={n.id: keys[n.id] for n in network.nodes if n.id in keys})


def rdf_keys(source: Any) -> Keys:
    """rdflib's terms are not equal to their text."""
    terms = source.all_nodes() if is_instance(source, "rdflib", "Graph") else ()
    return {str(term): term for term in terms if is_instance(term, "rdflib", "URIRef")}


def as_triples(source: Any) -> bytes | None:
    """N-Triples, if it is an rdflib graph or an owlready2 world or ontology."""
    if is_instance(source, "rdflib", "Graph"):
        plain = sys.modules["rdflib"].Graph()
        for triple in (
            source.triples((None, None, None)) if not source.context_aware else source.quads()
        ):
            plain.add(triple[:3])
        data: bytes = plain.serialize(format="nt", encoding="utf-8")
    elif is_instance(source, "owlready2", "World", "Ontology"):
        source.save(stream := io.BytesIO(), format="ntriples")
        data = stream.getvalue()
    else:
        return None
    return b"".join(line + b"\n" for line in sorted(data.split(b"\n")) if line)


def _add(draft: Draft, source: Any, hints: Hints) -> Keys:
    if is_graph(source):
        return add_networkx(draft, source, hints)
    if is_instance(source, "pandas", "DataFrame"):
        return _add_frame(draft, source, hints)
    if is_instance(source, "pandas", "Series"):  # It could be named sets or pairs.
        raise InputError(
            "Give a Series as its to_dict() for named sets, or its tolist() for pairs."
        )
    if is_edge_view(source):
        return add_pairs(draft, source.data(), hints)
    if is_instance(source, "numpy", "ndarray") or is_instance(
        source, "scipy.sparse", "sparray", "spmatrix"
    ):
        keys = _add_matrix(draft, source, hints)
    elif isinstance(source, Mapping):
        if any(map(is_graph, source.values())):
            return add_layers(draft, source, hints)
        keys = _add_sets(draft, source)
    elif isinstance(source, Iterable) and not isinstance(source, bytes | io.IOBase):
        return add_pairs(draft, source, hints)
    else:
        raise InputError(
            "A source is an article's name, a path, a networkx graph, a dict of graphs or of sets, "
            "a list of pairs, a DataFrame, a matrix, an rdflib graph or an owlready2 world, not "
            f"{type(source).__name__}."
        )
    if extra_nodes := node_table(hints, draft):
        join_nodes(draft, extra_nodes, hints.column)
    return keys


def _add_frame(draft: Draft, frame: Any, hints: Hints) -> Keys:
    check_size(draft.name, frame.size)
    coded = [_coded_column(frame.iloc[:, [at]]) for at in range(frame.shape[1])]
    columns = [values for _, values in coded]
    if whole := set() if hints.separator not in (None, "none") else tuple_columns(columns):
        hints = replace(hints, separator="none")
    texts = [
        (cells, list(map(id_of if at in whole else text_of, values)))
        for at, (cells, values) in enumerate(coded)
    ]
    header, has_header = list(map(text_of, frame.columns)), frame.columns.dtype.kind != "i"
    numeric = all(kind.kind in "biuf" for kind in frame.dtypes)
    if numeric and hints.shape != EDGE_LIST and (hints.shape == MATRIX or _has_row_names(frame)):
        texts.insert(0, numbered(map(text_of, frame.index)))
        header, has_header, columns = ["", *header], True, [list(frame.index)]
    if has_header:
        texts = [
            (np.append(np.int32(0), cells + 1), [name, *values])
            for name, (cells, values) in zip(header, texts, strict=True)
        ]
    rows = Rows.of_columns("row", range(not has_header, len(frame) + 1), texts)
    hints = replace(hints, header=has_header)
    table = Table(draft.name, rows, default_decimal=".")
    add_table(draft, weigh(table, hints), hints, node_table(hints, draft))
    # The nodes' own columns come first, since a weight of 1 has the same text as the node "1".
    roles = draft.candidates[0].roles
    ends = [roles[role] for role in ("source", "target", "node") if role in roles]
    ranked = sorted(range(len(columns)), key=lambda at: at not in ends)
    return keys_in([*(columns[at] for at in ranked), frame.columns])


def _coded_column(frame: Any) -> Coded:
    """The one column of this DataFrame."""
    if frame.dtypes.iloc[0].kind not in "biufmM":
        return coded_values(columns_of(frame)[0])
    cells, first = factorized(frame.iloc[:, 0].factorize(use_na_sentinel=False)[0])
    return cells, columns_of(frame.iloc[first])[0]


def _has_row_names(frame: Any) -> bool:
    """They make it a matrix, as from `crosstab`, `pivot` or `to_pandas_adjacency`."""
    if frame.index.dtype.kind != "i" or frame.index.name:
        return True
    header, index = set(map(text_of, frame.columns)), frame.index.unique()
    return len(header) == len(index) and header == set(map(text_of, index))


def _add_matrix(draft: Draft, matrix: Any, hints: Hints) -> Keys:
    from scipy.sparse import coo_array

    if (
        matrix.ndim != 2
        or matrix.dtype.kind not in "biuf"
        or hints.shape not in (None, MATRIX, TWO_MODE, INCIDENCE)
    ):
        raise InputError(
            "A matrix needs two dimensions, and numbers. For a list of ties, give a DataFrame."
        )
    sparse = coo_array(matrix.astype(float))
    sparse.sum_duplicates()
    if np.isinf(sparse.data).any():
        raise InputError("A matrix cannot contain an infinite value.")
    height, width = matrix.shape
    square = hints.shape in (None, MATRIX) and height == width
    if hints.shape == MATRIX and not square:
        raise InputError(f"A matrix of {height} by {width} is not square.")
    draft.expect_nodes(height)
    names = list(map(str, range(height)))
    groups = names if square else [f"Group {at}" for at in range(width)]
    kept = (sparse.data > 0) | (sparse.data < 0)
    cells = Cells(names, groups, sparse.row[kept], sparse.col[kept], sparse.data[kept])
    if square:
        summary = f"a square matrix: {add_cells(draft, names, cells)}"
    else:
        summary = f"a two-mode matrix: {add_memberships(draft, names, groups, cells)}"
    draft.remarks.append(f"Read as {summary}")
    return {str(row): row for row in range(height)}


def _add_sets(draft: Draft, sets: Mapping[Hashable, Any]) -> Keys:
    listed = {}
    for name, members in sets.items():
        if is_instance(members, "pandas", "DataFrame"):
            raise InputError(
                f"The dict’s {name!r} is a DataFrame, and not a set or a graph. For several "
                "layers, give one DataFrame with a column called “layer”."
            )
        if isinstance(members, str | bytes | Mapping) or not isinstance(members, Iterable):
            raise InputError(
                f"Each value of the dict must be a set or a list of members, and that of {name!r} "
                "is not."
            )
        listed[name] = list(members)
    nodes = ids_of({member: None for members in listed.values() for member in members}, "node")
    for name, group in ids_of(listed, "set").items():
        draft.group(group)
        for member in sorted(nodes[member] for member in listed[name]):
            draft.member(member, group, group)
    draft.remarks.append("Read as named sets.")
    return by_id(nodes)
