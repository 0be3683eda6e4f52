"""An open authority file: its store and its index, kept in step."""

import logging
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Self, TypeVar

import filelock

from coteja.analyzers.entity import EntityType
from coteja.errors import (
    AccessError,
    ConflictError,
    ForeignIndexError,
    StorageError,
    UnavailableError,
    in_words,
)
from coteja.indexing.engines.base import Engine, RecordSource, Search
from coteja.indexing.engines.embedded import INDEX_FOLDER, EmbeddedEngine
from coteja.indexing.record import Record
from coteja.indexing.search.entry import Entry
from coteja.indexing.search.indexer import Indexer, keys_version
from coteja.indexing.store.queries import Revision
from coteja.indexing.store.store import Store
from coteja.indexing.store.transaction import Transaction
from coteja.indexing.workplace import Workplace
from coteja.language import _
from coteja.progress import Progress, silent
from coteja.settings import Settings

T = TypeVar("T")

log = logging.getLogger(__name__)

LOOK_AGAIN_SECONDS = 1.5  # how long damage to the index may pass unseen while nothing is written


class AuthorityFile:
    """Safe to share among threads; any number of processes may open the same data folder.

    Opening touches only the store, so commands that need no index work without the cluster.
    """

    def __init__(self, settings: Settings, *, create: bool = False, processes: int = 1) -> None:
        """`processes` may build a large index; past one, `__main__` must be safe to import."""
        self.settings = settings
        self._store = None if settings.stateless else Store(settings.folder, create=create)
        self._indexed: Revision | None = None
        self._looked_at = 0.0
        self._workplace = Workplace(settings)
        self.engine: Engine
        self._records: RecordSource
        if settings.opensearch:
            from coteja.indexing.engines.opensearch.engine import OpenSearchEngine

            self.engine = cluster = OpenSearchEngine(
                settings, self._store.id if self._store else ""
            )
            self._records = self._store or cluster
        else:
            self.engine = EmbeddedEngine(self._workplace.folder / INDEX_FOLDER)
            self._records = self.store
        locks = self._workplace.folder
        self._indexer = Indexer(self._store, self.engine, locks, processes) if self._store else None

    @property
    def has_store(self) -> bool:
        return self._store is not None

    @property
    def store(self) -> Store:
        if self._store is None:
            raise _stateless()
        return self._store

    @property
    def indexer(self) -> Indexer:
        if self._indexer is None:
            raise _stateless()
        return self._indexer

    def counts(self) -> dict[EntityType, int]:
        return self._records.counts()

    def referrers(self, record_id: str) -> list[Record]:
        return self._records.referrers(record_id)

    def resolve(self, record_id: str) -> Record | None:
        """The record that an id stands for today, following merges."""
        return self.resolve_many([record_id]).get(record_id)

    def resolve_many(self, ids: Iterable[str]) -> dict[str, Record]:
        """Like `resolve`, keyed by the ids as they were given; unknown ones are left out."""
        found = self._records.get_many(ids)
        known = dict(found)
        while wanted := {record.replaced_by for record in known.values()} - {"", *known}:
            if not (successors := self._records.get_many(wanted)):
                break
            known |= successors
        return {key: _last_successor(record, known) for key, record in found.items()}

    def search(self, searches: Sequence[Search]) -> list[list[Entry]]:
        """Call `refresh` first, once for each request."""
        return self.ask(lambda engine: engine.search(searches))

    def ask(self, question: Callable[[Engine], T]) -> T:
        try:
            return question(self.engine)
        except UnavailableError:
            self._indexed = None  # the index may be gone: have the next refresh look again
            raise

    def refresh(self) -> None:
        """See every acknowledged write, without waiting for work that another process is doing."""
        if self._store is None:
            return
        last = self._store.last_revision()
        if last == self._indexed and time.monotonic() - self._looked_at < LOOK_AGAIN_SECONDS:
            return
        state = self.engine.state()
        if state and self.indexer.is_usable(state) and state.revision >= last.number:
            self._indexed, self._looked_at = last, time.monotonic()
            return
        try:
            self.indexer.sync(wait=False)
        except filelock.Timeout:
            if not self.indexer.is_usable(state):
                raise UnavailableError(_("the index is being built")) from None
        except OSError as error:
            raise StorageError(in_words(error)) from error

    def sync(self, progress: Progress = silent) -> None:
        """Wait until the index holds all that the store does."""
        if self._store is not None:
            if self._workplace.writable or not self._is_indexed():  # syncing takes locks
                self.indexer.sync(progress)
        elif (state := self.engine.state()) is None:
            raise UnavailableError(
                _("the cluster has no index `{index}` yet", index=self.settings.index)
            )
        elif state.keys_version != keys_version():
            raise UnavailableError(_("the index was built by another version of coteja"))

    def _is_indexed(self) -> bool:
        state, last = self.engine.state(), self.store.last_revision()
        return bool(state and self.indexer.is_usable(state) and state.revision >= last.number)

    @contextmanager
    def writing(
        self, action: str, author: str = "", progress: Progress = silent
    ) -> Iterator[Transaction]:
        """Change the store, then the index. Once stored, a change stands even if indexing fails."""
        if self.settings.read_only:
            raise ConflictError(_("this service is read-only"))
        outage = self._check_cluster()
        with self.store.transaction(action, author) as transaction:
            yield transaction
        try:
            if outage:
                raise outage  # rather than wait for a second time-out
            self.sync(progress)
        except ForeignIndexError:
            raise
        except (UnavailableError, StorageError, OSError) as error:
            log.warning(
                _("The change is stored, and will be indexed as soon as possible: %s"), error
            )

    def _check_cluster(self) -> UnavailableError | None:
        """Refuse another's index or wrong credentials while nothing has changed; bear an outage."""
        try:
            if self.settings.opensearch:
                self.engine.state()
        except AccessError:
            raise
        except UnavailableError as outage:
            return outage
        return None

    def close(self) -> None:
        with suppress(UnavailableError):
            self.engine.close()
        if self._store:
            self._store.close()
        self._workplace.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _last_successor(record: Record, known: dict[str, Record]) -> Record:
    passed = {record.id}  # an imported file may redirect in a circle
    while record.replaced_by in known and record.replaced_by not in passed:
        record = known[record.replaced_by]
        passed.add(record.id)
    return record


def _stateless() -> ConflictError:
    return ConflictError(_("a stateless reader has no store: ask the service that owns the data"))
