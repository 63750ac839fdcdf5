"""Follows a file's triples from persons and events to their dates."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Generic, Protocol, TypeVar

from tanglebow.core.model import Skipped
from tanglebow.ingest.rdf.dates import terms
from tanglebow.ingest.rdf.dates.literals import agreed, between, covering, date_of
from tanglebow.ingest.rdf.dates.terms import LIFE_EVENTS, LifeEvent, Role
from tanglebow.ingest.rdf.triples import Term
from tanglebow.queries.profile import Terms

R = TypeVar("R", bound=Hashable)
_DEPTH = 2
"""From an event to its time-span, and from that to the instants that bound it."""


class Statements(Protocol[R]):
    """Triples about resources of type `R`, from a source that can list its predicates."""

    @property
    def predicates(self) -> Collection[str]: ...

    def literals(
        self, subjects: Collection[R], predicates: Collection[str]
    ) -> Iterable[tuple[R, str, Term]]: ...

    def links(
        self, starts: Collection[R], predicates: Collection[str], *, backward: bool = False
    ) -> Iterable[tuple[R, str, R]]:
        """Each with its start first, also if the triple points at that."""

    def classes(self, resources: Collection[R]) -> Iterable[tuple[R, str]]: ...


def best_date(stated: Iterable[tuple[str, Term]], predicates: Sequence[str]) -> str | None:
    """By the first of the predicates that gives a date."""
    dates = defaultdict(list)
    for predicate, literal in stated:
        if predicate in predicates and (date := date_of(literal, predicate)):
            dates[predicates.index(predicate)].append(date)
    return agreed(dates[min(dates)]) if dates else None


def unreadable_dates(texts: Iterable[str]) -> Skipped:
    found = sorted(text for text in texts if text.strip())
    examples = tuple(f"“{text[:40]}”" for text in dict.fromkeys(found))[:10]
    return Skipped(reason="a date that could not be read", count=len(found), places=examples)


class DateFinder(Generic[R]):
    def __init__(self, source: Statements[R], profile_terms: Terms) -> None:
        self._source, self._terms = source, profile_terms
        self._roles = terms.date_roles(source.predicates)
        self._unreadable: list[str] = []

    def skipped(self) -> Skipped:
        """The literals that were all that a person or an event had for a date."""
        return unreadable_dates(self._unreadable)

    def lives(self, persons: Collection[R]) -> dict[R, dict[str, str]]:
        """The attributes `birth` and `death` of those who have any."""
        found: dict[R, dict[str, str]] = defaultdict(dict)
        for event in LIFE_EVENTS:
            predicates = terms.life_dates(self._source.predicates, event, self._terms)
            stated = defaultdict(list)
            for person, predicate, literal in self._source.literals(persons, predicates):
                stated[person].append((predicate, literal))
            dates = {p: date for p, each in stated.items() if (date := best_date(each, predicates))}
            dates |= self._by_life_events([p for p in persons if p not in dates], event)
            for person, date in dates.items():
                found[person][event] = date
            self._unreadable += (each[0][1].value for p, each in stated.items() if p not in dates)
        return dict(found)

    def events(self, events: Collection[R], works: Collection[R] = ()) -> dict[R, str]:
        """The date of each that has one. `works` are those that are dated by their making too."""
        return self._dates(events, set(works), 0)

    def _by_life_events(self, persons: Collection[R], event: LifeEvent) -> dict[R, str]:
        source, known = self._source, self._source.predicates
        links = [
            *source.links(persons, terms.to_life_event(known, event)),
            *source.links(persons, terms.from_life_event(known, event), backward=True),
        ]
        others = [
            *source.links(persons, terms.to_any_event(known)),
            *source.links(persons, terms.from_any_event(known), backward=True),
        ]
        classes = source.classes({other for _, _, other in others}) if others else ()
        matching = {other for other, class_ in classes if terms.is_life_event(class_, event)}
        links += (link for link in others if link[2] in matching)
        dates, by_person = self.events({other for _, _, other in links}), defaultdict(list)
        for person, _, other in links:
            if other in dates:
                by_person[person].append(dates[other])
        return {person: date for person, each in by_person.items() if (date := agreed(each))}

    def _dates(self, resources: Collection[R], works: set[R], depth: int) -> dict[R, str]:
        if not resources:
            return {}
        roles = {p: role for p, role in self._roles.items() if depth or role != "text"}
        stated: dict[R, list[tuple[Role, str]]] = defaultdict(list)
        unreadable: dict[R, str] = {}
        for resource, predicate, literal in self._source.literals(resources, roles):
            if (role := roles[predicate]) == "made" and resource not in works:
                continue
            if date := date_of(literal, predicate):
                stated[resource].append((role, date))
            elif role != "text":
                unreadable[resource] = min(literal.value, unreadable.get(resource, literal.value))
        if depth < _DEPTH:
            to_spans = [p for p, role in roles.items() if role in ("point", "start", "end")]
            links = list(self._source.links(resources, to_spans))
            spans = self._dates({span for _, _, span in links}, set(), depth + 1)
            for resource, predicate, span in links:
                if span in spans:
                    stated[resource].append((roles[predicate], spans[span]))
        dates = {each: date for each, found in stated.items() if (date := _combined(*found))}
        self._unreadable += (text for each, text in unreadable.items() if each not in dates)
        return dates


@lru_cache(maxsize=2**16)
def _combined(*dates: tuple[Role, str]) -> str | None:
    stated: dict[Role, list[str]] = defaultdict(list)
    for role, date in dates:
        stated[role].append(date)
    start, end = covering(stated["start"]), covering(stated["end"])
    if start and end:  # Files do have them in the wrong order.
        return between(start, end) or between(end, start) or start
    plain = agreed(stated["point"]) or start or agreed(stated["made"]) or agreed(stated["text"])
    return plain or between("", end or "")
