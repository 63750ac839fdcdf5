"""Estimates the width of text without loading a font."""

import unicodedata
from bisect import bisect_right
from functools import lru_cache

FONTS = "Helvetica, Arial, 'Liberation Sans', sans-serif"

# The advance widths that those three fonts share, in thousandths of the size.
_WIDTHS = {
    character: width
    for width, characters in {
        222: "ijl'‘’",
        278: " !,./:;I[\\]ft|",
        333: '()-`r{}"“”',
        389: "*",
        500: "Jcksvxyz^",
        556: "#$0123456789?L_abdeghnopqu–",
        611: "FTZ+<=>~",
        667: "&ABEKPSVXY",
        722: "CDHNRUw",
        778: "GOQ",
        833: "Mm",
        1000: "%@W—ÆŒæœ",
    }.items()
    for character in characters
}
BOLD_WIDTH = 1.1


def text_width(text: str, size: float, bold: bool = False) -> float:
    """Accurate for Latin letters, and an overestimate for other scripts."""
    return _thousandths(text) * size / 1000 * (BOLD_WIDTH if bold else 1)


@lru_cache(2**14)
def _thousandths(text: str) -> int:
    return sum(map(_width, unicodedata.normalize("NFD", text)))


def _width(character: str) -> int:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 1250 if unicodedata.category(character) == "So" else 1000
    return 850 if character.isupper() or character > "\u08ff" else 650


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Lines no wider than `width`, broken at spaces where there are any."""
    if text_width(text, size, bold) < width - 1e-6:
        return [text] if text else []
    lines: list[str] = []
    line, used = "", 0.0
    for character in text:
        line += character
        used += text_width(character, size, bold)
        if used > width and len(line) > 1:
            head, space, tail = line.rpartition(" ")
            lines.append(head if space else line[:-1])
            line = tail if space else line[-1]
            used = text_width(line, size, bold)
    return [*lines, line] if line else lines


def clipped(text: str, width: float, size: float) -> str:
    """The text, or as much of it as fits around an ellipsis. A short last word is kept, since it
    is often the surname or the number that distinguishes two names.
    """
    if text_width(text, size) <= width:
        return text
    last = " " + text.rpartition(" ")[2]
    end = "…" + last * (text_width(last, size) < 0.45 * width)
    room = width - text_width(end, size)
    fits = bisect_right(range(1, len(text)), room, key=lambda n: text_width(text[:n], size))
    return text[:fits].rstrip() + end
