"""The addresses that the page uses. They are internal, and may change in any release."""

import asyncio
import json
import re
import secrets
import shutil
from collections import deque
from collections.abc import AsyncIterator
from importlib.resources import files
from pathlib import Path

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, Response, StreamingResponse
from starlette.routing import Route

from tanglebow.core.errors import InputError, TanglebowError
from tanglebow.workbench.catalogue import catalogue
from tanglebow.workbench.guard import Tokens
from tanglebow.workbench.request import ID, parse_request
from tanglebow.workbench.runner import Job, Runner
from tanglebow.workbench.uploads import TooLargeError, Uploads

_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_PAGE_POLICY = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
_REPORT_POLICY = "frame-ancestors 'self'"  # It has a strict policy of its own.
_REQUEST_BYTES = 2**20
_KEPT_RESULTS = 20
_POLL_SECONDS = 0.2


class Routes:
    def __init__(self, folder: Path, uploads: Uploads, runner: Runner, tokens: Tokens) -> None:
        self._uploads, self._runner, self._tokens = uploads, runner, tokens
        self._results = folder / "results"
        self._recent: deque[str] = deque()
        # Read once, so that no address is ever turned into a path of the installation.
        self._static = {
            file.name: file.read_bytes() for file in (files(__package__) / "static").iterdir()
        }

    def app(self) -> Starlette:
        return Starlette(
            routes=[
                Route("/", self._static_file),
                Route("/static/{name}", self._static_file),
                Route("/results/{id}/{name}", self._result),
                Route("/api/start", self._start),
                Route("/api/files/{id}", self._upload, methods=["PUT"]),
                Route("/api/run", self._run, methods=["POST"]),
            ],
            exception_handlers={TanglebowError: _refused, ClientDisconnect: _refused},
        )

    async def _static_file(self, request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if name not in self._static:
            raise HTTPException(404)
        kind = _TYPES.get(name.rpartition(".")[2])
        return Response(self._static[name], 200, {"Content-Security-Policy": _PAGE_POLICY}, kind)

    async def _result(self, request: Request) -> Response:
        id_, name = request.path_params["id"], request.path_params["name"]
        inside = (self._results / id_).glob("*") if id_ in self._recent else ()
        if not (path := next((each for each in inside if each.name == name), None)):
            raise HTTPException(404, "This result is no longer kept. Draw the figure again.")
        headers = {"Content-Security-Policy": _REPORT_POLICY} if path.suffix == ".html" else None
        return FileResponse(path, headers=headers, media_type=_TYPES.get(path.suffix[1:]))

    def _start(self, request: Request) -> Response:
        own = {"token": self._tokens.main, "fileBytes": self._uploads.file_bytes}
        return Response(json.dumps(catalogue() | own), media_type="application/json")

    async def _upload(self, request: Request) -> Response:
        if not re.fullmatch(ID, id_ := request.path_params["id"]):
            raise HTTPException(404)
        await self._uploads.save(
            id_, request.stream(), int(request.headers.get("content-length", 0))
        )
        return Response(status_code=204)

    async def _run(self, request: Request) -> Response:
        asked = parse_request(await _json_body(request))
        if missing := [file.id for file in asked.files if not self._uploads.has(file.id)]:
            return JSONResponse({"missing": missing}, 409)
        output = self._results / secrets.token_hex(16)
        job = self._runner.submit(asked.model_dump(), output)
        lines = self._lines(job, request)
        return StreamingResponse(lines, media_type="application/x-ndjson")

    async def _lines(self, job: Job, request: Request) -> AsyncIterator[str]:
        """The job's events. The page cancels a job by closing the connection."""
        try:
            while not await request.is_disconnected():
                try:
                    event = await asyncio.wait_for(job.events.get(), _POLL_SECONDS)
                except TimeoutError:
                    continue
                if "result" in event and job.output.exists():
                    self._keep(job.output.name)
                yield json.dumps(event) + "\n"
                if "step" not in event:
                    return
        finally:
            job.cancel()

    def _keep(self, id_: str) -> None:
        self._recent.append(id_)
        if len(self._recent) > _KEPT_RESULTS:
            shutil.rmtree(self._results / self._recent.popleft(), ignore_errors=True)


async def _json_body(request: Request) -> object:
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > _REQUEST_BYTES:
            raise TooLargeError("The request is too large. Choose fewer names or layers.")
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        raise InputError("The request is not valid JSON.") from None


async def _refused(request: Request, error: Exception) -> Response:
    message = error.spelled("command line") if isinstance(error, TanglebowError) else ""
    return JSONResponse({"error": message}, 413 if isinstance(error, TooLargeError) else 400)
