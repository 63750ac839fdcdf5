"""The sets and orders from which the page's script draws the rainbow boxes."""

import unicodedata
from collections.abc import Iterable
from dataclasses import asdict, replace
from typing import Any
from xml.etree.ElementTree import Element

from tanglebow.analysis.entanglement import Entanglement, leading_layers
from tanglebow.analysis.exploration import Exploration, recoloured
from tanglebow.analysis.result import Result
from tanglebow.analysis.text_metrics import text_width
from tanglebow.core.words import listing, printable
from tanglebow.render import phrases
from tanglebow.render.colours import measure_words, palette
from tanglebow.render.overview import draw_overview_footer, overview_heading, overview_hues
from tanglebow.render.overview_layout import overview_layout, overview_name
from tanglebow.render.page.column_data import column_data, column_texts
from tanglebow.render.page.numbers import Numbers
from tanglebow.render.rainbow import caption_lines, column_name, draw_footer, full_grid
from tanglebow.render.report_json import BINDING_LAYERS
from tanglebow.render.svg import markup

_ASCII = "".join(map(chr, range(32, 127)))


def figure_data(exploration: Exploration, nodes: Numbers, layers: Numbers) -> dict[str, Any]:
    """`scripts/rainbow/types.js` describes each field."""
    analysis = exploration.analysis
    overview = _overview(analysis, nodes, layers)
    levels = [_level(level, exploration, nodes, layers) for level in exploration.levels.values()]
    texts = [
        text
        for figure in (overview, *levels)
        for text in (*figure["names"], *figure["heading"], *(b["label"] for b in figure["boxes"]))
    ]
    columns = column_data(exploration, nodes)
    return {
        **columns,
        "title": printable(analysis.network.title),
        "overview": overview,
        "full": levels,
        "characterWidths": _character_widths([_ASCII, *texts, *column_texts(columns)]),
    }


def _overview(analysis: Result, nodes: Numbers, layers: Numbers) -> dict[str, Any]:
    overview, (grid, placed) = analysis.overview, overview_layout(analysis)
    position = {node: at for at, node in enumerate(overview.columns)}
    boxes = [
        {
            "members": [nodes[node] for node in sorted(found.members, key=position.__getitem__)],
            "together": found.together,
            "name": printable(found.label),
            "label": printable(box.label),
            "hue": asdict(box.hue),
            **_measures(analysis.measure(analysis.selection.pairs_among(found.members)), layers),
        }
        for found, box in zip(overview.sets, placed, strict=True)
    ]
    return {
        "columns": [nodes[node] for node in overview.columns],
        "names": [printable(overview_name(analysis.labels[node])) for node in overview.columns],
        "boxes": boxes,
        "heading": list(map(printable, overview_heading(analysis, grid))),
        "caption": printable(phrases.overview_summary(analysis)),
        "holes": phrases.holes(analysis, overview.order),
        "hues": [(fill, printable(meaning)) for fill, meaning in overview_hues(analysis)],
        "footer": _markup(*draw_overview_footer(analysis, grid, placed)),
        "partFooter": _markup(*draw_overview_footer(analysis, grid, None)),
    }


def _level(
    level: Result, exploration: Exploration, nodes: Numbers, layers: Numbers
) -> dict[str, Any]:
    boxes = [
        {
            "members": [nodes[cell.node] for cell in box.cells],
            "name": printable(listing(box.names, 3)),
            "label": printable(listing(box.names, 1)),
            "clique": box.clique,
            "together": box.together,
            "row": box.row,
            **_measures(box.entanglement, layers),
        }
        for box in level.sets
    ]
    by_aggregate, palettes = [level], []
    for colouring in exploration.colourings:
        same = (each for each in by_aggregate if each.colouring.aggregate == colouring.aggregate)
        by_aggregate.append(recoloured(next(same, level), colouring))
        palettes.append(_palette(replace(by_aggregate[-1], colouring=colouring), layers))
    return {
        "columns": [nodes[node] for node in level.order.columns],
        "names": [printable(column_name(level.labels[node])) for node in level.order.columns],
        "boxes": boxes,
        "heading": list(map(printable, [level.network.title, *caption_lines(level)])),
        "caption": printable(phrases.full_figure_caption(level)),
        "holes": phrases.holes(level),
        "palettes": palettes,
    }


def _palette(level: Result, layers: Numbers) -> dict[str, Any]:
    """The script works out each cell's value and colour, unless a user's function decides it."""
    colours, aggregate = palette(level), level.colouring.aggregate
    custom = callable(aggregate) or colours.custom
    return {
        "aggregate": None if callable(aggregate) else aggregate,
        "measure": printable(measure_words(level)),
        "scale": [colours.scale.ticks[0], colours.scale.ticks[-1], colours.scale.logarithmic],
        "ramps": colours.ramps,
        "bands": colours.bands and [colours.bands.get(layer) for layer in layers],
        "marks": [printable(colours.marks.get(x, "")) for x in layers] if colours.marks else [],
        "cells": [[[c.value, colours.fill(c)] for c in box.cells] for box in level.sets]
        if custom
        else None,
        "legend": {
            "caption": [printable(line) for line in colours.caption.split("\n")],
            "columns": colours.columns,
            "rows": [(printable(label), fills) for label, fills in colours.rows],
        },
        "footer": _markup(*draw_footer(level, colours, full_grid(level))),
    }


def _measures(found: Entanglement | None, layers: Numbers) -> dict[str, Any]:
    return {
        "measures": found and [round(found.intensity, 6), round(found.homogeneity, 6)],
        "layers": [layers[x] for x in leading_layers(found, BINDING_LAYERS)] if found else [],
    }


def _markup(footer: Element, width: float, height: float) -> dict[str, Any]:
    return {"markup": markup(footer), "width": width, "height": height}


def _character_widths(texts: Iterable[str]) -> dict[str, int]:
    characters = sorted({c for text in texts for c in unicodedata.normalize("NFD", text)})
    return {character: round(text_width(character, 1000)) for character in characters}
