"""How a source was read, for the page's second step."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from tanglebow import api
from tanglebow.core.errors import TanglebowError
from tanglebow.core.model import Multiplex
from tanglebow.ingest import hints
from tanglebow.ingest.signatures import is_workbook
from tanglebow.ingest.sources import registry
from tanglebow.ingest.sources.kind import SourceKind
from tanglebow.ingest.tables.workbook import read_workbook
from tanglebow.ingest.text import first_bytes
from tanglebow.workbench.request import SOURCE_OPTIONS
from tanglebow.workbench.source import Inspect, Source

ROLES = {
    hints.EDGE_LIST: [*hints.TIE_ROLES, *hints.RANGE_ROLES],
    hints.TWO_MODE: [*hints.MEMBER_ROLES, "weight", "layer", "sign", "time", *hints.RANGE_ROLES],
}
_ADVICE = re.compile(
    rf"--(format) ({'|'.join(hints.SHAPES)}|rdf)\b|--(encoding) ([a-z]+[\w-]*[\d_][\w-]*)"
    r'|--(decimal) "?([.,])|--(date-order) (dmy|mdy)|--(header) (yes|no)\b'
    r"|--(separator) (semicolon|comma|bar|and|none)\b|--(wiki) ([a-z]{2,3})(?=\.?$)",
    re.MULTILINE,
)


def describe(
    source: Source,
    load: Callable[[Source], Multiplex],
    inspect: Inspect,
    message_of: Callable[[TanglebowError], str],
    *,
    is_new: bool,
) -> dict[str, Any]:
    """An error is part of the description, since what was found before it helps to fix it."""
    found: dict[str, Any] = {"notes": [], "applies": ["format"], "chosen": {}, "roles": ROLES}
    try:
        kind = source.kind()
        found["applies"] = [name for name in SOURCE_OPTIONS if _applies(name, kind)]
        if kind is registry.TABLE:
            found["sheets"] = _sheets(Path(source.name).absolute())
        inspected = kind.inspect and not (kind.remote and "query" in source.options)
        if inspected:
            found |= inspect(source.name, source.options)
        if preview := found.get("preview"):
            found["warnings"] = preview["warnings"]
            found["problem"] = None if preview["is_read"] else found["notes"].pop(0)
        elif not (inspected and kind.remote):  # An endpoint can only be sampled.
            if "ties" in found:
                found["survey"], found["notes"] = found["notes"], []
            if is_new and any(not way["left_out"] for way in found.get("ties", ())):
                found["chosen"] = {"people": True}
            network = load(Source(source.name, {**source.options, **found["chosen"]}, source.files))
            summary = api.inspect(network)
            found |= {"notes": summary["notes"], "pairs": summary["pairs"]}
            found["warnings"] = network.provenance.warnings
    except TanglebowError as error:
        found["problem"] = message_of(error)
    has_readings = found.get("problem") and found.get("preview", {}).get("readings")
    texts = [found.get("problem") or "", *found["notes"]]
    found["advice"] = [
        each for each in _advice(texts) if not (has_readings and each[0] in ("format", "header"))
    ]
    return found


def _applies(name: str, kind: SourceKind) -> bool:
    return (
        name in kind.options
        or (name == "format" and not kind.remote)
        or (name == "wiki" and kind is registry.ARTICLE)
    )


@lru_cache(maxsize=8)
def _sheets(path: Path) -> list[str]:
    with suppress(TanglebowError):  # Reading the workbook will say what is wrong with it.
        if is_workbook(first_bytes(path)):
            return list(read_workbook(path, None).sheets)
    return []


def _advice(messages: Iterable[str]) -> list[tuple[str, str]]:
    """The options that messages suggest, each of which the page offers as a button."""
    found = (
        [group for group in match.groups() if group]
        for message in messages
        for match in _ADVICE.finditer(message)
    )
    return list(dict.fromkeys((name.replace("-", "_"), value) for name, value in found))
