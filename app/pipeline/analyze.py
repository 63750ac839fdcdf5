"""The steps from a `Multiplex` to its `Analysis`, as the options ask."""

from collections.abc import Callable, Sequence
from functools import partial

from tanglebow.analysis.attributes import find_attribute
from tanglebow.analysis.boxes import make_boxes
from tanglebow.analysis.categories import MAX_COLOURS, Categories, categories
from tanglebow.analysis.cell_maker import CellMaker
from tanglebow.analysis.cells import colouring
from tanglebow.analysis.chance_scope import chance_scope
from tanglebow.analysis.cluster import cluster
from tanglebow.analysis.cover import cover
from tanglebow.analysis.entanglement import Measure
from tanglebow.analysis.folding import MIN_FOLD, Folding, find_folds
from tanglebow.analysis.grouped_order import order_grouped, recounted
from tanglebow.analysis.order import Method
from tanglebow.analysis.result import measured_layers
from tanglebow.analysis.selection import Selection, select
from tanglebow.analysis.sets import Members, figure_sets
from tanglebow.analysis.time.placement import place_ties
from tanglebow.analysis.time.window import with_notes
from tanglebow.analysis.together import Meetings
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group, Multiplex
from tanglebow.core.progress import Progress
from tanglebow.core.spelling import option
from tanglebow.core.words import count, listing
from tanglebow.options import AnalyzeOptions, overview_limits
from tanglebow.pipeline.flags import stated_flags
from tanglebow.pipeline.window import windowed
from tanglebow.results import Analysis

_TIMED_OUT = "The time limit stopped {}, so another run may give another figure."


def selected(network: Multiplex, options: AnalyzeOptions) -> Selection:
    return select(
        network,
        min_weight=options.min_weight,
        layers=options.layer,
        exclude=options.exclude,
        negative=options.negative,
        around=options.around,
        keep=options.select,
        where=options.where,
        mutual=options.mutual,
    )


class Analyzer:
    """Does once what all clustering levels share: the selection, the sets, the entanglement."""

    def __init__(self, network: Multiplex, options: AnalyzeOptions, progress: Progress) -> None:
        self._source = network
        progress("Combining ties into pairs", None)
        network, self._window = windowed(network, options)
        self._network, self._options, self._progress = network, options, progress
        self._selection = selection = with_notes(selected(network, options), self._window)
        self._placement = place_ties(network, selection, options.period, self._window)
        views_asked = bool(selection.nodes and set(options.views) - {"none", "rainbow"})
        if not (selection.pairs or selection.oppositions or views_asked):
            names = listing([node.label for node in network.nodes], most=4)
            raise InputError(
                f"“{network.title}” has {count(len(network.nodes), network.node_noun)}"
                f"{names and f' ({names})'}, but no ties among them, so no groups to draw."
            )
        self.timed = selection.pairs.all_ranked()
        self._colouring = colouring(options.color, options.aggregate, self.timed)
        groups = _stated_groups(network, selection) if options.sets == "groups" else None
        self._cell_maker = CellMaker(selection)
        self._meetings = Meetings(network, selection)
        self._color_by = _categories(network, selection, options.color_by, "color_by", MAX_COLOURS)
        self._group_by = _categories(network, selection, options.group_by, "group_by", None)
        apart = [each for each in (self._color_by, self._group_by) if each]
        self._folding = Folding(find_folds(selection, groups, apart) if options.fold else ())
        # The sets, and all that works on them, have one node for each fold.
        self.reduced = self._folding.reduced(selection)
        self._groups = None if groups is None else self._folding.groups(groups)
        self.sets, self._notes = _sets(
            network, self.reduced, self._folding, self._groups, options, progress
        )
        progress("Measuring entanglement", None)
        self._measure = Measure(measured_layers(selection))
        scope = partial(
            chance_scope, network, selection, _unfiltered(network, options), options.around
        )
        self._entanglement = self._measure.with_chance(selection.pairs, options.seed, scope)

    def as_asked(self) -> Analysis:
        threshold = self._options.cluster
        sets = cluster(self.sets, self.reduced, threshold, self._progress)
        return self.at(threshold, sets, self._options.order)

    def at(
        self, threshold: float, sets: list[Members], method: Method, effort: float = 1
    ) -> Analysis:
        """The analysis of the `sets` that clustering at `threshold` has left."""
        selection, options, notes = self._selection, self._options, [*self._notes]
        if threshold < 1:
            fewer = len(sets) < len(self.sets)
            merged = f"{len(self.sets):,} groups into {len(sets):,}" if fewer else "nothing"
            notes.append(f"Clustering at a similarity of {threshold:g} merged {merged}.")
        weighted = options.hole_cost == "mean"
        folding = self._folding
        whole = list(map(folding.members, sets))
        order = order_grouped(
            sets,
            [selection.pairs_among(each).mean_weight() for each in whole] if weighted else None,
            self._group_by.label if self._group_by else None,
            method=method,
            time_limit=options.time_limit,
            seed=options.seed,
            effort=effort,
            progress=self._progress,
        )
        if order.timed_out:
            notes.append(_TIMED_OUT.format("the ordering"))
        shown = set(order.columns)
        folds = tuple(fold for fold in folding.folds if fold.members[0] in shown)
        if options.fold:
            notes.append(_fold_note(Folding(folds), self._network.node_noun))
        if self._group_by:
            notes.append(
                f"Columns are grouped by {self._group_by.attribute}, and holes are compared only "
                "with orders that do the same."
            )
        groups = self._groups or ()
        return Analysis(
            network=self._network,
            sets=make_boxes(
                selection,
                sets,
                order.columns,
                self._colouring,
                self._cell_maker,
                self._measure,
                self._meetings,
                folding,
                groups,
                self._progress,
            ),
            order=recounted(order, whole, folding.nodes(order.columns)) if folds else order,
            entanglement=self._entanglement,
            notes=(*selection.notes, *notes),
            selection=selection,
            colouring=self._colouring,
            set_kind=options.sets,
            weighted_holes=weighted,
            measure=self._measure,
            cell_maker=self._cell_maker,
            top=options.top if isinstance(options.top, int) else None,
            seed=options.seed,
            meetings=self._meetings,
            color_by=self._color_by,
            group_by=self._group_by,
            folds=folding.folds,
            community_count=options.communities,
            overview_limits=overview_limits(options.overview),
            flags=stated_flags(options),
            window=self._window,
            placement=self._placement,
            _source=self._source,
            _options=options,
        )


