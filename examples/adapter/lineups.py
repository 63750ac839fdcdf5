"""An adapter for files with one band on each line: `name: player, player, player`."""

from itertools import combinations
from pathlib import Path

from tanglebow import InputError, Layer, Multiplex, Node, Tie


def read(path: Path) -> Multiplex:
    bands: dict[str, set[str]] = {}
    for number, line in enumerate(path.read_text("utf-8-sig").splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            band, colon, players = line.partition(":")
            if not colon:
                raise InputError(f"{path}, line {number}: expected “name: player, player”.")
            bands.setdefault(band.strip(), set()).update(p.strip() for p in players.split(","))
    return Multiplex(
        title=path.stem.capitalize(),
        nodes=tuple(Node(name, name) for name in sorted(set().union(*bands.values()))),
        layers=tuple(Layer(band, band, "group") for band in bands),
        ties=tuple(
            Tie(a, b, band) for band, own in bands.items() for a, b in combinations(sorted(own), 2)
        ),
        node_noun="player",
        weight_noun="shared band",
    )
