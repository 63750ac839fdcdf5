"""Recognises RDF by its content, in a file whose name does not mark it as RDF."""

import json
import re
from contextlib import suppress
from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.ingest.compression import decompressed
from tanglebow.ingest.rdf.suffixes import inner_suffix
from tanglebow.ingest.text import detect_unicode_encoding

_HEAD_BYTES = 2**16
_JSON = (".json", ".jsonl", ".ndjson", ".json-ld")
_OTHERS = ("", ".txt", ".csv", ".tsv", ".tab", ".edgelist", ".xml", ".dat")
_RESOURCE = r"(?:<[^<>\s]*:[^<>]*>|_:\S+)"
_TRIPLE = re.compile(
    rf"{_RESOURCE}\s*(?:<[^<>\s]*:[^<>]*>|a\s)\s*(?:{_RESOURCE}|\").*[.;,]\s*(?:#.*)?"
)
_DIRECTIVE = re.compile(r"@?(?:prefix\s+[^\s:]*:|base)\s*<", re.IGNORECASE)
_JSON_LD = re.compile(r'"@(?:context|graph)"\s*:|"@id"\s*:.*"https?://[^"]+"\s*:', re.DOTALL)
# Node-link JSON and HIF may carry a context too.
_NETWORK_JSON = re.compile(
    r'"(?:incidences|edges)"\s*:\s*\[|\A(?=.*"source"\s*:)(?=.*"target"\s*:)'
    r'(?:\s*\[(?!.*"@context")|(?=.*"links"\s*:\s*\[))|"nodes"\s*:\s*\[',
    re.DOTALL,
)


def holds_rdf(path: Path) -> bool:
    suffix = inner_suffix(path)
    if suffix not in (*_JSON, *_OTHERS) or not path.is_file():
        return False
    head = _head(path).lstrip()
    if head.startswith(("{", "[")):
        with suppress(ValueError, RecursionError):
            if list(json.loads(head)) == ["@context"]:  # A context alone holds no data.
                return False
        return bool(_JSON_LD.search(head)) and not _NETWORK_JSON.search(head)
    lines = (line.strip() for line in head.splitlines())
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if _DIRECTIVE.match(first) or _TRIPLE.fullmatch(first):
        return True
    root = re.search(r"<[A-Za-z]", re.sub(r"<!--.*?-->", "", head, flags=re.DOTALL))
    is_root = root and re.match(r"<(?:[\w.-]+:)?(?:RDF|Ontology)\s", root.string[root.start() :])
    return head.startswith("<") and bool(is_root) and bool(re.search(r"w3\.org/(1999|2002)/", head))


def _head(path: Path) -> str:
    """Nothing for a file that cannot be read: its own reader says why."""
    data = b""
    with suppress(OSError, InputError), path.open("rb") as file:
        data = decompressed(file, path.name, _HEAD_BYTES)
    return data.decode(detect_unicode_encoding(data) or "utf-8", "replace").removeprefix("\ufeff")
