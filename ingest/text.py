"""The one place where a file that someone saved becomes text."""

import codecs
import hashlib
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.core.model import SourceFile

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman"}
_LARGEST = 256 * 2**20


@dataclass(frozen=True)
class Text:
    """A file's lines in composed Unicode, with a warning if its encoding had to be guessed."""

    lines: list[str]
    file: SourceFile
    warnings: tuple[str, ...]


def file_name(path: Path) -> str:
    """A file's name as text that can be stored, whatever bytes the file system holds."""
    return path.name.encode("utf-8", "replace").decode()


def checksum(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from error


def read_text(path: Path) -> Text:
    """Read a file in any usual encoding and with any line ends."""
    try:
        with path.open("rb") as stream:
            data = stream.read(_LARGEST + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from error
    if len(data) > _LARGEST:
        raise InputError(f"{path} is larger than {_LARGEST >> 20} MB, the limit for a text file.")
    text, warnings = _decode(data, file_name(path))
    # Ctrl-Z is how DOS editors end a file.
    lines = re.split(r"\r*\n|\r", unicodedata.normalize("NFC", text.rstrip("\x1a")))
    if not lines[-1]:
        lines.pop()
    file = SourceFile(name=file_name(path), sha256=hashlib.sha256(data).hexdigest())
    return Text(lines, file, warnings)


def _decode(data: bytes, name: str) -> tuple[str, tuple[str, ...]]:
    encoding = evident_encoding(data)
    if encoding is None and b"\0" in data:
        raise InputError(f"{name} is not a text file. If it is packed, unpack it first.")
    try:
        return data.decode(encoding or "utf-8"), ()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        # Good UTF-8 beside the bad bytes means damage, which a code page would only spread.
        if encoding or re.search(r"[^\W\x00-\x7f]", data.decode("utf-8", "ignore")):
            raise InputError(
                f"{name}, line {line}: these bytes are not {error.encoding.upper()}, as the rest "
                "of the file is. Mend the line, and save the file as UTF-8."
            ) from error
    readings = {page: data.decode(page, "replace") for page in _CODE_PAGES}
    page = max(readings, key=lambda page: _plausibility(readings[page]))
    warning = (
        f"{name} is not UTF-8 (see line {line}) and was read as {_CODE_PAGES[page]}. "
        "If accents look wrong, save it as UTF-8."
    )
    return readings[page], (warning,)


def evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if head[offset::2].count(0) > len(head) / 4 and 0 not in head[1 - offset :: 2]:
            return encoding
    return None


def _plausibility(text: str) -> int:
    """The right code page gives small accented letters, and dashes and curly quotes."""
    return len(re.findall(r"[à-öø-ÿœß‘’“”–—]", text))
