"""The dates in RDF files, for networks that are read from their index."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from tanglebow.core.model import Node
from tanglebow.ingest.rdf.dates.finder import DateFinder
from tanglebow.ingest.rdf.dumps import Dumps
from tanglebow.ingest.rdf.names import local_name
from tanglebow.ingest.rdf.people.vocabulary import Kind, kind_by_name, split_words
from tanglebow.ingest.rdf.triples import Iris, Term, Triple
from tanglebow.queries.profile import Terms


class _Statements:
    def __init__(self, dumps: Dumps, terms: Terms) -> None:
        self._dumps, self._terms = dumps, terms
        self._literal, self._linking = set(dumps.literal_predicates()), set(dumps.predicates())
        self.predicates = self._literal | self._linking

    def literals(self, subjects: Iris, predicates: Iris) -> Iterable[tuple[str, str, Term]]:
        return sorted(self._dumps.texts(subjects, self._literal.intersection(predicates), ()))

    def links(self, starts: Iris, predicates: Iris, *, backward: bool = False) -> Iterable[Triple]:
        used = self._linking.intersection(predicates)
        if backward:
            return [(o, p, s) for s, p, o in self._dumps.find(None, used, starts)]
        return self._dumps.find(starts, used)

    def classes(self, resources: Iris) -> Iterable[tuple[str, str]]:
        return [(s, o) for s, _, o in self._dumps.find(resources, self._terms.type)]


class FileDates(DateFinder[str]):
    def __init__(self, dumps: Dumps, terms: Terms) -> None:
        super().__init__(_Statements(dumps, terms), terms)

    def with_lives(self, nodes: Collection[Node]) -> Iterator[Node]:
        lives = self.lives([node.id for node in nodes])
        for node in nodes:
            life = lives.get(node.id)
            yield replace(node, attributes={**node.attributes, **life}) if life else node

    def of_events(self, resources: Iris) -> dict[str, str]:
        """The dates of those that are events, bonds or works."""
        typed = list(self._source.classes(resources))
        kinds = {c: kind_by_name(c, split_words(local_name(c))) for c in {c for _, c in typed}}
        works = {resource for resource, c in typed if kinds[c] == Kind.WORK}
        events = {resource for resource, c in typed if kinds[c] in (Kind.EVENT, Kind.BOND)}
        return self.events(events | works, works)
