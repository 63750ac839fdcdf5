"""Turtle: a triple for each tie, the tie's own weight beside it, and PROV-O provenance."""

import hashlib
import re
from urllib.parse import quote

from rdflib import RDF, RDFS, XSD, Graph, Literal, Namespace, URIRef
from rdflib.namespace import DCTERMS, PROV

from tanglebow.core.exchange import VOCABULARY, text_of
from tanglebow.core.model import Attributes, Multiplex
from tanglebow.core.version import GENERATOR, VERSION

_OURS = Namespace(VOCABULARY)
_IRI = re.compile(r"https?://[^\x00-\x20<>\"{}|\\^`]+")


def turtle(network: Multiplex) -> str:
    graph, origin = Graph(bind_namespaces="core"), network.provenance
    digest = hashlib.sha256(ascii((network.title, origin.source, origin.files)).encode())
    here = Namespace(f"urn:tanglebow:{digest.hexdigest()[:16]}:")
    for prefix, space in (("tb", _OURS), ("dct", DCTERMS), ("prov", PROV), ("", here)):
        graph.bind(prefix, space)

    def name(id_: str) -> URIRef:
        return URIRef(id_) if _IRI.fullmatch(id_) else here[f"node-{quote(id_, safe='')}"]

    def state(subject: URIRef, kind: URIRef, facts: dict[URIRef, object]) -> URIRef:
        graph.add((subject, RDF.type, kind))
        for term, value in facts.items():
            if isinstance(value, float):  # rdflib would round a double to seven digits.
                value = Literal(repr(value), datatype=XSD.float)
            if value not in (None, ""):
                graph.add(
                    (
                        subject,
                        term,
                        value if isinstance(value, URIRef | Literal) else Literal(value),
                    )
                )
        return subject

    def describe(subject: URIRef, place: str, attributes: Attributes) -> None:
        for at, (key, value) in enumerate(attributes.items()):
            own = state(
                here[f"{place}-{at}"], _OURS.Attribute, {RDFS.label: key, RDF.value: text_of(value)}
            )
            graph.add((subject, _OURS.attribute, own))

    for at, node in enumerate(network.nodes):
        facts: dict[URIRef, object] = {
            _OURS.id: node.id,
            RDFS.label: node.label,
            _OURS.position: at,
        }
        describe(state(name(node.id), _OURS.Node, facts), f"of-node-{at}", node.attributes)
    for at, x in enumerate(network.layers):
        facts = {_OURS.id: x.id, RDFS.label: x.label, _OURS.position: at, _OURS.kind: x.kind}
        # A category is an IRI, but no property, so each layer gets a name of its own.
        facts |= {_OURS.sign: x.sign, _OURS.rank: x.rank}
        state(here[f"layer-{at}"], _OURS.Layer, facts)
    layer = {x.id: here[f"layer-{at}"] for at, x in enumerate(network.layers)}
    for at, tie in enumerate(network.ties):
        a, b = name(tie.a), name(tie.b)
        graph.add((a, layer[tie.layer], b))
        facts = {RDF.subject: a, RDF.predicate: layer[tie.layer], RDF.object: b, _OURS.position: at}
        facts |= {_OURS.weight: tie.weight, _OURS.directed: tie.directed, _OURS.when: tie.when}
        state(here[f"tie-{at}"], _OURS.Tie, facts)
    for at, group in enumerate(network.groups):
        facts = {_OURS.id: group.id, RDFS.label: group.label, _OURS.position: at}
        own = state(
            here[f"group-{at}"], _OURS.Group, facts | {_OURS.layer: layer.get(group.layer or "")}
        )
        describe(own, f"of-group-{at}", group.attributes)
        for member in group.members:
            graph.add((own, _OURS.member, name(member)))

    run = state(here.export, PROV.Activity, {RDFS.label: f"{GENERATOR} {VERSION}"})
    facts = {
        DCTERMS.title: network.title,
        DCTERMS.creator: origin.credit,
        DCTERMS.rights: origin.licence,
    }
    facts |= {_OURS.nodeNoun: network.node_noun, _OURS.weightNoun: network.weight_noun}
    state(state(here.network, PROV.Entity, {PROV.wasGeneratedBy: run}), _OURS.Network, facts)
    facts = {
        DCTERMS.identifier: origin.source,
        DCTERMS.date: origin.retrieved,
        _OURS.endpoint: origin.endpoint,
    }
    used = [state(here.source, PROV.Entity, facts)]
    for at, file in enumerate(origin.files):
        used.append(
            state(
                here[f"file-{at}"], PROV.Entity, {RDFS.label: file.name, _OURS.sha256: file.sha256}
            )
        )
    for each in used:
        graph.add((here.network, PROV.wasDerivedFrom, each))
    for query in origin.queries:
        graph.add((run, _OURS.query, Literal(query)))
    return graph.serialize(format="turtle")
