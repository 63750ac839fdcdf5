"""Node attributes as values that can be compared: texts, numbers, dates, and lists of them."""

import math
import re
from collections.abc import Collection, Sequence

from tanglebow.core.date_reader import DateReader
from tanglebow.core.dates import Span
from tanglebow.core.errors import InputError
from tanglebow.core.exchange import items_of, text_of
from tanglebow.core.model import Node
from tanglebow.core.spelling import option
from tanglebow.core.words import fold, listing, suggestion
from tanglebow.core.written_dates import BEFORE_CHRIST, MONTHS

Values = dict[str, tuple[str, ...]]
"""Each node's values of one attribute, by id. A node without a value has an empty tuple."""

NOT_CATEGORIES = ("description", "link", "image")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
_CODE = re.compile(r"([A-Z]+|BC )\d+")
_START_OF_A_DATE = re.compile(
    rf"[\d\[(~<>?]|(ca?|circa|abt|about|um|before|after|bef|aft|{'|'.join(MONTHS)})\b", re.I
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


def as_dates(texts: Collection[str]) -> dict[str, Span]:
    """Those that are dates, or begin like one and have one year, as “1650 (baptised)” does.
    “C101” and “Room 101” are codes.
    """
    reader, found = DateReader(texts), {}
    for text in texts:
        if not re.search(r"\d|si[eè]cle", text) or _CODE.fullmatch(text):
            continue
        has_one_year = _START_OF_A_DATE.match(text) and len(re.findall(r"\d{3,}", text)) == 1
        read = reader.find if has_one_year or BEFORE_CHRIST.search(text) else reader.span
        if span := read(text):
            found[text] = span
    return found
