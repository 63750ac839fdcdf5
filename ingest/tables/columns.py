"""Assigns roles to a table's columns: as the user requests, or else by the column's name."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache

from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.core.words import fold, listing, suggestion
from tanglebow.ingest.tables.table import Table

Roles = dict[str, int]

# For each role, the most likely name comes first.
_NAMES = {
    "source": "source from src sender ego sourceid sourcenode fromnodeid fromid fromnode",
    "target": "target to dst dest tgt receiver recipient alter destination targetid targetnode "
    "tonodeid toid tonode",
    "weight": "weight value count strength frequency freq weights w n poids gewicht peso waga "
    "váha вес 权重 權重 重み 가중치",
    "layer": "layer relation relationship kind edgetype relationtype interaction category",
    "sign": "sign polarity valence",
    "time": "time when date year timestamp chapter",
    "direction": "directed direction",
    "node": "node member person actor character author name nodename members authors people "
    "persons actors characters names participant participants attendee attendees guests student "
    "students player players director directors employee user cast personne nom mitglied "
    "persona nombre autor auteur",
    "group": "group set event club organization organisation affiliation film movie scene team "
    "committee paper document hyperedge edgeid groups sets events clubs organizations "
    "organisations affiliations films movies scenes teams committees papers documents society "
    "societies company companies board boards meeting meetings course courses project projects "
    "institution institutions association associations membership memberships article "
    "publication episode groupe gruppe verein grupo",
    "id": "id nodeid node key code name label",
    "label": "label name nodelabel fullname title",
    "description": "description bio biography about",
    "link": "link url",
    "image": "image photo photograph picture thumbnail",
    "role": "role roles",
    "mode": "mode bipartite type entitytype",
    "type": "type typ tipo тип 类型 類型 タイプ 유형",
    "layers": "layers descriptors",
    "shares": "layerweights",
    "layer label": "layerlabel",
    "layer kind": "layerkind",
    "layer rank": "layerrank",
    "period": "day month week season act scene episode part book volume period wave phase datum "
    "jahr kapitel année chapitre fecha año timeslot",
    "remark": "note notes remark remarks comment comments description citation reference ref",
    "attribute": "age born birth birthyear birthdate died death deathyear sex gender rating score "
    "rank lat lon latitude longitude id no nr number index row",
    "presence": "member ismember attended present attendance vote",
    "first name": "firstname givenname forename prénom vorname",
    "place": "city town country state region place location address",
}
_END_SUFFIXES = (("1", "2"), ("a", "b"), ("from", "to"))


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    return re.sub(r"[\W_]", "", fold(name))


@cache
def usual_names(role: str) -> tuple[str, ...]:
    return tuple(map(name_key, _NAMES[role].split()))


def is_named(name: str, *roles: str) -> bool:
    """Whether it is a usual name for one of the roles."""
    return any(name_key(name) in usual_names(role) for role in roles)


def is_column_name(name: str) -> bool:
    return len(name) > 1 and is_named(name, *_NAMES)


def is_own_export(header: Iterable[str]) -> bool:
    """In Tanglebow's own tables each cell is one name, and no line is a comment."""
    return not {"layerweights", "layerkind", "nodelabel"}.isdisjoint(map(name_key, header))


def find_column(header: Sequence[str], role: str, taken: Iterable[int] = ()) -> int | None:
    keys, used = list(map(name_key, header)), set(taken)
    matches = (at for name in usual_names(role) for at, key in enumerate(keys) if key == name)
    return next((at for at in matches if at not in used), None)


def end_columns(header: Sequence[str]) -> tuple[int, int] | None:
    """The columns of a tie's two ends: Source and Target, or such as Person 1 and Person 2."""
    source, target = find_column(header, "source"), find_column(header, "target")
    if source is not None and target is not None:
        return source, target
    keys = list(map(name_key, header[:6]))
    for at, key in enumerate(keys):
        for first, second in _END_SUFFIXES:
            stem = key.removesuffix(first)
            known = stem in (*usual_names("node"), "id", "vertex", "user")
            if known and stem != key and stem + second in keys and stem + "3" not in keys:
                return at, keys.index(stem + second)
    return None


def requested_roles(table: Table, requested: Mapping[str, str], roles: Iterable[str]) -> Roles:
    """The columns that the user has named or numbered. `none` gives a role to no column."""
    width = table.width
    keys, found = list(map(fold, table.header)), {}
    for role in (role for role in roles if role in requested):
        name = requested[role]
        if fold(name) in keys:
            found[role] = keys.index(fold(name))
        elif re.fullmatch(r"[1-9]\d{0,5}", name) and int(name) <= width:
            found[role] = int(name) - 1
        elif name.lower() != "none":
            names = [name for name in table.header if name]
            has = listing([f"“{name}”" for name in names], 12) or f"the columns 1 to {width}"
            raise InputError(
                f"{table.name} has no column “{name}” to use as {role} in {option('column')}."
                + (suggestion(name, names) or f" It has {has}.")
            )
    return found


def assign_by_name(
    table: Table, found: Roles, requested: Mapping[str, str], roles: Iterable[str]
) -> None:
    """Give each unassigned role to a free column that has one of the role's usual names."""
    for role in roles:
        if role not in found and role not in requested:
            at = find_column(table.header, role, found.values())
            if at is not None:
                found[role] = at


def unused_note(table: Table, found: Roles, also_used: Iterable[int] = ()) -> str:
    """A sentence that lists the columns that are not empty but were not read."""
    used = {*found.values(), *also_used}
    not_read = [at for at in range(table.width) if at not in used and table.is_filled(at)]
    return f" Not used: {listing(list(map(table.column_name, not_read)), 6)}." if not_read else ""
