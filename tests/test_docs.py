"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
import shutil
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from types import ModuleType

import pytest

from tanglebow import load
from tanglebow.core.options import flags
from tanglebow.core.spelling import flag
from tanglebow.core.version import VERSION
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.graphs.records import Record, add_graph
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.sources import file_kinds, registry
from tanglebow.options import ReportOptions

from support import ROOT, article, data, generated, pairs_of, run
from support.books import write_book

PAGES = {
    path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def blocks(language):
    return [
        b
        for text in PAGES.values()
        for b in re.findall(f"```{language}\n(.*?)```", text, re.DOTALL)
    ]


REAL_FILES = {
    "jean.dat": "graphbase/jean.dat",
    "emilia-galotti.xml": "dracor/ger-lessing-emilia-galotti.xml",
    "music.ttl.gz": "rdf-music/music.ttl.gz",
    "monastery.mpx": "multinet-mpx/monastery.mpx",
    "dumps": "wikispeedia-as-dbpedia",
}
SESSIONS = [
    tuple(step.split("\n", 1)) for b in blocks("console") for step in re.split(r"(?m)^\$ ", b)[1:]
]


@pytest.fixture(autouse=True)
def examples():
    shutil.copytree(ROOT / "examples", "examples")


@pytest.mark.parametrize("line", re.findall("(?m)^tanglebow .*", "".join(blocks("sh"))))
def test_a_command_writes_what_it_says(line, request):
    arguments = shlex.split(line)[1:]
    for name in REAL_FILES.keys() & arguments:
        Path(name).symlink_to(data(REAL_FILES[name]))
    if arguments[0] == "report" and "--dump" not in arguments and not Path(arguments[1]).exists():
        server = request.getfixturevalue("server")  # In place of the live endpoint.
        title = arguments[1].partition("#")[0].rpartition("/")[2]
        if title == "Philosophy":
            data("wikispeedia-as-dbpedia")
        else:
            server.load(article(title, ["Docs_A", "Docs_B"], [("Docs_A", "Docs_B")]), "urn:docs")
        arguments += ["--endpoint", server.url]
    done = run(*arguments)
    assert done.returncode == 0, done.stderr
    if arguments[0] == "index":
        assert re.search(r"page_links.*: [\d,]+ triples", done.stdout)
    elif arguments[0] == "inspect":
        assert "Read as" in done.stdout or "classes" in done.stdout.lower()
    else:
        written = re.findall("(?m)^(?:Open|Wrote) (.*)", done.stdout)
        assert written
        assert all(Path(path).stat().st_size for path in written)


@pytest.mark.parametrize(("line", "output"), SESSIONS)
def test_a_command_prints_what_the_manual_shows(line, output):
    assert run(*shlex.split(line)[1:]).stdout.replace(str(Path.cwd()), "…") == output


@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: code[:40])
def test_python_prints_what_its_comments_say(code, capsys):
    """Each runs on what is shipped. A line that starts with `# prints:` is a line of its output."""
    exec(code, {})
    expected = re.findall("(?m)^# prints: (.*)", code)
    assert expected
    assert capsys.readouterr().out.splitlines() == expected


def test_the_recipe_for_a_source(monkeypatch):
    reader, line = [code for code in blocks("py") if "sif" in code]
    module = ModuleType("tanglebow.ingest.graphs.sif")
    vars(module).update(Path=Path, Hints=Hints, Draft=Draft, Record=Record, add_graph=add_graph)
    exec(reader, vars(module))
    monkeypatch.setitem(sys.modules, module.__name__, module)
    kinds = (*registry.source_kinds(), eval(line, vars(file_kinds)))
    monkeypatch.setattr(registry, "source_kinds", lambda: kinds)
    Path("a.sif").write_text("Ann knows Bob Cy\nAnn likes Bob\n")
    assert pairs_of(load("a.sif")) == {"Ann-Bob": 2, "Ann-Cy": 1}


def test_sql():
    load(data("graphbase/jean.dat"), store="store")
    with closing(sqlite3.connect("store")) as db:
        (_, a, b, total), (_, name, _) = (db.execute(sql).fetchone() for sql in blocks("sql"))
    assert ({a, b}, total, name) == ({"CO", "JV"}, 31, "Jean Valjean")


def test_the_sample_config():
    generated.write_dump("dumps", ["Philosophy", "19th_century"])
    write_book("book.dat")
    Path("tanglebow.toml").write_text(next(toml for toml in blocks("toml") if "[[report]]" in toml))
    assert "Built: 19th-century, book and philosophy." in run("build").stdout


def test_the_sample_book():
    Path("own.dat").write_text(next(block for block in blocks("text") if block.startswith("*")))
    assert len(load("own.dat").ties) == 5


def test_the_version_to_cite_is_this_one():
    assert f"\nversion: {VERSION}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
    assert f"version {VERSION}." in PAGES[ROOT / "docs/references.md"]


def test_links_and_options():
    for path, text in PAGES.items():
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
            target = target or path.name
            assert (path.parent / target).exists(), target
            headings = re.findall("(?m)^#+ (.*)", PAGES.get(path.parent / target, ""))
            assert anchor in ["", *(h.lower().replace(" ", "-").replace(".", "") for h in headings)]
    assert all(
        f"| `{flag(name)}" in PAGES[ROOT / "docs/options.md"] for name in flags(ReportOptions)
    )
