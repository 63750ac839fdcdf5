"""Timeouts, logins and certificates, on loopback servers that answer with rdflib."""

import base64
import gzip
import json
import re
import socket
import ssl
import subprocess
import time
from itertools import pairwise
from pathlib import Path

import pytest

from tanglebow import InputError, SourceError, load
from tanglebow.ingest.rdf.endpoint import opener
from tanglebow.ingest.rdf.endpoint.identity import Credentials, credentials_for

from support import DBR, article, generated, pairs_of, run, tree
from support.proxy import Reply, in_memory

PERSONS = "ABCDEFGH"
PAIRS = {f"{a}-{b}": 1 for a, b in pairwise(PERSONS)}
SECRET = "s3cret/t0ken"


@pytest.fixture
def endpoint(serve):
    return serve(in_memory(article("T", PERSONS, [pair.split("-") for pair in PAIRS])))


def fetch(endpoint, **options):
    return pairs_of(load("T", endpoint=endpoint.url, **options))


def ties_asked_for(exchange):
    return exchange.query.count(DBR) if "EXISTS" in exchange.query else 0


TIMEOUTS = {
    "QLever": Reply(429, body=b'{"exception": "Operation timed out. Last operation: Join"}'),
    "QLever, in mid-answer": Reply(body=b'{"results":\n !!!!>># An error: Operation timed out.'),
    "Fuseki": Reply(503, body=b"Query timed out"),
    "GraphDB": Reply(503, body=b"Query interrupted: Query evaluation took too long"),
    "Blazegraph": Reply(500, body=b"queryStr=" + b"x" * 2**17 + b"\njava.util.TimeoutException"),
    "Virtuoso": Reply(500, body=b"Virtuoso 42000 Error The estimated execution time 9 exceeds"),
}


@pytest.mark.parametrize("server", TIMEOUTS)
def test_a_query_that_is_too_slow_is_halved_at_once(endpoint, waits, server):
    endpoint.fault = lambda e: TIMEOUTS[server] if ties_asked_for(e) > 2 else None
    assert fetch(endpoint) == PAIRS
    assert [n for n in map(ties_asked_for, endpoint.log) if n] == [8, 4, 2, 2, 2, 2]
    assert not waits


@pytest.mark.parametrize(
    "damage",
    [
        lambda answer: answer["results"]["bindings"][-1]["o"].pop("value"),
        lambda answer: answer["results"]["bindings"][-1]["o"].update(value=7),
        lambda answer: answer["head"]["vars"].remove("o"),
        lambda answer: answer.pop("results"),
    ],
    ids=["no value", "a number", "an undeclared variable", "no results"],
)
def test_malformed_results_are_not_read_in_part(endpoint, damage):
    def damaged(exchange):
        answer = json.loads(exchange.reply.body)
        if "EXISTS" in exchange.query and "COUNT" not in exchange.query and exchange.reply.rows:
            damage(answer)
        return Reply.of(answer)

    endpoint.fault = damaged
    with pytest.raises(SourceError, match="malformed"):
        fetch(endpoint)


def test_a_503_without_a_reason_is_halved_if_the_server_still_answers(endpoint, waits):
    endpoint.fault = lambda e: Reply(503) if ties_asked_for(e) > 4 else None
    assert fetch(endpoint) == PAIRS


def test_a_users_query_that_is_too_slow_is_not_repeated(endpoint):
    Path("q.rq").write_text("SELECT ?a ?b { ?a ?p ?b }")
    endpoint.fault = lambda e: TIMEOUTS["QLever"] if "?b" in e.query else None
    with pytest.raises(SourceError, match=r"too slow.*narrower"):
        load(endpoint.url, query="q.rq")
    assert len(endpoint.log) == 2


def test_a_slow_first_answer_is_not_a_dead_server(endpoint, monkeypatch):
    monkeypatch.setattr(opener, "CONNECT_SECONDS", 0.3)
    endpoint.fault = lambda exchange: None if exchange.number else time.sleep(0.6)
    assert fetch(endpoint) == PAIRS
    assert sum("LIMIT 1" in exchange.query for exchange in endpoint.log) == 1
    endpoint.fault = lambda e: TIMEOUTS["Fuseki"] if "LIMIT 1" in e.query else None
    assert fetch(endpoint, refresh=True) == PAIRS


def test_a_compressed_answer(endpoint):
    headers = {"Content-Encoding": "gzip"}
    endpoint.fault = lambda e: Reply(200, headers, gzip.compress(e.reply.body)[:-20])
    with pytest.raises(SourceError, match=r"incomplete|instead of"):
        fetch(endpoint)
    endpoint.fault = lambda e: Reply(200, headers, gzip.compress(e.reply.body))
    assert fetch(endpoint) == PAIRS


def test_the_contact_is_sent_but_is_no_part_of_the_network(endpoint, monkeypatch):
    monkeypatch.setenv("TANGLEBOW_CONTACT", "zoé@example.org")
    first = load("T", endpoint=endpoint.url)
    assert endpoint.log[-1].headers["User-Agent"].endswith(" (zo%C3%A9@example.org)")
    asked = len(endpoint.log)
    assert load("T", endpoint=endpoint.url, contact="me@example.org") == first
    assert len(endpoint.log) == asked
    fetch(endpoint, contact="me@example.org", refresh=True)
    assert endpoint.log[-1].headers["User-Agent"].endswith(" (me@example.org)")


def test_a_throttled_user_is_told_of_the_contact(endpoint, waits):
    endpoint.fault = lambda exchange: Reply(429)
    with pytest.raises(SourceError, match="`contact` or in TANGLEBOW_CONTACT"):
        fetch(endpoint)


