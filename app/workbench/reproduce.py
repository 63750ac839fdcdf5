"""The command and the config entry that give the same figure."""

from collections.abc import Mapping
from typing import Any

import tomli_w

from tanglebow.core.options import parse
from tanglebow.core.spelling import as_flags, shell_quote
from tanglebow.options import ExportOptions


def command(verb: str, source: str, options: Mapping[str, Any], *more: str) -> str:
    rest = [as_flags(_typed(options)), *map(shell_quote, more)]
    name = shell_quote(source)
    words = [*rest, "--", name] if source.startswith("-") else [name, *rest]
    return " ".join(filter(None, ["tanglebow", verb, *words]))


def config_entry(source: str, options: Mapping[str, Any]) -> str:
    keys = {name.rstrip("_"): value for name, value in _typed(options).items()}
    return "[[report]]\n" + tomli_w.dumps({"source": source, **keys})


def _typed(options: Mapping[str, Any]) -> dict[str, Any]:
    """Each value in its declared type, without those that are the default."""
    values = parse(ExportOptions, options).model_dump(mode="json", exclude_defaults=True)
    return {name: _shortest(values[name]) for name in options if name in values}


def _shortest(value: Any) -> Any:
    if isinstance(value, list) and len(value) == 1:
        return value[0]
    return int(value) if isinstance(value, float) and value.is_integer() and value < 1e15 else value
