"""The data that the page's script reads. `scripts/state/data.js` describes each field."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from markupsafe import Markup

from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.maps import Map, Maps
from tanglebow.core import limits
from tanglebow.render.communities.page_data import communities_data, figures_data
from tanglebow.render.figures import DrawnView
from tanglebow.render.page.encoding import MAP_SIZE, compressed, estimated_size, to_json
from tanglebow.render.page.figure_data import figure_data
from tanglebow.render.page.network_data import network_data, node_data
from tanglebow.render.page.numbers import Numbers, network_digest
from tanglebow.render.page.part import Part
from tanglebow.render.page.part_data import part_data
from tanglebow.render.page.timeline_data import timeline_data

_VIEWS_SHARE = 0.4
"""Of the size limit, in a page that cannot hold everything."""


def may_fit(whole: Part) -> bool:
    """False if the network is plainly too large, which spares making a page of all of it."""
    if len(whole.pairs) > limits.PAGE_PAIRS:
        return False
    columns = [each for each in whole.encoded_pairs.values() if isinstance(each, list)]
    size = estimated_size(whole.analysis.nodes, node_data) + sum(map(estimated_size, columns))
    if limits.PAGE_BYTES / 8 < size < limits.PAGE_BYTES and (times := timeline_data(whole)):
        size += sum(map(estimated_size, [times["b"], *times["values"], *times["sent"]]))
    return size < limits.PAGE_BYTES


def compressed_views(contents: Mapping[str, Any], part: Part) -> dict[str, str]:
    """Each view's SVG or data. A part leaves out the largest, until the others fit."""
    views = {
        name: compressed(figures_data(content, part) if name == "communities" else content)
        for name, content in contents.items()
        if name != "timeline" or part.has_periods
    }
    room = _VIEWS_SHARE * limits.PAGE_BYTES
    while part.scale is not None and sum(map(len, views.values())) > room:
        del views[max(views, key=lambda name: len(views[name]))]
    return views


def payload(
    exploration: Exploration,
    part: Part,
    views: Mapping[str, DrawnView],
    contents: Mapping[str, str],
    opening_view: str,
) -> Markup:
    """JSON that is safe inside a script element. A view is decompressed when its tab opens."""
    analysis = exploration.analysis
    main: dict[str, Any] = {
        **network_data(part),
        "part": part_data(part),
        "digest": network_digest(analysis),
        "levels": [f"{threshold:g}" for threshold in exploration.levels],
        "level": [level is analysis for level in exploration.levels.values()].index(True),
        "colours": [
            each.color if isinstance(each.color, str) else "custom"
            for each in exploration.colourings
        ],
        "figures": figure_data(exploration, part.nodes, part.layers),
        "communities": communities_data(part, "communities" in views),
        "timeline": timeline_data(part) if part.has_periods else None,
        "maps": exploration.maps and _maps(exploration.maps, part),
    }
    data = {
        "main": compressed(main),
        "views": contents,
        "interactive": [name for name, view in views.items() if view.interactive],
        "openingView": opening_view,
    }
    return Markup(to_json(data).replace("<", "\\u003c"))


def _maps(maps: Maps, part: Part) -> dict[str, Any]:
    values = zip(maps.nodes.ids, maps.betweenness, strict=True)
    return {
        "nodes": _map(maps.nodes, part.paired),
        "layers": _map(maps.layers, part.layers) | {"edges": maps.layers.edges.ravel().tolist()},
        "betweenness": [round(value, 5) for node, value in values if node in part.paired],
    }


def _map(graph: Map, numbers: Numbers) -> dict[str, Any]:
    held = np.array([id_ in numbers for id_ in graph.ids], bool)
    layouts = {
        name: (points[held] * MAP_SIZE).round().astype(int).ravel().tolist()
        for name, points in graph.layouts.items()
    }
    return {"items": [numbers[id_] for id_ in graph.ids if id_ in numbers], "layouts": layouts}
