"""This checkout and any other commit, each installed as a user would have it."""

import os
import subprocess
import sys
import tarfile
from argparse import ArgumentParser
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

from benchmarks.harness import timed

_ROOT = Path(__file__).parents[1]


@dataclass(frozen=True)
class Installed:
    """With a Tanglebow folder of its own, and the libraries of this environment."""

    folder: Path

    def run(self, *arguments: object) -> tuple[float, str]:
        env = os.environ | {"PYTHONPATH": str(self.folder), "TANGLEBOW_HOME": f"{self.folder}/home"}
        return measured([sys.executable, "-P", "-m", "tanglebow", *map(str, arguments)], env)


def measured(command: list[str], env: dict[str, str] | None = None) -> tuple[float, str]:
    """The command's seconds, and the peak memory of its largest process."""

    def wait() -> int:
        quiet = subprocess.DEVNULL
        process = subprocess.Popen(command, env=env, stdout=quiet, stderr=quiet)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"{command} failed.")
        return usage.ru_maxrss

    kilobytes, seconds = timed(wait)
    return seconds, f"{kilobytes / 1024:,.0f} MB"


def parser(description: str | None) -> ArgumentParser:
    arguments = ArgumentParser(description=description)
    arguments.add_argument("--beside", metavar="COMMIT", help="time this commit too")
    return arguments


def installed(scratch: Path, beside: str | None) -> dict[str, Installed]:
    """This checkout, and the commit `beside` it if there is one, by name."""
    found = {"this checkout": _install(scratch / "checkout", None)}
    return found | ({beside: _install(scratch / "other", beside)} if beside else {})


def _install(folder: Path, revision: str | None) -> Installed:
    """Without a `revision`, the tracked files as they are now."""

    def git(*arguments: str) -> bytes:
        return subprocess.check_output(["git", "-C", _ROOT, *arguments])

    revision = revision or git("stash", "create").decode().strip() or "HEAD"
    with tarfile.open(fileobj=BytesIO(git("archive", revision))) as archive:
        archive.extractall(source := f"{folder}-source", filter="data")
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-build-isolation"]
    subprocess.run([*pip, "--target", folder, source], check=True, capture_output=True)
    return Installed(folder)
