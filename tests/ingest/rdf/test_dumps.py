"""Any RDF file gives the same triples, and no damage passes unnoticed."""

import bz2
import gzip
import json
import lzma
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st

from tanglebow import InputError, load
from tanglebow.ingest.compression import zstd
from tanglebow.ingest.rdf.dumps import Dumps, index, parquet, streaming
from tanglebow.ingest.rdf.triples import Term

from support import DBO, LABEL, article, command, data, run

X = "http://example.org/"
TEXT = (
    f"<{X}é> <{X}p> <{X}b> .\n"
    f"<{X}b> <{X}p> <{X}𝔸> .\n"
    f'<{X}é> <{LABEL}> "a \\"b\\" > c\\\\ é\\n."@en-GB .\n'
    f'<{X}b> <{LABEL}> "7"^^<{X}t> .\n'
)
RESOURCES = {(X + "é", X + "p", X + "b"), (X + "b", X + "p", X + "𝔸")}
LITERALS = {
    (X + "é", LABEL, Term('a "b" > c\\ é\n.', "@en-GB")),
    (X + "b", LABEL, Term("7", f"^^{X}t")),
}


def dumps(content, name="input.ttl"):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return Dumps([Path(name)], Path("cache [1] 'x'"))


def check(found):
    assert found.find() == RESOURCES
    assert found.texts([X + "é", X + "b"], [LABEL], ["en"]) == LITERALS
    assert not found.provenance().skipped


def serialised(syntax):
    return rdflib.Graph().parse(data=TEXT, format="nt").serialize(format=syntax)


