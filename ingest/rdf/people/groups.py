"""Sorts what members share into bonds and groups, and leaves out what too many share.

It writes the tables `bonds(thing, a, b, ...)` and `memberships(thing, member)`.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from tanglebow.ingest.rdf.describing import normalize_text
from tanglebow.ingest.rdf.dumps.ntriples import literal
from tanglebow.ingest.rdf.people import vocabulary
from tanglebow.ingest.rdf.people.graph import Graph, sql_list
from tanglebow.ingest.rdf.people.links import points_at_member, route_of
from tanglebow.ingest.rdf.people.literals import names_of
from tanglebow.ingest.rdf.people.relations import Statements
from tanglebow.ingest.rdf.people.sharing import EVERYONE, MANY
from tanglebow.ingest.rdf.people.vocabulary import Kind
from tanglebow.ingest.rdf.people.ways import DROPPED, Chooser, Way

TOO_LARGE = "shared by too many"


@dataclass(frozen=True)
class Hubs:
    """The things that are left out for their size, and the ids and sizes of the largest."""

    count: int
    largest: list[tuple[int, int]]


def find_bonds(graph: Graph, ways: Sequence[Way]) -> list[Statements]:
    """A bond joins two members, has no name, and is not an event, a work or an organisation."""
    graph.table(
        "used_links",
        f"SELECT * FROM links WHERE path IN {_paths(way for way in ways if not way.left_out)}",
    )
    # Each member's own link to the thing is preferred, so that an owner comes first.
    graph.table(
        "ends",
        f"""SELECT thing, member, min(path + ({points_at_member(graph)}::BIGINT << 60)) AS rank
        FROM used_links GROUP BY ALL""",
    )
    # A bond may have a name, such as "father of Ada", if its class or property says what it is.
    classes = sql_list(
        at
        for at, iri in enumerate(graph.classes)
        if iri and vocabulary.BOND_WORDS.intersection(graph.schema.words(iri))
    )
    paths = sql_list(
        path
        for way in ways
        for path, route in zip(way.paths, way.routes, strict=True)
        if vocabulary.BOND_WORDS.intersection(graph.schema.words(route[0].predicate))
    )
    graph.table(
        "bonds",
        f"""WITH things AS (
            SELECT thing, class, kind, size, low, high,
                named AND class NOT IN {classes} AND low NOT IN {paths} AS named,
                CASE WHEN class > 0 THEN class ELSE -low END AS sort
            FROM (SELECT thing, count(*) AS size, min(rank) AS low, max(rank) AS high FROM ends
                GROUP BY thing HAVING size > 1) JOIN resources ON id = thing
            WHERE kind NOT IN ({Kind.EVENT}, {Kind.WORK}, {Kind.ORGANISATION}, {Kind.PERSON}))
        SELECT thing, class, first(member ORDER BY rank, member) AS a,
            last(member ORDER BY rank, member) AS b, low, high
        FROM things JOIN ends USING (thing) WHERE size = 2 AND sort IN (
            SELECT sort FROM things GROUP BY sort HAVING bool_and(kind = {Kind.BOND}) OR (
                max(size) = 2 AND avg(named::INT) < 0.5 AND avg((low < high)::INT) >= 0.5))
        GROUP BY thing, class, low, high""",
    )
    types = _bond_types(graph)
    found: dict[str, Statements] = {}
    rows = graph.stream("SELECT thing, class, a, b, low, high FROM bonds ORDER BY thing")
    for thing, class_, a, b, low, high in rows:
        (first, a_is_object), (second, b_is_object) = (
            (route_of(graph, rank % 2**60), rank >= 2**60) for rank in (low, high)
        )
        term = graph.classes[class_]
        if not term or (graph.kinds[class_] == Kind.ROLE and not a_is_object):
            term = first[-1].predicate
        directed = b_is_object and not a_is_object
        terms = [term] if directed or class_ else [term, second[-1].predicate]
        words = " and ".join(dict.fromkeys(map(graph.schema.label, terms)))
        id_, label = types.get(thing) or (term, words)
        route = (*first, *(step._replace(backward=not step.backward) for step in reversed(second)))
        bond = found.setdefault(id_, Statements(id_, label, "bond", [], directed=directed))
        pair = (a, b) if bond.directed else (min(a, b), max(a, b))
        bond.bonds.setdefault(pair, []).append(thing)
        if route not in bond.routes:
            bond.routes.append(route)
        bond.class_ = bond.class_ or graph.classes[class_]
    for bond in found.values():
        bond.count_bonds()
    return list(found.values())


def _bond_types(graph: Graph) -> dict[int, tuple[str, str]]:
    """The id and label of each bond's type, where a property gives it in place of a class."""
    typing = sql_list(graph.with_words(["type", "kind", "role", "nature"]))
    rows = graph.rows(
        f"""SELECT id, min(literal) FROM texts WHERE p IN {typing}
        AND id IN (SELECT thing FROM bonds) GROUP BY id"""
    )
    texts = {thing: normalize_text(literal(text).value) for thing, text in rows}
    typed = f"""SELECT s, min(o) AS id FROM edges WHERE p IN {typing}
        AND s IN (SELECT thing FROM bonds) AND o NOT IN (FROM members) GROUP BY s"""
    names = names_of(graph, f"SELECT id FROM ({typed})")
    rows = graph.rows(f"SELECT s, id, iri FROM ({typed}) JOIN terms USING (id)")
    return {thing: (text, text) for thing, text in texts.items() if text} | {
        thing: (iri, names.get(id_) or graph.schema.label(iri)) for thing, id_, iri in rows
    }


