"""Pages that cannot hold their whole network, with the limits lowered."""

import hashlib
import json
from random import Random

import pytest

from tanglebow import analyze, load, report
from tanglebow.core import limits
from tanglebow.render.page.numbers import network_digest

from support.pages import download, open_report, page_data


@pytest.fixture(scope="module")
def letters(tmp_path_factory):
    random, rows = Random(1), ["Sender,Receiver,Layer,Date"]
    for _ in range(3000):
        a = random.randrange(400)
        b = a // 100 * 100 + int(100 * random.random() ** 2) if random.random() < 0.9 else a // 2
        if a != b:
            rows.append(f"P{a},P{b},kind {random.randrange(3)},{random.randrange(1700, 1704)}")
    path = tmp_path_factory.mktemp("letters") / "letters.csv"
    path.write_text("\n".join(rows))
    return load(path, store=path.with_suffix(".duckdb"))


def test_a_part_tells_of_the_whole_network_and_says_what_it_lacks(page, letters, monkeypatch):
    options = {"top": 20, "views": ["communities"], "overview": "20x8"}
    whole = report(letters, "whole", **options)
    for name, value in {"PAGE_PAIRS": 1000, "PART_NODES": 220, "PART_PAIRS": 500}.items():
        monkeypatch.setattr(limits, name, value)
    part = report(letters, "part", **options)
    analysis, digest = part.analysis, network_digest(part.analysis)
    numbers, node = analysis.selection.positions, analysis.order.columns[0]

    def facts(written):
        open_report(page, written)
        found = [page.inner_text("#selection-measures")]
        page.locator("[data-community='0']").press("Enter")
        lines = page.locator("#details > *").all_text_contents()
        start = next(at for at, line in enumerate(lines) if line.startswith("Layers that bind"))
        found += lines[start : start + 3]
        page.goto("about:blank")
        open_report(page, written, f"#of={digest}&nodes={numbers[node]}")
        return [*found, page.inner_text("#details").split(" HERE")[0]]

    assert facts(whole) == facts(part)
    assert f"{analysis.selection.degree[node]} partners, of which" in page.text_content("#details")
    assert "only the pairs in this page" in page.inner_text("#selection-measures")
    held = len(page_data(page)["nodes"])
    assert f"holds {held} of the 400 nodes" in page.text_content("#part")
    assert download(page, "#nodes [data-csv]").count(b"\r\n") > held
    page.fill("#search", "P")
    assert f"found among the {held} in this page" in page.inner_text("#details")
    page.goto("about:blank")
    open_report(page, part, f"#of={digest}&nodes=0-399&since=1700&until=1701")
    assert f"selects {400 - held} nodes that this page does not" in page.inner_text("#notice")


@pytest.mark.parametrize(("size", "note"), [(800_000, "no room for"), (30_000, "too large")])
def test_a_page_keeps_within_its_limit(page, monkeypatch, size, note):
    random = Random(2)
    groups = {
        random.randbytes(300).hex(): [random.randbytes(60).hex(), f"hub {at % 9}", f"hub {at % 4}"]
        for at in range(1500)
    }
    monkeypatch.setattr(limits, "PAGE_BYTES", size)
    written = report(groups, "out", top=12, views="none")
    assert written.page.stat().st_size <= size
    page.goto(written.page.resolve().as_uri())
    assert note in page.text_content("#part")


def test_the_digest_is_the_hash_of_the_ids_and_pairs():
    analysis = analyze({"x": ["c", "a", "b"], "y": ["b", "a"]})
    ids = [node.id for node in analysis.nodes]
    lists = list(dict.fromkeys(pair.layers for pair in analysis.pairs))
    rows = [(ids.index(p.a), ids.index(p.b), lists.index(p.layers)) for p in analysis.pairs]
    text = json.dumps([*ids, "x", "y", *(n for row in rows for n in row)], separators=(",", ":"))
    assert network_digest(analysis) == hashlib.sha256(text.encode()).hexdigest()[:6]