def _unfiltered(network: Multiplex, options: AnalyzeOptions) -> Callable[[], Selection] | None:
    """How to select without the options that drop single pairs, if any is given."""
    if not (options.min_weight or options.select or options.mutual):
        return None
    kept = options.model_copy(update={"min_weight": 0, "select": None, "mutual": False})
    return partial(selected, network, kept)


def _categories(
    network: Multiplex, selection: Selection, name: str | None, asked_by: str, most: int | None
) -> Categories | None:
    if name is None:
        return None
    found = categories(find_attribute(name, network.nodes, asked_by), selection.nodes, most)
    if not found.values:
        raise InputError(
            f"None of the {count(len(selection.nodes), network.node_noun)} that are kept has a "
            f"value for “{found.attribute}”, so {option(asked_by)} has nothing to show."
        )
    return found


def _fold_note(folding: Folding, noun: str) -> str:
    if not folding.folds:
        return f"Nothing is folded: no {MIN_FOLD} {noun}s here have the same partners."
    return (
        f"{count(len(folding.fold_of), noun)} with the same partners are folded into "
        f"{count(len(folding.folds), 'column')}."
    )


def _stated_groups(network: Multiplex, selection: Selection) -> list[Group]:
    if not network.groups:
        raise InputError(
            f"“{network.title}” states no groups of its own, so {option('sets', 'groups')} has "
            f"nothing to draw. Use {option('sets', 'cliques')}."
        )
    return selection.groups_of(network)


def _sets(
    network: Multiplex,
    selection: Selection,
    folding: Folding,
    groups: Sequence[Group] | None,
    options: AnalyzeOptions,
    progress: Progress,
) -> tuple[list[Members], list[str]]:
    """The sets before clustering, with a note on each way in which they were reduced."""
    sets, cut_to = figure_sets(selection, groups, options.top, progress)
    if not sets and selection.pairs:
        among = f"The {cut_to:,} best-connected" if cut_to else "The selected"
        fix = f"Raise {option('top')}." if cut_to else f"Use {option('sets', 'cliques')}."
        raise InputError(f"{among} {network.node_noun}s form no group with each other. {fix}")
    notes = []
    shown = {node for members in sets for node in members}
    tied = {node for node, degree in selection.degree.items() if degree} | shown
    if len(shown) < len(tied):
        which = f"in a group among the {cut_to:,} best-connected" if cut_to else "in a stated group"
        which = "the best-connected" if cut_to == len(shown) else f"those {which}"
        some, every = len(folding.nodes(shown)), len(folding.nodes(tied))
        notes.append(
            f"The figure shows {some:,} of the {count(every, network.node_noun)} with "
            f"ties: {which}. Entanglement covers the whole network."
        )
    if groups and len(sets) < len(groups):
        notes.append(
            f"The source’s {len(groups):,} groups make {count(len(sets), 'box', 'boxes')}: groups "
            "with the same members share one, and a group needs two members in the figure."
        )
    if options.sets == "cover":
        progress("Choosing a cover", None)
        before = len(sets)
        sets, proven, timed_out = cover(sets, options.time_limit)
        proof = "proven fewest" if proven else "not proven fewest"
        notes.append(f"{len(sets):,} of the {count(before, 'clique')} cover every pair ({proof}).")
        if timed_out:
            notes.append(_TIMED_OUT.format("the search for a cover"))
    return sets, notes
