"""Fills a `Graph` from the indexes of a source."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from tanglebow.core.errors import InputError
from tanglebow.ingest.rdf.dumps import parquet
from tanglebow.ingest.rdf.people.graph import MEMBER, Graph, Sources
from tanglebow.ingest.rdf.people.resources import EMPTY_CLASSES, describe_resources
from tanglebow.ingest.rdf.people.rewriting import flatten_lists, merge_same
from tanglebow.ingest.rdf.people.schema import OWL, RDF, RDFS, Schema
from tanglebow.ingest.rdf.people.vocabulary import WIKIDATA_TYPE
from tanglebow.queries.profile import PREFIXES

_MEMORY = "700MB"
_STRUCTURE = (OWL + "sameAs", RDF + "first", RDF + "rest", MEMBER)


@contextmanager
def open_graph(sources: Sources) -> Iterator[Graph]:
    # Next to the indexes, since the system's temporary folder may be held in memory.
    indexes = sources.data.indexes[0].folder.parent
    parent = indexes if os.access(indexes, os.W_OK) else None
    try:
        with (
            TemporaryDirectory(prefix="scratch-", dir=parent) as scratch,
            parquet.connect(Path(scratch)) as db,
        ):
            db.execute(f"SET memory_limit = '{_MEMORY}'; SET preserve_insertion_order = false")
            db.execute(f"SET threads = {min(os.cpu_count() or 1, 4)}")
            yield _build(db, sources)
    except (duckdb.IOException, duckdb.OutOfMemoryException) as error:
        raise InputError(
            f"{sources.data.name} cannot be searched: {error}. This needs free disk space in "
            f"{indexes}; set TANGLEBOW_HOME to use another folder."
        ) from error


def _build(db: duckdb.DuckDBPyConnection, sources: Sources) -> Graph:
    types = {*sources.profile.terms.type, WIKIDATA_TYPE}
    sizes, literal = sources.data.predicates(), sources.context.literal_predicates()
    kept = _tie_predicates(sizes, types)
    graph = Graph(db, sources, {*kept.values(), *_STRUCTURE, *literal})
    graph.unused = {
        p: size for p, size in sorted(sizes.items()) if p not in kept and p not in types
    }
    graph.stated_type_predicates = sorted(types & sizes.keys()) or [RDF + "type"]
    _load(graph, sources, kept, literal, types)
    graph.classes = ["", *(iri for (iri,) in graph.rows("SELECT iri FROM classes ORDER BY id"))]
    graph.stated_classes = len(graph.classes) - 1
    graph.schema = Schema(sources.everything, graph.profile, [*graph.predicates, *graph.classes])
    graph.merged = merge_same(graph)
    flatten_lists(graph)
    graph.used = [p for (p,) in graph.rows("SELECT DISTINCT p FROM edges ORDER BY p")]
    describe_resources(graph)
    return graph


def _tie_predicates(predicates: Iterable[str], types: set[str]) -> dict[str, str]:
    """Each predicate that may tie, and the one that it is read as."""
    listed = list(predicates)
    # Wikidata states everything twice: directly, and as a statement with qualifiers.
    has_direct = any(p.startswith(PREFIXES["wdt"]) for p in listed)
    kept = {}
    for p in listed:
        statement = p.startswith("http://www.wikidata.org/prop/") and "/direct/" not in p
        schema = p.startswith((RDF, RDFS, OWL, "http://wikiba.se/ontology#"))
        if re.fullmatch(re.escape(RDF) + r"_\d+", p):
            kept[p] = MEMBER
        elif p in _STRUCTURE or not (schema or p in types or (statement and has_direct)):
            kept[p] = p
    return kept


def _load(
    graph: Graph, sources: Sources, kept: dict[str, str], literal: Iterable[str], types: set[str]
) -> None:
    read_as = {p: p for p in literal} | kept
    graph.db.execute(
        """CREATE TABLE predicates AS SELECT unnest(string_split($iris, chr(10))) AS iri,
        unnest(string_split($ids, ','))::INT AS id""",
        {
            "iris": "\n".join(
                parquet.IRI_PREFIX + p for p in [MEMBER, *(p for p in read_as if p != MEMBER)]
            ),
            "ids": ",".join(
                str(graph.predicate_ids[p])
                for p in [MEMBER, *(q for p, q in read_as.items() if p != MEMBER)]
            ),
        },
    )
    stated = sources.data.table("objects", kept)
    typed = sources.data.table("objects", types)
    graph.table(
        "terms",
        f"""SELECT (row_number() OVER (ORDER BY iri))::INT AS id, iri FROM (
            SELECT DISTINCT iri FROM (SELECT s AS iri FROM ({stated})
            UNION ALL SELECT o FROM ({stated}) UNION ALL SELECT s FROM ({typed})))""",
    )
    graph.table(
        "edges",
        f"""SELECT terms.id AS s, predicates.id AS p, t.o FROM ({stated}) t
        JOIN predicates ON predicates.iri = t.p JOIN terms ON terms.iri = t.s""",
    )
    graph.table(
        "edges",
        """SELECT s, p, terms.id AS o, 0::TINYINT AS via
        FROM edges JOIN terms ON terms.iri = edges.o""",
    )
    empty = ", ".join(parquet.quoted(parquet.IRI_PREFIX + iri) for iri in EMPTY_CLASSES)
    graph.table(
        "types",
        f"""SELECT id, o FROM ({sources.context.table("objects", types)}) t
        JOIN terms ON terms.iri = t.s
        WHERE o NOT IN ({empty}) AND NOT starts_with(o, '{parquet.IRI_PREFIX}_:')""",
    )
    graph.table(
        "classes",
        """SELECT (row_number() OVER (ORDER BY o))::INT AS id, o AS iri
        FROM (SELECT DISTINCT o FROM types)""",
    )
    graph.table(
        "types", "SELECT DISTINCT types.id, c.id AS class FROM types JOIN classes c ON iri = o"
    )
    graph.table(
        "texts",
        f"""SELECT terms.id, predicates.id AS p, o AS literal
        FROM ({sources.context.table("literals")}) t
        JOIN predicates ON predicates.iri = t.p JOIN terms ON terms.iri = t.s""",
    )
    for name in ("terms", "classes"):
        graph.table(
            name, f"SELECT id, substr(iri, {len(parquet.IRI_PREFIX) + 1}) AS iri FROM {name}"
        )
