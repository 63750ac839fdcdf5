"""The credit that a `SOURCE.txt` beside the data gives."""

import re
from collections.abc import Iterable
from pathlib import Path

from tanglebow.ingest.text import read_text

_LINES = {"credit": r"Data made by", "licence": r"Licen[cs]e"}


def stated_credit(paths: Iterable[Path]) -> dict[str, str]:
    """`credit` and `licence`, where the folders of these paths state them."""
    found: dict[str, dict[str, None]] = {}
    for path in (path.expanduser() for path in paths):
        note = (path if path.is_dir() else path.parent) / "SOURCE.txt"
        for line in read_text(note).lines if note.is_file() else ():
            for key, words in _LINES.items():
                if match := re.fullmatch(rf"\s*{words}\s*:\s*(\S.*?)\.?\s*", line, re.IGNORECASE):
                    found.setdefault(key, {})[match[1]] = None
    return {key: "; ".join(values) for key, values in found.items()}
