"""Fixtures for what only a cluster can do."""

from contextlib import ExitStack, closing

import httpx2
import msgspec
import pytest

from coteja.indexing.authority_file import AuthorityFile
from tests.conftest import fresh_settings
from tests.indexing.engines.opensearch.proxy import Proxy


@pytest.fixture
def settings(tmp_path, opensearch_url):
    yield from fresh_settings(tmp_path / "data", opensearch_url)


@pytest.fixture(scope="session")
def node(opensearch_url):
    """The cluster as another system sees it."""
    with httpx2.Client(base_url=opensearch_url, timeout=60, trust_env=False) as client:
        yield client


@pytest.fixture
def proxies(opensearch_url):
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(closing(Proxy(opensearch_url, **options)))


@pytest.fixture
def proxy(proxies):
    return proxies()


@pytest.fixture
def open_with(settings):
    """Open this test's authority file with some settings changed."""
    with ExitStack() as stack:
        yield lambda **changes: stack.enter_context(
            AuthorityFile(msgspec.structs.replace(settings, **changes), create=True)
        )


@pytest.fixture
def reader(open_with, tmp_path):
    return open_with(read_only=True, data=str(tmp_path / "absent"))


@pytest.fixture
def indices(node, settings):
    """List the indices whose names begin with this test's."""
    return lambda: sorted(node.get(f"/{settings.index}*/_alias").json())