FORMS = {
    "plain": TEXT,
    "bzip2": bz2.compress(TEXT.encode()),
    "bzip2 in two streams": bz2.compress(TEXT.encode()[:70]) + bz2.compress(TEXT.encode()[70:]),
    "gzip": gzip.compress(TEXT.encode()),
    "xz": lzma.compress(TEXT.encode()),
    "zstd": zstd.compress(TEXT.encode()),
    "escapes": TEXT.replace("é", "\\u00E9").replace("𝔸", "\\U0001D538"),
    "surrogate pairs": TEXT.replace("𝔸", "\\uD835\\uDD38"),
    "quads": TEXT.replace(" .\n", f" <{X}graph> .\n"),
    "CRLF": TEXT.replace("\n", "\r\n"),
    "CR": TEXT.replace("\n", "\r"),
    "byte-order mark": "\ufeff" + TEXT,
    "UTF-16": TEXT.encode("utf-16"),
    "tabs and comments": "# hello\n\n" + TEXT.replace("> <", ">\t<").replace(" .\n", ". # c\n"),
    "no last line end": TEXT.rstrip(),
    "late prefixes": TEXT * 100 + f"@prefix x: <{X}> .\nx:b x:p x:𝔸 .\n",
    "Turtle without prefixes": TEXT * 3 + f"<{X}b>\n <{X}p> <{X}𝔸> .\n",
    "compressed RDF/XML": gzip.compress(serialised("xml").encode()),
    **{syntax: serialised(syntax) for syntax in ("turtle", "trig", "xml", "json-ld")},
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_triples(form):
    check(dumps(FORMS[form]))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_bad_lines_are_counted_with_their_place_across_chunks(monkeypatch, line_end):
    monkeypatch.setattr(streaming, "CHUNK_BYTES", 101)
    monkeypatch.setattr(parquet, "_SLICE_ROWS", 3)
    text = (TEXT + "nonsense\n" + TEXT + f"<{X}?> <{X}p> <{X}b> .\n" + TEXT).replace("\n", line_end)
    found = dumps(text.encode().replace(b"?", b"\xff"), "input.nt")
    assert (found.find(), found.indexes[0].manifest.triples) == (RESOURCES, 12)
    assert [(s.count, s.places) for s in found.provenance().skipped] == [
        (1, ("line 5",)),
        (1, ("line 10",)),
    ]


@pytest.mark.parametrize(
    ("name", "reason", "count", "first"),
    [
        ("dbpedia-excerpts/instance-types_lang_cs.ttl.bz2", "UTF-8", 255, "line 544"),
        ("rdf-linked-jazz/relationships.nt", "not a triple", 8, "line 4793"),
    ],
)
def test_bad_lines_of_real_files(indexes, name, reason, count, first):
    (skipped,) = Dumps([data(name)], indexes).provenance().skipped
    assert reason in skipped.reason
    assert (skipped.count, skipped.places[0]) == (count, first)


@pytest.mark.parametrize(
    "form", ["plain", "bzip2", "gzip", "xz", "zstd", "turtle", "xml", "json-ld"]
)
def test_a_cut_download_is_an_error_that_names_the_file(form):
    whole = FORMS[form].encode() if isinstance(FORMS[form], str) else FORMS[form]
    with pytest.raises(InputError, match=r"cut\.ttl"):
        dumps(whole[:-25], "cut.ttl").find()
    assert not list(Path().rglob("manifest.json"))


def test_a_dump_that_never_completed_gives_a_warning():
    assert "only part" in dumps("# started 2016-10-01T00:00:00Z\n" + TEXT).provenance().warnings[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("<!DOCTYPE html><html>Not found</html>", "web page"),
        (b"PK\x03\x04", "zip archive"),
        (FORMS["bzip2"] + b"x" * 100_000, "damaged"),
        ("hello, world\n", "not valid Turtle"),
        (f'@prefix x: <{X}> .\nx:a x:b "é" .'.encode("cp1252"), "line 2: this is not UTF-8"),
        (json.dumps({"@context": "http://127.0.0.1:1/c"}), "does not download"),
        (json.dumps({"@graph": [{"@context": [{"@import": "input.json"}]}]}), "does not download"),
        ('<!DOCTYPE r [<!ENTITY e SYSTEM "input.txt">]><r>&e;</r>', "XML entity “e”"),
        ('<!DOCTYPE r [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><r>&b;</r>', "XML entity “b”"),
        ('<!DOCTYPE r SYSTEM "r.dtd"><r>Ren&eacute;</r>', "XML entity “eacute”"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_read_is_named(content, message):
    with pytest.raises(InputError, match=message):
        dumps(content).find()


def test_an_ontology_with_entities_is_read_and_its_imports_are_not(proxy):
    Path("input.owl").write_text(
        f"""<!DOCTYPE rdf:RDF [<!ENTITY dbo "{DBO}">]>
        <rdf:RDF xmlns:rdf="{rdflib.RDF}" xmlns:rdfs="{rdflib.RDFS}" xmlns:owl="{rdflib.OWL}">
        <owl:Ontology rdf:about="&dbo;"><owl:imports rdf:resource="{X}never"/></owl:Ontology>
        <owl:Class rdf:about="&dbo;Poet"><rdfs:subClassOf rdf:resource="&dbo;Person"/></owl:Class>
        </rdf:RDF>"""
    )
    Path("input.nt").write_text(article("T", "AB", ["AB"]).replace("Person", "Poet"))
    assert len(load("T", dump="input.nt", ontology="input.owl").nodes) == 2


def test_an_owlready2_quadstore_is_read_and_left_as_it_was():
    import owlready2

    Path("input.nt").write_text(article("T", "AB", ["AB"]) + TEXT, "utf-8")
    world = owlready2.World(filename="quads.sqlite3")
    with Path("input.nt").open("rb") as stream:
        world.get_ontology(X + "o").load(fileobj=stream, format="ntriples")
    world.save()
    world.close()
    before = Path("quads.sqlite3").read_bytes()
    assert load("T", dump="quads.sqlite3").ties == load("T", dump="input.nt").ties
    assert (
        Dumps([Path("quads.sqlite3")], Path("cache")).texts([X + "é", X + "b"], [LABEL], ())
        == LITERALS
    )
    assert Path("quads.sqlite3").read_bytes() == before


def test_an_index_is_reused_until_its_file_changes():
    (file,) = dumps(TEXT).indexes[0].parquet_files
    built = file.stat().st_mtime_ns
    check(dumps(TEXT))
    assert file.stat().st_mtime_ns == built
    before = Path("input.ttl").stat()
    changed = dumps(TEXT.replace("/b>", "/c>"))
    os.utime("input.ttl", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert changed.find([X + "c"]) == {(X + "c", X + "p", X + "𝔸")}


@pytest.mark.parametrize("listed", ["all", "too many", "by no earlier release"])
def test_a_query_opens_only_the_files_that_may_have_its_predicates(listed, monkeypatch):
    for name in "pq":
        lines = f"<{X}a> <{X}{name}> <{X}b> .", f"<{X}a> <{X}both> <{X}{name}> ."
        Path(f"{name}.nt").write_text("\n".join(lines))
    paths = [Path("p.nt"), Path("q.nt")]
    if listed == "too many":
        monkeypatch.setattr(index, "_MAX_PREDICATES", 1)
    Dumps(paths, Path("cache")).provenance()
    for file in Path("cache").glob("*/manifest.json") if listed == "by no earlier release" else ():
        manifest = json.loads(file.read_text())
        del manifest["predicates"]
        file.write_text(json.dumps(manifest))
    found = Dumps(paths, Path("cache"))
    assert [each.may_have([X + "q"]) for each in found.indexes] == [listed != "all", True]
    assert found.find(None, [X + "q"]) == {(X + "a", X + "q", X + "b")}
    assert {o for *_, o in found.find([X + "a"], [X + "both"])} == {X + "p", X + "q"}
    assert found.find(None, [X + "neither"]) == set()
    assert len(found.find()) == 4


def test_a_changed_dump_is_not_answered_from_the_store():
    for links in (["AB"], ["AB", "BA"]):
        Path("input.nt").write_text(article("T", "AB", links))
        assert len(load("T", dump="input.nt").ties) == len(links)


def test_a_damaged_index_is_built_again():
    dumps(TEXT).indexes[0].parquet_files[0].write_bytes(b"half")
    check(dumps(TEXT))


@pytest.mark.parametrize("sign", ["part-0", "triples-0.parquet"])
def test_a_killed_run_leaves_no_partial_index_in_use(tmp_path, sign):
    lines = 400_000
    Path("big.nt").write_text("".join(f"<{X}{n}> <{X}p> <{X}{n + 1}> .\n" for n in range(lines)))
    env = {"TANGLEBOW_HOME": str(tmp_path / "home")}
    process = subprocess.Popen(command("index", "big.nt"), env={**os.environ, **env})
    while not list(tmp_path.glob(f"home/index/*/{sign}")) + list(
        tmp_path.glob(f"home/index/*/scratch/{sign}")
    ):
        assert process.poll() is None
        time.sleep(0.002)
    process.kill()
    assert process.wait() == -signal.SIGKILL
    assert f"big.nt: {lines:,} triples" in run("index", "big.nt", env=env).stdout
    assert len(Dumps([Path("big.nt")], tmp_path / "home/index").find()) == lines
    assert not list(tmp_path.rglob("scratch"))


def test_a_folder_is_searched_and_ignored_files_are_listed():
    Path("in/deep").mkdir(parents=True)
    with pytest.raises(InputError, match="contains no RDF file"):
        Dumps([Path("in")], Path("cache"))
    Path("in/deep/links_lang=en.ttl.bzip2").write_bytes(FORMS["bzip2"])
    for name in ("README.md", "table.csv", ".DS_Store"):
        Path("in", name).write_text("x")
    found = Dumps([Path("in")], Path("cache"))
    assert (found.find(), found.provenance().skipped[0].places) == (RESOURCES, ("table.csv",))
    Path("in/more.ttl.bz2.part").touch()
    with pytest.raises(InputError, match="unfinished download"):
        Dumps([Path("in")], Path("cache"))


def test_blank_nodes_belong_to_their_file():
    for name in "ab":
        Path(f"{name}.nt").write_text(f"_:x <{X}p> <{X}{name}> .\n")
    assert len({s for s, _, _ in Dumps([Path()], Path(".cache")).find()}) == 2


_pieces = st.sampled_from([*'<>"\\ .\t#@^_:aé\0\1', "\\u0041", "^^", "@en", f"<{X}a>"])
_noise = st.lists(_pieces, max_size=6).map("".join)
_lines = st.builds(
    str.format,
    st.sampled_from(['<h{}> <h{}> "{}"{} .', "<h{}> <h{}> <h{}>{} .", "{}{}{}{}"]),
    *[st.just("") | _noise] * 4,
)


@given(st.lists(_lines, max_size=30))
def test_the_fast_path_and_the_parser_read_a_line_alike(lines):
    def read(indent, name):
        found = dumps("".join(f"{indent}{line}\n" for line in [*lines, "<a> <b> <c> ."]), name)
        terms = found.find(), found.texts(None, None, ())
        return terms, [(s.count, s.places) for s in found.provenance().skipped]

    # No indented line is normalized.
    assert read("", "quick.nt") == read(" ", "careful.nt")


@given(st.binary(max_size=60) | st.lists(_lines, max_size=4).map(lambda x: "\n".join(x).encode()))
def test_any_bytes_give_triples_or_our_own_error(content):
    try:
        assert all(len(triple) == 3 for triple in dumps(content).find())
    except InputError as error:
        assert "input.ttl" in str(error)  # noqa: PT017
