"""The communities in `report.json`."""

from dataclasses import asdict
from typing import Any

from tanglebow.analysis.result import Result


def communities_json(analysis: Result) -> dict[str, Any] | None:
    if not (found := analysis.communities):
        return None
    chance = asdict(found.chance)
    del chance["significant"]
    return {
        "significant": found.significant,
        "chance": chance,
        "modularity": found.modularity,
        "sets": [vars(community) for community in found.sets],
        "columns": found.columns,
        "holes": found.holes,
        "optimal": found.boxes.order.optimal,
    }


def membership_json(analysis: Result, node: str) -> dict[str, Any] | None:
    """None for a node without a pair."""
    found = analysis.communities
    if not found or node not in found.home:
        return None
    return {
        "home": found.home[node],
        "firmness": found.firmness[node],
        "shares": list(found.shares[node].items()),
    }
