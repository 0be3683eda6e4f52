"""The docs stay true: their commands and Python examples run, and their links lead somewhere."""

import doctest
import re
import shlex
from urllib.parse import unquote

import click
import pytest
from click.testing import CliRunner

from coteja.reconcile.cli import coteja
from coteja.settings import SETTINGS_FILE, Settings, load_settings
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCED = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\((?![a-z]+:)([^)\s#]*)(?:#([^)\s]+))?\)")


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return [body for kind, body in FENCED.findall(text_of(page)) if kind == language]


def each_page(language=None):
    pages = [page for page in PAGES if language is None or blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def commands(page):
    """Each command of the page, with the output that the page shows for it."""
    for block in blocks(page, "console"):
        before, *steps = re.split(r"^ *\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)
        assert steps and not before.strip(), f"a console block begins with `$ `: {block}"
        yield from (step.partition("\n")[::2] for step in steps)


def run(line):
    program, *arguments = shlex.split(line, comments=True)
    assert program == "coteja" and "serve" not in arguments, f"belongs in a `sh` block: {line}"
    result = CliRunner().invoke(coteja, arguments, catch_exceptions=False)
    assert result.exit_code == 0, f"$ {line}\n{result.output}"
    return result.output


def anchors(page):
    headings = re.findall(r"^#+ (.+)", FENCED.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.fixture
def sample_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("coteja sample .")


@each_page("console")
def test_commands_run_and_print_what_the_page_shows(page, sample_folder):
    for line, shown in commands(page):
        printed = " ".join(run(line).split())
        for piece in re.split(r"\n|\.\.\.|…", shown):
            assert " ".join(piece.split()) in printed, f"$ {line}"


@each_page("sh")
def test_commands_that_cannot_run_here_have_the_options_that_they_need(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", "").splitlines()
    for line in (line for line in lines if line.startswith("coteja ")):
        command, arguments = coteja, shlex.split(line, comments=True)[1:]
        while isinstance(command, click.Group):
            command = command.get_command(None, arguments.pop(0))
        command.make_context(line, arguments)


@each_page("toml")
def test_settings_files_load(page, tmp_path):
    for block in blocks(page, "toml"):
        (tmp_path / SETTINGS_FILE).write_text(block, encoding="utf-8")
        assert load_settings(data=tmp_path) != Settings(data=str(tmp_path))


def test_every_setting_is_listed():
    table = text_of(ROOT / "docs" / "operations.md").split("| Setting |")[1].split("\n\n")[0]
    names = "".join(row.split("|")[1] for row in table.splitlines()[1:])
    assert set(re.findall(r"`(\w+)`", names)) == set(Settings.__struct_fields__)


@each_page("pycon")
def test_python_examples_give_what_the_page_shows(page, sample_folder):
    source = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, None, 0)
    runner = doctest.DocTestRunner(False, False, doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    results = runner.run(examples)
    assert results.attempted and not results.failed


@each_page()
def test_relative_links_resolve(page):
    prose = re.sub(r"`[^`\n]*`", "", FENCED.sub("", text_of(page)))
    broken = []
    for path, anchor in LINK.findall(prose):
        target = page.parent / unquote(path) if path else page
        if not target.exists() or (anchor and unquote(anchor) not in anchors(target)):
            broken.append(f"{path}#{anchor}".rstrip("#"))
    assert not broken
