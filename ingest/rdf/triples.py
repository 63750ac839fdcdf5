"""The small interface that extraction is written against. An endpoint and dumps both provide it."""

from collections.abc import Collection
from typing import NamedTuple, Protocol

from tanglebow.core.model import Provenance
from tanglebow.ingest.rdf.select import Select

Triple = tuple[str, str, str]
Iris = Collection[str]


class Term(NamedTuple):
    """A value in an answer. `kind` is None for a resource, else "", `@language` or `^^datatype`."""

    value: str
    kind: str | None = None

    @property
    def language(self) -> str:
        return self.kind[1:].lower() if self.kind and self.kind.startswith("@") else ""

    def is_in(self, languages: Collection[str]) -> bool:
        """Whether it has no language, or one of these or a variant. Empty `languages` allow any."""
        starts = ("-", *(f"{code.lower()}-" for code in languages))
        return not languages or f"{self.language}-".startswith(starts)


Row = tuple[Term | None, ...]


def is_blank(resource: str) -> bool:
    return resource.startswith("_:")


class Triples(Protocol):
    """A source of triples. Each method returns a complete result, or raises an error."""

    @property
    def name(self) -> str:
        """What messages call this source."""

    def find(
        self,
        subjects: Iris | None = None,
        predicates: Iris | None = None,
        objects: Iris | None = None,
    ) -> set[Triple]:
        """The matching triples between resources. None matches anything."""

    def texts(
        self, subjects: Iris, predicates: Iris | None, languages: Iris
    ) -> set[tuple[str, str, Term]]:
        """Literals without a language or in one of `languages`; in any, if none is given."""

    def sample(self, predicates: Iris) -> str | None:
        """Some subject that has one of the predicates."""

    def similar(self, iri: str, predicates: Iris) -> list[str]:
        """Subjects with one of the predicates whose IRI is similar to `iri`, if that is cheap."""

    def select(self, query: Select) -> set[Row]:
        """The distinct rows of a SELECT, in the order of its variables."""

    def provenance(self) -> Provenance:
        """What has been read so far."""
