"""The real command, in a process of its own."""

import atexit
import json
import os
import signal
import subprocess
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

_SECONDS = 240
_LIMITED = """
import os, resource, sys
resource.setrlimit(getattr(resource, sys.argv[1]), [int(sys.argv[2])] * 2)
os.execv(sys.argv[3], sys.argv[3:])
"""
_USUAL = {**os.environ, "PYTHONUTF8": "1"}


def command(*arguments):
    return [sys.executable, "-m", "tanglebow", *map(str, arguments)]


def run(*arguments, env=None, limit=None, script=None, **more):
    """`limit` is a resource's name and its most. `script` is Python code that calls the command.

    The process is forked from one that has Tanglebow loaded. With a limit, or a variable that
    may change how Python or a library starts, it is a new interpreter.
    """
    env = {**os.environ, "PYTHONUTF8": "1", **(env or {})}
    if not (limit or more) and _read_at_start(env) == _read_at_start(_USUAL):
        return _forked(arguments, env, script)
    assert not script, "a script runs only in a fork"
    # Not by `preexec_fn`, which can deadlock in a process that has threads.
    limited = [sys.executable, "-c", _LIMITED, *map(str, limit)] if limit else []
    return subprocess.run(
        [*limited, *command(*arguments)],
        capture_output=True,
        encoding="utf-8",
        env=env,
        timeout=_SECONDS,
        **more,
    )


def _read_at_start(env):
    later = "TANGLEBOW_", "PYTEST_", "no_proxy"
    return {name: value for name, value in env.items() if not name.startswith(later)}


@cache
def _server():
    script, pipe = Path(__file__).with_name("fork_server.py"), subprocess.PIPE
    server = subprocess.Popen(
        [sys.executable, "-P", script], stdin=pipe, stdout=pipe, env=_USUAL, text=True
    )
    atexit.register(server.communicate)
    return server


def _forked(arguments, env, script):
    with TemporaryDirectory() as folder:
        outputs = [Path(folder, name) for name in ("stdout", "stderr")]
        for path in outputs:
            path.touch()
        request = {
            "arguments": list(map(str, arguments)),
            "folder": str(Path.cwd()),
            "environment": env,
            "streams": [os.devnull, *map(str, outputs)],
            "seconds": _SECONDS,
            "script": script,
        }
        print(json.dumps(request, default=os.fspath), file=_server().stdin, flush=True)
        status = _server().stdout.readline()
        assert status, "the fork server has ended"
        if int(status) == -signal.SIGALRM:
            raise subprocess.TimeoutExpired(command(*arguments), _SECONDS)
        printed = (path.read_text("utf-8") for path in outputs)
        return subprocess.CompletedProcess(command(*arguments), int(status), *printed)
