"""Restores the weights and the single ties that an export has noted on its edges."""

import json
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from tanglebow.core.exchange import EXACT_WEIGHT, TIE_DETAILS, gephi_weight, items_of, text_of
from tanglebow.core.words import count
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import Hints

_Record = Mapping[Any, object]
_KEYS = (TIE_DETAILS, TIE_DETAILS.replace(" ", "_"))
_SUMS = ("weight from source", "weight from target")


def with_each_tie(edges: Sequence[_Record], hints: Hints, draft: Draft) -> Sequence[_Record]:
    """An edge whose weight or layers were edited since stays as it is."""
    edges = [_with_exact_weight(edge) if EXACT_WEIGHT in edge else edge for edge in edges]
    key = next((key for key in _KEYS if any(key in edge for edge in edges)), None)
    if key is None or {"source", "target", "weight", "layer"} & hints.column.keys():
        return edges
    found: list[_Record] = []
    edited = 0
    for edge in edges:
        plain = {k: value for k, value in edge.items() if k not in (key, *_SUMS)}
        try:
            found += _ties(plain, json.loads(str(edge[key]))) if key in edge else [plain]
        except (ValueError, TypeError, OverflowError, RecursionError):
            found.append(plain)
            edited += 1
    if edited:
        draft.warnings.append(
            f"On {count(edited, 'edge')}, “{key}” no longer fits the weight or the layers. It was "
            "not used there, so those ties have lost their direction and time."
        )
    return found


def _with_exact_weight(edge: _Record) -> _Record:
    with suppress(ValueError):
        if _has_weight(edge, gephi_weight(float(str(edge[EXACT_WEIGHT])))):
            edge = {**edge, "weight": edge[EXACT_WEIGHT]}
    return {key: value for key, value in edge.items() if key != EXACT_WEIGHT}


def _has_weight(edge: _Record, weight: float) -> bool:
    """To the precision that Gephi keeps when it saves the file again."""
    return math.isclose(weight, float(str(edge.get("weight"))), rel_tol=2e-7)


def _ties(edge: _Record, details: Any) -> list[_Record]:
    total = math.fsum(weight for _, weight, _, _ in details)
    names = {text_of(name) for name, _, _, _ in details} - {""}
    if not details or not _has_weight(edge, total):
        raise ValueError("another weight")
    if names != set(items_of(text_of(edge.get("layers")))):
        raise ValueError("other layers")
    ties: list[_Record] = []
    for name, weight, direction, time in details:
        tie = {**edge, "weight": weight, "directed": bool(direction), "time": time}
        if direction < 0:
            tie["source"], tie["target"] = edge["target"], edge["source"]
        if "layer" not in edge:
            tie |= {"layers": [name] if name else [], "layer weights": [weight] if name else []}
        ties.append(tie)
    return ties
