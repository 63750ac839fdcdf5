"""Gets the complete result of a SELECT from an endpoint that caps its rows, even silently."""

from dataclasses import replace

from tanglebow.core import limits
from tanglebow.core.errors import InputError, UnavailableError
from tanglebow.core.progress import Progress
from tanglebow.core.spelling import option
from tanglebow.ingest.rdf.endpoint.client import Answer, Client
from tanglebow.ingest.rdf.endpoint.failures import (
    IncompleteError,
    OverloadedError,
    TooSlowError,
    UnreachableError,
)
from tanglebow.ingest.rdf.endpoint.journal import Journal
from tanglebow.ingest.rdf.select import Select
from tanglebow.ingest.rdf.triples import Row
from tanglebow.queries.templates import fill

PROBE_SECONDS = 60
"""An idle server may take long over its first answer, while it loads its indexes."""
QUERY_SECONDS = 130
"""A little over DBpedia's own limit, so that its timeout error arrives before ours."""


class OverCapError(Exception):
    """A result has `pages` times as many rows as the endpoint sends at once."""

    def __init__(self, pages: float) -> None:
        self.pages = pages


class Pager:
    """Fetches results in pages where that is needed.

    Some servers truncate a result silently. So the rows are checked with COUNT, unless a larger
    result has already shown that the cap is higher.
    """

    def __init__(self, client: Client, journal: Journal, progress: Progress) -> None:
        self._client, self._journal, self._progress = client, journal, progress
        self._cap_at_least = 1
        self._probed = False

    def rows(self, query: Select, divisible_by: int = 1) -> set[Row]:
        """Raises `OverCapError` if dividing the query is cheaper than paging it, for which the
        endpoint sorts the whole result once for each page.
        """
        rows = self._journal.get(query.text)
        if rows is None:
            rows = self._all_rows(query, divisible_by)
            self._journal.put(query.text, rows)
        return rows

    def first(self, query: Select) -> Row | None:
        return next(iter(_rows(self._ask(query.text), query)), None)

    def _all_rows(self, query: Select, divisible_by: int) -> set[Row]:
        answer = self._ask(query.text)
        rows, size = _rows(answer, query), len(answer.bindings)
        if size < self._cap_at_least and not answer.capped:
            return rows
        self._cap_at_least = max(self._cap_at_least, size)
        total = self._count(query)
        if len(rows) == total:
            return rows
        if not size:
            raise IncompleteError(f"{self._client.name} counts {total:,} rows but sends none.")
        if size < total <= size * (divisible_by // 4):
            raise OverCapError(total / size)
        return self._paged(query, size, total)

    def _count(self, query: Select) -> int:
        counting = replace(_wrapped("count", query), variables=("tanglebow_rows",))
        row = self.first(counting)
        if not (row and row[0] and row[0].value.isdecimal()):
            raise IncompleteError(f"{self._client.name} could not count the rows of an answer.")
        if (total := int(row[0].value)) > limits.ENDPOINT_ROWS:
            raise InputError(
                f"The answer has {total:,} rows, and the limit for an endpoint is "
                f"{limits.ENDPOINT_ROWS:,}. Ask for less, or use {option('dump')}."
            )
        return total

    def _paged(self, query: Select, size: int, total: int) -> set[Row]:
        rows: set[Row] = set()
        offset, used = 0, []
        while offset < total:
            self._progress(f"Fetching {total:,} rows, {size:,} at a time", offset / total)
            text = _wrapped("page", query, limit=size, offset=offset).text
            page = self._journal.get(text)
            if page is None:
                page = _rows(self._ask(text), query)
                self._journal.put(text, page)
            used.append(text)
            if not page:
                break
            rows |= page
            offset += len(page)
        if len(rows) != total:
            self._journal.forget(used)
            raise IncompleteError(
                f"{self._client.name} counts {total:,} rows, but its pages have {len(rows):,}."
            )
        return rows

    def _ask(self, text: str) -> Answer:
        if not self._probed:
            self._probe()
        try:
            return self._client.ask(text, QUERY_SECONDS)
        except (UnreachableError, OverloadedError) as error:
            self._probe()  # If the endpoint still responds, the query was too large.
            raise IncompleteError(error.message) from error

    def _probe(self) -> None:
        """Send a trivial query, which tells a dead endpoint from a query that is too slow."""
        self._progress(f"Waiting for {self._client.name} to answer", None)
        for attempts_left in (1, 0):
            try:
                answer = self._client.ask(fill("sample", restrictions=""), PROBE_SECONDS)
            except TooSlowError:
                break
            except IncompleteError as error:
                if not attempts_left:
                    raise UnavailableError(
                        f"{error.message} It is down, or it is not a SPARQL endpoint."
                    ) from error
            else:
                if answer.bindings:
                    break
                raise InputError(
                    f"{self._client.name} has no triples. If the profile names a graph, check it."
                )
        self._probed = True


def _wrapped(template: str, query: Select, **parts: int) -> Select:
    variables = " ".join(f"?{name}" for name in query.variables)
    return replace(query, body=fill(template, variables=variables, select=query.body, **parts))


def _rows(answer: Answer, query: Select) -> set[Row]:
    return {tuple(map(row.get, query.variables)) for row in answer.bindings}
