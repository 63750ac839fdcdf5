"""The page's tabs: those in front, those in the menu, and the one that it opens on."""

from collections.abc import Collection
from dataclasses import dataclass

from tanglebow.analysis.result import Result
from tanglebow.render.views import FRONT_TABS, VIEWS


@dataclass(frozen=True)
class Tabs:
    """Each is a view's name and its label."""

    front: list[tuple[str, str]]
    more: list[tuple[str, str]]
    opening: str


def page_tabs(analysis: Result, views: Collection[str]) -> Tabs:
    front = {name: tab for name, tab in FRONT_TABS.items() if name == "rainbow" or name in views}
    return Tabs(
        [(name, tab.label) for name, tab in front.items()],
        [(name, VIEWS[name].title) for name in views if name not in front],
        next(name for name, tab in front.items() if tab.opens_if(analysis)),
    )
