"""The networks of the demo."""

import re
import tomllib
from dataclasses import replace
from importlib.resources import as_file, files
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx

from tanglebow.core.model import Layer, Multiplex, Node, Provenance, Tie, multiplex_of
from tanglebow.ingest.projection import project
from tanglebow.ingest.rdf.article import read_article
from tanglebow.ingest.rdf.dumps import Dumps
from tanglebow.ingest.rdf.names import parse_article
from tanglebow.queries.profile import builtin_profile

_NETWORKX = "Shipped with networkx, under its BSD licence"


def les_miserables() -> Multiplex:
    graph = nx.les_miserables_graph()
    return Multiplex(
        title="Les Misérables",
        nodes=tuple(Node(name, re.sub(r"(?<=[a-z])(?=[A-Z\d])", " ", name)) for name in graph),
        layers=(Layer("encounter", "Encounter"),),
        ties=tuple(Tie(a, b, "encounter", weight) for a, b, weight in graph.edges(data="weight")),
        provenance=Provenance(
            source="networkx.les_miserables_graph",
            kind="networkx",
            credit="Donald E. Knuth, The Stanford GraphBase",
            licence=_NETWORKX,
        ),
        node_noun="character",
        weight_noun="encounter",
    )


def southern_women() -> Multiplex:
    graph = nx.davis_southern_women_graph()
    events = {event: list(graph[event]) for event in graph.graph["bottom"]}
    ties, layers, groups = project(events, {event: f"Event {event[1:]}" for event in events})
    return multiplex_of(
        ties,
        title="Southern Women",
        nodes=tuple(Node(name, name) for name in graph.graph["top"]),
        layers=tuple(layers),
        groups=tuple(groups),
        provenance=Provenance(
            source="networkx.davis_southern_women_graph",
            kind="networkx",
            credit="A. Davis, B. B. Gardner and M. R. Gardner, Deep South (1941)",
            licence=_NETWORKX,
        ),
        node_noun="guest",
        weight_noun="shared event",
    )


def greek_myth() -> Multiplex:
    """A dense network: its full figure has hundreds of boxes, so it opens on its overview."""
    sample = files(__package__) / "samples" / "greek-myth.toml"
    casts = {
        story: cast.split() for story, cast in tomllib.loads(sample.read_text("utf-8")).items()
    }
    ties, layers, groups = project(casts, {story: story for story in casts})
    return multiplex_of(
        ties,
        title="Greek myth",
        nodes=tuple(
            Node(name, name) for name in sorted({n for cast in casts.values() for n in cast})
        ),
        layers=tuple(layers),
        groups=tuple(groups),
        provenance=Provenance(
            source=sample.name, credit="A model-written illustration", licence="MIT"
        ),
        node_noun="character",
        weight_noun="shared tale",
    )


def bloomsbury() -> Multiplex:
    """A small sample article, read by the same code as one from DBpedia's dumps."""
    credit = {"credit": "A model-written illustration, not DBpedia's data", "licence": "MIT"}
    profile = builtin_profile("dbpedia").model_copy(update=credit)
    sample = files(__package__) / "samples" / "bloomsbury.ttl"
    with as_file(sample) as path, TemporaryDirectory(ignore_cleanup_errors=True) as cache:
        network = read_article(
            Dumps([path], Path(cache)), parse_article("Bloomsbury Group"), profile
        )
    return replace(network, provenance=replace(network.provenance, source=sample.name))
