import errno
import os
from pathlib import Path

import pytest

from tanglebow import InputError, report
from tanglebow.output import folder_name

from support import network

SMALL = network([("a", "b", "x")])


def test_other_peoples_files_are_never_replaced():
    Path("index.html").write_text("My home page")
    with pytest.raises(InputError, match="not written by Tanglebow"):
        report(SMALL, ".")
    with pytest.raises(InputError, match="is a file, not a folder"):
        report(SMALL, "index.html/inside")
    assert [(p.name, p.read_text()) for p in Path().iterdir()] == [("index.html", "My home page")]


def test_a_full_disk_leaves_the_earlier_report_and_no_new_folder(monkeypatch):
    report(SMALL, "out")
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    calls = []

    def third_fails(descriptor):
        calls.append(descriptor)
        if len(calls) % 3 == 0:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", third_fails)
    for folder in ("out", "new/deep"):
        with pytest.raises(InputError, match="No space left"):
            report(network([("c", "d", "x")]), folder)
    assert {path: path.read_bytes() for path in Path("out").iterdir()} == before
    assert not Path("new").exists()


@pytest.mark.parametrize(
    ("title", "name"),
    [("AC/DC: ..\\", "ac-dc"), ("..", "report"), ("CON", "report-con"), ("東" * 99, "東" * 50)],
)
def test_a_title_makes_one_safe_folder(title, name):
    assert folder_name(title) == name
