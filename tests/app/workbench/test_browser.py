"""The workbench in Chromium, from the first page to a download."""

from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from rdflib import Graph
from typer.testing import CliRunner

from tanglebow.cli.commands import app

from support import ROOT, article, generated
from support.pages import open_view
from support.proxy import in_memory
from support.workbench import choose, drop, enter, press, report_in, saved_from, settle

IN_DOUBT = "Ann,Bob,Cy,Dee\nBob,Cy\nCy,Dee,Eve\n"
LETTERS = """From\tTo\tKind\tPages\tPlace
Ann\tBob\tlove\t3\tRome
Bob\tCy\tlove\t2\tRome
Ann\tCy\ttrade\t2\tYork
Cy\tDee\ttrade\t1\tYork
Dee\tEve\ttrade\t4\tBath
"""


def paste(page, cells=LETTERS):
    page.fill("#cells", cells)
    press(page, "#paste-form button")


def summary(page):
    return report_in(page).locator("header .summary").inner_text()


def check_download(page):
    """The SVG that is downloaded is the one that the command in the dialog writes."""
    page.click("#open-download")
    page.select_option("#picture", "rainbow")
    name, svg = saved_from(page, "[data-to=svg]")
    line = page.inner_text("#command")
    done = CliRunner().invoke(app, f"{line.removeprefix('tanglebow ')} --views none -o out")
    assert done.exit_code == 0, done.output
    assert (Path(name).suffix, svg) == (".svg", Path("out/rainbow.svg").read_bytes())
    return line


def test_a_table_in_doubt_is_chosen_by_looking(page):
    Path("lists.csv").write_text(IN_DOUBT)
    drop(page, {"lists.csv": IN_DOUBT})
    assert page.is_disabled("#draw")
    assert "ties Ann with Bob" in page.get_attribute("#card-0 svg", "aria-label")
    press(page, "#readings button:has-text('a list in each row')")
    press(page, "#draw")
    assert summary(page).startswith("5 nodes, 8 pairs")
    assert "--format set-rows" in check_download(page)
    name, content = saved_from(page, "[data-to=page]")
    assert (name[-5:], b'id="payload"' in content) == (".html", True)


def test_roles_are_chosen_above_the_columns(page):
    paste(page)
    assert [page.input_value(f"#role-{n}") for n in (1, 2, 3)] == ["source", "target", "layer"]
    choose(page, "#role-4", "weight")
    choose(page, "#role-3", "")
    assert "5 nodes, 5 pairs, 1 layer" in page.inner_text("#summary")
    assert "weight 3" in page.inner_text("#pairs")
    choose(page, "#role-2", "source")
    assert page.input_value("#role-1") == "target"
    choose(page, "#role-1", "weight")
    assert "“Ann”" in page.inner_text("#summary .error")
    press(page, "text=Undo the change")
    choose(page, "#role-5", "group")
    assert [page.input_value(f"#role-{n}") for n in (1, 2, 5)] == ["", "node", "group"]
    press(page, "#draw")
    page.click("#open-download")
    name, cells = saved_from(page, "#save-cells")
    Path(name).write_bytes(cells)
    page.keyboard.press("Escape")
    assert "--column node=To" in check_download(page)


def test_rdf_is_tied_in_the_ways_that_are_ticked(page):
    Path("parish.ttl").write_bytes((ROOT / "examples/parish.ttl").read_bytes())
    page.set_input_files("#files", "parish.ttl")
    settle(page)
    assert page.input_value("#members") == "people"
    assert "6 persons, 11 pairs" in page.inner_text("#summary")
    press(page, "#ways label:has-text('sharing an event')")
    press(page, "#ways tr:has-text(':occupation') label")
    press(page, "#draw")
    assert check_download(page).endswith(
        "--people --drop-tie crm:P11_had_participant --add-tie :occupation"
    )


