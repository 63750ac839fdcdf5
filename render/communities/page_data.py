"""The communities, for the page's script. `scripts/communities/data.js` describes the fields."""

from typing import Any

from tanglebow.analysis.communities import Level, can_open, main_level
from tanglebow.analysis.result import Result
from tanglebow.core.words import printable
from tanglebow.render.communities.hues import community_hue
from tanglebow.render.page.encoding import differences
from tanglebow.render.page.numbers import page_numbers

_LISTED = 8


def communities_data(analysis: Result, has_tab: bool) -> dict[str, Any] | None:
    if not (found := analysis.communities):
        return None
    return {
        "sets": level_data(analysis, main_level(found)),
        "significant": found.significant,
        "opened": list(can_open(found)) if has_tab else [],
        "firmness": [round(100 * found.firmness.get(node.id, 1)) for node in analysis.nodes],
    }


def level_data(analysis: Result, level: Level) -> list[dict[str, Any]]:
    numbers = page_numbers(analysis)[0]
    return [
        {
            "label": printable(community.label),
            "hue": community_hue(analysis, within),
            "members": differences(sorted(numbers[node] for node in community.members)),
            "brokers": [numbers[node] for node in community.brokers[:_LISTED]],
            "partial": [numbers[node] for node in community.partial_members[:_LISTED]],
        }
        for community, within in zip(level.communities.sets, level.within, strict=True)
    ]
