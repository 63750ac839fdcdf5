"""The data that the page's script reads. `scripts/state/data.js` describes each field."""

from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.maps import Map
from tanglebow.render.communities.page_data import communities_data
from tanglebow.render.figures import DrawnView
from tanglebow.render.page.encoding import MAP_SIZE, compressed, to_json
from tanglebow.render.page.figure_data import figure_data
from tanglebow.render.page.network_data import network_data
from tanglebow.render.page.numbers import Numbers, network_digest, page_numbers
from tanglebow.render.page.timeline_data import timeline_data


def payload(exploration: Exploration, views: Mapping[str, DrawnView], opening_view: str) -> Markup:
    """JSON that is safe inside a script element. A view is decompressed when its tab opens."""
    analysis, maps = exploration.analysis, exploration.maps
    nodes, layers = page_numbers(analysis)
    main: dict[str, Any] = {
        **network_data(analysis),
        "digest": network_digest(analysis),
        "levels": [f"{threshold:g}" for threshold in exploration.levels],
        "level": [level is analysis for level in exploration.levels.values()].index(True),
        "colours": [
            each.color if isinstance(each.color, str) else "custom"
            for each in exploration.colourings
        ],
        "figures": figure_data(exploration),
        "communities": communities_data(analysis, "communities" in views),
        "timeline": timeline_data(analysis),
        "maps": maps
        and {
            "nodes": _map(maps.nodes, nodes),
            "layers": _map(maps.layers, layers) | {"edges": maps.layers.edges.ravel().tolist()},
            "betweenness": [round(value, 5) for value in maps.betweenness],
        },
    }
    data = {
        "main": compressed(main),
        "views": {
            name: compressed(view.interactive.data(analysis) if view.interactive else view.svg)
            for name, view in views.items()
        },
        "interactive": [name for name, view in views.items() if view.interactive],
        "openingView": opening_view,
    }
    return Markup(to_json(data).replace("<", "\\u003c"))


def _map(graph: Map, numbers: Numbers) -> dict[str, Any]:
    layouts = {
        name: (points * MAP_SIZE).round().astype(int).ravel().tolist()
        for name, points in graph.layouts.items()
    }
    return {"items": [numbers[id_] for id_ in graph.ids], "layouts": layouts}
