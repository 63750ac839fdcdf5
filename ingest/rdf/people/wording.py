"""Says in plain words who the members are, and which ways tie them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from tanglebow.core.spelling import option
from tanglebow.core.words import count, listing
from tanglebow.ingest.rdf.names import term_name
from tanglebow.ingest.rdf.people.graph import Graph
from tanglebow.ingest.rdf.people.survey import Survey
from tanglebow.ingest.rdf.people.vocabulary import Kind
from tanglebow.ingest.rdf.people.ways import DROPPED, Way

_MAX_LISTED = 12


def noun_of(graph: Graph, found: Survey) -> str:
    if classes := found.choice.classes:
        persons = all(graph.schema.kind(iri) == Kind.PERSON for iri in classes)
        return "person" if persons and graph.profile.noun == "node" else graph.profile.noun
    return "node" if found.members.guessed else "person"


def who(graph: Graph, found: Survey) -> str:
    members = found.members
    if members.guessed:
        return (
            f"Nothing marks any resource as a person, so the {members.size:,} resources that are "
            f"related to each other serve. {option('class_')} chooses others."
        )
    classes = listing(_short(graph, members.classes), 3)
    parts = [
        (members.by_class, f"by class ({classes})" if classes else "by class"),
        (members.by_ontology, "by the ontology's domains and ranges"),
        (members.by_use, "by their names or relations, as they are not typed as persons"),
    ]
    given = [(size, text) for size, text in parts if size]
    how = listing([f"{size:,} {text}" if given[1:] else text for size, text in given])
    return f"Found {count(members.size, noun_of(graph, found))}{':' if given[1:] else ''} {how}."


def how_tied(graph: Graph, found: Survey) -> list[str]:
    sentences = []
    for kind, start in (("direct", "Tied directly by"), ("bond", "Tied through a bond:")):
        ways = [way for way in found.used if way.kind == kind]
        if texts := [
            f"{way.label} ({_terms(graph, way)}, {count(way.size, 'tie')})" for way in ways
        ]:
            sentences.append(f"{start} {listing(texts, _MAX_LISTED)}.")
    by_label = defaultdict(list)
    for way in found.used:
        if way.kind == "shared":
            by_label[way.label].append(_terms(graph, way))
    if texts := [
        f"{thing(label)} ({', '.join(dict.fromkeys(terms))})" for label, terms in by_label.items()
    ]:
        sentences.append(f"Tied by sharing {listing(texts, _MAX_LISTED)}.")
    if found.repeated:
        verb = "repeats a fact, and is" if found.repeated == 1 else "repeat a fact, and are"
        sentences.append(f"{count(found.repeated, 'statement')} {verb} not counted again.")
    if graph.merged:
        sentences.append(f"owl:sameAs merged {count(graph.merged, 'resource')} into others.")
    return sentences


def left_out(graph: Graph, found: Survey) -> list[str]:
    by_reason = defaultdict(list)
    used = {term for way in found.used for term in way.terms}
    for way in found.ways:
        if way.left_out:
            name = _short(graph, way.terms)[0]
            by_reason[way.left_out].append(
                f"other values of {name}" if way.terms[0] in used else name
            )
    sentences = []
    for reason, names in by_reason.items():
        start = "Dropped by option" if reason == DROPPED else f"Left out as {reason}"
        sentences.append(f"{start}: {listing(list(dict.fromkeys(names)), _MAX_LISTED)}.")
    return sentences


def reading(graph: Graph, found: Survey) -> str:
    advice = f"{option('add_tie')} and {option('drop_tie')} take these names."
    first = [] if found.members.guessed else [who(graph, found)]
    return " ".join([*first, *how_tied(graph, found), *left_out(graph, found), advice])


def thing(label: str) -> str:
    """A class with its article."""
    if not label:
        return "a resource"
    if label.split()[0] in ("in", "of", "on") or label.endswith("ings"):
        return f"an item of class “{label}”"
    vowel = label[0].lower() in "aeiou" and not label.lower().startswith(("uni", "us", "eu"))
    return f"{'an' if vowel else 'a'} {label}"


def _terms(graph: Graph, way: Way) -> str:
    if way.kind == "bond":
        return _short(graph, way.terms)[0]
    return " = ".join(properties(graph, way))


def properties(graph: Graph, way: Way) -> list[str]:
    """Each route, with the properties of its steps."""
    routes = (" then ".join(_short(graph, (s.predicate for s in route))) for route in way.routes)
    return list(dict.fromkeys(routes))


def _short(graph: Graph, terms: Iterable[str]) -> Sequence[str]:
    """With no prefix for it, a term's last part serves, as it does in the options."""
    prefixes = graph.prefixes
    names = (prefixes.short(t) if prefixes.split(t) else term_name(t) or t for t in terms)
    return list(dict.fromkeys(names))
