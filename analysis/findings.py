"""What stands out, by rules that are the same for every network. Render puts it into words."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar, cast

import networkx as nx

from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members

_Key = TypeVar("_Key", str, tuple[str, str])

_LEAST_LEAVES = 4
_LEAST_CUT_OFF = 2


@dataclass(frozen=True, kw_only=True)
class Findings:
    """Each mapping runs from the most to the least. See docs/methods.md for the rules."""

    central: Mapping[str, int]
    """The nodes in most sets, with that number."""
    companions: Mapping[tuple[str, str], int]
    """The pairs that share most sets, with that number."""
    trunks: Mapping[str, Members]
    """Each Christmas tree's trunk and leaves: partners with whom it has no partner in common."""
    bridges: Mapping[str, int]
    """Nodes without which others lose touch with the rest, and how many others."""
    cut_off: tuple[Members, ...]
    """Groups with no tie to the largest part of the network."""


def find_findings(selection: Selection, sets: Sequence[Members]) -> Findings:
    """Sets are those of the figure. Trees, bridges and cut-off groups are of the whole network."""
    lies_in: dict[str, int] = {}
    for number, members in enumerate(sets):
        for node in members:
            lies_in[node] = lies_in.get(node, 0) | 1 << number
    shared = {
        (pair.a, pair.b): (lies_in[pair.a] & lies_in[pair.b]).bit_count()
        for pair in selection.pairs_among(lies_in)
    }
    graph: nx.Graph[str] = nx.Graph()
    graph.add_edges_from((pair.a, pair.b) for pair in selection.pairs)
    parts = sorted(
        (tuple(sorted(part)) for part in nx.connected_components(graph)),
        key=lambda part: (-len(part), part),
    )
    return Findings(
        central=_leaders({node: bits.bit_count() for node, bits in lies_in.items()}),
        companions=_leaders(shared),
        trunks=_trunks(selection),
        bridges=_bridges(graph, parts[0]) if parts else {},
        cut_off=tuple(parts[1:]),
    )


def _leaders(counts: Mapping[_Key, int]) -> dict[_Key, int]:
    """Those with the highest count, unless that is 1 or everyone has it."""
    most = max(counts.values(), default=0)
    leaders = {key: most for key in sorted(counts) if counts[key] == most}
    return leaders if most > 1 and len(leaders) < len(counts) else {}


def _trunks(selection: Selection) -> dict[str, Members]:
    partners = selection.partners
    leaves: dict[str, list[str]] = {node: [] for node in partners}
    for pair in selection.pairs:
        if partners[pair.a].keys().isdisjoint(partners[pair.b].keys()):
            leaves[pair.a].append(pair.b)
            leaves[pair.b].append(pair.a)
    ranked = sorted(leaves, key=lambda node: (-len(leaves[node]), node))
    return {n: tuple(sorted(leaves[n])) for n in ranked if len(leaves[n]) >= _LEAST_LEAVES}


def _bridges(graph: "nx.Graph[str]", main: Members) -> dict[str, int]:
    """One pass over the tree of blocks and cut nodes gives the pieces that each would leave."""
    # The stubs give the wrong type for these.
    found = nx.biconnected_components(graph.subgraph(main).copy())
    blocks = cast("list[set[str]]", list(found))
    times = Counter(node for block in blocks for node in block)
    tree: nx.Graph[str | int] = nx.Graph()
    weight: dict[str | int, int] = {node: 1 for node in times if times[node] > 1}
    for number, block in enumerate(blocks):
        weight[number] = sum(times[node] == 1 for node in block)
        tree.add_node(number)
        tree.add_edges_from((number, node) for node in block if times[node] > 1)
    pieces: dict[str, list[int]] = {node: [] for node in times if times[node] > 1}
    for parent, child in reversed(list(nx.bfs_edges(tree, 0))):
        weight[parent] += weight[child]
        if isinstance(parent, str):
            pieces[parent].append(weight[child])
    cut_off = {}
    for node, below in pieces.items():
        sizes = sorted([*below, len(main) - weight[node]])[:-1]
        # Cutting off only single nodes makes a trunk, not a bridge.
        if sizes[-1] >= _LEAST_CUT_OFF:
            cut_off[node] = sum(sizes)
    return dict(sorted(cut_off.items(), key=lambda item: (-item[1], item[0])))
