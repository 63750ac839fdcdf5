"""The legend under the rainbow boxes: what the colours and the shapes mean."""

from collections.abc import Callable
from xml.etree.ElementTree import Element

from tanglebow.analysis.result import Result
from tanglebow.analysis.text_metrics import text_width
from tanglebow.render import phrases
from tanglebow.render.colours import UNTIED, Palette
from tanglebow.render.svg import MUTED, add, bar, paragraph
from tanglebow.render.symbols import ROLE_SHAPES, draw_symbol

OUTLINE = {"fill": "none", "stroke": "#2a3140", "stroke_width": "0.6"}
DASHED = {"stroke_width": "1.2", "stroke_dasharray": "6 2.5"}
DOTTED = {"stroke_width": "1.5", "stroke_dasharray": "0.1 3", "stroke_linecap": "round"}
HOLE = {"stroke": "#7b8494", "stroke_width": "0.7"}

_SIZE = 11
_ROW = 15
_PANEL = 300
_GAP = 36
SAMPLE_FILL = "#c9ced6"


def draw_legend(
    parent: Element, analysis: Result, colours: Palette, x: float, y: float, width: float
) -> float:
    """Draw the legends of colours and shapes side by side, and return the `y` under both."""
    group = add(parent, "g", class_="legend", font_size=_SIZE)
    used, bottom = _colour_legend(group, colours, x, y)
    if used + _GAP + _PANEL > width:
        return _shape_legend(group, analysis, x, bottom + _ROW, width)
    left = used + _GAP
    return max(bottom, _shape_legend(group, analysis, x + left, y, min(width - left, 460)))


def _colour_legend(group: Element, colours: Palette, x: float, y: float) -> tuple[float, float]:
    for line in colours.caption.split("\n"):
        y = paragraph(group, line, x, y, _PANEL, _SIZE)
    y += 5
    step = max([30.0, *(text_width(label, _SIZE) + 8 for label in colours.columns)])
    swatches = step * max((len(fills) for _, fills in colours.rows), default=0)
    for label, fills in colours.rows:
        for index, fill in enumerate(fills):
            add(group, "rect", x=x + index * step, y=y, width=step, height=_ROW - 2, fill=fill)
        if label:
            add(group, "text", label, x=x + swatches + 8, y=y + _ROW - 4.5)
        y += _ROW
    for index, label in enumerate(colours.columns):
        add(group, "text", label, x=x + (index + 0.5) * step, y=y + _SIZE, text_anchor="middle")
    widest = max((text_width(label, _SIZE) for label, _ in colours.rows), default=0)
    return max(_PANEL, swatches + 8 + widest), y + (_ROW if colours.columns else 0)


def _shape_legend(group: Element, analysis: Result, x: float, y: float, width: float) -> float:
    noun = analysis.network.node_noun

    def swatch(left: float, length: float, top: float, style: dict[str, str], fill: str) -> None:
        ends = left == 0, left + length == 44
        bar(group, x + left, x + left + length, top, 11, ends, **{**style, "fill": fill})

    def hole(top: float) -> None:
        add(group, "line", x1=x + 12, x2=x + 32, y1=top + 5.5, y2=top + 5.5, **HOLE)
        for left in (0, 32):
            swatch(left, 12, top, OUTLINE, SAMPLE_FILL)

    def direction(top: float) -> None:
        for left, way in zip((0, 15, 30), ROLE_SHAPES, strict=True):
            swatch(left, 14, top, {}, SAMPLE_FILL)
            draw_symbol(group, ROLE_SHAPES[way], x + left + 7, top + 5.5, "#000")

    merged = "" if analysis.set_kind == "groups" or analysis.folds else "merged "
    stated = analysis.set_kind == "groups"
    entries: list[tuple[bool, Callable[[float], None], str]] = [
        (
            any(box.clique for box in analysis.sets),
            lambda top: swatch(0, 44, top, OUTLINE, SAMPLE_FILL),
            f"A box is a group {'that the source states, ' if stated else ''}"
            f"in which every {noun} is tied to every other.",
        ),
        (
            not all(box.clique for box in analysis.sets),
            lambda top: swatch(0, 44, top, {**OUTLINE, **DASHED}, SAMPLE_FILL),
            f"A dashed box is a {merged}group in which not everyone is tied.",
        ),
        (
            any(box.clique and box.together is False for box in analysis.sets),
            lambda top: swatch(0, 44, top, {**OUTLINE, **DOTTED}, SAMPLE_FILL),
            f"A dotted box: tied two by two, but {phrases.never_together(analysis).lower()}.",
        ),
        (
            analysis.shows_direction,
            direction,
            f"Within the group, this {noun} mostly sends (at least twice what it receives), "
            "mostly receives, or does both.",
        ),
        (
            analysis.order.holes > 0,
            hole,
            "A thin line is a hole: the group continues, without the columns the line crosses.",
        ),
        (
            any(cell.value is None for box in analysis.sets for cell in box.cells),
            lambda top: swatch(15, 14, top, {"stroke": MUTED, "stroke_width": "0.3"}, UNTIED),
            f"A pale grey cell is a {noun} with no tie inside the group.",
        ),
    ]
    for needed, draw, meaning in entries:
        if needed:
            draw(y + 1.5)
            y = paragraph(group, meaning, x + 54, y, width - 54, _SIZE) + 5
    return y
