"""Every figure of a report, by its name."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module

from tanglebow.analysis.result import Result
from tanglebow.analysis.views.scene import Scene, scene_of
from tanglebow.core.errors import InputError
from tanglebow.core.words import listing
from tanglebow.render import phrases, views
from tanglebow.render.overview import overview_svg
from tanglebow.render.rainbow import rainbow_svg
from tanglebow.render.views import VIEWS
from tanglebow.render.views.drawing import Drawing, Interactive


@dataclass(frozen=True)
class DrawnView:
    title: str
    question: str
    svg: str
    interactive: Interactive | None


BOX_FIGURES = {"rainbow": rainbow_svg, "overview": overview_svg}
"""Every report has both."""


def view_names(analysis: Result, asked: Sequence[str]) -> list[str]:
    """The views asked for; by default all that the network allows."""
    names = []
    for name, view in VIEWS.items():
        if view.applies_to(analysis):
            if name in asked or "all" in asked or not asked:
                names.append(name)
        elif name in asked and view.requires:
            raise InputError(f"{view.title} {view.requires.message}")
    return names


def figure_svg(analysis: Result, name: str) -> str:
    if name in BOX_FIGURES:
        return BOX_FIGURES[name](analysis)
    if name not in view_names(analysis, [name]):
        raise InputError(f"There is no view “{name}”. There are {listing([*BOX_FIGURES, *VIEWS])}.")
    return draw_view(analysis, scene_of(analysis), name).svg


def draw_view(analysis: Result, scene: Scene, name: str) -> DrawnView:
    view, drawing = VIEWS[name], Drawing(scene, analysis)
    caption: str = import_module(view.module, views.__name__).draw(drawing)
    drawing.notes = [*analysis.selection.notes[:1], *drawing.notes]
    svg = drawing.to_svg(analysis.network.title, caption, phrases.credit(analysis))
    return DrawnView(view.title, view.question, svg, drawing.interactive)
