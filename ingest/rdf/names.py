"""Parses an article's title or URL, and lists the IRIs that a source may use for it."""

import re
import unicodedata
from dataclasses import dataclass
from urllib.parse import parse_qs, quote, unquote

from tanglebow.core.errors import InputError
from tanglebow.queries.profile import PREFIXES, Profile
from tanglebow.queries.templates import is_valid_iri

_FLAGS = re.IGNORECASE | re.DOTALL
_HOST = r"(?:https?://)?(?:www\.)?"
_DBPEDIA = re.compile(_HOST + r"(?:([a-z-]+)\.)?dbpedia\.org/(resource|page|data)/(.*)", _FLAGS)
_WIKIPEDIA = re.compile(_HOST + r"([a-z-]+)\.(?:m\.)?wikipedia\.org/(.*)", _FLAGS)
_WIKIDATA = re.compile(_HOST + r"(?:m\.)?wikidata\.org/(?:wiki|entity)/(Q\d+)(?:[#?].*)?", _FLAGS)
_DOWNLOAD = re.compile(r"\.(?:ttl|n3|nt|ntriples|rdf|xml|json|jsonld|jsod|atom)$")
_ENCODED = re.compile(r'["#%<>?\[\\\]^`{|}\x00-\x20\x7f]')


@dataclass(frozen=True)
class Article:
    """An article as the user named it.

    `namespace` is None for a title alone, which is looked up in the profile's namespace.
    """

    titles: tuple[str, ...]
    """Variants of the title, the most likely first, with underscores for spaces."""
    namespace: str | None = None
    language: str | None = None
    exact: str | None = None
    """An IRI of some other source, which is used unchanged."""

    def iris(self, namespace: str | None) -> list[str]:
        """Every spelling to try: today's, then those of older DBpedia releases."""
        if self.exact:
            return list(dict.fromkeys([self.exact, unicodedata.normalize("NFC", self.exact)]))
        prefix = self.namespace or namespace
        if prefix is None:
            raise InputError(
                f"“{self.titles[0]}” is not a file or an IRI, and the profile has no `namespace` "
                "in which to look up a title. Give the full IRI."
            )
        return list(
            dict.fromkeys(
                prefix + spelling for title in self.titles for spelling in _spellings(title)
            )
        )

    def other_cases(self) -> "Article":
        """The same title with other uses of uppercase and lowercase."""
        title = self.titles[0] if self.titles else ""
        capitalized = "_".join(word.capitalize() for word in title.split("_"))
        title_case = re.sub(
            r"(?<=_)(Of|The|In|And|De|Da|Von|Van)(?=_)", lambda m: m[0].lower(), capitalized
        )
        return Article((capitalized, title_case, title.capitalize(), title.upper()), self.namespace)


def parse_article(given: str, prefixes: dict[str, str] | None = None) -> Article:
    text = given.strip()
    if text.startswith("<") and text.endswith(">"):
        text = text[1:-1]
    if text.encode("utf-8", "replace").decode() != text:
        raise InputError("The article's name is not valid text. Check your terminal's encoding.")
    prefix, colon, rest = text.partition(":")
    if colon and prefix in (known := PREFIXES | (prefixes or {})):
        text = known[prefix] + rest
    if match := _WIKIDATA.fullmatch(text):
        return Article((match[1].upper(),), PREFIXES["wd"])
    if match := _DBPEDIA.fullmatch(text):
        title = _strip_query_and_fragment(match[3])
        title = _DOWNLOAD.sub("", title) if match[2].lower() == "data" else title
        return _in_chapter(match[1], [unquote(title), title], given)
    if match := _WIKIPEDIA.fullmatch(text):
        path, _, query = match[2].partition("#")[0].partition("?")
        title = _strip_query_and_fragment(match[2].partition("/")[2])
        if path in ("w/index.php", "wiki/index.php", ""):
            return _in_chapter(match[1], parse_qs(query).get("title", []), given)
        return _in_chapter(match[1], [unquote(title), title], given)
    if re.match(r"[A-Za-z][\w+.-]*://|urn:", text):
        return Article((), exact="".join(c if is_valid_iri(c) else quote(c) for c in text))
    return Article(_titles([unquote(text), text], given))


def language_of(iri: str) -> str | None:
    """The DBpedia chapter that an IRI belongs to."""
    match = _DBPEDIA.fullmatch(iri)
    return match and (match[1] or "en").lower()


def for_article(profile: Profile, article: Article) -> Profile:
    return profile.chapter(article.language) if article.language else profile


def last_part(iri: str) -> str:
    """What follows an IRI's namespace. A DBpedia title may have slashes of its own."""
    match = _DBPEDIA.fullmatch(iri)
    return match[3] if match else re.split(r"[/#]", iri.rstrip("/#"))[-1]


def term_name(iri: str) -> str:
    """The last part of a class or a property, whose namespace may also end in a colon."""
    return last_part(iri).rpartition(":")[2]


def local_name(iri: str) -> str:
    """The last part as readable text, for a resource that has no name."""
    end = last_part(iri)
    if end.lower() in ("me", "i", "this") and not language_of(iri):
        end = iri.partition("://")[2] or iri  # Personal IRIs differ only before their last part.
    return unicodedata.normalize("NFC", unquote(end).replace("_", " ")).strip() or iri


def prefixed(iri: str) -> str:
    """An IRI as a user would type it."""
    known = ((prefix, start) for prefix, start in PREFIXES.items() if iri.startswith(start))
    return next((f"{prefix}:{iri.removeprefix(start)}" for prefix, start in known), iri)


def is_wikipedia_url(given: str) -> bool:
    return bool(_WIKIPEDIA.fullmatch(given.strip().removeprefix("<")))


def is_category(name: str) -> bool:
    """Whether a class is `Category:NAME`, in any language, and not an IRI or a prefixed name."""
    prefix, colon, rest = name.strip().partition(":")
    # RDF's prefixes are lowercase by custom.
    is_rdf = re.fullmatch(r"<?[a-z][a-z0-9_.+-]*", prefix) and prefix != "category"
    return bool(colon and not is_rdf and not rest.startswith("//"))


def _in_chapter(language: str | None, variants: list[str], given: str) -> Article:
    code = "en" if language in (None, "m", "www") else str(language).lower()
    host = "dbpedia.org" if code == "en" else f"{code}.dbpedia.org"
    return Article(_titles(variants, given), f"http://{host}/resource/", code)


def _strip_query_and_fragment(path: str) -> str:
    """Remove a fragment or query parameters. A question mark alone is part of the title."""
    return re.sub(r"\?[\w.-]+=.*", "", path.partition("#")[0], flags=re.DOTALL)


def _titles(variants: list[str], given: str) -> tuple[str, ...]:
    titles = []
    for variant in variants:
        title = "_".join(unicodedata.normalize("NFC", variant).replace("_", " ").split())
        # Wikipedia makes the first letter uppercase, and uses straight apostrophes.
        for form in (title, title.replace("’", "'")):
            titles += [form, form[:1].upper() + form[1:]]
    if not any(titles):
        raise InputError(f"“{given}” does not name an article. Give a title, a URL or a file.")
    return tuple(dict.fromkeys(titles))


def _spellings(title: str) -> list[str]:
    current = _ENCODED.sub(lambda m: quote(m[0]), title)
    return [current, quote(current, safe="%!$&'()*+,/:;=@~"), quote(current, safe="%&*,/:")]
