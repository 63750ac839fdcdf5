"""Sends queries to a SPARQL endpoint, and checks each response for signs that it was truncated.

The protocol is that of https://www.w3.org/TR/sparql11-protocol/. SPARQLWrapper parses the results.
It does not send the queries: it can do so only through urllib's global opener, which would put
our logins, certificates and handling of redirects on every request of the user's program.
"""

from codecs import BOM_UTF8
from contextlib import suppress
from dataclasses import dataclass
from http.client import HTTPResponse
from io import BytesIO
from typing import cast
from urllib.parse import urlencode
from urllib.request import Request

from SPARQLWrapper import QueryResult
from SPARQLWrapper.SmartWrapper import Bindings, Value

from tanglebow.core.progress import Progress, silent
from tanglebow.ingest.rdf.endpoint.connection import Connection, Response, pause_for
from tanglebow.ingest.rdf.endpoint.failures import IncompleteError, TooSlowError, says_too_slow
from tanglebow.ingest.rdf.endpoint.identity import Credentials, chosen_contact, credentials_for
from tanglebow.ingest.rdf.endpoint.opener import check_url
from tanglebow.ingest.rdf.triples import Term
from tanglebow.queries.profile import Profile

_HEADERS = {"Accept": "application/sparql-results+json,application/json"}


@dataclass(frozen=True)
class Answer:
    """`capped` is set where the endpoint itself says that it reached its row cap."""

    bindings: list[dict[str, Term]]
    capped: bool


class Client:
    """Sends queries by form POST, since servers truncate long URLs, some of them silently."""

    def __init__(
        self,
        url: str,
        graph: str | None,
        pause: float,
        progress: Progress = silent,
        contact: str = "",
        credentials: Credentials | None = None,
    ) -> None:
        self._connection = Connection(url, pause, progress, contact, credentials)
        self._graph = {"default-graph-uri": graph} if graph else {}
        self.name = self._connection.name

    def ask(self, query: str, timeout: int) -> Answer:
        form = urlencode({**self._graph, "query": query}, safe="/").encode()
        return self._parse(self._connection.send(lambda url: Request(url, form, _HEADERS), timeout))

    def _parse(self, response: Response) -> Answer:
        headers, body = response.headers, response.body
        capped = "X-SPARQL-MaxRows" in headers
        timed_out = "X-SPARQL-Anytime" in headers or headers.get("X-SQL-State", "00000") != "00000"
        if timed_out or (response.status == 206 and not capped):
            raise IncompleteError(f"{self.name} ran out of time and sent only part of an answer.")
        with suppress(ValueError, KeyError, TypeError, AttributeError, RecursionError):
            parsed = Bindings(QueryResult(cast(HTTPResponse, BytesIO(body.removeprefix(BOM_UTF8)))))
            rows = [{name: _term(value) for name, value in row.items()} for row in parsed.bindings]
            # It leaves out what is malformed, and does not say so.
            if [*map(len, rows)] == [len(row) for row in parsed.fullResult["results"]["bindings"]]:
                return Answer(rows, capped)
        if says_too_slow(body):
            raise TooSlowError(f"{self.name} stopped a query as too slow, in mid-answer.")
        if body.lstrip().startswith(b"{"):
            raise IncompleteError(f"{self.name} sent results that are incomplete or malformed.")
        raise IncompleteError(
            f"{self.name} sent a page instead of SPARQL results: “{self._connection.quoted(body)}”."
        )


def client_for(
    url: str,
    profile: Profile,
    progress: Progress = silent,
    contact: str | None = None,
    *,
    is_source: bool = True,
) -> Client:
    """`is_source` is false for an endpoint that only adds facts to another source."""
    check_url(url)
    return Client(
        url,
        profile.graph,
        pause_for(url, profile.pause),
        progress,
        chosen_contact(contact),
        credentials_for(url, is_source=is_source),
    )


def _term(value: Value) -> Term:
    text = value.value.encode("utf-8", "replace").decode()
    if value.type in (Value.URI, Value.BNODE):
        return Term(text if value.type == Value.URI else f"_:{text}")
    if value.lang is not None:
        return Term(text, "@" + value.lang)
    return Term(text, "" if value.datatype is None else "^^" + value.datatype)
