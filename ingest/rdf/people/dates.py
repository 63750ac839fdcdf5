"""The dates in a `Graph`: of its members' lives, and of what they share."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from tanglebow.core.arrays import lookup
from tanglebow.ingest.rdf.dates.finder import DateFinder
from tanglebow.ingest.rdf.dates.literals import covering
from tanglebow.ingest.rdf.dumps.ntriples import literal
from tanglebow.ingest.rdf.people.graph import Graph, sql_list
from tanglebow.ingest.rdf.people.pairs import as_pairs
from tanglebow.ingest.rdf.people.relations import Relation
from tanglebow.ingest.rdf.people.vocabulary import Kind
from tanglebow.ingest.rdf.triples import Term

_TIMELESS = (Kind.ORGANISATION, Kind.PLACE, Kind.PERSON, Kind.CONCEPT, Kind.OCCUPATION)
"""A club's founding is not when its members met."""


class _Statements:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self.predicates = graph.predicates

    def literals(
        self, subjects: Collection[int], predicates: Collection[str]
    ) -> Iterable[tuple[int, str, Term]]:
        ids, iris, texts = self._columns("id, p, literal FROM texts", subjects, predicates)
        return zip(ids, iris, map(cache(literal), texts), strict=True)

    def links(
        self, starts: Collection[int], predicates: Collection[str], *, backward: bool = False
    ) -> Iterable[tuple[int, str, int]]:
        columns = "o, p, s" if backward else "s, p, o"
        return zip(*self._columns(f"{columns} FROM edges", starts, predicates), strict=True)

    def classes(self, resources: Collection[int]) -> Iterable[tuple[int, str]]:
        graph = self._graph
        graph.constants("asked", "id", list(resources))
        rows = graph.rows("SELECT id, class FROM types SEMI JOIN asked USING (id)")
        return [(id_, graph.classes[class_]) for id_, class_ in rows]

    def _columns(
        self, query: str, starts: Collection[int], predicates: Collection[str]
    ) -> tuple[list[int], list[str], list[Any]]:
        """Of the rows whose first column is among `starts`, with the predicate's IRI second."""
        graph = self._graph
        stated = f"SELECT {query} WHERE p IN {graph.ids(predicates)}"
        if not starts or not graph.rows(f"{stated} LIMIT 1"):
            return [], [], []
        graph.constants("asked", "id", list(starts))
        found, p, values = graph.columns(
            f"{stated} AND {query.partition(',')[0]} IN (FROM asked) ORDER BY ALL"
        )
        return found.tolist(), lookup(graph.predicates, p), values.tolist()


class GraphDates(DateFinder[int]):
    def __init__(self, graph: Graph) -> None:
        super().__init__(_Statements(graph), graph.profile.terms)
        self._graph = graph

    def shared_things(self) -> dict[int, str]:
        """The date of each group and each bond that has one."""
        ids, kinds = self._graph.columns(
            f"""SELECT id, kind FROM resources WHERE kind NOT IN {sql_list(_TIMELESS)}
            AND id IN (SELECT thing FROM sizes UNION ALL SELECT thing FROM bonds)"""
        )
        return self.events(ids.tolist(), ids[kinds == Kind.WORK].tolist())


def dated_weights(
    relation: Relation, dates: Mapping[int, str]
) -> Iterator[tuple[int, int, str | None]]:
    """Each fact's position, with its weight divided among the dates of the bonds that state it."""
    facts = relation.facts
    for at, (pair, weight) in enumerate(
        zip(as_pairs(facts.pairs), facts.weight.tolist(), strict=True)
    ):
        bonds = relation.bonds.get(pair, [])
        if not facts.directed[at]:
            bonds = [*bonds, *relation.bonds.get((pair[1], pair[0]), [])]
        found = [dates[bond] for bond in bonds if bond in dates]
        if len(found) > weight:  # Each of the two states the bond, or two vocabularies do.
            yield at, weight, covering(found)
            continue
        yield from ((at, times, date) for date, times in sorted(Counter(found).items()))
        if len(found) < weight:
            yield at, weight - len(found), None
