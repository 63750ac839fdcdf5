"""Which of DBpedia's language chapters have a public endpoint, as far as known in late 2026."""

WITH_ENDPOINT = ("en", "es", "fr", "ja")

_MOVED = {
    f"http://{language}.dbpedia.org/sparql": f"https://{language}.dbpedia.org/sparql"
    for language in WITH_ENDPOINT
}


def current_address(endpoint: str) -> str:
    """Where to ask. The profile keeps the older address, since store keys contain it."""
    return _MOVED.get(endpoint, endpoint)
