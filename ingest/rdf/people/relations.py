"""Ties between two members, direct or through a bond. A fact that is stated twice is one tie."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tanglebow.core import limits
from tanglebow.core.arrays import Mask, distinct, run_starts
from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.ingest.rdf.people import vocabulary
from tanglebow.ingest.rdf.people.graph import Graph, Via
from tanglebow.ingest.rdf.people.pairs import (
    Keys,
    Overlaps,
    Pair,
    as_pairs,
    ends_of,
    is_among,
    keys_of,
    reversed_keys,
    unordered,
)
from tanglebow.ingest.rdf.people.sharing import RECORDS, is_ignored
from tanglebow.ingest.rdf.people.ways import NOT_IN_PROFILE, Chooser, Route, Step, Way

_BETWEEN_MEMBERS = "FROM edges WHERE s IN (FROM members) AND o IN (FROM members)"
_EQUIVALENT, _INVERSE = 0.9, 0.8
"""The share of their statements that two properties must have in common to be taken as one."""


@dataclass
class Statements:
    """What one property, or one type of bond, states: how often it leads from `a` to `b`."""

    id: str
    label: str
    kind: Literal["direct", "bond"]
    routes: list[Route]
    pairs: Keys = field(default_factory=lambda: np.zeros(0, np.int64))
    times: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))
    """How often each of the pairs is stated."""
    directed: bool = True
    class_: str = ""
    also: list[str] = field(default_factory=list)
    """The ids of the others that state the same."""
    bonds: dict[Pair, list[int]] = field(default_factory=dict)
    """For each pair, the resources that are its bonds."""

    def count_bonds(self) -> None:
        """Fills `pairs` and `times`, in the order of `bonds`."""
        self.pairs = keys_of(*zip(*self.bonds, strict=True))
        self.times = np.array(list(map(len, self.bonds.values())), np.int64)


class Facts(NamedTuple):
    """Sorted by pair."""

    pairs: Keys
    weight: NDArray[np.int64]
    directed: Mask

    def take(self, rows: Mask) -> "Facts":
        return Facts(self.pairs[rows], self.weight[rows], self.directed[rows])


@dataclass
class Relation:
    way: Way
    id: str
    facts: Facts
    bonds: dict[Pair, list[int]]


def direct_statements(graph: Graph) -> list[Statements]:
    size = graph.number(f"SELECT count(*) {_BETWEEN_MEMBERS}")
    if size > limits.TRIPLES_IN_MEMORY:
        raise InputError(
            f"The members are tied directly by {size:,} triples, and the limit is "
            f"{limits.TRIPLES_IN_MEMORY:,}. Choose fewer with {option('class_')}, or give fewer "
            "files."
        )
    p, via, a, b = graph.columns(f"SELECT p, via, s, o {_BETWEEN_MEMBERS} AND s <> o ORDER BY p")
    found, keys = [], keys_of(a, b)
    for start, end in pairwise([*run_starts(p), len(p)]):
        iri, pairs = graph.predicates[p[start]], distinct(keys[start:end])
        routes: list[Route] = [(Step(iri, False, Via(v)),) for v in distinct(via[start:end])]
        label = graph.schema.label(iri)
        found.append(Statements(iri, label, "direct", routes, pairs, np.ones_like(pairs)))
    return found


def count_loops(graph: Graph) -> int:
    return graph.number(f"SELECT count(*) {_BETWEEN_MEMBERS} AND s = o")


def find_relations(
    graph: Graph, stated: Sequence[Statements], chooser: Chooser
) -> tuple[list[Relation], int]:
    """The relations, and how many statements only repeat a fact."""
    relations, used = [], []
    before: Counter[str] = Counter()
    for each in stated:
        before[each.id] += int(each.times.sum())
    total = 0
    for each in _merged(graph, stated):
        predicates = [step.predicate for route in each.routes for step in route]
        terms = [each.id, *each.also, *predicates, *filter(None, [each.class_])]
        way = Way(each.kind, each.label, list(dict.fromkeys(terms)), each.routes)
        way.class_, way.left_out = each.class_, _reason(graph, each)
        chooser.decide(way)
        relations.append(Relation(way, each.id, _facts(each), each.bonds))
        if not way.left_out:
            used.append((relations[-1], each))
            total += sum(before[id_] for id_ in {each.id, *each.also})
    _drop_implied(graph, used)
    for relation in relations:
        relation.way.size = len(relation.facts.pairs)
    kept = sum(int(relation.facts.weight.sum()) for relation, _ in used)
    return [relation for relation in relations if relation.way.size], max(total - kept, 0)


def _reason(graph: Graph, stated: Statements) -> str:
    if stated.kind == "bond":
        return ""
    ids, profile = [stated.id, *stated.also], graph.profile
    if any(id_ in profile.terms.link or id_ in profile.relations for id_ in ids):
        return ""
    if all(
        is_ignored(graph, id_) or (profile.relations and not profile.relation(id_)) for id_ in ids
    ):
        return NOT_IN_PROFILE
    words = graph.schema.words(stated.id)
    is_record = words == ("same", "as") or {"derived", "redirects", "disambiguates"} & set(words)
    return RECORDS if is_record else ""


def _facts(stated: Statements) -> Facts:
    """What is stated in both directions is one tie, unless the bonds can be counted."""
    order = np.argsort(stated.pairs)
    pairs, times = stated.pairs[order], stated.times[order]
    mutual = is_among(reversed_keys(pairs), pairs) & (times.max() == 1)
    a, b = ends_of(pairs)
    return Facts(pairs, times, ~mutual & stated.directed).take(~mutual | (a < b))


def _merged(graph: Graph, stated: Sequence[Statements]) -> list[Statements]:
    """Inverse and equivalent relations as one, under the name of the most used."""
    ordered = sorted(stated, key=lambda each: (each.kind == "bond", -len(each.pairs), each.id))
    overlaps = Overlaps([each.pairs for each in ordered])
    same: dict[int, dict[int, bool]] = defaultdict(dict)
    by_key = defaultdict(list)
    for at, each in enumerate(ordered):
        for key, inverse in _keys(graph, each):
            by_key[key].append((at, inverse))
    for entries in by_key.values():
        for (a, a_is_inverse), (b, b_is_inverse) in combinations(entries, 2):
            same[a][b] = same[b][a] = a_is_inverse != b_is_inverse
    for a, b in sorted({*overlaps.same, *overlaps.reversed}):
        if a < b and sign_of(graph, ordered[a].id) == sign_of(graph, ordered[b].id):
            larger = max(len(ordered[a].pairs), len(ordered[b].pairs))
            symmetric = 2 * overlaps.reversed[a, a] > len(ordered[a].pairs)
            if overlaps.same[a, b] >= max(_EQUIVALENT * larger, 6 if symmetric else 3):
                same[a][b] = same[b][a] = False
            elif overlaps.reversed[a, b] >= max(_INVERSE * larger, 2) and not symmetric:
                same[a][b] = same[b][a] = True
    merged, seen = [], set()
    for at, main in enumerate(ordered):
        if at in seen:
            continue
        seen.add(at)
        queue = [(at, False)]
        for here, flipped in queue:
            for other, inverse in same[here].items():
                if other not in seen:
                    seen.add(other)
                    queue.append((other, flipped != inverse))
                    _absorb(main, ordered[other], inverse=flipped != inverse)
        merged.append(main)
    return merged


def _keys(graph: Graph, stated: Statements) -> Iterator[tuple[object, bool]]:
    """Relations that have a key in common say the same. With each, whether this is the inverse."""
    yield from graph.schema.equivalents(stated.id).items()
    words, inverse = vocabulary.stem(vocabulary.split_words(stated.label))
    if any(len(word) > 2 for word in words):
        yield (words, tuple(re.findall(r"\d+", stated.label))), inverse
    if "crm" in stated.id and (code := re.search(r"/(P\d+)(i?)_", stated.id)):
        yield ("crm", code[1]), bool(code[2])


def _absorb(main: Statements, other: Statements, *, inverse: bool) -> None:
    pairs = reversed_keys(other.pairs) if inverse else other.pairs.copy()
    if not (main.directed and other.directed):
        known, backs = set(main.pairs.tolist()), reversed_keys(pairs).tolist()
        for at, (pair, back) in enumerate(zip(pairs.tolist(), backs, strict=True)):
            pairs[at] = key = back if back in known else pair
            known.add(key)
    if other.bonds:
        for ends, bonds in zip(as_pairs(pairs), other.bonds.values(), strict=True):
            main.bonds.setdefault(ends, []).extend(bonds)
    pairs, times = np.append(main.pairs, pairs), np.append(main.times, other.times)
    order = np.argsort(pairs)
    starts = run_starts(pairs[order])
    main.pairs, main.times = pairs[order[starts]], np.maximum.reduceat(times[order], starts)
    main.also.append(other.id)
    main.routes += [
        tuple(s._replace(backward=not s.backward) for s in reversed(route)) if inverse else route
        for route in other.routes
    ]


def _drop_implied(graph: Graph, used: Sequence[tuple[Relation, Statements]]) -> None:
    """Where a pair has a relation and another that follows from it, keep the more specific."""
    stated = [each for _, each in used]
    overlaps = Overlaps([each.pairs for each in stated])
    pairs = [distinct(unordered(each.pairs)) for each in stated] if used[1:] else []
    for one, other in sorted({(min(p), max(p)) for p in (*overlaps.same, *overlaps.reversed)}):
        if one == other:
            continue
        if _implies(graph, stated, overlaps, other, one):
            kept, implied = other, one
        elif _implies(graph, stated, overlaps, one, other) or _mirror_each_other(
            graph, stated[one], stated[other], same=overlaps.same[one, other]
        ):
            kept, implied = one, other
        else:
            continue
        pairs[implied] = pairs[implied][~is_among(pairs[implied], pairs[kept])]
        relation = used[implied][0]
        relation.facts = relation.facts.take(
            is_among(unordered(relation.facts.pairs), pairs[implied])
        )


def _implies(
    graph: Graph, stated: Sequence[Statements], overlaps: Overlaps, specific: int, general: int
) -> bool:
    a, b = stated[specific], stated[general]
    if any(id_ in graph.schema.implied(each) for each in _ids(a) for id_ in _ids(b)):
        return True
    if family := _kinship(a):
        words = vocabulary.stem(vocabulary.split_words(b.label))[0]
        own = vocabulary.stem(vocabulary.split_words(a.label))[0]
        if (words == (family,) != own) or vocabulary.GENERAL_KINSHIP.intersection(words):
            return True
    if "/agrelon#" in a.id and "/elementset/gnd#" in b.id:  # GND states each relation in both.
        return True
    # Evident, as when "father" and "mother" together mirror "child".
    return (
        overlaps.reversed[specific, general] >= max(2, _EQUIVALENT * len(a.pairs))
        and overlaps.mirrored[general] >= _INVERSE * len(b.pairs)
        and not overlaps.reversed[general, general]
    )


def _mirror_each_other(graph: Graph, a: Statements, b: Statements, *, same: int) -> bool:
    """As when he is her brother and she is his sister."""
    if _kinship(a) and _kinship(a) == _kinship(b):
        return True
    return not same and bool(graph.schema.parents(a.id) & graph.schema.parents(b.id))


def _kinship(stated: Statements) -> str | None:
    words = vocabulary.stem(vocabulary.split_words(stated.label))[0]
    return vocabulary.KINSHIP.get(words[0]) if len(words) == 1 else None


def _ids(stated: Statements) -> Iterable[str]:
    return (stated.id, *stated.also)


def sign_of(graph: Graph, id_: str) -> Literal[1, -1]:
    """-1 for what the profile calls hostile, and for the enemies of the RELATIONSHIP vocabulary."""
    if stated := graph.profile.relations and graph.profile.relation(id_):
        return -1 if stated.sign == "-" else 1
    return -1 if {"enemy", "antagonist"}.intersection(graph.schema.words(id_)) else 1
