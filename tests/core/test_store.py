import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tanglebow import Group, InputError, Layer, Multiplex, Node, Provenance, Tie, load
from tanglebow.core import tables
from tanglebow.core.model import Skipped, SourceFile, tie_table
from tanglebow.core.store import Store

from support import PHARAOHS, ROOT, data, network, run

KEY = {"name": "one"}
SMALL = network([("a", "b", "xy")])


def full(text, weight):
    """A network that uses every field."""
    return Multiplex(
        title=text,
        nodes=[Node("007", text, {"description": text, "born": weight}), Node("7" + text, "")],
        layers=[Layer("z", text, "part", -1, 2.5), Layer("1.0", "", "link")],
        ties=[Tie("7" + text, "007", "z", weight, True, text), Tie("007", "7" + text, "1.0", 0)],
        groups=[Group("g", text, ("7" + text, "007"), "z", {"k": 1}), Group("empty", "", ())],
        provenance=Provenance(
            source=text,
            kind="k",
            endpoint="e",
            retrieved="2020-01-01",
            credit="c",
            licence="l",
            files=(SourceFile(name=text, sha256="0"),),
            queries=(text,),
            skipped=(Skipped(reason=text, count=2, places=(text,)),),
            warnings=(text,),
        ),
        node_noun="n",
        weight_noun="w",
    )


@given(st.text(st.characters(codec="utf-8")), st.floats(0, 1e300))
def test_what_is_read_back_equals_what_was_written(text, weight):
    store = Store(Path("store"))
    store.put(KEY, full(text, weight))
    assert store.get(KEY) == full(text, weight)


def test_real_sources_are_read_back_whole_beside_each_other():
    store = Store(Path("deep/store"))
    sources = [
        load(data("graphbase/homer.dat")),
        load(PHARAOHS, dump=data("dbpedia-amharic-2025-08")),
    ]
    for number, source in enumerate([*sources, sources[0]]):
        store.put({"n": number % 2}, source)
    assert [store.get({"n": n}) for n in range(3)] == [*sources, None]
    assert repr(store.get({"n": 0}).layers) == repr(sources[0].layers)
    assert repr(store.get({"n": 1}).ties) == repr(sources[1].ties)


def test_a_store_of_version_1_opens():
    with closing(sqlite3.connect("store")) as db:
        db.executescript((ROOT / "tests/core/store-1.sql").read_text("utf-8"))
    store, before = Store(Path("store")), Path("store").read_bytes()
    assert store.get(KEY) == full("é", 1.5)
    assert (len(store.entries()), store.requests(), bool(store.stamp(KEY))) == (1, {}, True)
    assert Path("store").read_bytes() == before

    told = replace(SMALL, provenance=Provenance(reading="Read as a test."))
    for each in (store, Store(Path("new"))):
        each.put({"name": "two"}, told)
    assert [store.get(KEY), store.get({"name": "two"})] == [full("é", 1.5), told]
    assert columns("store") == columns("new")


def columns(path):
    with closing(sqlite3.connect(path)) as db:
        query = "SELECT m.name, c.* FROM sqlite_master m, pragma_table_info(m.name) c"
        return sorted(db.execute(query)), db.execute("PRAGMA user_version").fetchone()


def test_a_store_of_version_2_opens():
    with closing(sqlite3.connect("store")) as db:
        db.executescript((ROOT / "tests/core/store-2.sql").read_text("utf-8"))
    store = Store(Path("store"))
    assert store.get(store.requests()["asked"]).provenance.reading == "Read as a test."
    assert store.get(KEY).ties == SMALL.ties


def test_damage_anywhere_is_refused_untouched():
    path = Path("store")
    Store(path).put(KEY, network([(f"a{n}", f"b{n}", "x") for n in range(3000)]))
    whole = path.read_bytes()
    middle = len(whole) // 8192 * 4096
    for damaged in (whole[:middle], whole[:middle] + b"\xff" * 4096 + whole[middle + 4096 :]):
        path.write_bytes(damaged)
        with pytest.raises(InputError, match="cannot be used"):
            Store(path).put({"name": "other"}, SMALL)
        assert path.read_bytes() == damaged


