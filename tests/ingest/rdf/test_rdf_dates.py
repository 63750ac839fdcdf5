"""Births, deaths and the dates of events. All data is model-written, unless `data` gives it."""

from pathlib import Path

import pytest

from tanglebow import load
from tanglebow.ingest.rdf.dates.literals import agreed, date_of
from tanglebow.ingest.rdf.triples import Term

from support import DBO, DBR, article, data, saved, triples

XSD = "http://www.w3.org/2001/XMLSchema#"
P569 = "http://www.wikidata.org/prop/direct/P569"
PREFIXES = f"""@prefix : <http://example.org/> . @prefix xsd: <{XSD}> .
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . @prefix s: <https://schema.org/> .
@prefix bio: <http://purl.org/vocab/bio/0.1/> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix gnd: <https://d-nb.info/standards/elementset/gnd#> .
@prefix dct: <http://purl.org/dc/terms/> .
@prefix time: <http://www.w3.org/2006/time#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""


def lives(network):
    return {
        node.id.rpartition("/")[2]: (node.attributes.get("birth"), node.attributes.get("death"))
        for node in network.nodes
        if {"birth", "death"} & node.attributes.keys()
    }


@pytest.mark.parametrize(
    ("text", "datatype", "predicate", "expected"),
    [
        ("1633-06-02+01:00", "date", "", "1633-06-02"),
        ("1633-6-2", "", "", "1633-06-02"),
        ("1633-00-00", "", "", "1633"),
        ("1961-01-01T00:00:00+02:00", "gYear", "", "1961"),
        ("-0043-03-15", "date", "", "-0043-03-15"),
        ("-0044-03-15", "date", DBO + "deathDate", "-0043-03-15"),
        ("-1", "gYear", DBO + "birthYear", "0000"),
        ("-099-01-01T00:00:00Z", "dateTime", P569, "-0099"),
        ("1633-06-01T00:00:00Z", "dateTime", P569, "1633-06"),
        ("1633-01-02T00:00:00Z", "dateTime", P569, "1633-01-02"),
        ("1633-01-01", "date", "", "1633-01-01"),
        ("44 BC", "", DBO + "deathDate", "-0043"),
        ("ca. 1633", "", "", "1633~"),
        ("ABT 2 JUN 1633", "", "", "1633-06-02~"),
        ("June 2, 1633", "", "", "1633-06-02"),
        ("02.06.1633", "", "", "1633-06-02"),
        ("1801–1803", "", "", "1801/1803"),
        ("1801-05/..", "", "", "1801-05/.."),
        ("16XX", "", "", "1600/1699"),
        ("/1633", "", "", "../1633"),
        ("14-08-19", "date", "", "0014-08-19"),
        ("1633-06-02T14:30:00.5Z", "dateTime", "", "1633-06-02"),
        ("2 June 1633 14:30", "", "", "1633-06-02"),
        *((text, "", "", None) for text in ("02/06/1633", "05-12", "1633-02-30", "Paris", "/", "")),
        ("--06-02", "gMonthDay", "", None),
    ],
)
def test_literals(text, datatype, predicate, expected):
    assert date_of(Term(text, datatype and f"^^{XSD}{datatype}"), predicate) == expected


def test_several_statements_give_the_most_precise_or_a_range():
    assert agreed(["1633", "1633-06-02", "1633-06"]) == "1633-06-02"
    assert agreed(["-0043", "-0100", "-0100-07"]) == "-0100-07/-0043"
    assert agreed(["1633", "1633~", "1600/1699"]) == "1633"
    assert agreed(["../1633", "1640/.."]) == "../1633"


PEOPLE = """
:a a crm:E21_Person ; crm:P98i_was_born [ crm:P4_has_time-span [
    crm:P82a_begin_of_the_begin "1760-01-01T00:00:00"^^xsd:dateTime ;
    crm:P82b_end_of_the_end "1762-12-31T23:59:59"^^xsd:dateTime ] ] .
[] a crm:E69_Death ; crm:P100_was_death_of :a ; crm:P4_has_time-span [ rdfs:label "um 1820" ] .
:b a s:Person ; s:birthDate "1770-03"^^xsd:gYearMonth ; s:birthPlace "Ulm" ; owl:sameAs :b2 .
:b2 gnd:dateOfDeath "1831-02-01"^^xsd:date .
:c a foaf:Person ; foaf:birthday "05-12" ; bio:event [ a bio:Birth ; dct:date "1771" ] ,
    [ a bio:Graduation ; dct:date "1790" ] ; bio:death [ bio:date "1840-05-06" ] .
:d a foaf:Person ; :dateOfBirth "in the year of the flood" ; :diedIn :ulm .
:ulm a s:City ; dct:date "0854" .
:trial a crm:E5_Event ; rdfs:label "Trial" ; crm:P11_had_participant :a, :b, :c ;
    dct:created "2019-01-01" ; crm:P4_has_time-span [ crm:P82_at_some_time_within "1790-07" ] .
