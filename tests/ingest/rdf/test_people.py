import json
from pathlib import Path

import pytest
import rdflib

from tanglebow import InputError, load

from support import data, pairs_of, run
from support.turtle import FOUR, PREFIXES, pairs, people, turtle

EVENTS = """
:a :gender :f . :b :gender :m . :c :gender :m . :d :gender :f .
:fair a crm:E5_Event ; rdfs:label "Fair" ; crm:P11_had_participant :a, :b, :c .
:trial a crm:E5_Event ; crm:P11_had_participant :b, :c ; crm:P7_took_place_at :Norby .
:c :worksFor :mill . :d :worksFor :mill . :mill a foaf:Organization .
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param(
            """:a a sdo:Person . :b a <http://schema.org/Person> . :c a crm:E21_Person .
            :d a <http://erlangen-crm.org/200717/E21_Person> . :e a gndo:DifferentiatedPerson .
            :f a <http://dbpedia.org/ontology/Person> . :g wdt:P31 wd:Q5 . :h a prov:Person .
            :x a :Ship . :a :p :b, :c, :d, :e, :f, :g, :h, :x .""",
            "a b c d e f g h",
            id="the usual classes",
        ),
        pytest.param(
            """:X rdfs:subClassOf :Y . :Y rdfs:subClassOf foaf:Person .
            :a a :X ; :p :b, :x . :b a :Y . :x a :Ship .""",
            "a b",
            id="subclasses",
        ),
        pytest.param(
            """:p rdfs:range :M ; owl:inverseOf :q . :M owl:equivalentClass
            [ owl:intersectionOf (foaf:Person [ a owl:Restriction ]) ] .
            :x :p :a, :b . :c :q :x .""",
            "a b c",
            id="domains and ranges",
        ),
        pytest.param(
            ":a a foaf:Person ; sdo:parent :b ; :livesAt :x ; foaf:page :y . :b sdo:parent :c .",
            "a b c",
            id="relatives with no record",
        ),
        pytest.param(
            FOUR + ":x a foaf:Person, sdo:Country . :a foaf:knows :b, :x .",
            "a b c d",
            id="a country that is typed as a person",
        ),
        pytest.param(
            ':w dct:creator :a, :b ; dct:subject :x ; dct:title "W" .', "a b", id="untyped authors"
        ),
        pytest.param(
            ":a a :Zork ; :p :b ; :q :x . :b a :Zork ; :p :c ; :q :y . :c a :Zork . :x a :Quux .",
            "a b c",
            id="an unknown class",
        ),
        pytest.param(
            """:a a prov:Person . :b a prov:Person . :x a prov:SoftwareAgent ; rdfs:label "x" .
            :e prov:wasAssociatedWith :a, :b, :x .""",
            "a b",
            id="a program among the agents",
        ),
        pytest.param(":f :husband :a ; :wife :b ; :child :c .", "a b c", id="an untyped family"),
        pytest.param(
            ':l :von :a ; :an :b . :a rdfs:label "a" . :b rdfs:label "b" .',
            "a b",
            id="names around nameless records",
        ),
        pytest.param(":a :p :b ; :q :x . :b :p :c ; :q :y .", "a b c", id="nothing typed"),
    ],
)
def test_who_the_persons_are(text, expected):
    assert " ".join(node.label for node in people(text).nodes) == expected


@pytest.mark.parametrize(
    ("text", "expected", "layers"),
    [
        pytest.param(EVENTS, "a-b a-c b-c:2 c-d", "Fair mill trial", id="events and organisations"),
        pytest.param(
            """:a :has [ a :MotherOf ; :with :c ], [ a :SpouseOf ; :with :b ] .
            :b :has [ a :SpouseOf ; :with :a ] .""",
            "a-b a-c",
            "mother of spouse of",
            id="bonds",
        ),
        pytest.param(
            """:r1 :source :a ; :target :b ; :type :Rival . :r2 :source :b ; :target :c ;
            :type "tutor" . :r3 :source :c ; :target :d ; :type :Rival .""",
            "a-b b-c c-d",
            "rival tutor",
            id="relations as resources",
        ),
        pytest.param(
            """:a :has :r1 . :r1 a :Father ; rdfs:label "father of a" ; :in :b .
            :b :has :r2 . :r2 a :Son ; rdfs:label "son of b" ; :in :a .""",
            "a-b",
            "father",
            id="bonds with names, from both sides",
        ),
        pytest.param(
            ':a sdo:spouse [ a sdo:Role ; sdo:spouse :b ; sdo:startDate "1790" ] .',
            "a-b",
            "spouse",
            id="a role between two",
        ),
        pytest.param(
            ":a :sent [ :to :b ], [ :to :b ] . :b :sent [ :to :a ], [ :to :c ] .",
            "a-b:3 b-c",
            "sent",
            id="bonds that can be counted",
        ),
        pytest.param(
            """:w :by (:a :b :c) . :v :by [ a rdf:Seq ; rdf:_1 :b ; rdf:_2 :c ] .
            :d foaf:knows (:a) .""",
            "a-b a-c a-d b-c:2",
            "knows v w",
            id="lists and sequences",
        ),
        pytest.param(
            """:e rdfs:label "E" ; :x [ :y :a ; :z :host ], [ :y :b ; :z :guest ] .
            :f rdfs:label "F" ; :x [ :y :c ; :z :host ], [ :y :d ; :z :guest ] .""",
            "a-b c-d",
            "E F",
            id="roles in an unknown vocabulary",
        ),
        pytest.param(
            """:a sdo:memberOf [ a sdo:OrganizationRole ; sdo:memberOf :club ] .
            :b sdo:memberOf [ a sdo:OrganizationRole ; sdo:memberOf :club ] .
            :c sdo:memberOf :club .""",
            "a-b a-c b-c",
            "club",
            id="roles in an organisation",
        ),
        pytest.param(
            """:e a crm:E67_Birth ; crm:P98_brought_into_life :a ; crm:P96_by_mother :b ;
            crm:P97_from_father :c ; crm:P7_took_place_at :Norby .
            :f a crm:E67_Birth ; crm:P98_brought_into_life :d ; crm:P7_took_place_at :Norby .""",
            "a-b a-c b-c",
            "e",
            id="one person by each property",
        ),
        pytest.param(
            """:a :k1 :x ; :k2 :e, :f . :b :k1 :y ; :k2 :e . :c :k1 :x ; :k2 :f . :d :k1 :y .
            :x rdfs:label "X" . :y rdfs:label "Y" .""",
            "a-b a-c",
            "e f",
            id="a description in an unknown vocabulary",
        ),
        pytest.param(
            """:a :k1 :x ; :k2 :e . :b :k1 :y ; :k2 :e . :c :k1 :x ; :k2 :f . :d :k1 :y ; :k2 :f .
            :e a :Zork . :f a :Zork .""",
            "a-b c-d",
            "e f",
            id="things of an unknown class",
        ),
        pytest.param(
            """:a :p :b ; prov:hadPrimarySource :s ; :hasRole :r ; :x :n . :n a sdo:Country .
            :c prov:hadPrimarySource :s ; :hasRole :r ; :x :n . :all :y :a, :b, :c, :d .""",
            "a-b",
            "p",
            id="sources, roles and countries",
        ),
    ],
)
def test_how_they_are_tied(text, expected, layers):
    found = people(FOUR + text)
    assert pairs(found) == expected
    assert " ".join(sorted(layer.label for layer in found.layers)) == layers


@pytest.mark.parametrize(
    ("text", "expected", "layers"),
    [
        (":p owl:inverseOf :q . :a :p :b . :b :q :a . :d :q :c .", "a-b c-d", 1),
        (":p owl:equivalentProperty :q . :a :p :b ; :q :b .", "a-b", 1),
        (":a :p :b, :c . :b :q :a . :c :q :a .", "a-b a-c", 1),
        (":a :p :b, :c, :d ; :q :b, :c, :d .", "a-b a-c a-d", 1),
        (":a foaf:knows :b ; sdo:knows :b . :b foaf:knows :a .", "a-b", 1),
        (":p rdfs:subPropertyOf :q . :a :p :b ; :q :b, :c .", "a-b a-c", 2),
        (":a wdt:P22 :b ; wdt:P25 :c . :b wdt:P40 :a . :c wdt:P40 :a .", "a-b a-c", 2),
        (":a :brotherOf :b . :b :sisterOf :a .", "a-b", 1),
        (":a sdo:spouse :b . [ a :Marriage ; :of :a, :b ] .", "a-b", 1),
        (":a foaf:made :w . :b foaf:made :w . :w foaf:maker :a, :b ; :by (:a :b) .", "a-b", 1),
        (":a owl:sameAs :b . :a :p :c . :b :p :c, :d . :a rdfs:label 'a' .", "a-c a-d", 1),
        (":a :p :b ; :q :b .", "a-b:2", 2),
    ],
)
def test_a_fact_counts_once(text, expected, layers):
    found = people(FOUR + text)
    assert (pairs(found), len(found.layers)) == (expected, layers)


def test_groups_attributes_and_the_account_of_them():
    found = people(FOUR + EVENTS + ':a sdo:birthDate "1770" ; foaf:mbox <mailto:a@example.org> .')
    assert {group.label: len(group.members) for group in found.groups} == {
        "Fair": 3,
        "trial": 2,
        "mill": 2,
    }
    assert found.nodes[0].attributes == {
        "birth": "1770",
        "gender": "f",
        "birth date": "1770",
        "link": "http://example.org/a",
    }
    assert found.provenance.reading.startswith(
        "Found 4 persons by class (foaf:Person). Tied by sharing an event "
        "(crm:P11_had_participant) and an organization (:worksFor). Left out as a description: "
        ":gender."
    )
    assert "Nothing marks any resource" in people(":a :p :b . :b :p :c .").provenance.warnings[0]


def test_an_option_adds_or_drops_a_way():
    assert pairs(people(FOUR + EVENTS, drop_tie="crm:P11_had_participant")) == "c-d"
    assert pairs(people(FOUR + EVENTS, drop_tie="crm:E5_Event", add_tie="gender")) == "a-d b-c c-d"
    with pytest.raises(InputError, match=r"“:gendr”, which is no way.*Did you mean “:gender”"):
        people(FOUR + EVENTS, add_tie=":gendr")
    with pytest.raises(InputError, match="`add_tie` needs `people`"):
        turtle(FOUR + EVENTS, add_tie=":gender")
    with pytest.raises(InputError, match=r"ties two of its 4 persons.*:gender.*`add_tie`"):
        people(FOUR + ":a :gender :f . :b :gender :f .")
    with pytest.raises(InputError, match=r"no resource of class :Shp.*among foaf:Person"):
        turtle(FOUR + ":a :p :b .", class_=":Shp")


def test_what_thousands_share_is_left_out_with_a_note():
    crowd = "".join(f":p{n} a foaf:Person ; :attended :e{n // 2} .\n" for n in range(3000))
    crowd += "".join(f":p{n} :attended :census .\n" for n in range(2000))
    found = people(crowd)
    assert len(found.ties) == 1500
    assert "census (2,000). --max-group-size raises" in found.provenance.warnings[0]
    assert pairs(people(FOUR + EVENTS, max_group_size=2)) == "b-c c-d"


def test_a_class_whose_members_are_not_tied_directly():
    assert pairs(turtle(FOUR + EVENTS, class_="foaf:Person")) == "a-b a-c b-c:2 c-d"
    assert pairs(turtle(FOUR + EVENTS, class_="crm:E5_Event")) == "Fair-trial:2"
    assert pairs(turtle(FOUR + EVENTS + ":a :p :d .", class_="foaf:Person")) == "a-d"


def test_without_the_flag_every_triple_stays_and_the_command_is_given():
    Path("my people.ttl").write_text(PREFIXES + FOUR + EVENTS)
    done = run("report", "my people.ttl", "--views", "none", "-o", "out")
    assert 'run: tanglebow report "my people.ttl" --people' in " ".join(done.stderr.split())
    report = json.loads(Path("out/report.json").read_text())
    assert len(report["nodes"]) == 10
    assert "holds 4 persons" in report["source"]["warnings"][0]
    assert not turtle(FOUR + ":a :p :b .").provenance.warnings


def test_the_command_a_folder_and_a_graph_in_memory_agree():
    Path("folder").mkdir()
    Path("folder/persons.ttl").write_text(PREFIXES + FOUR)
    Path("folder/events.ttl").write_text(PREFIXES + EVENTS)
    done = run(
        "report", "./folder", "--people", "--drop-tie", ":worksFor", "--views", "none", "-o", "o"
    )
    assert "Dropped by option: :worksFor" in " ".join(done.stdout.split())
    assert sorted(p["weight"] for p in json.loads(Path("o/report.json").read_text())["pairs"]) == [
        1,
        1,
        2,
    ]
    graph = rdflib.Graph().parse(data=PREFIXES + FOUR + EVENTS)
    assert pairs(load(graph, people=True, drop_tie=":worksFor")) == "a-b a-c b-c:2"


def test_a_list_that_disagrees_with_the_plain_statements_is_counted():
    text = "".join(f":w{n} foaf:maker :a, :b ; :list (:a :b) ." for n in range(3))
    text += ":w foaf:maker :a, :b ; :list (:a :b :c) ."
    found = people(FOUR + text)
    assert pairs(found) == "a-b:4"
    assert [item.places for item in found.provenance.skipped] == [("c",)]
    assert pairs(people(FOUR + text, add_tie=":list")) == "a-b:4 a-c b-c"


def test_iswc_2006():
    found = load(data("rdf-iswc-2006"), people=True)
    sort = {group.id: group.attributes["class"] for group in found.groups}
    by_class = {
        name: {(t.a, t.b) for t in found.ties if sort[t.layer] == name} for name in {*sort.values()}
    }
    assert len(found.nodes) == 157
    assert {name: len(each) for name, each in by_class.items()} == {
        "in proceedings": 206,
        "organization": 274,
    }


def test_family_records():
    romanovs = load(data("rdf-romanov-tree"), people=True)
    assert (len(romanovs.nodes), len(pairs_of(romanovs)), len(romanovs.ties)) == (36, 61, 61)
    marriage = load(data("rdf-pico-marriage"), people=True)
    assert (len(marriage.nodes), len(marriage.ties)) == (6, 5)
    gnd = load(data("rdf-gnd-persons"), people=True)
    assert "Goethe, Johann Wolfgang von" in {node.label for node in gnd.nodes}
    assert not [node for node in gnd.nodes if node.id.startswith("_:")]


def test_musicians():
    jazz = load(data("rdf-linked-jazz"), people=True)
    assert (len(jazz.nodes), len(pairs_of(jazz)), len(jazz.layers)) == (1939, 3642, 12)
    music = load(data("rdf-music"), people=True)
    labels = {node.label for node in music.nodes}
    assert {"Paul McCartney", "George Martin"} <= labels
    assert not {"The Beatles", "ABBA", "Abbey Road"} & labels
    assert {group.attributes["class"] for group in music.groups} == {"album", "band", "song"}
