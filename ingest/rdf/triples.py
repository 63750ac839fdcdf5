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


Row = tuple[Term | None, ...]


def is_blank(resource: str) -> bool:
    return resource.startswith("_:")


class Triples(Protocol):
    """Every answer is whole; otherwise the call raises."""

    @property
    def name(self) -> str:
        """What messages call this source."""

    def find(
        self,
        subjects: Iris | None = None,
        predicates: Iris | None = None,
        objects: Iris | None = None,
    ) -> set[Triple]:
        """The triples between resources that fit. None allows any."""

    def texts(
        self, subjects: Iris, predicates: Iris, languages: Iris
    ) -> set[tuple[str, str, Term]]:
        """Literals without a language or in one of `languages`; in any, if none is given."""

    def sample(self, predicates: Iris) -> str | None:
        """Some subject that has one of the predicates."""

    def near(self, iri: str, predicates: Iris) -> list[str]:
        """Subjects with one of the predicates that are spelt like `iri`, where that is cheap."""

    def select(self, query: Select) -> set[Row]:
        """The distinct rows of a SELECT, in the order of its variables."""

    def provenance(self) -> Provenance:
        """What has been read so far."""
