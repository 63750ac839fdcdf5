"""Writing files so that a failed run leaves the earlier ones whole."""

import os
import re
import secrets
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.render.svg import GENERATOR

_HEAD_BYTES = 65_536
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


def folder_name(title: str) -> str:
    """A name that is one safe step of a path on every system."""
    letters = (c if unicodedata.category(c)[0] in "LMN" else " " for c in title.lower())
    name = "-".join("".join(letters).split())[:50].rstrip("-")
    return (
        name if name and not _RESERVED_ON_WINDOWS.fullmatch(name) else f"report-{name}".strip("-")
    )


def check_writable(folder: Path, names: Iterable[str]) -> None:
    """Refuse, before any work, a folder that is a file or holds other people's files."""
    try:
        for place in (folder, *folder.parents):
            if place.exists() and not place.is_dir():
                raise InputError(f"{place} is a file, not a folder. Choose another with -o.")
        for path in (folder / name for name in names):
            if path.exists() and not _is_ours(path):
                raise InputError(
                    f"{path} was not written by Tanglebow, and would be lost. "
                    "Move it, or choose another folder with -o."
                )
    except OSError as error:
        raise _unwritable(folder, error) from error


def write_files(folder: Path, files: Mapping[str, str]) -> None:
    """Write all files aside, then move each into place in the order given."""
    check_writable(folder, files)
    made = [place for place in (folder, *folder.parents) if not place.exists()]
    drafts = {name: folder / f".{name}.{secrets.token_hex(4)}.part" for name in files}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            with drafts[name].open("xb") as stream:
                stream.write(text.encode())
                stream.flush()
                os.fsync(stream.fileno())
        for name, draft in drafts.items():
            draft.replace(folder / name)
    except BaseException as error:
        with suppress(OSError):
            for draft in drafts.values():
                draft.unlink(missing_ok=True)
            for place in made:
                place.rmdir()
        if isinstance(error, OSError):
            raise _unwritable(folder, error) from error
        raise


def _is_ours(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        return GENERATOR.encode() in stream.read(_HEAD_BYTES)


def _unwritable(folder: Path, error: OSError) -> InputError:
    return InputError(f"Nothing can be written to {folder}: {error.strerror}.")
