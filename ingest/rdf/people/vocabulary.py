"""What the names of classes and properties say about them, in any namespace."""

import re
from collections.abc import Sequence
from enum import IntEnum

from tanglebow.core.words import fold
from tanglebow.ingest.rdf.names import term_name
from tanglebow.queries.profile import PREFIXES


class Kind(IntEnum):
    """What a class holds. A resource with several classes takes the lowest."""

    ORGANISATION = 1
    PLACE = 2
    PERSON = 3
    BOND = 4
    EVENT = 5
    WORK = 6
    ROLE = 7
    CONCEPT = 8
    OCCUPATION = 9
    """Probably persons, such as Songwriter."""
    UNKNOWN = 10


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_CLASS_WORDS = {
    Kind.PERSON: _set(
        "person persons people human man woman personne persona persoon pessoa mensch osoba"
    ),
    Kind.ORGANISATION: _set(
        """organization organisation group band company corporation body institution institute
        university college school society club team party family household dynasty committee
        department orchestra ensemble guild academy project crew verein gruppe firma familie
        famille societe vereniging"""
    ),
    Kind.PLACE: _set(
        """place location country city town village settlement region province county continent
        address feature municipality ort stadt land lieu ville pays plaats lugar luogo"""
    ),
    Kind.BOND: _set("bond relationship relation marriage friendship partnership kinship"),
    Kind.EVENT: _set(
        """event activity meeting conference battle trial baptism wedding birth death burial
        performance production creation exhibition voyage expedition concert session ereignis
        veranstaltung evenement evento gebeurtenis"""
    ),
    Kind.WORK: _set(
        """work article paper book proceedings publication thesis letter song album recording
        film movie play painting composition patent manuscript expression werk brief buch oeuvre"""
    ),
    Kind.ROLE: _set(
        """role membership participation authorship contribution association attribution position
        employment affiliation appointment tenure"""
    ),
    Kind.CONCEPT: _set(
        """concept type category gender sex language occupation profession nationality religion
        genre topic subject keyword tag status name appellation identifier span interval instant
        date year period class property ontology restriction scheme dataset catalog database
        license licence enumeration term heading geschlecht geslacht sexe genero beruf sprache
        langue typ"""
    ),
    Kind.OCCUPATION: _set(
        """actor actress agent architect artist athlete author character cleric composer
        correspondent director editor employee individual journalist king member monarch monk
        musician officeholder painter patient philosopher player poet politician producer
        professor queen researcher royalty saint scholar scientist singer soldier songwriter
        student teacher user writer"""
    ),
}
_WD, _WDT = PREFIXES["wd"], PREFIXES["wdt"]
_GND_PERSONS = _set(
    "RoyalOrMemberOfARoyalHouse LiteraryOrLegendaryCharacter Pseudonym CollectivePseudonym Gods"
)
_NOT_HUMAN = _set("software automated artificial user chemical biological infectious")
_PREPOSITIONS = _set("of from in for by with at to")

WIKIDATA_TYPE = _WDT + "P31"
WIKIDATA_LABELS = {_WD + "Q5": "human"} | {
    f"{_WDT}P{number}": label
    for number, label in {
        18: "image",
        19: "place of birth",
        20: "place of death",
        21: "gender",
        22: "father",
        25: "mother",
        26: "spouse",
        27: "country of citizenship",
        39: "position held",
        40: "child",
        50: "author",
        69: "educated at",
        106: "occupation",
        108: "employer",
        140: "religion",
        161: "cast member",
        184: "doctoral advisor",
        185: "doctoral student",
        463: "member of",
        734: "family name",
        735: "given name",
        802: "student",
        1038: "relative",
        1066: "student of",
        1343: "described by source",
        1344: "participant in",
        1412: "languages spoken",
        3373: "sibling",
    }.items()
}
"""Wikidata's names are numbers, and an excerpt seldom has their labels."""
KNOWN_INVERSES = (
    (PREFIXES["foaf"] + "made", PREFIXES["foaf"] + "maker"),
    (_WDT + "P184", _WDT + "P185"),
)

