"""The groups and the ties of a `Graph`'s members."""

from collections.abc import Mapping, Sequence

import numpy as np

from tanglebow.core.arrays import Numbers, lookup, numbered, pairs_in_runs
from tanglebow.core.model import Group, Node
from tanglebow.core.tie_table import TieTable
from tanglebow.core.words import listing
from tanglebow.ingest.rdf.names import local_name
from tanglebow.ingest.rdf.people.dates import dated_weights
from tanglebow.ingest.rdf.people.graph import Graph
from tanglebow.ingest.rdf.people.literals import names_of
from tanglebow.ingest.rdf.people.relations import Relation
from tanglebow.ingest.rdf.triples import is_blank


def groups_of(
    graph: Graph, nodes: Mapping[int, Node], taken: set[str], dates: Mapping[int, str]
) -> tuple[list[Group], Numbers]:
    """The groups, and the ids in the graph of their members, one group after the other.

    To save memory, this drops the graph's largest tables.
    """
    graph.run("DROP TABLE links; DROP TABLE used_links")
    names = names_of(graph, "SELECT thing FROM sizes")
    graph.run("DROP TABLE edges; DROP TABLE texts")
    (members,) = graph.columns("SELECT member FROM memberships ORDER BY thing, member")
    things = graph.columns(
        """SELECT thing, iri, class, size FROM sizes JOIN terms ON terms.id = thing
        JOIN resources ON resources.id = thing ORDER BY thing"""
    )
    positions = np.searchsorted(list(nodes), members)
    iris = tuple(lookup((node.id for node in nodes.values()), positions))
    attributes = [{"class": graph.schema.label(iri)} if iri else {} for iri in graph.classes]
    groups, end = [], 0
    for thing, iri, class_, size in zip(*(column.tolist() for column in things), strict=True):
        start, end, about = end, end + size, attributes[class_]
        label = names.pop(thing, "") or ("" if is_blank(iri) else local_name(iri))
        if not label:
            labels = [nodes[member].label for member in members[start:end].tolist()]
            label = f"{about.get('class', 'group').capitalize()} of {listing(labels, 2)}"
        id_ = f"{iri} (shared)" if iri in taken else iri
        if thing in dates:
            about = about | {"when": dates[thing]}
        groups.append(Group(id_, label, iris[start:end], id_, about))
    return groups, members


def ties_of(
    nodes: Mapping[int, Node],
    relations: Sequence[Relation],
    dates: Mapping[int, str],
    groups: Sequence[Group],
    members: Numbers,
) -> TieTable:
    """Those of the relations, then every pair in each group. `nodes` are sorted by their keys."""
    rows, whens = [], []
    for at, relation in enumerate(relations):
        for fact in relation.facts:
            parts = (
                dated_weights(relation, fact, dates) if relation.bonds else [(fact.weight, None)]
            )
            for part, when in parts:
                rows.append((fact.a, fact.b, at, part, fact.directed))
                whens.append(when)
    a, b, layer, weight, directed = np.array(rows, np.int32).reshape(-1, 5).T
    time, times = numbered(whens)
    group_time, times = numbered((str(g.attributes.get("when", "")) or None for g in groups), times)
    first, second, shared = pairs_in_runs(np.array([len(g.members) for g in groups], np.intp))
    ids = np.fromiter(nodes, np.int32)
    positions = np.searchsorted(ids, members).astype(np.int32)
    return TieTable.build(
        [node.id for node in nodes.values()],
        [*(relation.id for relation in relations), *(group.id for group in groups)],
        np.append(np.searchsorted(ids, a), positions[first]),
        np.append(np.searchsorted(ids, b), positions[second]),
        layer=np.append(layer, len(relations) + shared),
        weight=np.pad(weight, (0, len(shared)), constant_values=1),
        directed=np.pad(directed, (0, len(shared))),
        times=times,
        time=np.append(time, group_time[shared]),
    )
