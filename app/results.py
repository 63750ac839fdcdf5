"""The public `Analysis`: the computed `Result`, with methods to draw and convert it."""

import pickle
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Protocol

from tanglebow.analysis import result
from tanglebow.analysis.keys import Keys, find
from tanglebow.analysis.pair import Pair
from tanglebow.core.errors import InputError
from tanglebow.core.model import Multiplex, Node
from tanglebow.options import AnalyzeOptions
from tanglebow.render.captions import captions
from tanglebow.render.exports.kept import kept_network
from tanglebow.render.exports.records import (
    node_records,
    overview_records,
    pair_records,
    set_records,
)
from tanglebow.render.figures import figure_svg

if TYPE_CHECKING:
    import networkx as nx

PUBLIC = (
    *("network", "nodes", "pairs", "oppositions", "labels", "keys_of"),
    *("communities", "sets", "order", "overview", "direction", "folds", "color_by", "group_by"),
    *("entanglement", "entanglement_of", "entanglement_around", "window", "timeline"),
    *("captions", "notes", "svg", "records", "to_networkx"),
)
"""What `dir`, `help` and an editor offer of an `Analysis`. Its other attributes are internal."""


class HasMembers(Protocol):
    @property
    def members(self) -> Iterable[str]: ...


class _OnlyPublicNames(type):
    """IPython completes from the class's `dir` as well as the object's, and `help` reads it."""

    def __dir__(cls) -> list[str]:
        return [name for name in super().__dir__() if name in PUBLIC]


@dataclass(frozen=True, kw_only=True, repr=False)
class Analysis(result.Result, metaclass=_OnlyPublicNames):
    """What `analyze` returns. `report` and `export` take it as a source.

    Attributes
    ----------
    nodes, pairs, oppositions, entanglement
        Those of the whole network, as far as the options keep it.
    communities
        Their `sets`, each with its `label` and `members`, and whether they are `significant`.
    sets, order
        The figure's boxes, each with its `members`, and its `columns` and `holes`.
    notes
        Sentences on what was left out.
    network
        The `Multiplex`. With `since` or `until`, only that part of it.

    Examples
    --------
    >>> found = tanglebow.analyze([("Ann", "Bob"), ("Bob", "Cy")])
    >>> [box.members for box in found.sets], found.order.columns
    ([('Ann', 'Bob'), ('Bob', 'Cy')], ('Ann', 'Bob', 'Cy'))
    """

    _source: Multiplex = field(compare=False)
    _options: AnalyzeOptions = field(compare=False)

    def __dir__(self) -> list[str]:
        return list(PUBLIC)

    def __getstate__(self) -> dict[str, Any]:
        """A lambda given as `select` cannot be pickled, but the pairs that it kept can."""
        try:
            pickle.dumps(self._options.select)
        except (pickle.PicklingError, AttributeError, TypeError):
            kept = {"select": frozenset(self.pairs).__contains__}
            return vars(self) | {"_options": self._options.model_copy(update=kept)}
        return vars(self)

    def keys_of(self, nodes: HasMembers | Keys) -> list[Hashable]:
        """Go back from text ids to the nodes of your own graph, DataFrame, dict or list.

        Parameters
        ----------
        nodes
            A box or anything else with `members`, a pair, or one or more nodes, ids or labels.

        Returns
        -------
        list
            Your key for each node, in the same order. For a file, the keys are the ids.

        Examples
        --------
        >>> import networkx as nx
        >>> graph = nx.karate_club_graph()
        >>> found = tanglebow.analyze(graph)
        >>> found.keys_of(found.sets[0])
        [0, 1, 13, 2, 3]
        >>> graph.subgraph(found.keys_of(found.sets[0])).number_of_edges()
        10
        """
        network = self._source
        given: Any = getattr(nodes, "members", nodes)
        if isinstance(given, Pair):
            given = given.a, given.b
        elif isinstance(given, Node):
            given = (given.id,)
        elif isinstance(given, list | tuple) and given and isinstance(given[0], Node):
            given = tuple(node.id for node in given)
        elif isinstance(given, list | tuple) and given and hasattr(given[0], "members"):
            raise InputError("keys_of() takes one box at a time, such as sets[0].")
        if not isinstance(given, tuple) or not all(node in self.labels for node in given):
            given = find(given, network.nodes, network.node_noun)
        return [network.node_keys.get(id_, id_) for id_ in given]

    def svg(self, view: str = "rainbow") -> str:
        """Draw a figure: "rainbow", "overview", or one of the views.

        Returns
        -------
        str
            The text of an SVG file.

        Examples
        --------
        >>> "Ann" in tanglebow.analyze([("Ann", "Bob")]).svg("matrix")
        True
        """
        return figure_svg(self, view)

    @property
    def captions(self) -> dict[str, str]:
        """For "communities", "rainbow", "overview" and any "timeline": a caption for print."""
        return captions(self)

    def records(self) -> dict[str, list[dict[str, Any]]]:
        """The results as plain values, for a DataFrame.

        Returns
        -------
        dict
            `nodes`, `pairs`, `sets` and `overview`, each a list with a dict for each row. A tied
            node has its `community`, and that one's `community label`.

        Examples
        --------
        >>> tanglebow.analyze([("Ann", "Bob")]).records()["sets"][0]["members"]
        ['Ann', 'Bob']
        """
        network = kept_network(self.network, self.selection, self.communities)
        return {
            "nodes": node_records(network),
            "pairs": pair_records(network),
            "sets": set_records(self),
            "overview": overview_records(self),
        }

    def to_networkx(self, *, ties: bool = False) -> "nx.Graph[str]":
        """The network as far as the options keep it, with the ids as its nodes.

        Returns
        -------
        networkx.Graph
            An edge for each pair, and one with the `sign` -1 for each opposition. With `ties`, a
            multigraph with an edge for each tie, its direction and its `time`.

        Examples
        --------
        >>> tanglebow.analyze([("Ann", "Bob", 3)]).to_networkx()["Ann"]["Bob"]["weight"]
        3.0
        """
        import networkx as nx

        network = kept_network(self.network, self.selection, self.communities)
        if ties:
            from tanglebow.render.exports.multigraph import multigraph

            return multigraph(network)
        graph: nx.Graph[str] = nx.Graph(name=self.network.title)
        graph.add_nodes_from((record.pop("id"), record) for record in node_records(network))
        # Oppositions come last, so that they win where a pair has both signs.
        pairs = sorted(pair_records(network), key=lambda record: -record["sign"])
        graph.add_edges_from(
            (record.pop("source"), record.pop("target"), record) for record in pairs
        )
        return graph

    def _repr_svg_(self) -> str:
        return self.svg()
