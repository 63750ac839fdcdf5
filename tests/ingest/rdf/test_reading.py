import gzip
import json
from pathlib import Path

import pytest

from tanglebow import InputError, load
from tanglebow.ingest.rdf.dumps import Dumps
from tanglebow.ingest.rdf.dumps.iris import resolve

from support import saved
from support.turtle import FOUR, pairs, people, turtle

NAMES = """
:1 gndo:preferredNameForThePerson "Vell, Ada" ; foaf:knows :2, :3 .
:2 foaf:givenName "Bo" ; sdo:familyName "Marn" .
:3 crm:P1_is_identified_by [ a crm:E42_Identifier ; rdfs:label "0042" ],
    [ a crm:E41_Appellation ; crm:P190_has_symbolic_content "Cy Dorr" ] .
"""


def record(context="https://schema.org/", a="A", b="B"):
    return {"@context": context, "@id": f"urn:{a}", "name": a, "knows": {"@id": "_:x", "name": b}}


def test_names_for_people_for_a_whole_file_and_for_a_query():
    Path("q.rq").write_text("SELECT ?a ?b WHERE { ?a foaf:knows ?b }")
    for options in ({"people": True}, {"profile": "foaf"}, {"query": "q.rq"}):
        assert pairs(turtle(NAMES, **options)) == "Bo Marn-Vell, Ada Cy Dorr-Vell, Ada"


def test_blank_nodes_in_a_query_have_names():
    Path("q.rq").write_text("SELECT ?node ?group WHERE { ?group dct:creator ?node }")
    found = turtle(
        '[] dct:title "W" ; dct:creator [ foaf:name "A" ], [ sdo:name "B" ] .', query="q.rq"
    )
    assert (pairs(found), found.groups[0].label) == ("A-B", "W")


def test_a_name_that_is_a_resource_is_no_second_node_of_that_name():
    assert [node.label for node in turtle(NAMES).nodes].count("Cy Dorr") == 1


def test_a_person_given_as_text_is_counted():
    (skipped,) = people(FOUR + ':a sdo:knows :b, "Cy Dorr" .').provenance.skipped
    assert (skipped.count, skipped.places) == (1, ("sdo:knows",))


def test_blank_persons_of_one_name_are_pointed_out():
    author = '[ a sdo:Person ; sdo:name "{}" ]'.format
    found = people(f":v sdo:author {author('A')}, {author('B')} . :w sdo:author {author('A')} .")
    assert "the same name, and are kept apart: A." in found.provenance.warnings[0]


@pytest.mark.parametrize("name", ["my:Monk", ":Monk", "schema:Person"])
def test_a_class_takes_the_files_own_prefixes(name):
    text = """@prefix my: <http://example.org/> . @prefix schema: <https://schema.org/> .
    :a a :Monk, schema:Person ; :p :b, :x . :b a :Monk, schema:Person ."""
    assert pairs(turtle(text, class_=name)) == "a-b"


def test_a_profiles_class_and_category_hold_for_a_whole_file():
    Path("p.toml").write_text('[terms]\nclass = "foaf:Person"\ncategory = "foaf:made"')
    text = FOUR + ":a foaf:made :w ; :p :x . :b foaf:made :w . :c :attended :e . :d :attended :e ."
    assert pairs(turtle(text, profile="p.toml")) == "a-b"
    assert pairs(turtle(":a foaf:made :w . :b foaf:made :w .", profile="p.toml")) == "a-b"
    found = turtle(text + ":a foaf:knows :b, :c .", profile="p.toml")
    assert pairs(found) == "a-b a-c"
    assert {layer.label: layer.kind for layer in found.layers} == {
        "knows": "relation",
        "w": "category",
    }


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.json", json.dumps([record(), record(a="C", b="D")]).replace("_:x", "_:y", 1)),
        ("a.json", json.dumps({"hits": [{"doc": record()}, {"doc": record(a="C", b="D")}]})),
        (
            "a.jsonl",
            f"{json.dumps(record())}\n{json.dumps(record('http://schema.org', 'C', 'D'))}\n",
        ),
        (
            "a.jsonld",
            '{"@context": {"n": "http://schema.org/name", "k": "http://schema.org/knows"}, '
            '"folk": [{"n": "A", "k": {"n": "B"}}, {"n": "C", "k": {"n": "D"}}]}',
        ),
        (
            "a.jsonld",
            '{"@context": ["https://schema.org", {"n": "name"}], "records": [{"n": "A", "knows": '
            '{"n": "B"}}, {"n": "C", "knows": {"n": "D"}}]}',
        ),
    ],
)
def test_json_ld_as_it_is_published(name, text):
    assert pairs(saved(name, text)) == "A-B C-D"


def test_a_record_without_a_context_is_counted():
    found = saved("a.json", json.dumps([record(), {"name": "C"}]))
    assert [item.places for item in found.provenance.skipped] == [("record 2",)]


def test_a_context_file_serves_for_a_remote_one():
    text = json.dumps(record("http://127.0.0.1:1/terms.jsonld"))
    with pytest.raises(InputError, match=r"does not download.*`context`"):
        saved("a.jsonld", text)
    for vocabulary in ("http://schema.org/", "http://example.org/"):
        Path("saved.json").write_text(json.dumps({"@context": {"@vocab": vocabulary}}))
        found = load("a.jsonld", context="saved.json")
        assert (pairs(found), found.layers[0].id) == ("A-B", vocabulary + "knows")
    Path("saved.json").write_text('{"@context": "http://127.0.0.1:1/terms.jsonld"}')
    with pytest.raises(InputError, match=r"saved\.json takes its JSON-LD context from"):
        load("a.jsonld", context="saved.json")


