"""The comparison with chance finds nothing in independent layers, whatever the options keep."""

import json
from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from tanglebow import Layer, Tie, analyze, load, report
from tanglebow.analysis.chance import Range
from tanglebow.core.options import parse
from tanglebow.core.progress import silent
from tanglebow.options import AnalyzeOptions
from tanglebow.pipeline.analyze import Analyzer
from tanglebow.render.chance import chance_line, compared, position

from support.random_layers import KINDS, layers_of, multiplex, uniform


def entanglement(network, **options):
    analyzer = Analyzer(network, parse(AnalyzeOptions, options), silent)
    return analyzer.at(1, [], "auto").entanglement  # Without the time for a figure.


def places(networks, **options):
    chances = [entanglement(x, seed=at, **options).chance for at, x in enumerate(networks)]
    return [Counter(position(getattr(c, m)) for c in chances) for m in ("intensity", "homogeneity")]


def three_layers(seed):
    random = Random(seed)
    return multiplex([uniform(random, 24, 70) for _ in range(3)])


@pytest.mark.parametrize("kind", KINDS)
def test_independent_layers_are_seldom_outside_the_range(kind):
    for found in places(multiplex(layers_of(kind, seed)) for seed in range(30)):
        # At 2.5% a side, five of 30 have a probability of under 0.1%.
        assert max(found["above"], found["below"]) < 5, found


@pytest.mark.parametrize("kind", KINDS)
def test_one_planted_overlap_among_them_is_found(kind):
    intensity, _ = places(multiplex(layers_of(kind, seed, planted=0.8)) for seed in range(6))
    assert intensity["above"] >= 5


@pytest.mark.parametrize(
    "options", [{"min_weight": 2}, {"select": lambda pair: len(pair.layers) > 1}, {"around": "0"}]
)
def test_choosing_pairs_does_not_make_them_overlap(options):
    for found in places(map(three_layers, range(20)), **options):
        assert max(found["above"], found["below"]) < 4, found


def test_pairs_that_the_options_drop_are_compared_and_that_is_said():
    plain = three_layers(0)
    ties = [Tie(t.b, t.a, t.layer) if t.layer == "x0" else t for t in plain.ties]
    directed = replace(plain, ties=[replace(tie, directed=True) for tie in ties])
    whole = analyze(directed)
    for options in ({"min_weight": 2}, {"mutual": True}):
        found = analyze(directed, **options)
        assert found.entanglement.chance.intensity == whole.entanglement.chance.intensity
        dropped = len(whole.pairs) - len(found.pairs)
        assert f"including the {dropped} pairs that the options leave out" in chance_line(found)


def test_an_ego_network_is_compared_without_the_ego():
    network = three_layers(0)
    found = analyze(network, around="0")
    others = [node.id for node in found.nodes if node.id != "0"]
    chance = found.entanglement.chance
    assert chance.intensity.observed == round(found.entanglement_of(others).intensity, 6)
    assert chance.scope == "all 3 layers together, without the pairs of 0"


def test_groups_cut_by_min_shared_are_not_compared():
    random = Random(0)
    groups = {f"g{at}": random.sample(range(30), 12) for at in range(6)}
    assert "no layer can be rewired" in entanglement(load(groups, min_shared=2)).chance_skipped


def test_layers_that_lie_only_on_existing_pairs_are_left_out():
    plain, random = three_layers(0), Random(1)
    described = replace(
        plain,
        layers=[*plain.layers, Layer("c", "c", "category"), Layer("d", "d")],
        ties=[
            *plain.ties,
            *(Tie(t.a, t.b, x, 0) for x in "cd" for t in random.sample(plain.ties, 40)),
        ],
    )
    chance = entanglement(described).chance
    assert chance.intensity == entanglement(plain).chance.intensity
    assert chance.scope == "the 3 layers that make pairs of their own"
    links = [replace(x, kind="link") if x in plain.layers else x for x in described.layers]
    assert "tied already" in entanglement(replace(described, layers=links)).chance_skipped


def test_observed_is_the_headline_value_where_all_layers_overlap():
    found = entanglement(three_layers(0))
    assert found.chance.intensity.observed == round(found.intensity, 6)
    assert found.chance.homogeneity.observed == round(found.homogeneity, 6)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ((0.3, 0.2, 0.4), ("within", "0.300", "0.200 to 0.400")),
        ((0.8164, 0.7, 0.8161), ("above", "0.8164", "0.7000 to 0.8161")),
        ((0.0002, 0.0001, 0.0003), ("within", "0.0002", "0.0001 to 0.0003")),
    ],
)
def test_enough_decimals_are_shown(values, words):
    observed, low, high = values
    assert compared(Range(observed=observed, mean=low, low=low, high=high)) == words


def test_the_page_compares_the_observed_value(browser):
    written = report(multiplex(layers_of("sparse", 0)), "out", views="none")
    stated = json.loads((written.folder / "report.json").read_text())["entanglement"]
    intensity = stated["chance"]["intensity"]
    assert intensity["low"] <= intensity["observed"] <= intensity["high"] < stated["intensity"]
    observed = f"{intensity['observed']:.3f}"
    assert f"all 20 layers together, intensity is {observed}, within" in chance_line(
        written.analysis
    )
    with browser.new_page() as page:
        page.goto(written.page.resolve().as_uri())
        page.wait_for_selector("body.ready")
        text = page.inner_text("#chance")
        assert "about as much as by chance" in text
        assert f"an intensity of {observed}" in text
        page.locator("#views").scroll_into_view_if_needed()
        page.wait_for_selector("#plot > svg > .of-network")
        assert not page.locator("#plot .of-chance").count()
