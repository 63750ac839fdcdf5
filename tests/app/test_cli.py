"""The command as users run it, in a process of its own."""

import json
import os
import pty
import select
import signal
import subprocess
import sys
import time
from contextlib import suppress
from itertools import combinations
from pathlib import Path

import pytest

from support import DBR, LINK, article, command, data, generated, run, triples
from support.books import write_book
from support.virtuoso import free_port

FIGURES = [
    "rainbow",
    "overview",
    "timeline",
    "zones",
    "communities",
    "euler",
    "network",
    "chord",
    "matrix",
    "upset",
]
FILES = sorted(
    [".tanglebow.json", "index.html", "report.json", *(f"{name}.svg" for name in FIGURES)]
)
BOOK = "AA Ann\nBB Bob\n\n1:AA,BB\n"


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_jean():
    done = run("report", data("graphbase/jean.dat"), "-o", "out")
    assert done.returncode == 0
    assert "58 holes, proven fewest" in done.stdout
    assert done.stdout.endswith(f"Open {Path('out/index.html').resolve()}\n")
    assert sorted(contents("out")) == FILES
    assert not any(str(data("")).encode() in text for text in contents("out").values())
    found = json.loads(contents("out")["report.json"])
    assert [found["format"], *(len(found[key]) for key in ("nodes", "pairs", "sets"))] == [
        1,
        80,
        254,
        59,
    ]
    assert {"a": "JA", "b": "JV", "weight": 17, "layers": ["1", "2", "3", "5"]} in found["pairs"]
    assert ["FF", "JA", "JV"] in [box["members"] for box in found["sets"]]
    proven = {"method": "exact", "holes": 58, "cost": 58, "lower_bound": 58, "optimal": True}
    assert proven.items() <= found["order"].items()
    measured = found["entanglement"]
    assert (measured["intensity"], measured["homogeneity"]) == pytest.approx(
        (0.216706, 0.810950), abs=1e-6
    )
    assert measured["index"]["1"] == pytest.approx(0.0544, abs=1e-4)


@pytest.mark.parametrize("kind", ["book", "article", "turtle"])
@pytest.mark.slow
def test_the_same_bytes_under_any_hash_seed_and_from_any_store(kind, tmp_path, generated_dump):
    Path("own.ttl").write_text(
        "@prefix : <urn:x:> . :a :p [ :q :b, [ :p :a ] ] ; :q [ :p :b ; :q :b ] ."
    )
    arguments = {
        "book": [
            write_book("own.dat"),
            "--cluster",
            "0.6",
            "--sets",
            "cover",
            "--hole-cost",
            "mean",
        ],
        "article": [generated.ARTICLE, "--dump", generated_dump, "--order", "afb"],
        "turtle": ["own.ttl"],
    }[kind]
    for seed, home in [("1", "a"), ("2", "a"), ("3", "b")]:
        env = {"PYTHONHASHSEED": seed, "TANGLEBOW_HOME": str(tmp_path / home)}
        assert run("report", *arguments, "-o", seed, env=env).returncode == 0
    assert contents("1") == contents("2") == contents("3")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["god.dat"], 2, "There is no file god.dat. Did you mean “good.dat”"),
        (["T", "--dump", "nowhere"], 2, "no file or folder nowhere"),
        (["Nope", "--dump", "own.nt"], 2, "There is no article “Nope”"),
        (["Rock", "--dump", "own.nt"], 2, "but to no person"),
        (["T", "--dump", "own.nt"], 2, "2 persons (A and B), but no ties"),
        (["bad.dat"], 2, "bad.dat, line 5: no character has the code “ZZ”"),
        (["T", "--endpoint", "DEAD"], 3, "cannot be reached: Connection refused"),
        (["T", "--endpoint", "DEAD", "--offline"], 3, "--offline"),
        (
            ["good.dat", "--cluster", "2"],
            2,
            "--cluster cannot be “2”. It takes a number from 0 to 1",
        ),
        (["good.dat", "--dump", "own.nt"], 2, "--dump does not apply"),
        (["good.dat", "--store", "own.nt"], 2, "The store own.nt cannot be used"),
        (["good.dat", "--format", "grafbase"], 2, "Did you mean “graphbase”"),
    ],
)
def test_an_error_names_its_cause_and_writes_nothing(arguments, status, message):
    Path("good.dat").write_text(BOOK)
    Path("bad.dat").write_text(BOOK + "2:AA,ZZ\n")
    Path("own.nt").write_text(article("T", "AB", []) + triples(("Rock", LINK, "Stone")))
    dead = f"http://127.0.0.1:{free_port()}/sparql"
    done = run("report", *(dead if a == "DEAD" else a for a in arguments), "-o", "out")
    assert (done.returncode, done.stdout) == (status, "")
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert not Path("out").exists()


