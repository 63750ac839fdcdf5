"""Sources that a Python program already holds. They are not stored."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from tanglebow.core.errors import InputError
from tanglebow.core.inspection import Inspection
from tanglebow.core.model import Multiplex, changed
from tanglebow.core.options import refuse_unused
from tanglebow.core.progress import Progress
from tanglebow.ingest.hints import SHAPES
from tanglebow.ingest.options import LoadOptions
from tanglebow.ingest.rdf.suffixes import IN_MEMORY
from tanglebow.ingest.sources import registry
from tanglebow.ingest.sources.files import NETWORK_OPTIONS, hints_of
from tanglebow.ingest.sources.kind import Request, SourceKind, options_except


def read_from_memory(source: object, options: LoadOptions, progress: Progress) -> Multiplex:
    if isinstance(source, Multiplex):
        refuse_unused(options, options_except("title"), "a network that is already loaded")
        return source
    from tanglebow.ingest.objects import reading  # Imports all readers of tables.

    what = f"a {type(source).__name__} in memory"
    if (triples := reading.as_triples(source)) is None:
        taken = (*NETWORK_OPTIONS, "decimal", "format", "title", "offline")
        refuse_unused(options, options_except(*taken), what)
        if options.format and options.format.lower() not in SHAPES:
            raise InputError(f"For {what}, the format can only be one of {', '.join(SHAPES)}.")
        return reading.read_object(source, hints_of(options))

    with _as_file(source, triples, options, progress) as (kind, request):
        network = kind.plan(request).read()
    network = reading.with_keys(network, reading.rdf_keys(source), hints_of(options))
    return network if options.query else changed(network, title="Network")


def inspect_in_memory(
    source: object, options: LoadOptions, progress: Progress
) -> Inspection | None:
    """None for a source that is described by reading it."""
    from tanglebow.ingest.objects.reading import as_triples

    if (triples := as_triples(source)) is None:
        return None
    with _as_file(source, triples, options, progress) as (kind, request):
        return kind.inspect(request) if kind.inspect else None


@contextmanager
def _as_file(
    source: object, triples: bytes, options: LoadOptions, progress: Progress
) -> Iterator[tuple[SourceKind, Request]]:
    from tanglebow.ingest.rdf.dumps import Dumps  # Imports DuckDB, which only RDF needs.

    kind = registry.QUERY_ON_FILES if options.query else registry.RDF_FILE
    what = f"a {type(source).__name__} in memory"
    refuse_unused(options, options_except(*kind.options, "title", "offline"), what)
    bound = getattr(source, "namespaces", None)  # Only rdflib has them.
    prefixes = {prefix: str(iri) for prefix, iri in bound()} if callable(bound) else {}
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, IN_MEMORY)
        path.write_bytes(triples)
        opener = partial(Dumps, cache=path.parent, progress=progress, prefixes=prefixes)
        yield kind, Request(path, options, progress, opener)
