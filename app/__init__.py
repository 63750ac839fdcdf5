"""Who forms groups with whom, and what binds those groups.

The names in `__all__` are the public interface. Sub-modules are internal and may change.
"""

from importlib import import_module

from tanglebow.analysis.afb import afb
from tanglebow.analysis.pair import Pair
from tanglebow.core.errors import InputError, SourceError, TanglebowError
from tanglebow.core.model import Group, Layer, Multiplex, Node, Provenance, Tie
from tanglebow.core.version import VERSION
from tanglebow.ingest.adapter import Adapter

__version__ = VERSION
__all__ = [
    "Adapter",
    "Analysis",
    "Group",
    "InputError",
    "Layer",
    "Multiplex",
    "Node",
    "Pair",
    "Provenance",
    "Report",
    "SourceError",
    "TanglebowError",
    "Tie",
    "afb",
    "analyze",
    "export",
    "inspect",
    "load",
    "report",
]

# These import numpy and scipy, so they load on first use. `__init__.pyi` has their types.
_HEAVY = {
    "Analysis": "results",
    "Report": "pipeline.report",
    "analyze": "api",
    "export": "api",
    "inspect": "api",
    "load": "api",
    "report": "api",
}


def __getattr__(name: str) -> object:
    if name not in _HEAVY:
        raise AttributeError(f"module 'tanglebow' has no attribute {name!r}")
    return getattr(import_module(f"tanglebow.{_HEAVY[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
