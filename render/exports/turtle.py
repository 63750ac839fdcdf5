"""Turtle: a triple for each tie, the tie's own weight beside it, and PROV-O provenance."""

import hashlib
import re
from urllib.parse import quote

from rdflib import RDF, RDFS, XSD, Graph, Literal, Namespace, URIRef
from rdflib.namespace import DCTERMS, PROV

from tanglebow.core.exchange import VOCABULARY, text_of
from tanglebow.core.model import Attributes, Multiplex
from tanglebow.core.progress import Progress, counted
from tanglebow.core.version import GENERATOR, VERSION

_TB = Namespace(VOCABULARY)
_IRI = re.compile(r"https?://[^\x00-\x20<>\"{}|\\^`]+")


def turtle(network: Multiplex, progress: Progress) -> str:
    graph, origin = Graph(bind_namespaces="core"), network.provenance
    digest = hashlib.sha256(ascii((network.title, origin.source, origin.files)).encode())
    local = Namespace(f"urn:tanglebow:{digest.hexdigest()[:16]}:")
    for prefix, space in (("tb", _TB), ("dct", DCTERMS), ("prov", PROV), ("", local)):
        graph.bind(prefix, space)

    def name(id_: str) -> URIRef:
        return URIRef(id_) if _IRI.fullmatch(id_) else local[f"node-{quote(id_, safe='')}"]

    def add_resource(subject: URIRef, kind: URIRef, facts: dict[URIRef, object]) -> URIRef:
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

    def add_attributes(subject: URIRef, prefix: str, attributes: Attributes) -> None:
        for index, (key, value) in enumerate(attributes.items()):
            resource = add_resource(
                local[f"{prefix}-{index}"],
                _TB.Attribute,
                {RDFS.label: key, RDF.value: text_of(value)},
            )
            graph.add((subject, _TB.attribute, resource))

    for index, node in enumerate(counted(network.nodes, "Writing Turtle nodes", progress)):
        facts: dict[URIRef, object] = {
            _TB.id: node.id,
            RDFS.label: node.label,
            _TB.position: index,
        }
        add_attributes(
            add_resource(name(node.id), _TB.Node, facts), f"of-node-{index}", node.attributes
        )
    for index, x in enumerate(network.layers):
        facts = {_TB.id: x.id, RDFS.label: x.label, _TB.position: index, _TB.kind: x.kind}
        # A category is an IRI, but no property, so each layer gets a name of its own.
        facts |= {_TB.sign: x.sign, _TB.rank: x.rank}
        add_resource(local[f"layer-{index}"], _TB.Layer, facts)
    layer = {x.id: local[f"layer-{index}"] for index, x in enumerate(network.layers)}
    for index, tie in enumerate(counted(network.ties, "Writing Turtle ties", progress)):
        a, b = name(tie.a), name(tie.b)
        graph.add((a, layer[tie.layer], b))
        facts = {
            RDF.subject: a,
            RDF.predicate: layer[tie.layer],
            RDF.object: b,
            _TB.position: index,
        }
        facts |= {_TB.weight: tie.weight, _TB.directed: tie.directed, _TB.when: tie.when}
        add_resource(local[f"tie-{index}"], _TB.Tie, facts)
    for index, group in enumerate(network.groups):
        facts = {_TB.id: group.id, RDFS.label: group.label, _TB.position: index}
        resource = add_resource(
            local[f"group-{index}"], _TB.Group, facts | {_TB.layer: layer.get(group.layer or "")}
        )
        add_attributes(resource, f"of-group-{index}", group.attributes)
        for member in group.members:
            graph.add((resource, _TB.member, name(member)))

    run = add_resource(local.export, PROV.Activity, {RDFS.label: f"{GENERATOR} {VERSION}"})
    facts = {
        DCTERMS.title: network.title,
        DCTERMS.creator: origin.credit,
        DCTERMS.rights: origin.licence,
    }
    facts |= {_TB.nodeNoun: network.node_noun, _TB.weightNoun: network.weight_noun}
    add_resource(
        add_resource(local.network, PROV.Entity, {PROV.wasGeneratedBy: run}), _TB.Network, facts
    )
    facts = {
        DCTERMS.identifier: origin.source,
        DCTERMS.date: origin.retrieved,
        _TB.endpoint: origin.endpoint,
    }
    used = [add_resource(local.source, PROV.Entity, facts)]
    for index, file in enumerate(origin.files):
        used.append(
            add_resource(
                local[f"file-{index}"],
                PROV.Entity,
                {RDFS.label: file.name, _TB.sha256: file.sha256},
            )
        )
    for each in used:
        graph.add((local.network, PROV.wasDerivedFrom, each))
    for query in origin.queries:
        graph.add((run, _TB.query, Literal(query)))
    progress("Writing Turtle", None)
    return graph.serialize(format="turtle")
