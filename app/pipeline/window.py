"""Applies `since` and `until`, before any other selection."""

from tanglebow.analysis.keys import find
from tanglebow.analysis.time.window import Window, within
from tanglebow.core.model import Multiplex
from tanglebow.options import AnalyzeOptions


def windowed(network: Multiplex, options: AnalyzeOptions) -> tuple[Multiplex, Window | None]:
    if options.since is None and options.until is None:
        return network, None
    # They stay, or else the selection would say that no one has such a name.
    named = find((*options.exclude, *options.around), network.nodes, network.node_noun)
    return within(network, options.since, options.until, named)
