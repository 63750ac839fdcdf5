"""What a page with a part of the network says of itself, and knows of the whole."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from tanglebow.core.words import count, listing
from tanglebow.render.page.encoding import differences, short_numbers
from tanglebow.render.page.numbers import layer_numbers, page_numbers
from tanglebow.render.page.pair_data import pairs_per_layer
from tanglebow.render.page.part import Part


def part_data(part: Part) -> dict[str, Any] | None:
    """`scripts/state/data.js` describes each field."""
    if part.has_whole_network:
        return None
    analysis = part.analysis
    pairs, found = analysis.selection.pairs, analysis.entanglement
    rows, degrees = pairs.nodes.numbers(part.nodes), analysis.selection.degree
    ways = []
    if pairs.ways:
        for at_a, at_b in (pairs.ways[:2], pairs.ways[1::-1]):
            sums = np.bincount(pairs.a, at_a, len(pairs.nodes))
            ways.append(
                short_numbers(
                    (sums + np.bincount(pairs.b, at_b, len(sums)))[rows].astype(np.float64)
                )
            )
    index = [(x, found.index[x]) for x in part.layers if x in found.index] if found else []
    return {
        "nodes": differences(part.nodes.values()),
        "layers": differences(part.layers.values()),
        "nodeCount": len(analysis.nodes),
        "layerCount": len(page_numbers(analysis)[1]),
        "paired": [int(node in part.paired) for node in part.nodes],
        "degrees": [degrees[node] for node in part.nodes],
        "ways": ways,
        "sizes": [
            sum(map(bool, degrees.values())),
            len(pairs),
            int(np.count_nonzero(pairs_per_layer(pairs)[layer_numbers(analysis) >= 0])),
        ],
        "entanglement": found
        and {
            "intensity": found.intensity,
            "homogeneity": found.homogeneity,
            "layers": len(found.index),
            "index": [(part.layers[layer], round(value, 6)) for layer, value in index],
        },
    }


def part_note(part: Part, left_out: Sequence[str]) -> str:
    """`left_out` names what the page lacks besides nodes and pairs."""
    analysis, sentences = part.analysis, []
    if not part.has_whole_network:
        nodes = count(len(analysis.nodes), analysis.network.node_noun)
        some = len(part.nodes) < len(analysis.nodes)
        held = f"{len(part.nodes):,} of the" if some else "all"
        sentences.append(
            f"To stay small, this page holds {held} {nodes} and {len(part.pairs):,} of the "
            f"{count(len(analysis.selection.pairs), 'pair')}, starting with its figures and the "
            "best-connected. The figures and findings come from the whole network, and "
            "report.json has the rest."
        )
    if left_out:
        sentences.append(f"The page has no room for {listing(left_out)}.")
    return " ".join(sentences)
