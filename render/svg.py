"""SVG elements. All text passes through here, so that it stays text."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache
from xml.etree.ElementTree import Element, SubElement

from tanglebow.analysis.text_metrics import FONTS, wrap
from tanglebow.core.version import GENERATOR
from tanglebow.core.words import printable

TEXT_COLOUR = "#1d2430"
MUTED = "#566070"
MARGIN, MIN_WIDTH, TEXT_WIDTH = 24, 720, 1100
TITLE_SIZE, CAPTION_SIZE = 19, 12.5
LEADING = 1.4
CORNER_RADIUS = 4
_MARKUP = "#markup"


def add(parent: Element, tag: str, text: str | None = None, **attributes: str | float) -> Element:
    """Append an element. In attribute names `_` stands for `-`, and a trailing one is dropped."""
    element = SubElement(parent, tag)
    for name, v in attributes.items():
        element.set(_xml_name(name), printable(v) if isinstance(v, str) else format_length(v))
    if text is not None:
        element.text = printable(text)
    return element


@cache
def _xml_name(name: str) -> str:
    return name.rstrip("_").replace("_", "-")


def xml_attributes(style: Mapping[str, str]) -> dict[str, str]:
    """The attributes that `add` makes of these keywords."""
    return {_xml_name(name): value for name, value in style.items()}


@lru_cache(2**14)
def format_length(value: float) -> str:
    return f"{value + 0.0:.1f}".removesuffix(".0")  # -0.0 becomes 0.0: the cache confuses them.


def whole_pixels(value: float) -> int:
    """Halves go up, as in the page's script."""
    return math.floor(value + 0.5)


def bar(
    parent: Element,
    left: float,
    right: float,
    top: float,
    height: float,
    rounded: tuple[bool, bool],
    **style: str,
) -> None:
    """A rectangle whose left or right end may be rounded."""
    add(parent, "path", d=bar_path(left, right, top, height, rounded), **style)


def bar_path(
    left: float, right: float, top: float, height: float, rounded: tuple[bool, bool]
) -> str:
    a, b = CORNER_RADIUS * rounded[0], CORNER_RADIUS * rounded[1]
    start = format_length(left + a)
    # Clockwise from the top left.
    path = f"M{start} {format_length(top)}H{format_length(right - b)}"
    bottom = f"V{format_length(top + height - b)}"
    path += f"a{b} {b} 0 0 1 {b} {b}{bottom}a{b} {b} 0 0 1 -{b} {b}" if b else bottom
    path += f"H{start}"
    if a:
        path += f"a{a} {a} 0 0 1 -{a} -{a}V{format_length(top + a)}a{a} {a} 0 0 1 {a} -{a}"
    return path + "z"


def add_markup(parent: Element, pieces: Iterable[str]) -> None:
    """Append elements that are already written, for a figure's many thousands of cells. Any text
    in them must have gone through `escaped` or `attribute_markup`.
    """
    SubElement(parent, _MARKUP).text = "".join(pieces)


@lru_cache(2**12)
def attribute_markup(**attributes: str) -> str:
    return "".join(f' {_xml_name(n)}="{escaped(printable(v))}"' for n, v in attributes.items())


def paragraph(
    parent: Element, text: str, x: float, y: float, width: float, size: float, bold: bool = False
) -> float:
    """Draw wrapped text below `y`, and return the `y` under it."""
    style = {"font_weight": "bold"} if bold else {"fill": MUTED}
    for line in wrap(text, width, size, bold):
        add(parent, "text", line, x=x, y=y + size, font_size=size, **style)
        y += size * LEADING
    return y


def document(body: Element, width: float, height: float, title: str, description: str) -> str:
    """A standalone SVG on a white background, which can also be embedded in a page."""
    root = add(
        Element(""),
        "svg",
        xmlns="http://www.w3.org/2000/svg",
        width=whole_pixels(width),
        height=whole_pixels(height),
        viewBox=f"0 0 {whole_pixels(width)} {whole_pixels(height)}",
        role="img",
        aria_label=f"{title}. {description}",
        font_family=FONTS,
        fill=TEXT_COLOUR,
    )
    add(root, "metadata", GENERATOR)
    add(root, "desc", description)
    add(root, "rect", width=whole_pixels(width), height=whole_pixels(height), fill="#fff")
    root.append(body)
    return markup(root)


def markup(root: Element) -> str:
    """As ElementTree's `tostring` for what `add` makes, in a third of the time."""
    pieces: list[str] = []
    _write(root, pieces.append)
    return "".join(pieces)


def _write(element: Element, write: Callable[[str], None]) -> None:
    if element.tag == _MARKUP:
        write(element.text or "")
        return
    start = "<" + element.tag
    for name, value in element.items():
        start += f' {name}="{escaped(value)}"'
    if element.text or len(element):
        write(f"{start}>{escaped(element.text) if element.text else ''}")
        for child in element:
            _write(child, write)
        write(f"</{element.tag}>")
    else:
        write(start + " />")


def escaped(text: str) -> str:
    return (
        text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")
    )
