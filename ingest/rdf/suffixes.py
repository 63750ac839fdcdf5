"""Recognises RDF files by name. Syntax and compression are detected later, from the content."""

from pathlib import PurePath

from tanglebow.ingest.compression import SUFFIXES

IN_MEMORY = "graph.nt"
"""What the temporary file of a graph in memory is called."""

_RDF = (
    *(".nt", ".ntriples", ".nq", ".nquads", ".tql", ".ttl", ".turtle", ".n3", ".trig"),
    *(".rdf", ".rdfs", ".owl", ".owx", ".jsonld", ".sqlite3"),
)


def inner_suffix(path: PurePath) -> str:
    """`.ttl` for `links.ttl.bz2`."""
    return (path.with_suffix("") if path.suffix.lower() in SUFFIXES else path).suffix.lower()


def looks_like_rdf(path: PurePath) -> bool:
    inner = inner_suffix(path)
    return inner in _RDF or (not inner and path.suffix.lower() in SUFFIXES)
