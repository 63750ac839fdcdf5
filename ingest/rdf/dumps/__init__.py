"""`Triples` from RDF files on disk, through their Parquet indexes."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import duckdb

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.model import Provenance, Skipped
from tanglebow.core.progress import Progress, silent
from tanglebow.ingest.rdf.dumps import parquet
from tanglebow.ingest.rdf.dumps.files import gather
from tanglebow.ingest.rdf.dumps.index import Index
from tanglebow.ingest.rdf.dumps.ntriples import unescape
from tanglebow.ingest.rdf.select import Select
from tanglebow.ingest.rdf.triples import Iris, Row, Term, Triple
from tanglebow.ingest.text import file_name

_LISTED_KEYS = 5_000
"""Past this many subjects, few row groups could be passed over anyway."""
_LIKENESS = 0.8


class Dumps:
    """Files are indexed when they are first asked something."""

    def __init__(self, paths: Iterable[Path], cache: Path, progress: Progress = silent) -> None:
        files, self._passed = gather(paths)
        self.indexes = [Index(file, cache, progress) for file in files]
        self.name = file_name(files[0]) if len(files) == 1 else "the dumps"
        self._db: duckdb.DuckDBPyConnection | None = None

    def find(
        self,
        subjects: Iris | None = None,
        predicates: Iris | None = None,
        objects: Iris | None = None,
    ) -> set[Triple]:
        return set(self._rows("s, p, o", ["kind IS NULL"], subjects, predicates, objects))

    def texts(
        self, subjects: Iris, predicates: Iris, languages: Iris
    ) -> set[tuple[str, str, Term]]:
        rows = self._rows("s, p, o, kind", ["kind IS NOT NULL"], subjects, predicates)
        found = {(s, p, Term(unescape(o), kind)) for s, p, o, kind in rows}
        wanted = ("-", *(f"{code.lower()}-" for code in languages)) if languages else ""
        return {row for row in found if f"{row[2].language}-".startswith(wanted)}

    def sample(self, predicates: Iris) -> str | None:
        rows = self._rows("s", [], None, predicates, tail="LIMIT 1")
        return str(rows[0][0]) if rows else None

    def near(self, iri: str, predicates: Iris) -> list[str]:
        start = iri.rfind("/") + 1
        name = parquet.quoted(iri[start:].lower())
        likeness = f"jaro_similarity(lower(s[{start + 1}:]), {name})"
        tests = [f"starts_with(s, {parquet.quoted(iri[:start])})", f"{likeness} > {_LIKENESS}"]
        tail = f"GROUP BY s ORDER BY {likeness} DESC, s LIMIT 3"
        return [s for (s,) in self._rows("s", tests, None, predicates, tail=tail)]

    def predicates(self) -> dict[str, int]:
        """How many triples between resources each predicate has."""
        return dict(self._rows("p, count(*)", ["kind IS NULL"], tail="GROUP BY p"))

    def select(self, query: Select) -> set[Row]:
        from tanglebow.ingest.rdf.dumps.sparql import run_select  # rdflib is slow to import.

        if query.federated:
            raise InputError("A query on files cannot use SERVICE, which would ask a server.")
        if (
            total := sum(index.manifest.triples for index in self.indexes)
        ) > limits.TRIPLES_IN_MEMORY:
            raise InputError(
                f"A query on files runs in memory, on at most {limits.TRIPLES_IN_MEMORY:,} "
                f"triples, and these hold {total:,}. Give fewer files, or use an endpoint."
            )
        rows = self._rows("s, p, o, kind", [], tail="ORDER BY ALL")
        return run_select(
            query,
            ((s, p, Term(o if kind is None else unescape(o), kind)) for s, p, o, kind in rows),
        )

    def provenance(self) -> Provenance:
        manifests = [index.manifest for index in self.indexes]
        skipped = [item for manifest in manifests for item in manifest.skipped]
        if names := tuple(map(file_name, self._passed)):
            reason = "a file whose name does not mark it as RDF"
            skipped.append(Skipped(reason=reason, count=len(names), places=names[:10]))
        return Provenance(
            kind="dump",
            retrieved=max((m.started for m in manifests if m.started), default=None),
            files=tuple(index.file for index in self.indexes),
            skipped=tuple(skipped),
            warnings=tuple(warning for manifest in manifests for warning in manifest.warnings),
        )

    def _rows(
        self,
        columns: str,
        conditions: Sequence[str],
        subjects: Iris | None = None,
        predicates: Iris | None = None,
        objects: Iris | None = None,
        tail: str = "",
    ) -> list[Any]:
        given = {"s": subjects, "p": predicates, "o": objects}
        lists = {column: iris for column, iris in given.items() if iris is not None}
        files = [file for index in self.indexes for file in index.parquet_files]
        if not files or not all(lists.values()):
            return []
        # No IRI in an index holds ">", and one string reaches DuckDB much faster than a list.
        values = {column: ">".join(iris) for column, iris in lists.items()}
        tests = ["true", *conditions]
        tests += (f"{c} IN (SELECT unnest(string_split(${c}, '>')))" for c in lists)
        # Constants, unlike sub-queries, let DuckDB pass over row groups.
        if predicates and len(predicates) <= _LISTED_KEYS and "\0" not in values["p"]:
            tests.append(f"p IN ({', '.join(map(parquet.quoted, predicates))})")
        if subjects and len(subjects) <= _LISTED_KEYS:
            tests.append(f"k IN ({', '.join(str(parquet.key(s)) for s in subjects)})")
        self._db = self._db or parquet.connect()
        query = f"SELECT {columns} FROM {parquet.scan(files)} WHERE {' AND '.join(tests)} {tail}"
        try:
            return self._db.execute(query, values).fetchall()
        except duckdb.Error as error:
            raise InputError(
                f"The index cannot be read: {error}. Delete {self.indexes[0].folder.parent} to "
                "have it built again."
            ) from error
