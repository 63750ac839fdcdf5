"""From what the user names to a `Multiplex`, by way of the store."""

import os
from dataclasses import replace
from pathlib import Path

from tanglebow.core.errors import InputError, SourceError
from tanglebow.core.home import home
from tanglebow.core.model import Multiplex, SourceFile
from tanglebow.core.progress import Progress
from tanglebow.core.store import Store
from tanglebow.ingest import formats
from tanglebow.ingest.credit import stated_credit
from tanglebow.ingest.paths import as_path
from tanglebow.ingest.text import checksum, file_name
from tanglebow.options import LoadOptions, refuse_idle


def load_source(source: object, options: LoadOptions, progress: Progress) -> Multiplex:
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"A source is an article's name or a path, not {type(source).__name__}.")
    store = Store((options.store or home() / "store.sqlite").expanduser())
    path = as_path(
        source, any_folder=bool(options.query and not (options.dump or options.endpoint))
    )
    if path is None and options.format:
        raise InputError(f"There is no file {source}.")
    asked = options.format or (formats.RDF if options.query else None)
    if path and (name := formats.format_of(path, asked)) != formats.RDF:
        return _read_file(path, name, options, store, progress)

    from tanglebow.linked_data import plan  # Brings in DuckDB, which a book does not need.

    planned = plan(path or str(source), options, progress)
    network = None if options.refresh else store.get(planned.key)
    if network is None:
        if planned.endpoint and options.offline:
            raise SourceError(
                f"“{source}” would have to be fetched from {planned.endpoint}, and --offline "
                "forbids that. Run it once without --offline, with the same options."
            )
        network = planned.read()
        store.put(planned.key, network)
    return network


def _read_file(
    path: Path, name: str, options: LoadOptions, store: Store, progress: Progress
) -> Multiplex:
    """Such a file is read each time, since that costs no more than its checksum."""
    rdf_only = ("endpoint", "dump", "profile", "query", "class_", "ontology", "no_redirects")
    refuse_idle(options, rdf_only, f"a {name} file")
    progress(f"Reading {file_name(path)}", None)
    network = formats.adapter(name)(path)
    origin, credit = network.provenance, stated_credit([path])
    file = SourceFile(name=file_name(path), sha256=checksum(path))
    origin = replace(
        origin,
        source=origin.source or file.name,
        kind=origin.kind or name,
        files=origin.files or (file,),
        credit=origin.credit or credit.get("credit", ""),
        licence=origin.licence or credit.get("licence", ""),
    )
    network = replace(network, provenance=origin)
    key = {"format": name, "files": [[file.name, file.sha256]]}
    if store.get(key) != network:
        store.put(key, network)
    return network
