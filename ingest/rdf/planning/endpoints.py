"""The plan to fetch a network from a SPARQL endpoint."""

from collections.abc import Callable

from tanglebow.core.errors import InputError
from tanglebow.core.model import Multiplex
from tanglebow.core.spelling import option
from tanglebow.ingest.rdf.chapters import current_address
from tanglebow.ingest.rdf.endpoint import Endpoint
from tanglebow.ingest.rdf.endpoint.client import client_for
from tanglebow.ingest.rdf.endpoint.journal import journal_for
from tanglebow.ingest.rdf.planning import Planner
from tanglebow.ingest.rdf.triples import Triples
from tanglebow.ingest.sources.kind import Plan


def plan_fetch(planner: Planner, url: str | None, extract: Callable[[Triples], Multiplex]) -> Plan:
    named = url or planner.profile.endpoint
    if named is None:
        raise InputError(
            f"Say where the triples are, with {option('endpoint')} or {option('dump')}, "
            "or in the profile."
        )
    options, progress = planner.options, planner.progress
    client = client_for(url or current_address(named), planner.profile, progress, options.contact)
    planner.key["endpoint"] = named.rstrip("/")

    def fetch() -> Multiplex:
        with journal_for(planner.key, resume=not options.refresh) as journal:
            return extract(Endpoint(client, journal, progress))

    return Plan(planner.key, fetch, client.name)
