"""The result of analysing a network, as plain data."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import Literal, TypeVar

from tanglebow.analysis.direction import Direction, direction_of
from tanglebow.analysis.ego_entanglement import induced_entanglement
from tanglebow.analysis.entanglement import Entanglement, Measure
from tanglebow.analysis.findings import Findings, find_findings
from tanglebow.analysis.full_figure import FullFigure
from tanglebow.analysis.keys import Keys, find
from tanglebow.analysis.overview import Overview, make_overview
from tanglebow.analysis.selection import Selection
from tanglebow.analysis.sets import Members, figure_sets
from tanglebow.analysis.time.placement import Placement
from tanglebow.analysis.time.timeline import Timeline, make_timeline
from tanglebow.analysis.time.window import Window
from tanglebow.core.errors import InputError
from tanglebow.core.model import Node

_Value = TypeVar("_Value")


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(FullFigure):
    """`nodes`, `pairs` and `entanglement` cover the whole selected network; `sets` and `order`
    are what the figure shows. `notes` say where the two differ, and what was left out.
    """

    overview_limits: tuple[int, int] = (70, 24)
    """Its most columns and boxes."""
    flags: tuple[str, ...] = field(default=(), compare=False)
    """The options that were given, for a caption."""
    window: Window | None = None
    """What `since` and `until` kept. `network` is then that part alone."""
    placement: Placement | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        sizes = f"{len(self.nodes)} nodes, {len(self.selection.pairs)} pairs, {len(self.sets)} sets"
        return f"<Analysis of {self.network.title!r}: {sizes}, {self.order.holes} holes>"

    @cached_property
    def direction(self) -> Direction | None:
        """None where no tie is directed."""
        return direction_of(self.selection.pairs)

    @property
    def shows_direction(self) -> bool:
        """Where each pair weighs the same both ways, there is nothing to show."""
        return bool(self.direction and self.direction.uneven)

    @cached_property
    def unfolded_sets(self) -> list[Members]:
        """For views that cannot show a fold, in which its members would seem to be one group."""
        if all(fold.tied for fold in self.folds):
            return [box.members for box in self.sets]
        return figure_sets(self.selection, None, None)[0]

    def entanglement_of(
        self,
        nodes: Keys | None = None,
        *,
        layers: Keys | None = None,
        match: Literal["any", "all"] = "any",
        weighted: bool = False,
    ) -> Entanglement | None:
        """Measure the entanglement of the pairs among `nodes`.

        With `layers`, `any` measures just those layers. `all` takes the pairs that carry every
        one of them, and measures all layers on those pairs.

        Give nodes and layers by id, by label, or by their keys in a networkx graph or a dict. As in
        networkx, a tuple that is itself a key means that one node.

        Returns
        -------
        Entanglement or None
            With `intensity`, `homogeneity` and `index`. None if no two layers overlap there.

        Examples
        --------
        >>> found = tanglebow.analyze({"chess": ["Ann", "Bob", "Cy"], "choir": ["Ann", "Bob"]})
        >>> found.entanglement_of(["Ann", "Bob"]).intensity
        1.0
        """
        if match not in ("any", "all"):
            raise InputError(f"match must be “any” or “all”, not {match!r}.")
        pairs = self.selection.pairs
        measure = self.measure
        if nodes is not None:
            pairs = self.selection.pairs_among(find(nodes, self.nodes, self.network.node_noun))
        if layers is not None:
            chosen = find(layers, self.selection.layers, "layer")
            if match == "all":
                pairs = pairs[pairs.carrying(chosen) == len(chosen)]
            else:
                measure = Measure([x for x in measured_layers(self.selection) if x in chosen])
        return measure(pairs, weighted=weighted)

    def entanglement_around(
        self, node: Hashable, *, induced: bool = False, weighted: bool = False
    ) -> Entanglement | None:
        """Measure a node's pairs, and if `induced` also the pairs among its partners.

        Returns
        -------
        Entanglement or None
            With `intensity`, `homogeneity` and `index`. None if no two layers overlap there.

        Examples
        --------
        >>> found = tanglebow.analyze({"chess": ["Ann", "Bob", "Cy"], "choir": ["Ann", "Bob"]})
        >>> found.entanglement_around("Ann").pairs, found.entanglement_around("Cy")
        (2, None)
        """
        if not isinstance(node, str) or node not in self.selection.partners:
            (node,) = find([node], self.nodes, self.network.node_noun)
        selection = self.selection
        pairs = selection.pairs_of(node)
        pairs = selection.pairs_among([node, *selection.partners_of(node)]) if induced else pairs
        return self.measure(pairs, weighted=weighted)

    @cached_property
    def node_entanglement(self) -> Mapping[str, tuple[Entanglement | None, Entanglement | None]]:
        """For each column, `entanglement_around` it: adjacent, then induced."""
        if not self.entanglement:
            return dict.fromkeys(self.order.columns, (None, None))
        columns = self.order.columns
        induced = induced_entanglement(self.measure, self.selection.pairs, columns)
        both = zip(map(self.entanglement_around, columns), induced, strict=True)
        return dict(zip(columns, both, strict=True))

    @cached_property
    def findings(self) -> Findings:
        return find_findings(self.selection, [box.members for box in self.sets])

    @cached_property
    def overview(self) -> Overview:
        """A few named, overlapping sets over the best-connected nodes, for one page."""
        return make_overview(self, *self.overview_limits)

    @cached_property
    def timeline(self) -> Timeline | None:
        """The sets of each period, or None unless the ties lie in two periods or more."""
        return make_timeline(self, self.placement) if self.placement else None

    @cached_property
    def layer_labels(self) -> Mapping[str, str]:
        return {layer.id: layer.label for layer in self.selection.layers}

    @cached_property
    def isolated(self) -> tuple[Node, ...]:
        """The nodes with no pair, no opposition and no column."""
        shown = {*self.order.columns, *(end for p in self.oppositions for end in (p.a, p.b))}
        return tuple(node for node in self.selection.untied if node.id not in shown)


def once_per_result(compute: Callable[[Result], _Value]) -> Callable[[Result], _Value]:
    """As `cached_property`, for a function outside the class."""

    @wraps(compute)
    def cached(analysis: Result) -> _Value:
        known, key = vars(analysis), f"{compute.__module__}.{compute.__name__}"
        if key not in known:
            known[key] = compute(analysis)
        value: _Value = known[key]
        return value

    return cached


def measured_layers(selection: Selection) -> list[str]:
    return [layer.id for layer in selection.layers if layer.kind != "link"]
