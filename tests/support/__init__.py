"""What the tests share: real parts, and small networks of our own."""

import os
from pathlib import Path

import pytest

from tanglebow import Layer, Multiplex, Node, Tie, load
from tanglebow.analysis.pair_table import NodeNumbers, combine_ties
from tanglebow.analysis.selection import select
from tanglebow.core.tie_table import TieTable

from support.commands import command as command
from support.commands import run as run

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("TANGLEBOW_TEST_DATA", ROOT.parent / "shared" / "data"))

DBR = "http://dbpedia.org/resource/"
DBO = "http://dbpedia.org/ontology/"
LINK = DBO + "wikiPageWikiLink"
REDIRECT = DBO + "wikiPageRedirects"
TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
LABEL = "http://www.w3.org/2000/01/rdf-schema#label"
SUBJECT = "http://purl.org/dc/terms/subject"
PHARAOHS = "http://am.dbpedia.org/resource/የፈርዖኖች_ዝርዝር"


def need(present, what):
    """Skip where a real part is absent, except in CI, where that is a failure."""
    if not present:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"needs {what}")
    return present


def data(name):
    need((DATA / name).exists(), f"the public data set {name} (set TANGLEBOW_TEST_DATA)")
    return DATA / name


def network(pairs, extra=(), labels=None):
    """From (a, b, layers) or (a, b, layers, weight); each letter of `layers` is a layer."""
    ids = sorted({end for pair in pairs for end in pair[:2]} | set(extra))
    return Multiplex(
        title="Test",
        nodes=[Node(id_, (labels or {}).get(id_, id_)) for id_ in ids],
        layers=[Layer(x, x) for x in sorted({x for pair in pairs for x in pair[2]})],
        ties=[
            Tie(a, b, layer, (weight[0] if at == 0 else 0) if weight else 1)
            for a, b, layers, *weight in pairs
            for at, layer in enumerate(layers)
        ],
    )


def pair_table(pairs):
    """From `Pair` objects, with the layers sorted by name. Each weight is on the first layer."""
    ties = TieTable.of(
        Tie(pair.a, pair.b, layer, pair.weight * (at == 0))
        for pair in pairs
        for at, layer in enumerate(pair.layers)
    )
    layers = [Layer(x, x) for x in sorted(ties.layer_ids)]
    return combine_ties(ties, NodeNumbers(ties.node_ids), layers)


def from_graph(graph):
    return network([(str(a), str(b), "x") for a, b in graph.edges], map(str, graph))


def triples(*rows):
    """N-Triples. A bare name lies in DBpedia's resources, and a quoted one is a literal."""

    def term(text):
        return text if text[0] in '"<' else f"<{text if '://' in text else DBR + text}>"

    return "".join(" ".join(map(term, row)) + " .\n" for row in rows)


def article(title, persons, links):
    """The triples of an article that links to `persons`, who link to each other as given."""
    return triples(
        *((title, LINK, person) for person in persons),
        *((person, TYPE, DBO + "Person") for person in persons),
        *((a, LINK, b) for a, b in links),
    )


def content(found):
    """A network without its provenance."""
    return found.title, found.nodes, found.layers, found.ties, found.groups


def pairs_of(found):
    """Each pair's weight by its two labels, and an opposition's weight below 0."""
    selection = select(found)
    label = {node.id: node.label for node in found.nodes}
    signed = [(p, p.weight) for p in selection.pairs] + [
        (p, -p.weight) for p in selection.oppositions
    ]
    return {"-".join(sorted((label[p.a], label[p.b]))): weight for p, weight in signed}


def saved(name, content, **options):
    """The network of a file with this content."""
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return load(name, **options)


def potter():
    return load(data("signed-potter/relations.csv"), nodes=data("signed-potter/characters.csv"))


def tree(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes()
        for p in Path(folder).rglob("*")
        if p.is_file()
    }
