"""The timeline with `fold`, `group_by` and `color_by`."""

import random
from dataclasses import replace
from itertools import combinations, groupby, permutations
from xml.etree.ElementTree import fromstring

import pytest

from tanglebow import analyze

from support.dated import correspondence, dated

FANS = [f"fan{at}" for at in range(90)]


def with_towns(network, towns):
    return replace(network, nodes=[replace(n, attributes=towns(n.id)) for n in network.nodes])


def holes(sets, columns):
    rows = ("".join("x" if node in members else " " for node in columns) for members in sets)
    return sum(len(row.split()) - 1 for row in rows)


def drawn(analysis, tag):
    return fromstring(analysis.svg("timeline")).findall(f".//*[@class='drawing']//{{*}}{tag}")


def names(analysis):
    return [text.text for text in drawn(analysis, "text") if text.get("data-sticky") == "top"]


def fan_mail():
    """Thirty new fans write to “a” each year. In the last two, pupils visit both “a” and “b”."""
    rows = [(("a", fan), f"{1801 + at % 3}") for at, fan in enumerate(FANS)]
    rows += [((host, pupil), "1802") for pupil in "pqr" for host in "ab"]
    rows += [(("a", "s"), "1802"), (("b", "s"), "1803")]
    return dated([*rows, ("ab", "1801"), ("ab", "1802"), ("bc", "1803")])


@pytest.mark.parametrize("seed", range(8))
def test_a_grouped_order_is_the_best_of_those_that_keep_each_category_together(seed):
    rng = random.Random(seed)
    towns = {node: rng.choice(["Jena", "Ulm", "Bonn"]) for node in "abcdef"}
    letters = with_towns(correspondence(seed, "abcdef"), lambda node: {"town": towns[node]})
    timeline = analyze(letters, period="year", group_by="town").timeline
    sets, columns = (
        [box.members for p in timeline.periods for box in p.sets],
        timeline.order.columns,
    )

    def is_grouped(order):
        return len(list(groupby(order, towns.get))) == len({towns[node] for node in order})

    assert is_grouped(columns)
    assert timeline.order.optimal
    fewest = min(holes(sets, order) for order in permutations(columns) if is_grouped(order))
    assert holes(sets, columns) == timeline.order.holes == fewest


def test_a_column_in_no_box_stays_with_its_category():
    pairs = dated(((f"a{at}", f"b{at}"), "1801" if at else "1802") for at in range(30))
    letters = with_towns(pairs, lambda node: {"town": "Jena" if node < "b" else "Ulm"})
    timeline = analyze(letters, group_by="town").timeline
    boxed = {node for period in timeline.periods for box in period.sets for node in box.members}
    assert len(boxed) < len(timeline.order.columns) == 60
    assert len(list(groupby(node[0] for node in timeline.order.columns))) == 2


def test_categories_have_their_labels_symbols_and_legend():
    towns = {"a": "<Jena>", "b": "<Jena>", "c": "Ulm"}
    letters = with_towns(dated([("ab", "1801"), ("bc", "1802")]), lambda n: {"town": towns[n]})
    grouped, coloured = analyze(letters, group_by="town"), analyze(letters, color_by="town")
    assert {"<Jena>", "Ulm"} <= {text.text for text in drawn(grouped, "text")}
    root = fromstring(coloured.svg("timeline"))
    fills = [symbol.get("fill") for symbol in root.find(".//*[@class='strip']")]
    legend = {g.get("data-meaning"): g[0].get("fill") for g in root.iterfind(".//*[@data-meaning]")}
    assert fills == [legend[f"town: {towns[node]}"] for node in coloured.timeline.order.columns]
    assert len(set(fills)) == 2


def test_a_fold_is_one_column_so_that_everyone_fits():
    assert len(analyze(fan_mail()).timeline.order.columns) <= 64
    found = analyze(fan_mail(), fold=True)
    assert sorted(names(found)) == ["4 others", "90 others", "a", "b", "c"]
    assert sorted(found.timeline.order.columns) == sorted(node.id for node in found.nodes)
    assert [period.pairs_shown for period in found.timeline.periods] == [31, 38, 32]
    assert "Shows " not in found.svg("timeline")


def test_a_folded_column_claims_only_the_ties_of_each_period():
    found = analyze(fan_mail(), fold=True)
    for period in found.timeline.periods:
        then = analyze(fan_mail(), since=period.since, until=period.until)
        tied = {(pair.a, pair.b) for pair in then.pairs}
        for box in period.sets:
            for ends in combinations(box.members, 2):
                shares_column = len(found.folding.columns(ends)) == 1
                assert ends in tied or shares_column or box.centre not in (None, *ends)
    assert tuple("abpqr") in [box.members for box in found.timeline.periods[1].sets]
    dashed = [g for g in drawn(found, "g") if g.findall("{*}rect[@stroke-dasharray]")]
    assert [g.findtext("{*}title") for g in dashed] == ["a, b, p, q and r"]
    marks = [path.findtext("{*}title") for path in drawn(found, "path")]
    assert {"p, q, r and s: 7 ties", "s: 1 tie"} <= set(marks)
