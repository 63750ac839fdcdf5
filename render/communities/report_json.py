"""The communities in `report.json`."""

from dataclasses import asdict
from typing import Any

from tanglebow.analysis.communities import main_shares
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


def memberships_json(analysis: Result) -> dict[str, dict[str, Any]]:
    """For each tied node."""
    if not (found := analysis.communities):
        return {}
    shares, firmness = main_shares(found), found.firmness
    return {
        node: {"home": home, "firmness": firmness[node], "shares": list(shares[node].items())}
        for node, home in found.home.items()
    }
