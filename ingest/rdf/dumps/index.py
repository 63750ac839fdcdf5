"""One dump file's index: built once, reused, and rebuilt when the file changes.

Each file has a folder under `index/`. Its manifest is written last and removed first, so an
index without one is never used.
"""

import hashlib
import os
import shutil
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path

import duckdb
from pydantic import BaseModel

from tanglebow.core.errors import InputError
from tanglebow.core.model import Skipped, SourceFile
from tanglebow.core.progress import Progress, silent
from tanglebow.ingest.rdf.dumps import parquet
from tanglebow.ingest.rdf.dumps.reading import read_parts, syntax_of
from tanglebow.ingest.text import checksum, file_name

_LAYOUT = 1
"""Increase this when the content of an index changes. Older indexes are then rebuilt."""
_PARSERS = 1
"""The same for whole documents alone, so that the indexes of large dumps stay in use."""
_MAX_PREDICATES = 200


class Manifest(BaseModel):
    layout: str
    stamp: list[int]
    sha256: str
    sizes: dict[str, int]
    """Each Parquet file's size in bytes."""
    triples: int
    started: str | None
    skipped: list[Skipped]
    warnings: list[str]
    parsers: int = 0
    prefixes: dict[str, str] = {}
    predicates: list[str] | None = None
    """All that the file has. None if they are too many, or if an earlier release indexed it."""


class Index:
    def __init__(
        self, path: Path, root: Path, progress: Progress = silent, contexts: Sequence[Path] = ()
    ) -> None:
        self.path, self._name, self._progress = path, file_name(path), progress
        self._contexts = contexts if contexts and syntax_of(path) == "json-ld" else ()
        identity = [str(path.resolve()), *(f"{c.name} {checksum(c)}" for c in self._contexts)]
        self.folder = root / hashlib.sha256(os.fsencode("\0".join(identity))).hexdigest()[:24]

    @cached_property
    def file(self) -> SourceFile:
        """The file's name and checksum. The checksum is recomputed only if the file was touched."""
        with self._as_input_error():
            known = self._read_manifest()
            if known and known.stamp == self._stamp:
                return SourceFile(name=self._name, sha256=known.sha256)
            self._progress(f"Checking {self._name}", None)
        return SourceFile(name=self._name, sha256=checksum(self.path))

    @cached_property
    def manifest(self) -> Manifest:
        """The manifest. The index is built first if it is missing or out of date."""
        sha256 = self.file.sha256
        with self._as_input_error():
            known = self._read_manifest()
            if known and known.stamp == self._stamp:
                return known
            from filelock import FileLock  # It is slow to import, and needed only here.

            self.folder.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(self.folder.with_suffix(".lock")):
                known = self._read_manifest()
                if not known or known.sha256 != sha256:
                    known = self._build()
                known.stamp = self._stamp
                (self.folder / "draft").write_text(known.model_dump_json(), "utf-8")
                (self.folder / "draft").replace(self.folder / "manifest.json")
            return known

    @property
    def parquet_files(self) -> list[Path]:
        return [self.folder / name for name in self.manifest.sizes]

    def may_have(self, predicates: Collection[str]) -> bool:
        """DBpedia has a file for each predicate, and a query need not open the others."""
        known = self.manifest.predicates
        return known is None or any(predicate in predicates for predicate in known)

    @cached_property
    def _stamp(self) -> list[int]:
        return _stamp(self.path)

    def _read_manifest(self) -> Manifest | None:
        with suppress(OSError, ValueError):
            known = Manifest.model_validate_json((self.folder / "manifest.json").read_bytes())
            sizes = {name: (self.folder / name).stat().st_size for name in known.sizes}
            is_current = known.parsers == _PARSERS or _is_streamed(self.path, *self._stamp)
            if known.layout == _layout() and sizes == known.sizes and is_current:
                return known
        return None

    def _build(self) -> Manifest:
        def report_step(step: str, done: float | None) -> None:
            self._progress(f"{step} {self._name}", done)

        (self.folder / "manifest.json").unlink(missing_ok=True)
        shutil.rmtree(self.folder, ignore_errors=True)
        scratch = self.folder / "scratch"
        scratch.mkdir(parents=True)
        try:
            with parquet.connect(scratch) as db:
                scope = f"{self.file.sha256[:8]}/"
                result = read_parts(db, self.path, scratch, scope, report_step, self._contexts)
                files = parquet.merge(db, result.parts, result.triples, self.folder, report_step)
                predicates = parquet.predicates(db, files, _MAX_PREDICATES)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
        if _stamp(self.path) != self._stamp:
            raise InputError(f"{self.path} changed while it was read. Let its download finish.")
        warnings = result.warnings
        if result.started and not result.completed:
            warnings.append(
                f"{self._name} has no “# completed” line, so it is only part of a dump."
            )
        if not result.triples:
            warnings.append(f"{self._name} contains no triples.")
        return Manifest(
            layout=_layout(),
            stamp=self._stamp,
            sha256=self.file.sha256,
            sizes={file.name: file.stat().st_size for file in files},
            triples=result.triples,
            started=result.started,
            skipped=[
                Skipped(
                    reason=f"{reason}, in {self._name}",
                    count=n,
                    places=tuple(f"line {x}" for x in at),
                )
                for reason, (n, at) in sorted(result.bad.items())
            ]
            + [replace(item, reason=f"{item.reason}, in {self._name}") for item in result.skipped],
            warnings=warnings,
            parsers=_PARSERS,
            prefixes=result.prefixes,
            predicates=predicates,
        )

    @contextmanager
    def _as_input_error(self) -> Iterator[None]:
        try:
            yield
        except (OSError, duckdb.IOException) as error:
            raise InputError(
                f"{self.path} cannot be indexed: {error}. Indexes are kept in "
                f"{self.folder.parent}; set TANGLEBOW_HOME to use another folder."
            ) from error


@cache
def _layout() -> str:
    """The version of the index format. It also changes if DuckDB's hash function does."""
    with parquet.reader([]) as db:
        return f"{_LAYOUT}:{parquet.keys(db, ['a', 'http://dbpedia.org/resource/Paris_Commune'])}"


@cache
def _is_streamed(path: Path, *stamp: int) -> bool:
    """Remembered, since it decompresses the start of the file, and a build asks for each report."""
    return not syntax_of(path)


def _stamp(path: Path) -> list[int]:
    status = path.stat()
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns]
