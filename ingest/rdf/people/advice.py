"""Tells the reader of a whole file that it holds a network of people."""

from collections.abc import Collection
from dataclasses import replace

from tanglebow.core import limits
from tanglebow.core.spelling import for_report, option, shell_quote
from tanglebow.core.words import count
from tanglebow.ingest.rdf.people.graph import Sources
from tanglebow.ingest.rdf.people.loading import open_graph
from tanglebow.ingest.rdf.people.members import find_members


def people_advice(sources: Sources, nodes: Collection[str], source: str | None) -> str | None:
    """A warning if only some of `nodes` are persons. `source` is as typed, if it can be."""
    if sum(index.manifest.triples for index in sources.context.indexes) > limits.TRIPLES_IN_MEMORY:
        sources = replace(sources, context=sources.data)  # A whole dump would take too long.
    with open_graph(sources) as graph:
        members = find_members(graph, ())
        if members.guessed or members.size < 2:
            return None
        rows = graph.stream(
            """SELECT iri FROM terms WHERE id IN (FROM members)
            OR id IN (SELECT id FROM merges WHERE kept IN (FROM members))"""
        )
        others = len(nodes) - sum(iri in nodes for (iri,) in rows)
    if not others:
        return None
    how = f"run: tanglebow report {shell_quote(source, saved=True)} " if source else "use "
    return for_report(
        f"This source holds {count(members.size, 'person')}, but this network of all its triples "
        f"also has {count(others, 'other thing')} as nodes. For the people alone, "
        f"{how}{option('people')}"
    )
