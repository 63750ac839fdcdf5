"""Where each tie is stated, and tables that are read in many blocks and batches."""

import csv
import io
from itertools import combinations
from pathlib import Path
from random import Random

import numpy as np
import pytest

from tanglebow import InputError, load
from tanglebow.core import limits
from tanglebow.core.arrays import combined, factorized, numbered
from tanglebow.core.model import tie_table
from tanglebow.core.progress import silent
from tanglebow.core.store import Store
from tanglebow.ingest.options import LoadOptions
from tanglebow.ingest.tables import cell_numbering
from tanglebow.pipeline.load import plan_source

from support import saved
from support.dialects import ods, xlsx


def rows_of(network):
    ties = tie_table(network)
    return [(tie.a, tie.b, row) for tie, row in zip(ties, ties.row.tolist(), strict=True)]


def as_csv(rows, **dialect):
    csv.writer(text := io.StringIO(), **dialect).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (
            'Letters\n\n# a comment\nSource,Target,Note\nAnn,Bob,"one\n\ntwo"\n,,\nCy,Cy\nBob,Cy\n',
            {},
            [("Ann", "Bob", 5), ("Bob", "Cy", 8)],
        ),
        ("sep=;\nSource;Target\nAnn;Bob\n", {}, [("Ann", "Bob", 2)]),
        ("1 2\n\n2 3\n", {}, [("1", "2", 1), ("2", "3", 3)]),
        ("a b {'weight': 2}\n\nb c {}\n", {}, [("a", "b", 1), ("b", "c", 3)]),
        (
            "Source,Target,Weight\nAnn,Di,0\nAnn,Bob;Cy,1\n",
            {"separator": ";"},
            [("Ann", "Bob", 3), ("Ann", "Cy", 3)],
        ),
        (
            ",Ann,Bob,Cy\nAnn,0,1,0\n\nBob,1,0,2\nCy,0,2,0\n",
            {},
            [("Ann", "Bob", 2), ("Bob", "Cy", 4)],
        ),
        (
            "Cy,Bob\nAnn,Bob\nBob,Cy,Ann\n",
            {"format": "adjacency-list", "header": False},
            [("Ann", "Bob", 2), ("Bob", "Cy", 3)],
        ),
        ("Authors,Title\nAnn,One\nCy; Bob,Two\n", {}, [("Bob", "Cy", 3)]),
        (
            "Person,Group\nBob,G\nCy,H\nAnn,G\nAnn,G\nDi,H\n",
            {},
            [("Ann", "Bob", 4), ("Cy", "Di", 6)],
        ),
    ],
)
def test_a_tie_has_the_row_that_a_spreadsheet_shows(text, options, expected):
    found = saved("ties.csv", text, **options)
    assert rows_of(found) == expected
    assert list(tie_table(found).places) == [{"file": "ties.csv"}]


@pytest.mark.parametrize("write", [ods, xlsx])
def test_the_sheet_and_the_row_survive_the_store(write):
    rows = [["Letters"], [""], ["Source", "Target"], ["Ann", "Bob"], [""], ["Bob", "Cy"]]
    name = f"book.{write.__name__}"
    saved(name, write({"Notes": [["By Di"]], "Edges": rows}), store="store")
    found = Store(Path("store")).get(plan_source(name, LoadOptions(), silent).key)
    assert rows_of(found) == [("Ann", "Bob", 4), ("Bob", "Cy", 6)]
    assert list(tie_table(found).places) == [{"file": name, "sheet": "Edges"}]


def long_table():
    random = Random(1)
    names = [f"{'Zoë, of ' * (n % 7)}No. {n}" for n in range(300)]
    notes = ["", "", 'a "b"', "one\ntwo"]
    return [["Source", "Target", "Note"]] + [
        [*random.sample(names, 2), random.choice(notes)] for _ in range(9_000)
    ]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r\r\n"])
def test_a_long_table_is_read_whole_and_shows_progress(end):
    rows, shares = long_table(), []
    Path("ties.csv").write_text(as_csv(rows, lineterminator=end), "utf-8", newline="")
    found = load("ties.csv", separator="none", progress=lambda step, done: shares.append(done))
    assert rows_of(found) == [(a, b, row) for row, (a, b, _) in enumerate(rows[1:], 2)]
    known = [share for share in shares if share is not None]
    assert len(known) > 1
    assert known == sorted(known)


@pytest.mark.parametrize(
    ("last", "problem"),
    [('Ann,"Bob', "a quotation mark opens"), ("Ann,Bob,,x", "this row has more cells")],
)
def test_an_error_far_down_names_its_line(last, problem):
    text = as_csv(long_table())
    with pytest.raises(InputError, match=f"line {text.count(chr(10)) + 1}: {problem}"):
        saved("ties.csv", text + last)


def test_too_many_nodes_are_refused_but_not_as_many_lists(monkeypatch):
    monkeypatch.setattr(limits, "FILE_NODES", 5)
    with pytest.raises(InputError, match="more than 5 nodes"):
        saved("ties.csv", "Source,Target\na,b\nc,d\ne,f\n")
    lists = "".join(f"e,{a};{b}\n" for a, b in combinations("abcd", 2))
    assert len(saved("lists.csv", "Source,Target\n" + lists + "e,a\na,b\nc,d\n").nodes) == 5


@pytest.mark.parametrize("slot_bits", [2, 22])
def test_the_cache_of_cells_agrees_with_a_dict(monkeypatch, slot_bits):
    monkeypatch.setattr(cell_numbering, "_SLOT_BITS", slot_bits)
    random, numbering = Random(1), cell_numbering.CellNumbering()
    texts = [start * n + end for start in "xé" for n in range(40) for end in ("", "a", "\ud800")]
    chunks = [
        random.choices(texts[:known] + more, k=size)
        for known, more, size in [(20, [], 9), (90, [], 6000), (240, ["x\0"], 6000)]
    ]
    chunks += [random.choices(texts, k=6000) for _ in range(2)]
    expected, distinct = numbered((cell for chunk in chunks for cell in chunk), [""])
    assert np.concatenate(list(map(numbering, chunks))).tolist() == expected.tolist()
    assert list(numbering.numbers) == distinct


@pytest.mark.parametrize("largest", [3, 2**31 - 1])
def test_rows_of_integers_are_numbered_as_their_tuples_are(largest):
    random = Random(1)
    rows = [tuple(random.choices([0, 1, largest], k=4)) for _ in range(200)]
    numbers, first = factorized(combined(*np.array(rows).T))
    expected, distinct = numbered(rows)
    assert numbers.tolist() == expected.tolist()
    assert first.tolist() == list(map(rows.index, distinct))
