"""From what the user names or holds to a `Multiplex`, by way of the store."""

import os

from tanglebow.core.errors import SourceError
from tanglebow.core.model import Multiplex, changed
from tanglebow.core.progress import Progress, silent
from tanglebow.core.spelling import option
from tanglebow.core.store import Store
from tanglebow.ingest.options import LoadOptions
from tanglebow.ingest.sources.detection import plan_source
from tanglebow.ingest.sources.kind import Plan
from tanglebow.ingest.sources.memory import read_from_memory


def load_source(source: object, options: LoadOptions, progress: Progress) -> Multiplex:
    if isinstance(source, str | os.PathLike):
        network = read_or_get(
            plan_source(source, options, progress), Store(options.store), options, progress
        )
    else:
        network = read_from_memory(source, options, progress)
    return with_title(network, options)


def with_title(network: Multiplex, options: LoadOptions) -> Multiplex:
    return changed(network, title=options.title) if options.title else network


def read_or_get(
    plan: Plan, store: Store, options: LoadOptions, progress: Progress = silent
) -> Multiplex:
    """The network from the store, or else read and then stored."""
    if not (options.refresh or plan.cheap) and (known := store.get(plan.key)):
        return known
    if plan.server and options.offline:
        raise SourceError(
            f"This source would have to be fetched from {plan.server}, and {option('offline')} "
            f"forbids that. Run it once without {option('offline')}, with the same options."
        )
    network = plan.read()
    progress("Saving it in the store", None)
    if options.refresh or not store.holds(plan.key, network):
        store.put(plan.key, network)
    return network
