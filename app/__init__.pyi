# Written by `make stub` from api.py and the declared options. Do not edit.
from collections.abc import Callable, Hashable, Iterable, Mapping
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any, Literal

import networkx as nx

from tanglebow.analysis.afb import afb as afb
from tanglebow.analysis.boxes import Box
from tanglebow.analysis.categories import Categories
from tanglebow.analysis.communities import Communities
from tanglebow.analysis.direction import Direction
from tanglebow.analysis.entanglement import Entanglement
from tanglebow.analysis.folding import Fold
from tanglebow.analysis.order import Order
from tanglebow.analysis.overview import Overview
from tanglebow.analysis.pair import Pair as Pair
from tanglebow.analysis.time.timeline import Timeline
from tanglebow.analysis.time.window import Window
from tanglebow.core.errors import InputError as InputError
from tanglebow.core.errors import SourceError as SourceError
from tanglebow.core.errors import TanglebowError as TanglebowError
from tanglebow.core.model import Group as Group
from tanglebow.core.model import Layer as Layer
from tanglebow.core.model import Multiplex as Multiplex
from tanglebow.core.model import Node as Node
from tanglebow.core.model import Provenance as Provenance
from tanglebow.core.tie import Tie as Tie
from tanglebow.ingest.adapter import Adapter as Adapter
from tanglebow.ingest.objects.frames import DataFrame
from tanglebow.results import HasMembers

__version__: str
__all__ = ['Adapter', 'Analysis', 'Group', 'InputError', 'Layer', 'Multiplex', 'Node', 'Pair', 'Provenance', 'Report', 'SourceError', 'TanglebowError', 'Tie', 'afb', 'analyze', 'export', 'inspect', 'load', 'report']

