"""`Triples` from RDF files on disk, through their Parquet indexes."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from itertools import chain
from pathlib import Path
from typing import Any, Literal

import duckdb

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.model import Provenance, Skipped
from tanglebow.core.progress import Progress, silent
from tanglebow.ingest.rdf.dumps import parquet
from tanglebow.ingest.rdf.dumps.files import find_files
from tanglebow.ingest.rdf.dumps.index import Index
from tanglebow.ingest.rdf.dumps.ntriples import literal
from tanglebow.ingest.rdf.select import Select
from tanglebow.ingest.rdf.triples import Iris, Row, Term, Triple
from tanglebow.ingest.text import file_name

_MIN_SIMILARITY = 0.8


class Dumps:
    """RDF files as one source of triples. They are indexed on the first query."""

    def __init__(
        self,
        paths: Iterable[Path],
        cache: Path,
        progress: Progress = silent,
        prefixes: Mapping[str, str] = {},
    ) -> None:
        files, self._ignored = find_files(paths)
        self.indexes = [Index(file, cache, progress) for file in files]
        self.name = file_name(files[0]) if len(files) == 1 else "the dumps"
        self._db: duckdb.DuckDBPyConnection | None = None
        self._cache, self._progress, self._prefixes = cache, progress, prefixes

    def with_contexts(self, contexts: Sequence[Path]) -> "Dumps":
        """The same files, with these for the remote contexts of JSON-LD."""
        given = {context.resolve() for context in contexts}
        files = [index.path for index in self.indexes]
        other = copy(self)
        other.indexes = [
            Index(file, self._cache, self._progress, contexts)
            for file in [file for file in files if file.resolve() not in given] or files
        ]
        other._ignored = [file for file in self._ignored if file.resolve() not in given]
        return other

    def joined(self, more: "Dumps") -> "Dumps":
        """These files and those of `more`, as one source."""
        other = copy(self)
        other.indexes = list({i.folder: i for i in (*self.indexes, *more.indexes)}.values())
        return other

    def prefixes(self) -> dict[str, str]:
        """Those that the files declare. The first file to declare one decides."""
        declared = [self._prefixes, *(index.manifest.prefixes for index in self.indexes)]
        return {p: iri for each in reversed(declared) for p, iri in each.items() if iri}

    def has_object(self, iri: str, predicates: Iris) -> bool:
        return bool(self._rows("1", "objects", "LIMIT 1", p=predicates, o=[iri]))

    def table(self, values: Literal["objects", "literals"], predicates: Iris | None = None) -> str:
        """SQL for the triples, as `parquet.triples` gives it."""
        return parquet.triples(self._files(predicates), values, predicates)

    def literal_predicates(self) -> list[str]:
        return sorted(p for (p,) in self._rows("DISTINCT p[3:]", "literals"))

    def find(
        self,
        subjects: Iris | None = None,
        predicates: Iris | None = None,
        objects: Iris | None = None,
    ) -> set[Triple]:
        return set(
            self._rows("s[2:], p[3:], o[3:]", "objects", s=subjects, p=predicates, o=objects)
        )

    def texts(
        self, subjects: Iris, predicates: Iris | None, languages: Iris
    ) -> set[tuple[str, str, Term]]:
        rows = self._rows("s[2:], p[3:], o", "literals", s=subjects, p=predicates)
        found = {(s, p, literal(text)) for s, p, text in rows}
        return {row for row in found if row[2].is_in(languages)}

    def sample(self, predicates: Iris) -> str | None:
        rows = self._rows("s[2:]", "objects", "LIMIT 1", p=predicates)
        return str(rows[0][0]) if rows else None

    def similar(self, iri: str, predicates: Iris) -> list[str]:
        start = iri.rfind("/") + 1
        name = parquet.quoted(iri[start:].lower())
        similarity = f"jaro_similarity(lower(s[{start + 2}:]), {name})"
        tail = f"""AND starts_with(s, {parquet.quoted("<" + iri[:start])})
            AND {similarity} > {_MIN_SIMILARITY} GROUP BY s ORDER BY {similarity} DESC, s LIMIT 3"""
        return [s for (s,) in self._rows("s[2:]", "literals", tail, p=predicates)]

    def predicates(self) -> dict[str, int]:
        """How many triples between resources each predicate has."""
        return dict(self._rows("p[3:], count(*)", "objects", "GROUP BY p"))

    def select(self, query: Select) -> set[Row]:
        from tanglebow.ingest.rdf.dumps.sparql import run_select  # rdflib is slow to import.

        if query.federated:
            raise InputError(
                "A query on files cannot use SERVICE, which would contact a server. "
                "Remove it, or use an endpoint."
            )
        if (
            total := sum(index.manifest.triples for index in self.indexes)
        ) > limits.TRIPLES_IN_MEMORY:
            raise InputError(
                f"A query on files runs in memory, on at most {limits.TRIPLES_IN_MEMORY:,} "
                f"triples, and these have {total:,}. Give fewer files, or use an endpoint."
            )
        resources = ((s, p, Term(o)) for s, p, o in sorted(self.find()))
        texts = sorted(self._rows("s[2:], p[3:], o", "literals"))
        return run_select(query, chain(resources, ((s, p, literal(o)) for s, p, o in texts)))

    def provenance(self) -> Provenance:
        manifests = [index.manifest for index in self.indexes]
        skipped = [item for manifest in manifests for item in manifest.skipped]
        if names := tuple(map(file_name, self._ignored)):
            reason = "a file whose name does not mark it as RDF"
            skipped.append(Skipped(reason=reason, count=len(names), places=names[:10]))
        return Provenance(
            kind="dump",
            retrieved=max((m.started for m in manifests if m.started), default=None),
            files=tuple(index.file for index in self.indexes),
            skipped=tuple(skipped),
            warnings=tuple(warning for manifest in manifests for warning in manifest.warnings),
        )

    def _files(self, predicates: Iris | None = None) -> list[Path]:
        needed = (i for i in self.indexes if predicates is None or i.may_have(predicates))
        return [file for index in needed for file in index.parquet_files]

    def _rows(
        self,
        columns: str,
        values: Literal["objects", "literals"],
        tail: str = "",
        **given: Iris | None,
    ) -> list[Any]:
        wanted = {column: iris for column, iris in given.items() if iris is not None}
        files = self._files(wanted.get("p"))
        if not files or not all(wanted.values()):
            return []
        try:
            self._db = self._db or parquet.reader(self._files())
            return parquet.select(self._db, files, columns, values, wanted, tail)
        except (duckdb.Error, OSError) as error:
            raise InputError(
                f"The index cannot be read: {error}. Delete {self.indexes[0].folder.parent} to "
                "have it rebuilt."
            ) from error
