"""Which properties give a date, judged by their names in any namespace."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Literal

from tanglebow.core.words import fold
from tanglebow.ingest.rdf.names import term_name
from tanglebow.queries.profile import Terms

LifeEvent = Literal["birth", "death"]
LIFE_EVENTS: tuple[LifeEvent, ...] = ("birth", "death")
Role = Literal["point", "start", "end", "made", "text"]
"""`made` dates only a work, since elsewhere it dates the record. `text` dates only a time-span."""

_WIKIDATA = {"P585": "when", "P580": "start", "P582": "end", "P577": "published"}
_FILLER = "(?:has|had|was|is)?"
_LIFE = {
    "birth": "birth|born|geburts?|geboren|geboorte|naissance|nacimiento|nascita",
    "death": "death|died|sterbe|todes|gestorben|overlijdens?|deces|muerte|morte",
}
_TIME = "(?:date|datetime|year|time|timestamp|day|datum|jahr|annee|fecha|data)"
_ROLES: dict[Role, str] = {
    "point": rf"(?:event|at|in|on|exact|normalized|expressed)?{_TIME}(?:value)?|when|inxsd\w+"
    rf"|timespan|timeinterval|temporal(?:coverage|extent)?|atsometimewithin|ongoingthroughout"
    rf"|(?:marriage|wedding|meeting|performance|baptism){_TIME}|dateof(?:conferenceor)?event"
    rf"|{_TIME}(?:sent|ofmarriage)|occurredat{_TIME}",
    "start": rf"(?:earliest)?(?:start|begin|beginning|started|startedat){_TIME}?|dtstart|notbefore"
    r"|beginofthebegin",
    "end": rf"(?:latest)?(?:end|ended|endedat){_TIME}?|dtend|notafter|endoftheend",
    "made": rf"{_TIME}?(?:published|issued|created|released|written)"
    rf"|(?:publication|release|creation){_TIME}|{_TIME}of(?:publication|production)",
    "text": "label|preflabel|value|comment|note",
}
_LEADS_TO: dict[LifeEvent, str] = {
    "birth": "broughtintoexistenceby",
    "death": "diedin|takenoutofexistenceby",
}
_LEADS_FROM: dict[LifeEvent, str] = {"birth": "broughtinto(?:life|existence)", "death": "deathof"}


@cache
def _name(iri: str) -> str:
    """`P82a_begin_of_the_begin` gives `beginofthebegin`."""
    name = term_name(iri)
    if iri.startswith("http://www.wikidata.org/prop/direct/"):
        return _WIKIDATA.get(name, "")
    return re.sub(r"[\W_]", "", fold(re.sub(r"^[A-Z]{1,3}\d+[a-z]?[_.]", "", name)))


def _named(predicates: Iterable[str], pattern: str) -> list[str]:
    compiled = re.compile(f"{_FILLER}(?:{pattern})")
    return sorted(iri for iri in predicates if compiled.fullmatch(_name(iri)))


def life_dates(predicates: Iterable[str], event: LifeEvent, terms: Terms) -> list[str]:
    """Those that state the date itself: the profile's first, and years last."""
    word = f"(?:{_LIFE[event]})"
    named = _named(predicates, f"(?:{_TIME}(?:of|de|di)?)?{word}(?:on|in|{_TIME})?")
    named.sort(key=lambda iri: "year" in _name(iri))
    return list(dict.fromkeys([*getattr(terms, event), *named]))


def to_life_event(predicates: Iterable[str], event: LifeEvent) -> list[str]:
    """Those from a person to the event, or to its date as a resource."""
    word = f"(?:{_LIFE[event]})"
    found = _named(predicates, f"(?:dateof)?{word}(?:event|date)?|{_LEADS_TO[event]}")
    return [iri for iri in found if _name(iri) != "diedin" or "P100" in iri]  # Else a place.


def from_life_event(predicates: Iterable[str], event: LifeEvent) -> list[str]:
    return _named(predicates, _LEADS_FROM[event])


def to_any_event(predicates: Iterable[str]) -> list[str]:
    """Those from a person to an event of their own, whose class says what it is."""
    return _named(predicates, "(?:life)?event")


def from_any_event(predicates: Iterable[str]) -> list[str]:
    return _named(predicates, "principal")


def is_life_event(class_: str, event: LifeEvent) -> bool:
    return _name(class_).removesuffix("event") == event


def date_roles(predicates: Iterable[str]) -> dict[str, Role]:
    """Those that date an event, by a literal or by way of a time-span."""
    listed = list(predicates)
    return {iri: role for role, pattern in _ROLES.items() for iri in _named(listed, pattern)}