def test_debug_shows_the_traceback():
    assert "Traceback" in run("report", "none.dat", "--debug").stderr


def test_an_article_from_an_endpoint_then_from_the_store(proxy):
    arguments = ["report", DBR + generated.ARTICLE, "--endpoint", proxy.url]
    pairs = len(set(map(frozenset, generated.links())))
    assert f"36 persons, {pairs} pairs" in run(*arguments).stdout
    first, asked = contents("reports/generated-school"), len(proxy.log)
    assert run(*arguments).returncode == 0
    assert (contents("reports/generated-school"), len(proxy.log)) == (first, asked)
    assert b", fetched on 20" in first["rainbow.svg"]


def test_three_to_the_twenty_cliques_are_refused_within_2_gb():
    cast = "".join(f"N{n} Node {n}\n" for n in range(60))
    pairs = (f"1:N{a},N{b}\n" for a, b in combinations(range(60), 2) if a // 3 != b // 3)
    Path("triples.dat").write_text(cast + "\n" + "".join(pairs))
    cap = "RLIMIT_DATA", 2 * 2**30
    env = {"OPENBLAS_NUM_THREADS": "2"}
    done = run("report", "triples.dat", "--top", "all", limit=cap, env=env)
    assert done.returncode == 2
    assert "more than 100,000 groups" in done.stderr
    assert (
        "The figure shows 29 of the 60" in run("report", "triples.dat", limit=cap, env=env).stdout
    )


def test_a_terminal_shows_progress_and_ctrl_c_leaves_the_earlier_report():
    Path("own.dat").write_text(BOOK)
    run("report", "own.dat", "-o", "out")
    before = contents("out")
    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        command("report", write_book("long.dat", 500, 900), "--order", "afb", "-o", "out"),
        stderr=theirs,
        env={**os.environ, "TERM": "xterm", "COLUMNS": "120", "TTY_INTERACTIVE": "1"},
    )
    os.close(theirs)
    shown, deadline = b"", time.monotonic() + 120

    def read():
        assert select.select([ours], [], [], max(deadline - time.monotonic(), 0))[0], shown[-500:]
        return os.read(ours, 4096)

    try:
        while b"Ordering columns" not in shown:
            shown += read()
        process.send_signal(signal.SIGINT)
        with suppress(OSError):  # The terminal closes with the process.
            while piece := read():
                shown += piece
        assert process.wait(60) == 130
    finally:
        process.kill()
        os.close(ours)
    assert b"Stopped." in shown
    assert contents("out") == before


def test_a_title_stays_text_in_the_terminal_and_in_the_folders_name():
    Path("own.dat").write_text("* ../[bold]\x1b[2Jé\n" + BOOK, "utf-8")
    done = run("report", "own.dat", env={"PYTHONIOENCODING": "ascii"})
    assert done.stdout.startswith("../[bold]\\ufffd[2J\\xe9\n")
    assert [path.name for path in Path("reports").iterdir()] == ["bold-2jé"]


def test_help_loads_no_numeric_library():
    arguments = [sys.executable, "-X", "importtime", "-m", "tanglebow", "report", "--help"]
    done = subprocess.run(arguments, capture_output=True, text=True, check=True)
    assert "--hole-cost" in done.stdout
    assert " typer" in done.stderr
    assert not any(name in done.stderr for name in ("numpy", "networkx", "duckdb", "rdflib"))
