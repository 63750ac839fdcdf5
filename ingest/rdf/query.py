"""The network that a user's own SELECT yields, as pairs or as memberships."""

import math
from collections import defaultdict
from dataclasses import replace

from tanglebow.core.arrays import numbered
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group, Layer, Multiplex, Skipped, multiplex_of
from tanglebow.core.progress import Progress, silent
from tanglebow.core.tie_table import TieTable
from tanglebow.core.words import listing
from tanglebow.ingest.projection import project
from tanglebow.ingest.rdf.dates.files import FileDates
from tanglebow.ingest.rdf.dates.finder import unreadable_dates
from tanglebow.ingest.rdf.dates.literals import covering, date_of
from tanglebow.ingest.rdf.describing import normalize_text
from tanglebow.ingest.rdf.dumps import Dumps
from tanglebow.ingest.rdf.labels import Labels, with_unique_labels
from tanglebow.ingest.rdf.provenance import provenance_of
from tanglebow.ingest.rdf.select import Select
from tanglebow.ingest.rdf.triples import Term, Triples
from tanglebow.queries.profile import Profile

_Row = dict[str, Term]
_DEFAULT_LAYER = Term("tie", "")


def check_variables(query: Select, name: str) -> tuple[str, str]:
    """The two variables that make the network: `a` and `b`, or `node` and `group`."""
    for ends in (("a", "b"), ("node", "group")):
        if set(ends) <= set(query.variables):
            return ends
    raise InputError(
        f"{name} must select ?a and ?b (pairs), or ?node and ?group (memberships), but selects "
        f"{listing([f'?{variable}' for variable in query.variables]) or 'nothing'}."
    )


def read_query(
    source: Triples, query: Select, title: str, profile: Profile, progress: Progress = silent
) -> Multiplex:
    ends = check_variables(query, "The query")
    progress("Running the query", None)
    answer = [
        {name: term for name, term in zip(query.variables, row, strict=True) if term}
        for row in source.select(query)
    ]
    rows = [row for row in answer if row.keys() >= set(ends)]
    if not rows:
        raise InputError(
            f"The query gives no row with both ?{ends[0]} and ?{ends[1]} in {source.name}."
        )
    progress("Reading labels", None)
    by_pairs = ends == ("a", "b")
    labels = _QueryLabels(source, profile, rows, (*ends, "layer"))
    ties, layers, groups, loops = (_from_pairs if by_pairs else _from_memberships)(rows, labels)
    nodes = {row[end].value for row in rows for end in (ends if by_pairs else ends[:1])}
    skipped = [
        Skipped(reason=f"a row without ?{ends[0]} or ?{ends[1]}", count=len(answer) - len(rows)),
        Skipped(reason="a row that ties a node to itself", count=loops),
        unreadable_dates(row["when"].value for row in rows if "when" in row and not _when(row)),
    ]
    described = tuple(labels.nodes[id_] for id_ in sorted(nodes))
    if isinstance(source, Dumps):
        dates = FileDates(source, profile.terms)
        described = tuple(dates.with_lives(described))
        skipped.append(dates.skipped())
    else:
        skipped.append(labels.unreadable_dates(described))
    return multiplex_of(
        ties,
        title=title,
        nodes=described,
        layers=with_unique_labels(layers),
        groups=tuple(groups),
        provenance=provenance_of(source, title, profile, skipped, queries=[query.text]),
        node_noun=profile.noun,
        weight_noun="tie" if by_pairs else "shared group",
    )


class _QueryLabels:
    """Labels from the query's own `?xLabel` columns, or else from the source."""

    def __init__(
        self, source: Triples, profile: Profile, rows: list[_Row], variables: tuple[str, ...]
    ) -> None:
        self._given: dict[str, str] = {}
        literals = {_DEFAULT_LAYER.value}
        resources: set[str] = set()
        for row in rows:
            for variable in row.keys() & variables:
                value, kind = row[variable]
                (resources if kind is None else literals).add(value)
                label = row.get(f"{variable}Label") or row.get(f"{variable}_label")
                if label and (text := normalize_text(label.value)):
                    self._given[value] = min(text, self._given.get(value, text))
        self._given = {value: normalize_text(value) for value in literals} | self._given
        self._labels = Labels(source, profile, resources)
        self.unreadable_dates = self._labels.unreadable_dates
        self.nodes = self._labels.nodes(resources | literals, self._given)

    def relation(self, value: str) -> Layer:
        layer = self._labels.relation(value)
        name = self.nodes[value].label
        is_own = value in self._given or name != self._labels.label(value)
        return replace(layer, label=name) if is_own else layer


_Parts = tuple[TieTable, list[Layer], list[Group], int]


def _from_pairs(rows: list[_Row], labels: _QueryLabels) -> _Parts:
    # Rows that differ only in a label or a date are one tie.
    stated: dict[tuple[str, str, str, float], set[str]] = defaultdict(set)
    for row in rows:
        layer = row.get("layer", _DEFAULT_LAYER).value
        stated[row["a"].value, row["b"].value, layer, _weight(row)].update(_when(row))
    kept = sorted(key for key in stated if key[0] != key[1])
    a, node_ids = numbered(key[0] for key in kept)
    b, node_ids = numbered((key[1] for key in kept), node_ids)
    numbers, layer_ids = numbered(key[2] for key in kept)
    time, times = numbered(covering(stated[key]) for key in kept)
    ties = TieTable.build(
        node_ids,
        layer_ids,
        a,
        b,
        layer=numbers,
        weight=[key[3] for key in kept],
        directed=True,
        times=times,
        time=time,
    )
    layers = [labels.relation(layer) for layer in sorted(layer_ids)]
    return ties, layers, [], len(stated) - len(ties)


def _from_memberships(rows: list[_Row], labels: _QueryLabels) -> _Parts:
    members = defaultdict(set)
    dates: dict[str, set[str]] = defaultdict(set)
    for row in rows:
        members[row["group"].value].add(row["node"].value)
        dates[row["group"].value].update(_when(row))
    table, layers, groups = project(
        dict(sorted(members.items())), {id_: labels.nodes[id_].label for id_ in members}
    )
    when = {id_: date for id_, stated in dates.items() if (date := covering(stated))}
    time, times = numbered(map(when.get, table.layer_ids))
    table = replace(table, times=times, time=time[table.layer])
    groups = [replace(g, attributes={"when": when[g.id]}) if g.id in when else g for g in groups]
    return table, layers, groups, 0


def _when(row: _Row) -> list[str]:
    """The row's date, if it has one."""
    date = date_of(row["when"], "") if "when" in row else None
    return [date] if date else []


def _weight(row: _Row) -> float:
    text = row["weight"].value if "weight" in row else "1"
    try:
        weight = float(text)
    except ValueError:
        weight = math.nan
    if not 0 <= weight < math.inf:
        raise InputError(
            f"?weight must be a number of 0 or more, but is “{text}” for {row['a'].value} and "
            f"{row['b'].value}."
        )
    return weight
