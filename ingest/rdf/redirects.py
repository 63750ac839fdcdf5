"""Following redirects to their end."""

from collections.abc import Iterable

from tanglebow.ingest.rdf.triples import Iris, Triples, is_blank


class Redirects:
    """The redirects met so far. With no predicates, everything stays as it is."""

    def __init__(self, source: Triples, predicates: Iris) -> None:
        self._source, self._predicates = source, predicates
        self._target: dict[str, str] = {}
        self._asked: set[str] = set()

    def resolve(self, iris: Iterable[str]) -> dict[str, str]:
        """Where each IRI ends up. One that leads into a cycle stays itself."""
        ahead = start = set(iris)
        while ahead := ahead - self._asked:
            self._asked |= ahead
            found = self._source.find(ahead, self._predicates)
            ahead = {o for _, _, o in found if not is_blank(o)}
            self._learn((s, o) for s, _, o in found)
        return {iri: self._end(iri) for iri in start}

    def aliases(self, iris: Iris) -> dict[str, str]:
        """These IRIs and all that end up at one of them, each with its end."""
        ahead, seen = set(iris), set(iris)
        while ahead:
            found = self._source.find(None, self._predicates, ahead)
            self._learn((s, o) for s, _, o in found)
            ahead = {s for s, _, _ in found if not is_blank(s)} - seen
            seen |= ahead
        return {iri: end for iri in seen if (end := self._end(iri)) in iris}

    def _learn(self, steps: Iterable[tuple[str, str]]) -> None:
        for iri, target in sorted(steps):
            if iri != target and not is_blank(target):
                self._target.setdefault(iri, target)

    def _end(self, iri: str) -> str:
        at, seen = iri, {iri}
        while at in self._target:
            at = self._target[at]
            if at in seen:
                return iri
            seen.add(at)
        return at
