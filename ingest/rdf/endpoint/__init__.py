"""`Triples` from a SPARQL endpoint. A result is complete, or the fetch fails and says why."""

import math
from collections.abc import Mapping
from itertools import product

from tanglebow.core.errors import SourceError
from tanglebow.core.model import Provenance
from tanglebow.core.progress import Progress, silent
from tanglebow.ingest.rdf.endpoint.client import Client
from tanglebow.ingest.rdf.endpoint.failures import IncompleteError, TooSlowError
from tanglebow.ingest.rdf.endpoint.journal import Journal
from tanglebow.ingest.rdf.endpoint.paging import OverCapError, Pager
from tanglebow.ingest.rdf.select import Select
from tanglebow.ingest.rdf.triples import Iris, Row, Term, Triple, is_blank
from tanglebow.queries.profile import Terms
from tanglebow.queries.templates import (
    any_of,
    expressions,
    fill,
    is_valid_iri,
    restriction,
    string,
)

_BATCH = 2_000
"""Virtuoso refuses a VALUES list of 4,095."""
_MAX_IRIS_IN_PROVENANCE = 6
_ROOM_FOR_UNEVEN_PARTS = 1.25

_Lists = Mapping[str, list[str]]


class Endpoint:
    def __init__(self, client: Client, journal: Journal, progress: Progress = silent) -> None:
        self.name = client.name
        self._journal = journal
        self._pager = Pager(client, journal, progress)
        self._queries: dict[str, None] = {}
        self._too_many: float = math.inf
        """The length of a list that has proved too slow in the query at hand."""

    def find(
        self,
        subjects: Iris | None = None,
        predicates: Iris | None = None,
        objects: Iris | None = None,
    ) -> set[Triple]:
        rows = self._batched("triples", {"s": subjects, "p": predicates, "o": objects})
        return {(s.value, p.value, o.value) for s, p, o in rows}

    def find_to_instances(
        self, subjects: Iris, predicates: Iris | None, classes: Iris, terms: Terms
    ) -> set[Triple]:
        parts = {"type": any_of(terms.type), "classes": expressions(sorted(classes))}
        redirect = any_of(terms.redirect)
        parts["redirects"] = redirect and fill("through_redirects", redirect=redirect, **parts)
        parts["not_own_target"] = redirect and f"\n  FILTER NOT EXISTS {{ ?s {redirect} ?o }}"
        rows = self._batched("to_instances", {"s": subjects, "p": predicates}, **parts)
        return {(s.value, p.value, o.value) for s, p, o in rows}

    def texts(
        self, subjects: Iris, predicates: Iris | None, languages: Iris
    ) -> set[tuple[str, str, Term]]:
        tests = "".join(f" || langMatches(lang(?o), {string(code)})" for code in languages)
        wanted = tests and f' && (lang(?o) = ""{tests})'
        rows = self._batched("texts", {"s": subjects, "p": predicates}, languages=wanted)
        return {(s.value, p.value, o) for s, p, o in rows}

    def sample(self, predicates: Iris) -> str | None:
        text = fill("sample", restrictions=restriction("p", sorted(predicates)))
        row = self._pager.first(Select(text, ("s",))) if predicates else None
        return row[0].value if row and row[0] else None

    def similar(self, iri: str, predicates: Iris) -> list[str]:
        return []  # A similarity search would scan all the labels of a public server.

    def select(self, query: Select) -> set[Row]:
        try:
            return self._pager.rows(query)
        except TooSlowError as error:
            raise SourceError(
                f"{error.message} Nothing was stored. Make the query narrower, or run it on files."
            ) from error
        except IncompleteError:
            return self._retry(query)

    def provenance(self) -> Provenance:
        return Provenance(
            kind="endpoint",
            endpoint=self.name,
            retrieved=self._journal.fetched,
            queries=tuple(self._queries),
        )

    def _batched(
        self, template: str, given: Mapping[str, Iris | None], **parts: str
    ) -> set[tuple[Term, Term, Term]]:
        lists = {v: sorted(set(iris)) for v, iris in given.items() if iris is not None}
        rows: set[Row] = set()
        self._too_many = math.inf
        for batch in product(*map(_batches, lists.values())):
            rows |= self._query_or_split(template, dict(zip(lists, batch, strict=True)), parts)
        if all(lists.values()):
            clauses = (
                restriction(v, iris)
                if len(iris) <= _MAX_IRIS_IN_PROVENANCE
                else f"VALUES ?{v} {{ … }}"
                for v, iris in lists.items()
            )
            self._queries[fill(template, restrictions="\n  ".join(clauses), **parts)] = None
        complete = {(s, p, o) for s, p, o in rows if s and p and o}
        if len(complete) < len(rows):
            raise SourceError(f"{self.name} sent rows that do not match the query.")
        return complete

    def _query_or_split(self, template: str, lists: _Lists, parts: Mapping[str, str]) -> set[Row]:
        """Run the query. If its result is incomplete, run it for parts of one of its lists."""
        clauses = "\n  ".join(restriction(variable, iris) for variable, iris in lists.items())
        query = Select(fill(template, restrictions=clauses, **parts), ("s", "p", "o"))
        # Subjects first: halving a list of predicates or classes saves a server little.
        variable = max(
            lists, key=lambda v: (v == "s" and len(lists[v]) > 1, len(lists[v])), default=""
        )
        iris, pieces = lists.get(variable, []), 2
        try:
            if len(iris) < self._too_many:
                return self._pager.rows(query, len(iris))
        except OverCapError as error:
            pieces = math.ceil(error.pages * _ROOM_FOR_UNEVEN_PARTS)
        except IncompleteError as error:
            if len(iris) < 2:
                return self._retry(query)
            if isinstance(error, TooSlowError):
                self._too_many = len(iris)
        rows: set[Row] = set()
        for piece in range(pieces):
            part = iris[len(iris) * piece // pieces : len(iris) * (piece + 1) // pieces]
            rows |= self._query_or_split(template, {**lists, variable: part}, parts)
        self._journal.put(query.text, rows)
        return rows

    def _retry(self, query: Select) -> set[Row]:
        try:
            # The query text is changed, since a proxy may have cached the partial result.
            return self._pager.rows(
                Select(query.body + "\n# again", query.variables, query.prologue)
            )
        except IncompleteError as error:
            raise SourceError(
                f"{error.message} The network would be incomplete, so nothing was stored. Run the "
                "same command later to resume."
            ) from error


def _batches(iris: list[str]) -> list[list[str]]:
    """Split IRIs into batches.

    Invalid IRIs need the slower FILTER, so they get separate batches. Blank nodes are left out,
    since a query cannot name them.
    """
    valid = [iri for iri in iris if is_valid_iri(iri) and not is_blank(iri)]
    invalid = [iri for iri in iris if not is_valid_iri(iri)]
    return [
        group[at : at + _BATCH] for group in (valid, invalid) for at in range(0, len(group), _BATCH)
    ]
