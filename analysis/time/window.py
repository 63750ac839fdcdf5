"""The part of a network that lies between `since` and `until`."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from tanglebow.analysis.selection import Selection
from tanglebow.core.chronology import Chronology
from tanglebow.core.date_reader import to_edtf
from tanglebow.core.dates import AFTER_ALL, BEFORE_ALL, Span, read_date
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group, Multiplex, Tie
from tanglebow.core.spelling import option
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


def ends_of(tie: Tie) -> tuple[str, str]:
    return (tie.a, tie.b) if tie.a < tie.b else (tie.b, tie.a)


def describing(ties: Sequence[Tie]) -> list[bool]:
    """Whether each only describes its pair: its weight is 0, and another tie's is not."""
    if all(tie.weight for tie in ties):
        return [False] * len(ties)
    weighted = {ends_of(tie) for tie in ties if tie.weight}
    return [not tie.weight and ends_of(tie) in weighted for tie in ties]


def unreadable_texts(chronology: Chronology, undated: Iterable[Tie]) -> tuple[str, ...]:
    return tuple(sorted({text for tie in undated if (text := chronology.text(tie))})[:_EXAMPLES])


def undated_words(undated: int, unreadable: Sequence[str]) -> str:
    examples = listing([f"“{text[:40]}”" for text in unreadable])
    return count(undated, "undated tie") + (examples and f" ({examples} could not be read)")


def require_times(network: Multiplex, chronology: Chronology, name: str) -> None:
    if not any(map(chronology.span, network.ties)):
        texts = listing([f"“{text[:40]}”" for text in unreadable_texts(chronology, network.ties)])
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
    rows = list(
        zip(network.ties, map(chronology.span, network.ties), describing(network.ties), strict=True)
    )
    counted = [(tie, span) for tie, span, describes in rows if not describes]
    kept = [(tie, span) for tie, span in counted if span and span.overlaps(window)]
    if not kept:
        raise InputError(
            f"“{network.title}” has no tie {_words(since, until)}. {_extent(network, chronology)}"
        )
    pairs = {ends_of(tie) for tie, _ in kept}
    ties = [
        tie
        for tie, span, describes in rows
        if (span.overlaps(window) if span else describes) and ends_of(tie) in pairs
    ]
    nodes = {*named, *(end for pair in pairs for end in pair)}
    groups, undated_groups = _groups_within(network.groups, chronology, window, nodes)
    nodes.update(member for group in groups for member in group.members)
    undated = [tie for tie, span in counted if not span]
    return replace(
        network,
        nodes=tuple(node for node in network.nodes if node.id in nodes),
        ties=tuple(ties),
        groups=tuple(groups),
    ), Window(
        since=since,
        until=until,
        kept=len(kept),
        outside=len(counted) - len(kept) - len(undated),
        undated=len(undated),
        straddling=sum(not window.contains(span) for _, span in kept),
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
            f"1633-06, 1633-06-22 or 44BC. {_extent(network, chronology)}"
        )
    chapter = chronology.chapters.read(text)
    highest = max(span.first[0] for span in map(chronology.span, network.ties) if span)
    if chapter and not (date and chapter.first[0] >= 1000 > highest):
        return chapter
    raise InputError(
        f"{option(name)} cannot be “{text}”: “{network.title}” has chapters"
        f"{', not dates' if date else ''}. {_extent(network, chronology)}"
    )


def _extent(network: Multiplex, chronology: Chronology) -> str:
    spans = filter(None, map(chronology.span, network.ties))
    points = {point for span in spans for point in (span.first, span.last)}
    points -= {BEFORE_ALL, AFTER_ALL}
    return f"Its ties run from {chronology.write(min(points))} to {chronology.write(max(points))}."
