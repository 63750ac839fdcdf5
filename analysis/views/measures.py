"""The numbers by which the page filters groups."""

from collections.abc import Sequence

from tanglebow.analysis.result import Result
from tanglebow.analysis.views.scene import Grouping

_MAX_MEASURES = 8


def group_measures(analysis: Result, groups: Sequence[Grouping]) -> dict[str, list[float | None]]:
    """Size, weight, entanglement and numeric attributes, with a value or None for each group."""
    known = {box.members: box.entanglement for box in analysis.sets}
    records: list[dict[str, float]] = []
    for group in groups:
        pairs = analysis.selection.pairs_among(group.members)
        record = {"size": len(group.members), "weight": pairs.mean_weight()}
        if found := known[group.members] if group.members in known else analysis.measure(pairs):
            record |= {"intensity": found.intensity, "homogeneity": found.homogeneity}
        for key, value in group.attributes.items():
            if not isinstance(value, str):
                record[
                    f"{key} in the source"
                    if key in ("size", "weight", "intensity", "homogeneity")
                    else key
                ] = value
        records.append(record)
    keys = list(dict.fromkeys(key for record in records for key in record))[:_MAX_MEASURES]
    return {key: [record.get(key) for record in records] for key in keys}
