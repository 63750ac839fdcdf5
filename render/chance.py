"""What the page, the terminal and report.json say about chance, and about too few pairs."""

from dataclasses import asdict
from typing import Any, Literal

from tanglebow.analysis.chance import Chance, Range
from tanglebow.analysis.entanglement import FEW_PAIRS, Entanglement
from tanglebow.analysis.result import Result
from tanglebow.core.words import count

_NOTABLE_SHARE = 0.1
_DECIMALS = (3, 4, 5, 6)
_INTENSITY = {
    "above": "The layers overlap more than by chance",
    "within": "The layers overlap about as much as by chance",
    "below": "The layers overlap less than by chance",
}


def chance_json(found: Entanglement) -> dict[str, Any]:
    return {"chance": found.chance and asdict(found.chance), "chance_skipped": found.chance_skipped}


def chance_sentences(found: Entanglement) -> str:
    if not (chance := found.chance):
        return _skipped(found)
    place, observed, span = compared(chance.intensity)
    rewired = "each layer is rewired at random, and everyone keeps their number of partners in it"
    sentences = [
        f"{_INTENSITY[place]}: when {rewired}, intensity is {span} in 95% of cases."
        if is_headline(found, chance)
        else f"{_INTENSITY[place]}. A fair comparison measures {chance.scope}, which gives an "
        f"intensity of {observed}. When {rewired}, that is {span} in 95% of cases."
    ]
    if chance.without_overlap >= _NOTABLE_SHARE * chance.samples:
        sentences.append(
            f"In {chance.without_overlap} of the {chance.samples} rewired networks, no two layers "
            "overlap at all."
        )
    if chance.fixed_share >= _NOTABLE_SHARE:
        sentences.append(
            "Layers that cannot be rewired, such as cliques and stars, have "
            f"{chance.fixed_share:.0%} of the ties; their overlap with each other is not tested."
        )
    return " ".join(sentences)


def measure_sentence(found: Entanglement, measure: Literal["intensity", "homogeneity"]) -> str:
    """For the page, after the headline value of a measure."""
    if not (chance := found.chance):
        return ""
    place, observed, span = compared(getattr(chance, measure))
    if not is_headline(found, chance):
        return f"For the comparison it is {observed}, {place} the range of chance ({span})."
    subject = "this" if observed == f"{getattr(found, measure):.3f}" else observed
    return f"Chance gives {span}, so {subject} is {place} its range."


def plotted_range(found: Entanglement) -> str:
    """The plot's rectangle, unless it would be for other values than the network's own mark."""
    if not (chance := found.chance) or not is_headline(found, chance):
        return ""
    return " ".join(f"{each.low} {each.high}" for each in (chance.intensity, chance.homogeneity))


def chance_line(analysis: Result) -> str:
    """For the terminal."""
    if not (found := analysis.entanglement):
        return ""
    line = _skipped(found)
    if chance := found.chance:
        place, value, span = compared(chance.intensity)
        other_place, other_value, other_span = compared(chance.homogeneity)
        line = (
            f"Intensity is {place} the range of chance ({span}), homogeneity {other_place} it "
            f"({other_span})."
            if is_headline(found, chance)
            else f"Over {chance.scope}, intensity is {value}, {place} the range of chance "
            f"({span}), and homogeneity {other_value}, {other_place} it ({other_span})."
        )
        if chance.fixed_share >= _NOTABLE_SHARE:
            line += f" {chance.fixed_share:.0%} of the ties cannot be rewired."
    return f"{line} {few_pairs_warning(analysis)}".strip()


def few_pairs_warning(analysis: Result) -> str:
    """For the whole network, if it has only one or two pairs, or its layers overlap on no more."""
    if not (found := analysis.entanglement):
        return ""
    overlapping = int((analysis.selection.pairs.carrying(found.index) > 1).sum())
    if overlapping > FEW_PAIRS:
        return ""
    return (
        f"The layers overlap on only {count(overlapping, 'pair')}, so intensity and homogeneity "
        "say little."
    )


def is_headline(found: Entanglement, chance: Chance) -> bool:
    """Whether the values that are compared with chance are the network's main ones."""
    differences = (
        found.intensity - chance.intensity.observed,
        found.homogeneity - chance.homogeneity.observed,
    )
    return max(map(abs, differences)) < 0.1 ** _DECIMALS[-1]


def position(chance: Range) -> str:
    value = chance.observed
    return "above" if value > chance.high else "below" if value < chance.low else "within"


def compared(chance: Range) -> tuple[str, str, str]:
    """The position, and the observed value and the range with enough decimals to show it."""
    place = position(chance)
    for decimals in _DECIMALS:
        value, low, high = (f"{x:.{decimals}f}" for x in (chance.observed, chance.low, chance.high))
        if float(value) and (place == "within" or value not in (low, high)):
            break
    return place, value, low if low == high else f"{low} to {high}"


def _skipped(found: Entanglement) -> str:
    return f"Not compared with chance: {found.chance_skipped}."
