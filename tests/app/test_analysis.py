"""An `Analysis` at the prompt: completion, help, advice on options, and as a source."""

import doctest
import inspect
import json
import pickle
import re

import networkx as nx
import pytest
from IPython.core.completer import IPCompleter, provisionalcompleter

import tanglebow
from tanglebow import Analysis, InputError, analyze, export, load, report
from tanglebow.results import PUBLIC

from support import ROOT

GRAPH = nx.Graph([(0, 1, {"weight": 3}), (1, 2, {"weight": 2}), (2, 3, {"weight": 1})])
CALLS = {
    name: value
    for owner, names in ((tanglebow, tanglebow.__all__), (Analysis, PUBLIC))
    for name in names
    if inspect.isfunction(value := getattr(owner, name, None))
}


@pytest.mark.parametrize("name", [*CALLS, "Analysis"])
def test_help_says_what_is_returned_and_its_example_runs(name):
    text = inspect.getdoc(CALLS.get(name, Analysis))
    assert name == "Analysis" or "\nReturns\n-------\n" in text
    names = {"tanglebow": tanglebow, "afb": tanglebow.afb}
    test = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert (failed, bool(tried)) == (0, True)


@pytest.mark.parametrize("use_jedi", [True, False])
def test_tab_offers_only_public_names(use_jedi):
    found = analyze(GRAPH)
    assert all(hasattr(found, name) for name in ("findings", "cell_maker", "placement"))
    assert dir(found) == sorted(PUBLIC)
    completer = IPCompleter(namespace={"found": found}, global_namespace={}, use_jedi=use_jedi)
    if use_jedi:
        with provisionalcompleter():
            offered = [each.text for each in completer.completions("found.", 6)]
    else:
        offered = completer.attr_matches("found.")
    assert {name.rpartition(".")[2] for name in offered} == set(PUBLIC)


def test_the_public_names_exist_and_are_those_in_the_manual():
    manual = (ROOT / "docs/python.md").read_text("utf-8").partition("| `Analysis` |")[2]
    cells = re.findall(r"^\| (`.*?) \|", manual.partition("\n\n")[0], re.MULTILINE)
    assert set(re.findall(r"`(\w+)", " ".join(cells))) == set(PUBLIC)
    assert all(hasattr(analyze(GRAPH), name) for name in PUBLIC)


def test_analyze_takes_the_options_of_a_source():
    assert analyze(GRAPH, title="Club").network.title == "Club"
    assert analyze(load(GRAPH), title="Club").network.title == "Club"
    assert [pair.weight for pair in analyze(GRAPH, column={"weight": "none"}).pairs] == [1, 1, 1]


@pytest.mark.parametrize(
    ("call", "options", "message"),
    [
        (analyze, {"titel": "x"}, "Did you mean “title”"),
        (analyze, {"weight": "w"}, "give `column={'weight': …}`"),
        (analyze, {"output": "x"}, r"Give it to report\(\) or export\(\)"),
        (analyze, {"endpoint": "x"}, "does not apply to a Graph in memory"),
        (load, {"top": 3}, r"Give it to analyze\(\)"),
        (load, {"layer": "x"}, r"Give it to analyze\(\)"),
        (report, {"to": "csv"}, r"Give it to export\(\)"),
    ],
)
def test_a_misplaced_option_gets_true_advice(call, options, message):
    with pytest.raises(InputError, match=message):
        call(GRAPH, **options)


def test_an_analysis_is_reported_and_exported_as_its_source_would_be():
    options = {"min_weight": 2, "title": "Club", "directed": True, "views": "matrix"}
    found = analyze(GRAPH, **options)
    ours, direct = report(found, "a"), report(GRAPH, "b", **options)
    assert ours.analysis is found
    assert ours.page.read_bytes() == direct.page.read_bytes()
    ours, direct = export(found, "c", to="csv,svg"), export(GRAPH, "d", to="csv,svg", **options)
    assert [path.read_bytes() for path in ours] == [path.read_bytes() for path in direct]


def test_options_given_with_an_analysis_replace_only_their_own():
    dated = nx.Graph([(0, 1, {"time": 1800}), (1, 2, {"time": 1850}), (2, 3, {"time": 1900})])
    found = analyze(dated, since="1850", exclude=3)
    written = report(found, "out", since="1800", title="Earlier", views="none")
    assert [(pair.a, pair.b) for pair in written.analysis.pairs] == [("0", "1"), ("1", "2")]
    assert json.loads((written.folder / "report.json").read_text("utf-8"))["title"] == "Earlier"
    with pytest.raises(InputError, match="already loaded"):
        report(found, "out", directed=True)


def test_an_analysis_made_with_a_lambda_can_be_pickled_and_reported():
    found = pickle.loads(pickle.dumps(analyze(GRAPH, select=lambda pair: pair.weight > 1)))
    assert found.keys_of(found.order.columns) in ([0, 1, 2], [2, 1, 0])
    assert len(report(found, "out", seed=1, views="none").analysis.pairs) == 2
