"""What an RDF source holds: its classes, and the ways in which its members could be tied."""

from collections.abc import Iterator
from typing import Any

from tanglebow.core import limits
from tanglebow.core.arrays import distinct
from tanglebow.core.inspection import Inspection, Row, Section
from tanglebow.core.progress import Progress
from tanglebow.core.spelling import for_report, option
from tanglebow.core.words import count
from tanglebow.ingest.rdf.names import local_name
from tanglebow.ingest.rdf.people import wording
from tanglebow.ingest.rdf.people.graph import Graph, Sources, sql_list
from tanglebow.ingest.rdf.people.groups import TOO_LARGE
from tanglebow.ingest.rdf.people.literals import names_of
from tanglebow.ingest.rdf.people.loading import open_graph
from tanglebow.ingest.rdf.people.network import hubs_note
from tanglebow.ingest.rdf.people.pairs import as_pairs, unordered
from tanglebow.ingest.rdf.people.schema import OWL, RDF, RDFS
from tanglebow.ingest.rdf.people.sparql import as_query
from tanglebow.ingest.rdf.people.survey import Survey, survey
from tanglebow.ingest.rdf.people.ways import Choice, Way
from tanglebow.ingest.rdf.triples import is_blank

_MAX_CLASSES = 50


def inspect_graph(
    sources: Sources, choice: Choice, progress: Progress, *, is_sample: bool = False
) -> Inspection:
    progress("Reading the triples", None)
    with open_graph(sources) as graph:
        found = survey(graph, choice, progress)
        progress("Counting pairs", None)
        triples = sum(index.manifest.triples for index in sources.data.indexes)
        origin = sources.context.provenance()
        notes = [
            f"{count(triples, 'triple')}.",
            *_summary(graph, found, is_sample=is_sample),
            *(str(item) for item in (*origin.skipped, *found.members.skipped) if item.count),
            *origin.warnings,
        ]
        most = f", the {_MAX_CLASSES} largest" if graph.stated_classes > _MAX_CLASSES else ""
        return Inspection(
            format="rdf",
            notes=list(map(for_report, notes)),
            sections=[
                Section("classes", f"Classes{most}", _classes(graph)),
                Section("ties", "Ways of being tied", list(_ways(graph, found))),
            ],
            query=as_query(graph, found),
        )


def _summary(graph: Graph, found: Survey, *, is_sample: bool) -> Iterator[str]:
    if not found.members.size:
        missing = "has that class" if found.choice.classes else "seems to be a person"
        yield f"No resource {missing}. Choose one of the classes with {option('class_')}."
        return
    yield wording.who(graph, found)
    if not found.used:
        yield "Nothing ties two of them, unless a way below is added."
    elif is_sample:
        yield (
            f"For a report, write the query to a file and give that with {option('query')}. The "
            "options below change the query."
        )
    elif not found.choice.classes:
        yield f"{option('people')} ties them in all the ways that are not left out."
    else:
        yield f"{option('people')} with {option('class_')} uses all the ways not left out."
    if found.hubs.count:
        yield hubs_note(graph, found)


def _classes(graph: Graph) -> list[Row]:
    """Those that are stated or that the ontology implies, without the ontology's own terms."""
    own = (at for at, iri in enumerate(graph.classes) if iri.startswith((RDF, RDFS, OWL)))
    rows = graph.rows(
        f"""SELECT types.class, count(*), count_if(id IN (FROM members)),
            coalesce(min(id) FILTER (named), min(id))
        FROM (FROM types UNION FROM inferred_types) types JOIN resources USING (id)
        WHERE types.class NOT IN {sql_list(own)} GROUP BY 1
        ORDER BY 2 DESC, 1 LIMIT {_MAX_CLASSES}"""
    )
    names = _names(graph, [row[3] for row in rows])
    return [
        {
            "class": (name := graph.prefixes.short(graph.classes[class_])),
            "resources": size,
            "members": members,
            "example": names[example],
            "options": {"class_": name},
        }
        for class_, size, members, example in rows
    ]


def _ways(graph: Graph, found: Survey) -> Iterator[Row]:
    counted: list[tuple[Way, int | None, list[int]]] = [
        (r.way, len(distinct(unordered(r.facts.pairs))), list(as_pairs(r.facts.pairs[:1])[0]))
        for r in found.relations
    ]
    counted += [(way, *_shared_pairs(graph, way)) for way in found.shared]
    names = _names(graph, [id_ for _, _, example in counted for id_ in example])
    counted.sort(key=lambda row: (bool(row[0].left_out), -(row[1] or 0), row[0].terms))
    choice = found.choice
    base: dict[str, Any] = {"people": True}
    if choice.classes:
        base["class_"] = list(map(graph.prefixes.short, choice.classes))
    for way, pairs, example in counted:
        a, b, *shared = (names[id_] for id_ in example)
        term = graph.prefixes.short(way.terms[0])
        change: dict[str, Any] = {"add_tie" if way.left_out else "drop_tie": term}
        if way.left_out == TOO_LARGE:
            change = {"max_group_size": found.hubs.largest[0][1]}
        how = {"direct": way.label, "bond": f"bond: {way.label}"}
        yield {
            "way": how.get(way.kind) or f"sharing {wording.thing(way.label)}",
            "properties": wording.properties(graph, way),
            "things": way.size if way.kind == "shared" else None,
            "pairs": pairs,
            "left_out": way.left_out or None,
            "example": f"{a} and {b}" + "".join(f": {name}" for name in shared),
            "options": base | change,
        }


def _shared_pairs(graph: Graph, way: Way) -> tuple[int | None, list[int]]:
    """The pairs in which it links at least one member, if they are few enough, and an example."""
    own = f"SELECT DISTINCT thing, member FROM links WHERE path IN {sql_list(way.paths)}"
    if way.left_out:
        things = f"SELECT thing FROM ({own})"
        others = f"""SELECT DISTINCT thing, member FROM links WHERE thing IN ({things})
            AND (path IN {sql_list(way.paths)} OR thing NOT IN (SELECT thing FROM ({own})
                GROUP BY thing HAVING count(*) > 1))"""
    else:
        others = f"FROM memberships WHERE thing IN (SELECT thing FROM ({own}))"
    graph.table("sharers", others)
    ((a, b, thing),) = graph.rows(
        """SELECT min(member), max(member), thing FROM sharers GROUP BY thing
        HAVING count(*) > 1 ORDER BY thing LIMIT 1"""
    )
    size = graph.number(
        """SELECT sum(n * (n - 1) // 2)
        FROM (SELECT count(*) AS n FROM sharers GROUP BY thing)"""
    )
    if size > limits.PROJECTED_PAIRS:
        return None, [a, b, thing]
    pairs = f"""SELECT DISTINCT least(a.member, b.member), greatest(a.member, b.member)
        FROM ({own}) a JOIN sharers b USING (thing) WHERE a.member <> b.member"""
    return graph.number(f"SELECT count(*) FROM ({pairs})"), [a, b, thing]


def _names(graph: Graph, ids: list[int]) -> dict[int, str]:
    among = f"FROM terms WHERE id IN {sql_list(ids)}"
    return {
        id_: "(unnamed)" if is_blank(iri) else local_name(iri)
        for id_, iri in graph.rows(f"SELECT id, iri {among}")
    } | names_of(graph, f"SELECT id {among}")