def test_an_article_from_virtuoso(page, server):
    page.click("#article-origin summary")
    page.fill("#article-endpoint", server.url)
    enter(page, "#article", generated.ARTICLE)
    assert f"{generated.PERSONS_PER_ARTICLE} persons" in page.inner_text("#summary")
    press(page, "#draw")
    assert f"--endpoint {server.url}" in check_download(page)
    page.keyboard.press("Escape")
    press(page, "#to-data")
    expect(page.locator("#stored")).to_contain_text("Generated school")


def test_a_whole_endpoint_is_sampled_and_then_fetched(page, serve):
    endpoint = serve(in_memory(Graph().parse(ROOT / "examples/parish.ttl").serialize(format="nt")))
    enter(page, "#article", endpoint.url)
    assert page.is_disabled("#draw")
    press(page, "text=Fetch these ties")
    assert "people.rq" in page.inner_text("#file-list")
    assert ", 11 pairs" in page.inner_text("#summary")


def test_an_article_from_mediawiki(page, wiki):
    member = "[[Bench Ada]] [[Bench Bo]] [[Bench Cy]] [[Category:Benchers]]"
    wiki.save(dict.fromkeys(["Bench Ada", "Bench Bo", "Bench Cy"], member) | {"Bench": member[:39]})
    page.click("#article-origin summary")
    page.fill("#article-wiki", wiki.url)
    page.fill("#article-class_", "Category:Benchers")
    enter(page, "#article", "Bensch")
    assert "There is no article “Bensch”" in page.inner_text("#summary .error")
    page.go_back()
    enter(page, "#article", "Bench")
    press(page, "#draw")
    assert ", 3 pairs" in summary(page)
    assert f"--wiki {wiki.url}" in check_download(page)


def test_an_article_from_a_dump(page):
    Path("links.nt").write_text(article("Club", ["Ann", "Bob"], [("Ann", "Bob")]))
    page.click("#article-origin summary")
    page.set_input_files("#article-dumps", "links.nt")
    enter(page, "#article", "Club")
    assert "Ann – Bob" in page.inner_text("#pairs")


def test_a_change_keeps_the_selection_and_the_tab(page):
    paste(page)
    press(page, "#draw")
    report = report_in(page)
    report.locator("#rainbow .names text", has_text="Dee").click()
    open_view(report, "network")
    page.evaluate(
        """() => new MutationObserver(() => {
            window.wasBlank ||= !document.querySelector("#frames iframe:not(.loading)");
        }).observe(document.body, { subtree: true, childList: true, attributes: true })"""
    )
    enter(page, "#exclude", "ann")  # Everyone's number changes.
    press(page, "#layers label:has-text('trade')")
    assert page.evaluate("window.wasBlank") is False
    for _ in ("after the change", "after a reload"):
        assert "leaving out Ann and keeping only trade" in summary(page)
        assert report.locator("#tab-network").get_attribute("aria-selected") == "true"
        expect(report.locator("#details > :first-child")).to_contain_text("Dee")
        page.reload()
        settle(page)


def test_time_and_colours_are_offered_where_the_data_has_them(page):
    ties = "source,target,date\nAnn,Bob,1848\nBob,Cy,1849\nCy,Dee,1850\n"
    nodes = "id,sex\nAnn,f\nBob,m\nCy,m\nDee,f\n"
    for name, text in {"ties.csv": ties, "nodes.csv": nodes}.items():
        Path(name).write_text(text)
    drop(page, {"nodes.csv": nodes})
    assert "looks like a table of nodes" in page.inner_text("#summary .error")
    drop(page, {"ties.csv": ties})
    press(page, "#draw")
    assert not page.locator("#min_weight, #layers, #overview").count()
    page.select_option("#since", label="1849")
    choose(page, "#color_by", "sex")
    assert ", 2 pairs" in summary(page)
    own_control = report_in(page).locator("#column-colours")
    assert (own_control.count(), own_control.is_visible()) == (1, False)
    assert check_download(page).endswith("--nodes nodes.csv --since 1849 --color-by sex")


