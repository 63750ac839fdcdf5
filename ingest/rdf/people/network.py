"""The network of a source's people, or of the members of one class."""

from dataclasses import replace

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.model import Layer, Multiplex, Node, Skipped, multiplex_of
from tanglebow.core.progress import Progress
from tanglebow.core.spelling import for_report, option
from tanglebow.core.words import count, listing
from tanglebow.ingest.rdf.labels import with_unique_labels
from tanglebow.ingest.rdf.names import local_name
from tanglebow.ingest.rdf.people import vocabulary, wording
from tanglebow.ingest.rdf.people.dates import GraphDates
from tanglebow.ingest.rdf.people.graph import Graph, Sources, sql_list
from tanglebow.ingest.rdf.people.literals import names_of
from tanglebow.ingest.rdf.people.loading import open_graph
from tanglebow.ingest.rdf.people.nodes import blank_namesakes, member_nodes
from tanglebow.ingest.rdf.people.relations import count_loops, sign_of
from tanglebow.ingest.rdf.people.survey import Survey, survey
from tanglebow.ingest.rdf.people.ties import groups_of, ties_of
from tanglebow.ingest.rdf.people.ways import Choice
from tanglebow.ingest.rdf.provenance import provenance_of


def read_people(sources: Sources, title: str, choice: Choice, progress: Progress) -> Multiplex:
    progress("Reading the triples", None)
    with open_graph(sources) as graph:
        found = survey(graph, choice, progress)
        _refuse_empty(graph, found, title)
        _refuse_too_many_ties(graph)
        progress("Reading names", None)
        finder = GraphDates(graph)
        nodes, dates = member_nodes(graph, found, finder), finder.shared_things()
        skipped = [
            *found.members.skipped,
            Skipped(reason="a resource tied to itself", count=count_loops(graph)),
            _given_as_text(graph),
            finder.skipped(),
            Skipped(
                reason="a schema term",
                count=sum(graph.unused.values()),
                places=tuple(map(graph.prefixes.short, graph.unused))[:10],
            ),
        ]
        warnings = map(for_report, _warnings(graph, found, nodes))
        provenance = replace(
            provenance_of(sources.context, title, sources.profile, skipped, warnings=warnings),
            reading=for_report(wording.reading(graph, found)),
        )
        relations = [relation for relation in found.relations if not relation.way.left_out]
        layers = [Layer(r.id, r.way.label, "relation", sign_of(graph, r.id)) for r in relations]
        groups, members = groups_of(graph, nodes, {layer.id for layer in layers}, dates)
        noun = wording.noun_of(graph, found)
    layers += (Layer(group.id, group.label, "group") for group in groups)
    return multiplex_of(
        ties_of(nodes, relations, dates, groups, members),
        title=title,
        nodes=tuple(nodes.values()),
        layers=with_unique_labels(layers),
        groups=tuple(groups),
        provenance=provenance,
        node_noun=noun,
        weight_noun="tie" if relations else "shared group",
    )


def _given_as_text(graph: Graph) -> Skipped:
    """Such as `"author": "Ada Vell"`, which names no resource and so can tie nobody."""
    words = vocabulary.PERSONAL_RELATIONS | vocabulary.AGENT_OBJECTS
    predicates = sql_list(p for p in graph.with_words(words) if graph.words(p)[-1] in words)
    rows = graph.rows(
        f"SELECT p, count(*) FROM texts WHERE p IN {predicates} GROUP BY p ORDER BY p"
    )
    return Skipped(
        reason="a person given as text, and not as a resource",
        count=sum(size for _, size in rows),
        places=tuple(graph.prefixes.short(graph.predicates[p]) for p, _ in rows)[:10],
    )


def hubs_note(graph: Graph, found: Survey) -> str:
    ids = ", ".join(str(thing) for thing, _ in found.hubs.largest)
    query = f"SELECT id FROM terms WHERE id IN ({ids})"
    iris = dict(graph.rows(f"SELECT id, iri FROM terms WHERE id IN ({ids})"))
    names = names_of(graph, query)
    largest = [
        f"{names.get(thing) or local_name(iris[thing])} ({size:,})"
        for thing, size in found.hubs.largest[:3]
    ]
    limit = found.choice.max_group_size
    which = f"Left out {count(found.hubs.count, 'thing')} that"
    examples = ", ".join(largest) + (", …" if found.hubs.count > 3 else ".")
    if found.hubs.largest[0][1] <= limit:
        return f"{which} nearly everyone shares: {examples} {option('add_tie')} keeps such things."
    return (
        f"{which} more than {limit:,} or nearly all share: {examples} "
        f"{option('max_group_size')} raises the limit."
    )


def _warnings(graph: Graph, found: Survey, nodes: dict[int, Node]) -> list[str]:
    warnings = [wording.who(graph, found)] if found.members.guessed else []
    if found.hubs.count:
        warnings.append(hubs_note(graph, found))
    if names := blank_namesakes(nodes):
        warnings.append(
            f"Several nodes without an IRI have the same name, and are kept apart: "
            f"{listing(names, 3)}. If they are one person, give them one IRI or use owl:sameAs."
        )
    return warnings


def _refuse_empty(graph: Graph, found: Survey, title: str) -> None:
    advice = "`tanglebow inspect` shows what it holds."
    if not graph.number("SELECT count(*) FROM terms"):
        raise InputError(f"{title} has no triple that links or classifies a resource.")
    if not found.members.size:
        rows = graph.rows("SELECT class FROM types GROUP BY 1 ORDER BY count(*) DESC, 1")
        classes = [graph.prefixes.short(graph.classes[at]) for (at,) in rows]
        wanted = listing(list(map(graph.prefixes.short, found.choice.classes)))
        missing = f"resource of class {wanted}" if wanted else "resource that seems to be a person"
        hint = f" Choose with {option('class_')} among {listing(classes, 8)}." if classes else ""
        raise InputError(f"{title} has no {missing}.{hint} {advice}")
    if not found.used:
        sentences = [
            f"Nothing in {title} ties two of its "
            f"{count(found.members.size, wording.noun_of(graph, found))}.",
            *wording.left_out(graph, found),
        ]
        if found.hubs.count:
            sentences.append(hubs_note(graph, found))
        elif found.ways:
            sentences.append(f"{option('add_tie')} uses one of these.")
        raise InputError(" ".join([*sentences, advice]))


def _refuse_too_many_ties(graph: Graph) -> None:
    size = graph.number("SELECT sum(size * (size - 1) // 2) FROM sizes")
    if size > limits.PROJECTED_PAIRS:
        raise InputError(
            f"What is shared would make {size:,} ties, and the limit is "
            f"{limits.PROJECTED_PAIRS:,}. Lower {option('max_group_size')}, or use "
            f"{option('drop_tie')}; `tanglebow inspect` lists the ways of being tied."
        )
