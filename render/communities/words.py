"""What the figure, the page and the terminal say of the communities."""

from tanglebow.analysis.communities import Communities
from tanglebow.analysis.result import Result
from tanglebow.core.spelling import for_report, option
from tanglebow.core.words import count
from tanglebow.render import phrases

_NAMED = 3


def amount(number: int) -> str:
    return count(number, "community", "communities")


def verdict(analysis: Result) -> str:
    """How many there are, and whether they beat chance."""
    if not (found := analysis.communities):
        return ""
    if len(found.sets) == 1:
        one = "One community, as asked."
        return (
            one if analysis.community_count == 1 else "The network does not split into communities."
        )
    if found.significant:
        return f"{amount(len(found.sets))}, more distinct than chance would make them."
    return "No communities beyond chance: random networks like this one split about as well."


def summary(analysis: Result) -> str:
    """The verdict, and the largest by name."""
    found = analysis.communities
    if not (found and found.significant):
        return verdict(analysis)
    named = [f"{each.label} ({len(each.members):,})" for each in found.sets[:_NAMED]]
    return (
        f"{verdict(analysis)} {'Largest' if found.sets[_NAMED:] else 'Sizes'}: {'; '.join(named)}."
    )


def export_note(found: Communities, noun: str) -> str:
    """For a file that has each node's community."""
    if len(found.sets) == 1:
        return f"All tied {noun}s are in one community."
    note = f"Each tied {noun} has its community, one of {len(found.sets):,}."
    if found.significant:
        return note
    return f"{note} They do not beat chance: random networks like this one split about as well."


def count_note(analysis: Result) -> str:
    """Why there are not as many as were asked for."""
    found, asked = analysis.communities, analysis.community_count
    if not (found and asked and asked != len(found.sets)):
        return ""
    why = "unconnected parts are never joined, and the very small ones are not counted"
    why = why if len(found.sets) > asked else f"too few {analysis.network.node_noun}s are tied"
    return for_report(f"{option('communities', asked)} gives {len(found.sets):,}: {why}.")


def contents(analysis: Result, found: Communities) -> str:
    """What the figure shows of them."""
    noun, columns, tied = analysis.network.node_noun, len(found.columns), len(found.home)
    which = "all" if columns == tied else f"the leading members and brokers: {columns:,} of"
    boxes = "The box is" if len(found.sets) == 1 else "Each box is"
    return f"{boxes} a community, with its size. The columns are {which} {count(tied, noun)}."


def method(analysis: Result) -> list[str]:
    """For a caption in print."""
    found = analysis.communities
    assert found
    chance = found.chance
    number = "as asked" if analysis.community_count else "chosen by description length"
    shuffled = "memberships" if chance.shuffled == "groups" else "ties"
    return [
        f"{analysis.network.title}: {amount(len(found.sets))}, as rainbow boxes (after Lamy 2019).",
        contents(analysis, found),
        f"A box also covers those with a fifth of their {analysis.network.weight_noun}s in it, and "
        "is shaded by that share.",
        f"The communities are found by the Leiden algorithm (Traag et al. 2019), with their number "
        f"{number}; modularity is {found.modularity:.2f}.",
        f"The best modularity of one search is {chance.observed:.2f}, against at most "
        f"{chance.high:.2f} in {count(chance.samples, 'network')} with the {shuffled} shuffled, "
        f"{'which is' if found.significant else 'so the split is not'} beyond chance.",
        count_note(analysis),
        f"The boxes have {phrases.holes(analysis, found.boxes.order)}.",
    ]
