"""Sums up what a `Graph` states of each resource, in the table `resources`."""

from tanglebow.ingest.rdf.naming import leads_to_name
from tanglebow.ingest.rdf.people.graph import Graph, sql_list
from tanglebow.ingest.rdf.people.schema import OWL, RDFS
from tanglebow.ingest.rdf.people.vocabulary import Kind

EMPTY_CLASSES = (
    OWL + "Thing",
    OWL + "NamedIndividual",
    RDFS + "Resource",
    "http://wikiba.se/ontology#Item",
)
_DATE_WORDS = {"date", "time", "year", "when", "datum", "start", "begin", "span"}


def describe_resources(graph: Graph) -> None:
    declared = [
        (p, of_object, graph.class_id(class_))
        for p in graph.used
        for of_object in (False, True)
        for class_ in graph.schema.end_classes(graph.predicates[p], of_object=of_object)
        if class_ not in EMPTY_CLASSES
    ]
    graph.constants("declared", "p of_object class", declared)
    graph.table(
        "inferred_types",
        """SELECT DISTINCT CASE WHEN of_object = 1 THEN o ELSE s END AS id, class::INT AS class
        FROM edges JOIN declared USING (p)""",
    )
    graph.kinds = [Kind.UNKNOWN, *map(graph.schema.kind, graph.classes[1:])]
    graph.constants("kinds", "class kind", list(enumerate(graph.kinds)))
    names = graph.ids(graph.describer.name_parts)
    plain = graph.ids([*graph.describer.name_parts, *graph.profile.terms.description])
    appellations = graph.ids(filter(leads_to_name, graph.predicates))
    dates = sql_list(graph.with_words(_DATE_WORDS))
    # A stated class comes before one that is inferred, and a rare one before a common one.
    graph.table(
        "main_classes",
        """SELECT id, (min(rank) & 16777215)::INT AS class FROM (
            SELECT id, ((inferred * 16 + kind)::BIGINT << 56) + (coalesce(size, 0)::BIGINT
                << 24) + class AS rank
            FROM (SELECT *, 0 AS inferred FROM types UNION ALL SELECT *, 1 FROM inferred_types)
            JOIN kinds USING (class) LEFT JOIN (SELECT class, count(*) AS size FROM types
                GROUP BY class) USING (class)) GROUP BY id""",
    )
    graph.table(
        "resources",
        f"""SELECT id, coalesce(class, 0)::INT AS class, coalesce(kind,
                CASE WHEN iri IN (SELECT iri FROM classes) THEN {Kind.CONCEPT}
                ELSE {Kind.UNKNOWN} END)::TINYINT AS kind,
            coalesce(named, false) AS named, coalesce(dated, false) AS dated,
            coalesce(described, false) AS described
        FROM terms LEFT JOIN main_classes USING (id) LEFT JOIN kinds USING (class) LEFT JOIN (
            SELECT id, bool_or(named) AS named, bool_or(dated) AS dated,
                bool_or(described) AS described
            FROM (SELECT id, p IN {names} AS named, p NOT IN {plain} AS described,
                    p IN {dates} OR contains(literal, 'XMLSchema#date')
                        OR contains(literal, 'XMLSchema#gYear') AS dated FROM texts
                UNION ALL SELECT s, p IN {appellations}, true, p IN {dates} FROM edges)
            GROUP BY id) USING (id)
        WHERE id NOT IN (SELECT id FROM merges)""",
    )
    graph.run("DROP TABLE main_classes")
