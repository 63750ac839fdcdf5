"""Reads a user's file as text. It may be compressed, and in any usual encoding."""

import codecs
import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from io import BufferedReader
from itertools import chain
from pathlib import Path

from tanglebow.core import limits
from tanglebow.core.errors import InputError, MissingError
from tanglebow.core.model import SourceFile
from tanglebow.core.spelling import for_report, option
from tanglebow.ingest import code_pages
from tanglebow.ingest.compression import decompressed, too_large

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_START_BYTES = 2**14
_BLOCK_LENGTH = 2**18
_LINE_ENDS = re.compile(r"[\r\n]+")


@dataclass(frozen=True)
class Text:
    """A file's text in Unicode NFC, with a warning if its encoding had to be guessed.

    `blocks` hold many whole lines each, and every line ends in a line feed. They take a third of
    the memory of `lines`.
    """

    blocks: list[str]
    file: SourceFile
    warnings: tuple[str, ...]

    @cached_property
    def lines(self) -> list[str]:
        return list(lines_of(self.blocks))


def lines_of(blocks: Iterable[str]) -> Iterator[str]:
    """Without their line feeds."""
    return chain.from_iterable(block[:-1].split("\n") for block in blocks)


def file_name(path: Path) -> str:
    """A file's name as text that can be stored, whatever bytes the file system holds."""
    return path.name.encode("utf-8", "replace").decode()


def checksum(path: Path) -> str:
    with _opened(path) as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def first_bytes(path: Path) -> bytes:
    """Enough of a file's content to detect its format. Damage is left for reading to report."""
    with _opened(path) as stream:
        with suppress(InputError):
            return decompressed(stream, file_name(path), _START_BYTES)
        stream.seek(0)
        return stream.read(_START_BYTES)


def read_bytes(path: Path) -> bytes:
    """A file's content, decompressed."""
    with _opened(path) as stream:
        if path.stat().st_size > limits.FILE_BYTES:
            raise too_large(str(path), compressed=False)
        data = decompressed(stream, file_name(path), limits.FILE_BYTES + 1)
    if len(data) > limits.FILE_BYTES:
        raise too_large(str(path), compressed=path.is_file())
    return data


def read_text(path: Path, encoding: str | None = None, *, ask: bool = False) -> Text:
    """Read a file with any line ends, in the given encoding or else in any usual one.

    With `ask`, it is an error if two encodings are about equally likely.
    """
    data = read_bytes(path)
    text, warnings = _decode(data, file_name(path), encoding, ask)
    file = SourceFile(name=file_name(path), sha256=hashlib.sha256(data).hexdigest())
    del data
    if max(text.count("\n"), text.count("\r")) > limits.FILE_LINES:
        raise InputError(f"{path} has more than {limits.FILE_LINES:,} lines, which is the limit.")
    # Ctrl-Z is how DOS editors end a file.
    return Text(list(_blocks(text.rstrip("\x1a"))), file, warnings)


def _blocks(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        found = _LINE_ENDS.search(text, start + _BLOCK_LENGTH)
        end = found.end() if found else len(text)
        block, start = unicodedata.normalize("NFC", text[start:end]), end
        if "\r" in block:
            block = re.sub(r"\r{1,3}\n", "\n", block).replace("\r", "\n")
        yield block if block.endswith("\n") else block + "\n"


@contextmanager
def _opened(path: Path) -> Iterator[BufferedReader]:
    try:
        with path.open("rb") as stream:
            yield stream
    except OSError as error:
        kind = MissingError if isinstance(error, FileNotFoundError) else InputError
        raise kind(f"{path} cannot be read: {error.strerror}.") from error


def _decode(data: bytes, name: str, given: str | None, ask: bool) -> tuple[str, tuple[str, ...]]:
    encoding = detect_unicode_encoding(data)
    if given and not encoding:
        try:
            return data.decode(given), ()
        except LookupError:
            raise InputError(f"There is no encoding “{given}”. Try utf-8 or cp1250.") from None
        except ValueError as error:
            raise InputError(f"{name} is not in the encoding {given}: {error}.") from error
    if encoding is None and b"\0" in data:
        raise InputError(f"{name} is not a text file. Save it as CSV or as a workbook.")
    try:
        return data.decode(encoding or "utf-8"), ()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        guesses = [] if encoding else code_pages.guesses(data)
        if encoding or _is_damaged_utf8(data, guesses[0].encoding):
            raise InputError(
                f"{name}, line {line}: these bytes are not {error.encoding.upper()}, as the rest "
                "of the file is. Fix the line and save the file as UTF-8, or give "
                f"{option('encoding')}."
            ) from error
    return _decode_guessed(data, guesses, f"{name} is not UTF-8 (see line {line})", ask)


def _is_damaged_utf8(data: bytes, likely: str) -> bool:
    """Whether there is valid UTF-8 next to the bad bytes, which a code page would garble.

    Cyrillic and East Asian encodings form some valid sequences by chance.
    """
    valid = data.decode("utf-8", "ignore")
    if likely in code_pages.WESTERN:
        return bool(re.search(r"[^\W\x00-\x7f]", valid))
    in_ascii = len(valid.encode("ascii", "ignore"))
    mostly_valid = len(valid.encode()) - in_ascii > 0.75 * (len(data) - in_ascii)
    return mostly_valid or bool(re.search(r"[a-z][À-ž]|[À-ž][a-z]{2}", valid))


def _decode_guessed(
    data: bytes, guesses: list[code_pages.Guess], problem: str, ask: bool
) -> tuple[str, tuple[str, ...]]:
    best, *others = guesses
    word, doubt = code_pages.first_word(data, best.encoding), "If that is wrong"
    advice = option("encoding")
    for rival in (each for each in others if best.score - each.score < 2 * code_pages.CLOSE):
        if words := code_pages.differing_words(data, best.encoding, rival.encoding):
            word, advice = words[0], option("encoding", rival.encoding)
            doubt = f"If it should be “{words[1]}” ({rival.name})"
            close = best.score - rival.score < code_pages.CLOSE
            if ask and close and best.encoding not in code_pages.WESTERN:
                raise InputError(
                    f"{problem}. It is probably {best.name}, which gives “{word}”, but may be "
                    f"{rival.name}, which gives “{words[1]}”. Give "
                    f"{option('encoding', best.encoding)} or {advice}."
                )
            break
    try:
        text = data.decode(best.encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{problem}. It is probably {best.name}, but line {line} is not. Save it as UTF-8, or "
            f"give {option('encoding')}."
        ) from error
    warning = (
        f"{problem} and was read as {best.name}, which gives “{word}”. {doubt}, save the file as "
        f"UTF-8, or give {advice}."
    )
    return text, (for_report(warning),)


def detect_unicode_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark or the zero bytes of UTF-16 show, if any."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if head[offset::2].count(0) > len(head) / 4 and 0 not in head[1 - offset :: 2]:
            return encoding
    return None
