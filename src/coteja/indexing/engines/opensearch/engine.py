"""The cluster as an engine and, for a stateless reader, as the source of records."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TypeVar

from coteja.analyzers.entity import EntityType
from coteja.errors import CotejaError, UnavailableError
from coteja.indexing.engines.base import IndexState, IndexWriter, Search
from coteja.indexing.engines.opensearch.builds import Builds
from coteja.indexing.engines.opensearch.client import Client, RejectedError
from coteja.indexing.engines.opensearch.live import Live, VocabularyCache, look
from coteja.indexing.engines.opensearch.searches import (
    count_shelves,
    count_types,
    find_entries,
    find_lines,
    find_records,
    find_referrers,
)
from coteja.indexing.engines.opensearch.writer import BuildWriter, Writer
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry
from coteja.indexing.search.filing_keys import Line
from coteja.indexing.search.indexer import keys_version
from coteja.indexing.search.vocabulary import Vocabulary
from coteja.language import _
from coteja.settings import Settings

T = TypeVar("T")

FRESH_SECONDS = 1.0  # how long a reader may go on with word counts that have since changed


class OpenSearchEngine:
    """Given a `store_id`, it raises `ForeignIndexError` rather than use another store's index.

    Reads name the build that was last seen, not the alias. A reindex deletes that build, so a
    read then fails, looks again and checks the new one: it never uses keys of another version.
    """

    def __init__(self, settings: Settings, store_id: str = "") -> None:
        self._client = Client(settings)
        self._name, self._store_id = settings.index, store_id
        self._builds = Builds(self._client, settings)
        self._vocabulary = VocabularyCache(self._client)
        self._live: Live | None = None

    @property
    def address(self) -> str:
        """The hosts, without credentials."""
        return self._client.address

    def state(self) -> IndexState | None:
        live = self._look()
        return live.state if live else None

    def vocabulary(self) -> Vocabulary:
        return self._reading(self._vocabulary.of)

    def search(self, searches: Sequence[Search]) -> list[list[Entry]]:
        return self._reading(lambda live: find_entries(self._client, live.build, searches))

    def get_many(self, ids: Iterable[str]) -> dict[str, Record]:
        wanted = list(ids)
        return self._reading(lambda live: find_records(self._client, live.build, wanted))

    def referrers(self, record_id: str) -> list[Record]:
        return self._reading(lambda live: find_referrers(self._client, live.build, record_id))

    def counts(self) -> dict[EntityType, int]:
        return self._reading(lambda live: count_types(self._client, live.build))

    def shelves(self) -> dict[str, int]:
        return self._reading(lambda live: count_shelves(self._client, live.build))

    def lines(
        self, shelves: Sequence[str], after: str, limit: int, *, backwards: bool = False
    ) -> list[Line]:
        return self._reading(
            lambda live: find_lines(
                self._client, live.build, shelves, after, limit, backwards=backwards
            )
        )

    @contextmanager
    def building(self, store_id: str) -> Iterator[IndexWriter]:
        self._builds.check(store_id)
        self._builds.delete_unused(store_id)
        writer = BuildWriter(self._client, self._builds, store_id)
        try:
            yield writer
        finally:
            self._live = None
            if not writer.may_be_live:  # a switch that timed out may yet happen
                with suppress(CotejaError):
                    self._builds.delete_unused(store_id)

    @contextmanager
    def updating(self) -> Iterator[IndexWriter]:
        try:
            yield Writer(self._client, self._usable(self._live).build)
        finally:
            self._live = None

    def close(self) -> None:
        self._client.close()

    def _look(self) -> Live | None:
        found = look(self._client, self._name)
        if not isinstance(found, Live):  # a reindex may have deleted the build under the request
            found = look(self._client, self._name)
        if isinstance(found, Live) and self._store_id in {found.state.store_id, ""}:
            self._live = found
            return found
        self._live = None
        if isinstance(found, Live):
            raise self._builds.refusal(made_by_coteja=True)
        self._builds.check(self._store_id)
        if found:
            raise self._client.rejected(
                _("the index `{name}` cannot be read: {found}", name=self._name, found=found)
            )
        return None

    def _usable(self, live: Live | None) -> Live:
        if live is None or time.monotonic() - live.seen_at > FRESH_SECONDS:
            live = self._look()
        if live is None:
            raise UnavailableError(
                _(
                    "{address}: there is no index `{name}` yet",
                    address=self.address,
                    name=self._name,
                )
            )
        if live.state.keys_version != keys_version():
            raise UnavailableError(
                _(
                    "{address}: the index `{name}` was built by another version of coteja",
                    address=self.address,
                    name=self._name,
                )
            )
        return live

    def _reading(self, read: Callable[[Live], T]) -> T:
        try:
            return read(self._usable(self._live))
        except RejectedError:
            return read(self._usable(None))
