"""Turns ties that may be negative into layers that have a sign."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from tanglebow.core.arrays import Mask, factorized
from tanglebow.core.model import Layer
from tanglebow.core.tie_table import TieTable

DEFAULT_LAYER = Layer("tie", "Tie")


def split_layers_by_sign(
    ties: TieTable, negative: Mask, stated: Mapping[str, Layer]
) -> tuple[TieTable, list[Layer]]:
    """A sign belongs to a layer, so a layer with ties of both signs becomes two."""
    signed, first = factorized(2 * ties.layer + negative)
    ids = [ties.layer_ids[at] for at in ties.layer[first].tolist()]
    used = dict.fromkeys(zip(ids, negative[first].tolist(), strict=True))
    known = {**stated, **{x: Layer(x, x) for x, _ in used if x not in stated}}
    layers: dict[tuple[str, bool], Layer] = {}
    for id_, layer in known.items():
        if (id_, True) not in used:
            layers[id_, False] = layer
        elif (id_, False) not in used:
            layers[id_, True] = replace(layer, sign=-1)
        else:
            label = "Negative" if layer == DEFAULT_LAYER else f"{layer.label} (negative)"
            other = "negative" if layer == DEFAULT_LAYER else f"{id_} (negative)"
            while other in known:
                other += "_"
            only = len(known) == 1 and layer == DEFAULT_LAYER
            layers[id_, False] = Layer("positive", "Positive") if only else layer
            layers[id_, True] = replace(layer, id=other, label=label, sign=-1)
    position = {key: at for at, key in enumerate(layers)}
    numbers = np.array([position[key] for key in used], np.int32)[signed]
    found = list(layers.values())
    return replace(ties, layer_ids=[layer.id for layer in found], layer=numbers), found
