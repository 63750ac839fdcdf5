"""The plan to read an article: from dumps, from an endpoint, or else from Wikipedia itself."""

from dataclasses import replace

from tanglebow.core.errors import InputError, SourceError
from tanglebow.core.model import Multiplex
from tanglebow.core.options import refuse_unused
from tanglebow.core.spelling import as_flags, option, shell_quote
from tanglebow.core.store import Store
from tanglebow.core.words import listing
from tanglebow.ingest.rdf.article import read_article
from tanglebow.ingest.rdf.chapters import WITH_ENDPOINT
from tanglebow.ingest.rdf.names import for_article, is_category, is_wikipedia_url, parse_article
from tanglebow.ingest.rdf.planning import Planner
from tanglebow.ingest.rdf.seed import NoArticleError
from tanglebow.ingest.sources.kind import Plan, Request
from tanglebow.queries.profile import PREFIXES


def plan_article(request: Request) -> Plan:
    name, options = str(request.source), request.options
    language = parse_article(name).language or "en"
    is_default = not (options.dump or options.endpoint or options.profile)
    lacks_endpoint = is_default and language not in WITH_ENDPOINT
    may_use_wikipedia = lacks_endpoint and is_wikipedia_url(name)
    if any(map(is_category, options.class_)) and not options.profile:
        if may_use_wikipedia:
            return _plan_wikipedia(request, language)
        raise InputError(
            f"Only a wiki's own API can choose members by category. Add {option('wiki', language)}."
        )
    plan = _plan_triples(request)
    # What an earlier release fetched from the chapter's endpoint is still the answer.
    if may_use_wikipedia and Store(options.store).stamp(plan.key) is None:
        return _plan_wikipedia(request, language)
    if plan.key["profile"] != "dbpedia" or parse_article(name).exact:
        return plan
    return replace(plan, read=lambda: _read_or_advise(plan, name, language, lacks_endpoint))


def _plan_triples(request: Request) -> Plan:
    name = str(request.source)
    default = "wikidata" if parse_article(name).namespace == PREFIXES["wd"] else "dbpedia"
    planner = Planner(request, default)
    article = parse_article(name, planner.profile.prefixes)
    planner.profile = for_article(planner.profile, article)
    planner.key["article"] = article.iris(planner.profile.namespace)[0]
    planner.key["redirects"] = follow = not planner.options.no_redirects
    return planner.on(
        planner.options.dump,
        planner.options.endpoint,
        lambda triples: read_article(
            triples,
            article,
            planner.profile,
            follow_redirects=follow,
            keep_mistyped=bool(planner.options.class_),
            ontology=planner.ontology,
            progress=planner.progress,
        ),
    )


def _plan_wikipedia(request: Request, language: str) -> Plan:
    from tanglebow.ingest.wiki.planning import plan_wiki  # It imports the wikitext parser.

    refuse_unused(request.options, ["ontology"], "an article that is read from Wikipedia")
    return plan_wiki(request, language)


def _read_or_advise(plan: Plan, name: str, language: str, lacks_endpoint: bool) -> Multiplex:
    """Where DBpedia fails, say how to read Wikipedia. Its network differs, so the user decides."""
    try:
        return plan.read()
    except (SourceError, NoArticleError) as error:
        message = error.message
        if lacks_endpoint and isinstance(error, SourceError):
            message = (
                f"DBpedia is not known to have an endpoint for “{language}”, only for "
                f"{listing(WITH_ENDPOINT)}. {message}"
            )
        command = f"tanglebow report {shell_quote(name.strip())} {as_flags({'wiki': language})}"
        raise type(error)(
            f"{message}\nWikipedia itself can be read instead, as in:\n  {command}"
        ) from error