:voyage a s:Event ; s:name "Voyage" ; s:attendee :c, :d ; time:hasTime [
    time:hasBeginning [ time:inXSDgYear "1801"^^xsd:gYear ] ;
    time:hasEnd [ time:inXSDgYear "1803"^^xsd:gYear ] ] .
:book a s:Book ; s:name "Book" ; s:author :b, :d ; s:datePublished "1799" .
:club a s:Organization ; s:name "Club" ; s:member :a, :d ; s:startDate "1700" .
:m1 a :Marriage ; :partner :a, :c ; :date "1795-04-01"^^xsd:date .
:m2 a :Marriage ; :partner :a, :c ; :date "1805"^^xsd:gYear .
:m3 a :Marriage ; :partner :b, :d .
"""
LIVES = {"a": ("1760/1762", "1820~"), "b": ("1770-03", "1831-02-01"), "c": ("1771", "1840-05-06")}


def test_people_keep_their_lives_and_the_dates_of_what_they_share():
    network = saved("people.ttl", PREFIXES + PEOPLE, people=True)
    assert lives(network) == LIVES
    when = {group.label: group.attributes.get("when") for group in network.groups}
    assert when == {"Trial": "1790-07", "Voyage": "1801/1803", "Book": "1799", "Club": None}
    labels = {layer.id: layer.label for layer in network.layers}
    assert all(t.when == when[labels[t.layer]] for t in network.ties if labels[t.layer] in when)
    marriages = [(t.a[-1], t.weight, t.when) for t in network.ties if labels[t.layer] not in when]
    assert marriages == [("a", 1, "1795-04-01"), ("a", 1, "1805"), ("b", 1, None)]
    (unread,) = (each for each in network.provenance.skipped if "date" in each.reason)
    assert unread.places == ("“in the year of the flood”",)


def test_a_whole_file_dates_its_nodes_and_the_ties_of_events():
    network = saved("whole.ttl", PREFIXES + PEOPLE)
    assert lives(network) == LIVES | {"b": ("1770-03", None)}
    when = {t.a.rpartition("/")[2]: t.when for t in network.ties}
    assert [when[x] for x in ("trial", "book", "m2", "club")] == ["1790-07", "1799", "1805", None]


def test_a_query_dates_its_ties_and_groups_by_when():
    Path("people.ttl").write_text(PREFIXES + PEOPLE)
    start = "PREFIX : <http://example.org/> SELECT * WHERE "
    Path("groups.rq").write_text(
        start + "{ ?group :partner ?node OPTIONAL { ?group :date ?when } }"
    )
    network = load("people.ttl", query="groups.rq")
    assert [tie.when for tie in network.ties] == ["1795-04-01", "1805", None]
    assert [g.attributes.get("when") for g in network.groups] == ["1795-04-01", "1805", None]
    assert lives(network)["a"] == LIVES["a"]
    Path("pairs.rq").write_text(start + "{ ?m :partner ?a, ?b ; :date ?when FILTER (?a = :a) }")
    (tie,) = load("people.ttl", query="pairs.rq").ties
    assert (tie.weight, tie.when) == (1, "1795-04-01/1805")


def test_an_article_has_the_same_lives_from_a_dump_and_from_virtuoso(server):
    names = ["Dated_Ada", "Dated_Bo", "Dated_Cy", "Dated_Di"]
    stated = [
        ("Ada", "birthDate", "1815-12-10", "date"),
        ("Ada", "birthYear", "1816", "gYear"),
        ("Ada", "deathYear", "1852", "gYear"),
        ("Bo", "birthYear", "-0100", "gYear"),
        ("Bo", "deathDate", "-0044-03-15", "date"),
        ("Cy", "birthDate", "--01-04", "gMonthDay"),
        ("Di", "birthDate", "0037-12-15", "date"),
        ("Di", "deathDate", "1500-03-01", "date"),
    ]
    text = article("Dated_lives", names, [names[:2], names[2:]]) + triples(
        *((f"Dated_{s}", DBO + p, f'"{o}"^^<{XSD}{kind}>') for s, p, o, kind in stated)
    )
    Path("dump.nt").write_text(text)
    server.load(text, "urn:dated")
    for source in ({"dump": "dump.nt"}, {"endpoint": server.url}):
        network = load(DBR + "Dated_lives", **source)
        assert lives(network) == {
            "Dated_Ada": ("1815-12-10", "1852"),
            "Dated_Bo": ("-0099", "-0043-03-15"),
            "Dated_Di": ("0037-12-15", "1500-03-01"),
        }, source
        assert [x.count for x in network.provenance.skipped if "date" in x.reason] == [1]


def test_public_files():
    assert lives(load(data("rdf-gnd-persons"), people=True))["118512676"] == (
        "1917-12-21",
        "1985-07-16",
    )
    einstein = load(data("rdf-wikidata-einstein/einstein.ttl"), people=True)
    assert lives(einstein)["Q937"] == ("1879-03-14", "1955-04-18")
