"""Converts lines of N-Triples to sorted Parquet files with DuckDB, in bounded memory.

Each chunk becomes a compressed part, sorted by a hash `k` of the subject. Slices of `k` are then
gathered from all parts and sorted by predicate and `k`, so the dump is never decompressed to
disk, and a look-up reads only the row groups of its predicates and subjects.

Sorting is the main cost, so a row holds all of one chunk's triples for a subject and a predicate:
its `objects` and its `literals`, a line each. Terms are stored untrimmed, as splitting the line at
">" leaves them: see `TERM_PREFIXES` and `ntriples.literal`.
"""

import math
from collections.abc import Collection, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any, Literal

import duckdb

from tanglebow.core.progress import Progress
from tanglebow.ingest.rdf.dumps.ntriples import NORMALIZED

IRI_PREFIX = " <"
TERM_PREFIXES = {"s": "<", "p": IRI_PREFIX, "o": IRI_PREFIX}

_SLICE_ROWS = 1_500_000
_MAX_CONSTANTS = 5_000
_KEYS = 2**32
_KEY = "(hash({}) >> 32)::UINTEGER"
_OPTIONS = "FORMAT parquet, WRITE_BLOOM_FILTER false, COMPRESSION zstd, COMPRESSION_LEVEL"
_PART_OPTIONS = f"{_OPTIONS} -1, ROW_GROUP_SIZE 4096"
_INDEX_OPTIONS = f"{_OPTIONS} 1, ROW_GROUP_SIZE 2048"

_SPLIT = "SELECT *, string_split(line, '>') AS t FROM ({})"
_TEXT_LINES = "SELECT unnest(string_split($lines, chr(10))) AS line"
_FILE_LINES = """SELECT line FROM read_csv({}, columns = {{'line': 'VARCHAR'}}, delim = chr(1),
    quote = '', escape = '', header = false, auto_detect = false, hive_partitioning = false)"""
# The first case is three IRIs, as most lines are, and is much quicker than the pattern.
_IS_NORMALIZED = f"""CASE WHEN len(t) = 4 AND t[4] = ' .' AND NOT contains(line, '\\')
        AND starts_with(line, '<h') AND starts_with(t[2], ' <h') AND starts_with(t[3], ' <h')
        AND len(string_split(line, '<')) = 4
    THEN true ELSE regexp_full_match(line, '{NORMALIZED.replace("'", "''")}') END"""
_COLUMNS = f"""{_KEY.format("t[1]")} AS k, t[1] AS s, t[2] AS p, count(*)::UINTEGER AS triples,
    string_agg(CASE WHEN starts_with(t[3], ' <') THEN t[3] END, chr(10)) AS objects,
    string_agg(CASE WHEN starts_with(t[3], ' "') THEN array_to_string(t[3:], '>') END, chr(10))
        AS literals"""


def connect(scratch: Path | None = None) -> duckdb.DuckDBPyConnection:
    db = duckdb.connect(
        config={
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "memory_limit": "1GB",
            "temp_directory": str(scratch or ""),
        }
    )
    db.execute("SET enable_progress_bar = false; SET GLOBAL parquet_metadata_cache = true")
    return db


def reader(files: Iterable[Path]) -> duckdb.DuckDBPyConnection:
    """A connection to read these files. It shares DuckDB's caches with those before it, unless one
    of the files has changed since: a build opens them for each report.
    """
    stamps = {file: file.stat().st_mtime_ns for file in files}
    known = _shared_database()[1]
    if any(known.get(file, stamp) != stamp for file, stamp in stamps.items()):
        _shared_database.cache_clear()
    db, known = _shared_database()
    known.update(stamps)
    cursor = db.cursor()
    cursor.execute("SET enable_progress_bar = false")
    return cursor


@cache
def _shared_database() -> tuple[duckdb.DuckDBPyConnection, dict[Path, int]]:
    """With the modification time of each file that it has read."""
    return connect(), {}


def predicates(db: duckdb.DuckDBPyConnection, files: list[Path], most: int) -> list[str] | None:
    """Those that occur in the files, or None if there are more than `most`."""
    query = f"SELECT p[3:] FROM (SELECT DISTINCT p FROM {scan(files)} LIMIT {most + 1})"
    found = sorted(iri for (iri,) in db.execute(query).fetchall()) if files else []
    return found if len(found) <= most else None


def keys(db: duckdb.DuckDBPyConnection, subjects: Iterable[str]) -> list[int]:
    """The `k` of each subject. Another release of DuckDB may hash differently."""
    query = f"SELECT {_KEY.format('line')} FROM ({_TEXT_LINES})"
    lines = "\n".join(TERM_PREFIXES["s"] + subject for subject in subjects)
    return [key for (key,) in db.execute(query, {"lines": lines}).fetchall()]


