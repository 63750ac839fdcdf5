import errno
import json
import os
import shutil
from pathlib import Path

import pytest

from tanglebow import InputError, export, report
from tanglebow.core.progress import silent
from tanglebow.core.version import GENERATOR
from tanglebow.edits import sha256
from tanglebow.output import folder_name
from tanglebow.site_build import publishing

from support import network, run, tree

SMALL = network([("a", "b", "x")])
OTHER = network([("c", "d", "x")])


def test_other_peoples_files_are_never_replaced():
    Path("index.html").write_text("My home page")
    with pytest.raises(InputError, match="not written by Tanglebow"):
        report(SMALL, ".")
    with pytest.raises(InputError, match="is a file, not a folder"):
        report(SMALL, "index.html/inside")
    assert [(p.name, p.read_text()) for p in Path().iterdir()] == [("index.html", "My home page")]


def retouch(path):
    path = Path(path)
    path.write_bytes(path.read_bytes() + b"<!-- retouched -->")
    return path.read_bytes()


def test_an_unedited_report_is_replaced_without_a_word():
    report(SMALL, "out")
    shutil.move("out", "moved")
    assert report(OTHER, "moved", views="none").warnings == ()
    assert tree("moved") == tree(report(OTHER, "fresh", views="none").folder)


def test_edited_files_are_kept_under_other_names():
    report(SMALL, "out")
    edited = {"rainbow.edited.svg": retouch("out/rainbow.svg"), "zones.edited.svg": b"<svg/>"}
    Path("out/zones.svg").write_text("<svg/>")  # As from an editor that drops metadata.
    warnings = report(OTHER, "out", views="none").warnings
    assert warnings == tuple(
        f"out/{name}.svg was edited, so it was kept as {name}.edited.svg."
        for name in ("rainbow", "zones")
    )
    edited["rainbow.edited-2.svg"] = retouch("out/rainbow.svg")
    Path("a.csv").write_text("source,target\nAnn,Bob\n")
    done = run("report", "a.csv", "-o", "out")
    assert (done.returncode, done.stderr.count("kept as rainbow.edited-2.svg")) == (0, 1)
    assert tree("out") == tree(report("a.csv", "fresh").folder) | edited


def test_a_report_without_checksums_loses_nothing():
    """As release 0.2.0 wrote them."""
    report(SMALL, "out", views="zones")
    Path("out/.tanglebow.json").unlink()
    edited = retouch("out/zones.svg")
    warnings = report(SMALL, "out", views="none").warnings
    assert any("zones.svg has no checksum" in warning for warning in warnings)
    assert Path("out/zones.previous.svg").read_bytes() == edited
    assert not Path("out/rainbow.previous.svg").exists()  # It is the same as the new one.


def test_a_record_cannot_lead_outside_its_folder():
    report(SMALL, "out")
    Path("mine.txt").write_text("")
    Path("out/.tanglebow.json").write_text(
        json.dumps({"generator": GENERATOR, "files": {"../mine.txt": sha256(b"")}})
    )
    report(SMALL, "out")
    assert Path("mine.txt").exists()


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


def lock(patch, locked, error=None):
    """As Windows treats a file that Excel has open: it can be read, but not moved or removed."""

    def guarded(call):
        def wrapper(*paths, **more):
            if any(map(locked, map(Path, paths))):
                raise error or PermissionError(errno.EACCES, "Access is denied")
            return call(*paths, **more)

        return wrapper

    for name in ("replace", "rename", "unlink"):
        patch.setattr(os, name, guarded(getattr(os, name)))


@pytest.mark.parametrize("kind", ["export", "report"])
def test_one_open_file_is_named_and_no_file_changes(kind, monkeypatch):
    """The second run adds, replaces and, as a report, removes files and keeps an edited one."""
    write, first, second = {
        "export": (export, {"to": "csv"}, {"to": "gexf,csv"}),
        "report": (report, {"views": "zones"}, {"views": "matrix"}),
    }[kind]
    write(SMALL, "out", **first)
    if kind == "report":
        retouch("out/rainbow.svg")
    before = tree("out")
    assert len(before) >= 5
    for name in before:
        with monkeypatch.context() as patch:
            lock(patch, Path("out", name).__eq__)
            with pytest.raises(InputError) as refusal:
                write(OTHER, "out", **second)
        assert str(refusal.value) == (
            f"out/{name} cannot be replaced: Access is denied. If it is open in another program, "
            "such as Excel, close that and try again. No file was changed."
        )
        assert tree("out") == before
    write(OTHER, "out", **second)
    write(OTHER, "fresh", **second)
    assert {k: v for k, v in tree("out").items() if "edited" not in k} == tree("fresh")


def test_ctrl_c_between_two_files_changes_none(monkeypatch):
    export(SMALL, "out")
    before = tree("out")
    lock(monkeypatch, Path("out/ties.csv").__eq__, KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        export(OTHER, "out")
    assert tree("out") == before


def test_a_file_that_cannot_be_put_back_is_kept_and_named(monkeypatch):
    export(SMALL, "out")
    before = tree("out")
    lock(monkeypatch, lambda path: path.name == "nodes.csv" or path.match(".pairs.csv.*.old"))
    with pytest.raises(InputError, match="Not every change could be undone") as refusal:
        export(OTHER, "out")
    (backup,) = Path("out").glob(".*")
    assert f"The earlier out/pairs.csv is {backup}." in str(refusal.value)
    assert backup.read_bytes() == before["pairs.csv"]


def test_a_site_names_the_report_with_an_open_file(monkeypatch):
    monkeypatch.setattr(publishing, "_exchange", lambda *_: False)
    site = publishing.Site(Path("site"))
    with site.opened(silent):
        site.publish("one", {"index.html": b"Made by Tanglebow 1"})
        lock(monkeypatch, Path("site/one").__eq__)
        with pytest.raises(InputError, match=r"site/one cannot be replaced: .* a file in it is"):
            site.publish("one", {"index.html": b"Made by Tanglebow 2"})
    assert tree("site/one") == {"index.html": b"Made by Tanglebow 1"}


@pytest.mark.parametrize(
    ("title", "name"),
    [("AC/DC: ..\\", "ac-dc"), ("..", "report"), ("CON", "report-con"), ("東" * 99, "東" * 50)],
)
def test_a_title_makes_one_safe_folder(title, name):
    assert folder_name(title) == name
