"""The three linked views, on a book, an article and a many-layered network."""

import random
import re

import pytest
from playwright.sync_api import expect

from support.pages import names_shown

SELECTED = bytes.fromhex("d42a1e")


def selects(explorer, positions, inside):
    """The selection is what lies `inside(x, y, margin)`, give or take a pixel at the edge."""
    chosen = explorer.listed("nodes")
    surely, maybe = ({n for n, at in positions.items() if inside(*at, m)} for m in (-1.5, 1.5))
    assert surely <= chosen <= maybe
    assert 0 < len(chosen) < len(positions)
    return chosen


@pytest.mark.parametrize(
    "explorer", ["book", "article", "many layers", "Wikispeedia", "music"], indirect=True
)
def test_the_pages_entanglement_is_pythons(explorer):
    found, rng = explorer.analysis, random.Random(0)
    assert explorer.agrees_with(found.entanglement)
    nodes, layers = explorer.ids["nodes"], explorer.ids["layers"]
    measured = 0
    for _ in range(12):
        some = rng.sample(nodes, rng.randint(2, len(nodes)))
        explorer.select("nodes", some)
        expected = found.entanglement_of(some)
        assert explorer.agrees_with(expected)
        measured += expected is not None
        some = rng.sample(layers, rng.randint(1, len(layers)))
        explorer.select("layers", some)
        assert explorer.agrees_with(found.entanglement_of(layers=some))
        some = [x for x in rng.choice(found.pairs).layers if x in layers][:2] or layers[:1]
        explorer.select("layers", some, "&match=all")
        assert explorer.agrees_with(found.entanglement_of(layers=some, match="all"))
    assert measured >= 6


