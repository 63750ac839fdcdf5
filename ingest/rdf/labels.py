"""Fetches what describes resources from `Triples`, and makes their nodes and layers."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from tanglebow.core.model import Layer, Node, Skipped
from tanglebow.ingest.rdf.dates.finder import best_date, unreadable_dates
from tanglebow.ingest.rdf.describing import Describer
from tanglebow.ingest.rdf.dumps import Dumps
from tanglebow.ingest.rdf.names import language_of, last_part, local_name
from tanglebow.ingest.rdf.naming import APPELLATIONS, is_identifier, leads_to_name
from tanglebow.ingest.rdf.triples import Iris, Term, Triples, is_blank
from tanglebow.queries.profile import OWL_THING, PREFIXES, Profile


class Labels:
    """The labels, descriptions, births and deaths that a source has for some resources."""

    def __init__(self, source: Triples, profile: Profile, resources: Iris) -> None:
        self._source, self._profile, self._describer = source, profile, Describer(profile)
        self._resources = resources
        self._texts: dict[str, list[tuple[str, Term]]] = defaultdict(list)
        terms = profile.terms
        self._lives = {"birth": terms.birth, "death": terms.death}
        predicates = {*terms.label, *terms.description, *terms.birth, *terms.death}
        self._fetch(resources, predicates, profile.languages)
        if profile.languages:
            self._fetch(list(filter(self._needs_any_label, resources)), terms.label)

    def label(self, iri: str) -> str:
        return self._stated_label(iri) or local_name(iri)

    def nodes(self, resources: Iris, given: Mapping[str, str] = {}) -> dict[str, Node]:
        """The nodes by their IRIs, sorted. A name that is `given` is used before any other."""
        others = [iri for iri in resources if iri in self._resources and not language_of(iri)]
        unlabelled = [iri for iri in others if iri not in given and not self._stated_label(iri)]
        describer = self._fetch_others(others, unlabelled) if others else self._describer
        names = {iri: describer.name(iri, self._texts.get(iri, ())) for iri in resources}
        if unnamed := [iri for iri in unlabelled if not names[iri]]:
            names |= self._appellations(unnamed)
        nodes = {}
        for iri in sorted(resources):
            texts = self._texts.get(iri, ())
            node = describer.node(iri, given.get(iri) or names[iri], texts)
            dates = {e: date for e, p in self._lives.items() if (date := best_date(texts, p))}
            nodes[iri] = replace(node, attributes={**node.attributes, **dates})
        return nodes

    def unreadable_dates(self, nodes: Iterable[Node]) -> Skipped:
        """The births and deaths that are stated, but that the nodes lack."""
        texts = (
            [text.value for p, text in self._texts.get(node.id, ()) if p in predicates]
            for node in nodes
            for event, predicates in self._lives.items()
            if event not in node.attributes
        )
        return unreadable_dates(map(min, filter(None, texts)))

    def category(self, iri: str) -> Layer:
        name = local_name(iri)
        if language_of(iri):  # "Category:", in whichever language.
            name = name.partition(":")[2] or name
        return Layer(iri, self._stated_label(iri) or name, "category")

    def relation(self, iri: str) -> Layer:
        stated = self._profile.relation(iri)
        spaced = re.sub(r"(?<=[a-z])[A-Z](?=[a-z])", lambda m: " " + m[0].lower(), local_name(iri))
        label = (stated and stated.label) or self._stated_label(iri) or spaced
        return Layer(iri, label, "relation", -1 if stated and stated.sign == "-" else 1)

    def _fetch(self, resources: Iris, predicates: Iris | None, languages: Iris = ()) -> set[str]:
        """Returns the predicates that were found."""
        found = self._source.texts(resources, predicates, languages) if resources else set()
        for subject, predicate, text in found:
            if text.value.strip():
                self._texts[subject].append((predicate, text))
        return {predicate for _, predicate, _ in found}

    def _fetch_others(self, described: Iris, named: Iris) -> Describer:
        """Descriptions and names in other terms than the profile's. A server cannot list its
        predicates, so it is asked for all the literals of `named`, and for no other description.
        """
        if not isinstance(self._source, Dumps):
            return Describer(self._profile, self._fetch(named, None))
        describer = Describer(self._profile, self._source.literal_predicates())
        self._fetch(described, {*describer.descriptions} - {*self._profile.terms.description})
        self._fetch(named, describer.name_parts)
        return describer

    def _appellations(self, resources: Iris) -> dict[str, str]:
        source, predicates = self._source, list(APPELLATIONS)
        if isinstance(source, Dumps):
            predicates = list(filter(leads_to_name, source.predicates()))
        links = [(s, o) for s, _, o in source.find(resources, predicates)]
        entities = {o for _, o in links}
        typed = source.find(entities, self._profile.terms.type)
        entities -= {s for s, _, o in typed if is_identifier(o)}
        describer = self._fetch_others((), entities)
        found = defaultdict(list)
        for subject, entity in links:
            found[subject].append(self._texts.get(entity, []) if entity in entities else [])
        return {subject: describer.appellation(texts) for subject, texts in found.items()}

    def _stated_label(self, iri: str) -> str:
        return self._describer.best(self._texts.get(iri, ()), self._profile.terms.label)

    def _needs_any_label(self, iri: str) -> bool:
        """A name in another language is better than an id, but not than DBpedia's own title."""
        relation = self._profile.relations.get(iri)
        readable = language_of(iri) or iri.startswith(PREFIXES["dbo"])
        return not (self._stated_label(iri) or readable or (relation and relation.label))


def with_images_and_classes(
    nodes: Iterable[Node], source: Triples, profile: Profile
) -> tuple[Node, ...]:
    """Add each node's `image`, and as `class` those of its classes that not all nodes have."""
    listed, terms = list(nodes), profile.terms
    # DBpedia also gives each person dozens of classes from other vocabularies.
    namespaces = (
        tuple(iri.removesuffix(last_part(iri)) for iri in terms.classes if iri != OWL_THING) or ""
    )
    classes, images = defaultdict(set), defaultdict(list)
    for s, p, o in source.find([node.id for node in listed], [*terms.type, *terms.image]):
        if p in terms.image:
            images[s].append((terms.image.index(p), o))
        elif o.startswith(namespaces) and o not in (*terms.classes, OWL_THING) and not is_blank(o):
            classes[s].add(local_name(o))
    times = Counter(name for names in classes.values() for name in names)

    def extra_attributes(iri: str) -> dict[str, str]:
        distinctive = "; ".join(sorted(name for name in classes[iri] if times[name] < len(listed)))
        found = {"class": distinctive, "image": min(images[iri], default=(0, ""))[1]}
        return {key: value for key, value in found.items() if value}

    return tuple(
        replace(node, attributes={**node.attributes, **extra_attributes(node.id)})
        for node in listed
    )


def with_unique_labels(layers: Iterable[Layer]) -> tuple[Layer, ...]:
    """Append the id to the label of layers that have the same label."""
    listed = list(layers)
    times = Counter(layer.label for layer in listed)
    return tuple(
        replace(x, label=f"{x.label} ({x.id})") if times[x.label] > 1 else x for x in listed
    )
