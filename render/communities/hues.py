"""The hue of each community, which is the same in every figure."""

from collections import Counter
from collections.abc import Iterable

from tanglebow.analysis.full_figure import FullFigure

# Light enough for dark text. Neighbours in the list differ in lightness too, for colour-blind
# readers, and a community is always named where it is drawn.
HUES = (
    "#5596db",
    "#f2914f",
    "#3fb08f",
    "#e3c03b",
    "#a583d9",
    "#e8708f",
    "#72d0ee",
    "#97a83a",
    "#bd8a64",
    "#f3aedb",
    "#9be0b4",
    "#df6350",
)
NEUTRAL = "#9aa1ac"
"""For what crosses communities, and for the communities that are too small to have a hue."""
_MOST = 2 / 3


def community_hue(analysis: FullFigure, community: int | None) -> str:
    found = analysis.communities
    number = None if found is None or community is None else found.hue(community)
    return NEUTRAL if number is None else HUES[number]


def community_of(analysis: FullFigure, nodes: Iterable[str]) -> int | None:
    """The community that is home to two thirds of the nodes, if the communities beat chance."""
    found = analysis.communities
    if not (found and found.significant and (homes := Counter(map(found.home.get, nodes)))):
        return None
    ((community, members),) = homes.most_common(1)
    return community if members >= _MOST * homes.total() else None
