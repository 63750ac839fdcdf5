"""The provenance of an extraction: what its source says, and what the extraction adds."""

from collections.abc import Iterable
from dataclasses import replace

from tanglebow.core.model import Provenance, Skipped
from tanglebow.ingest.rdf.triples import Triples
from tanglebow.queries.profile import Profile


def origin_of(
    source: Triples,
    name: str,
    profile: Profile,
    skipped: Iterable[Skipped],
    *,
    queries: Iterable[str] = (),
    warnings: Iterable[str] = (),
) -> Provenance:
    """Call it once all is read. Of `skipped`, what never happened is left out."""
    read = source.provenance()
    return replace(
        read,
        source=name,
        credit=profile.credit,
        licence=profile.licence,
        queries=(*queries, *read.queries),
        skipped=(*read.skipped, *(item for item in skipped if item.count)),
        warnings=(*read.warnings, *warnings),
    )
