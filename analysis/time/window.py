"""The part of a network that lies between `since` and `until`."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from tanglebow.analysis.selection import Selection
from tanglebow.core.arrays import Mask, lookup
from tanglebow.core.chronology import Chronology
from tanglebow.core.date_reader import to_edtf
from tanglebow.core.dates import AFTER_ALL, BEFORE_ALL, Span, read_date
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group, Multiplex, changed, tie_table
from tanglebow.core.spelling import option
from tanglebow.core.tie_table import TieTable
from tanglebow.core.words import count, listing

_EXAMPLES = 3


@dataclass(frozen=True, kw_only=True)
class Window:
    """What `since` and `until` did. The counts are of ties, without those that only describe a
    pair. `straddling` are among the `kept`, and lie partly outside. `unreadable` has examples of
    the texts among the `undated` that are no times.
    """

    since: str | None
    until: str | None
    kept: int
    outside: int
    undated: int
    straddling: int
    unreadable: tuple[str, ...]
    undated_groups: int
    span: Span

    @property
    def words(self) -> str:
        return _words(self.since, self.until)


def describing(ties: TieTable, among: Mask | bool = True) -> Mask:
    """Whether each only describes its pair: its weight is 0, and another tie's is not."""
    has_weight = ties.weight > 0
    return _share_a_pair(ties, ~has_weight & among, has_weight & among)


def _share_a_pair(ties: TieTable, some: Mask, others: Mask) -> Mask:
    """Those of `some` ties that have the same two nodes as one of the `others`."""
    found = np.zeros(len(ties), bool)
    if some.any():
        keys = ties.pair_keys()
        found[some] = np.isin(keys[some], keys[others])
    return found


def unreadable_texts(chronology: Chronology, undated: Mask) -> tuple[str, ...]:
    return tuple(sorted(chronology.texts_of(undated))[:_EXAMPLES])


def undated_words(undated: int, unreadable: Sequence[str]) -> str:
    examples = listing([f"“{text[:40]}”" for text in unreadable])
    return count(undated, "undated tie") + (examples and f" ({examples} could not be read)")


def require_times(network: Multiplex, chronology: Chronology, name: str) -> None:
    if not chronology.is_dated.any():
        unreadable = unreadable_texts(chronology, ~chronology.is_dated)
        texts = listing([f"“{text[:40]}”" for text in unreadable])
        fix = (
            f"Times such as {texts} cannot be read. Write them as 1633-06-22."
            if texts
            else f"In a table, name the column of times with {option('column', 'time=NAME')}."
        )
        raise InputError(
            f"{option(name)} needs ties with dates or chapters, and “{network.title}” has none. "
            + fix
        )


def within(
    network: Multiplex, since: str | None, until: str | None, named: Collection[str] = ()
) -> tuple[Multiplex, Window]:
    """The ties and groups whose time overlaps the window, with their nodes and the `named` ones."""
    chronology = Chronology(network)
    require_times(network, chronology, "since" if since else "until")
    window = Span(
        _bound(network, chronology, "since", since).first if since else BEFORE_ALL,
        _bound(network, chronology, "until", until).last if until else AFTER_ALL,
    )
    if since and until and window.first > window.last:
        raise InputError(f"{option('since', since)} comes after {option('until', until)}.")
    ties, dated = tie_table(network), chronology.is_dated
    overlaps, describes = chronology.ties_where(window.overlaps), describing(ties)
    kept, undated = overlaps & ~describes, ~dated & ~describes
    if not kept.any():
        raise InputError(
            f"“{network.title}” has no tie {_words(since, until)}. {_extent(chronology)}"
        )
    inside = ties.take(kept | _share_a_pair(ties, describes & (overlaps | ~dated), kept))
    tied = np.flatnonzero(np.bincount(np.concatenate([inside.a, inside.b])))
    nodes = {*named, *lookup(ties.node_ids, tied)}
    groups, undated_groups = _groups_within(network.groups, chronology, window, nodes)
    nodes.update(member for group in groups for member in group.members)
    return changed(
        network,
        nodes=tuple(node for node in network.nodes if node.id in nodes),
        ties=inside,
        groups=tuple(groups),
    ), Window(
        since=since,
        until=until,
        kept=int(kept.sum()),
        outside=int((dated & ~overlaps & ~describes).sum()),
        undated=int(undated.sum()),
        straddling=int((kept & ~chronology.ties_where(window.contains)).sum()),
        unreadable=unreadable_texts(chronology, undated),
        undated_groups=undated_groups,
        span=window,
    )


def with_notes(selection: Selection, window: Window | None) -> Selection:
    """The window joins the first note, which every figure prints."""
    if not window:
        return selection
    total = window.kept + window.outside + window.undated
    first = f"Keeps {window.kept:,} of {count(total, 'tie')} {window.words}."
    notes = (" ".join([first, *selection.notes[:1]]), *_details(window), *selection.notes[1:])
    return replace(selection, notes=notes)


def _details(window: Window) -> Iterator[str]:
    if window.straddling:
        yield (
            "A range or partial date is kept if any part of it lies in the window. Partly outside "
            f"it: {count(window.straddling, 'tie')}."
        )
    left_out = [
        undated_words(window.undated, window.unreadable) if window.undated else "",
        count(window.undated_groups, "undated group") if window.undated_groups else "",
    ]
    if any(left_out):
        yield f"The window leaves out {listing([words for words in left_out if words])}."


def _words(since: str | None, until: str | None) -> str:
    if since and until:
        return f"in {since}" if since == until else f"from {since} to {until}"
    return f"from {since} on" if since else f"up to {until}"


def _groups_within(
    groups: Sequence[Group], chronology: Chronology, window: Span, nodes: set[str]
) -> tuple[list[Group], int]:
    """Also the number left out as undated. If no group has a date, all keep their `nodes`."""
    spans = list(map(chronology.span, groups))
    if not any(spans):
        return [replace(g, members=tuple(n for n in g.members if n in nodes)) for g in groups], 0
    kept = [g for g, span in zip(groups, spans, strict=True) if span and span.overlaps(window)]
    return kept, spans.count(None)


def _bound(network: Multiplex, chronology: Chronology, name: str, text: str) -> Span:
    date = read_date(to_edtf(text) or "")
    if not chronology.chapters:
        if date:
            return date
        raise InputError(
            f"{option(name)} cannot be “{text}”: “{network.title}” has dates. Write one as 1633, "
            f"1633-06, 1633-06-22 or 44BC. {_extent(chronology)}"
        )
    chapter = chronology.chapters.read(text)
    highest = max(span.first[0] for span in chronology.spans if span)
    if chapter and not (date and chapter.first[0] >= 1000 > highest):
        return chapter
    raise InputError(
        f"{option(name)} cannot be “{text}”: “{network.title}” has chapters"
        f"{', not dates' if date else ''}. {_extent(chronology)}"
    )


def _extent(chronology: Chronology) -> str:
    spans = filter(None, chronology.spans)
    points = {point for span in spans for point in (span.first, span.last)}
    points -= {BEFORE_ALL, AFTER_ALL}
    return f"Its ties run from {chronology.write(min(points))} to {chronology.write(max(points))}."
