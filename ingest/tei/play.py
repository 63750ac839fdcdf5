"""A play as a network: two characters are tied once for each scene in which both speak."""

import math
from collections.abc import Collection
from dataclasses import replace
from itertools import combinations
from pathlib import Path, PurePath
from xml.etree.ElementTree import Element

from tanglebow.core import limits
from tanglebow.core.errors import InputError
from tanglebow.core.model import Group, Multiplex, Node, Provenance, Tie
from tanglebow.core.spelling import option
from tanglebow.core.words import count, fold, listing
from tanglebow.ingest.compression import without_compression
from tanglebow.ingest.draft import Draft
from tanglebow.ingest.hints import Hints
from tanglebow.ingest.safe_xml import read_xml
from tanglebow.ingest.tei.cast import Speakers, read_cast
from tanglebow.ingest.tei.files import corpus_files
from tanglebow.ingest.tei.header import credit_of, licence_of, text_in, title_of
from tanglebow.ingest.tei.relations import Relation, read_relations, relation_phrases, relation_ties
from tanglebow.ingest.tei.segments import Scene, find_segments, number_scenes
from tanglebow.ingest.text import file_name

_DOCUMENTS = ("TEI", "TEI.2")


def read_play(path: Path, hints: Hints) -> Multiplex:
    draft = Draft(file_name(path))
    root = read_xml(path, hints.encoding, draft)
    play = _chosen_play(root, hints.sheet, draft.name)
    corpora = [root, *(read_xml(file, None, Draft(file.name)) for file in corpus_files(path))]
    segments = find_segments(play, corpora, draft.warnings)
    scenes = number_scenes(play, segments or play.findall("text"))
    cast = read_cast(play)
    groups, speakers = _groups(play, scenes, cast, draft)
    if sum(math.comb(len(group.members), 2) for group in groups) > limits.PROJECTED_PAIRS:
        raise InputError(
            f"{draft.name} makes more than {limits.PROJECTED_PAIRS:,} ties, which is the limit. "
            "Divide its largest scenes."
        )
    ties = [
        Tie(a, b, scene.layer.id, when=scene.when)
        for scene, group in zip(scenes, groups, strict=True)
        for a, b in combinations(group.members, 2)
    ]
    speaking = {id_ for group in groups for id_ in group.members}
    for id_ in cast:
        if id_ not in speaking and id_ != cast[id_].label:  # Not a mere line of the printed list.
            draft.skip("a character who speaks in no scene", cast[id_].label)
    relations = list(dict.fromkeys(read_relations(play)))
    relation_layers, related = relation_ties(relations, ties, speakers.nodes, draft)
    reading = (
        f"Read as a TEI play of {count(len(scenes), 'scene')}, by DraCor's rule: two characters "
        "are tied once for each scene in which both speak."
    )
    return Multiplex(
        title=title_of(play) or without_compression(PurePath(draft.name)).stem,
        nodes=tuple(_described(speakers.nodes, speaking, relations)),
        layers=(*dict.fromkeys(scene.layer for scene in scenes), *relation_layers),
        ties=(*ties, *related),
        groups=tuple(groups),
        provenance=Provenance(
            credit=credit_of(play) or credit_of(root),
            licence=licence_of(play) or licence_of(root),
            skipped=draft.skipped(),
            warnings=(*draft.warnings, *speakers.warnings()),
            reading=" ".join([reading, *draft.remarks]),
        ),
        node_noun="character",
        weight_noun="shared scene",
    )


def _chosen_play(root: Element, wanted: str | None, name: str) -> Element:
    documents = [e for e in root.iter() if e.tag in _DOCUMENTS]
    if not documents and not root.tag.startswith(("teiCorpus", "dracorCorpus")):
        raise InputError(f"{name} is not TEI: it starts with <{root.tag}>, and not with <TEI>.")
    plays = [document for document in documents if document.find("text//sp") is not None]
    if not plays:
        included = root.find(".//include") is not None
        raise InputError(
            f"{name} is TEI, but not a play: it has no speeches (<sp>). "
            + (
                "Tanglebow does not follow its XInclude links. Give the files that they name."
                if included
                else "Of TEI, Tanglebow reads only drama. Give other ties as a table."
            )
        )
    if len(plays) == 1 and not wanted:
        return plays[0]
    for names in (
        [title_of(play) for play in plays],
        [play.get("id", "") for play in plays],
        [str(number) for number in range(1, len(plays) + 1)],
    ):
        found = [p for p, n in zip(plays, names, strict=True) if wanted and fold(n) == fold(wanted)]
        if len(found) == 1:
            return found[0]
    titles = listing([f"{at} “{title_of(play)}”" for at, play in enumerate(plays, 1)], 8)
    problem = f"“{wanted}” does not name one of them. " if wanted else ""
    raise InputError(
        f"{name} holds {count(len(plays), 'play')}: {titles}. {problem}Choose one by its title or "
        f"number, as in {option('sheet', '1')}."
    )


def _groups(
    play: Element, scenes: list[Scene], cast: dict[str, Node], draft: Draft
) -> tuple[list[Group], Speakers]:
    inside = {speech: scene for scene in scenes for speech in scene.element.iter("sp")}
    speakers = Speakers(list(inside), cast)
    for speech in play.iterfind("text//sp"):
        if speech not in inside:
            draft.skip("a speech outside the scenes", f"“{text_in(speech)[:40]}”")
        elif not speakers.of[speech]:
            draft.skip("a speech that names no speaker", inside[speech].label)
    groups = []
    for number, scene in enumerate(scenes, 1):
        ids = (id_ for speech in scene.element.iter("sp") for id_ in speakers.of[speech])
        members = tuple(dict.fromkeys(ids))
        groups.append(
            Group(str(number), scene.label, members, scene.layer.id, {"when": scene.when})
        )
    if not any(group.members for group in groups):
        raise InputError(
            f"No speech in the scenes of {draft.name} names its speaker. Each <sp> needs a `who` "
            "attribute or a <speaker>."
        )
    return groups, speakers


def _described(
    nodes: dict[str, Node], speaking: Collection[str], relations: list[Relation]
) -> list[Node]:
    """The speakers, each with all their relations in the description."""
    phrases = relation_phrases(relations, nodes)
    has_groups = any(nodes[id_].attributes.get("kind") == "group" for id_ in speaking)
    described = []
    for id_, node in nodes.items():
        if id_ in speaking:
            about = [str(node.attributes.get("description", "")), *phrases.get(id_, ())]
            attributes = {**node.attributes, "description": "; ".join(filter(None, about))}
            kept = {k: v for k, v in attributes.items() if v and (k != "kind" or has_groups)}
            described.append(replace(node, attributes=kept))
    return described
