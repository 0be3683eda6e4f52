"""Fixtures that run a test on each engine."""

import os
import urllib.request
import uuid

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from coteja.indexing.authority_file import AuthorityFile
from coteja.reconcile.cli import coteja
from coteja.settings import Settings
from tests.support import add, flags, lacking, sample_records

hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
hypothesis_settings.load_profile("seeded")

for variable in [f"COTEJA_{field.upper()}" for field in Settings.__struct_fields__]:
    os.environ.pop(variable, None)  # a developer's own data is never a test's
for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES"):
    os.environ.pop(variable, None)  # nor is a developer's language
os.environ["LANG"] = "C.UTF-8"


@pytest.fixture(scope="session")
def opensearch_url():
    url = os.environ.get("COTEJA_TEST_OPENSEARCH")
    if not url:
        lacking("OpenSearch: run `make opensearch` and set COTEJA_TEST_OPENSEARCH to its URL")
    return url


@pytest.fixture(scope="session", params=["embedded", "opensearch"])
def engine_url(request):
    """The `opensearch` setting for each engine in turn."""
    return request.getfixturevalue("opensearch_url") if request.param == "opensearch" else ""


def fresh_settings(folder, url):
    index = f"test-{uuid.uuid4().hex[:12]}"
    yield Settings(data=str(folder), opensearch=url, index=index, opensearch_timeout=60)
    if url:
        urllib.request.urlopen(urllib.request.Request(f"{url}/{index}*", method="DELETE")).close()


def file_holding(folder, url, records):
    """For a fixture that a whole module shares."""
    for fresh in fresh_settings(folder, url):
        with AuthorityFile(fresh, create=True) as opened:
            add(opened, *records)
            yield opened


@pytest.fixture
def settings(tmp_path, engine_url):
    """A data folder and an index name that nothing has used."""
    yield from fresh_settings(tmp_path / "data", engine_url)


@pytest.fixture
def authority(settings):
    """An empty authority file; fill it with `tests.support.add`."""
    with AuthorityFile(settings, create=True) as opened:
        yield opened


@pytest.fixture(scope="session")
def sample_settings(tmp_path_factory, engine_url):
    yield from fresh_settings(tmp_path_factory.mktemp("sample"), engine_url)


@pytest.fixture(scope="session")
def sample(sample_settings):
    """The shipped sample, shared by many tests: do not change it."""
    with AuthorityFile(sample_settings, create=True) as opened:
        with opened.writing("import") as transaction:
            transaction.add_imported(sample_records(), "sample")
        yield opened


@pytest.fixture
def cli(settings):
    """Run a command on this test's data folder; an unexpected exception fails the test."""

    def run(*arguments):
        words = [*map(str, arguments), *flags(settings)]
        return CliRunner().invoke(coteja, words, catch_exceptions=False)

    return run
