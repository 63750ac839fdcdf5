"""A wiki as `Triples`, so that its articles go through the same extraction as DBpedia's."""

from collections.abc import Iterator

from tanglebow.core.errors import InputError
from tanglebow.core.model import Provenance
from tanglebow.core.words import fold
from tanglebow.ingest.rdf.members import check_size
from tanglebow.ingest.rdf.select import Select
from tanglebow.ingest.rdf.triples import Iris, Row, Term, Triple
from tanglebow.ingest.wiki.api import Api
from tanglebow.ingest.wiki.contents import Contents
from tanglebow.ingest.wiki.site import Site
from tanglebow.ingest.wiki.titles import CATEGORIES, Titles
from tanglebow.ingest.wiki.wikidata import Wikidata
from tanglebow.queries.profile import PREFIXES, Profile

LINK = PREFIXES["dbo"] + "wikiPageWikiLink"
REDIRECT = PREFIXES["dbo"] + "wikiPageRedirects"
DISAMBIGUATES = PREFIXES["dbo"] + "wikiPageDisambiguates"
CATEGORY = PREFIXES["dct"] + "subject"
IN_CHOSEN_CATEGORY = "urn:tanglebow:in-chosen-category"
"""Stands for the type, where categories choose the members. It includes hidden categories."""
_OF_THE_WIKI = (LINK, REDIRECT, DISAMBIGUATES, CATEGORY, IN_CHOSEN_CATEGORY)


class WikiTriples:
    """Links, redirects, categories and titles come from the wiki, and the rest from `wikidata`."""

    def __init__(
        self, api: Api, site: Site, titles: Titles, profile: Profile, wikidata: Wikidata | None
    ) -> None:
        self.name = site.name
        self.contents = Contents(api, site, titles)
        self._api, self._site, self._titles = api, site, titles
        self._profile, self._wikidata = profile, wikidata

    def find(
        self,
        subjects: Iris | None = None,
        predicates: Iris | None = None,
        objects: Iris | None = None,
    ) -> set[Triple]:
        asked = {LINK, *self._profile.relations} if predicates is None else set(predicates)
        found = set()
        for predicate in sorted(asked.intersection(_OF_THE_WIKI)):
            pairs = (
                self._incoming(predicate, self._titles_of(objects or ()))
                if subjects is None
                else self._outgoing(predicate, self._titles_of(subjects), objects)
            )
            found |= {(self._site.iri(s), predicate, self._site.iri(o)) for s, o in pairs}
        if self._wikidata and (others := asked.difference(_OF_THE_WIKI)):
            found |= self._wikidata.find(subjects, others, objects)
        return {triple for triple in found if objects is None or triple[2] in objects}

    def texts(
        self, subjects: Iris, predicates: Iris | None, languages: Iris
    ) -> set[tuple[str, str, Term]]:
        terms, found = self._profile.terms, set()
        predicates = terms.label if predicates is None else predicates
        pages = list(filter(self._site.has, subjects))
        categories = {c for content in self.contents.pages.values() for c in content.categories}
        for iri, title in zip(pages, map(self._site.title, pages), strict=True):
            page = self._titles.pages.get(title)
            is_category = title in categories or (page and page.namespace == CATEGORIES)
            label = title.partition(":")[2] if is_category else title
            found.add((iri, terms.label[0], Term(label, f"@{self._site.languages[0]}")))
        if self._wikidata:
            of_items = {*terms.description, *terms.birth, *terms.death}.intersection(predicates)
            found |= self._wikidata.texts(pages, of_items, languages)
        return {text for text in found if text[1] in predicates}

    def sample(self, predicates: Iris) -> str | None:
        return self._site.namespace  # A wiki always has links, and Wikidata always has types.

    def similar(self, iri: str, predicates: Iris) -> list[str]:
        return list(map(self._site.iri, self._api.similar_titles(self._site.title(iri))))

    def select(self, query: Select) -> set[Row]:
        raise InputError("A wiki's API does not run SPARQL queries.")

    def provenance(self) -> Provenance:
        queries = self._wikidata.endpoint.provenance().queries if self._wikidata else ()
        return Provenance(
            kind="wiki", endpoint=self._api.name, queries=(*self._api.requests, *queries)
        )

    def _titles_of(self, iris: Iris) -> set[str]:
        return {self._site.title(iri) for iri in iris if self._site.has(iri)}

    def _outgoing(
        self, predicate: str, titles: set[str], objects: Iris | None
    ) -> Iterator[tuple[str, str]]:
        self._titles.look_up(titles)
        pages, redirects = self._titles.pages, self._titles.redirects
        if predicate == REDIRECT:
            return ((title, redirects[title]) for title in titles & redirects.keys())
        if predicate == IN_CHOSEN_CATEGORY:
            return ((t, c) for t in titles & pages.keys() for c in pages[t].in_categories)
        if predicate == CATEGORY:
            return (
                (t, c) for t, read in self.contents.read(titles).items() for c in read.categories
            )
        if predicate == DISAMBIGUATES:
            titles = {title for title in titles & pages.keys() if pages[title].is_disambiguation}
        return self._links(titles, None if objects is None else self._titles_of(objects))

    def _links(self, titles: set[str], wanted: set[str] | None) -> Iterator[tuple[str, str]]:
        links = {title: content.links for title, content in self.contents.read(titles).items()}
        targets = {target for written in links.values() for target in written}
        if wanted is not None:
            # Looking up every link would take thousands of requests. Only those are looked up
            # that might be another spelling of a wanted title.
            variants = (self.contents.variants.get(title, ()) for title in wanted)
            near = set(map(_loosely, wanted.union(*variants)))
            targets = {target for target in targets if _loosely(target) in near}
        normalized = self._titles.look_up(targets)
        for title, written in links.items():
            for target in written & targets:
                page = self._titles.final_page(target)
                if page and page.exists and page.can_be_node:
                    yield title, normalized[target]

    def _incoming(self, predicate: str, titles: set[str]) -> Iterator[tuple[str, str]]:
        if predicate == REDIRECT:
            for title, redirects in self.contents.redirects_to(titles).items():
                yield from ((redirect, title) for redirect in redirects)
        elif predicate == CATEGORY:
            for page in filter(None, map(self._titles.pages.get, sorted(titles))):
                if page.namespace == CATEGORIES:
                    check_size(page.title, page.members)
                    yield from ((member, page.title) for member in self._members(page.title))

    def _members(self, category: str) -> list[str]:
        listing = {"list": "categorymembers", "cmtype": "page", "cmlimit": "max"}
        result = self._api.query(
            {**listing, "cmtitle": category}, lambda result: "categorymembers" in result
        )
        return [member["title"] for member in result["categorymembers"]]


def _loosely(title: str) -> str:
    """The same for all spellings of a title: without prefixes, case, accents and spaces."""
    return fold(title.rpartition(":")[2].upper()).replace(" ", "")
