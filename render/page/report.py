"""`index.html`: one file that needs no network and no server, and is readable without scripts."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from markupsafe import Markup

from tanglebow.analysis.entanglement import leading_layers
from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.result import Result
from tanglebow.core import limits
from tanglebow.render import chance, phrases
from tanglebow.render.captions import captions
from tanglebow.render.communities.words import verdict
from tanglebow.render.figures import DrawnView
from tanglebow.render.findings import sentences
from tanglebow.render.grid import names_height
from tanglebow.render.overview import overview_svg
from tanglebow.render.page.network_data import description, photograph_url
from tanglebow.render.page.numbers import page_numbers
from tanglebow.render.page.part import Part, everything, smaller_parts
from tanglebow.render.page.part_data import part_note
from tanglebow.render.page.payload import compressed_views, may_fit, payload
from tanglebow.render.page.tables import listed_nodes
from tanglebow.render.page.tabs import page_tabs
from tanglebow.render.page.templating import page
from tanglebow.render.rainbow import full_grid, rainbow_svg


def report_page(exploration: Exploration, views: Mapping[str, DrawnView]) -> str:
    """With as much as fits within `limits.PAGE_BYTES`."""
    analysis = exploration.analysis
    values = _common_values(analysis, views)
    contents: dict[str, Any] = {
        name: view.interactive.data(analysis) if view.interactive else view.svg
        for name, view in views.items()
    }
    figures = [view.svg for view in views.values()]
    figures += (each["svg"] for each in contents.get("communities", {}).values())
    whole = filter(may_fit, [everything(analysis)])
    for part in chain(whole, smaller_parts(exploration, figures, values["findings"])):
        text = _page_with(part, exploration, views, compressed_views(contents, part), values)
        if len(text.encode()) <= limits.PAGE_BYTES:
            return text
    return page(
        "too_large.html",
        None,
        title=analysis.network.title[:200],
        size=phrases.network_size(analysis)[:400],
        figures=values["figures"],
    )


def _page_with(
    part: Part,
    exploration: Exploration,
    views: Mapping[str, DrawnView],
    contents: Mapping[str, str],
    values: Mapping[str, Any],
) -> str:
    analysis, length = part.analysis, part.description_length
    left_out = [f"{name}.svg" for name in views if name not in contents]
    views = {name: views[name] for name in contents}
    if not part.has_levels and len(exploration.levels) > 1:
        levels = {key: level for key, level in exploration.levels.items() if level is analysis}
        exploration = replace(exploration, levels=levels)
        left_out.append("merged groups")
    held = (analysis.nodes[number] for number in part.nodes.values())
    layers = (analysis.layer_labels[layer] for layer in part.layers)
    texts = chain((description(node, None) for node in held), layers)
    if length and any(len(text) > length for text in texts):
        left_out.append("the ends of long texts")
    tabs = page_tabs(analysis, views)
    return page(
        "report.html",
        "report.js",
        **values,
        exploration=exploration,
        part=part,
        part_note=part_note(part, left_out),
        payload=payload(exploration, part, views, contents, tabs.opening),
        tabs=tabs,
        views=views,
    )


def _common_values(analysis: Result, views: Mapping[str, DrawnView]) -> dict[str, Any]:
    """Those that are the same for every part."""
    node_numbers, layer_numbers = page_numbers(analysis)
    set_counts = Counter(node for box in analysis.sets for node in box.members)
    draw, describe = (
        (rainbow_svg, phrases.full_figure_caption)
        if _fits_a_screen(analysis)
        else (overview_svg, phrases.overview_summary)
    )
    advice = [phrases.weights_advice(analysis), phrases.fold_advice(analysis)]
    return {
        "phrases": phrases,
        "chance": chance,
        "leading_layers": leading_layers,
        "description": description,
        "analysis": analysis,
        "node_numbers": node_numbers,
        "layer_numbers": layer_numbers,
        "verdict": verdict(analysis),
        "figures": ["overview", "rainbow", *views],
        "photographs": any(photograph_url(node) for node in analysis.nodes if node.attributes),
        "network": analysis.network,
        "origin": analysis.network.provenance,
        "findings": sentences(analysis),
        "notes": list(filter(None, [*advice, *analysis.selection.notes[1:]])),
        "figure": Markup(draw(analysis, standalone=False)),
        "captions": captions(analysis),
        "caption": describe(analysis),
        "set_counts": set_counts,
        "degree": analysis.selection.degree,
        "nodes": listed_nodes(analysis, set_counts),
        "pairs_per_layer": analysis.selection.pairs.per_layer(),
    }


def _fits_a_screen(analysis: Result) -> bool:
    """For a reader without JavaScript. The script measures the real screen."""
    grid = full_grid(analysis)
    return grid.right <= 1100 and grid.height + names_height(grid.names, grid.name_size) <= 520
