"""The network of an article: the persons that it links to, and the ties among them.

The method is that of section 4.3.1 of J.-B. Lamy, "Visualizing undirected graphs and symmetric
square matrices as overlapping sets", Multimedia Tools and Applications, 2019.
doi:10.1007/s11042-019-7655-8
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Protocol, runtime_checkable

from tanglebow.core.model import Group, Layer, Multiplex, Skipped, Tie
from tanglebow.core.progress import Progress, silent
from tanglebow.core.words import count, listing
from tanglebow.ingest.rdf.labels import Labels, with_images_and_classes, with_unique_labels
from tanglebow.ingest.rdf.members import find_members
from tanglebow.ingest.rdf.names import Article, local_name
from tanglebow.ingest.rdf.provenance import provenance_of
from tanglebow.ingest.rdf.redirects import Redirects
from tanglebow.ingest.rdf.seed import find_seed
from tanglebow.ingest.rdf.triples import Iris, Triple, Triples, is_blank
from tanglebow.queries.profile import Profile, Terms

_LINK = Layer("link", "Wiki link", "link")


@runtime_checkable
class _Server(Protocol):
    """A source for which listing both ends of the wanted triples takes quadratic time."""

    def find_to_instances(
        self, subjects: Iris, predicates: Iris | None, classes: Iris, terms: Terms
    ) -> set[Triple]:
        """At least those triples whose object has one of the classes, or redirects to such.
        A redirect's triples to its own target may be left out.
        """


def read_article(
    source: Triples,
    article: Article,
    profile: Profile,
    *,
    follow_redirects: bool = True,
    keep_mistyped: bool = False,
    ontology: Triples | None = None,
    progress: Progress = silent,
) -> Multiplex:
    """Extract an article's network.

    If the profile has links, they define the pairs and their weights, and relations and shared
    categories only add layers to those pairs. Otherwise the relations define the pairs.
    """
    progress("Finding the article", None)
    if not follow_redirects:
        profile = profile.without_redirects()
    redirects = Redirects(source, profile.terms.redirect)
    seed = find_seed(source, article, profile, redirects)
    profile, terms = seed.profile, seed.profile.terms
    progress(f"Looking for {profile.noun}s among {count(len(seed.candidates), 'link')}", None)
    chosen = find_members(source, seed, redirects, ontology, keep_mistyped)
    members = chosen.iris

    progress(f"Reading the ties among {count(len(members), profile.noun)}", None)
    # First, since it is often the largest result: smaller ones need no check for a silent row cap.
    in_categories = source.find(members, terms.category)
    aliases = redirects.aliases(members)
    stated, renamed = _triples_among(source, aliases, chosen.classes, profile)
    renamed |= {(seed.iri, title) for title in seed.old_titles}
    ties, skipped = _ties(stated, profile)
    relations = sorted({tie.layer for tie in ties} - {_LINK.id})
    categories_of = _categories_by_member(in_categories, excluded={seed.iri, *relations})
    # A shared category must not turn two opponents into a pair.
    negative = {p for p in relations if (relation := profile.relation(p)) and relation.sign == "-"}
    pairs = sorted({(min(t.a, t.b), max(t.a, t.b)) for t in ties if t.layer not in negative})
    ties += [
        Tie(a, b, shared, 0)
        for a, b in pairs
        for shared in sorted(categories_of[a] & categories_of[b])
    ]
    members_of = defaultdict(list)
    for member in sorted(members):
        for category in categories_of[member]:
            members_of[category].append(member)
    categories = sorted(category for category, nodes in members_of.items() if len(nodes) > 1)

    progress("Reading labels", None)
    labels = Labels(source, profile, {seed.iri, *members, *relations, *categories})
    layers = [*map(labels.relation, relations), *map(labels.category, categories)]
    described = labels.nodes({seed.iri, *members})
    nodes = with_images_and_classes((described[iri] for iri in sorted(members)), source, profile)
    blanks = filter(is_blank, seed.candidates)
    skipped.append(_skipped("a blank node, which cannot be looked up", blanks, 0))
    skipped += [*chosen.skipped, labels.unreadable_dates(nodes)]
    warnings = [*chosen.warnings, *_renamed_warning(renamed)]
    return Multiplex(
        title=described[seed.iri].label,
        nodes=nodes,
        layers=with_unique_labels([_LINK, *layers] if terms.link else layers),
        ties=tuple(ties),
        groups=tuple(
            Group(c, labels.category(c).label, tuple(members_of[c]), c) for c in categories
        ),
        provenance=provenance_of(source, seed.iri, profile, skipped, warnings=warnings),
        node_noun=profile.noun,
        weight_noun="link" if terms.link else "tie",
    )


def _triples_among(
    source: Triples, aliases: dict[str, str], classes: Iris, profile: Profile
) -> tuple[list[Triple], set[tuple[str, str]]]:
    """The links and relations among the members, and the old titles that some stood under."""
    terms, listed = profile.terms, profile.listed_relations()
    predicates = listed and [*listed, *terms.link]
    if not isinstance(source, _Server):
        found = source.find(aliases, predicates, aliases)
    elif classes and (terms.link or not listed):
        found = source.find_to_instances(aliases, predicates, classes, terms)
    else:
        found = source.find(aliases, predicates)
    among = [
        (s, (aliases[s], p, aliases[o]))
        for s, p, o in found
        if o in aliases and (p in terms.link or profile.relation(p))
    ]
    own = {triple for s, triple in among if s == triple[0]}
    # A redirect's link to its own target is no tie.
    old = [(s, t) for s, t in among if t not in own and t[0] != t[2]]
    return sorted(own.union(t for _, t in old)), {(t[0], s) for s, t in old}


def _renamed_warning(renamed: set[tuple[str, str]]) -> list[str]:
    names = [f"{local_name(page)} (under “{local_name(old)}”)" for page, old in sorted(renamed)]
    warning = (
        "Some links stand under a title that now redirects. They count as links of its target, "
        f"and may be older than the rest of the data: {listing(names, most=5)}."
    )
    return [warning] if names else []


def _ties(triples: list[Triple], profile: Profile) -> tuple[list[Tie], list[Skipped]]:
    link = profile.terms.link
    loops = {s for s, _, o in triples if s == o}
    links = sorted({(s, o) for s, p, o in triples if p in link and s != o})
    linked = {frozenset(ends) for ends in links}
    ties = [Tie(s, o, _LINK.id, directed=True) for s, o in links]
    unlinked = []
    for s, p, o in triples:
        if p in link or s == o:
            continue
        if link and frozenset((s, o)) not in linked:
            name = ((relation := profile.relation(p)) and relation.label) or local_name(p)
            unlinked.append(f"{local_name(s)}, {name}, {local_name(o)}")
        else:
            ties.append(Tie(s, o, p, 0 if link else 1, directed=True))
    return ties, [
        _skipped(f"a {profile.noun} linked or related to itself", map(local_name, loops)),
        _skipped("a relation between two pages that do not link to each other", unlinked),
    ]


def _categories_by_member(triples: Iterable[Triple], excluded: set[str]) -> dict[str, set[str]]:
    """Each member's categories.

    A category that is itself the source contains every member, so the caller excludes it.
    """
    categories_of = defaultdict(set)
    for member, _, category in triples:
        if category not in excluded and not is_blank(category):
            categories_of[member].add(category)
    return categories_of


def _skipped(reason: str, places: Iterable[str], shown: int = 10) -> Skipped:
    listed = sorted(places)
    return Skipped(reason=reason, count=len(listed), places=tuple(listed[:shown]))
