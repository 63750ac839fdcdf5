"""Runs the command in forks of a process that has imported Tanglebow and compiled its kernels.

That start takes a second, which is longer than most commands take. This file is run as a script.
Each line of its input describes a command, and each line of its output is an exit status.
"""

import gc
import importlib
import json
import os
import pkgutil
import runpy
import signal
import sys
from pathlib import Path

from tanglebow.tuning import tune_process

PACKAGES = ["analysis", "cli", "ingest", "pipeline", "render"]
MODULES = ["tanglebow.api", "rich.progress", "scipy.sparse.csgraph", "scipy.sparse.linalg"]


def warm_up():
    tune_process()
    for name in PACKAGES:
        package = importlib.import_module(f"tanglebow.{name}")
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            importlib.import_module(module.name)
    for name in MODULES:
        importlib.import_module(name)
    kernel = sys.modules["tanglebow.analysis.kernel"]
    for module in Path(kernel.__file__).parents[1].rglob("kernel.wasm"):
        kernel.Kernel(module.parent).close()
    gc.freeze()


def serve():
    """Returns a request in each child, and None in the server once its input has ended."""
    for line in sys.stdin:
        if not (child := os.fork()):
            return json.loads(line)
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
    return None


def become_the_command(arguments, folder, environment, streams, seconds, script):
    signal.alarm(seconds)
    for number, path in enumerate(streams):
        opened = os.open(path, os.O_RDWR)
        os.dup2(opened, number)
        os.close(opened)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path.insert(0, folder)
    sys.argv[1:] = arguments
    if script:
        exec(script, {"__name__": "__main__"})
    else:
        runpy.run_module("tanglebow", run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    warm_up()
    if request := serve():
        become_the_command(**request)
