import json
from pathlib import Path

import tanglebow
from tanglebow import analyze, report

from support import network
from support.pages import open_report
from support.report_networks import novel

TABLE = "Source,Target,Weight\nAnn,Bob,2\nBob,<b>Cy</b> D,3\nAnn,<b>Cy</b> D,1\nAnn,Eve,4\n"


def test_a_caption_states_the_source_the_options_and_the_method_but_no_folder(page, tmp_path):
    Path("private").mkdir()
    Path("private/ties.csv").write_text(TABLE)
    Path("private/people.csv").write_text("Id,Town\nAnn,Ulm\n")
    Path("private/SOURCE.txt").write_text("Data made by: An archive\nLicence: CC0\n")
    written = report(
        tmp_path / "private/ties.csv",
        "out",
        nodes=tmp_path / "private/people.csv",
        header=True,
        store=tmp_path / "private/store",
        min_weight=2,
        exclude="<b>Cy</b> D",
        fold=True,
        views="none",
    )
    caption = written.analysis.captions["rainbow"]
    assert "each box a maximal clique" in caption
    assert "Counts 2 of 4 pairs" in caption
    assert caption.endswith(
        f"Data: An archive (ties.csv and people.csv; CC0). Made with Tanglebow "
        f"{tanglebow.__version__}; options: --nodes people.csv --header yes --min-weight 2 "
        '--exclude "<b>Cy</b> D" --fold.'
    )
    assert json.loads(Path("out/report.json").read_bytes())["captions"]["rainbow"] == caption
    open_report(page, written)
    page.locator("#captions button").last.click()
    assert page.evaluate("getSelection().toString()") == caption


def test_each_figure_has_its_own_caption():
    found = analyze(novel(), overview="12x4")
    assert f"{found.order.holes} holes, proven fewest" in found.captions["rainbow"]
    assert "tied to at least half of the others" in found.captions["overview"]
    assert f"from {found.timeline.periods[0].label} to" in found.captions["timeline"]


def test_a_function_is_named_as_one_and_no_option_as_the_defaults():
    plain = network([("a", "b", "x")])
    assert analyze(plain).captions["rainbow"].endswith("options: the defaults.")
    assert "select=(a Python function)" in analyze(plain, select=bool).captions["rainbow"]
