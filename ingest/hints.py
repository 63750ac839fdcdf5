"""What the user has said about a file, where the file itself may not tell."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.core.words import listing, suggestion
from tanglebow.ingest.objects.frames import NodeFrame

EDGE_LIST, MATRIX, TWO_MODE = "edge-list", "matrix", "two-mode"
INCIDENCE, ADJACENCY_LIST = "incidence-matrix", "adjacency-list"
SET_ROWS, SET_COLUMNS = "set-rows", "set-columns"
SHAPES = (EDGE_LIST, MATRIX, TWO_MODE, INCIDENCE, ADJACENCY_LIST, SET_ROWS, SET_COLUMNS)
TIE_ROLES = ("source", "target", "weight", "layer", "sign", "time", "direction")
RANGE_ROLES = ("start", "end")
MEMBER_ROLES = ("node", "group")
NODE_ROLES = ("id", "label", "description", "link", "image", "role")


@dataclass(frozen=True, kw_only=True)
class Hints:
    """The options of docs/options.md under the same names. `shape` comes from `format`."""

    shape: str | None = None
    nodes: Path | NodeFrame | None = None
    min_shared: int | None = None
    column: Mapping[str, str] = field(default_factory=dict)
    header: bool | None = None
    sheet: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    separator: str | None = None
    date_order: str | None = None
    directed: bool | None = None
    """True or None, since only what is not None goes into the store's key."""


def parse_columns(given: Iterable[str]) -> dict[str, str]:
    roles, columns = (*TIE_ROLES, *RANGE_ROLES, *MEMBER_ROLES, *NODE_ROLES), {}
    for each in given:
        role, equals, name = (part.strip() for part in each.partition("="))
        if not equals or role.lower() not in roles:
            hint = suggestion(role, roles) if equals else ""
            raise InputError(
                f"{option('column')} cannot be “{each}”. It takes ROLE=NAME, as in "
                "weight=Letters." + (hint or f" The roles are {listing(roles)}.")
            )
        columns[role.lower()] = name
    return columns
