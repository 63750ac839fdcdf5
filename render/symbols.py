"""The small shapes that mark a category or a direction. Each differs in shape as well as colour.

A shape is SVG path data around the current point, so that the page's script can draw it too.
"""

from dataclasses import dataclass
from xml.etree.ElementTree import Element

from tanglebow.analysis.categories import MISSING, Categories
from tanglebow.analysis.direction import Role
from tanglebow.render.colours import blend
from tanglebow.render.svg import add, format_length

ROLE_SHAPES: dict[Role, str] = {
    "sends": "m0 -2.4l2.8 4.6h-5.6z",
    "receives": "m0 2.4l2.8 -4.6h-5.6z",
    "both": "m0 -2l2 2l-2 2l-2 -2z",
}
ROLE_MEANINGS: dict[Role, str] = {
    "sends": "Mostly sends",
    "receives": "Mostly receives",
    "both": "Sends and receives",
}

# Okabe and Ito's colours for colour-blind readers, and one of Paul Tol's.
_CATEGORIES = (
    ("#0072b2", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0z"),
    ("#e69f00", "m-3.7 -3.7h7.4v7.4h-7.4z"),
    ("#009e73", "m-1.5 -4.5h3v3h3v3h-3v3h-3v-3h-3v-3h3z"),
    ("#cc79a7", "m-4.6 4h9.2l-4.6 -8.4z"),
    (
        "#d55e00",
        "m0-2l2.4-2.4 2 2-2.4 2.4 2.4 2.4-2 2-2.4-2.4-2.4 2.4-2-2 2.4-2.4-2.4-2.4 2-2z",
    ),
    ("#56b4e9", "m0 -5l4.6 5l-4.6 5l-4.6 -5z"),
    ("#332288", "m-4 -4h8l-8 8h8z"),
    ("#3d434d", "m-4.5 -1.8h9v3.6h-9z"),
)
_RING = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0zm1.6 0a2.4 2.4 0 1 1 4.8 0a2.4 2.4 0 1 1 -4.8 0z"
_RAMP = ("#8fcf9a", "#3bb0c3", "#2c6fb0", "#1f2a7d")
_GREY = "#8a919c"


@dataclass(frozen=True)
class Symbol:
    label: str
    fill: str
    shape: str


def symbols(found: Categories) -> list[Symbol]:
    """One for each of the `values`, and a last one for no value. Numbers are bars that rise."""
    result = []
    for at, value in enumerate(found.values):
        if at < found.ordered:
            share = (at + 1) / found.ordered if found.ordered == 1 else at / (found.ordered - 1)
            height = format_length(2.5 + 7.5 * share)
            result.append(Symbol(value, blend(_RAMP, share), f"m-4.5 5h9v-{height}h-9z"))
        elif value == found.other:
            result.append(Symbol(value, _GREY, _RING))
        else:
            result.append(Symbol(value, *_CATEGORIES[at - found.ordered]))
    return [*result, Symbol(MISSING, _GREY, "m-1.3 -1.3h2.6v2.6h-2.6z")]


def draw_symbol(parent: Element, shape: str, x: float, y: float, fill: str) -> None:
    add(parent, "path", d=f"M{format_length(x)} {format_length(y)}{shape}", fill=fill)
