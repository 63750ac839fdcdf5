"""The members as nodes: their names, and as attributes what describes them."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from tanglebow.core.model import Node
from tanglebow.ingest.rdf.describing import normalize_text
from tanglebow.ingest.rdf.names import local_name
from tanglebow.ingest.rdf.people import vocabulary
from tanglebow.ingest.rdf.people.dates import GraphDates
from tanglebow.ingest.rdf.people.graph import Graph, sql_list
from tanglebow.ingest.rdf.people.literals import names_of, texts_of
from tanglebow.ingest.rdf.people.sharing import (
    DESCRIBES,
    EVERYONE,
    FEW_VALUES,
    RECORDS,
    reason_by_name,
)
from tanglebow.ingest.rdf.people.survey import Survey
from tanglebow.ingest.rdf.triples import is_blank

_MEMBERS = "SELECT id FROM members"
_MAX_VALUES_ON_AVERAGE = 20
_IMAGE_WORDS = ("image", "img", "depiction", "thumbnail", "photo", "portrait")
_SOURCE_WORDS = {"source", "record", "dataset", "collection", "documented", "quelle"}
_RESERVED = ("description", "link", "image", "class", "id", "label")


def member_nodes(graph: Graph, found: Survey, dates: GraphDates) -> dict[int, Node]:
    attributes: dict[int, dict[str, str]] = defaultdict(dict)
    for id_, key, value in (*_images(graph), *_classes(graph, found.members.size)):
        attributes[id_][key] = value
    for source in (_literal_values(graph), _resource_values(graph, found)):
        for id_, key, value in source:
            key = f"{key} (stated)" if key in _RESERVED else key
            known = attributes[id_].get(key)
            if not known or value not in known.split("; "):
                attributes[id_][key] = f"{known}; {value}" if known else value
    for id_, life in dates.lives([id_ for (id_,) in graph.rows(_MEMBERS)]).items():
        for key, date in life.items():
            if attributes[id_].get(key, date) != date:
                attributes[id_][f"{key} (stated)"] = attributes[id_][key]
            attributes[id_][key] = date
    names, nodes = names_of(graph, _MEMBERS), {}
    descriptions = dict(texts_of(graph, _MEMBERS, graph.ids(graph.describer.descriptions)))
    for id_, iri in graph.stream(f"SELECT id, iri FROM terms WHERE id IN ({_MEMBERS}) ORDER BY id"):
        node = graph.describer.node(iri, names.get(id_, ""), descriptions.pop(id_, ()))
        nodes[id_] = Node(iri, node.label, {**node.attributes, **attributes.pop(id_, {})})
    return nodes


def _images(graph: Graph) -> Iterator[tuple[int, str, str]]:
    stated = graph.ids(graph.profile.terms.image)
    images = f"(p IN {stated} OR p IN {sql_list(graph.with_words(_IMAGE_WORDS))})"
    for id_, iri in graph.stream(
        f"""SELECT s, min(iri) FROM edges JOIN terms ON id = o
        WHERE {images} AND s IN ({_MEMBERS}) AND starts_with(iri, 'http') GROUP BY s"""
    ):
        yield id_, "image", iri


def _classes(graph: Graph, members: int) -> Iterator[tuple[int, str, str]]:
    """Those classes of each member that not all members have."""
    types = f"FROM types WHERE id IN ({_MEMBERS})"
    for id_, classes in graph.stream(
        f"""SELECT id, list(class) {types} AND class IN (
            SELECT class {types} GROUP BY class HAVING count(*) < {members}) GROUP BY id"""
    ):
        yield id_, "class", "; ".join(sorted({local_name(graph.classes[at]) for at in classes}))


def _literal_values(graph: Graph) -> Iterator[tuple[int, str, str]]:
    predicates = set(graph.with_words(vocabulary.DESCRIBING | vocabulary.ROLES))
    predicates -= set(graph.with_words([*vocabulary.RECORD_KEEPING, "id"]))
    for id_, texts in texts_of(graph, _MEMBERS, sql_list(predicates)):
        ranked = sorted((p, graph.describer.language_rank(t), t.value) for p, t in texts)
        best: dict[str, float] = {}
        for predicate, rank, text in ranked:
            if best.setdefault(predicate, rank) == rank and (value := normalize_text(text)):
                yield id_, _key(graph, predicate), value


def _resource_values(graph: Graph, found: Survey) -> Iterator[tuple[int, str, str]]:
    reasons = {path: way.left_out for way in found.shared for path in way.paths}
    keys = {}
    for path in found.paths:
        reason = reasons.get(path.path, reason_by_name(graph, path))
        last = path.route[-1]
        is_source = reason == RECORDS and _SOURCE_WORDS & set(graph.schema.words(last.predicate))
        if (
            (reason in (DESCRIBES, FEW_VALUES, EVERYONE) or is_source)
            and path.links <= _MAX_VALUES_ON_AVERAGE * path.members
            and (not last.backward or path.shared)
        ):
            keys[path.path] = ": ".join(dict.fromkeys(_key(graph, s.predicate) for s in path.route))
    links = f"FROM links WHERE path IN {sql_list(keys)}"
    names = names_of(graph, f"SELECT thing {links}")
    for id_, iri in graph.stream(f"SELECT id, iri FROM terms WHERE id IN (SELECT thing {links})"):
        if not is_blank(iri):
            names.setdefault(id_, local_name(iri))
    for id_, path, thing in graph.stream(f"SELECT member, path, thing {links} ORDER BY ALL"):
        if thing in names:
            yield id_, keys[path], names[thing]


def _key(graph: Graph, predicate: str) -> str:
    return graph.schema.label(predicate).removeprefix("has ").removeprefix("had ")


def blank_namesakes(nodes: dict[int, Node]) -> list[str]:
    """The names that several blank nodes have."""
    times = Counter(node.label for node in nodes.values() if is_blank(node.id))
    return sorted(name for name, size in times.items() if size > 1)