def test_the_communities_are_shown_split_as_asked_and_downloaded(page):
    press(page, "button:has-text('Les Misérables')")
    report = report_in(page)
    report.locator("[data-open=communities]").wait_for()
    page.click("#open-download")
    assert page.input_value("#picture") == "communities"
    page.keyboard.press("Escape")
    choose(page, "#overview", "24x8")
    expect(report.locator("#figure")).to_have_attribute("data-open", "rainbow")
    choose(page, "#communities", "3")
    expect(report.locator("#pane-communities .community:visible")).to_have_count(3)
    page.click("#open-download")
    assert "--communities 3" in page.inner_text("#command")
    assert saved_from(page, "[data-to=svg]")[1].count(b'class="community"') == 3


def test_an_error_loses_nothing(page):
    paste(page)
    press(page, "#draw")
    enter(page, "#exclude", "Eve")
    enter(page, "#around", "Bobb")
    assert page.inner_text("#alert p") == "No node is called “Bobb”. Did you mean “Bob”?"
    assert page.is_disabled("#open-download")
    assert page.locator(".chips button").all_inner_texts() == ["Eve ×", "Bobb ×"]
    press(page, "text=Undo the change")
    assert "leaving out Eve" in summary(page)
    drop(page, {"empty.csv": ""})
    page.reload()
    press(page, "#to-data")
    assert page.input_value("#cells") == LETTERS
    press(page, "#recent button:has-text('Pasted cells')")
    assert "leaving out Eve" in summary(page)


def test_names_stay_text(page):
    name = "<img src=x onerror=alert(1)>"
    ties = f"source,target,{name}\n{name},Bob,1\nBob,Cy,1\n"
    drop(page, {f"{name}.csv": ties})
    assert page.inner_text("#reading-title") == f"{name}.csv"
    assert page.inner_text("#rows tbody td") == name
    press(page, "#draw")
    enter(page, "#exclude", name)
    assert page.inner_text(".chips") == f"{name} ×"
    assert not page.locator("img[onerror]").count()


def test_the_keyboard_alone_is_enough(page):
    def tab_to(selector):
        for _ in range(60):
            page.keyboard.press("Tab")
            if page.evaluate("(it) => document.activeElement.matches(it)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    def push(key):
        page.keyboard.press(key)
        settle(page)

    tab_to("#cells")
    page.keyboard.insert_text(LETTERS)
    tab_to("#paste-form button")
    push("Enter")
    tab_to("#role-4")
    push("w")
    assert page.evaluate("document.activeElement.id") == "role-4"
    tab_to("#draw")
    push("Enter")
    tab_to("#weight-slider")
    push("ArrowRight")
    assert "weight 2 or more" in summary(page)
    for _ in range(2):
        page.keyboard.press("Shift+Tab")
        if page.evaluate("document.activeElement.id") == "open-download":
            break
    push("Enter")
    tab_to("[data-to=gexf]")
    with page.expect_download() as saving:
        page.keyboard.press("Enter")
    assert saving.value.suggested_filename.endswith(".gexf")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1440), ("dark", 360)])
def test_axe_finds_nothing_and_nothing_overflows(page, scheme, width):
    def check():
        found = Axe().run(page, options={"resultTypes": ["violations"], "iframes": False})
        assert not found.violations_count, found.generate_report()
        assert page.evaluate("document.documentElement.scrollWidth") <= width

    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    for files in ({"a.csv": IN_DOUBT}, {"a.ttl": (ROOT / "examples/parish.ttl").read_text()}):
        drop(page, files)
        page.click("#source-options summary")
        check()
    press(page, "#draw")
    page.click("#figure-options summary")
    check()
    page.click("#open-download")
    check()
    page.keyboard.press("Escape")
    press(page, "#to-data")
    check()
