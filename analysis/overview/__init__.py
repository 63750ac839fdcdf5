"""The overview: a few overlapping, named sets that tell the most truth about the pairs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from tanglebow.analysis.bits import adjacency_matrix
from tanglebow.analysis.full_figure import FullFigure
from tanglebow.analysis.grouped_order import order_grouped, recounted
from tanglebow.analysis.order import Order
from tanglebow.analysis.overview.density import density, suggest_min_weight
from tanglebow.analysis.overview.folded import score_folded, with_large_folds
from tanglebow.analysis.overview.groups import choose_groups, cut_groups, with_stated_groups
from tanglebow.analysis.overview.labels import make_labels, stated_name, with_ending
from tanglebow.analysis.overview.leading import leading_members
from tanglebow.analysis.overview.names import Name, Namer
from tanglebow.analysis.overview.nodes import (
    are_best_connected,
    choose_members,
    choose_nodes,
    ranked_preferring,
)
from tanglebow.analysis.overview.search import search_sets
from tanglebow.analysis.overview.stars import hub_of, without_false_triples
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group
from tanglebow.core.words import listing

_DIGITS = 6
_ALWAYS_PROVEN_COLUMNS = 100
_TIDY_EFFORT = 0.3


@dataclass(frozen=True, kw_only=True)
class OverviewSet:
    """`members` are sorted by id, and `leading` ranks them for naming.

    `tied` says for each of `members`, in that order, to how many of the others it is tied.
    """

    members: tuple[str, ...]
    label: str
    label_kind: Literal["group", "layer", "members"]
    leading: tuple[str, ...]
    tied: tuple[int, ...]
    together: bool | None = None


@dataclass(frozen=True, kw_only=True)
class Overview:
    """`recall`, `precision` and `density` are of the pairs among the `considered` nodes.

    Those are the best-connected, unless these were hardly tied to each other: then
    `is_best_connected` is false, and they are some of the best-connected with their partners.
    `share_of_all_pairs` is the recall on the whole selected network. A share of nothing is 1.
    """

    columns: tuple[str, ...]
    order: Order
    sets: tuple[OverviewSet, ...]
    recall: float
    precision: float
    considered: int
    is_best_connected: bool
    share_of_all_pairs: float
    is_full_figure: bool
    density: float
    suggested_min_weight: float | None


def make_overview(result: FullFigure, max_columns: int = 70, max_boxes: int = 24) -> Overview:
    """The overview within these limits. Where the full figure fits them, it is that figure."""
    if max_columns < 2 or max_boxes < 1:
        raise InputError(
            f"An overview needs at least 2 columns and 1 box, not {max_columns}x{max_boxes}."
        )
    # Until the end, one node stands for each fold.
    folding, stated = result.folding, result.set_kind == "groups"
    selection = folding.reduced(result.selection)
    groups = folding.groups(result.selection.groups_of(result.network))
    full = {folding.columns(box.members): box.names for box in result.sets}
    full_columns = folding.columns(result.order.columns)
    most = min(max_columns, result.top or max_columns)
    fits = len(full_columns) <= most and len(result.sets) <= max_boxes
    nodes = _considered(selection, full_columns, groups if stated else (), most, fits)
    cut = cut_groups(groups, nodes) if stated else {}
    if fits:
        sets, order = [folding.columns(box.members) for box in result.sets], result.order
    else:
        if stated:
            sets = choose_groups(selection, cut, nodes, max_boxes)
        else:
            sets = search_sets(selection, nodes, max_boxes, result.seed)
            sets = without_false_triples(selection, sets, nodes, max_boxes)
            if result.network.is_two_mode():
                sets = with_stated_groups(selection, sets, cut_groups(groups, nodes), max_boxes)
            if folding.folds:
                sets = with_large_folds(selection, folding, sets, list(full), nodes, max_boxes)
        order = _order(sets, result)
        order = recounted(order, list(map(folding.members, sets)), folding.nodes(order.columns))
    named = full if fits else cut
    namer = Namer(selection, nodes, groups)
    names = [
        stated_name(named[s])
        if stated and named[s]
        else None
        if folding.untied_in(s) or hub_of(selection, s)
        else namer.name(s)
        for s in sets
    ]
    scores = score_folded(selection, folding, sets, nodes)
    shown = score_folded(selection, folding, sets, folding.columns(order.columns)).real
    considered = len(folding.nodes(nodes))
    return Overview(
        columns=order.columns,
        order=order,
        sets=_described(result, list(map(folding.members, sets)), names),
        recall=round(scores.recall, _DIGITS),
        precision=round(scores.precision, _DIGITS),
        considered=considered,
        is_best_connected=are_best_connected(selection, nodes),
        share_of_all_pairs=round(shown / len(result.selection.pairs), _DIGITS)
        if result.selection.pairs
        else 1.0,
        is_full_figure=fits,
        density=round(density(scores.pairs, considered), _DIGITS),
        suggested_min_weight=suggest_min_weight(result.selection, folding.nodes(nodes)),
    )


def _considered(
    selection: Selection, columns: Sequence[str], groups: Sequence[Group], most: int, fits: bool
) -> list[str]:
    grouped = {node for group in groups for node in group.members}
    ranked = [node for node in selection.ranked if selection.degree[node] or node in grouped]
    if fits:
        if set(columns) <= set(ranked[:most]):
            return ranked[:most]
        return ranked_preferring(selection, ranked, set(columns), most)
    nodes = choose_nodes(selection, ranked, most)
    inside = set(nodes)
    if groups and all(len(inside.intersection(group.members)) < 2 for group in groups):
        return choose_members(groups, ranked, most)
    return nodes


def _order(sets: Sequence[Members], result: FullFigure) -> Order:
    """A proof takes a moment at the usual size. Far beyond it, it gets the full figure's budget."""
    category, seed = result.group_by.label if result.group_by else None, result.seed
    if len({node for members in sets for node in members}) <= _ALWAYS_PROVEN_COLUMNS:
        return order_grouped(sets, None, category, method="exact", seed=seed, effort=_TIDY_EFFORT)
    return order_grouped(sets, None, category, seed=seed)


def _described(
    result: FullFigure, sets: Sequence[Members], names: Sequence[Name | None]
) -> tuple[OverviewSet, ...]:
    selection = result.selection
    leading = leading_members(selection, sets)
    wordings = [_named_members(result, ranked) for ranked in leading]
    labels = make_labels(names, [named for named, _ in wordings], [end for _, end in wordings])
    return tuple(
        OverviewSet(
            members=members,
            label=label,
            label_kind=name.kind if name else "members",
            leading=ranked,
            tied=tuple(adjacency_matrix(selection, members).sum(axis=1).tolist()),
            together=result.meetings.together(members),
        )
        for members, name, label, ranked in zip(sets, names, labels, leading, strict=True)
    )


def _named_members(result: FullFigure, ranked: Members) -> tuple[list[str], str]:
    """The labels that a set may be named by, and an ending for members that are not a group."""
    labels, folding = result.labels, result.folding
    if untied := folding.untied_in(ranked):
        apart = {node for fold in untied for node in fold.members}
        named = [labels[node] for node in ranked if node not in apart]
        each = [f"each of {fold.label}" for fold in untied]
        named = named or [each.pop(0).capitalize()]
        return with_ending(named, f" with {listing(each)}")
    if hub := hub_of(result.selection, ranked):
        first, second = (labels[node] for node in ranked if node != hub)
        return with_ending([labels[hub]], f" with {first}; with {second}", " with each of 2 others")
    return [labels[node] for node in sorted(ranked, key=folding.fold_of.__contains__)], ""
