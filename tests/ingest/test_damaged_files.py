"""Damaged and oversized files give a network or our own error: no traceback, hang or crash."""

import gzip
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest

from tanglebow import InputError, Multiplex
from tanglebow.core import limits
from tanglebow.core.progress import silent
from tanglebow.ingest.options import LoadOptions
from tanglebow.ingest.sources.detection import plan_source

from support import saved
from support.dialects import DIALECTS, Sample, ods, tarred, zipped

PIECES = [
    *(bytes([byte]) for byte in b"\",;\t\n\r []{}<>&:#*%!=-0'\\\x00\xff\xe9"),
    *(b"", b"NA", b"1e999", b"-1", b"99999999999", b"2000000", "²".encode(), b"\n\n", b"9" * 5000),
]


def damaged(data, random):
    for _ in range(random.randint(1, 3)):
        at, way = random.randrange(len(data) + 1), random.random()
        if way < 0.15:
            data = data[:at]
        elif way < 0.3:
            lines = data.split(b"\n")
            lines.insert(random.randrange(len(lines)), lines.pop(random.randrange(len(lines))))
            data = b"\n".join(lines)
        else:
            data = data[:at] + random.choice(PIECES) + data[at + random.randint(0, 6) :]
    return data


@pytest.mark.parametrize(("name", "kind"), DIALECTS)
def test_a_damaged_file_of_each_dialect(name, kind, monkeypatch):
    monkeypatch.setattr(limits, "FILE_NODES", 1_000)
    random = Random(name)
    samples = (Sample(random, style, 12) for style in ["one word", "numbers"] * 10)
    contents = list(filter(None, map(DIALECTS[name, kind], samples)))[:2]
    assert len(contents) == 2
    for content in contents * (3 if name.endswith((".ods", ".xlsx")) else 15):
        data = damaged(content.encode() if isinstance(content, str) else content, random)
        Path(name).write_bytes(data)
        try:
            outcome = plan_source(Path(name), LoadOptions(), silent).read()
        except InputError as error:
            outcome = str(error)
        assert isinstance(outcome, Multiplex) or name in outcome, data


def test_a_damaged_xls():
    data, random, errors = (Path(__file__).parent / "tables/book.xls").read_bytes(), Random(1), []
    for _ in range(8):
        try:
            saved("book.xls", data[:8] + damaged(data[8:], random))
        except InputError as error:
            errors.append(str(error))
    assert errors
    assert all("book.xls" in error for error in errors)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("x.csv.gz", gzip.compress(b"a,b\n" * 99)[:-9], "incomplete"),
        ("x.zip", zipped({"a.csv": "a,b"})[:-30], "damaged, incomplete"),
        ("x.zip", zipped({"a.csv": "a,b", "b.csv": "a,b"}), "contains “a.csv” and “b.csv”"),
        ("x.tar.bz2", tarred({"README": b"Hello"}), "contains no table"),
        ("x.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n", "1 of its 2"),
        ("x.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 1\n1 4 1\n", "line 3"),
        ("x.mtx", "%%MatrixMarket matrix coordinate complex general\n", "Complex numbers"),
        ("x.dl", "dl n=3\ndata:\n0 1 1\n1 0 1\n", "too few values"),
        ("x.dl", "dl n=2\ndata:\n0 1\n1 0\n1 1\n", "line 5: there are more values"),
        ("x.dl", "dl n=2\nlabels:\nAnn Berg,Bob\ndata:\n0 1\n1 0\n", "has 3 different labels"),
        ("x.dl", "dl n=2 format=blockmatrix\ndata:\n", "format “blockmatrix”"),
        ("x.sif", "a pp b\nb pp\n", "line 2"),
        ("x.ris", "TY  - JOUR\nAU  - Berg, A\nDunn, B\nER  - \n", "line 3: expected a tag"),
        ("x.ris", "TY  - JOUR\nAU  - Berg, A\n", "incomplete"),
        ("x.edgelist", "Ann Berg Bob {'weight': 1}\n", "“Ann Berg Bob” is not two names"),
        ("x.edgelist", "a b {}\nb c {}\na c {'weight': \n", "line 3"),
        ("x.txt", "@article{a,\n author = {Berg, Ann},\n}\n", "as CSV or RIS"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "bytes",
)
def test_the_error_names_the_cause(name, content, message):
    with pytest.raises(InputError, match=message):
        saved(name, content)


def repeated(piece, megabytes):
    """A small file that expands to this size. Several gzip members may follow each other."""
    return gzip.compress(piece * (2**20 // len(piece))) * megabytes


SPARSE = (
    '<table:table-row table:number-rows-repeated="9000"><table:table-cell office:value="1" '
    'table:number-columns-repeated="9000" office:value-type="float"/></table:table-row>'
)
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
import tanglebow
for name in sys.argv[1:]:
    try:
        tanglebow.load(name)
    except tanglebow.InputError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux to cap a process's memory")
def test_limits_hold_after_decompression_in_a_gigabyte_of_memory():
    files = {
        "bytes.csv.gz": (repeated(b"a,b\n", 4096), "larger than 512 MB when decompressed"),
        "lines.csv.gz": (repeated(b"a,b\n", 100), "more than 20,000,000 lines"),
        "cells.csv.gz": (repeated(b"a,", 120), "more than 60,000,000 cells"),
        "cells.ods": (ods({"One": SPARSE}), "more than 60,000,000 cells"),
        "nodes.mtx": (b"%%MatrixMarket matrix array real general\n9999999 9999999\n", "2,000,000"),
        "matrix.dl": (b"dl n=1000000\ndata:\n0 1\n", "too few values"),
    }
    for name, (content, _) in files.items():
        Path(name).write_bytes(content)
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, *files], capture_output=True, text=True, timeout=300
    )
    assert (done.returncode, done.stderr) == (0, "")
    for line, (_, message) in zip(done.stdout.splitlines(), files.values(), strict=True):
        assert message in line
