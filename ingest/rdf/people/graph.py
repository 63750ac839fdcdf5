"""A source's triples as tables of integers in DuckDB, which moves to disk what does not fit.

| table | holds |
|---|---|
| `terms(id, iri)` | each resource, numbered in the order of the IRIs |
| `edges(s, p, o, via)` | the triples between resources, with each list replaced by its items |
| `types(id, class)` | the stated classes |
| `texts(id, p, literal)` | the literals |
| `resources(id, class, kind, named, dated, described)` | the main class, and what else is stated |

Resources that `owl:sameAs` joins have one id in all but `terms`.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import duckdb
import numpy as np
from numpy.typing import ArrayLike, NDArray

from tanglebow.ingest.rdf.describing import Describer
from tanglebow.ingest.rdf.dumps import Dumps
from tanglebow.ingest.rdf.people.schema import RDFS, Schema
from tanglebow.ingest.rdf.people.vocabulary import Kind
from tanglebow.ingest.rdf.prefixes import Prefixes
from tanglebow.queries.profile import Profile

MEMBER = RDFS + "member"
_ROWS_AT_A_TIME = 20_000


class Via(IntEnum):
    TRIPLE = 0
    LIST = 1
    CONTAINER = 2


@dataclass(frozen=True)
class Sources:
    """Ties come from `data`. `context` includes it, and also gives names and classes."""

    data: Dumps
    context: Dumps
    profile: Profile
    ontology: Dumps | None = None

    @property
    def everything(self) -> Dumps:
        return self.context.joined(self.ontology) if self.ontology else self.context


def sql_list(numbers: Iterable[int]) -> str:
    """For IN, which takes no empty list."""
    return f"({', '.join(str(int(number)) for number in numbers) or -1})"


class Graph:
    """The tables, and what their numbers stand for. `loading.open_graph` fills it."""

    classes: list[str]
    """Each class's IRI by its id: first those that are stated, then those that are inferred."""
    stated_classes: int
    stated_type_predicates: list[str]
    kinds: list[Kind]
    """By class."""
    schema: Schema
    used: list[int]
    """The predicates in `edges`."""
    unused: dict[str, int]
    """The number of triples of each schema term."""
    merged: int
    """How many resources became part of another."""

    def __init__(
        self, db: duckdb.DuckDBPyConnection, sources: Sources, predicates: Iterable[str]
    ) -> None:
        self.db, self.profile = db, sources.profile
        self.prefixes = Prefixes(sources.everything.prefixes() | self.profile.prefixes)
        self.predicates = ["", *sorted(predicates)]
        self.predicate_ids = {iri: at for at, iri in enumerate(self.predicates)}
        self.describer = Describer(self.profile, self.predicates)

    def run(self, statement: str) -> None:
        self.db.execute(statement)

    def table(self, name: str, query: str) -> None:
        self.db.execute(f"CREATE OR REPLACE TABLE {name} AS {query}")

    def rows(self, query: str) -> list[Any]:
        return self.db.execute(query).fetchall()

    def number(self, query: str) -> int:
        return int(self.rows(query)[0][0] or 0)

    def stream(self, query: str) -> Iterator[Any]:
        with self.db.cursor() as cursor:
            cursor.execute(query)
            while rows := cursor.fetchmany(_ROWS_AT_A_TIME):
                yield from rows

    def columns(self, query: str) -> list[NDArray[Any]]:
        """Each needs a name of its own, and may hold no NULL."""
        return [np.asarray(column) for column in self.db.execute(query).fetchnumpy().values()]

    def constants(self, name: str, columns: str, rows: ArrayLike) -> None:
        """A table of integers. One string reaches DuckDB much faster than a list."""
        names = columns.split()
        table = np.asarray(rows, np.int64).reshape(-1, len(names))
        self.run(f"CREATE OR REPLACE TABLE {name} ({', '.join(f'{c} BIGINT' for c in names)})")
        for start in range(0, len(table), _ROWS_AT_A_TIME):
            batch = table[start : start + _ROWS_AT_A_TIME].T.tolist()
            values = ", ".join(f"unnest(string_split('{str(c)[1:-1]}', ', '))" for c in batch)
            self.run(f"INSERT INTO {name} SELECT {values}")

    def words(self, predicate: int) -> tuple[str, ...]:
        return self.schema.words(self.predicates[predicate])

    def with_words(self, words: Iterable[str]) -> list[int]:
        """The predicates whose name has one of the words."""
        wanted = set(words)
        return [p for p in range(1, len(self.predicates)) if wanted.intersection(self.words(p))]

    def ids(self, predicates: Iterable[str]) -> str:
        return sql_list(self.predicate_ids[p] for p in predicates if p in self.predicate_ids)

    def class_id(self, iri: str) -> int:
        if iri not in self.classes:
            self.classes.append(iri)
        return self.classes.index(iri)
