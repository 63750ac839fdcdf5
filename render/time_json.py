"""The keys `window` and `timeline` of `report.json`."""

from dataclasses import asdict
from typing import Any

from tanglebow.analysis.result import Result
from tanglebow.analysis.time.timeline import Period


def window_json(analysis: Result) -> dict[str, Any] | None:
    if not analysis.window:
        return None
    return {key: value for key, value in asdict(analysis.window).items() if key != "span"}


def timeline_json(analysis: Result) -> dict[str, Any] | None:
    if not (timeline := analysis.timeline):
        return None
    return {
        "period": timeline.period,
        "columns": timeline.order.columns,
        "holes": timeline.order.holes,
        "optimal": timeline.order.optimal,
        "undated": timeline.undated,
        "straddling": timeline.straddling,
        "change": timeline.change and asdict(timeline.change),
        "periods": list(map(_period, timeline.periods)),
    }


def _period(period: Period) -> dict[str, Any]:
    found = period.entanglement
    return {
        "label": period.label,
        "since": period.since,
        "until": period.until,
        "nodes": list(period.weights),
        "pairs": period.pairs,
        "pairs_shown": period.pairs_shown,
        "enter": period.enter,
        "leave": period.leave,
        "sets": list(map(asdict, period.sets)),
        "communities": period.communities,
        "intensity": found and found.intensity,
        "homogeneity": found and found.homogeneity,
    }
