"""Cell values to colours: the paper's *colorize* function, and the legend that explains it."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from tanglebow.analysis.cells import Cell, Colorize
from tanglebow.analysis.result import Result
from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.core.words import number
from tanglebow.render.scale import Scale

UNTIED = "#e4e7ec"
DARK_FILL = 0.19
"""The luminance up to which text on a fill is white."""

# Each hue runs from light to dark. They go from cool to warm, as the paper's do.
_HUES = (
    ("#bcd7f2", "#4d94d8", "#0f4f9e"),
    ("#b5e3d5", "#3bb293", "#046b56"),
    ("#f8e3a1", "#f5c02e", "#c98a00"),
    ("#f8c7b2", "#ec7545", "#b03208"),
    ("#e2c8ea", "#b072c4", "#6e2687"),
    ("#d3d6db", "#8a919c", "#3d434d"),
)
_RAMPS = {
    "red": ("#f9cdbd", "#ec7859", "#b81d22"),
    "blue-red": ("#7db4ea", "#8f86cf", "#b04a8a", "#a81018"),
    "yellow-blue": ("#f5e663", "#9bd48f", "#3bb0c3", "#2c6fb0", "#1f2a7d"),
}
_AGGREGATES = {"min": "least", "max": "most", "mean": "mean", "sum": "total"}


@dataclass(frozen=True, kw_only=True)
class Palette:
    """How cells are painted, as data, so that `scripts/rainbow/paint.js` can do the same.

    A cell's value picks a colour from a ramp. With `bands`, the layer of its first meeting picks
    that ramp, and may print one of the `marks`. A `custom` function takes the ramps' place.
    """

    caption: str
    scale: Scale
    ramps: Sequence[tuple[str, ...]] = ()
    bands: Mapping[str, int] | None = None
    band_labels: Mapping[int, str] = field(default_factory=lambda: {0: ""})
    """Of the ramps that the legend shows."""
    marks: Mapping[str, str] = field(default_factory=dict)
    custom: Colorize | None = None
    shaded: bool = True
    """Whether values make a difference."""

    def fill(self, cell: Cell) -> str:
        if cell.value is None or (self.bands is not None and cell.first is None):
            return UNTIED
        return self._colour(self.bands[cell.first or ""] if self.bands else 0, cell.value)

    def mark(self, cell: Cell) -> str:
        return self.marks.get(cell.first or "", "")

    @property
    def columns(self) -> list[str]:
        """The values that the legend shows."""
        return [number(value) for value in self.scale.ticks] if self.shaded else []

    @property
    def rows(self) -> list[tuple[str, list[str]]]:
        """The legend's rows: a label, and a swatch for each of the `columns`."""
        values = self.scale.ticks if self.shaded else self.scale.ticks[:1]
        return [
            (label, [self._colour(band, value) for value in values])
            for band, label in self.band_labels.items()
        ]

    def _colour(self, band: int, value: float) -> str:
        return (
            self.custom(value) if self.custom else blend(self.ramps[band], self.scale.share(value))
        )


def palette(analysis: Result) -> Palette:
    color = analysis.colouring.color
    cells = [cell for box in analysis.sets for cell in box.cells]
    scale = Scale([cell.value for cell in cells if cell.value is not None])
    if color == "yellow-blue" and all(c.first is not None for c in cells if c.value is not None):
        return _by_part(analysis, scale)
    if color == "parts":
        return _by_part_and_value(analysis, scale)
    caption = f"Colour: {measure_words(analysis)}"
    if callable(color):
        return Palette(caption=caption, scale=scale, custom=_checked(color))
    return Palette(caption=caption, scale=scale, ramps=[_RAMPS[color]])


def blend(stops: Sequence[str], share: float) -> str:
    """The colour at `share` of the way through evenly spaced stops."""
    return _blend(tuple(stops), share)


@lru_cache(2**12)
def _blend(stops: tuple[str, ...], share: float) -> str:
    position = min(max(share, 0), 1) * (len(stops) - 1)
    index = min(int(position), len(stops) - 2)
    mixed = zip(bytes.fromhex(stops[index][1:]), bytes.fromhex(stops[index + 1][1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * (position - index)) for a, b in mixed).hex()


@lru_cache(2**12)
def text_colour_on(fill: str) -> str:
    """Black or white, whichever contrasts more."""
    red, green, blue = ((channel / 255) ** 2.2 for channel in bytes.fromhex(fill[1:]))
    return "#000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > DARK_FILL else "#fff"


def _parts(analysis: Result) -> tuple[dict[str, str], dict[str, int], list[str]]:
    """Each part's mark and band, and the bands' labels. A band is the parts that share a hue."""
    ranked_layers = sorted(
        (layer for layer in analysis.selection.layers if layer.rank is not None),
        key=lambda layer: layer.rank or 0,
    )
    short_ids = all(len(layer.id) <= 2 for layer in ranked_layers)
    marks = {x.id: x.id if short_ids else str(n) for n, x in enumerate(ranked_layers, 1)}
    step = math.ceil(len(ranked_layers) / len(_HUES)) or 1
    bands = [ranked_layers[index : index + step] for index in range(0, len(ranked_layers), step)]
    labels = []
    for band in bands:
        first, last = (
            x.label if short_ids else f"{marks[x.id]}: {x.label}" for x in (band[0], band[-1])
        )
        prefix = first.rpartition(" ")[0] + " "
        labels.append(first if len(band) == 1 else f"{first}–{last.removeprefix(prefix)}")
    return marks, {layer.id: index for index, band in enumerate(bands) for layer in band}, labels


def _by_part_and_value(analysis: Result, scale: Scale) -> Palette:
    marks, bands, labels = _parts(analysis)
    used = {bands[c.first] for box in analysis.sets for c in box.cells if c.first is not None}
    return Palette(
        caption=f"Hue and number: when first met in the group\nShade: {measure_words(analysis)}",
        scale=scale,
        ramps=_HUES,
        bands=bands,
        band_labels={band: labels[band] for band in sorted(used)},
        # A colour-blind reader cannot tell hue from shade, so the part is printed too.
        marks=marks,
    )


def _by_part(analysis: Result, scale: Scale) -> Palette:
    marks, bands, labels = _parts(analysis)
    last = max(len(labels) - 1, 1)
    return Palette(
        caption="Colour: when first met in the group",
        scale=scale,
        ramps=[(blend(_RAMPS["yellow-blue"], band / last),) * 2 for band in range(len(labels))],
        bands=bands,
        band_labels=dict(enumerate(labels)),
        marks=marks if len(marks) > len(labels) else {},
        shaded=False,
    )


def measure_words(analysis: Result) -> str:
    """What a cell's value is."""
    aggregate, noun = analysis.colouring.aggregate, analysis.network.weight_noun
    if callable(aggregate):
        return f"a custom measure of {noun}s with the others in the group"
    others = "the others" if aggregate == "sum" else "each other member"
    return f"{_AGGREGATES[aggregate]} {noun}s with {others}"


def _checked(colorize: Colorize) -> Colorize:
    def colour_of(value: float) -> str:
        colour: object = colorize(value)
        if not isinstance(colour, str) or not re.fullmatch(r"#(?:[0-9a-fA-F]{3}){1,2}", colour):
            raise InputError(
                f"The function in {option('color')} must give a colour such as “#b81d22”, "
                f"but gave {colour!r}."
            )
        return colour if len(colour) == 7 else "#" + "".join(2 * digit for digit in colour[1:])

    return colour_of
