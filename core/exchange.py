"""What the writers of exports and their readers must agree on."""

import hashlib
import json
import re
import unicodedata
from collections.abc import Collection, Iterable
from itertools import chain, count

VOCABULARY = "urn:tanglebow:terms#"
TIE_DETAILS = "tie details"
"""On an edge that stands for several ties, a JSON list of them. Each is its layer's name, its
weight, its direction (1 from the source, -1 towards it, 0 none) and its time.
"""
EXACT_WEIGHT = "exact weight"
"""On an edge whose `weight` is a stand-in for one that Gephi would lose."""
PARALLEL_EDGE = "parallel edge"
"""With a number, the kind of an edge that Gephi would merge with another. It is no layer."""
_COMMUNITY_SUFFIXES = ("", " label", " share", " firmness")
_COMMUNITY = re.compile(r"community|detected community( \d+)?")
_FORMULA = re.compile(r"'*[=+\-@]")
_INVISIBLE = re.compile("[\ufeff\u200b]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def gephi_weight(weight: float) -> float:
    """Gephi reads a weight as a 32-bit float, and drops the edge if that is 0."""
    return min(max(weight, 1e-30), 1e30)


def free_community_names(taken: Iterable[str]) -> list[str]:
    """For the attributes with a node's community: its number, label, share and firmness."""
    plain = set(map(_plain, taken))
    stems = chain(
        ["community", "detected community"], map("detected community {}".format, count(2))
    )
    return next(names for names in map(_community_names, stems) if plain.isdisjoint(names))


def exported_communities(attributes: Collection[str]) -> set[str]:
    """Those that an export has added. They are known by having all four of its names."""
    plain = set(map(_plain, attributes))
    candidates = map(_community_names, filter(_COMMUNITY.fullmatch, plain))
    ours = {name for names in candidates if plain.issuperset(names) for name in names}
    return {name for name in attributes if _plain(name) in ours}


def _community_names(stem: str) -> list[str]:
    return [stem + suffix for suffix in _COMMUNITY_SUFFIXES]


def _plain(name: str) -> str:
    """A CSV has its own capitals, and multinet has underscores for spaces."""
    return text_of(name.lower().replace("_", " "))


def membership_digest(incidences: Iterable[tuple[object, object]]) -> str:
    """Tells whether a HIF file's groups are still those that were written, in whatever order."""
    return hashlib.sha256(json.dumps(sorted(map(json.dumps, incidences))).encode()).hexdigest()


def text_of(value: object) -> str:
    """A cell as clean text: 7 for 7.0, empty if missing, composed accents, no stray space."""
    if value is None or value != value:  # Only NaN differs from itself.
        return ""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e16 else repr(float(value))
    if isinstance(value, list | tuple):
        return "; ".join(text_of(item).replace("\\", "\\\\").replace(";", "\\;") for item in value)
    text = str(value)
    if not text.isascii():
        text = unicodedata.normalize("NFC", _SURROGATE.sub("\ufffd", _INVISIBLE.sub("", text)))
    return " ".join(text.split())


def items_of(cell: str) -> list[str]:
    """The list that `text_of` has joined."""
    items = (item.strip() for item in re.findall(r"(?:\\.?|[^;\\])+", cell))
    return [re.sub(r"\\([;\\])", r"\1", item) for item in items if item]


def guarded(cell: str) -> str:
    """With an apostrophe before what a spreadsheet would run."""
    return "'" + cell if _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
