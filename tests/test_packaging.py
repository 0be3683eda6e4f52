"""Installed outside the checkout, from a wheel or a git URL, coteja has all that it needs.

Its dependencies and its build backend are those of the running environment: nothing is fetched.
"""

import csv
import os
import shutil
import subprocess
import sys

import httpx2
import pytest

from coteja.settings import Settings
from tests.reconcile.serving import serving
from tests.support import ROOT, lacking

SOURCES = ("pyproject.toml", "README.md", "LICENSE", ".gitignore")
CERVANTES = "ES-28079DEMO/RA000001"


def run(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def python(module, *arguments):
    return run(sys.executable, "-m", module, *arguments)


def pip(*arguments):
    python("pip", *arguments, "--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir")


def files_in(package):
    found = (path for path in package.rglob("*") if "__pycache__" not in path.parts)
    return {path.relative_to(package) for path in found if path.is_file()}


@pytest.fixture
def project(tmp_path):
    """A copy of the working tree, so that what is tested need not be committed yet."""
    copy = tmp_path / "project"
    shutil.copytree(ROOT / "src", copy / "src", ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in SOURCES:
        shutil.copy(ROOT / name, copy)
    return copy


def as_wheel(project):
    pip("wheel", project, "--wheel-dir", project.parent)
    (wheel,) = project.parent.glob("*.whl")
    return wheel


def as_git_url(project):
    if not shutil.which("git"):
        lacking("git")
    git = "git", "-C", project, "-c", "user.name=test", "-c", "user.email=test@example.org"
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--message", "Everything")
    return f"git+{project.as_uri()}"


@pytest.mark.parametrize("packaged", [as_wheel, as_git_url])
def test_an_installed_copy_imports_matches_and_serves(packaged, project, tmp_path, monkeypatch):
    for variable in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(variable)  # inside a git hook, they name the real repository
    site = tmp_path / "site"
    pip("install", packaged(project), "--target", site, "--no-compile")
    assert files_in(site / "coteja") == files_in(project / "src" / "coteja")
    assert list(site.glob("*/coteja")) + list(site.glob("*/coteja.exe")), "the command is missing"

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(site))
    monkeypatch.setenv("PYTHONUTF8", "1")
    assert run(sys.executable, "-c", "import coteja; print(coteja.__file__)").startswith(str(site))
    python("coteja", "sample", ".")
    with serving(Settings(), "authorities.csv") as server:
        assert "/reconcile" in server.get("/").raise_for_status().text
        server.get("/static/coteja.css").raise_for_status()
        batch = {"queries": '{"q": {"query": "Miguel de Cervantes"}}'}
        reply = httpx2.post(f"{server.url}/reconcile", data=batch, trust_env=False, timeout=60)
        assert reply.json()["q"]["result"][0]["id"] == CERVANTES
    python("coteja", "match", "names.csv", "--column", "nombre", "--out", "matched.csv")
    with (tmp_path / "matched.csv").open(encoding="utf-8-sig", newline="") as file:
        assert next(csv.DictReader(file))["match_id"] == CERVANTES
