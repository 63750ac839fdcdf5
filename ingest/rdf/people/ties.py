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
from tanglebow.ingest.rdf.people.pairs import ends_of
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
    ids = np.fromiter(nodes, np.int32)
    position = np.zeros(ids[-1] + 1, np.int32)
    position[ids] = np.arange(len(ids))
    times: list[str | None] = [None]
    blocks = []
    for at, relation in enumerate(relations):
        pairs, weight, directed = relation.facts
        time = np.zeros(len(pairs), np.int32)
        if relation.bonds:
            facts, parts, whens = map(list, zip(*dated_weights(relation, dates), strict=True))
            pairs, weight, directed = pairs[facts], np.array(parts), directed[facts]
            time, times = numbered(whens, times)
        a, b = ends_of(pairs)
        blocks.append(np.broadcast_arrays(position[a], position[b], at, weight, directed, time))
    time, times = numbered((str(g.attributes.get("when", "")) or None for g in groups), times)
    first, second, group = pairs_in_runs(np.array([len(g.members) for g in groups], np.intp))
    a, b = position[members[first]], position[members[second]]
    blocks.append(np.broadcast_arrays(a, b, len(relations) + group, 1, False, time[group]))
    a, b, layer, weight, directed, time = map(np.concatenate, zip(*blocks, strict=True))
    return TieTable.build(
        [node.id for node in nodes.values()],
        [*(relation.id for relation in relations), *(group.id for group in groups)],
        a,
        b,
        layer=layer,
        weight=weight,
        directed=directed,
        times=times,
        time=time,
    )
