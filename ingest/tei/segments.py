"""Divides a play into DraCor's segments, and numbers them by act and scene."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from xml.etree.ElementTree import Element, ElementTree

from tanglebow.core.model import Layer
from tanglebow.core.words import fold
from tanglebow.ingest.tei.header import text_in

_PREFIX = re.compile(r"""('[^']*'|"[^"]*")|\b(?:tei|xml):""")
_DIVISION = re.compile(r"div[0-7]?")
_ACTS = ("act", "acte", "acto", "actus", "akt", "atto", "aufzug", "bedrijf", "jornada")
_PROLOGUE = re.compile(r"prol|induction|vorspiel|пролог")
_EPILOGUE = re.compile(r"epil|nachspiel|эпилог")


@dataclass(frozen=True)
class Scene:
    """A segment. `when` is its number, such as 2.3."""

    element: Element
    layer: Layer
    when: str
    label: str


def find_segments(play: Element, corpora: Sequence[Element], warnings: list[str]) -> list[Element]:
    """In the order of the text: by the rule of the play, or of a corpus, or by the divisions."""
    rule = next(filter(None, map(_scene_rule, [play, *corpora])), "")
    chosen = _evaluated(rule, play, warnings) if rule else set()
    bodies = play.findall("text//body")
    chosen = chosen or set(_divisions([e for body in bodies for e in body.iter()]) or bodies)
    return [element for element in play.iter() if element in chosen]


def _divisions(elements: list[Element]) -> list[Element]:
    def has(element: Element, path: str) -> bool:
        return element.find(path) is not None

    div, div1, div2 = ([e for e in elements if e.tag == tag] for tag in ("div", "div1", "div2"))
    if scenes := [e for e in div2 if _type(e) == "scene"]:
        return scenes + [e for e in div1 if has(e, "sp") and not has(e, "div2")]
    return div1 or [e for e in div if has(e, "sp") or (_type(e) == "scene" and not has(e, ".//sp"))]


def _scene_rule(document: Element) -> str:
    """The XPath by which the header's `citeStructure` defines scenes, if it does."""

    def paths(parent: Element, above: str) -> Iterator[str]:
        for structure in parent.findall("citeStructure[@match]"):
            path = f"({above})/({structure.get('match')})" if above else structure.attrib["match"]
            yield from [path] if structure.get("unit") == "scene" else paths(structure, path)

    declarations = document.findall("teiHeader/encodingDesc/refsDecl")
    return " | ".join(path for declaration in declarations for path in paths(declaration, ""))


def _evaluated(rule: str, play: Element, warnings: list[str]) -> set[Element]:
    import elementpath  # Slow to import, and few plays need it.

    problem = "matches no element of this play"
    try:
        # The play was read without its namespaces.
        found = elementpath.select(ElementTree(play), _PREFIX.sub(r"\1", rule), item=play)
        if isinstance(found, list) and (elements := {e for e in found if isinstance(e, Element)}):
            return elements
    except (elementpath.ElementPathError, RecursionError):
        problem = "Tanglebow cannot evaluate"
    warnings.append(
        f"A citeStructure defines scenes by the XPath “{rule}”, which {problem}. The scenes were "
        "taken from the divisions of the text instead."
    )
    return set()


def number_scenes(play: Element, segments: list[Element]) -> list[Scene]:
    """Each act is a layer. In a play without acts each scene is, like a book's chapter."""
    parts = _parts(play, segments)
    runs = [(part, list(run)) for part, run in groupby(segments, parts.__getitem__)]
    nested = any(segment is not part for segment, part in parts.items())
    with_acts = nested or any(_type(part) in _ACTS for part, _ in runs)
    is_main = [
        not _frame(part) and (_type(part) in _ACTS or not any(_type(p) in _ACTS for p, _ in runs))
        for part, _ in runs
    ]
    main = [part for (part, _), flag in zip(runs, is_main, strict=True) if flag]
    numbers = dict(zip(main, _numbers(main), strict=True))
    # A prologue is number 0, an interlude continues its act, and an epilogue follows the last.
    last = max((at for at, flag in enumerate(is_main) if flag), default=len(runs))
    scenes: list[Scene] = []
    number = scene = 0
    for at, (part, run) in enumerate(runs):
        if starts := is_main[at] or at > last or not scenes:
            number, scene = numbers.get(part, number + (at > last)), 0
        name = f"{'Act' if with_acts else 'Scene'} {number}" if is_main[at] else _name(part)
        layer = Layer(str(number) if starts else f"{number}-{at + 1}", name, "part", rank=at + 1)
        for segment, place in zip(run, _numbers(run), strict=True):
            scene = max(place, scene + 1)
            when = f"{number}.{scene}" if nested else str(number)
            whole = segment is part or (not is_main[at] and len(run) == 1)
            scenes.append(Scene(segment, layer, when, name if whole else f"{name}, scene {place}"))
    return scenes


def _parts(play: Element, segments: list[Element]) -> dict[Element, Element]:
    """Each segment's act, or else its outermost division that holds no act and not everything.

    An act inside an act is a scene, so the segments of one part always follow each other.
    """
    parents = {child: parent for parent in play.iter() for child in parent}
    paths = {}
    for segment in segments:
        path = [segment]
        while path[-1] in parents:
            path.append(parents[path[-1]])
        paths[segment] = [e for e in path if e is segment or _DIVISION.fullmatch(e.tag)]
    containers = set.intersection(*map(set, paths.values()))
    acts = {}
    for segment, path in paths.items():
        if (act := next((e for e in path[::-1] if _type(e) in _ACTS), None)) is not None:
            acts[segment] = act
            containers.update(path)
    return {
        segment: acts.get(segment, next((e for e in path[::-1] if e not in containers), segment))
        for segment, path in paths.items()
    }


def _numbers(elements: list[Element]) -> list[int]:
    """The stated numbers if they rise, so that an excerpt keeps them. Otherwise 1, 2, 3."""
    stated = [re.fullmatch(r"(?:\d+\.)?(\d{1,3})\.?", e.get("n", "").strip()) for e in elements]
    numbers = [int(match[1]) for match in stated if match]
    rising = all(stated) and all(a < b for a, b in pairwise([0, *numbers]))
    return numbers if rising else list(range(1, len(elements) + 1))


def _type(element: Element) -> str:
    return fold(element.get("type", ""))


def _frame(part: Element) -> str:
    """Prologue or Epilogue, if its type, number or heading says so."""
    marks = [_type(part), fold(part.get("n", "")), fold(text_in(part.find("head")))]
    kinds = (("Prologue", _PROLOGUE), ("Epilogue", _EPILOGUE))
    return next((name for name, mark in kinds if any(map(mark.match, marks))), "")


def _name(part: Element) -> str:
    heading = text_in(part.find("head")).rstrip(".:")
    return _frame(part) or heading or _type(part).capitalize() or "Outside the acts"