def test_a_short_context_of_ours_is_pointed_out():
    person = {"type": "Person", "_label": "A", "id": "urn:a"}
    work = {
        "@context": "https://linked.art/ns/v1/linked-art.json",
        "type": "HumanMadeObject",
        "produced_by": {
            "type": "Production",
            "carried_out_by": [person, person | {"_label": "B", "id": "urn:b"}],
        },
    }
    found = saved("a.json", json.dumps(work), people=True)
    assert (pairs(found), found.groups[0].label) == ("A-B", "Production of A and B")
    assert "a short version of the context" in found.provenance.warnings[0]


def test_network_json_with_a_context_is_still_a_network():
    text = json.dumps({"@context": "x", "links": [{"source": "a", "target": "b"}]})
    assert saved("a.json", text).provenance.kind == "json"


def test_owl_xml_without_following_imports():
    def knows(a, b, inverse=False):
        name = '<ObjectProperty abbreviatedIRI="f:knows"/>'
        name = f"<ObjectInverseOf>{name}</ObjectInverseOf>" if inverse else name
        return f"<ObjectPropertyAssertion>{name}{a}{b}</ObjectPropertyAssertion>"

    a, b, c, d = (f'<NamedIndividual IRI="{iri}"/>' for iri in ("#A", "B", "#C", "#D"))
    blank = '<AnonymousIndividual nodeID="n"/>'
    text = f"""<?xml version="1.0"?>
    <Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/f">
    <Prefix name="f" IRI="http://xmlns.com/foaf/0.1/"/><Import>http://example.org/other</Import>
    {knows(a, b, inverse=True)}{knows(a, blank)}{knows(blank, c)}
    <SameIndividual>{c}{d}{b}</SameIndividual><HasKey/>
    <AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/>{blank}
    <Literal xml:lang="en">N</Literal></AnnotationAssertion></Ontology>"""
    found = saved("a.owl", text)
    assert pairs(found) == "A-B A-N C-N"
    assert ("http://example.org/B", "http://example.org/f#A") in {(t.a, t.b) for t in found.ties}
    assert found.provenance.skipped[0].places == ("HasKey",)
    assert len(load("a.owl", people=True).nodes) == 3


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.ttl", '@prefix : <urn:x#> . :a :p "<<" .\n<< :a :p :b >> :q "c" .'),
        ("a.ttl", "@prefix : <urn:x#> .\n:a :p :b {| :q :c |} ."),
        ("a.nt", '\n<< <urn:a> <urn:p> <urn:b> >> <urn:q> "c" .\n'),
    ],
)
def test_rdf_star_is_refused_by_its_name(name, text):
    with pytest.raises(InputError, match="line 2: this is RDF-star"):
        saved(name, text)


def test_a_carriage_return_ends_a_comment():
    assert pairs(saved("a.ttl", "@prefix : <http://x/> . # A comment\r:a :p :b .\r")) == "a-b"


def test_relative_iris():
    found = saved("a.ttl", "@base <http://x/p/list> . <a> <urn:p> <y/../b> . <b> <urn:p> <?id=3> .")
    assert [n.id for n in found.nodes] == ["http://x/p/a", "http://x/p/b", "http://x/p/list?id=3"]
    examples = {  # From RFC 3986, section 5.4.
        "": "http://a/b/c/d;p?q",
        "#s": "http://a/b/c/d;p?q#s",
        "//g": "http://g",
        "..": "http://a/b/",
        "../../../g": "http://a/g",
        "/./g": "http://a/g",
        "./g/.": "http://a/b/c/g/",
        "g..": "http://a/b/c/g..",
        "g?y/../x": "http://a/b/c/g?y/../x",
    }
    assert {ref: resolve("http://a/b/c/d;p?q", ref) for ref in examples} == examples


TRIPLE = "<http://x/a> <http://x/p> <http://x/b> .\n"
XML = """<?xml version="1.0"?><!-- <x> -->
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://x/">
<rdf:Description rdf:about="http://x/a"><p rdf:resource="http://x/b"/></rdf:Description></rdf:RDF>"""


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.txt", "# A comment\n" + TRIPLE),
        ("a.tsv", TRIPLE.replace(" ", "\t").encode("utf-16")),
        ("a.csv", "PREFIX : <http://x/>\n:a :p :b ."),
        ("a.xml", XML),
        ("download", TRIPLE),
        ("a.txt.gz", gzip.compress(TRIPLE.encode(), mtime=0)),
    ],
    ids=lambda value: value if len(value) < 9 else "",
)
def test_rdf_is_not_read_as_a_table(name, content):
    found = saved(name, content)
    assert (found.provenance.kind, pairs(found)) == ("dump", "a-b")


def test_an_earlier_index_is_kept_for_a_dump_and_rebuilt_for_a_document():
    Path("a.nt").write_text(TRIPLE)
    Path("a.ttl").write_text("@prefix : <http://x/> . :a :p :b .")
    files = [Path("a.nt"), Path("a.ttl")]
    for index in Dumps(files, Path("index")).indexes:
        earlier = index.manifest.model_dump_json(exclude={"parsers", "prefixes"})
        (index.folder / "manifest.json").write_text(earlier)
    dumps = Dumps(files, Path("index"))
    assert [index.manifest.parsers for index in dumps.indexes] == [0, 1]
    assert dumps.prefixes() == {"": "http://x/"}
