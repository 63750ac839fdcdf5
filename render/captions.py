"""A caption to print under a figure: what it shows, its method, its source and its options."""

from tanglebow.analysis.result import Result
from tanglebow.analysis.time.timeline import node_count
from tanglebow.core.version import VERSION
from tanglebow.core.words import listing, printable
from tanglebow.render import phrases
from tanglebow.render.communities import words
from tanglebow.render.views.timeline_words import folded_note

_SETS = {
    "cliques": "a maximal clique: a group in which everyone is tied to everyone else",
    "cover": "a maximal clique, chosen so that few of them cover every tied pair",
    "groups": "a group that the source states",
}


def captions(analysis: Result) -> dict[str, str]:
    """By the figure's name."""
    shows = {"overview": _overview(analysis), "rainbow": _full_figure(analysis)}
    if analysis.communities:
        shows["communities"] = words.method(analysis)
    if analysis.timeline:
        shows["timeline"] = _timeline(analysis)
    options = " ".join(analysis.flags) or "the defaults"
    origin = [_source(analysis), f"Made with Tanglebow {VERSION}; options: {options}."]
    return {
        name: printable(
            " ".join(filter(None, [*sentences, *analysis.selection.notes[:1], *origin]))
        )
        for name, sentences in shows.items()
    }


def _full_figure(analysis: Result) -> list[str]:
    merged = any(not box.clique for box in analysis.sets) and analysis.set_kind != "groups"
    box = "a clique, or if dashed several merged ones" if merged else _SETS[analysis.set_kind]
    return [
        f"{analysis.network.title}, as rainbow boxes (Lamy 2019): {phrases.size(analysis)}.",
        f"Each column is one {analysis.network.node_noun}, and each box {box}.",
        _order(phrases.holes(analysis)),
        *analysis.notes[len(analysis.selection.notes) :],
    ]


def _overview(analysis: Result) -> list[str]:
    overview = analysis.overview
    if overview.is_full_figure:
        return _full_figure(analysis)
    box = "a group in which each member is tied to at least half of the others"
    box = _SETS["groups"] if analysis.set_kind == "groups" else box
    return [
        f"{analysis.network.title}, as an overview in rainbow boxes (after Lamy 2019).",
        f"Each column is one {analysis.network.node_noun}, and each box {box}.",
        "The boxes are chosen to imply many real ties and few false ones (the F1 score).",
        phrases.overview_summary(analysis),
        _order(phrases.holes(analysis, overview.order)),
    ]


def _timeline(analysis: Result) -> list[str]:
    assert analysis.timeline
    periods, order = analysis.timeline.periods, analysis.timeline.order
    box = _SETS["groups"] if analysis.set_kind == "groups" else "a clique or a star of that period"
    shown, pairs = sum(p.pairs_shown for p in periods), sum(p.pairs for p in periods)
    return [
        f"{analysis.network.title}, from {periods[0].label} to {periods[-1].label}, as a band of "
        "rainbow boxes (after Lamy 2019) for each period.",
        f"Each column is one {analysis.network.node_noun} ({len(order.columns):,} of "
        f"{node_count(analysis.timeline):,}), and each box {box}.",
        "Hues are communities, and each stream on the left is as wide as its community’s weight."
        * any(any(period.communities) for period in periods),
        folded_note(analysis, analysis.timeline),
        f"The boxes show {shown:,} of the periods’ {pairs:,} pairs.",
        f"Leaves out {analysis.timeline.undated:,} undated ties." * bool(analysis.timeline.undated),
        _order(phrases.holes(analysis, order)),
    ]


def _order(holes: str) -> str:
    if holes == "no holes":
        return ""
    return f"A thin line is a hole, where a box skips columns; the column order has {holes}."


def _source(analysis: Result) -> str:
    origin = analysis.network.provenance
    credit = phrases.credit(analysis).removesuffix(".")
    names = [file.name for file in origin.files]
    names = names if origin.source in ("", *names) else [origin.source]
    details = [listing(names, 3) if origin.credit else "", origin.endpoint, origin.licence]
    detail = "; ".join(filter(None, details))
    return credit and f"{credit}{detail and f' ({detail})'}."
