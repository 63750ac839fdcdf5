"""A sample of an endpoint, in a few queries of bounded size: some members, and what is near."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from tanglebow.ingest.rdf.dumps.ntriples import normalized_line
from tanglebow.ingest.rdf.endpoint.client import Client
from tanglebow.ingest.rdf.endpoint.failures import IncompleteError
from tanglebow.ingest.rdf.names import local_name
from tanglebow.ingest.rdf.people.vocabulary import WIKIDATA_TYPE, Kind, kind_by_name, split_words
from tanglebow.ingest.rdf.prefixes import USUAL_PREFIXES
from tanglebow.ingest.rdf.triples import Term, is_blank
from tanglebow.queries.profile import PREFIXES, Profile
from tanglebow.queries.templates import is_valid_iri

MEMBERS = 200
ROWS = 5_000
_RESOURCES = 1_000
_SECONDS = 30
_PERSONS = (
    *("foaf:Person", "schema:Person", "sdo:Person", "dbo:Person", "prov:Person", "wd:Q5"),
    *("crm:E21_Person", "ecrm:E21_Person", "gndo:DifferentiatedPerson"),
)
# A blank node cannot be named in a later query, so its own triples are asked for at once.
_OUTGOING = "VALUES ?s {{ {} }} ?s ?p ?o OPTIONAL {{ ?o ?p2 ?o2 FILTER(isBlank(?o)) }}"
_INCOMING = """VALUES ?o {{ {} }} ?s ?p ?o OPTIONAL {{ ?s0 ?p0 ?s FILTER(isBlank(?s)) }}
    OPTIONAL {{ ?s ?is ?class FILTER(isBlank(?s) && ?is = <{}>) }}"""
_TRIPLES = (("s", "p", "o"), ("o", "p2", "o2"), ("s0", "p0", "s"), ("s", "is", "class"))

_Binding = Mapping[str, Term]


class Sample:
    """`lines` are N-Triples. `failed` counts the queries that the endpoint could not finish."""

    def __init__(self, client: Client, profile: Profile, classes: Sequence[str]) -> None:
        self._client = client
        self.lines: set[str] = set()
        self.queries = self.failed = 0
        types = _values({*profile.terms.type, WIKIDATA_TYPE})
        typed = self._ask(f"VALUES ?p {{ {types} }} ?s ?p ?o FILTER(isIRI(?s))", ROWS)
        if not classes:
            stated = _iris(typed, "o")
            usual = (USUAL_PREFIXES[name.split(":")[0]] + name.split(":")[1] for name in _PERSONS)
            classes = [*usual, *(iri for iri in stated if _names_persons(iri))]
        among = f"VALUES ?p {{ {types} }} VALUES ?o {{ {_values(classes)} }} ?s ?p ?o"
        members = _iris(self._ask(among, MEMBERS), "s")
        members = members or _iris(self._ask("?s ?p ?o FILTER(isIRI(?o))", ROWS), "s")[:MEMBERS]
        if not members:
            return
        outgoing = self._ask(_OUTGOING.format(_values(members)), ROWS)
        incoming = self._ask(
            _INCOMING.format(_values(members), PREFIXES["rdf"] + "type"), ROWS, owners=members
        )
        near = {*_iris(outgoing, "o"), *_iris(incoming, "s"), *_iris(incoming, "s0")}
        if things := sorted(near - set(members) - set(classes))[:_RESOURCES]:
            rows = self._ask(_OUTGOING.format(_values(things)), ROWS)
            if others := sorted({*things, *_iris(rows, "o")} - set(members))[:_RESOURCES]:
                named = f"{types} {_values(profile.terms.label)}"
                self._ask(
                    f"VALUES ?s {{ {_values(others)} }} VALUES ?p {{ {named} }} ?s ?p ?o", ROWS
                )

    def _ask(self, pattern: str, limit: int, owners: Collection[str] = ()) -> Sequence[_Binding]:
        """The blank nodes of `owners` are in the sample already, under other labels."""
        self.queries += 1
        try:
            rows = self._client.ask(
                f"SELECT * WHERE {{ {pattern} }} LIMIT {limit}", _SECONDS
            ).bindings
        except IncompleteError:
            self.failed += 1
            if self.failed == self.queries > 2:
                raise
            return []
        for row in rows:
            if "s0" in row and row["s0"].value in owners:
                continue
            for names in _TRIPLES:
                if all(name in row for name in names):
                    s, p, o = (self._name(row[name]) for name in names)
                    self.lines.add(normalized_line(s, p, o, row[names[2]].kind))
        return rows

    def _name(self, term: Term) -> str:
        """A blank node's label holds only within one answer."""
        value, kind = term
        return f"_:{self.queries}/{value[2:]}" if kind is None and is_blank(value) else value


def _names_persons(class_: str) -> bool:
    return kind_by_name(class_, split_words(local_name(class_))) in (Kind.PERSON, Kind.OCCUPATION)


def _iris(rows: Iterable[_Binding], variable: str) -> list[str]:
    terms = (row[variable] for row in rows if variable in row)
    return sorted({value for value, kind in terms if kind is None and not is_blank(value)})


def _values(iris: Iterable[str]) -> str:
    return " ".join(f"<{iri}>" for iri in sorted(set(iris)) if is_valid_iri(iri))
