"""The timeline's caption, and its notes on what is left out."""

from collections.abc import Iterator

from tanglebow.analysis.result import Result, measured_layers
from tanglebow.analysis.time.timeline import Timeline, node_count
from tanglebow.analysis.time.window import undated_words
from tanglebow.core.words import count, listing


def timeline_caption(analysis: Result, timeline: Timeline) -> str:
    proof = "proven fewest" if timeline.order.optimal else "not proven fewest"
    if analysis.group_by:
        proof += f" when grouped by {analysis.group_by.attribute}"
    return (
        f"Timeline: a band for every {timeline.period}, in one column order for all "
        f"({count(timeline.order.holes, 'hole')}, {proof})."
    )


def timeline_notes(analysis: Result, timeline: Timeline) -> Iterator[str]:
    periods, placement, noun = timeline.periods, timeline.placement, analysis.network.node_noun
    nodes = node_count(timeline)
    if (columns := len(timeline.order.columns)) < nodes:
        yield f"Shows {columns:,} of {count(nodes, noun)}, from each period’s best-connected."
    if folded := folded_note(analysis, timeline):
        yield folded
    shown, pairs = sum(p.pairs_shown for p in periods), sum(p.pairs for p in periods)
    if shown < pairs:
        yield f"The boxes show {shown:,} of the periods’ {pairs:,} pairs; the numbers count all."
    if timeline.straddling:
        yield (
            "A range or partial date counts in each period that it overlaps "
            f"({count(timeline.straddling, 'tie')})."
        )
    left_out = [
        undated_words(timeline.undated, placement.unreadable) if timeline.undated else "",
        count(len(analysis.oppositions), "opposition") if analysis.oppositions else "",
        f"{count(placement.periods.empty, 'period')} without ties (dashed line)"
        if placement.periods.empty
        else "",
    ]
    if any(left_out):
        yield f"Leaves out {listing([words for words in left_out if words])}."
    if not any(period.entanglement for period in periods):
        yield f"No intensity or homogeneity: {_why_unmeasured(analysis, timeline)}."


def folded_note(analysis: Result, timeline: Timeline) -> str:
    if analysis.folding.fold_of.keys().isdisjoint(timeline.order.columns):
        return ""
    return "In a folded column, a mark or a box stands for one or more of those who share it."


def _why_unmeasured(analysis: Result, timeline: Timeline) -> str:
    if len(measured_layers(analysis.selection)) < 2:
        return "they need two layers or more"
    layers = analysis.selection.layers
    if all(x.kind == "part" for x in layers) and len(layers) <= len(timeline.periods):
        return "each period has just one layer"
    return "no two layers overlap within a period"
