"""The names, and the other literals, of resources in a `Graph`."""

from collections.abc import Iterator
from itertools import groupby, islice
from operator import itemgetter

import numpy as np

from tanglebow.core.arrays import lookup, run_starts
from tanglebow.ingest.rdf.dumps.ntriples import literal
from tanglebow.ingest.rdf.naming import is_identifier, leads_to_name
from tanglebow.ingest.rdf.people.graph import Graph, sql_list
from tanglebow.ingest.rdf.triples import Term


def texts_of(
    graph: Graph, resources: str, predicates: str
) -> Iterator[tuple[int, list[tuple[str, Term]]]]:
    """The literals of each resource. `resources` is a query for ids, and `predicates` a list."""
    ids, p, texts = graph.columns(
        f"""SELECT id, p, literal FROM texts WHERE p IN {predicates} AND id IN ({resources})
        ORDER BY id"""
    )
    starts = run_starts(ids)
    stated = zip(lookup(graph.predicates, p), map(literal, texts.tolist()), strict=True)
    sizes = np.diff(starts, append=len(ids)).tolist()
    return zip(ids[starts].tolist(), (list(islice(stated, size)) for size in sizes), strict=True)


def names_of(graph: Graph, resources: str) -> dict[int, str]:
    """The name of each resource that has one, of its own or as an appellation."""
    describer, parts = graph.describer, graph.ids(graph.describer.name_parts)
    ids, found = graph.columns(f"SELECT id, iri FROM terms WHERE id IN ({resources})")
    iris = dict(zip(ids.tolist(), found.tolist(), strict=True))
    names = {
        id_: describer.name(iris[id_], texts) for id_, texts in texts_of(graph, resources, parts)
    }
    if predicates := [p for p in graph.used if leads_to_name(graph.predicates[p])]:
        numbers = sql_list(at for at, iri in enumerate(graph.classes) if is_identifier(iri))
        links = f"""FROM edges WHERE p IN {sql_list(predicates)} AND s IN ({resources})
            AND o NOT IN (SELECT id FROM types WHERE class IN {numbers})"""
        texts = dict(texts_of(graph, f"SELECT o {links}", parts))
        for id_, rows in groupby(graph.stream(f"SELECT s, o {links} ORDER BY s"), itemgetter(0)):
            names[id_] = names.get(id_) or describer.appellation(texts.get(o, ()) for _, o in rows)
    return {id_: name for id_, name in names.items() if name}
