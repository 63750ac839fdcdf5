"""The network of a whole RDF file: a tie per triple between resources, a layer per predicate."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from tanglebow.core import limits
from tanglebow.core.arrays import numbered
from tanglebow.core.errors import InputError
from tanglebow.core.model import Multiplex, Skipped, multiplex_of
from tanglebow.core.progress import Progress, silent
from tanglebow.core.spelling import option
from tanglebow.core.tie_table import TieTable
from tanglebow.ingest.rdf.classes import Classes
from tanglebow.ingest.rdf.dates.files import FileDates
from tanglebow.ingest.rdf.labels import Labels, with_images_and_classes, with_unique_labels
from tanglebow.ingest.rdf.names import local_name
from tanglebow.ingest.rdf.people.advice import people_advice
from tanglebow.ingest.rdf.people.graph import Sources
from tanglebow.ingest.rdf.provenance import provenance_of
from tanglebow.ingest.rdf.triples import Triple


def read_rdf_file(
    sources: Sources, title: str, typed: str | None, *, strict: bool, progress: Progress = silent
) -> Multiplex | None:
    """None if no two members of the class are tied directly.

    With `strict`, a node must have the class. Files often leave types unstated, so a profile's own
    class also lets in what its relations tie and has no class, and holds only if something has it.
    `typed` is the source as it is written in a command.
    """
    progress("Reading the triples", None)
    data, context, profile = sources.data, sources.context, sources.profile
    sizes = data.predicates()
    tie_predicates = {p for p in sizes if p in profile.terms.link or profile.relation(p)}
    if (total := sum(sizes[p] for p in tie_predicates)) > limits.TRIPLES_IN_MEMORY:
        if strict:
            return None
        raise InputError(
            f"{title} has {total:,} triples between resources, and the limit for a whole file is "
            f"{limits.TRIPLES_IN_MEMORY:,}. Use {option('people')} or {option('class_')}, or name "
            f"an article and give the file with {option('dump')}."
        )
    triples = sorted(data.find(None, tie_predicates))
    categories = data.find(None, profile.terms.category)
    members = ends = {end for s, _, o in triples for end in (s, o)}
    classes = Classes(context, profile.terms, sources.ontology)
    by_class = bool(profile.terms.classes) and (
        strict or bool(classes.members(ends | {s for s, _, _ in categories}))
    )
    if by_class:
        members = classes.members(ends)
    if by_class and not strict and profile.relations:
        related = {end for s, p, o in triples if profile.relation(p) for end in (s, o)}
        members |= related - {s for s, _, _ in context.find(related, profile.terms.type)}
    if not strict:
        profile = profile.with_classes(())
    inside = [(s, p, o) for s, p, o in triples if s in members and o in members]
    ties = [triple for triple in inside if triple[0] != triple[2]]
    if not ties:
        if by_class or categories:
            return None
        raise InputError(
            f"No triple of {title} ties two resources by a relation. Types, labels and schema "
            f"terms make no ties; {option('people')} or {option('query')} can build ties from "
            "other patterns."
        )
    shared = _shared_categories(ties, categories)
    relations = sorted({p for _, p, _ in ties})
    values = {value for _, value, _ in shared}
    labels = Labels(context, profile, {*members, *relations, *values})
    used = {*tie_predicates, *profile.terms.category}
    unused = Counter({p: size for p, size in sorted(sizes.items()) if p not in used})
    loops = sorted(local_name(s) for s, _, o in inside if s == o)
    skipped = [
        Skipped(
            reason="a schema term, or a predicate outside the profile",
            count=unused.total(),
            places=tuple(unused)[:10],
        ),
        Skipped(reason="a triple with an end outside the class", count=len(triples) - len(inside)),
        Skipped(
            reason="a resource tied to itself",
            count=len(loops),
            places=tuple(dict.fromkeys(loops))[:10],
        ),
    ]
    # A name that is a resource of its own would look like a second node for its person.
    naming = {p for p in tie_predicates if re.search(r"(?i)name\w*$|identified_by$", p)}
    names = {o for _, p, o in inside if p in naming}
    nodes = labels.nodes(members | names, {iri: labels.label(iri) for iri in names})
    layers = [
        *map(labels.relation, relations),
        *map(labels.category, sorted(values - set(relations))),
    ]
    advice = None if by_class else people_advice(sources, members, typed)
    dates = FileDates(context, profile.terms)
    described = with_images_and_classes(nodes.values(), context, profile)
    described = tuple(dates.with_lives(described))
    events = dates.of_events({end for s, _, o in ties for end in (s, o)})
    provenance = provenance_of(context, title, profile, [*skipped, dates.skipped()])
    return multiplex_of(
        _tie_table(ties, shared, events),
        title=title,
        nodes=described,
        layers=with_unique_labels(layers),
        provenance=replace(provenance, warnings=(*filter(None, [advice]), *provenance.warnings)),
        node_noun=profile.noun,
    )


def _tie_table(
    stated: Sequence[Triple], shared: Sequence[Triple], events: Mapping[str, str]
) -> TieTable:
    """Where events are nodes themselves, a stated tie of an event gets its date."""
    rows = [*stated, *shared]
    a, node_ids = numbered(row[0] for row in rows)
    b, node_ids = numbered((row[2] for row in rows), node_ids)
    layer, layer_ids = numbered(row[1] for row in rows)
    dates, times = numbered(map(events.get, node_ids), [None])
    is_stated = np.arange(len(rows)) < len(stated)
    return TieTable.build(
        node_ids,
        layer_ids,
        a,
        b,
        layer=layer,
        weight=is_stated,
        directed=is_stated,
        times=times,
        time=np.where(dates[a], dates[a], dates[b]) * is_stated,
    )


def _shared_categories(ties: Iterable[Triple], categories: Iterable[Triple]) -> list[Triple]:
    """A value that both ends of a pair have describes the pair, and adds no weight."""
    values = defaultdict(set)
    for s, _, o in categories:
        values[s].add(o)
    pairs = {(min(a, b), max(a, b)) for a, _, b in ties if a in values and b in values}
    return [(a, o, b) for a, b in sorted(pairs) for o in sorted(values[a] & values[b])]
