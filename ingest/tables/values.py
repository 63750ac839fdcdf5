"""Parses numbers, signs, directions and missing values, as people type them."""

import math
import re
from collections.abc import Sequence

import numpy as np

from tanglebow.core.arrays import Floats
from tanglebow.core.spelling import option
from tanglebow.ingest.tables.table import Table

_MISSING_VALUES = frozenset(
    ("", "na", "n/a", "#n/a", "n.a.", "nan", "null", "none", "<na>", "-", "–", "—", ".")
)
_BOOLEANS = {
    "x": 1.0,
    "true": 1.0,
    "yes": 1.0,
    "y": 1.0,
    "✓": 1.0,
    "✔": 1.0,
    "false": 0.0,
    "no": 0.0,
    "n": 0.0,
}
_SIGNS = {"+": 1, "positive": 1, "pos": 1, "-": -1, "−": -1, "–": -1, "negative": -1, "neg": -1}
# Gephi writes these in the language of its interface.
_DIRECTED = (
    "directed, orienté, orientée, dirigé, gerichtet, dirigida, dirigido, direcionado, "
    "direcionada, diretto, orientato, skierowana, skierowany, řízené, směrované, orientovaná, "
    "ориентированное, ориентированный, направленное, 有向, 有向的, 방향성"
)
_UNDIRECTED = (
    "undirected, mutual, mixed, non orienté, non orientée, non dirigé, non-orienté, non-dirigé, "
    "ungerichtet, no dirigida, no dirigido, não dirigido, não dirigida, não direcionado, "
    "não direcionada, non diretto, non orientato, nieskierowana, nieskierowany, neřízené, "
    "nesměrované, neorientovaná, неориентированное, неориентированный, ненаправленное, 无向, "
    "无向的, 無向, 無向的, 무방향성"
)
DIRECTIONS = dict.fromkeys(_DIRECTED.split(", "), True)
DIRECTIONS |= dict.fromkeys(_UNDIRECTED.split(", "), False)
_NUMBER = {
    separator: re.compile(
        rf"[-+]?((\d+|[1-9]\d?\d?([{other} ']\d{{3}})+)([{separator}]\d*)?"
        rf"|[{separator}]\d+)(e[-+]?\d+)?"
    )
    for separator, other in (".,", ",.")
}


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING_VALUES


def is_number(cell: str) -> bool:
    return number_of(cell) is not None


def number_of(cell: str) -> float | None:
    """For a first look at a cell. `numbers` settles the decimal separator of a whole column."""
    value = _parse_number(cell, ".")
    return _parse_number(cell, ",") if value is None else value


def is_value(cell: str) -> bool:
    """Whether the cell is valid in a matrix."""
    return cell.lower() in _BOOLEANS or is_number(cell)


def is_binary(cell: str) -> bool:
    return (
        is_missing(cell)
        or cell.lower() in _BOOLEANS
        or _parse_number(cell.replace(",", "."), ".") in (0, 1)
    )


def is_sign(cell: str) -> bool:
    return cell.lower() in _SIGNS


def sign_of(cell: str) -> float | None:
    """A number that is negative for an opposition, or None if the cell is not a sign."""
    if is_sign(cell) or is_missing(cell):
        return _SIGNS.get(cell.lower(), 1)
    return _parse_number(cell.replace(",", "."), ".")


def column_numbers(table: Table, at: int | None, advice: str) -> Floats:
    """As `numbers`, for one column. Without a column, all values are missing."""
    if at is None:
        return np.broadcast_to(np.nan, len(table.rows))
    return numbers(table, [at], advice)[:, 0]


def numbers(table: Table, places: Sequence[int], advice: str) -> Floats:
    """The values in these columns, with NaN for a missing one.

    All cells must use the same decimal separator. `advice` ends the error message if one is
    invalid.
    """
    cells, texts = table.rows.columns(places).coded()

    def first_row(cell: str) -> int:
        return int(np.argmax(cells == texts.index(cell))) // len(places)

    numeric = [cell for cell in texts if not is_missing(cell) and cell.lower() not in _BOOLEANS]
    separators = [table.decimal] if table.decimal else list(_NUMBER)
    for cell in numeric:
        if not (
            matching := [
                separator for separator in separators if _parse_number(cell, separator) is not None
            ]
        ):
            problem = (
                "has a different decimal separator from the other numbers"
                if is_number(cell)
                else "is not a number"
            )
            raise table.error(first_row(cell), f"“{cell}” {problem}. {advice}")
        separators = matching
    for cell in numeric if separators[1:] else ():
        if _parse_number(cell, ".") != _parse_number(cell, ","):
            if table.default_decimal is None or table.default_decimal not in cell:
                raise table.error(
                    first_row(cell),
                    f"“{cell}” may have a decimal separator or a thousands separator. Give the "
                    f"decimal separator with {option('decimal', '.')} or {option('decimal', ',')}",
                )
            separators = [table.default_decimal]
    values = [
        None if is_missing(c) else _BOOLEANS.get(c.lower(), _parse_number(c, separators[0]))
        for c in texts
    ]
    return np.array(values, np.float64)[cells].reshape(len(table.rows), len(places))


def _parse_number(cell: str, separator: str) -> float | None:
    if cell.replace(separator, "", 1).isdecimal() and len(cell) < 100:
        return float(cell.replace(separator, "."))
    cell = cell.lower().replace("−", "-").replace("’", "'")
    if not _NUMBER[separator].fullmatch(cell):
        return None
    value = float(re.sub(rf"[^\de+\-{separator}]", "", cell).replace(separator, "."))
    return value if math.isfinite(value) and abs(value) < 1e100 else None
