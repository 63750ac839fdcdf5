"""Reads the sheets of a workbook: .xlsx with openpyxl, which has the number formats that make 7
into 007, and .ods, .xls and .xlsb with calamine.
"""

import io
import json
import re
import subprocess
import sys
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import datetime, time
from pathlib import Path
from typing import Any

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.exchange import text_of
from tanglebow.ingest.compression import ZIP
from tanglebow.ingest.safe_xml import refuse_entities
from tanglebow.ingest.tables.rows import Batch, Rows, check_size
from tanglebow.ingest.tables.sheets import Workbook
from tanglebow.ingest.tables.table import Table
from tanglebow.ingest.text import file_name, read_bytes

_Sheet = tuple[str, bool, Iterable[list[str]]]
"""Its name, whether it is hidden, and its rows."""

_CALAMINE_BYTES = 2 * 2**30
_CALAMINE_SECONDS = 300


def read_workbook(path: Path, decimal: str | None) -> Workbook:
    name, data = file_name(path), read_bytes(path)
    sheets, hidden = {}, set()
    try:
        is_xlsx = data.startswith(ZIP) and _check_archive(data, name)
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of unsupported styles.
            for title, is_hidden, rows in _xlsx(data) if is_xlsx else _other(data, name):
                if (table := _table(name, title, rows, decimal)).rows:
                    sheets[title] = table
                    hidden |= {title} if is_hidden else set()
    except (InputError, MemoryError):
        raise
    except Exception as error:  # A damaged workbook fails in zipfile, zlib, expat or openpyxl.
        raise _damaged(name, str(error)) from error
    if not sheets:
        raise InputError(f"{path} is empty.")
    return Workbook(name, sheets, frozenset(hidden))


def _damaged(name: str, cause: str) -> InputError:
    return InputError(
        f"{name} is not an Excel workbook or an OpenDocument spreadsheet, or is damaged or locked "
        f"({cause[:200]}). Save it as .xlsx or CSV."
    )


def _check_archive(data: bytes, name: str) -> bool:
    """Raise if it is too large or has XML entities. Returns whether it is for openpyxl."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.FILE_BYTES:
            raise InputError(
                f"{name} is larger than {limits.FILE_BYTES >> 20} MB uncompressed, which is "
                "the limit. Save the sheet that you need as CSV."
            )
        for part in archive.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise _damaged(name, "an unusual zip method")
            with archive.open(part) as stream:
                refuse_entities(stream.read(part.file_size), name)
        return not {"content.xml", "xl/workbook.bin"} & {*archive.namelist()}


def _xlsx(data: bytes) -> Iterator[_Sheet]:
    import openpyxl  # Slow to import.

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Some programs store a wrong size, which would lose rows.
        rows = (list(map(_text, cells)) for cells in sheet.iter_rows())
        yield text_of(sheet.title), sheet.sheet_state != "visible", rows


def _other(data: bytes, name: str) -> list[_Sheet]:
    script = Path(__file__).with_name("calamine_process.py")
    bounds = _CALAMINE_BYTES, limits.TABLE_CELLS, 2 * limits.FILE_BYTES
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(script), *map(str, bounds)],
            input=data,
            capture_output=True,
            timeout=_CALAMINE_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise _damaged(name, f"not read after {_CALAMINE_SECONDS} seconds") from None
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip()
        if re.search("MemoryError|memory allocation|exceeds", said):
            raise InputError(
                f"{name} is damaged, or spans more than {limits.TABLE_CELLS:,} cells or too much "
                "memory, which are the limits. Save the sheet that you need as CSV."
            )
        raise _damaged(name, said.rpartition("\n")[2].rpartition("Error: ")[2])
    sheets: list[tuple[str, bool, list[list[str]]]] = []
    for line in map(json.loads, done.stdout.splitlines()):
        if isinstance(line, dict):
            sheets.append((text_of(line["name"]), line["hidden"], []))
        else:
            sheets[-1][2].append(list(map(text_of, line)))
    return list(sheets)


def _table(name: str, title: str, cells: Iterable[list[str]], decimal: str | None) -> Table:
    def batches() -> Iterator[Batch]:
        size = 0
        for number, texts in enumerate(cells, 1):
            check_size(name, size := size + len(texts) + 1)
            while texts and not texts[-1]:
                texts.pop()
            yield [number], [texts]

    rows = Rows.of_batches(name, "row", batches())
    return Table(name, rows, decimal=decimal, default_decimal=".", description=f"sheet “{title}”")


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if type(value) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))  # 007, as the sheet shows it.
    return text_of(value)