class Analysis:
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
    @property
    def network(self) -> Multiplex: ...
    @property
    def nodes(self) -> tuple[Node, ...]: ...
    @property
    def pairs(self) -> tuple[Pair, ...]: ...
    @property
    def oppositions(self) -> tuple[Pair, ...]: ...
    @property
    def labels(self) -> Mapping[str, str]: ...
    def keys_of(
        self,
        nodes: HasMembers | Hashable | Iterable[Hashable],
    ) -> list[Hashable]:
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
    @property
    def communities(self) -> Communities | None: ...
    @property
    def sets(self) -> tuple[Box, ...]: ...
    @property
    def order(self) -> Order: ...
    @property
    def overview(self) -> Overview: ...
    @property
    def direction(self) -> Direction | None: ...
    @property
    def folds(self) -> tuple[Fold, ...]: ...
    @property
    def color_by(self) -> Categories | None: ...
    @property
    def group_by(self) -> Categories | None: ...
    @property
    def entanglement(self) -> Entanglement | None: ...
    def entanglement_of(
        self,
        nodes: Hashable | Iterable[Hashable] | None = None,
        *,
        layers: Hashable | Iterable[Hashable] | None = None,
        match: Literal['any', 'all'] = 'any',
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
    def entanglement_around(
        self,
        node: Hashable,
        *,
        induced: bool = False,
        weighted: bool = False,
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
    @property
    def window(self) -> Window | None: ...
    @property
    def timeline(self) -> Timeline | None: ...
    @property
    def captions(self) -> dict[str, str]: ...
    @property
    def notes(self) -> tuple[str, ...]: ...
    def svg(
        self,
        view: str = 'rainbow',
    ) -> str:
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
    def records(
        self,
    ) -> dict[str, list[dict[str, Any]]]:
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
    def to_networkx(
        self,
        *,
        ties: bool = False,
    ) -> nx.Graph[str]:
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

class Report:
    """A report on disk, and the results that it shows. `warnings` name each file of an earlier
    report that had been edited, and the name under which it was kept.
    """
    @property
    def analysis(self) -> Analysis: ...
    @property
    def folder(self) -> Path: ...
    @property
    def page(self) -> Path: ...
    @property
    def warnings(self) -> tuple[str, ...]: ...

def analyze(
    network: object,
    *,
    progress: Callable[[str, float | None], None] = ...,
    endpoint: str | None = None,
    no_redirects: bool = False,
    wiki: str | None = None,
    contact: str | None = None,
    dump: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    profile: str | PathLike[str] | None = None,
    query: str | PathLike[str] | None = None,
    class_: str | Iterable[str] = (),
    ontology: str | PathLike[str] | None = None,
    people: bool = False,
    add_tie: str | Iterable[str] = (),
    drop_tie: str | Iterable[str] = (),
    max_group_size: int | None = None,
    context: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    nodes: str | PathLike[str] | DataFrame | None = None,
    min_shared: int | None = None,
    column: str | Iterable[str] | Mapping[str, Any] = (),
    header: bool | None = None,
    sheet: str | None = None,
    delimiter: Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None = None,
    decimal: Literal['.', ','] | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    directed: bool = False,
    format: str | None = None,
    adapter_option: str | Iterable[str] | Mapping[str, Any] = (),
    title: str | None = None,
    store: str | PathLike[str] | None = None,
    refresh: bool = False,
    offline: bool = False,
    min_weight: float = 0,
    layer: str | float | Iterable[Hashable] = (),
    exclude: str | float | Iterable[Hashable] = (),
    negative: str | float | Iterable[Hashable] = (),
    around: str | float | Iterable[Hashable] = (),
    where: str | Iterable[str] | Mapping[str, str | float] = (),
    mutual: bool = False,
    since: str | int | date | None = None,
    until: str | int | date | None = None,
    period: str | int = 'auto',
    select: Callable[[Pair], object] | None = None,
    top: int | Literal['all'] | None = None,
    communities: int | None = None,
    sets: Literal['cliques', 'cover', 'groups'] = 'cliques',
    cluster: float = 1,
    fold: bool = False,
    group_by: str | None = None,
    order: Literal['auto', 'exact', 'afb'] = 'auto',
    hole_cost: Literal['uniform', 'mean'] = 'uniform',
    time_limit: float | None = None,
    seed: int = 0,
    color: Literal['auto'] | Literal['parts', 'yellow-blue', 'red', 'blue-red'] | Callable[[float], str] = 'auto',
    color_by: str | None = None,
    aggregate: Literal['min', 'max', 'mean', 'sum'] | Callable[[list[float]], float] | None = None,
    overview: str = '70x24',
    views: str | Iterable[str] = (),
) -> Analysis:
    """Find the sets, order the columns and measure entanglement. Writes nothing.

    Parameters
    ----------
    network
        What `load` returns, or any object in memory that it takes.
    progress
        Called with each step's name and the share of it that is done, or None.
    endpoint : str | None
        The SPARQL endpoint to ask. Default: that of the article's DBpedia chapter.
    no_redirects : bool
        Do not follow redirects between articles.
    wiki : str | None
        Read the article from Wikipedia in this language, or from any MediaWiki's api.php.
    contact : str | None
        How a server's operator can reach you. Wikimedia asks for it. Default:
        TANGLEBOW_CONTACT.
    dump : str | PathLike[str] | Iterable[str | PathLike[str]]
        An RDF dump, or a folder of them, in place of an endpoint. One or a list.
    profile : str | PathLike[str] | None
        The source's vocabulary: dbpedia, wikidata, foaf, or a TOML file.
    query : str | PathLike[str] | None
        A SPARQL SELECT for pairs (?a ?b) or memberships (?node ?group).
    class_ : str | Iterable[str]
        The members' class in place of persons, such as dbo:Band. One or a list.
    ontology : str | PathLike[str] | None
        An ontology that says which classes are subclasses of the class.
    people : bool
        From RDF files, only the persons, tied directly or by what they share.
    add_tie : str | Iterable[str]
        Also tie people by this property or class of things. One or a list.
    drop_tie : str | Iterable[str]
        Do not tie people by this property or class of things. One or a list.
    max_group_size : int | None
        Leave out a thing that more people share than this. Default: 500.
    context : str | PathLike[str] | Iterable[str | PathLike[str]]
        A saved JSON-LD context, in place of a remote one. One or a list.
    nodes : str | PathLike[str] | DataFrame | None
        A table of the nodes' labels and attributes.
    min_shared : int | None
        Tie two nodes only if they share at least this many groups.
    column : str | Iterable[str] | Mapping[str, Any]
        The role of a column, as in weight=Letters. One or a list.
    header : bool | None
        Whether a table's first row names its columns.
    sheet : str | None
        Which sheet of a workbook, network of a Pajek project or TEI play to read.
    delimiter : Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None
        The character that separates a table's cells.
    decimal : Literal['.', ','] | None
        The decimal separator of a table's numbers.
    encoding : str | None
        The encoding of a file that is not Unicode, such as cp1250.
    separator : str | None
        What separates several names in one cell, or none to keep each cell whole.
    date_order : Literal['dmy', 'mdy'] | None
        Whether 01/02/1900 has the day or the month first.
    directed : bool
        Take each row or edge as a tie from its source to its target.
    format : str | None
        The file's format, or a table's shape: edge-list, matrix, two-mode.
    adapter_option : str | Iterable[str] | Mapping[str, Any]
        An option of the plug-in that reads the source.
    title : str | None
        The title, in place of the source's own.
    store : str | PathLike[str] | None
        The SQLite file that saves what was read. Default: in your data folder.
    refresh : bool
        Read the source again, even if it is stored.
    offline : bool
        Make no request: use the store and local files.
    min_weight : float
        Keep only pairs of at least this weight.
    layer : str | float | Iterable[Hashable]
        Keep only this layer. One or a list.
    exclude : str | float | Iterable[Hashable]
        Leave out a node, such as a narrator. One or a list.
    negative : str | float | Iterable[Hashable]
        Treat a layer's ties as negative. One or a list.
    around : str | float | Iterable[Hashable]
        Keep only this node and its partners. One or a list.
    where : str | Iterable[str] | Mapping[str, str | float]
        Keep only the nodes that meet it, as in sex=female, role!=PhD|Admin or born<1650.
        One or a list.
    mutual : bool
        Keep only the pairs whose ties go both ways.
    since : str | int | date | None
        Keep only the ties from this date or chapter on.
    until : str | int | date | None
        Keep only the ties up to the end of this date or chapter.
    period : str | int
        The timeline's periods, such as month, year, 5years, part or scene. Default: auto.
    select : Callable[[Pair], object] | None
        Keep only the pairs for which this function returns true.
    top : int | Literal['all'] | None
        Show the N best-connected nodes. Default: as many as fit a figure.
    communities : int | None
        Split the network into N communities. Default: as many as the data show.
    sets : Literal['cliques', 'cover', 'groups']
        The boxes: all cliques (the default), the fewest that cover every pair, or the
        groups that the source states.
    cluster : float
        Merge similar boxes: 1 merges none, 0 all. Try 0.25.
    fold : bool
        Draw nodes that have the same partners as one column.
    group_by : str | None
        Keep nodes with the same value side by side.
    order : Literal['auto', 'exact', 'afb']
        How columns are ordered. auto (the default) looks for a proof within a work limit,
        exact has no limit, and afb is Lamy's heuristic.
    hole_cost : Literal['uniform', 'mean']
        uniform (the default) counts holes; mean makes a hole cost its box's mean weight.
    time_limit : float | None
        Stop a search after this many seconds.
    seed : int
        The random seed. Another one gives another, equally good order.
    color : Literal['auto'] | Literal['parts', 'yellow-blue', 'red', 'blue-red'] | Callable[[float], str]
        The colour scheme: parts (the default for books), red (for the rest), blue-red or
        yellow-blue.
    color_by : str | None
        Mark each column by its node's value.
    aggregate : Literal['min', 'max', 'mean', 'sum'] | Callable[[list[float]], float] | None
        min, max, mean or sum of a cell's weights. The default depends on `color`.
    overview : str
        The most columns and boxes that the overview has. Default: 70x24.
    views : str | Iterable[str]
        The figures beside the rainbow boxes: all (the default), none, or some of
        communities, timeline, zones, euler, network, chord, matrix, upset, shockwave.

    Returns
    -------
    Analysis
        The boxes as `sets`, their `order`, the `entanglement`, and methods to draw them.

    Examples
    --------
    >>> import networkx as nx
    >>> found = tanglebow.analyze({"kin": nx.path_graph(3), "work": nx.cycle_graph(3)})
    >>> found.keys_of(found.sets[0]), round(found.entanglement.intensity, 2)
    ([0, 1, 2], 0.83)
    """

def export(
    source: object,
    output: str | PathLike[str] | None = None,
    *,
    to: str | Iterable[str] = (),
    progress: Callable[[str, float | None], None] = ...,
    endpoint: str | None = None,
    no_redirects: bool = False,
    wiki: str | None = None,
    contact: str | None = None,
    dump: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    profile: str | PathLike[str] | None = None,
    query: str | PathLike[str] | None = None,
    class_: str | Iterable[str] = (),
    ontology: str | PathLike[str] | None = None,
    people: bool = False,
    add_tie: str | Iterable[str] = (),
    drop_tie: str | Iterable[str] = (),
    max_group_size: int | None = None,
    context: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    nodes: str | PathLike[str] | DataFrame | None = None,
    min_shared: int | None = None,
    column: str | Iterable[str] | Mapping[str, Any] = (),
    header: bool | None = None,
    sheet: str | None = None,
    delimiter: Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None = None,
    decimal: Literal['.', ','] | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    directed: bool = False,
    format: str | None = None,
    adapter_option: str | Iterable[str] | Mapping[str, Any] = (),
    title: str | None = None,
    store: str | PathLike[str] | None = None,
    refresh: bool = False,
    offline: bool = False,
    min_weight: float = 0,
    layer: str | float | Iterable[Hashable] = (),
    exclude: str | float | Iterable[Hashable] = (),
    negative: str | float | Iterable[Hashable] = (),
    around: str | float | Iterable[Hashable] = (),
    where: str | Iterable[str] | Mapping[str, str | float] = (),
    mutual: bool = False,
    since: str | int | date | None = None,
    until: str | int | date | None = None,
    period: str | int = 'auto',
    select: Callable[[Pair], object] | None = None,
    top: int | Literal['all'] | None = None,
    communities: int | None = None,
    sets: Literal['cliques', 'cover', 'groups'] = 'cliques',
    cluster: float = 1,
    fold: bool = False,
    group_by: str | None = None,
    order: Literal['auto', 'exact', 'afb'] = 'auto',
    hole_cost: Literal['uniform', 'mean'] = 'uniform',
    time_limit: float | None = None,
    seed: int = 0,
    color: Literal['auto'] | Literal['parts', 'yellow-blue', 'red', 'blue-red'] | Callable[[float], str] = 'auto',
    color_by: str | None = None,
    aggregate: Literal['min', 'max', 'mean', 'sum'] | Callable[[list[float]], float] | None = None,
    overview: str = '70x24',
    views: str | Iterable[str] = (),
    page: str | None = None,
    width: float | None = None,
) -> list[Path]:
    """Write a source as tables, as a network file or as pictures, and return their paths.

    Parameters
    ----------
    source
        An article's title or URL, a path or a network in memory, as for `load`. Or an `Analysis`,
        whose options apply unless they are given again.
    output
        A file whose suffix gives the format, or a folder. Default: `exports/TITLE`.
    to
        csv (the default), gexf, gexf-ties, graphml, graphml-ties, hif, mpx, turtle, svg, png
        or pdf. One or a list.
    progress
        Called with each step's name and the share of it that is done, or None.
    endpoint : str | None
        The SPARQL endpoint to ask. Default: that of the article's DBpedia chapter.
    no_redirects : bool
        Do not follow redirects between articles.
    wiki : str | None
        Read the article from Wikipedia in this language, or from any MediaWiki's api.php.
    contact : str | None
        How a server's operator can reach you. Wikimedia asks for it. Default:
        TANGLEBOW_CONTACT.
    dump : str | PathLike[str] | Iterable[str | PathLike[str]]
        An RDF dump, or a folder of them, in place of an endpoint. One or a list.
    profile : str | PathLike[str] | None
        The source's vocabulary: dbpedia, wikidata, foaf, or a TOML file.
    query : str | PathLike[str] | None
        A SPARQL SELECT for pairs (?a ?b) or memberships (?node ?group).
    class_ : str | Iterable[str]
        The members' class in place of persons, such as dbo:Band. One or a list.
    ontology : str | PathLike[str] | None
        An ontology that says which classes are subclasses of the class.
    people : bool
        From RDF files, only the persons, tied directly or by what they share.
    add_tie : str | Iterable[str]
        Also tie people by this property or class of things. One or a list.
    drop_tie : str | Iterable[str]
        Do not tie people by this property or class of things. One or a list.
    max_group_size : int | None
        Leave out a thing that more people share than this. Default: 500.
    context : str | PathLike[str] | Iterable[str | PathLike[str]]
        A saved JSON-LD context, in place of a remote one. One or a list.
    nodes : str | PathLike[str] | DataFrame | None
        A table of the nodes' labels and attributes.
    min_shared : int | None
        Tie two nodes only if they share at least this many groups.
    column : str | Iterable[str] | Mapping[str, Any]
        The role of a column, as in weight=Letters. One or a list.
    header : bool | None
        Whether a table's first row names its columns.
    sheet : str | None
        Which sheet of a workbook, network of a Pajek project or TEI play to read.
    delimiter : Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None
        The character that separates a table's cells.
    decimal : Literal['.', ','] | None
        The decimal separator of a table's numbers.
    encoding : str | None
        The encoding of a file that is not Unicode, such as cp1250.
    separator : str | None
        What separates several names in one cell, or none to keep each cell whole.
    date_order : Literal['dmy', 'mdy'] | None
        Whether 01/02/1900 has the day or the month first.
    directed : bool
        Take each row or edge as a tie from its source to its target.
    format : str | None
        The file's format, or a table's shape: edge-list, matrix, two-mode.
    adapter_option : str | Iterable[str] | Mapping[str, Any]
        An option of the plug-in that reads the source.
    title : str | None
        The title, in place of the source's own.
    store : str | PathLike[str] | None
        The SQLite file that saves what was read. Default: in your data folder.
    refresh : bool
        Read the source again, even if it is stored.
    offline : bool
        Make no request: use the store and local files.
    min_weight : float
        Keep only pairs of at least this weight.
    layer : str | float | Iterable[Hashable]
        Keep only this layer. One or a list.
    exclude : str | float | Iterable[Hashable]
        Leave out a node, such as a narrator. One or a list.
    negative : str | float | Iterable[Hashable]
        Treat a layer's ties as negative. One or a list.
    around : str | float | Iterable[Hashable]
        Keep only this node and its partners. One or a list.
    where : str | Iterable[str] | Mapping[str, str | float]
        Keep only the nodes that meet it, as in sex=female, role!=PhD|Admin or born<1650.
        One or a list.
    mutual : bool
        Keep only the pairs whose ties go both ways.
    since : str | int | date | None
        Keep only the ties from this date or chapter on.
    until : str | int | date | None
        Keep only the ties up to the end of this date or chapter.
    period : str | int
        The timeline's periods, such as month, year, 5years, part or scene. Default: auto.
    select : Callable[[Pair], object] | None
        Keep only the pairs for which this function returns true.
    top : int | Literal['all'] | None
        Show the N best-connected nodes. Default: as many as fit a figure.
    communities : int | None
        Split the network into N communities. Default: as many as the data show.
    sets : Literal['cliques', 'cover', 'groups']
        The boxes: all cliques (the default), the fewest that cover every pair, or the
        groups that the source states.
    cluster : float
        Merge similar boxes: 1 merges none, 0 all. Try 0.25.
    fold : bool
        Draw nodes that have the same partners as one column.
    group_by : str | None
        Keep nodes with the same value side by side.
    order : Literal['auto', 'exact', 'afb']
        How columns are ordered. auto (the default) looks for a proof within a work limit,
        exact has no limit, and afb is Lamy's heuristic.
    hole_cost : Literal['uniform', 'mean']
        uniform (the default) counts holes; mean makes a hole cost its box's mean weight.
    time_limit : float | None
        Stop a search after this many seconds.
    seed : int
        The random seed. Another one gives another, equally good order.
    color : Literal['auto'] | Literal['parts', 'yellow-blue', 'red', 'blue-red'] | Callable[[float], str]
        The colour scheme: parts (the default for books), red (for the rest), blue-red or
        yellow-blue.
    color_by : str | None
        Mark each column by its node's value.
    aggregate : Literal['min', 'max', 'mean', 'sum'] | Callable[[list[float]], float] | None
        min, max, mean or sum of a cell's weights. The default depends on `color`.
    overview : str
        The most columns and boxes that the overview has. Default: 70x24.
    views : str | Iterable[str]
        The figures beside the rainbow boxes: all (the default), none, or some of
        communities, timeline, zones, euler, network, chord, matrix, upset, shockwave.
    page : str | None
        Fit each picture on a page: A4, A4 landscape, Letter, or millimetres as in 180x120.
    width : float | None
        The width of each picture, in millimetres.

    Returns
    -------
    list of Path
        The files that were written.

    Examples
    --------
    >>> found = tanglebow.analyze([("Ann", "Bob"), ("Bob", "Cy")])
    >>> [path.name for path in tanglebow.export(found, "letters.gexf")]
    ['letters.gexf']
    """

def inspect(
    source: object,
    *,
    progress: Callable[[str, float | None], None] = ...,
    endpoint: str | None = None,
    no_redirects: bool = False,
    wiki: str | None = None,
    contact: str | None = None,
    dump: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    profile: str | PathLike[str] | None = None,
    query: str | PathLike[str] | None = None,
    class_: str | Iterable[str] = (),
    ontology: str | PathLike[str] | None = None,
    people: bool = False,
    add_tie: str | Iterable[str] = (),
    drop_tie: str | Iterable[str] = (),
    max_group_size: int | None = None,
    context: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    nodes: str | PathLike[str] | DataFrame | None = None,
    min_shared: int | None = None,
    column: str | Iterable[str] | Mapping[str, Any] = (),
    header: bool | None = None,
    sheet: str | None = None,
    delimiter: Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None = None,
    decimal: Literal['.', ','] | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    directed: bool = False,
    format: str | None = None,
    adapter_option: str | Iterable[str] | Mapping[str, Any] = (),
    title: str | None = None,
    store: str | PathLike[str] | None = None,
    refresh: bool = False,
    offline: bool = False,
) -> dict[str, Any]:
    """Describe what a source holds and how it would be read, as a dict of plain values.

    Parameters
    ----------
    source
        An article's title or URL, a path, or a network in memory, as for `load`.
    progress
        Called with each step's name and the share of it that is done, or None.
    endpoint : str | None
        The SPARQL endpoint to ask. Default: that of the article's DBpedia chapter.
    no_redirects : bool
        Do not follow redirects between articles.
    wiki : str | None
        Read the article from Wikipedia in this language, or from any MediaWiki's api.php.
    contact : str | None
        How a server's operator can reach you. Wikimedia asks for it. Default:
        TANGLEBOW_CONTACT.
    dump : str | PathLike[str] | Iterable[str | PathLike[str]]
        An RDF dump, or a folder of them, in place of an endpoint. One or a list.
    profile : str | PathLike[str] | None
        The source's vocabulary: dbpedia, wikidata, foaf, or a TOML file.
    query : str | PathLike[str] | None
        A SPARQL SELECT for pairs (?a ?b) or memberships (?node ?group).
    class_ : str | Iterable[str]
        The members' class in place of persons, such as dbo:Band. One or a list.
    ontology : str | PathLike[str] | None
        An ontology that says which classes are subclasses of the class.
    people : bool
        From RDF files, only the persons, tied directly or by what they share.
    add_tie : str | Iterable[str]
        Also tie people by this property or class of things. One or a list.
    drop_tie : str | Iterable[str]
        Do not tie people by this property or class of things. One or a list.
    max_group_size : int | None
        Leave out a thing that more people share than this. Default: 500.
    context : str | PathLike[str] | Iterable[str | PathLike[str]]
        A saved JSON-LD context, in place of a remote one. One or a list.
    nodes : str | PathLike[str] | DataFrame | None
        A table of the nodes' labels and attributes.
    min_shared : int | None
        Tie two nodes only if they share at least this many groups.
    column : str | Iterable[str] | Mapping[str, Any]
        The role of a column, as in weight=Letters. One or a list.
    header : bool | None
        Whether a table's first row names its columns.
    sheet : str | None
        Which sheet of a workbook, network of a Pajek project or TEI play to read.
    delimiter : Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None
        The character that separates a table's cells.
    decimal : Literal['.', ','] | None
        The decimal separator of a table's numbers.
    encoding : str | None
        The encoding of a file that is not Unicode, such as cp1250.
    separator : str | None
        What separates several names in one cell, or none to keep each cell whole.
    date_order : Literal['dmy', 'mdy'] | None
        Whether 01/02/1900 has the day or the month first.
    directed : bool
        Take each row or edge as a tie from its source to its target.
    format : str | None
        The file's format, or a table's shape: edge-list, matrix, two-mode.
    adapter_option : str | Iterable[str] | Mapping[str, Any]
        An option of the plug-in that reads the source.
    title : str | None
        The title, in place of the source's own.
    store : str | PathLike[str] | None
        The SQLite file that saves what was read. Default: in your data folder.
    refresh : bool
        Read the source again, even if it is stored.
    offline : bool
        Make no request: use the store and local files.

    Returns
    -------
    dict
        What `tanglebow inspect` prints as JSON: the `format`, `notes`, and samples.

    Examples
    --------
    >>> tanglebow.inspect([("Ann", "Bob"), ("Bob", "Cy")])["notes"][1]
    '3 nodes, 2 pairs, 1 layer.'
    """

def load(
    source: object,
    *,
    progress: Callable[[str, float | None], None] = ...,
    endpoint: str | None = None,
    no_redirects: bool = False,
    wiki: str | None = None,
    contact: str | None = None,
    dump: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    profile: str | PathLike[str] | None = None,
    query: str | PathLike[str] | None = None,
    class_: str | Iterable[str] = (),
    ontology: str | PathLike[str] | None = None,
    people: bool = False,
    add_tie: str | Iterable[str] = (),
    drop_tie: str | Iterable[str] = (),
    max_group_size: int | None = None,
    context: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    nodes: str | PathLike[str] | DataFrame | None = None,
    min_shared: int | None = None,
    column: str | Iterable[str] | Mapping[str, Any] = (),
    header: bool | None = None,
    sheet: str | None = None,
    delimiter: Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None = None,
    decimal: Literal['.', ','] | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    directed: bool = False,
    format: str | None = None,
    adapter_option: str | Iterable[str] | Mapping[str, Any] = (),
    title: str | None = None,
    store: str | PathLike[str] | None = None,
    refresh: bool = False,
    offline: bool = False,
) -> Multiplex:
    """Read a source, and return its network. Files and articles are saved in the store.

    Parameters
    ----------
    source
        An article's title or URL, a path, a networkx graph, a dict of graphs (the layers) or of
        sets, a list of pairs, a DataFrame, a matrix, an rdflib graph or an owlready2 world.
    progress
        Called with each step's name and the share of it that is done, or None.
    endpoint : str | None
        The SPARQL endpoint to ask. Default: that of the article's DBpedia chapter.
    no_redirects : bool
        Do not follow redirects between articles.
    wiki : str | None
        Read the article from Wikipedia in this language, or from any MediaWiki's api.php.
    contact : str | None
        How a server's operator can reach you. Wikimedia asks for it. Default:
        TANGLEBOW_CONTACT.
    dump : str | PathLike[str] | Iterable[str | PathLike[str]]
        An RDF dump, or a folder of them, in place of an endpoint. One or a list.
    profile : str | PathLike[str] | None
        The source's vocabulary: dbpedia, wikidata, foaf, or a TOML file.
    query : str | PathLike[str] | None
        A SPARQL SELECT for pairs (?a ?b) or memberships (?node ?group).
    class_ : str | Iterable[str]
        The members' class in place of persons, such as dbo:Band. One or a list.
    ontology : str | PathLike[str] | None
        An ontology that says which classes are subclasses of the class.
    people : bool
        From RDF files, only the persons, tied directly or by what they share.
    add_tie : str | Iterable[str]
        Also tie people by this property or class of things. One or a list.
    drop_tie : str | Iterable[str]
        Do not tie people by this property or class of things. One or a list.
    max_group_size : int | None
        Leave out a thing that more people share than this. Default: 500.
    context : str | PathLike[str] | Iterable[str | PathLike[str]]
        A saved JSON-LD context, in place of a remote one. One or a list.
    nodes : str | PathLike[str] | DataFrame | None
        A table of the nodes' labels and attributes.
    min_shared : int | None
        Tie two nodes only if they share at least this many groups.
    column : str | Iterable[str] | Mapping[str, Any]
        The role of a column, as in weight=Letters. One or a list.
    header : bool | None
        Whether a table's first row names its columns.
    sheet : str | None
        Which sheet of a workbook, network of a Pajek project or TEI play to read.
    delimiter : Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None
        The character that separates a table's cells.
    decimal : Literal['.', ','] | None
        The decimal separator of a table's numbers.
    encoding : str | None
        The encoding of a file that is not Unicode, such as cp1250.
    separator : str | None
        What separates several names in one cell, or none to keep each cell whole.
    date_order : Literal['dmy', 'mdy'] | None
        Whether 01/02/1900 has the day or the month first.
    directed : bool
        Take each row or edge as a tie from its source to its target.
    format : str | None
        The file's format, or a table's shape: edge-list, matrix, two-mode.
    adapter_option : str | Iterable[str] | Mapping[str, Any]
        An option of the plug-in that reads the source.
    title : str | None
        The title, in place of the source's own.
    store : str | PathLike[str] | None
        The SQLite file that saves what was read. Default: in your data folder.
    refresh : bool
        Read the source again, even if it is stored.
    offline : bool
        Make no request: use the store and local files.

    Returns
    -------
    Multiplex
        Its `nodes`, `layers`, `ties` and `groups`, for `analyze`, `report` or `export`.

    Examples
    --------
    >>> network = tanglebow.load([("Ann", "Bob"), ("Bob", "Cy", 2)], title="Letters")
    >>> [(tie.a, tie.b, tie.weight) for tie in network.ties]
    [('Ann', 'Bob', 1.0), ('Bob', 'Cy', 2.0)]
    """

def report(
    source: object,
    output: str | PathLike[str] | None = None,
    *,
    progress: Callable[[str, float | None], None] = ...,
    endpoint: str | None = None,
    no_redirects: bool = False,
    wiki: str | None = None,
    contact: str | None = None,
    dump: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    profile: str | PathLike[str] | None = None,
    query: str | PathLike[str] | None = None,
    class_: str | Iterable[str] = (),
    ontology: str | PathLike[str] | None = None,
    people: bool = False,
    add_tie: str | Iterable[str] = (),
    drop_tie: str | Iterable[str] = (),
    max_group_size: int | None = None,
    context: str | PathLike[str] | Iterable[str | PathLike[str]] = (),
    nodes: str | PathLike[str] | DataFrame | None = None,
    min_shared: int | None = None,
    column: str | Iterable[str] | Mapping[str, Any] = (),
    header: bool | None = None,
    sheet: str | None = None,
    delimiter: Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None = None,
    decimal: Literal['.', ','] | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    date_order: Literal['dmy', 'mdy'] | None = None,
    directed: bool = False,
    format: str | None = None,
    adapter_option: str | Iterable[str] | Mapping[str, Any] = (),
    title: str | None = None,
    store: str | PathLike[str] | None = None,
    refresh: bool = False,
    offline: bool = False,
    min_weight: float = 0,
    layer: str | float | Iterable[Hashable] = (),
    exclude: str | float | Iterable[Hashable] = (),
    negative: str | float | Iterable[Hashable] = (),
    around: str | float | Iterable[Hashable] = (),
    where: str | Iterable[str] | Mapping[str, str | float] = (),
    mutual: bool = False,
    since: str | int | date | None = None,
    until: str | int | date | None = None,
    period: str | int = 'auto',
    select: Callable[[Pair], object] | None = None,
    top: int | Literal['all'] | None = None,
    communities: int | None = None,
    sets: Literal['cliques', 'cover', 'groups'] = 'cliques',
    cluster: float = 1,
    fold: bool = False,
    group_by: str | None = None,
    order: Literal['auto', 'exact', 'afb'] = 'auto',
    hole_cost: Literal['uniform', 'mean'] = 'uniform',
    time_limit: float | None = None,
    seed: int = 0,
    color: Literal['auto'] | Literal['parts', 'yellow-blue', 'red', 'blue-red'] | Callable[[float], str] = 'auto',
    color_by: str | None = None,
    aggregate: Literal['min', 'max', 'mean', 'sum'] | Callable[[list[float]], float] | None = None,
    overview: str = '70x24',
    views: str | Iterable[str] = (),
) -> Report:
    """Load and analyze a source, and write `index.html`, the figures and `report.json`.

    Parameters
    ----------
    source
        An article's title or URL, a path or a network in memory, as for `load`. Or an `Analysis`,
        whose options apply unless they are given again.
    output
        The folder to write to. Default: `reports/TITLE`.
    progress
        Called with each step's name and the share of it that is done, or None.
    endpoint : str | None
        The SPARQL endpoint to ask. Default: that of the article's DBpedia chapter.
    no_redirects : bool
        Do not follow redirects between articles.
    wiki : str | None
        Read the article from Wikipedia in this language, or from any MediaWiki's api.php.
    contact : str | None
        How a server's operator can reach you. Wikimedia asks for it. Default:
        TANGLEBOW_CONTACT.
    dump : str | PathLike[str] | Iterable[str | PathLike[str]]
        An RDF dump, or a folder of them, in place of an endpoint. One or a list.
    profile : str | PathLike[str] | None
        The source's vocabulary: dbpedia, wikidata, foaf, or a TOML file.
    query : str | PathLike[str] | None
        A SPARQL SELECT for pairs (?a ?b) or memberships (?node ?group).
    class_ : str | Iterable[str]
        The members' class in place of persons, such as dbo:Band. One or a list.
    ontology : str | PathLike[str] | None
        An ontology that says which classes are subclasses of the class.
    people : bool
        From RDF files, only the persons, tied directly or by what they share.
    add_tie : str | Iterable[str]
        Also tie people by this property or class of things. One or a list.
    drop_tie : str | Iterable[str]
        Do not tie people by this property or class of things. One or a list.
    max_group_size : int | None
        Leave out a thing that more people share than this. Default: 500.
    context : str | PathLike[str] | Iterable[str | PathLike[str]]
        A saved JSON-LD context, in place of a remote one. One or a list.
    nodes : str | PathLike[str] | DataFrame | None
        A table of the nodes' labels and attributes.
    min_shared : int | None
        Tie two nodes only if they share at least this many groups.
    column : str | Iterable[str] | Mapping[str, Any]
        The role of a column, as in weight=Letters. One or a list.
    header : bool | None
        Whether a table's first row names its columns.
    sheet : str | None
        Which sheet of a workbook, network of a Pajek project or TEI play to read.
    delimiter : Literal[',', ';', '|', 'comma', 'semicolon', 'bar', 'tab', 'space'] | None
        The character that separates a table's cells.
    decimal : Literal['.', ','] | None
        The decimal separator of a table's numbers.
    encoding : str | None
        The encoding of a file that is not Unicode, such as cp1250.
    separator : str | None
        What separates several names in one cell, or none to keep each cell whole.
    date_order : Literal['dmy', 'mdy'] | None
        Whether 01/02/1900 has the day or the month first.
    directed : bool
        Take each row or edge as a tie from its source to its target.
    format : str | None
        The file's format, or a table's shape: edge-list, matrix, two-mode.
    adapter_option : str | Iterable[str] | Mapping[str, Any]
        An option of the plug-in that reads the source.
    title : str | None
        The title, in place of the source's own.
    store : str | PathLike[str] | None
        The SQLite file that saves what was read. Default: in your data folder.
    refresh : bool
        Read the source again, even if it is stored.
    offline : bool
        Make no request: use the store and local files.
    min_weight : float
        Keep only pairs of at least this weight.
    layer : str | float | Iterable[Hashable]
        Keep only this layer. One or a list.
    exclude : str | float | Iterable[Hashable]
        Leave out a node, such as a narrator. One or a list.
    negative : str | float | Iterable[Hashable]
        Treat a layer's ties as negative. One or a list.
    around : str | float | Iterable[Hashable]
        Keep only this node and its partners. One or a list.
    where : str | Iterable[str] | Mapping[str, str | float]
        Keep only the nodes that meet it, as in sex=female, role!=PhD|Admin or born<1650.
        One or a list.
    mutual : bool
        Keep only the pairs whose ties go both ways.
    since : str | int | date | None
        Keep only the ties from this date or chapter on.
    until : str | int | date | None
        Keep only the ties up to the end of this date or chapter.
    period : str | int
        The timeline's periods, such as month, year, 5years, part or scene. Default: auto.
    select : Callable[[Pair], object] | None
        Keep only the pairs for which this function returns true.
    top : int | Literal['all'] | None
        Show the N best-connected nodes. Default: as many as fit a figure.
    communities : int | None
        Split the network into N communities. Default: as many as the data show.
    sets : Literal['cliques', 'cover', 'groups']
        The boxes: all cliques (the default), the fewest that cover every pair, or the
        groups that the source states.
    cluster : float
        Merge similar boxes: 1 merges none, 0 all. Try 0.25.
    fold : bool
        Draw nodes that have the same partners as one column.
    group_by : str | None
        Keep nodes with the same value side by side.
    order : Literal['auto', 'exact', 'afb']
        How columns are ordered. auto (the default) looks for a proof within a work limit,
        exact has no limit, and afb is Lamy's heuristic.
    hole_cost : Literal['uniform', 'mean']
        uniform (the default) counts holes; mean makes a hole cost its box's mean weight.
    time_limit : float | None
        Stop a search after this many seconds.
    seed : int
        The random seed. Another one gives another, equally good order.
    color : Literal['auto'] | Literal['parts', 'yellow-blue', 'red', 'blue-red'] | Callable[[float], str]
        The colour scheme: parts (the default for books), red (for the rest), blue-red or
        yellow-blue.
    color_by : str | None
        Mark each column by its node's value.
    aggregate : Literal['min', 'max', 'mean', 'sum'] | Callable[[list[float]], float] | None
        min, max, mean or sum of a cell's weights. The default depends on `color`.
    overview : str
        The most columns and boxes that the overview has. Default: 70x24.
    views : str | Iterable[str]
        The figures beside the rainbow boxes: all (the default), none, or some of
        communities, timeline, zones, euler, network, chord, matrix, upset, shockwave.

    Returns
    -------
    Report
        The `page` to open, its `folder`, and the `analysis` that it shows.

    Examples
    --------
    >>> written = tanglebow.report([("Ann", "Bob"), ("Bob", "Cy")], "letters")
    >>> written.page.as_posix(), len(written.analysis.sets)
    ('letters/index.html', 2)
    """
