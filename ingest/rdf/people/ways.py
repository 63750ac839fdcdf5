"""A way of being tied, and the user's choice among the ways."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tanglebow.core.errors import InputError
from tanglebow.core.spelling import option
from tanglebow.core.words import listing, suggestion
from tanglebow.ingest.rdf.names import term_name
from tanglebow.ingest.rdf.people.graph import Via
from tanglebow.ingest.rdf.prefixes import Prefixes, meanings

DROPPED = "dropped by option"
NOT_IN_PROFILE = "not in the profile"


class Step(NamedTuple):
    """One triple on the path from a person. It is `backward` if it points towards the person."""

    predicate: str
    backward: bool = False
    via: Via = Via.TRIPLE


Route = tuple[Step, ...]


@dataclass
class Way:
    """`routes` lead from a person to the other person, or to what they share. They all state the
    same facts. `terms` are the IRIs that choose the way in an option, the usual one first.
    """

    kind: Literal["direct", "bond", "shared"]
    label: str
    terms: list[str]
    routes: list[Route]
    left_out: str = ""
    """Why it ties nobody. Empty if it is used."""
    size: int = 0
    """The number of its ties, or of the things that are shared."""
    class_: str = ""
    paths: list[int] = field(default_factory=list)
    """For a shared thing, the numbers of its routes in the table `links`."""


@dataclass(frozen=True)
class Choice:
    """What the options ask for. Without `classes`, the members are the persons."""

    classes: Sequence[str] = ()
    add: Sequence[str] = ()
    drop: Sequence[str] = ()
    max_group_size: int = 500
    only_categories: bool = False
    """Whether the profile's categories are all that may be shared, where the source has any."""


class Chooser:
    """Matches the names in the options with terms, and finds the names that match nothing."""

    def __init__(self, choice: Choice, prefixes: Prefixes) -> None:
        self.choice, self._prefixes = choice, prefixes
        self._matched: set[str] = set()

    def adds(self, terms: Iterable[str]) -> bool:
        return self._matches(self.choice.add, terms)

    def drops(self, terms: Iterable[str]) -> bool:
        return self._matches(self.choice.drop, terms)

    def decide(self, way: Way, droppable: Iterable[str] | None = None) -> None:
        added, dropped = self.adds(way.terms), self.drops(droppable or way.terms)
        way.left_out = DROPPED if dropped else "" if added else way.left_out

    def refuse_unknown(self, ways: Iterable[Way]) -> None:
        known = sorted({self._prefixes.short(term) for way in ways for term in way.terms})
        for key, names in (("add_tie", self.choice.add), ("drop_tie", self.choice.drop)):
            for name in names:
                if name not in self._matched:
                    hint = suggestion(name, known) or (
                        f" There are {listing(known, 12)}." if known else ""
                    )
                    raise InputError(
                        f"{option(key)} names “{name}”, which is no way of being tied here.{hint}"
                    )

    def _matches(self, names: Sequence[str], terms: Iterable[str]) -> bool:
        listed = list(terms)
        found = {name for name in names for term in listed if self._names(name, term)}
        self._matched |= found
        return bool(found)

    def _names(self, name: str, term: str) -> bool:
        name = name.strip().removeprefix("<").removesuffix(">")
        return name in (term, term_name(term)) or term in meanings(name, self._prefixes.declared)
