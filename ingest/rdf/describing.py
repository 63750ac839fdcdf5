"""Chooses a resource's name and description from its literals, for every way of reading RDF."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence

from tanglebow.core.model import Node
from tanglebow.ingest.rdf.names import language_of, local_name, term_name
from tanglebow.ingest.rdf.naming import NamePart, name_parts
from tanglebow.ingest.rdf.triples import Term, is_blank
from tanglebow.queries.profile import Profile

Texts = Iterable[tuple[str, Term]]
"""The literals of one resource, each with its predicate."""

_MAX_DESCRIPTION = 240
_DESCRIPTION = re.compile(r"[Dd]escription|[Bb]iographical")
_KINDS_OF_NAME: tuple[tuple[NamePart, ...], ...] = (
    ("label",),
    ("whole",),
    ("given", "particle", "family"),
    ("content",),
)


class Describer:
    """Besides the profile's terms, it uses those of `predicates` that are called like a name or a
    description. A DBpedia page is described by the profile's terms and languages alone.
    """

    def __init__(self, profile: Profile, predicates: Collection[str] = ()) -> None:
        self._profile = profile
        self._languages = [code.lower() for code in profile.languages or ("en",)]
        self._unnamed: dict[str, str] = {}
        self.name_parts = name_parts(profile, predicates)
        others = sorted(iri for iri in predicates if _DESCRIPTION.search(term_name(iri)))
        self.descriptions = [*profile.terms.description, *others]

    def node(self, iri: str, name: str, texts: Texts) -> Node:
        """The node with its `description` and `link`. `name` is empty if it has none."""
        if is_blank(iri) and not name:
            name = self._unnamed.setdefault(iri, f"Unnamed {len(self._unnamed) + 1}")
        predicates = self._profile.terms.description if language_of(iri) else self.descriptions
        text = self.best(self._wanted(texts), predicates)
        if len(text) > _MAX_DESCRIPTION:
            text = text[:_MAX_DESCRIPTION].rsplit(" ", 1)[0].rstrip(",;:") + "…"
        found = {"description": text, "link": iri if re.match(r"https?://", iri) else ""}
        return Node(iri, name or local_name(iri), {key: v for key, v in found.items() if v})

    def name(self, iri: str, texts: Sequence[tuple[str, Term]]) -> str:
        """Empty if the literals give none. A DBpedia title is better than another language."""
        if language_of(iri):
            return self.best(self._wanted(texts), self._profile.terms.label)
        if len(texts) == 1 and texts[0][0] in self.name_parts:  # There is nothing to rank.
            return normalize_text(texts[0][1].value)
        return self.appellation([texts])

    def appellation(self, resources: Iterable[Texts]) -> str:
        """The best name that the literals of any one of the resources give."""
        return min(filter(None, map(self._ranked_name, resources)), default=(0, 0, ""))[2]

    def best(self, texts: Texts, predicates: Sequence[str]) -> str:
        """By language, then by the order of the predicates, then alphabetically."""
        found = [
            (self.language_rank(text), predicates.index(predicate), text.value)
            for predicate, text in texts
            if predicate in predicates and text.value.strip()
        ]
        return normalize_text(min(found)[2]) if found else ""

    def language_rank(self, text: Term) -> float:
        """Lower is better: each wanted language, and then its regional variants; no language; the
        base of a wanted variant; `mul`, which is Wikidata's default name; English; any other.
        """
        language, wanted = text.language, self._languages
        base = language.partition("-")[0]
        if language == "mul" and language in wanted[1:]:
            return wanted.index(language) - 0.75  # Regional variants depart from the default name.
        if language in wanted:
            return wanted.index(language)
        if variant_of := [at for at, code in enumerate(wanted) if language.startswith(f"{code}-")]:
            return variant_of[0] + 0.5
        others = ["", *(code.partition("-")[0] for code in wanted), "mul", "en", base]
        return len(wanted) + others.index(base) + 0.5 * (base != language)

    def _wanted(self, texts: Texts) -> Texts:
        return ((p, text) for p, text in texts if text.is_in(self._profile.languages))

    def _ranked_name(self, texts: Texts) -> tuple[int, float, str] | None:
        best: dict[NamePart, tuple[float, int, str]] = {}
        for predicate, text in texts:
            if predicate in self.name_parts and text.value.strip():
                part, rank = self.name_parts[predicate]
                candidate = (self.language_rank(text), rank, text.value)
                best[part] = min(candidate, best.get(part, candidate))
        for rank, parts in enumerate(_KINDS_OF_NAME):
            if found := [best[part] for part in parts if part in best]:
                return rank, min(found)[0], normalize_text(" ".join(each[2] for each in found))
        return None


def normalize_text(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())