def test_sources_are_listed_and_removed():
    Path("one.csv").write_text("Source,Target\n" + "".join(f"a{n},a{n + 1}\n" for n in range(2000)))
    load("one.csv", store="store")
    Path("one.csv").write_text("Source,Target\na,b\n")
    kept, size = load("one.csv", store="store"), Path("store").stat().st_size
    assert "one: 2,001 nodes, 2,000 ties, from one.csv" in run("list", "--store", "store").stdout
    assert "Give the numbers: 1 and 2" in run("remove", "one", "--store", "store").stderr
    assert run("remove", "1", "9", "--store", "store").returncode == 2
    assert run("remove", "1", "--store", "store").stdout == "Removed 1: one\n"
    assert [(own.number, own.nodes) for own in Store(Path("store")).entries()] == [
        (2, len(kept.nodes))
    ]
    assert Path("store").stat().st_size < size / 2


def test_a_failed_write_leaves_the_earlier_source(monkeypatch):
    store = Store(Path("store"))
    store.put(KEY, SMALL)
    insert = tables.insert

    def interrupted(*arguments):
        insert(*arguments)
        raise KeyboardInterrupt

    monkeypatch.setattr(tables, "insert", interrupted)
    with pytest.raises(KeyboardInterrupt):
        store.put(KEY, replace(SMALL, title="New"))
    assert store.get(KEY) == SMALL


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("user_version = 4", "Upgrade Tanglebow"),
        ("application_id = 0", "another program"),
        (None, "not a database"),
    ],
)
def test_what_is_not_ours_to_write_is_refused_untouched(change, message):
    path = Path("store")
    Store(path).put(KEY, SMALL)
    if change:
        with closing(sqlite3.connect(path)) as db:
            db.execute(f"PRAGMA {change}")
    else:
        path.write_text("My thesis, the only copy." * 20)
    before = path.read_bytes()
    for use in (lambda: Store(path).get(KEY), lambda: Store(path).put(KEY, SMALL)):
        with pytest.raises(InputError, match=message):
            use()
    assert path.read_bytes() == before


@pytest.mark.parametrize("version", [1, 2, 3])
def test_an_upgrade_keeps_every_tie_and_sql_still_finds_them(version):
    with closing(sqlite3.connect("store")) as db:
        db.executescript((ROOT / f"tests/core/store-{version}.sql").read_text("utf-8"))
        if version < 3:
            db.execute("UPDATE ties SET weight = weight / 7")  # It needs all 17 digits.
            db.commit()
    store = Store(Path("store"))
    before, listed = store.get(KEY), store.entries()
    store.put({"name": "new"}, full("new", 2))
    assert (store.get(KEY), store.entries()[:-1]) == (before, listed)
    with closing(sqlite3.connect("store")) as db:
        query = "SELECT a, b, layer, weight, directed, time FROM ties WHERE source = 1"
        rows = db.execute(f"{query} ORDER BY position").fetchall()
    found = [Tie(a, b, x, round(w, 12), bool(way), when) for a, b, x, w, way, when in rows]
    assert found == [replace(tie, weight=round(tie.weight, 12)) for tie in before.ties]
    assert store.holds(KEY, before)
    assert not store.holds(KEY, replace(before, ties=before.ties[1:]))


def test_a_store_of_version_3_opens_with_the_places_of_its_ties():
    with closing(sqlite3.connect("store")) as db:
        db.executescript((ROOT / "tests/core/store-3.sql").read_text("utf-8"))
    found = Store(Path("store")).get(KEY)
    assert found == full("é", 1 / 7)
    ties = tie_table(found)
    assert [(ties.places[at], row) for at, row in zip(ties.place, ties.row, strict=True)] == [
        ({"file": "é.xlsx", "sheet": "Letters"}, 12),
        ({}, 0),
    ]
