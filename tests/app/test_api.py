import doctest
import importlib
import inspect
from pathlib import Path

import pytest
import typer

import tanglebow
from tanglebow import InputError, analyze, load
from tanglebow.cli.commands import app
from tanglebow.core.options import flags
from tanglebow.core.spelling import flag
from tanglebow.options import ReportOptions

from support import article, network

# Released names. These lists may grow, and nothing may leave them.
NAMES = """Adapter Analysis Group InputError Layer Multiplex Node Pair Provenance Report SourceError
    TanglebowError Tie afb analyze export inspect load report"""
FLAGS = """--endpoint --dump --profile --query --class --ontology
    --people --add-tie --drop-tie --max-group-size --context --format --nodes --min-shared
    --column --header --sheet --delimiter --decimal --encoding --separator --date-order --directed
    --adapter-option --title --no-redirects --wiki --contact --store
    --refresh --offline --min-weight --layer --exclude --negative --around --top --sets --cluster
    --order --hole-cost --time-limit --seed --color --aggregate --overview --views
    --where --mutual --fold --group-by --color-by --since --until --period --communities"""
COMMANDS = {
    "report": f"source -o --output --debug {FLAGS}",
    "export": f"source -o --output --to --debug {FLAGS} --page --width",
    "inspect": f"source --json -o --output --debug {FLAGS.partition('--min-weight')[0]}",
    "index": "paths --debug",
    "demo": "-o --output --debug",
    "serve": "--port --no-browser --debug",
    "init": "config --debug",
    "build": "config --jobs --scheduler --store --refresh --offline --debug",
    "remove": "sources --store --debug",
    "list": "--store --debug",
}
SOURCE_OPTIONS = """endpoint dump profile query class_ ontology
    people add_tie drop_tie max_group_size context format nodes min_shared column
    header sheet delimiter decimal encoding separator date_order directed
    adapter_option title no_redirects wiki contact
    store refresh offline"""
FIGURE_OPTIONS = """min_weight layer exclude negative around select top sets cluster order
    hole_cost time_limit seed color aggregate overview views where mutual fold group_by color_by
    since until period communities"""
ARGUMENTS = {
    "load": f"source progress {SOURCE_OPTIONS}",
    "inspect": f"source progress {SOURCE_OPTIONS}",
    "analyze": f"network progress {SOURCE_OPTIONS} {FIGURE_OPTIONS}",
    "report": f"source output progress {SOURCE_OPTIONS} {FIGURE_OPTIONS}",
    "export": f"source output to progress {SOURCE_OPTIONS} {FIGURE_OPTIONS} page width",
    "Adapter": "read recognises remote options key",
    "Node": "id label attributes",
    "Layer": "id label kind sign rank",
    "Tie": "a b layer weight directed when",
    "Group": "id label members layer attributes",
    "Pair": "a b weight layers first a_to_b b_to_a returned",
}


def test_the_public_surface_is_deliberate():
    assert tanglebow.__all__ == NAMES.split()
    assert all(inspect.getdoc(getattr(tanglebow, name)) for name in tanglebow.__all__)
    assert set(map(flag, flags(ReportOptions))) == set(FLAGS.split())
    for name, arguments in ARGUMENTS.items():
        parameters = inspect.signature(getattr(tanglebow, name)).parameters
        by_position = [key for key, each in parameters.items() if each.kind != each.KEYWORD_ONLY]
        assert by_position == arguments.split()[: len(by_position)]
        assert set(parameters) == set(arguments.split())
    commands = typer.main.get_command(app).commands
    assert {
        name: {spelling for each in command.params for spelling in each.opts}
        for name, command in commands.items()
    } == {name: set(words.split()) for name, words in COMMANDS.items()}


@pytest.mark.parametrize("module", ["analysis.afb", "analysis.order", "core.spelling"])
def test_examples_in_docstrings(module):
    failed, tried = doctest.testmod(importlib.import_module(f"tanglebow.{module}"))
    assert tried
    assert not failed


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"clustr": 1}, "Did you mean “cluster”"),
        ({"views": ["zones", "eular"]}, "`views` cannot be “eular”.*Did you mean “euler”"),
        ({"top": 1}, "2 or more, or all"),
        ({"time_limit": float("nan")}, "seconds above 0"),
        ({"order": "best"}, "auto, exact or afb"),
        ({"select": 3}, "`select` cannot be “3”"),
    ],
)
def test_a_wrong_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        analyze(network([("a", "b", "x")]), **options)


@pytest.mark.parametrize("title", ["Paris", "AC/DC", "Node.js", "~x", "L" * 300])
def test_a_title_is_not_mistaken_for_a_path(title):
    Path("Paris").mkdir()
    Path("own.nt").write_text(article(title, "AB", ["AB"]))
    assert load(title, dump="own.nt").title == title


@pytest.mark.parametrize("path", ["./Paris", "data/x", "x.ttl.bz2", "x.csv", Path("Paris")])
def test_a_missing_file_is_not_sent_to_an_endpoint(path):
    Path("data").mkdir()
    with pytest.raises(InputError, match="There is no file"):
        load(path)
