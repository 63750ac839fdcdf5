"""What a source's own ontology, and the names of its terms, say about classes and properties."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from tanglebow.ingest.rdf.dumps import Dumps
from tanglebow.ingest.rdf.labels import Labels
from tanglebow.ingest.rdf.names import local_name, term_name
from tanglebow.ingest.rdf.people import vocabulary
from tanglebow.ingest.rdf.people.vocabulary import Kind, split_words
from tanglebow.ingest.rdf.triples import is_blank
from tanglebow.queries.profile import PREFIXES, Profile

RDF, RDFS, OWL = PREFIXES["rdf"], PREFIXES["rdfs"], PREFIXES["owl"]
_DIRECT_CLAIM = "http://wikiba.se/ontology#directClaim"
_AXIOMS = (
    *(RDFS + name for name in ("subClassOf", "subPropertyOf", "domain", "range")),
    *(OWL + name for name in ("equivalentClass", "equivalentProperty", "inverseOf")),
    OWL + "intersectionOf",
    OWL + "unionOf",
    _DIRECT_CLAIM,
)


class Schema:
    """`source` holds the data and any ontology. `terms` are the classes and properties in use."""

    def __init__(self, source: Dumps, profile: Profile, terms: Iterable[str]) -> None:
        axioms: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for s, p, o in sorted(source.find(None, {*_AXIOMS, *profile.terms.subclass})):
            axioms[RDFS + "subClassOf" if p in profile.terms.subclass else p].append((s, o))
        self._superclasses = _superclasses(source, axioms)
        self._superproperties = _grouped(axioms[RDFS + "subPropertyOf"])
        self._ends = [_grouped(axioms[RDFS + end]) for end in ("domain", "range")]
        self._same: dict[str, list[tuple[str, bool]]] = defaultdict(list)
        inverses = [*axioms[OWL + "inverseOf"], *vocabulary.KNOWN_INVERSES]
        for pairs, inverse in ((axioms[OWL + "equivalentProperty"], False), (inverses, True)):
            for a, b in pairs:
                self._same[a].append((b, inverse))
                self._same[b].append((a, inverse))
        self._entities = {claim: entity for entity, claim in axioms[_DIRECT_CLAIM]}
        ends = (o for end in ("domain", "range") for _, o in axioms[RDFS + end])
        self._labels = Labels(source, profile, {*terms, *self._entities.values(), *ends})
        self._profile = profile
        self._words: dict[str, tuple[str, ...]] = {}

    def label(self, iri: str) -> str:
        """A term in plain words. Its own name serves, unless that is a mere code."""
        if (stated := self._profile.relations.get(iri)) and stated.label:
            return stated.label
        name = local_name(term_name(iri))
        if not any(len(word) > 2 for word in split_words(name)):
            entity = self._entities.get(iri, iri)
            label = self._labels.label(entity)
            return (
                vocabulary.WIKIDATA_LABELS.get(iri, name) if label == local_name(entity) else label
            )
        name = re.sub(r"^[A-Z]{1,3}\d+[a-z]? ", "", name)
        return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower()

    def words(self, iri: str) -> tuple[str, ...]:
        if iri.startswith(PREFIXES["skos"]) and iri.endswith("Match"):
            return ("same", "as")
        if iri not in self._words:
            self._words[iri] = split_words(self.label(iri))
        return self._words[iri]

    def ancestors(self, class_: str) -> list[str]:
        """The class and its superclasses, the nearest first."""
        return _reachable(class_, self._superclasses)

    def kind(self, class_: str) -> Kind:
        named = (iri for iri in self.ancestors(class_) if not is_blank(iri))
        kinds = [vocabulary.kind_by_name(iri, self.words(iri)) for iri in named]
        if Kind.PERSON in kinds:
            return Kind.PERSON
        known = (kind for kind in kinds if kind < Kind.OCCUPATION)
        # Most things descend from Agent or the like, which says nothing of them.
        return next(known, kinds[0] if kinds else Kind.UNKNOWN)

    def equivalents(self, property_: str) -> dict[str, bool]:
        """The properties declared to say the same, each with whether it is the inverse."""
        found, queue = {property_: False}, [property_]
        for each in queue:
            for other, inverse in self._same.get(each, ()):
                if other not in found:
                    found[other] = found[each] != inverse
                    queue.append(other)
        return found

    def parents(self, property_: str) -> set[str]:
        """The direct superproperties, also those of its inverse."""
        same = self.equivalents(property_)
        return {parent for each in same for parent in self._superproperties.get(each, ())}

    def implied(self, property_: str) -> dict[str, bool]:
        """All the properties that follow from it, each with whether it is reversed."""
        found = self.equivalents(property_)
        queue = list(found)
        for each in queue:
            for parent in self._superproperties.get(each, ()):
                for other, inverse in self.equivalents(parent).items():
                    if other not in found:
                        found[other] = found[each] != inverse
                        queue.append(other)
        return found

    def end_classes(self, property_: str, *, of_object: bool) -> list[str]:
        """The declared domains, or ranges, the most specific first."""
        return [
            class_
            for each, inverse in self.implied(property_).items()
            for class_ in self._ends[of_object != inverse].get(each, ())
            if not is_blank(class_)
        ]


def _superclasses(
    source: Dumps, axioms: Mapping[str, list[tuple[str, str]]]
) -> dict[str, list[str]]:
    equivalent = axioms[OWL + "equivalentClass"]
    pairs = [*axioms[RDFS + "subClassOf"], *equivalent, *((b, a) for a, b in equivalent)]
    intersections, unions = axioms[OWL + "intersectionOf"], axioms[OWL + "unionOf"]
    items = _list_items(source, {head for _, head in (*intersections, *unions)})
    pairs += [(class_, item) for class_, head in intersections for item in items[head]]
    pairs += [(item, class_) for class_, head in unions for item in items[head]]
    return _grouped(pairs)


def _list_items(source: Dumps, heads: set[str]) -> dict[str, list[str]]:
    first: dict[str, list[str]] = defaultdict(list)
    rest: dict[str, list[str]] = defaultdict(list)
    frontier, seen = heads, set(heads)
    while frontier:
        found = sorted(source.find(frontier, [RDF + "first", RDF + "rest"]))
        for s, p, o in found:
            (first if p == RDF + "first" else rest)[s].append(o)
        frontier = {o for _, p, o in found if p == RDF + "rest"} - seen
        seen |= frontier
    return {h: [item for cell in _reachable(h, rest) for item in first[cell]] for h in heads}


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    grouped = defaultdict(list)
    for key, value in pairs:
        grouped[key].append(value)
    return dict(grouped)


def _reachable(start: str, successors: Mapping[str, Sequence[str]]) -> list[str]:
    found, seen = [start], {start}
    for each in found:
        for other in successors.get(each, ()):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found
