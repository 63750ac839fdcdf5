"""The properties that give names: labels, GND's names, given and family name, and appellations."""

import re
from collections.abc import Iterable, Mapping
from typing import Literal

from tanglebow.ingest.rdf.names import term_name
from tanglebow.queries.profile import PREFIXES, Profile

NamePart = Literal["label", "whole", "given", "particle", "family", "content"]
NameParts = Mapping[str, tuple[NamePart, int]]
"""For each predicate, the part of a name that it gives and its rank, the best first."""

_FOAF, _PNV = PREFIXES["foaf"], "https://w3id.org/pnv#"
_VCARD = "http://www.w3.org/2006/vcard/ns#"
_SCHEMA = ("http://schema.org/", "https://schema.org/")
_GND = tuple(f"{scheme}://d-nb.info/standards/elementset/gnd#" for scheme in ("https", "http"))
_CRM = ("http://www.cidoc-crm.org/cidoc-crm/", "http://erlangen-crm.org/current/")
_GND_KINDS = "Person Family CorporateBody ConferenceOrEvent Work PlaceOrGeographicName"


def _terms(namespaces: Iterable[str], names: str) -> list[str]:
    return [namespace + name for name in names.split() for namespace in namespaces]


_IDENTIFIED_BY = _terms(_CRM, "P1_is_identified_by P131_is_identified_by P102_has_title")
APPELLATIONS = (
    *_IDENTIFIED_BY,
    *_terms(_GND, "preferredNameEntityForThePerson"),
    _PNV + "hasName",
    _VCARD + "hasName",
    "http://www.w3.org/2008/05/skos-xl#prefLabel",
)
_PARTS: dict[NamePart, list[str]] = {
    "whole": [
        *_terms([gnd + "preferredNameForThe" for gnd in _GND], _GND_KINDS + " SubjectHeading"),
        *_terms(_GND, "preferredName personalName"),
        _PNV + "literalName",
        _VCARD + "fn",
        *_terms(["https://dblp.org/rdf/schema#"], "primaryCreatorName primaryFullPersonName"),
        "http://purl.org/dc/elements/1.1/title",
        *_terms(_SCHEMA, "headline"),
        *_IDENTIFIED_BY,
    ],
    "given": [
        *_terms([_FOAF], "givenName firstName givenname"),
        *_terms([*_SCHEMA, _PNV], "givenName"),
        *_terms(_GND, "forename"),
        _VCARD + "given-name",
    ],
    "particle": [*_terms(_GND, "prefix"), _PNV + "surnamePrefix"],
    "family": [
        *_terms([_FOAF], "familyName lastName family_name surname"),
        *_terms(_SCHEMA, "familyName"),
        *_terms(_GND, "surname"),
        _PNV + "baseSurname",
        _VCARD + "family-name",
    ],
    "content": [
        *_terms(_CRM, "P190_has_symbolic_content"),
        PREFIXES["rdf"] + "value",
        "http://www.w3.org/2008/05/skos-xl#literalForm",
    ],
}
_PARTS_BY_LOCAL_NAME: dict[NamePart, str] = {
    "whole": r"(has)?(full|preferred|display|person)?(name|label)|preflabel|naam|nom|nombre|nome",
    "given": r"(has)?(given|first|fore)name|vorname|voornaam|prenom",
    "family": r"(has)?(family|last|sur)name|nachname|achternaam",
    "content": r"p190hassymboliccontent",
}


def name_parts(profile: Profile, predicates: Iterable[str] = ()) -> NameParts:
    """The predicates that give names. Any of `predicates` does too, if it is called like one."""
    found: list[tuple[str, NamePart]] = [(iri, "label") for iri in profile.terms.label]
    found += [(iri, part) for part, iris in _PARTS.items() for iri in iris]
    titles: list[tuple[str, NamePart]] = []
    for iri in sorted(predicates):
        name = re.sub(r"[_-]", "", term_name(iri)).lower()
        found += [
            (iri, p) for p, names in _PARTS_BY_LOCAL_NAME.items() if re.fullmatch(names, name)
        ]
        if name in ("title", "hastitle", "titel", "titre") and not iri.startswith(_FOAF):
            titles.append((iri, "content"))  # For a person it is "Dr", so names come first.
    ranked = list(enumerate([*found, *titles]))
    return {iri: (part, rank) for rank, (iri, part) in reversed(ranked)}


def leads_to_name(predicate: str) -> bool:
    """Whether its object is an appellation. Each release of Erlangen CRM has its own namespace."""
    return predicate in APPELLATIONS or predicate.endswith(
        ("/P1_is_identified_by", "/P131_is_identified_by", "/P102_has_title")
    )


def is_identifier(class_: str) -> bool:
    """The CRM identifies a person by catalogue numbers as well as by names."""
    return class_.endswith("Identifier")
