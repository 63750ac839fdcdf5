"""The communities, for the page's script. `scripts/communities/data.js` describes the fields."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from tanglebow.analysis.communities import Community, Level, can_open, main_level, main_shares
from tanglebow.analysis.pair_table import PairTable
from tanglebow.core import limits
from tanglebow.core.words import printable
from tanglebow.render.communities.hues import community_hue
from tanglebow.render.page.encoding import MAX_LISTED, differences
from tanglebow.render.page.numbers import layer_numbers
from tanglebow.render.page.pair_data import pairs_per_layer
from tanglebow.render.page.part import Part
from tanglebow.render.report_json import BINDING_LAYERS

_LISTED = 8


def communities_data(part: Part, has_tab: bool) -> dict[str, Any] | None:
    if not (found := part.analysis.communities):
        return None
    level, shares = main_level(found), []
    if not part.has_whole_network:
        of_all = main_shares(found)
        shares = [of_all.get(node, {}) for node in part.nodes]
    numbers = sorted({*_held(level, part), *(number for each in shares for number in each)})
    position = {number: at for at, number in enumerate(numbers)}
    return {
        "sets": _sets(level, numbers, part),
        "count": len(found.sets),
        "significant": found.significant,
        "opened": list(can_open(found)) if has_tab else [],
        "firmness": [round(100 * found.firmness.get(node, 1)) for node in part.nodes],
        "shares": [[(position[at], _percent(x)) for at, x in each.items()] for each in shares],
    }


def figures_data(figures: Mapping[str, dict[str, Any]], part: Part) -> dict[str, dict[str, Any]]:
    """The figures of the view, each with the communities of its `level`."""
    encoded = {name: dict(figure) for name, figure in figures.items()}
    for figure in encoded.values():
        if level := figure.pop("level", None):
            figure["sets"] = _sets(level, _held(level, part), part)
            figure["count"] = len(level.communities.sets)
    return encoded


def _held(level: Level, part: Part) -> list[int]:
    """The numbers of the largest communities, and of all with a member in the page."""
    return [
        at
        for at, community in enumerate(level.communities.sets)
        if at < limits.TABLE_ROWS or not part.nodes.keys().isdisjoint(community.members)
    ]


def _sets(level: Level, numbers: list[int], part: Part) -> list[dict[str, Any]]:
    sets: list[dict[str, Any]] = []
    nodes = part.nodes
    for at in numbers:
        community = level.communities.sets[at]
        members = sorted(filter(nodes.__contains__, community.members), key=nodes.__getitem__)
        brokers, partial = (
            [node for node in some[:_LISTED] if node in nodes]
            for some in (community.brokers, community.partial_members)
        )
        sets.append(
            {
                "label": printable(community.label),
                "hue": community_hue(part.analysis, level.within[at]),
                "members": differences(map(nodes.__getitem__, members)),
                "brokers": [nodes[node] for node in brokers],
                "partial": [nodes[node] for node in partial],
            }
        )
        if not part.has_whole_network:
            sets[-1]["whole"] = _in_whole_network(community, members, partial, part)
    return sets


def _in_whole_network(
    community: Community, members: list[str], partial: list[str], part: Part
) -> dict[str, Any]:
    """What the script works out from the pairs, in a page that has them all."""
    analysis = part.analysis
    selection, pairs = analysis.selection, analysis.selection.pairs
    numbers = np.sort(pairs.nodes.numbers(community.members))
    inside = pairs.among(numbers)
    shares = _shares(inside, members, part)
    for node in partial:
        own, number = selection.pairs_of(node), pairs.nodes.of[node]
        shares += _shares(own[np.isin(own.a + own.b - number, numbers)], [node], part)
    strengths = np.array([selection.strength[node] for node in members])
    layers, page_layers = pairs.lists.layers, layer_numbers(analysis)
    counts = np.where(page_layers >= 0, pairs_per_layer(inside), 0)
    used = np.flatnonzero(counts)
    top = used[np.argsort(-counts[used], kind="stable")[:BINDING_LAYERS]].tolist()
    found = analysis.measure(inside) if len(used) > 1 else None
    return {
        "size": len(community.members),
        "shares": shares,
        "leading": np.argsort(-strengths, kind="stable")[:MAX_LISTED].tolist(),
        "pairs": len(inside),
        "layers": [(int(page_layers[x]), printable(layers[x].label), int(counts[x])) for x in top],
        "measures": found and [round(found.intensity, 6), round(found.homogeneity, 6), found.pairs],
    }


def _shares(pairs: PairTable, nodes: list[str], part: Part) -> list[int]:
    """How much of each node's weight is on these pairs, or of its pairs if it has no weight."""
    if not nodes:
        return []
    selection, numbers = part.analysis.selection, pairs.nodes.numbers(nodes)
    weights = pairs.at_nodes(pairs.weight)[numbers].tolist()
    is_weighted = all(map(selection.strength.__getitem__, nodes))
    counts = weights if is_weighted else pairs.at_nodes()[numbers].tolist()
    strength, degree = selection.strength, selection.degree
    return [
        _percent(weight / strength[node] if strength[node] else count / degree[node])
        for node, weight, count in zip(nodes, weights, counts, strict=True)
    ]


def _percent(share: float) -> int:
    """Halves are rounded up, as by the script."""
    return int(100 * share + 0.5)
