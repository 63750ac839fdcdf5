"""Turns the cells of a column into names: several in one cell are split, and 2.0 is 2."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain, filterfalse

from tanglebow.core.exchange import items_of
from tanglebow.core.spelling import for_report, option
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.tables import columns
from tanglebow.ingest.tables.name_lists import Names
from tanglebow.ingest.tables.table import Table

_WORDS = {"comma": ",", "semicolon": ";", "bar": "|", "space": " "}
_AFTER_INITIALS = "commas after initials"
_INITIALS = re.compile(r"(?<=\.),\s+(?![JS]r\b|I{2,}\b)")
_ENTITY = re.compile(r"&#?\w+;")
_PLURAL = re.compile(r".*([^s]s|\(s\))|cast|people|children|to|cc", re.IGNORECASE)
_INTEGER = re.compile(r"-?\d{1,15}([.,]00?)?|\d\.\d{1,18}e\+(0\d|1[0-4])", re.IGNORECASE)


def names_in(
    draft: Draft,
    table: Table,
    places: Sequence[int],
    hints: Hints,
    *,
    known: Collection[str] = (),
    authors: bool = False,
) -> Names:
    """The names in each distinct cell of columns that draw on the same names.

    `known` are the ids of a table of nodes, which are never split.
    """
    cells = {at: table.distinct(at) for at in places}
    everything = dict.fromkeys(filter(None, chain.from_iterable(cells.values())))
    names = Names()
    if hints.separator is None and columns.is_own_export(table.header):
        return names
    if all(cell == "NA" or _whole_number(cell) for cell in everything):
        if "NA" not in known and len(everything) > 2:
            names["NA"] = []
        if not all(cell in known for cell in everything):
            others = filterfalse(str.isdecimal, everything)
            names |= {cell: [id_] for cell in others if (id_ := _whole_number(cell))}
        return names
    if twin := next((c for c in everything if c.endswith(".0") and c[:-2] in everything), None):
        draft.warnings.append(f"“{twin[:-2]}” and “{twin}” were read as different names.")
    for at, column in cells.items():
        unknown = [cell for cell in column if cell and cell not in known]
        name = table.header[at] if table.header else ""
        elsewhere = chain(everything, known)
        if separator := find_separator(unknown, name, hints, elsewhere, authors=authors):
            lists = {cell: split(cell, separator) for cell in unknown}
            if any(items[1:] for items in lists.values()):
                shown = separator if separator == _AFTER_INITIALS else f"“{separator}”"
                draft.remarks.append(f"Names in {table.column_name(at)} are split at {shown}.")
            names |= lists
        elif not hints.separator and (doubt := _possible_list(unknown, everything)):
            cell, word = doubt
            draft.warnings.append(
                for_report(
                    f"In {table.column_name(at)}, “{cell[:60]}” was read as one name. If it lists "
                    f"several, give {option('separator', word)}."
                )
            )
    return names


def may_be_lists(cells: Iterable[str]) -> bool:
    """Whether any has one of the usual separators."""
    text = "".join(cells)
    return any(mark in text for mark in ";|,")


def _whole_number(cell: str) -> str | None:
    """2 for 2.0, for 2,0 and for NumPy's 2.000e+00. 007 stays as it is."""
    if cell.isdecimal():
        return cell
    if not _INTEGER.fullmatch(cell):
        return None
    if "e" not in cell.lower():
        return re.split("[.,]", cell)[0]
    return str(int(value)) if (value := float(cell)).is_integer() else None


def split(cell: str, separator: str) -> list[str]:
    if separator == ";" and "\\" in cell:
        return items_of(cell)
    if separator == _AFTER_INITIALS:
        parts = _INITIALS.split(cell)
    elif separator == ";":  # Not that of a character reference such as &amp;
        marked = _ENTITY.sub(lambda found: found[0][:-1] + "\n", cell)
        parts = [part.replace("\n", ";") for part in marked.split(";")]
    else:
        parts = cell.split(f" {separator} " if separator.isalpha() else separator)
    return list(dict.fromkeys(filter(None, map(str.strip, parts))))


def find_separator(
    cells: Collection[str],
    name: str,
    hints: Hints,
    others: Iterable[str] = (),
    *,
    authors: bool = False,
) -> str | None:
    """What separates the names within the distinct cells of a column, if anything does.

    Parts are names if they also occur elsewhere, in this column or among `others`.
    """
    if hints.separator:
        given = _WORDS.get(hints.separator.lower(), hints.separator.strip() or " ")
        listed = any(split(cell, given)[1:] for cell in cells)
        return given if listed and given.lower() != "none" else None
    plural = authors or (
        bool(_PLURAL.fullmatch(name)) and (len(name) > 2 or name.lower() in ("to", "cc"))
    )
    if not authors and not may_be_lists(cells):
        return None
    text, everything = "\n".join(cells), {*cells, *others}
    for separator in (";", "|", _AFTER_INITIALS, "and", ","):
        if (separator == "and" or separator == _AFTER_INITIALS) and not authors:
            continue
        if separator in (";", "|", ",") and separator not in text:
            continue
        lists = {cell: items for cell in everything if (items := split(cell, separator))[1:]}
        own = [lists[cell] for cell in cells if cell in lists]
        if not own:
            continue
        recurring, share = _recurring(lists, everything), len(own) / len(cells)
        some, whole = (
            sum(test(x in recurring for x in items) for items in own) / len(own)
            for test in (any, all)
        )
        if separator == ",":
            # "Berg, Ann" has two parts, and at most one of them has several words.
            full_names = sum(all(" " in x for x in items) for items in own) / len(own)
            groups = columns.is_named(name, "group") and share > 0.3
            likely = full_names >= 0.9 or groups or some >= 0.5
            found = (whole >= 0.6 and share > 0.05) or (plural and likely)
        elif separator == "and":
            found = some >= 0.5 or sum(all("," in x for x in items) for items in own) > len(own) / 2
        else:
            usual = columns.is_named(name, "group") and separator == ";" and share > 0.5
            # A bar in a few cells is more often part of a name.
            found = plural or usual or (some >= 0.5 and (separator == ";" or share > 0.05))
        if found:
            return separator
    return None


def _recurring(lists: Mapping[str, list[str]], cells: Collection[str]) -> set[str]:
    """The parts that also stand alone, or both first and later in a list, as no surname does."""
    places = defaultdict(set)
    for items in lists.values():
        for at, item in enumerate(items):
            places[item].add(at > 0)
    return {item for item, seen in places.items() if item in cells or len(seen) == 2}


def _possible_list(cells: Collection[str], everything: Collection[str]) -> tuple[str, str] | None:
    """A cell that was left whole but may be a list, and the name of its separator."""
    if not may_be_lists(cells):
        return None
    if found := next((cell for cell in cells if ";" in cell and split(cell, ";")[1:]), None):
        return found, "semicolon"
    for word, mark in (("bar", "|"), ("comma", ",")):
        marked = [cell for cell in cells if mark in cell and split(cell, mark)[1:]]
        known = [cell for cell in marked if all(part in everything for part in split(cell, mark))]
        if 5 * len(known) > len(marked):
            return known[0], word
    return None
