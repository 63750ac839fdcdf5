"""The network that is exported: what the options keep of it, with each node's community."""

from dataclasses import replace

from tanglebow.analysis.communities import Communities
from tanglebow.analysis.selected_ties import in_layers, in_oppositions, in_pairs
from tanglebow.analysis.selection import Selection
from tanglebow.core.exchange import exported_communities, free_community_names
from tanglebow.core.model import Multiplex, Node, changed, tie_table


def kept_network(
    network: Multiplex, selection: Selection, communities: Communities | None
) -> Multiplex:
    """What is left of a network under a selection, with its signs."""
    layers = {x.id: x for x in (*selection.layers, *selection.negative_layers)}
    ties = tie_table(network)
    kept = in_pairs(ties, selection) | in_oppositions(ties, selection)
    kept &= in_layers(ties, layers.values())
    return changed(
        network,
        nodes=_with_communities(selection.nodes, communities),
        layers=tuple(layers[x.id] for x in network.layers if x.id in layers),
        ties=ties if kept.all() else ties.take(kept),
        groups=tuple(
            replace(group, members=tuple(n for n in group.members if n in selection.labels))
            for group in network.groups
            if group.layer is None or group.layer in layers
        ),
    )


def _with_communities(nodes: tuple[Node, ...], found: Communities | None) -> list[Node]:
    """These take the place of an earlier export's. A node without ties has none."""
    names = {name for node in nodes for name in node.attributes}
    earlier = exported_communities(names)
    keys, kept = free_community_names(names - earlier), []
    for node in nodes:
        attributes = {k: v for k, v in node.attributes.items() if k not in earlier}
        if found and (home := found.home.get(node.id)) is not None:
            share, firmness = found.shares[node.id].get(home, 0.0), found.firmness[node.id]
            attributes |= zip(keys, (home, found.sets[home].label, share, firmness), strict=True)
        kept.append(Node(node.id, node.label, attributes))
    return kept
