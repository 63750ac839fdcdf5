"""The registry of views: the figures beside the rainbow boxes.

`--help` lists their names, so this module imports nothing that is slow.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tanglebow.core.spelling import option

if TYPE_CHECKING:
    from tanglebow.analysis.result import Result


@dataclass(frozen=True)
class Requirement:
    """What a view needs of a network. `message` follows the view's title in the error."""

    is_met: Callable[["Result"], bool]
    message: str


@dataclass(frozen=True)
class View:
    """`module` is imported on first use, and is relative to this package if it starts with a dot.
    Its `draw(drawing)` fills a `Drawing` and returns the caption. The page's menu shows `title`,
    and under it the `question` that the view answers.
    """

    title: str
    module: str
    requires: Requirement | None = None
    question: str = ""

    def applies_to(self, analysis: "Result") -> bool:
        return self.requires is None or self.requires.is_met(analysis)


@dataclass(frozen=True)
class FrontTab:
    """A tab that is always in sight. A page opens on the first one for which `opens_if` is true."""

    label: str
    opens_if: Callable[["Result"], bool] = lambda analysis: True


NEGATIVE_TIES = Requirement(
    lambda analysis: bool(analysis.oppositions),
    "needs negative ties, and this network has none. Give a column of signs, "
    f"or {option('negative', 'LAYER')}.",
)
TIMES = Requirement(
    lambda analysis: analysis.placement is not None,
    "needs ties with dates or chapters in at least two periods. Give a column of times, or a "
    f"shorter {option('period')}.",
)
PAIRS = Requirement(
    lambda analysis: bool(analysis.selection.pairs),
    "need positive ties, and this network has none.",
)

VIEWS: dict[str, View] = {
    "communities": View("Communities", "tanglebow.render.communities.view", PAIRS),
    "timeline": View("Timeline", ".timeline", TIMES),
    "zones": View("Zones", ".zones", question="Which groups are close?"),
    "euler": View("Euler", ".euler", question="How do the main groups overlap?"),
    "network": View("Network", ".network", question="Who is at the centre?"),
    "chord": View("Chords", ".chord", question="Which ties are strongest?"),
    "matrix": View("Matrix", ".matrix", question="Which pairs are tied, and which are not?"),
    "upset": View("UpSet", ".upset", question="How many are in exactly these groups?"),
    "shockwave": View("Shock Wave", ".shockwave", NEGATIVE_TIES, "Who is against whom?"),
}
"""In the order of the menu. A name is also a value of the option `views`, and a file's name."""

FRONT_TABS: dict[str, FrontTab] = {
    "communities": FrontTab(
        "Communities",
        lambda analysis: bool(analysis.communities and analysis.communities.significant),
    ),
    "rainbow": FrontTab("Groups"),
    "timeline": FrontTab("Time"),
}
"""From left to right. Every report has "rainbow". The other views are under "More views"."""
