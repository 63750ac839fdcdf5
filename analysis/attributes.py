"""Node attributes as values that can be compared: texts, numbers, dates, and lists of them."""

import math
import re
from collections.abc import Sequence
from itertools import takewhile

from tanglebow.core.dates import read_date
from tanglebow.core.errors import InputError
from tanglebow.core.exchange import items_of, text_of
from tanglebow.core.model import Node
from tanglebow.core.spelling import option
from tanglebow.core.words import fold, listing, suggestion
from tanglebow.core.written_dates import BEFORE_CHRIST, to_iso

Values = dict[str, tuple[str, ...]]
"""Each node's values of one attribute, by id. A node without a value has an empty tuple."""
Date = tuple[int, ...]
"""A year, with the month and the day if they are stated."""

NOT_CATEGORIES = ("description", "link", "image")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
_ISO_DATE = re.compile(r"(?!\d\d?-)([+-]?\d{1,6})(?:-(\d\d)(?:-(\d\d)(?:[T Z+].*)?)?)?")
_ONE_YEAR = re.compile(r"(?:\D|\d\d?(?!\d))*(\d{3,4})(?!\d)(?:\D|\d\d?(?!\d))*")
_BEFORE_COMMON_ERA = re.compile(rf"(\d{{1,6}}) ?{BEFORE_CHRIST.pattern}$", re.IGNORECASE)
_START_OF_A_DATE = re.compile(
    r"[\d\[(~<>?]|(ca?|circa|abt|about|um|before|after|bef|aft)\b"
    r"|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? ",
    re.IGNORECASE,
)


def attribute_names(nodes: Sequence[Node]) -> list[str]:
    return list(dict.fromkeys(name for node in nodes for name in node.attributes))


def find_attribute(name: str, nodes: Sequence[Node], asked_by: str) -> str:
    """The attribute's own name. Case and accents are ignored if nothing matches exactly."""
    names = attribute_names(nodes)
    found = [name] if name in names else [each for each in names if fold(each) == fold(name)]
    if len(found) == 1:
        return found[0]
    if not names:
        raise InputError(
            f"{option(asked_by)} needs the attribute “{name}”, but these nodes have no attributes. "
            f"For a table of ties, give a table of nodes with {option('nodes')}."
        )
    raise InputError(
        f"{option(asked_by)} names no attribute of the nodes: “{name}”.{suggestion(name, names)} "
        f"They have {quoted(names)}."
    )


def quoted(texts: Sequence[str]) -> str:
    return listing([f"“{text}”" for text in texts], most=20)


def cell_text(node: Node, name: str) -> str:
    value = node.attributes.get(name, "")
    if isinstance(value, str):
        return value.strip()
    return text_of(value) if math.isfinite(value) else ""


def values_of(name: str, nodes: Sequence[Node]) -> Values:
    """`;` and `|` separate values. `/` and `,` do so only between values that also occur alone."""
    cells = {node.id: cell_text(node, name) for node in nodes}
    distinct = set(cells.values())

    def split(text: str) -> tuple[str, ...]:
        if name in NOT_CATEGORIES:
            return (text,) if text else ()
        found: list[str] = []
        for item in filter(None, (x.strip() for each in items_of(text) for x in each.split("|"))):
            parts = [part.strip() for part in re.split(r"[/,]", item)]
            is_list = distinct.issuperset(parts) and all(p and not p.isdigit() for p in parts)
            found += parts if is_list else [item]
        return tuple(sorted(set(found)))

    split_cells = {text: split(text) for text in distinct}
    return {node: split_cells[text] for node, text in cells.items()}


def as_number(text: str) -> float | None:
    return float(text) if _NUMBER.fullmatch(text) and math.isfinite(float(text)) else None


def as_date(text: str) -> Date | None:
    """A date, as far as it is certain. Years are astronomical, as in `core.dates`. Of one that
    cannot be read whole, such as “before 1650” or “01/02/1650”, only the year is taken.
    """
    if found := _ISO_DATE.fullmatch(text):
        year, *rest = (int(part or 0) for part in found.groups())
        date = (year, *takewhile(bool, rest))
        valid = all(part <= most for part, most in zip(date[1:], (12, 31), strict=False))
        return date if valid else None
    if (year_alone := _written_year(text)) is None:
        return None
    if (span := read_date(to_iso(text) or "")) is None:
        return (year_alone,)
    ends = zip(span.first[:3], span.last[:3], strict=True)
    certain = tuple(int(first) for first, _ in takewhile(lambda both: both[0] == both[1], ends))
    # “58-50 BC” has no one year, but “1630s” and “before 1650” name one.
    return certain or ((year_alone,) if _ONE_YEAR.fullmatch(text) else None)


def _written_year(text: str) -> int | None:
    """Stricter than `to_iso`, since in an attribute “C1”, “U102” or “Room 101” is a code."""
    if found := _BEFORE_COMMON_ERA.search(text):
        return 1 - int(found[1])
    if (found := _ONE_YEAR.fullmatch(text)) and _START_OF_A_DATE.match(text):
        return int(found[1])
    return None