def find_groups(
    graph: Graph, ways: Sequence[Way], members: int, chooser: Chooser, *, other_ties: bool
) -> tuple[list[Way], Hubs]:
    """The ways with their final sizes, without those that only lead to bonds."""
    shared = graph.rows("SELECT DISTINCT class FROM resources SEMI JOIN ends ON id = thing")
    dropped = [at for (at,) in shared if at and chooser.drops([graph.classes[at]])]
    graph.table(
        "sizes",
        f"""SELECT thing, count(*) AS size FROM ends JOIN resources ON id = thing
        WHERE class NOT IN {sql_list(dropped)} AND thing NOT IN (SELECT thing FROM bonds)
        GROUP BY thing HAVING size > 1""",
    )
    limit = chooser.choice.max_group_size
    too_large = f"size > {limit}"
    nearly_all = max(MANY, 0.9 * members)
    if other_ties or graph.number(f"SELECT count(*) FROM sizes WHERE size < {nearly_all}"):
        added = _paths(way for way in ways if chooser.adds(way.terms))
        too_large += f""" OR (size >= {nearly_all}
            AND thing NOT IN (SELECT thing FROM used_links WHERE path IN {added}))"""
    graph.table("hubs", f"SELECT * FROM sizes WHERE {too_large}")
    graph.run("DELETE FROM sizes WHERE thing IN (SELECT thing FROM hubs)")
    graph.table("memberships", "SELECT thing, member FROM ends SEMI JOIN sizes USING (thing)")
    graph.run("DROP TABLE ends")
    kept = []
    for way in ways:
        if not way.left_out:
            things = f"thing IN (SELECT thing FROM used_links WHERE path IN {_paths([way])})"
            if size := graph.number(f"SELECT count(*) FROM sizes WHERE {things}"):
                way.size = size
            elif largest := graph.number(f"SELECT max(size) FROM hubs WHERE {things}"):
                way.left_out = TOO_LARGE if largest > limit else EVERYONE
            elif graph.number(f"SELECT count(*) FROM bonds WHERE {things}"):
                continue
            elif chooser.drops([way.class_]):
                way.left_out = DROPPED
            else:
                continue
        kept.append(way)
    largest_hubs = graph.rows("SELECT thing, size FROM hubs ORDER BY size DESC, thing LIMIT 10")
    return kept, Hubs(graph.number("SELECT count(*) FROM hubs"), largest_hubs)


def _paths(ways: Iterable[Way]) -> str:
    return sql_list(path for way in ways for path in way.paths)
