"""Every way of reading RDF gives a resource the same name and description."""

from pathlib import Path

import pytest
import rdflib

from tanglebow import load
from tanglebow.ingest.rdf.names import last_part, local_name, term_name

from support import DBR
from support.turtle import PREFIXES

LONG = "word " * 60
STATED = {
    ":mul": ('rdfs:label "Aristotle"@mul, "Aristote"@fr', "Aristotle", None),
    ":english": ('rdfs:label "Platon"@de, "Plato"@en, "Platone"', "Plato", None),
    ":variant": ('rdfs:label "Zenon"@de, "Zeno"@en-GB', "Zeno", None),
    ":foreign": ('rdfs:label "Sokrates"@de, " "@en', "Sokrates", None),
    ":label": ('rdfs:label "Thalès"@fr ; gndo:preferredName "Thales, M."', "Thalès", None),
    ":gnd": ('gndo:preferredNameForThePerson "Vell,  Ada"', "Vell, Ada", None),
    ":parts": ('foaf:givenName "Bo"@sv ; foaf:familyName "Marn"@sv', "Bo Marn", None),
    ":dblp": ('<https://dblp.org/rdf/schema#primaryCreatorName> "Io Jarn"', "Io Jarn", None),
    ":own": (':vorname "Cy" ; :nachname "Roth"', "Cy Roth", None),
    ":crm": ("crm:P1_is_identified_by :n1, :n2, :n3", "Dee", None),
    ":Ren%C3%A9_Noir": ('rdfs:comment "A cook"@en, "Koch"@de', "René Noir", "A cook"),
    ":about": ('rdfs:label "Eve" ; rdfs:comment "poet"@mul, "auteure"@fr', "Eve", "poet"),
    ":blank": ('rdfs:label "Fay" ; rdfs:comment " "@en, "nun"', "Fay", "nun"),
    ":long": (f'rdfs:label "Gus" ; rdfs:comment "{LONG}"', "Gus", "word " * 47 + "word…"),
    f"<{DBR}AC/DC>": ('rdfs:comment "A band"@en', "AC/DC", "A band"),
}
EXPECTED = {name: description for _, name, description in STATED.values()}
TEXT = PREFIXES + (
    """:n1 a crm:E42_Identifier ; rdfs:label "007"@en .
    :n2 rdfs:label "Dea"@it . :n3 crm:P190_has_symbolic_content "D." ; rdfs:label "Dee"@en ."""
    + "".join(
        f"{iri} a foaf:Person ; foaf:knows :mul ; {about} . :seed :linksTo {iri} .\n"
        for iri, (about, _, _) in STATED.items()
    )
)
PROFILE = """[terms]\nlink = ["http://example.org/linksTo", "foaf:knows"]\nclass = "foaf:Person"
"""
QUERY = "SELECT ?a ?b { ?a foaf:knows ?b }"
SEED = "http://example.org/seed"


def described(network):
    return {node.label: node.attributes.get("description") for node in network.nodes}


def from_files(text, languages=()):
    Path("input.ttl").write_text(text, "utf-8")
    Path("own.toml").write_text(f"languages = {list(languages)}\n{PROFILE}")
    Path("own.rq").write_text(QUERY)
    return {
        "article": lambda: load(SEED, dump="input.ttl", profile="own.toml"),
        "whole": lambda: load("input.ttl", profile="own.toml"),
        "query": lambda: load("input.ttl", profile="own.toml", query="own.rq"),
        "people": lambda: load("input.ttl", profile="own.toml", people=True),
    }


@pytest.mark.parametrize("languages", [(), ("en", "mul")])
@pytest.mark.parametrize("way", ["article", "whole", "query", "people"])
def test_files_agree(way, languages):
    assert described(from_files(TEXT, languages)[way]()) == EXPECTED


@pytest.mark.parametrize("languages", [(), ("en", "mul")])
def test_an_endpoint_agrees(server, languages):
    from_files(TEXT, languages)
    server.load(rdflib.Graph().parse(data=TEXT).serialize(format="nt"), "urn:test:names")
    url = f"{server.url}?default-graph-uri=urn:test:names"
    try:
        assert described(load(SEED, endpoint=url, profile="own.toml")) == EXPECTED
        assert described(load(url, query="own.rq", profile="own.toml")) == EXPECTED
    finally:
        server.sql("SPARQL CLEAR GRAPH <urn:test:names>;")


def test_a_chosen_language_own_descriptions_and_blank_nodes_agree():
    text = f"""{PREFIXES} :seed :linksTo :a, :b, <{DBR}Cy> .
    :a a foaf:Person ; rdfs:label "Ada"@en, "Adèle"@fr-CA ; rdfs:comment "poet"@en .
    :b a foaf:Person ; foaf:knows :a, <{DBR}Cy> ; gndo:biographicalOrHistoricalInformation "Koch" .
    <{DBR}Cy> a foaf:Person ; rdfs:label "Kyros"@de . [] a foaf:Person ; foaf:knows :a ."""
    named = {"Adèle": None, "b": "Koch", "Cy": None}
    for way, read in from_files(text, ["fr"]).items():
        assert described(read()) == named | ({} if way == "article" else {"Unnamed 1": None}), way


@pytest.mark.parametrize(
    ("iri", "expected"),
    [
        ("http://example.org/a#has_name", ("has_name", "has_name", "has name")),
        ("http://example.org/Ann/", ("Ann", "Ann", "Ann")),
        ("urn:x:knows", ("urn:x:knows", "knows", "urn:x:knows")),
        (DBR + "Category:AC/DC", ("Category:AC/DC", "AC/DC", "Category:AC/DC")),
        (DBR + "Me", ("Me", "Me", "Me")),
    ],
)
def test_the_last_part_of_an_iri(iri, expected):
    assert (last_part(iri), term_name(iri), local_name(iri)) == expected
