"""How much of a report its page holds: everything, or else smaller and smaller parts."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from tanglebow.analysis.entanglement import leading_layers
from tanglebow.analysis.exploration import Exploration
from tanglebow.analysis.pair_table import PairTable
from tanglebow.analysis.result import Result
from tanglebow.core import limits
from tanglebow.core.arrays import lookup
from tanglebow.render.findings import Sentence
from tanglebow.render.page.numbers import Numbers, layer_numbers, page_numbers
from tanglebow.render.page.pair_data import encoded_pairs, pairs_per_layer
from tanglebow.render.report_json import BINDING_LAYERS

_SCALES = (1, 1 / 2, 1 / 4, 1 / 16, 0)
_DESCRIPTION_LENGTH = 600
_TABLE_ROWS = 2_000


@dataclass(frozen=True, kw_only=True, eq=False)
class Part:
    """`nodes` and `layers` keep their numbers in the whole network, and are sorted by them.
    `pairs` are all those among `paired`, which include the columns of the rainbow boxes.
    """

    analysis: Result
    nodes: Numbers
    layers: Numbers
    paired: Numbers
    pairs: PairTable
    scale: float | None = None
    """The share of the limits that it may use. None if nothing is left out or shortened."""

    @property
    def has_whole_network(self) -> bool:
        return len(self.paired) == len(self.analysis.nodes)

    @property
    def has_levels(self) -> bool:
        """Whether it offers other clustering levels."""
        return self.scale is None or self.scale > 1 / 4

    @property
    def has_periods(self) -> bool:
        return self.scale != 0

    @property
    def description_length(self) -> int | None:
        return None if self.scale is None else max(int(self.scale * _DESCRIPTION_LENGTH), 40)

    @property
    def table_rows(self) -> int | None:
        """A table with this many rows keeps only those that are in sight at first."""
        if self.scale is None:
            return None
        return max(int(self.scale * _TABLE_ROWS), limits.TABLE_ROWS + 1)

    @cached_property
    def encoded_pairs(self) -> dict[str, object]:
        return encoded_pairs(self.analysis, self.pairs)


def everything(analysis: Result) -> Part:
    nodes, layers = page_numbers(analysis)
    pairs = analysis.selection.pairs
    return Part(analysis=analysis, nodes=nodes, layers=layers, paired=nodes, pairs=pairs)


def smaller_parts(
    exploration: Exploration, figures: Iterable[str], findings: Sequence[Sentence]
) -> Iterator[Part]:
    """Each has the nodes that the SVG `figures` name, then those of the findings and the
    best-connected. There is none if the rainbow boxes alone have too many pairs.
    """
    analysis = exploration.analysis
    (nodes, layers), pairs = page_numbers(analysis), analysis.selection.pairs
    orders = (analysis.overview.order, *(level.order for level in exploration.levels.values()))
    columns = dict.fromkeys(chain(analysis.overview.columns, *(x.columns for x in orders)))
    shown = dict.fromkeys(chain(columns, _named_in(figures, analysis, findings)))
    found = (node for finding in findings for node in finding.nodes[: limits.PART_NODES // 4])
    largest = analysis.communities.sets[: limits.COMMUNITY_HUES] if analysis.communities else ()
    brokers = (node for x in largest for node in (*x.brokers[:8], *x.partial_members[:8]))
    ranked = list(dict.fromkeys(chain(shown, brokers, found, analysis.selection.ranked)))
    rank = np.zeros(len(pairs.nodes), np.int32)
    rank[pairs.nodes.numbers(ranked)] = np.arange(len(ranked))
    later_end = np.maximum(rank[pairs.a], rank[pairs.b])
    pairs_up_to = np.cumsum(np.bincount(later_end, minlength=len(ranked)))
    if columns and pairs_up_to[len(columns) - 1] > limits.PAGE_PAIRS:
        return
    for scale in _SCALES:
        held = max(len(shown), int(scale * limits.PART_NODES))
        fitting = int(np.searchsorted(pairs_up_to, scale * limits.PART_PAIRS, "right"))
        paired = max(len(columns), min(held, fitting))
        among = pairs[later_end < paired]
        used = layer_numbers(analysis)[pairs_per_layer(among) > 0]
        named = [*lookup(layers, used[used >= 0]), *_leading_layers(exploration)]
        yield Part(
            analysis=analysis,
            nodes=_numbered(ranked[:held], nodes),
            layers=_numbered(named, layers) if paired < len(nodes) else layers,
            paired=_numbered(ranked[:paired], nodes),
            pairs=among,
            scale=scale,
        )


def _named_in(figures: Iterable[str], analysis: Result, findings: Sequence[Sentence]) -> list[str]:
    """Those with a mark of their own, and the first few of each finding."""
    marks = (number for svg in figures for number in re.findall(r' data-nodes="(\d+)"', svg))
    return [
        *(node for finding in findings for node in finding.nodes[:8]),
        *(analysis.nodes[int(number)].id for number in dict.fromkeys(marks)),
    ]


def _leading_layers(exploration: Exploration) -> list[str]:
    found, maps = exploration.analysis.entanglement, exploration.maps
    return [*leading_layers(found, BINDING_LAYERS), *maps.layers.ids] if found and maps else []


def _numbered(ids: Iterable[str], numbers: Numbers) -> Numbers:
    return {id_: numbers[id_] for id_ in sorted(ids, key=numbers.__getitem__)}
