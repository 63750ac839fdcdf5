"""What an export adds to a network."""

from dataclasses import replace


def own(attributes):
    """Without the community."""
    return {key: value for key, value in attributes.items() if not key.startswith("community")}


def own_nodes(network):
    return tuple(replace(node, attributes=own(node.attributes)) for node in network.nodes)
