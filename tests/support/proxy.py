"""A loopback proxy in front of Virtuoso or MediaWiki, for faults that they cannot make."""

import json
import threading
from dataclasses import dataclass, field
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.error import HTTPError
from urllib.parse import parse_qsl
from urllib.request import ProxyHandler, Request, build_opener

from rdflib import Graph


@dataclass
class Reply:
    status: int = 200
    headers: dict = field(default_factory=dict)
    body: bytes = b""

    @classmethod
    def of(cls, answer, **headers):
        return cls(200, headers, json.dumps(answer).encode())

    @property
    def rows(self):
        return json.loads(self.body)["results"]["bindings"]

    def keeping(self, rows, status=200, headers=None):
        """The same answer with only its first rows."""
        body = json.dumps(
            json.loads(self.body) | {"results": {"bindings": self.rows[:rows]}}
        ).encode()
        return Reply(status, headers or {}, body)


@dataclass
class Exchange:
    number: int
    path: str
    headers: dict
    form: dict
    reply: Reply

    @property
    def query(self):
        return self.form["query"]


class Proxy:
    """`upstream` is a URL, or a function from a request's form to a `Reply`.

    `fault(exchange)` may give a `Reply` in place of the upstream's, or "drop" to hang up.
    With `tls`, a server's `SSLContext`, it speaks https.
    """

    def __init__(self, upstream, path="/sparql", tls=None):
        self.log, self._open, self.most_at_once = [], [], 0
        self.fault = lambda exchange: None
        proxy = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["Content-Length"]))
                form = dict(parse_qsl(body.decode()))
                proxy._open.append(self)
                proxy.most_at_once = max(proxy.most_at_once, len(proxy._open))
                real = (
                    upstream(form) if callable(upstream) else _forward(upstream, body, self.headers)
                )
                proxy._open.remove(self)
                exchange = Exchange(len(proxy.log), self.path, dict(self.headers), form, real)
                proxy.log.append(exchange)
                reply = proxy.fault(exchange) or real
                if reply == "drop":
                    return
                self.send_response(reply.status)
                for name, value in {"Content-Length": len(reply.body), **reply.headers}.items():
                    self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(reply.body)

            def log_message(self, *arguments):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self._server.server_port}{path}"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def close(self):
        self._server.shutdown()
        self._server.server_close()


@cache
def in_memory(text):
    """An upstream that answers SPARQL on these N-Triples with rdflib, each query only once."""
    graph = Graph().parse(data=text, format="nt")
    answer = cache(lambda query: graph.query(query).serialize(format="json"))
    return lambda form: Reply(body=answer(form["query"]))


def _forward(url, body, headers):
    accept = {"Accept": headers.get("Accept", "*/*")}
    try:
        response = build_opener(ProxyHandler({})).open(Request(url, body, accept))
    except HTTPError as error:
        response = error
    with response:
        headers = {
            k: v for k, v in response.headers.items() if k.startswith(("X-", "Content-Type"))
        }
        return Reply(response.status, headers, response.read())
