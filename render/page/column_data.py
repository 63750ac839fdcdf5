"""Attributes, folds, directions and stated groups, for `scripts/rainbow/`."""

from typing import Any

from tanglebow.analysis.categories import Categories, categories, suitable_attributes
from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.result import Result
from tanglebow.core.words import printable
from tanglebow.render import phrases
from tanglebow.render.columns import legend_label, span_label, symbol_numbers
from tanglebow.render.page.numbers import Numbers
from tanglebow.render.symbols import symbols


def column_data(exploration: Exploration, nodes: Numbers) -> dict[str, Any]:
    """`scripts/rainbow/types.js` describes each field."""
    analysis = exploration.analysis
    return {
        "attributes": [_attribute(found, nodes) for found in _offered(analysis)],
        "colourBy": 0 if analysis.color_by else -1,
        "groupBy": analysis.group_by and _spans(analysis.group_by, nodes),
        "folds": [
            {"members": [nodes[node] for node in fold.members if node in nodes], "tied": fold.tied}
            for fold in analysis.folds
        ],
        "direction": _direction(analysis),
        "meetings": _meetings(exploration, nodes),
        "neverTogether": phrases.never_together(analysis),
    }


def column_texts(data: dict[str, Any]) -> list[str]:
    """All that the script has to measure."""
    labels = [each["label"] for found in data["attributes"] for each in found["symbols"]]
    labels += (found["name"] for found in data["attributes"])
    return ["·", *labels, *(data["groupBy"]["labels"] if data["groupBy"] else ())]


def _offered(analysis: Result) -> list[Categories]:
    asked = [analysis.color_by] if analysis.color_by else []
    shown = {*analysis.order.columns, *analysis.overview.columns}
    names = suitable_attributes([node for node in analysis.nodes if node.id in shown])
    others = (name for name in names if not asked or name != asked[0].attribute)
    return [*asked, *(categories(name, analysis.nodes) for name in others)]


def _attribute(found: Categories, nodes: Numbers) -> dict[str, Any]:
    return {
        "name": printable(legend_label(found.attribute)),
        "symbols": [
            {"label": printable(legend_label(each.label)), "fill": each.fill, "shape": each.shape}
            for each in symbols(found)
        ],
        "byNode": [symbol_numbers(found, node) for node in nodes],
    }


def _spans(found: Categories, nodes: Numbers) -> dict[str, Any]:
    examples = {found.label(node): node for node in nodes}
    number = {label: at for at, label in enumerate(examples)}
    return {
        "labels": [printable(span_label(found, node)) for node in examples.values()],
        "byNode": [number[found.label(node)] for node in nodes],
    }


def _direction(analysis: Result) -> dict[str, Any] | None:
    if not analysis.direction:
        return None
    return {"isShown": analysis.shows_direction, "noun": printable(analysis.network.weight_noun)}


def _meetings(exploration: Exploration, nodes: Numbers) -> list[list[int]]:
    """The stated groups, as far as they can tell whether a part of a box was ever together."""
    analysis = exploration.analysis
    levels = (box for level in exploration.levels.values() for box in level.sets)
    apart = {
        node
        for boxes in (levels, analysis.overview.sets)
        for box in boxes
        if box.together is False
        for node in box.members
    }
    groups = analysis.selection.groups_of(analysis.network) if apart else ()
    cut = {tuple(sorted(nodes[node] for node in apart.intersection(g.members))) for g in groups}
    return [list(members) for members in sorted(cut) if members[1:]]
