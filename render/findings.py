"""Findings in plain sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from tanglebow.analysis.result import Result
from tanglebow.core.words import count, listing, printable

_MAX_NAMED = 3
_MAX_LEADERS = 8
"""Where more share the first place, it is no finding."""


@dataclass(frozen=True)
class Sentence:
    """A finding, as HTML in which each name is escaped, and the nodes or layers that show it."""

    topic: str
    html: Markup
    nodes: Sequence[str] = ()
    layers: Sequence[str] = ()

    @property
    def text(self) -> str:
        return self.html.striptags()


def sentences(analysis: Result) -> list[Sentence]:
    """One sentence for each kind of finding that the network has."""
    return [*_about_nodes(analysis), *_about_layers(analysis), *_about_time(analysis)]


def _about_nodes(analysis: Result) -> Iterator[Sentence]:
    found, noun = analysis.findings, Markup.escape(analysis.network.node_noun)

    def name(node: str) -> str:
        return _bold(analysis.labels[node])

    def names(nodes: Sequence[str], most: int = _MAX_NAMED) -> str:
        return listing([*map(name, nodes[: most + 1]), *[""] * len(nodes[most + 1 :])], most)

    def counted(rows: Sequence[tuple[str, int]]) -> str:
        named = [f"{name(node)} ({number:,})" for node, number in rows[: _MAX_NAMED + 1]]
        return listing(named + [""] * (len(rows) - len(named)), _MAX_NAMED)

    if 0 < len(central := list(found.central)) <= _MAX_LEADERS:
        most = found.central[central[0]]
        if found.counts_sets:
            verb = "are each" if central[1:] else "is"
            claim = f"{verb} in the most groups: {most:,} of {len(analysis.sets):,}"
        else:
            verb = "each have" if central[1:] else "has"
            claim = f"{verb} the most partners: {most:,} of {len(analysis.nodes) - 1:,} possible"
        yield Sentence("Central", Markup(f"{names(central)} {claim}."), central)
    if 0 < len(found.companions) <= _MAX_LEADERS:
        (pair, shared), *others = found.companions.items()
        same = f", as {'does' if len(others) == 1 else 'do'} {count(len(others), 'other pair')}"
        what = "groups" if found.counts_sets else "partners"
        text = f"{names(pair)} share the most {what}: {shared:,}{same * bool(others)}."
        yield Sentence("Companions", Markup(text), pair)
    if found.trunks:
        ((trunk, _), *rest), leaves = found.trunks.items(), found.leaves
        also = counted(rest)
        text = (
            f"{name(trunk)} is tied to {len(leaves):,} {noun}s without sharing a partner with any "
            "of them." + (f" So {'is' if len(rest) == 1 else 'are'} {also}." if rest else "")
        )
        yield Sentence("Hubs", Markup(text), [trunk, *leaves])
    if found.bridges:
        (bridge, lost), *more = found.bridges.items()
        also = counted(more)
        text = f"{name(bridge)} is the only way from {lost:,} {noun}s to the rest." + (
            f" The same holds for {also}." if more else ""
        )
        yield Sentence("Bridges", Markup(text), [bridge])
    if found.cut_off:
        many = len(found.cut_off) > 1
        text = (
            f"{count(len(found.cut_off), 'circle')} {'have' if many else 'has'} no tie to the "
            f"rest{'; the largest is' if many else ':'} {names(found.cut_off[0], 4)}."
        )
        yield Sentence("Cut off", Markup(text), found.cut_off[0])


def _about_layers(analysis: Result) -> Iterator[Sentence]:
    if not analysis.entanglement:
        return
    index = analysis.entanglement.index
    least = 0.75 * max(index.values())
    top = [layer for layer in index if index[layer] >= least]
    if len(top) == len(index):
        text = f"The {len(top):,} layers that overlap bind the network about equally."
    else:
        labels = listing([_bold(analysis.layer_labels[layer]) for layer in top], _MAX_NAMED)
        verb = "binds" if len(top) == 1 else "bind"
        text = f"Of {len(index):,} overlapping layers, {labels} {verb} the network most."
    yield Sentence("Layers", Markup(text), layers=top)


def _about_time(analysis: Result) -> Iterator[Sentence]:
    timeline = analysis.timeline
    if not timeline or not (change := timeline.change):
        return
    before, after = (timeline.periods[at] for at in (change.before, change.after))
    noun = Markup.escape(analysis.network.node_noun)

    def clause(nodes: Sequence[str], verb: str) -> str:
        names = listing([_bold(analysis.labels[node]) for node in nodes[:2]])
        if nodes[2:]:
            return f"{count(len(nodes), noun)} {verb}, among them {names}"
        return names and f"{names} {verb}{'s' * (len(nodes) == 1)}"

    moves = "; ".join(filter(None, [clause(change.come, "appear"), clause(change.go, "disappear")]))
    moves = moves or (
        f"the same {noun}s gain {count(change.pairs_begun, 'pair')} and lose {change.pairs_ended:,}"
    )
    text = f"The largest change is from {_bold(before.label)} to {_bold(after.label)}: {moves}."
    yield Sentence("Change", Markup(text), [*change.come, *change.go] or list(after.weights))


def _bold(label: str) -> str:
    return Markup("<b><bdi>{}</bdi></b>").format(printable(label))
