"""The hue of each community, which is the same in every figure."""

from collections import Counter
from collections.abc import Iterable

from tanglebow.analysis.full_figure import FullFigure
from tanglebow.analysis.text_metrics import clipped
from tanglebow.render.colours import blend

# Light enough for dark text. For colour-blind readers, the first seven differ most, from each other
# and from the grey.
HUES = (
    "#5496e5",
    "#fa9456",
    "#41c88f",
    "#e0c839",
    "#a77bca",
    "#e2678d",
    "#72d0ee",
    "#96a83a",
    "#bb8b67",
    "#f3aedb",
    "#9be0b4",
    "#de5a4d",
)
NEUTRAL = "#9aa1ac"
"""For what crosses communities, and for the communities that are too small to have a hue."""
PLAIN = "#9db4d3"
"""For everything, where the communities do not beat chance."""
_MOST = 2 / 3
_MAX_LABEL_WIDTH = 230


def community_hue(analysis: FullFigure, community: int | None) -> str:
    found = analysis.communities
    number = None if found is None or community is None else found.hue(community)
    return NEUTRAL if number is None else HUES[number]


def shade(hue: str, share: float) -> str:
    """For a node with this share in the community."""
    return blend(("#ffffff", hue), 0.1 + 0.9 * share)


def community_of(analysis: FullFigure, nodes: Iterable[str]) -> int | None:
    """The community that is home to two thirds of the nodes, if the communities beat chance."""
    if not (homes := Counter(map(analysis.homes.get, nodes))):
        return None
    ((community, members),) = homes.most_common(1)
    return community if members >= _MOST * homes.total() else None


def hue_of_nodes(analysis: FullFigure, nodes: Iterable[str]) -> str:
    """The hue of a node, a pair or a group."""
    return community_hue(analysis, community_of(analysis, nodes)) if analysis.homes else PLAIN


def hue_legend(analysis: FullFigure, marks: Iterable[Iterable[str]]) -> list[tuple[str, str]]:
    """Each hue that these nodes, pairs or groups have, and its meaning."""
    found = analysis.communities
    if not (found and analysis.homes):
        return []
    labels: dict[str, str] = {}
    others = set()
    for nodes in map(list, marks):
        community = community_of(analysis, nodes)
        if community is None:
            tied = any(node in found.home for node in nodes)
            others.add("across communities" if tied else "in no community")
        elif (hue := community_hue(analysis, community)) == NEUTRAL:
            others.add("in a smaller community")
        elif hue not in labels:
            labels[hue] = clipped(found.sets[community].label, _MAX_LABEL_WIDTH, 11)
    legend = [(hue, labels[hue]) for hue in HUES if hue in labels]
    return legend + [(NEUTRAL, ", or ".join(sorted(others)).capitalize())] * bool(others)
