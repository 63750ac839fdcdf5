"""A source that is ready to be read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from tanglebow.core.model import Multiplex


@dataclass(frozen=True)
class Plan:
    """`key` is its place in the store. `endpoint` is set if reading takes requests, and `cheap`
    if it costs no more than asking the store.
    """

    key: Mapping[str, object]
    read: Callable[[], Multiplex]
    endpoint: str | None = None
    cheap: bool = False
