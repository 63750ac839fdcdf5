"""Which ties are compared with chance.

Rewired networks are not filtered, so the observed one must not be either: whatever picks pairs or
layers for their overlap would make any network seem to overlap more than by chance.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from tanglebow.analysis.keys import find
from tanglebow.analysis.pair_table import PairTable
from tanglebow.analysis.selection import Selection
from tanglebow.core.arrays import distinct
from tanglebow.core.model import Multiplex, tie_table
from tanglebow.core.words import count, listing


@dataclass(frozen=True)
class Scope:
    """`groups` are the layers that are cliques in the source, whatever is left of them.
    `describing` ones have only ties of weight 0, and are not among `layers`. `remarks` say how
    `pairs` differ from the selected ones.
    """

    pairs: PairTable
    layers: Sequence[str]
    groups: Collection[str] = ()
    describing: Collection[str] = ()
    remarks: Sequence[str] = ()


def chance_scope(
    network: Multiplex,
    selection: Selection,
    unfiltered: Callable[[], Selection] | None,
    around: Sequence[str],
) -> Scope:
    """`unfiltered` gives the pairs before any was dropped for its weight, direction or a rule."""
    pairs, remarks = selection.pairs, []
    if unfiltered:
        pairs = unfiltered().pairs_among(selection.labels)
        if dropped := len(pairs) - len(selection.pairs):
            remarks.append(f"including the {count(dropped, 'pair')} that the options leave out")
    if centres := find(around, network.nodes, network.node_noun):
        # Everyone else is here for having such a pair.
        is_centre = pairs.nodes.mask(centres)
        pairs = pairs[~(is_centre[pairs.a] | is_centre[pairs.b])]
        remarks.append(f"without the pairs of {listing(list(centres.values()), most=3)}")
    ties = tie_table(network)
    weighted = {ties.layer_ids[at] for at in distinct(ties.layer[ties.weight > 0]).tolist()}
    measured = [layer for layer in selection.layers if layer.kind != "link"]
    return Scope(
        pairs,
        [layer.id for layer in measured if layer.id in weighted],
        {layer.id for layer in measured if layer.kind == "group"},
        {layer.id for layer in measured if layer.id not in weighted},
        remarks,
    )
