"""The package as users get it: built, and installed outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

from support import ROOT, need, run

FOLDERS = ["app", "core", "queries", "ingest", "analysis", "render"]


def call(*arguments, **more):
    done = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, **more)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    need(shutil.which("git"), "git")
    folder = tmp_path_factory.mktemp("checkout")
    for name in FOLDERS:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
        call(*git, *step)
    return folder


@pytest.fixture(scope="module")
def wheel(checkout, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, checkout)
    return next(folder.glob("*.whl"))


def install(requirement, target):
    pip = [sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation"]
    call(*pip, "--no-deps", "--target", target, requirement)


def test_the_wheel_holds_the_whole_tree_under_one_name(checkout, wheel):
    tree = {
        "tanglebow/" + path.relative_to(checkout).as_posix().removeprefix("app/")
        for name in FOLDERS
        for path in (checkout / name).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == tree


@pytest.mark.parametrize("route", ["wheel", "git"])
@pytest.mark.slow
def test_the_demo_runs_beside_a_users_own_analysis_py(route, checkout, wheel, tmp_path):
    install(wheel if route == "wheel" else f"git+{checkout.as_uri()}", tmp_path / "site")
    for name in FOLDERS:
        Path(f"{name}.py").write_text("raise SystemExit('shadowed')")
    # -S keeps the editable install of the checkout out, while its dependencies stay in reach.
    path = os.pathsep.join([".", str(tmp_path / "site"), sysconfig.get_path("purelib")])
    said = call(
        sys.executable, "-S", "site/bin/tanglebow", "demo", env={**os.environ, "PYTHONPATH": path}
    )
    assert said.endswith(f"Open {tmp_path / 'reports/demo/index.html'}\n")
    found = {
        p.parent.name: json.loads(p.read_bytes())
        for p in Path("reports/demo").glob("*/report.json")
    }
    assert {name: len(report["nodes"]) for name, report in found.items()} == {
        "les-miserables": 77,
        "southern-women": 18,
        "bloomsbury": 21,
        "greek-myth": 114,
    }
    assert "model-written illustration" in Path("reports/demo/bloomsbury/index.html").read_text(
        "utf-8"
    )


def test_another_package_adds_an_adapter(tmp_path):
    shutil.copytree(ROOT / "examples/adapter", "adapter")
    install(tmp_path / "adapter", tmp_path / "site")
    env = {"PYTHONPATH": str(tmp_path / "site")}
    assert "in more than one way" in run("report", "adapter/quartets.lineups").stderr
    assert (
        "9 players, 17 pairs, 3 groups" in run("report", "adapter/quartets.lineups", env=env).stdout
    )
    Path("bad.txt").write_bytes(b"\xff")
    assert (
        "The adapter lineups:read failed"
        in run("report", "bad.txt", "--format", "lineups", env=env).stderr
    )
