"""What the routes of one process share, and what they ask about a request."""

import asyncio
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Annotated, TypeVar

from fastapi import Depends, Request

from coteja.indexing.authority_file import AuthorityFile
from coteja.indexing.engines.base import Search
from coteja.indexing.search.keys import id_key
from coteja.language import LANGUAGES, Language
from coteja.reconcile.completion.completer import Completer
from coteja.reconcile.jobs.board import Board
from coteja.reconcile.matching.query import Query
from coteja.reconcile.memory.remembering import RememberingMatcher
from coteja.reconcile.web.metrics import Metrics

T = TypeVar("T")

# Between them they load the word lists, the model and the library that mends mojibake.
_WARM_UP = ("Fco. JimÃ©nez de la Peña (1500-1560)", "Ayuntamiento de San Juan")
_ACCEPTED = re.compile(
    r"(?:^|,)\s*([a-z]{2,3})(?:-[a-z0-9-]+)?\s*(?:;\s*q=([01](?:\.\d*)?))?(?=,|$)"
)


class Service:
    def __init__(self, authority: AuthorityFile) -> None:
        self.authority = authority
        self.settings = authority.settings
        self.matcher = RememberingMatcher(authority)
        self.completer = Completer(authority, self.matcher)
        self.metrics = Metrics()
        self.jobs = Board(authority)
        # Batches queue for threads of their own, so that they cannot crowd out autocomplete.
        # More than two help only while some are waiting for a cluster.
        self._batches = ThreadPoolExecutor(4 if self.settings.opensearch else 2, "batch")
        self._warm = False

    async def in_batch_thread(self, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._batches, work)

    def check(self) -> None:
        """Raise unless a query can be answered. The first success also loads all that one needs."""
        if not self.authority.has_store:
            self.authority.sync()
        self.authority.refresh()
        # Only a search notices a lost shard.
        self.authority.search([Search({id_key(""): 1}, 1)])
        if not self._warm:
            self.matcher.match([Query(text) for text in _WARM_UP])
            self.completer.known_words()
            self._warm = True

    def close(self) -> None:
        self._batches.shutdown(wait=False, cancel_futures=True)
        self.jobs.close()


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


async def _service(request: Request) -> Service:  # async: FastAPI needs no thread to call it
    return service_of(request)


ServiceDep = Annotated[Service, Depends(_service)]


def language_of(request: Request) -> Language:
    """The `lang` parameter, else the client's preference, else the `language` setting."""
    accepted = _ACCEPTED.findall(request.headers.get("accept-language", "").lower())
    accepted.sort(key=lambda item: -float(item[1] or 1))
    wanted = [request.query_params.get("lang"), *(code for code, q in accepted if float(q or 1))]
    spoken = (language for code in wanted for language in LANGUAGES if language == code)
    return next(spoken, service_of(request).settings.language)


def base_path(request: Request) -> str:
    """What goes before `/records/...` in a link: empty, or the proxy's sub-path."""
    return str(request.scope.get("root_path", ""))


def base_url(request: Request) -> str:
    """The service's address as this client sees it, with no final slash."""
    return f"{request.url.scheme}://{request.url.netloc}{base_path(request)}"
