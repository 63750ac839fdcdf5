"""Lines to sorted Parquet files, through DuckDB, in bounded memory.

Each chunk becomes a compressed part, sorted by a hash `k` of the subject. Slices of `k` are then
gathered from all parts and sorted by predicate and `k`, so nothing is ever spilled uncompressed,
and a look-up reads only the row groups of its predicates and subjects.
"""

import hashlib
import math
from pathlib import Path

import duckdb

from tanglebow.core.progress import Progress
from tanglebow.ingest.rdf.dumps.ntriples import PLAIN

_SLICE_ROWS = 1_500_000
_KEYS = 2**32
_KEY = f"(md5_number_lower(s) % {_KEYS})::UINTEGER"
_OPTIONS = "FORMAT parquet, COMPRESSION zstd, COMPRESSION_LEVEL 1, ROW_GROUP_SIZE 16384"

# Literals keep their escapes; they are undone for the few that are ever read.
_SPLIT = f"""
    WITH lines AS (
        SELECT line FROM (SELECT unnest(string_split($unchecked, chr(10))) AS line)
        WHERE regexp_full_match(line, $plain)
        UNION ALL
        SELECT line FROM (SELECT unnest(string_split($checked, chr(10))) AS line) WHERE line <> ''
    ), terms AS (
        SELECT line, string_split(line, '>') AS term, starts_with(term[3], ' <') AS resource
        FROM lines
    ), cut AS (
        SELECT term[1][2:] AS s, term[2][3:] AS p, resource, CASE WHEN resource THEN term[3][3:]
            ELSE line[length(term[1]) + length(term[2]) + 5:-3] END AS rest
        FROM terms
    ), marked AS (
        SELECT *, CASE WHEN resource THEN NULL WHEN ends_with(rest, '"') THEN ''
            ELSE string_split(rest, '"')[-1] END AS suffix
        FROM cut
    )
    SELECT {_KEY} AS k, s, p,
        CASE WHEN resource THEN rest ELSE rest[1:length(rest) - length(suffix) - 1] END AS o,
        CASE WHEN starts_with(suffix, '^^') THEN '^^' || suffix[4:-2] ELSE suffix END AS kind
    FROM marked ORDER BY k
"""


def key(subject: str) -> int:
    """The `k` of a subject, as DuckDB computes it."""
    digest = hashlib.md5(subject.encode(), usedforsecurity=False).digest()
    return int.from_bytes(digest[8:12], "little")


def connect(scratch: Path | None = None) -> duckdb.DuckDBPyConnection:
    db = duckdb.connect(
        config={
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "memory_limit": "1GB",
            "temp_directory": str(scratch or ""),
        }
    )
    db.execute("SET enable_progress_bar = false")
    return db


def scan(files: list[Path]) -> str:
    """SQL for the rows of these files. Wildcards in their paths are bracketed, to stay plain."""
    paths = ("".join(f"[{c}]" if c in "*?[" else c for c in str(file)) for file in files)
    return f"read_parquet([{', '.join(map(quoted, paths))}], hive_partitioning = false)"


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def write_part(db: duckdb.DuckDBPyConnection, target: Path, unchecked: str, checked: str) -> int:
    """Write the plain lines of `unchecked` and all lines of `checked`, and count them."""
    values = {"unchecked": unchecked, "checked": checked, "plain": PLAIN}
    written = db.execute(
        f"COPY ({_SPLIT}) TO {quoted(str(target))} ({_OPTIONS})", values
    ).fetchall()
    return int(written[0][0])


def other_lines(db: duckdb.DuckDBPyConnection, text: str) -> list[tuple[int, str]]:
    """The lines that are not plain, numbered from 0."""
    return db.execute(
        """SELECT place - 1, line FROM (
               SELECT unnest(lines) AS line, generate_subscripts(lines, 1) AS place
               FROM (SELECT string_split($text, chr(10)) AS lines))
           WHERE NOT regexp_full_match(line, $plain) ORDER BY place""",
        {"text": text, "plain": PLAIN},
    ).fetchall()


def merge(
    db: duckdb.DuckDBPyConnection, parts: list[Path], rows: int, folder: Path, tell: Progress
) -> list[Path]:
    slices = math.ceil(rows / _SLICE_ROWS)
    files = [folder / f"triples-{number}.parquet" for number in range(slices)]
    for number, file in enumerate(files):
        tell("Sorting", number / slices)
        low, high = _KEYS * number // slices, _KEYS * (number + 1) // slices - 1
        db.execute(
            f"""COPY (SELECT * FROM {scan(parts)} WHERE k BETWEEN {low} AND {high} ORDER BY p, k)
                TO {quoted(str(file))} ({_OPTIONS})"""
        )
    return files