def needing(header):
    """Refuses any other login, and repeats what it was sent."""

    def fault(exchange):
        sent = exchange.headers.get("Authorization")
        challenge = {"WWW-Authenticate": header.split()[0]}
        return None if sent == header else Reply(401, challenge, json.dumps([sent]).encode())

    return fault


def test_a_token_reaches_the_server_and_nothing_else(endpoint, home):
    endpoint.fault = needing(f"Bearer {SECRET}")
    arguments = ("report", "T", "--endpoint", endpoint.url, "--views", "none", "--debug")
    done = run(*arguments, env={"TANGLEBOW_TOKEN": SECRET})
    assert done.returncode == 0, done.stderr
    written = b"".join([*tree(".").values(), (home / "store.sqlite").read_bytes()])
    assert b"s3cret" not in written
    refused = run(*arguments, "--refresh", env={"TANGLEBOW_TOKEN": SECRET + "2"})
    assert "Bearer ***" in refused.stderr
    assert "s3cret" not in done.stdout + done.stderr + refused.stderr


def test_a_password(endpoint, monkeypatch):
    endpoint.fault = needing("Basic " + base64.b64encode("zoé:pass word".encode()).decode())
    with pytest.raises(SourceError, match=r"HTTP 401.*set TANGLEBOW_TOKEN"):
        fetch(endpoint)
    monkeypatch.setenv("TANGLEBOW_PASSWORD", "wrong")
    with pytest.raises(InputError, match="needs TANGLEBOW_USER"):
        fetch(endpoint)
    monkeypatch.setenv("TANGLEBOW_USER", "zoé")
    with pytest.raises(SourceError, match=r"Basic \*\*\*.*did not accept"):
        fetch(endpoint)
    monkeypatch.setenv("TANGLEBOW_PASSWORD", "pass word")
    assert fetch(endpoint) == PAIRS


def test_virtuosos_digest_login(server, monkeypatch):
    monkeypatch.setenv("TANGLEBOW_USER", "dba")
    monkeypatch.setenv("TANGLEBOW_PASSWORD", "wrong")
    with pytest.raises(SourceError, match=r"HTTP 401.*did not accept"):
        load(generated.ARTICLE, endpoint=server.url + "-auth")
    monkeypatch.setenv("TANGLEBOW_PASSWORD", "dba")
    assert len(load(generated.ARTICLE, endpoint=server.url + "-auth").nodes) == 36


def test_a_token_follows_a_redirect_only_within_its_server(endpoint, serve, monkeypatch):
    monkeypatch.setenv("TANGLEBOW_TOKEN", SECRET)
    check = needing(f"Bearer {SECRET}")
    endpoint.fault = lambda e: Reply(308, {"Location": "/b"}) if e.path != "/b" else check(e)
    assert fetch(endpoint) == PAIRS
    endpoint.fault, endpoint.log = check, []
    first = serve(lambda form: Reply(307, {"Location": endpoint.url}))
    with pytest.raises(SourceError, match="never sent on to another server"):
        fetch(first)
    assert [exchange.headers.get("Authorization") for exchange in endpoint.log] == [None]


@pytest.mark.parametrize(
    ("target", "follows"),
    [
        ("https://a.example/x", True),
        ("http://A.example:80/x", True),
        ("http://a.example:81/", False),
        ("http://b.a.example/", False),
    ],
)
def test_what_counts_as_the_same_server(target, follows):
    assert Credentials("http://a.example/sparql", "t").apply_to(target) == follows
    assert not Credentials("https://a.example/", "t").apply_to("http://a.example/")


def test_which_servers_get_the_token(monkeypatch):
    own, public = "https://a.example/sparql", "https://query.wikidata.org/sparql"
    urls = [own, "https://b.example/sparql", "https://fr.dbpedia.org/sparql", public]
    monkeypatch.setenv("TANGLEBOW_TOKEN", SECRET)
    assert list(filter(credentials_for, urls)) == urls[:2]
    assert not credentials_for(own, is_source=False)
    for host, url in [("a.example", own), ("query.wikidata.org:443", public)]:
        monkeypatch.setenv("TANGLEBOW_AUTH_HOST", host)
        assert list(filter(credentials_for, urls)) == [url]
    monkeypatch.setenv("TANGLEBOW_TOKEN", f"{SECRET}\nX: y")
    with pytest.raises(InputError, match=r"^TANGLEBOW_TOKEN has a space or a character[\w ]*\.$"):
        credentials_for(public)


def test_https_uses_the_systems_certificates(serve, monkeypatch):
    command = "openssl req -x509 -newkey ed25519 -nodes -keyout key.pem -out cert.pem -subj /CN=t"
    names = ["-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run([*command.split(), *names], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain("cert.pem", "key.pem")
    secure = serve(in_memory(article("T", "AB", ["AB"])), tls=context)
    with pytest.raises(SourceError, match="its certificate is not trusted"):
        fetch(secure)
    monkeypatch.setenv("SSL_CERT_FILE", "cert.pem")
    assert fetch(secure) == {"A-B": 1}


def test_a_server_that_does_not_finish_connecting_is_given_up(monkeypatch):
    monkeypatch.setattr(opener, "CONNECT_SECONDS", 0.2)
    with socket.create_server(("127.0.0.1", 0)) as mute:
        url = f"https://127.0.0.1:{mute.getsockname()[1]}/sparql"
        with pytest.raises(SourceError, match=re.escape(url) + " cannot be reached"):
            load("T", endpoint=url)
