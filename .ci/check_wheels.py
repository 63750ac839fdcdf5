"""Checks that the dependencies in a pyproject.toml install without a compiler.

pip takes the newest release of a package even if that has no wheel. So the check resolves the
newest releases, and asks each for a wheel that fits each platform. A package without any wheel
must build as pure Python when the compiler fails.
"""

import ast
import os
import subprocess
import sys
import tomllib
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from packaging.markers import Marker
from packaging.tags import compatible_tags, cpython_tags, mac_platforms
from packaging.utils import parse_wheel_filename

PYTHONS = [(3, 11), (3, 12), (3, 13), (3, 14)]
PASSED_BUILDS = Path("build/pure-python")
MACOS = (15, 0)
GLIBC_MINOR = 35
"""That of Ubuntu 22.04."""


def manylinux(machine: str) -> list[str]:
    names = ["manylinux2014", *(f"manylinux_2_{minor}" for minor in range(5, GLIBC_MINOR + 1))]
    return [f"{name}_{machine}" for name in names]


PLATFORMS = {
    ("Windows", "AMD64"): ["win_amd64"],
    ("Windows", "ARM64"): ["win_arm64"],
    ("Darwin", "arm64"): list(mac_platforms(MACOS, "arm64")),
    ("Darwin", "x86_64"): list(mac_platforms(MACOS, "x86_64")),
    ("Linux", "x86_64"): manylinux("x86_64"),
    ("Linux", "aarch64"): manylinux("aarch64"),
}


def index_settings() -> dict[str, str]:
    """pip's index and certificates, as uv takes them. uv reads none of pip's settings."""
    command = [sys.executable, "-m", "pip", "config", "list"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    names = {"index-url": "UV_DEFAULT_INDEX", "cert": "SSL_CERT_FILE"}
    settings = {}
    for line in sorted(lines, key=lambda line: line.startswith(":env:")):
        key, _, value = line.partition("=")
        if name := names.get(key.rpartition(".")[2]):
            settings[name] = ast.literal_eval(value)
    return settings


def uv_pip(environment: dict[str, str], *arguments: str) -> "subprocess.CompletedProcess[str]":
    command = [sys.executable, "-m", "uv", "--quiet", "pip", *arguments, "--python", sys.executable]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, env=environment)


def builds_as_pure_python(requirement: str, environment: dict[str, str]) -> bool:
    """A success is remembered, since a build takes longer than the rest of the check."""
    if (passed := PASSED_BUILDS / requirement).exists():
        return True
    with TemporaryDirectory() as folder:
        # uv caches builds by their settings, so this one keeps out a wheel that a compiler built.
        options = ["--no-deps", "--target", folder, "--config-setting", "compiler=none"]
        uv_pip(environment | {"CC": "false", "CXX": "false"}, "install", requirement, *options)
        if any("-none-any" in file.read_text() for file in Path(folder).glob("*-info/WHEEL")):
            PASSED_BUILDS.mkdir(parents=True, exist_ok=True)
            passed.touch()
    return passed.exists()


def targets_without_wheel(package: dict[str, Any]) -> Iterator[str]:
    files = (
        wheel.get("name") or wheel.get("url", wheel.get("path")).rpartition("/")[2]
        for wheel in package.get("wheels", ())
    )
    offered = {tag for file in files for tag in parse_wheel_filename(file)[3]}
    for ((system, machine), platforms), python in product(PLATFORMS.items(), PYTHONS):
        version, abi = "{}.{}".format(*python), "cp{}{}".format(*python)
        target = {
            "python_version": version,
            "python_full_version": f"{version}.9",
            "platform_system": system,
            "platform_machine": machine,
            "sys_platform": "win32" if system == "Windows" else system.lower(),
            "os_name": "nt" if system == "Windows" else "posix",
        }
        needed = "marker" not in package or Marker(package["marker"]).evaluate(target)
        tags = [*cpython_tags(python, [abi], platforms), *compatible_tags(python, abi, platforms)]
        if needed and offered.isdisjoint(tags):
            yield f"Python {version} on {system} {machine}"


def main(project: str) -> int:
    environment = os.environ | index_settings()
    oldest = "{}.{}".format(*PYTHONS[0])
    options = ["--universal", "--python-version", oldest, "--format", "pylock.toml"]
    resolved = uv_pip(environment, "compile", project, *options)
    resolved.check_returncode()
    packages, failed = tomllib.loads(resolved.stdout)["packages"], False
    for package in packages:
        release = f"{package['name']}=={package['version']}"
        missing = list(targets_without_wheel(package))
        if missing and (package.get("wheels") or not builds_as_pure_python(release, environment)):
            print(f"{release} has no wheel, and may need a compiler, for: {', '.join(missing)}.")
            failed = True
    if not failed:
        print(f"{len(packages)} packages install without a compiler.")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
