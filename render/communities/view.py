"""The communities as one of a report's views, with the other levels that its page offers."""

from functools import partial
from typing import Any

from tanglebow.analysis.communities import Level, can_open, level_inside, main_level, other_levels
from tanglebow.analysis.result import Result
from tanglebow.render import phrases
from tanglebow.render.communities import words
from tanglebow.render.communities.figure import draw_communities
from tanglebow.render.views.drawing import Drawing, Interactive


def draw(drawing: Drawing) -> str:
    analysis = drawing.analysis
    found = analysis.communities
    assert found
    draw_communities(drawing, main_level(found), firmness=True)
    drawing.notes = list(filter(None, [words.count_note(analysis)]))
    data = partial(_page_data, drawing)
    drawing.interactive = Interactive("communities.html", "communities.css", None, data)
    return f"{words.verdict(analysis)} {words.contents(analysis, found)}"


def _page_data(main: Drawing, analysis: Result) -> dict[str, Any]:
    """Each figure by its name in a link: none for the main one, and its number for a community.

    `page_data.figures_data` then encodes each `level`.
    """
    found = analysis.communities
    assert found

    def figure(level: Level, title: str, lead: str) -> dict[str, Any]:
        drawing = Drawing(main.scene, analysis)
        draw_communities(drawing, level, firmness=False)
        drawing.notes = [*analysis.selection.notes[:1]]
        caption = f"{lead} {words.contents(analysis, level.communities)}"
        svg = drawing.to_svg(title, caption, phrases.credit(analysis))
        return {"svg": svg, "level": level}

    title = analysis.network.title
    caption = f"{words.verdict(analysis)} {words.contents(analysis, found)}"
    figures = {
        # The page's heading gives the verdict.
        "": {
            "svg": main.to_svg(title, caption, phrases.credit(analysis)),
            "caption": " ".join([words.contents(analysis, found), words.count_note(analysis)]),
        }
    }
    for name, level in other_levels(found).items():
        lead = f"A {name} split, into {len(level.communities.sets):,}, in the hues of the main one."
        figures[name] = figure(level, title, lead)
    for number in can_open(found):
        inside = level_inside(found, number)
        label, parts = found.sets[number].label, len(inside.communities.sets)
        split = f"it splits into {parts:,}" if parts > 1 else "it has no clear parts"
        lead = f"Inside “{label}”, counting only its members’ ties with each other: {split}."
        figures[str(number)] = figure(inside, f"{title}: {label}", lead)
    return figures
