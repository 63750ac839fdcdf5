"""A loopback proxy in front of Virtuoso, for the faults that it cannot make itself."""

import json
import threading
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.error import HTTPError
from urllib.parse import parse_qs
from urllib.request import ProxyHandler, Request, build_opener


@dataclass
class Reply:
    status: int = 200
    headers: dict = field(default_factory=dict)
    body: bytes = b""

    @property
    def rows(self):
        return json.loads(self.body)["results"]["bindings"]

    def keeping(self, rows, status=200, headers=None):
        """The same answer with only its first rows."""
        body = json.dumps({"results": {"bindings": self.rows[:rows]}}).encode()
        return Reply(status, headers or {}, body)


@dataclass
class Exchange:
    number: int
    path: str
    headers: dict
    query: str
    reply: Reply


class Proxy:
    """`fault(exchange)` may give a `Reply` in place of Virtuoso's, or "drop" to hang up."""

    def __init__(self, upstream):
        self.log, self._open, self.most_at_once = [], [], 0
        self.fault = lambda exchange: None
        proxy = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["Content-Length"]))
                query = parse_qs(body.decode())["query"][0]
                proxy._open.append(self)
                proxy.most_at_once = max(proxy.most_at_once, len(proxy._open))
                real = _forward(upstream, body, self.headers["Accept"])
                proxy._open.remove(self)
                exchange = Exchange(len(proxy.log), self.path, dict(self.headers), query, real)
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
        self.url = f"http://127.0.0.1:{self._server.server_port}/sparql"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def close(self):
        self._server.shutdown()
        self._server.server_close()


def _forward(url, body, accept):
    try:
        response = build_opener(ProxyHandler({})).open(Request(url, body, {"Accept": accept}))
    except HTTPError as error:
        response = error
    with response:
        headers = {
            k: v for k, v in response.headers.items() if k.startswith(("X-", "Content-Type"))
        }
        return Reply(response.status, headers, response.read())
