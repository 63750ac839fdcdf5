"""Starts the workbench on loopback, and removes its files when it stops."""

import asyncio
import os
import shutil
import signal
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import mkdtemp

import uvicorn

from tanglebow.core.errors import InputError
from tanglebow.workbench.guard import Guard, Tokens
from tanglebow.workbench.routes import Routes
from tanglebow.workbench.runner import Runner
from tanglebow.workbench.uploads import Uploads

# The browser keeps work for each port, so the same one is tried first every time.
_USUAL_PORTS = range(8421, 8441)
_SHUTDOWN_SECONDS = 3


def serve(port: int | None, announce: Callable[[str], None], *, open_browser: bool) -> None:
    """Serve until a signal ends it. `announce` is given the address, with its token."""
    with _listener(port) as listener:
        # Or each small reply could wait 40 ms. asyncio sets this only on sockets that it makes.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port, tokens = listener.getsockname()[1], Tokens()
        folder = Path(mkdtemp(prefix="tanglebow-")).resolve()  # Only its owner can enter it.
        try:
            runner = Runner(folder)
            app = Routes(folder, Uploads(folder / "uploads"), runner, tokens).app()
            server = _Server(Guard(app, port, tokens), runner)
            # uvicorn raises its signal again as it ends, which must not skip the clean-up.
            for name in ("SIGINT", "SIGTERM", "SIGHUP"):
                if hasattr(signal, name):
                    signal.signal(getattr(signal, name), server.handle_exit)
            address = f"http://127.0.0.1:{port}/#token="
            announce(address + tokens.main)
            if open_browser:
                launch = f"{address}{tokens.launch}"
                threading.Thread(target=webbrowser.open, args=(launch,), daemon=True).start()
            asyncio.run(server.serve([listener]))
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def _listener(port: int | None) -> socket.socket:
    if port is None:
        for usual in _USUAL_PORTS:
            with suppress(OSError):
                return socket.create_server(("127.0.0.1", usual))
    try:
        return socket.create_server(("127.0.0.1", port or 0))
    except OSError as error:
        raise InputError(
            f"Port {port} cannot be used: {os.strerror(error.errno or 0)}. Give another with "
            "--port, or leave that out."
        ) from error


class _Server(uvicorn.Server):
    def __init__(self, app: Guard, runner: Runner) -> None:
        config = uvicorn.Config(
            app,
            http="h11",
            ws="none",
            lifespan="off",
            log_level="error",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
        )
        super().__init__(config)
        self._runner = runner

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        self._runner.start()
        await super().startup(sockets)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._runner.close()  # First, since a request waits for its job.
        await super().shutdown(sockets)
        self._runner.close()
