"""Options in `help()`, in an editor, under a type checker, and in each interface's messages."""

import inspect
import pickle
import pydoc
import re
import shutil
import subprocess
import sys
from pathlib import Path

import jedi
import networkx as nx
import pytest

import tanglebow
from tanglebow import InputError, signatures
from tanglebow.core.options import help_texts
from tanglebow.core.spelling import option, spell
from tanglebow.ingest.options import LoadOptions
from tanglebow.options import ExportOptions, ReportOptions
from tanglebow.results import PUBLIC

from support import ROOT, run

MODELS = {
    "load": LoadOptions,
    "inspect": LoadOptions,
    "analyze": ReportOptions,
    "report": ReportOptions,
    "export": ExportOptions,
}


def test_the_stub_is_up_to_date():
    assert (ROOT / "app/__init__.pyi").read_text("utf-8") == signatures.stub(), "Run: make stub"


@pytest.mark.parametrize("name", MODELS)
def test_help_gives_every_option_with_its_type_and_meaning(name):
    function, model = getattr(tanglebow, name), MODELS[name]
    shown = " ".join(pydoc.plain(pydoc.render_doc(function)).split())
    for key, field in model.model_fields.items():
        assert re.search(f" {key} : .*? {re.escape(help_texts(model)[key].meaning[:20])}", shown)
        assert inspect.signature(function).parameters[key].default == field.default
    assert "--" not in re.sub("-{7,}", "", shown)


@pytest.fixture
def installed():
    """The layout of an installed package, which an editable install hides from static tools."""
    shutil.copytree(ROOT / "app", "tanglebow")
    for folder in ("core", "queries", "ingest", "analysis", "render"):
        shutil.copytree(ROOT / folder, f"tanglebow/{folder}")


def test_an_editor_completes_and_explains_options(installed):
    script = jedi.Script("import tanglebow\ntanglebow.report('x', min_", project=jedi.Project("."))
    assert [each.name for each in script.complete()] == ["min_shared=", "min_weight="]
    assert "Keep only pairs of at least this weight" in script.get_signatures()[0].docstring()


def test_an_editor_offers_only_the_public_names_of_an_analysis(installed):
    for made in ("analyze(g)", "report(g).analysis"):
        script = jedi.Script(f"import tanglebow\ntanglebow.{made}.", project=jedi.Project("."))
        assert {each.name for each in script.complete() if each.name[0] != "_"} == set(PUBLIC)


@pytest.mark.slow
def test_mypy_catches_a_wrong_option_and_takes_right_ones(installed):
    Path("use.py").write_text(
        "import tanglebow as t\n"
        "t.report('x', 'out', dump=['a'], column={'weight': 'n'}, top='all', exclude=[1]).page\n"
        "t.analyze(t.load('x'), select=lambda pair: pair.weight > 1).order.holes + 1\n"
        "t.report('x', clustr=0.5)\n"
        "t.analyze(None, sets='clique')\n"
        "t.load('x', top=3)\n"
        "t.export('x', min_weight='heavy')\n"
    )
    cache = ROOT / "build/mypy-tests"  # Reading the libraries' types takes most of the time.
    options = ["--strict", "--follow-imports=silent", "--cache-dir", cache]
    arguments = [sys.executable, "-m", "mypy", *options, "use.py"]
    said = subprocess.run(arguments, capture_output=True, text=True).stdout
    assert re.findall(r"use\.py:(\d+): error", said) == list("4567"), said
    assert 'did you mean "cluster"' in said


def test_each_interface_spells_an_option_its_own_way():
    Path("a.csv").write_text("source,target\nAnn,Bob\n")
    Path("tanglebow.toml").write_text("[[report]]\nsource = 'a.csv'\nsets = 'groups'")
    assert "Use --sets cliques." in run("report", "a.csv", "--sets", "groups").stderr
    assert 'Use `sets = "cliques"`.' in run("build").stderr
    with pytest.raises(InputError, match='Use `sets="cliques"`') as caught:
        tanglebow.report("a.csv", sets="groups")
    assert "--sets cliques" in pickle.loads(pickle.dumps(caught.value)).spelled("command line")


@pytest.mark.parametrize(
    ("named", "spellings"),
    [
        (option("class_"), ["--class", "`class`", "`class_`"]),
        (option("header", True), ["--header yes", "`header = true`", "`header=True`"]),
        (
            option("layer", "é", "b"),
            ["--layer é --layer b", '`layer = ["é", "b"]`', '`layer=["é", "b"]`'],
        ),
        ("a file called --top \ufdd0top[\ufdd1", ["a file called --top \ufdd0top[\ufdd1"] * 3),
    ],
)
def test_spellings(named, spellings):
    assert [spell(named, each) for each in ("command line", "config", "python")] == spellings


def test_only_the_command_line_names_flags():
    folders = ("core", "queries", "ingest", "analysis", "render", "app/pipeline")
    sources = [path for folder in folders for path in (ROOT / folder).rglob("*.py")]
    flags = "|".join(name.rstrip("_").replace("_", "-") for name in ReportOptions.model_fields)
    naming = [p.name for p in sources if re.search(rf"--({flags})\b", p.read_text("utf-8"))]
    assert naming == ["spelling.py"]


def test_a_number_names_a_node():
    for exclude in (0, [0], (0.0,), {0}):
        found = tanglebow.analyze(nx.path_graph(3), exclude=exclude)
        assert [node.id for node in found.nodes] == ["1", "2"]