def select(
    db: duckdb.DuckDBPyConnection,
    files: list[Path],
    columns: str,
    values: Literal["objects", "literals"],
    wanted: Mapping[str, Collection[str]],
    tail: str = "",
) -> list[Any]:
    """`columns` of the triples whose s, p and o are among those `wanted`, with `tail` after WHERE.

    There is a row for each of the `values`, which is then called `o`.
    """
    prefixed = {
        column: [TERM_PREFIXES[column] + iri for iri in iris] for column, iris in wanted.items()
    }
    # One string reaches DuckDB much faster than a list, and no term holds a line end.
    lists = {column: "\n".join(terms) for column, terms in prefixed.items()}
    conditions = {c: f"{c} IN (SELECT unnest(string_split(${c}, chr(10))))" for c in lists}
    object_condition = conditions.pop("o", "true")
    # Constants, unlike subqueries, let DuckDB skip row groups.
    if 0 < len(prefixed.get("p", ())) <= _MAX_CONSTANTS and "\0" not in lists["p"]:
        del lists["p"]
        conditions["p"] = f"p IN ({', '.join(map(quoted, prefixed['p']))})"
    if 0 < len(prefixed.get("s", ())) <= _MAX_CONSTANTS:
        conditions["keys"] = f"k IN ({', '.join(map(str, keys(db, wanted['s'])))})"
    rows = f"""SELECT s, p, unnest(string_split({values}, chr(10))) AS o FROM {scan(files)}
        WHERE {" AND ".join([f"{values} IS NOT NULL", *conditions.values()])}"""
    return db.execute(
        f"SELECT {columns} FROM ({rows}) WHERE {object_condition} {tail}", lists
    ).fetchall()


def triples(
    files: list[Path], values: Literal["objects", "literals"], predicates: Iterable[str] | None
) -> str:
    """SQL for a table `s`, `p`, `o`. Each IRI follows `IRI_PREFIX`, and a literal is as stored.

    Trimming every row would take longer than reading it.
    """
    wanted = None if predicates is None else [TERM_PREFIXES["p"] + iri for iri in predicates]
    if not files or wanted == []:
        return "SELECT '' AS s, '' AS p, '' AS o WHERE false"
    listed = wanted and len(wanted) <= _MAX_CONSTANTS and "\0" not in "".join(wanted)
    # Past that many, the caller's join with its predicates does the same.
    among = f"AND p IN ({', '.join(map(quoted, wanted))})" if wanted and listed else ""
    return f"""SELECT s, p, unnest(string_split({values}, chr(10))) AS o FROM (
        SELECT ' ' || s AS s, p, {values} FROM {scan(files)} WHERE {values} IS NOT NULL {among})"""


def scan(files: Iterable[Path]) -> str:
    """SQL for the rows of these files."""
    return f"read_parquet([{', '.join(map(_pattern, files))}], hive_partitioning = false)"


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def write_bytes(db: duckdb.DuckDBPyConnection, target: Path, chunk: bytes) -> int | None:
    """The fast path for a chunk's normalized lines. None if DuckDB cannot read it as text."""
    file = target.with_suffix(".txt")
    file.write_bytes(chunk)
    try:
        return _write(db, target, _FILE_LINES.format(_pattern(file)), _IS_NORMALIZED, {})
    except duckdb.InvalidInputException:
        return None
    finally:
        file.unlink()


def write_text(db: duckdb.DuckDBPyConnection, target: Path, text: str, *, checked: bool) -> int:
    """Write and count the normalized lines, or all lines if they are `checked` already."""
    return _write(db, target, _TEXT_LINES, "true" if checked else _IS_NORMALIZED, {"lines": text})


def other_lines(db: duckdb.DuckDBPyConnection, text: str) -> list[tuple[int, str]]:
    """The lines that are not normalized, numbered from 0."""
    numbered = """SELECT unnest(lines) AS line, generate_subscripts(lines, 1) - 1 AS place
        FROM (SELECT string_split($lines, chr(10)) AS lines)"""
    query = f"""SELECT place, line FROM ({_SPLIT.format(numbered)})
        WHERE NOT {_IS_NORMALIZED} ORDER BY place"""
    return db.execute(query, {"lines": text}).fetchall()


def merge(
    db: duckdb.DuckDBPyConnection, parts: list[Path], rows: int, folder: Path, progress: Progress
) -> list[Path]:
    slices = math.ceil(rows / _SLICE_ROWS)
    files = [folder / f"triples-{number}.parquet" for number in range(slices)]

    def write(number: int) -> None:
        low, high = _KEYS * number // slices, _KEYS * (number + 1) // slices - 1
        with db.cursor() as cursor:
            cursor.execute(
                f"""COPY (SELECT * FROM {scan(parts)} WHERE k BETWEEN {low} AND {high}
                          ORDER BY {_KEY.format("p")}, k)
                    TO {quoted(str(files[number]))} ({_INDEX_OPTIONS})"""
            )

    with ThreadPoolExecutor(2) as pool:
        for number, _ in enumerate(pool.map(write, range(slices)), 1):
            progress("Sorting", number / slices)
    return files


def _write(
    db: duckdb.DuckDBPyConnection, target: Path, lines: str, condition: str, values: dict[str, str]
) -> int:
    rows = f"""SELECT {_COLUMNS} FROM ({_SPLIT.format(lines)})
        WHERE {condition} GROUP BY t[1], t[2] ORDER BY k"""
    db.execute(f"COPY ({rows}) TO {quoted(str(target))} ({_PART_OPTIONS})", values)
    return int(db.execute(f"SELECT sum(triples) FROM {scan([target])}").fetchall()[0][0] or 0)


def _pattern(file: Path) -> str:
    """A path for DuckDB's readers, with any wildcard characters escaped."""
    return quoted("".join(f"[{c}]" if c in "*?[" else c for c in str(file)))
