"""Reads pages: their latest revision, their categories, and the redirects that lead to them."""

from collections.abc import Iterable
from dataclasses import dataclass

from tanglebow.core.errors import SourceError
from tanglebow.core.spelling import option
from tanglebow.ingest.wiki.api import Api, Json
from tanglebow.ingest.wiki.site import Site
from tanglebow.ingest.wiki.titles import Titles
from tanglebow.ingest.wiki.wikitext import Section, read_sections

_REVISIONS = {"rvprop": "ids|timestamp|content", "rvslots": "main"}
_CATEGORIES = {"clshow": "!hidden", "cllimit": "max"}
_REDIRECTS = {"rdprop": "title", "rdlimit": "max"}


@dataclass(frozen=True)
class Content:
    revision: int
    timestamp: str
    sections: list[Section]
    categories: list[str]

    @property
    def links(self) -> set[str]:
        return {target for section in self.sections for target in section.links}


class Contents:
    """The pages read so far."""

    def __init__(self, api: Api, site: Site, titles: Titles) -> None:
        self.pages: dict[str, Content] = {}
        self.variants: dict[str, set[str]] = {}
        """A title in the other scripts of the wiki's language, as in Chinese and Serbian."""
        self._api, self._site, self._titles = api, site, titles
        self._incoming: dict[str, list[str]] = {}
        self._info = {"inprop": "varianttitles"} if site.has_variants else {}

    def read(self, titles: Iterable[str]) -> dict[str, Content]:
        """Those of the titles that are pages. A redirect that is followed has no content."""
        known = self._titles.pages
        existing = {title for title in titles if title in known and known[title].exists}
        parameters = {"prop": "info|revisions|categories|redirects", **self._info}
        parameters |= _REVISIONS | _CATEGORIES | _REDIRECTS
        unread = existing - self.pages.keys()
        for _, result in self._api.for_titles(unread, parameters, "Reading pages", _has_revisions):
            for page in result["pages"]:
                self.pages[page["title"]] = self._content(page)
                self._note_redirects(page)
        return {title: self.pages[title] for title in existing}

    def redirects_to(self, titles: Iterable[str]) -> dict[str, list[str]]:
        self.read(asked := set(titles))
        # Redirects to redirects are asked for by way of their target, 500 at a time and not 50.
        redirects = self._titles.redirects
        targets = {
            redirects[title] for title in asked - self._incoming.keys() if title in redirects
        }
        parameters = {"generator": "redirects", "grdlimit": "max", "prop": "info|redirects"}
        parameters |= _REDIRECTS | self._info
        for _, result in self._api.for_titles(targets, parameters, "Reading redirects"):
            for page in result["pages"]:
                self._note_redirects(page)
        return {title: self._incoming.get(title, []) for title in asked}

    def _note_redirects(self, page: Json) -> None:
        title: str = page["title"]
        self._incoming[title] = [each["title"] for each in page.get("redirects", ())]
        self.variants[title] = set(page.get("varianttitles", {}).values())
        if self._titles.follows_redirects:
            self._titles.redirects |= dict.fromkeys(self._incoming[title], title)

    def _content(self, page: Json) -> Content:
        title = page["title"]
        if page.get("missing") or (page.get("redirect") and self._titles.follows_redirects):
            raise SourceError(
                f"“{title}” was moved or deleted while {self._api.name} was being read, so nothing "
                f"was stored. Run the command again with {option('refresh')}."
            )
        revision = page["revisions"][0]
        slot = revision["slots"]["main"]
        parent = title if page["ns"] in self._site.namespaces_with_subpages else None
        wikitext = slot["content"] if slot["contentmodel"] == "wikitext" else ""
        sections = read_sections(wikitext, parent)
        categories = [each["title"] for each in page.get("categories", ())]
        return Content(revision["revid"], revision["timestamp"], sections, categories)


def _has_revisions(titles: list[str], result: Json) -> bool:
    return set(titles) == {page["title"] for page in result["pages"]} and all(
        page.get("missing") or _is_whole(page["revisions"][0]) for page in result["pages"]
    )


def _is_whole(revision: Json) -> bool:
    slot = revision["slots"]["main"]
    return {"revid", "timestamp"} <= revision.keys() and {"content", "contentmodel"} <= slot.keys()