def test_a_rectangle_a_brush_and_the_modifier_keys(explorer):
    positions = explorer.positions("nodes")
    x, y = explorer.middle
    split = sorted(at[0] for at in positions.values())[len(positions) // 2]
    left, top, bottom = x - 255, y - 255, y + 255
    explorer.drag((left, top), (split, bottom))
    first = selects(explorer, positions, lambda x, y, m: x < split + m)
    assert explorer.agrees_with(explorer.analysis.entanglement_of(first))
    style = explorer.page.eval_on_selector(
        "#selection-measures", "e => [e.style.background, e.style.borderColor]"
    )
    assert all(explorer.pixels("nodes", map(int, re.findall(r"\d+", rgb))) > 500 for rgb in style)
    for button in explorer.page.locator("#nodes .show-all").all():
        button.dispatch_event("click")
    expect(explorer.page.locator("#nodes input:checked")).to_have_count(len(first))

    explorer.drag((left + 5, y), (left + 30, y), (left + 65, y))
    swept = selects(explorer, positions, lambda x, y, m: left + 60 - m < x < split + 60 + m)
    explorer.drag((left, top), (left + 90, bottom), key="Shift")
    assert selects(explorer, positions, lambda x, y, m: x < split + 60 + m) >= swept
    explorer.drag((left, top), (split - 20, bottom), key="Control")
    selects(explorer, positions, lambda x, y, m: split - 20 - m < x < split + 60 + m)


def test_a_free_shape(explorer):
    positions = explorer.positions("nodes")
    x, y = explorer.middle
    explorer.drag((x - 255, y - 255), (x + 255, y + 255), (x - 255, y + 255), (x - 255, y - 250))
    selects(explorer, positions, lambda a, b, m: a - x < b - y + 2 * m)


def test_layers_select_by_any_or_all_and_leapfrog(explorer):
    page, found = explorer.page, explorer.analysis
    positions = explorer.positions("layers")
    both = next(
        two
        for pair in found.pairs
        if len(two := [x for x in pair.layers if x in positions][:2]) == 2
    )
    explorer.drag(positions[both[0]])
    explorer.drag(positions[both[1]], key="Shift")
    assert explorer.listed("layers") == set(both)
    assert explorer.agrees_with(found.entanglement_of(layers=both))
    page.select_option("#match", "all")
    assert explorer.agrees_with(found.entanglement_of(layers=both, match="all"))
    page.click("#leapfrog")
    nodes = {
        end for pair in found.pairs if set(both) <= set(pair.layers) for end in (pair.a, pair.b)
    }
    assert explorer.listed("nodes") == nodes
    page.click("#leapfrog")
    carried = {x for pair in found.selection.pairs_among(nodes) for x in pair.layers}
    assert explorer.listed("layers") == carried - {"link"}


def test_keep_discard_undo_and_reset(explorer):
    page, found = explorer.page, explorer.analysis
    everyone, hub = set(explorer.ids["nodes"]), next(iter(found.findings.central))
    explorer.select("nodes", [hub])
    page.click("#discard")
    assert explorer.listed("without", "nodes") == {hub}
    assert explorer.agrees_with(found.entanglement_of(everyone - {hub}))
    assert found.labels[hub] not in names_shown(page)
    page.click("#undo")
    assert (explorer.listed("nodes"), explorer.listed("without", "nodes")) == ({hub}, set())
    assert found.labels[hub] in names_shown(page)
    page.click("#keep")
    assert everyone - explorer.listed("without", "nodes") == {hub, *found.selection.partners[hub]}
    assert explorer.agrees_with(found.entanglement_around(hub, induced=True))
    page.click("#reset")
    tab = f"#of={explorer.data['digest']}&view=rainbow"
    assert page.evaluate("location.hash") == (tab if found.communities.significant else "")
    top, *rest = found.entanglement.index
    explorer.select("layers", [top])
    page.click("#discard")
    assert explorer.agrees_with(found.entanglement_of(layers=set(explorer.ids["layers"]) - {top}))
    explorer.select("layers", rest)
    page.click("#keep")
    assert explorer.agrees_with(found.entanglement_of(layers=rest))


def test_layouts_lines_sizes_and_shades(explorer):
    page, found = explorer.page, explorer.analysis
    lines = page.locator("#node-view [data-action=edges]")
    assert lines.is_checked() == (len(found.pairs) <= 1000)
    snapshots = [explorer.snapshot("nodes")]
    lines.click()
    snapshots.append(explorer.snapshot("nodes"))
    for control, values in {
        "#size-by": ["none", "betweenness", "intensity"],
        "#colour-by": ["degree", "homogeneity"],
        "#layout": ["force", "mds", "radial"],
    }.items():
        for value in values:
            page.select_option(control, value)
            snapshots.append(explorer.snapshot("nodes"))
    assert len(set(snapshots)) == len(snapshots)
    explorer.positions("nodes")
    explorer.drag(explorer.middle)
    (centre,) = explorer.listed("nodes")
    assert len(found.selection.partners[centre]) == max(map(len, found.selection.partners.values()))


def test_zoom_keeps_a_glyphs_size_and_the_view_moves(explorer):
    page = explorer.page
    page.select_option("#layout", "radial")
    explorer.positions("nodes")
    x, y = explorer.middle
    explorer.drag((x, y))
    page.mouse.move(0, 0)
    size, snapshots = explorer.pixels("nodes", SELECTED), [explorer.snapshot("nodes")]
    page.click("#node-view [data-action=in]", click_count=4)
    snapshots.append(explorer.snapshot("nodes"))
    near = explorer.pixels("nodes", SELECTED)
    assert 0 < near < size * 1.4
    explorer.drag((x, y), (x + 40, y), key="Alt")
    snapshots.append(explorer.snapshot("nodes"))
    explorer.canvas("nodes").press("ArrowDown")
    snapshots.append(explorer.snapshot("nodes"))
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    explorer.wait_for_frame()
    snapshots.append(explorer.snapshot("nodes"))
    page.click("#node-view [data-action=fit]")
    assert len(set(snapshots)) == 5
    assert explorer.snapshot("nodes") == snapshots[0]


def test_the_plot_has_the_network_its_boxes_and_the_selection(explorer):
    page, found = explorer.page, explorer.analysis
    boxes = [box for box in found.sets if box.entanglement]
    explorer.select("nodes", boxes[0].members)

    def plotted(kind):
        read = "all => all.map((c) => [c.cx.baseVal.value, c.cy.baseVal.value])"
        spots = page.eval_on_selector_all(f"#plot > svg > .of-{kind}", read)
        return [value for x, y in spots for value in ((x - 38) / 205, 1 - (y - 10) / 205)]

    for kind, results in {"network": [found], "box": boxes, "selection": boxes[:1]}.items():
        expected = [
            v for o in results for v in (o.entanglement.intensity, o.entanglement.homogeneity)
        ]
        assert plotted(kind) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("explorer", ["book"], indirect=True)
@pytest.mark.parametrize(
    "fragment", ["of=other&nodes=1", "of={}&nodes=1-999999999999", "of={}&layers=x"]
)
def test_a_link_for_other_data_selects_nothing_and_says_so(explorer, fragment):
    explorer.open(fragment.format(explorer.data["digest"]))
    assert "nothing is selected" in explorer.page.inner_text("#notice")
    assert explorer.agrees_with(explorer.analysis.entanglement)


def test_no_two_elements_share_an_id(explorer):
    ids = explorer.page.eval_on_selector_all("[id]", "all => all.map((each) => each.id)")
    assert sorted(ids) == sorted(set(ids))
