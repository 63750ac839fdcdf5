"""The sentences that the figure, the page and the terminal share."""

import math

from tanglebow.analysis.folding import find_folds
from tanglebow.analysis.order import Order
from tanglebow.analysis.result import Result, once_per_result
from tanglebow.core.spelling import for_report, option
from tanglebow.core.words import count, listing, number

NO_OVERLAP = "No two layers overlap on any pair, so there is no entanglement to measure."
UNTIED_FOLD = "Each of the “others” is in this group, but they are not tied to each other"
_MAX_LISTED = 60
_FOLD_SAVES = 20
"""The columns that folding must save, and at least a quarter of all, to be suggested."""


def holes(analysis: Result, order: Order | None = None) -> str:
    """`58 holes, proven fewest` or `998 holes, at most 12 above the best possible`. By default
    those of the full figure.
    """
    order = order or analysis.order
    weighted = analysis.weighted_holes and order is analysis.order
    if not order.holes:
        return "no holes"
    found, gap = count(order.holes, "hole"), order.cost - order.lower_bound
    if weighted:
        found += f" of weighted cost {number(order.cost)}"
    if order.optimal:
        return f"{found}, proven {'least' if weighted else 'fewest'}"
    rounded_up = max(math.ceil(round(gap * 100, 6)), 1) / 100
    return f"{found}, at most {number(rounded_up)} above the best possible (not proven)"


def size(analysis: Result) -> str:
    nodes = count(len(analysis.nodes), analysis.network.node_noun)
    pairs = count(len(analysis.selection.pairs), "pair")
    return f"{nodes}, {pairs}, {count(len(analysis.sets), 'group')}"


def network_size(analysis: Result) -> str:
    """Without the number of groups where that depends on which nodes the figure leaves out."""
    if analysis.findings.counts_sets:
        return size(analysis)
    nodes = count(len(analysis.nodes), analysis.network.node_noun)
    return f"{nodes}, {count(len(analysis.selection.pairs), 'pair')}"


def figure_summary(analysis: Result) -> str:
    return f"{size(analysis)}; {holes(analysis)}."


def full_figure_caption(analysis: Result) -> str:
    """How to read it, and what it leaves out."""
    noun = analysis.network.node_noun
    box = "that the source states" if analysis.set_kind == "groups" else "in which everyone is tied"
    box = box if analysis.set_kind == "groups" or all(b.clique for b in analysis.sets) else ""
    notes = analysis.notes[len(analysis.selection.notes) :]
    if apart := sum(each.clique and each.together is False for each in analysis.sets):
        cliques = count(sum(each.clique for each in analysis.sets), "clique")
        notes = (f"{never_together(analysis)}: {apart:,} of {cliques}.", *notes)
    return " ".join([f"Each column is a {noun}, and each box a group {box}".strip() + ".", *notes])


def overview_summary(analysis: Result) -> str:
    """What the overview shows, and what it leaves out."""
    overview, noun = analysis.overview, analysis.network.node_noun
    total = count(len(analysis.nodes), noun)
    if not overview.sets:
        return f"There are no groups among the {total}."
    nodes = (
        "all" if len(overview.columns) == len(analysis.nodes) else f"{len(overview.columns):,} of"
    )
    shown = f"{_percent(overview.share_of_all_pairs)} of the ties"
    if overview.recall != overview.share_of_all_pairs:
        which = "best-connected" if overview.is_best_connected else "considered"
        shown = (
            f"{_percent(overview.recall)} of the ties among the {overview.considered:,} {which} "
            f"({_percent(overview.share_of_all_pairs)} of all ties)"
        )
    return (
        f"Shows {nodes} {total} in {count(len(overview.sets), 'group')}, with {shown}; "
        f"{_percent(overview.precision)} of the ties that the boxes imply are real."
    )


def weights_advice(analysis: Result) -> str:
    """For a nearly complete network, where the groups say little."""
    overview = analysis.overview
    weight = overview.suggested_min_weight
    if weight is None or overview.is_full_figure or analysis.set_kind == "groups":
        return ""
    suggested = option("min_weight", int(weight) if weight.is_integer() else weight)
    return for_report(
        f"Nearly all of the {overview.considered:,} best-connected are tied to each other "
        f"({_percent(overview.density)} of their pairs), so the structure is in the weights. "
        f"To see it, make the report with {suggested}."
    )


@once_per_result
def fold_advice(analysis: Result) -> str:
    """For a figure in which many columns are alike."""
    columns = analysis.order.columns
    if analysis.folds or len(columns) <= _FOLD_SAVES:
        return ""
    stated = analysis.set_kind == "groups"
    groups = analysis.selection.groups_of(analysis.network) if stated else None
    apart = [each for each in (analysis.color_by, analysis.group_by) if each]
    folds = find_folds(analysis.selection, groups, apart, columns)
    alike = sum(len(fold.members) for fold in folds)
    if alike - len(folds) < max(_FOLD_SAVES, len(columns) / 4):
        return ""
    return for_report(
        f"{alike:,} of the full figure’s {len(columns):,} columns have the same partners as "
        f"others. To draw them as {count(len(folds), 'column')}, make the report with "
        f"{option('fold')}."
    )


def folded(analysis: Result) -> list[str]:
    """What each folded column of the full figure stands for."""
    shown, labels, lines = set(analysis.order.columns), analysis.labels, []
    folds = [fold for fold in analysis.folds if fold.members[0] in shown]
    for fold in folds:
        names = [labels[node] for node in fold.members]
        more = f"; and {len(names) - _MAX_LISTED:,} more" if names[_MAX_LISTED:] else ""
        partners = [labels[node] for node in analysis.selection.partners_of(fold.members[0])]
        how = "all tied to each other" if fold.tied else f"each tied only to {listing(partners, 3)}"
        lines.append(f"“{fold.label}”, {how}: {'; '.join(names[:_MAX_LISTED])}{more}.")
    return [*lines, "A folded column’s cell has the colour of its median member."] if folds else []


def never_together(analysis: Result) -> str:
    """In a book or a play, a stated group is a meeting."""
    parts = {layer.id for layer in analysis.network.layers if layer.kind == "part"}
    groups = analysis.network.groups
    if groups and groups[0].layer in parts:
        return "Never all together"
    return "Never all in one stated group"


def _percent(share: float) -> str:
    """Never rounded to none or to all."""
    return "under 1%" if 0 < share < 0.01 else f"{min(share, 0.99 if share < 1 else 1):.0%}"


def entanglement(analysis: Result) -> str:
    if not (found := analysis.entanglement):
        return NO_OVERLAP
    return (
        f"Entanglement over {count(len(found.index), 'layer')}: "
        f"intensity {found.intensity:.3f}, homogeneity {found.homogeneity:.3f}."
    )


def isolated(analysis: Result) -> str:
    names = sorted(node.label for node in analysis.isolated)
    # Semicolons, since names hold commas.
    listed = "; ".join(names[:_MAX_LISTED])
    more = f"; and {len(names) - _MAX_LISTED:,} more" if len(names) > _MAX_LISTED else ""
    return f"Tied to no one ({len(names):,}): {listed}{more}." if names else ""


def credit(analysis: Result) -> str:
    origin = analysis.network.provenance
    when = "fetched on" if origin.endpoint else "as of"  # A server's data may be years older.
    dated = f", {when} {origin.retrieved[:10]}" if origin.retrieved else ""
    return (
        f"Data: {origin.credit or origin.source}{dated}." if origin.credit or origin.source else ""
    )
