"""Finds the persons, or the members of a chosen class, and writes them to the table `members`."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from tanglebow.core.model import Skipped
from tanglebow.ingest.rdf.names import local_name
from tanglebow.ingest.rdf.people import vocabulary
from tanglebow.ingest.rdf.people.graph import Graph, sql_list
from tanglebow.ingest.rdf.people.vocabulary import Kind
from tanglebow.queries.profile import OWL_THING

_ROUNDS = 20
_UNTYPED = f"(SELECT id FROM resources WHERE class = 0 AND kind = {Kind.UNKNOWN})"
_ENDS = """(SELECT p, false AS is_object, s AS id, o AS other FROM edges
    UNION ALL SELECT p, true, o, s FROM edges)"""


@dataclass
class Members:
    """How many were found by each kind of evidence."""

    classes: list[str] = field(default_factory=list)
    by_class: int = 0
    by_ontology: int = 0
    by_use: int = 0
    """Untyped, but with the properties of a person, or in a place that persons otherwise hold."""
    guessed: int = 0
    """Nothing marks them as persons: they are the resources that are related to each other."""
    skipped: list[Skipped] = field(default_factory=list)

    @property
    def size(self) -> int:
        return self.by_class + self.by_ontology + self.by_use + self.guessed


def find_members(graph: Graph, classes: Sequence[str]) -> Members:
    """The members of `classes`, or without any the persons."""
    graph.table("members", "SELECT 0 AS id WHERE false")
    found = _of_classes(graph, classes) if classes else _persons(graph)
    stated = graph.rows(
        """SELECT class FROM types SEMI JOIN members USING (id)
        GROUP BY class ORDER BY count(*) DESC, class"""
    )
    chosen = set(found.classes)
    found.classes = [graph.classes[at] for (at,) in stated if graph.classes[at] in chosen]
    return found


def _add(graph: Graph, query: str) -> int:
    return graph.number(
        f"INSERT INTO members SELECT DISTINCT id FROM ({query}) ANTI JOIN members USING (id)"
    )


def _of_classes(graph: Graph, classes: Sequence[str]) -> Members:
    if OWL_THING in classes:
        return Members(by_class=_add(graph, "SELECT id FROM resources"))
    wanted = [
        at for at, iri in enumerate(graph.classes) if set(graph.schema.ancestors(iri)) & {*classes}
    ]
    among = f"WHERE class IN {sql_list(wanted)}"
    return Members(
        classes=[graph.classes[at] for at in wanted],
        by_class=_add(graph, f"SELECT id FROM types {among}"),
        by_ontology=_add(graph, f"SELECT id FROM inferred_types {among}"),
    )


def _persons(graph: Graph) -> Members:
    certain = [at for at, kind in enumerate(graph.kinds) if kind == Kind.PERSON]
    occupations = _occupations(graph)
    typed = f"SELECT id FROM types WHERE class IN {sql_list(certain)}"
    others = f"(SELECT id FROM resources WHERE kind IN ({Kind.ORGANISATION}, {Kind.PLACE}))"
    # An agent may be anything that its other classes say.
    agents = [at for at in occupations if graph.schema.words(graph.classes[at]) == ("agent",)]
    found = Members(classes=[graph.classes[at] for at in (*certain, *occupations)])
    found.by_class = _add(
        graph,
        f"""{typed} AND id NOT IN {others} UNION ALL
        SELECT id FROM types WHERE class IN {sql_list(occupations)}
            AND id IN (SELECT id FROM resources WHERE kind = {Kind.OCCUPATION})
            AND (class NOT IN {sql_list(agents)}
                OR id NOT IN (SELECT id FROM types WHERE class NOT IN {sql_list(agents)}))""",
    )
    reason = "a resource of a person's class that is also an organisation or a place"
    found.skipped.append(skipped_resources(graph, reason, f"{typed} AND id IN {others}"))
    found.by_ontology = _add(
        graph,
        f"""SELECT id FROM inferred_types JOIN resources r USING (id) WHERE inferred_types.class IN
        {sql_list(certain)} AND (kind = {Kind.PERSON} OR kind >= {Kind.OCCUPATION})""",
    )
    found.by_use = _by_properties(graph, typed=not found.size)
    if not found.size:
        found.guessed = _related_to_each_other(graph)
    if found.size:
        added = _by_position(graph)
        found.guessed += added if found.guessed else 0
        found.by_use += 0 if found.guessed else added
        reason = "a resource with no class or name, in a place that persons otherwise hold"
        found.skipped.append(skipped_resources(graph, reason, _in_places_of_persons(graph)))
    return found


def _occupations(graph: Graph) -> list[int]:
    """Classes such as Author, unless their members are nameless roles that persons hold."""
    any_person = graph.number(f"SELECT count(*) FROM resources WHERE kind = {Kind.PERSON}")
    rows = graph.rows(
        f"""SELECT types.class, avg((named OR r.kind = {Kind.PERSON})::INT) FROM types
        JOIN kinds USING (class) JOIN resources r USING (id) WHERE kinds.kind = {Kind.OCCUPATION}
        GROUP BY ALL ORDER BY ALL"""
    )
    return [class_ for class_, share in rows if share >= 0.5 or not any_person]


def _by_properties(graph: Graph, *, typed: bool) -> int:
    """Those with a given name, a spouse or the like. With `typed`, also of an unknown class."""
    relations = sql_list(
        p
        for p in graph.with_words(vocabulary.PERSONAL_RELATIONS)
        if not {"about", "language", "city", "company", "project", "tongue", "in"}
        & {*graph.words(p)}
    )
    names = graph.ids(
        p
        for p, (part, _) in graph.describer.name_parts.items()
        if part == "given" or p.endswith("ThePerson")
    )
    # A name may be a resource of its own, which has the given name in the person's place.
    name_entities = sql_list(graph.with_words(["name", "identified"]))
    allowed = f"(SELECT id FROM resources WHERE kind = {Kind.UNKNOWN})" if typed else _UNTYPED
    # A family has a husband, a wife and children, and is no person. It has no name either.
    families = f"""SELECT s FROM edges JOIN resources ON id = s WHERE NOT named GROUP BY s
        HAVING bool_or(p IN {sql_list(graph.with_words(["husband"]))})
            AND bool_or(p IN {sql_list(graph.with_words(["wife"]))})"""
    children = sql_list(graph.with_words(["child", "children"]))
    # Nor is a blank node with no name that leads on to another resource: it is a bond or a role.
    bonds = """SELECT id FROM resources JOIN terms USING (id) WHERE NOT named
        AND starts_with(iri, '_:') AND id IN (SELECT s FROM edges)"""
    graph.table("not_persons", f"{families} UNION {bonds}")
    added = _add(
        graph,
        f"""SELECT id FROM (SELECT id FROM {_ENDS} WHERE p IN {relations}
            UNION ALL SELECT o FROM edges WHERE p IN {children} AND s IN ({families})
            UNION ALL SELECT id FROM texts WHERE p IN {names})
        WHERE id IN {allowed} AND id NOT IN (SELECT o FROM edges WHERE p IN {name_entities})
            AND id NOT IN (FROM not_persons)""",
    )
    if typed and added:  # Then so are the other members of a class that is mostly persons.
        added += _add(
            graph,
            f"""SELECT id FROM resources WHERE kind = {Kind.UNKNOWN} AND class IN (SELECT class FROM
            resources WHERE class > 0 GROUP BY class
            HAVING avg((id IN (FROM members))::INT) >= 0.5)""",
        )
    return added


def _related_to_each_other(graph: Graph) -> int:
    """With no sign of persons, the likeliest resources: the first of these that has any."""
    describing = vocabulary.DESCRIBING | vocabulary.ROLES | vocabulary.RECORD_KEEPING
    edges = f"""(SELECT * FROM edges WHERE p NOT IN {sql_list(graph.with_words(describing))}
        AND s <> o)"""
    agents = [p for p in graph.with_words(vocabulary.AGENT_OBJECTS) if graph.words(p)[-1] != "of"]
    agents = [p for p in agents if graph.words(p)[-1] not in ("in", "at")]
    subjects = set(graph.with_words(vocabulary.TAKING_PART)) - set(agents)
    unknown = f"(SELECT id, class FROM resources WHERE kind = {Kind.UNKNOWN})"
    alike = f"""(SELECT e.*, a.class FROM {edges} e JOIN {unknown} a ON a.id = s
        JOIN {unknown} b ON b.id = o AND a.class = b.class)"""
    named = f"SELECT id FROM resources WHERE id IN {_UNTYPED} AND named AND NOT dated"
    linking = f"""SELECT max(n) FROM (SELECT count(DISTINCT o) AS n FROM {edges}
        WHERE o IN ({named}) GROUP BY s)"""
    candidates = (
        # Authors, participants and members.
        f"""SELECT id FROM (SELECT o AS id FROM edges WHERE p IN {sql_list(agents)} UNION ALL
        SELECT s FROM edges WHERE p IN {sql_list(subjects)}) SEMI JOIN {unknown} USING (id)""",
        # The class with the most triples among its own members.
        f"""SELECT id FROM resources WHERE class = (SELECT class FROM {alike} WHERE class > 0
        GROUP BY class ORDER BY count(*) DESC, class LIMIT 1)""",
        # The ends of properties whose objects are also their subjects.
        f"""SELECT unnest([s, o]) AS id FROM {alike} WHERE class = 0 AND p IN (
        SELECT p FROM {alike} a SEMI JOIN {alike} b ON a.p = b.p AND a.o = b.s)""",
        # Those with a name and no date, if they are linked only by way of other resources.
        f"""{named} AND id IN (SELECT unnest([s, o]) FROM {edges}) AND ({linking}) > 1
        AND NOT EXISTS (FROM {edges} WHERE s IN ({named}) AND o IN ({named}))""",
        f"SELECT id FROM (SELECT unnest([s, o]) AS id FROM {edges}) WHERE id IN {_UNTYPED}",
    )
    return next(filter(None, (_add(graph, query) for query in candidates)), 0)


def _by_position(graph: Graph) -> int:
    """Untyped resources that stand where persons do, such as a parent with no record."""
    to_things = vocabulary.TAKING_PART - vocabulary.AGENT_OBJECTS
    describing = graph.with_words(vocabulary.RECORD_KEEPING | vocabulary.DESCRIBING | to_things)
    likely = sql_list(set(graph.with_words(vocabulary.LIKELY_RELATIONS)) - set(describing))
    beside = f"(SELECT * FROM {_ENDS} WHERE other IN (FROM members))"
    total = 0
    for _ in range(_ROUNDS):
        if not graph.number(f"SELECT count(*) FROM {_UNTYPED} ANTI JOIN members USING (id)"):
            break
        # A bond is in that place too. It has no name, and leads on to a second person.
        added = _add(
            graph,
            f"""SELECT id FROM {beside} e WHERE id IN {_UNTYPED} AND id NOT IN (FROM not_persons)
            AND ((p IN {likely} AND id NOT IN (
                    SELECT s FROM edges JOIN resources ON id = s WHERE NOT named AND p NOT IN (
                        SELECT p FROM edges WHERE s IN (FROM members))))
                OR EXISTS (FROM (SELECT p, is_object FROM {beside} WHERE p NOT IN
                    {sql_list(describing)} GROUP BY ALL
                    HAVING avg((id IN (FROM members))::INT) >= 0.5) m
                    WHERE m.p = e.p AND m.is_object = e.is_object))""",
        )
        total += added
        if not added:
            break
    return total + _add(
        graph,
        f"""SELECT id FROM ({_in_places_of_persons(graph)}) JOIN resources USING (id)
        GROUP BY id HAVING bool_or(named) OR count(*) > 1""",
    )


def _in_places_of_persons(graph: Graph) -> str:
    """A row for each triple in which an untyped resource has a place that persons mostly hold."""
    describing = sql_list(graph.with_words(vocabulary.RECORD_KEEPING))
    return f"""SELECT id FROM {_ENDS} SEMI JOIN (SELECT p, is_object FROM {_ENDS}
            WHERE p NOT IN {describing} GROUP BY ALL
            HAVING avg((id IN (FROM members))::INT) >= 0.9) USING (p, is_object)
        WHERE id IN {_UNTYPED} AND id NOT IN (FROM members) AND id NOT IN (FROM not_persons)
           """


def skipped_resources(graph: Graph, reason: str, query: str) -> Skipped:
    ((size, iris),) = graph.rows(
        f"SELECT count(*), min(iri, 10) FROM terms SEMI JOIN ({query}) USING (id)"
    )
    return Skipped(reason=reason, count=size, places=tuple(map(local_name, iris or ())))