DESCRIBING = _set(
    """gender sex geschlecht geslacht sexe genero type category class country nationality
    citizenship nation land pays language languages place birthplace deathplace location located
    near city town region area residence resides lives born died buried ort geburtsort lieu
    religion ethnicity ethnic subject topic keyword tag genre field interest interests about status
    title rank honorific era period century year date time span age colour color instrument"""
)
"""A property with one of these words says what a person is like."""
ROLES = _set("role rolle roles occupation profession beruf function position job office")
"""These describe a person too, unless they lead on to somebody or something else."""
RECORD_KEEPING = _set(
    """source sources provenance derived describedby described describes documented documents
    record dataset catalog collection scheme license licence rights homepage page website url link
    wiki mbox email phone telephone address account image img depiction depicts thumbnail photo
    picture logo name identified identifier same redirects disambiguates referred refers
    cited citation reference quelle generated"""
)
"""A property with one of these words says where or how a person is recorded."""
_RECORDS_A_PERSON = _set(
    "describes documents primary refers wiki derived same redirects disambiguates lists"
)
TAKING_PART = _set(
    """member members membership author authors creator maker made wrote writer contributor editor
    participant participants participated participates attendee attended attends affiliation
    affiliated employer employee employs works alumni alumnus alma educated performer actor artist
    producer director composer founder carried witness signatory sender recipient crew cast starring
    team party took present studied served worked performed joined"""
)
"""A property with one of these words leads between a person and an event, work or organisation."""
AGENT_OBJECTS = TAKING_PART - _set(
    """made wrote membership participated participates attended attends affiliation affiliated
    employer works alma educated team party took present studied served worked performed joined"""
)
PERSONAL_RELATIONS = _set(
    """knows friend friendship acquaintance acquaintanceship spouse husband wife married sibling
    brother sister father mother son daughter cousin uncle aunt nephew niece grandparent grandchild
    godfather godmother colleague mentor familial relative met"""
)
"""Both ends of such a property are persons."""
LIKELY_RELATIONS = PERSONAL_RELATIONS | _set(
    "parent child children relationship partner student advisor teacher influenced collaborated"
)
"""If one end of such a property is a person, so is the other."""

BOND_WORDS = _CLASS_WORDS[Kind.BOND] | PERSONAL_RELATIONS | _set("parent child")

_KINSHIP = {
    "parent": "father mother parent son daughter child",
    "sibling": "brother sister sibling",
    "spouse": "husband wife spouse married marriage",
}
KINSHIP = {word: family for family, words in _KINSHIP.items() for word in words.split()}
GENERAL_KINSHIP = _set("relative familial")
_SINGULARS = {"children": "child", "parents": "parent", "siblings": "sibling"}


def split_words(name: str) -> tuple[str, ...]:
    """`P11_had_participant` and `hadParticipant` both give `had` and `participant`."""
    name = re.sub(r"^[A-Z]{1,3}\d+[a-z]?(?:\.\d)?[_ .]", "", name)
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", name)
    return tuple(re.findall(r"[^\W\d_]+", fold(spaced)))


def kind_by_name(iri: str, words: Sequence[str]) -> Kind:
    """By the head noun: PersonName is a name, and MemberOfParliament a member."""
    name = term_name(iri)
    if "/elementset/gnd#" in iri and name in _GND_PERSONS:
        return Kind.PERSON
    if re.match(r"PC\d+_", name):  # The CRM's properties as classes.
        return Kind.ROLE
    cut = next((at for at, word in enumerate(words) if at and word in _PREPOSITIONS), len(words))
    head = words[cut - 1] if words else ""
    if head == "person" and {"legal", "juridical", "juristic", "corporate"} & set(words):
        return Kind.ORGANISATION
    if head == "agent" and _NOT_HUMAN.intersection(words):
        return Kind.CONCEPT
    if head == "group" and {"ethnic", "age", "blood"} & set(words):
        return Kind.CONCEPT
    if tuple(words) in (
        ("human", "being"),
        ("person", "observation"),
        ("person", "reconstruction"),
    ):
        return Kind.PERSON
    return next((kind for kind, heads in _CLASS_WORDS.items() if head in heads), Kind.UNKNOWN)


def stem(words: Sequence[str]) -> tuple[tuple[str, ...], bool]:
    """What `hasFather` and `isFatherOf` have in common, and whether this is the inverse."""
    kept = [_SINGULARS.get(w, w) for w in words if w not in ("has", "had", "is", "was", "to")]
    inverse = len(kept) > 1 and kept[-1] in ("of", "by") and kept[0] != "knows"
    kept = kept[:-1] if inverse else kept
    return (("parent",), not inverse) if kept == ["child"] else (tuple(kept), inverse)


def records_a_person(words: Sequence[str]) -> bool:
    """Whether a property that points at a person comes from a record about that person."""
    return bool(_RECORDS_A_PERSON.intersection(words))
