"""Selecting nodes by their attributes, as in `sex=female` or `born<1650`."""

import operator
import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from tanglebow.analysis.attributes import (
    as_dates,
    as_number,
    attribute_names,
    find_attribute,
    quoted,
    values_of,
)
from tanglebow.core.dates import Span, years
from tanglebow.core.errors import InputError
from tanglebow.core.model import Node
from tanglebow.core.spelling import option
from tanglebow.core.words import count, fold, listing, suggestion

_CONDITION = re.compile(r"\s*(.+?)\s*(!=|<=|>=|==|=|<|>)\s*(.*?)\s*", re.DOTALL)
_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def matching(
    conditions: Sequence[str], nodes: Sequence[Node], noun: str
) -> tuple[set[str], list[str]]:
    """The nodes that meet every condition, and notes on those that could not be compared."""
    kept, notes = {node.id for node in nodes}, list[str]()
    for condition in conditions:
        name, sign, wanted = _parse(condition, nodes)
        values = values_of(name, nodes)
        known = [v for v, _ in Counter(v for each in values.values() for v in each).most_common()]
        if sign in _COMPARISONS:
            passes = _compared(name, sign, wanted, known)
            results = {node: [passes[v] for v in values[node] if v in passes] for node in values}
            # As with `since` and `until`, a date that is partly within `<=` or `>=` is kept.
            decide = any if "=" in sign else all
            kept &= {node for node, each in results.items() if any(map(decide, each))}
            unknown = sum(not each for each in results.values())
            partly = sum(any(map(any, x)) and not any(map(all, x)) for x in results.values())
            done = "Kept" if decide is any else "Left out"
            reasons = {
                f"Left out, with no {name} that can be compared with {wanted}": unknown,
                f"{done}, with a date that only partly meets {name}{sign}{wanted}": partly,
            }
            notes += (f"{reason}: {count(n, noun)}." for reason, n in reasons.items() if n)
        else:
            chosen = _alternatives(name, wanted, known)
            equal = {node for node, each in values.items() if chosen.intersection(each or [""])}
            kept = kept - equal if sign == "!=" else kept & equal
    if conditions and not kept:
        raise InputError(f"None of the {count(len(nodes), noun)} has {listing(conditions)}.")
    return kept, notes


def _parse(condition: str, nodes: Sequence[Node]) -> tuple[str, str, str]:
    # An attribute's name may itself hold a sign.
    for name in sorted(attribute_names(nodes), key=len, reverse=True):
        rest = condition.removeprefix(name)
        if rest != condition and (found := _CONDITION.fullmatch(f"x{rest}")) and found[1] == "x":
            return name, found[2], found[3]
    if not (found := _CONDITION.fullmatch(condition)):
        raise InputError(
            f"{option('where')} cannot be “{condition}”. It takes an attribute, one of =, !=, <, "
            "<=, > and >=, and a value, as in sex=female. In a shell, put quotes around < and >."
        )
    return find_attribute(found[1], nodes, "where"), found[2], found[3]


def _alternatives(name: str, wanted: str, known: Sequence[str]) -> set[str]:
    """The known values that `wanted` names. The empty text stands for no value."""
    chosen: set[str] = set()
    for alternative in [wanted] if wanted in known else map(str.strip, re.split(r"[|;]", wanted)):
        parts = [alternative] if _equal(alternative, known) else alternative.split(",")
        for part in map(str.strip, parts):
            if not (found := _equal(part, known)):
                raise InputError(
                    f"No node has the {name} “{part}”.{suggestion(part, known)} "
                    + (f"The values are {quoted(known)}." if known else "It has no values.")
                )
            chosen.update(found)
    return chosen


def _equal(wanted: str, known: Sequence[str]) -> list[str]:
    if not wanted:
        return [""]
    found = [wanted] if wanted in known else [v for v in known if fold(v) == fold(wanted)]
    if not found and (number := as_number(wanted)) is not None:
        found = [value for value in known if as_number(value) == number]
    # A year takes all its days. But a value such as 100-200 may be a category of its own.
    is_label = found and len(re.findall(r"\d{3,}", wanted)) > 1
    if not is_label and not re.fullmatch(r"\d\d?", wanted) and (date := _date(wanted)):
        found += [value for value, span in as_dates(known).items() if date.contains(span)]
    return found


def _date(text: str) -> Span | None:
    """Any whole number is a year."""
    if (number := as_number(text)) is not None:
        return years(int(number), int(number)) if number.is_integer() else None
    return as_dates([text]).get(text)


def _compared(
    name: str, sign: str, wanted: str, known: Sequence[str]
) -> dict[str, tuple[bool, bool]]:
    """Whether the start and the end of each value pass, for those that can be compared."""
    compare, number, date = _COMPARISONS[sign], as_number(wanted), _date(wanted)
    if number is None and date is None:
        raise InputError(
            f"In {option('where')}, {sign} needs a number or a date such as 1650-03-21, "
            f"not “{wanted}”."
        )
    passes = {}
    if number is not None:
        numbers = {value: other for value in known if (other := as_number(value)) is not None}
        passes = {value: (compare(other, number),) * 2 for value, other in numbers.items()}
    if date and len(passes) < len(known):
        limit = date.first if sign in ("<", ">=") else date.last
        for value, span in as_dates(known).items():
            passes.setdefault(value, (compare(span.first, limit), compare(span.last, limit)))
    if not passes:
        raise InputError(
            f"“{name}” holds no numbers or dates to compare with {wanted}. "
            f"Its values are {quoted(known) or 'all empty'}."
        )
    return passes
