"""Write to one build. Its state goes last, so it never claims more than can be searched."""

import zlib
from collections.abc import Iterable
from contextlib import suppress

import msgspec

from coteja.errors import UnavailableError
from coteja.indexing.batching import batches
from coteja.indexing.engines.base import Document, IndexState
from coteja.indexing.engines.opensearch.builds import Builds, write_alias
from coteja.indexing.engines.opensearch.bulk import Bulk, delete_action, index_action
from coteja.indexing.engines.opensearch.client import Client, Shards
from coteja.indexing.engines.opensearch.mapping import STATE_ID, VOCABULARY_ID, source_of
from coteja.indexing.engines.opensearch.references import reference_actions, surplus_actions
from coteja.indexing.search.vocabulary import Vocabulary, pack_vocabulary
from coteja.language import _

BATCH, BATCH_BYTES = 5_000, 2**24  # of changed records, whose references are looked up together


class _Refreshed(msgspec.Struct):
    shards: Shards = msgspec.field(name="_shards")


class Writer:
    def __init__(self, client: Client, build: str, *, slow: bool = False) -> None:
        self._client, self._build, self._slow = client, build, slow
        self._bulk = Bulk(client, write_alias(build), slow=slow)

    def put(self, documents: Iterable[Document]) -> None:
        for batch in batches(documents, lambda each: len(each.record), BATCH_BYTES, BATCH):
            self._trim({each.number: len(each.lines[1:]) for each in batch})
            self._add(batch)

    def remove(self, numbers: Iterable[int]) -> None:
        for batch in batches(numbers, lambda _: 1, BATCH):
            self._trim(dict.fromkeys(batch, 0))
            self._bulk.send(map(delete_action, batch))

    def _add(self, documents: Iterable[Document]) -> None:
        self._bulk.send(
            action
            for each in documents
            for action in (index_action(each.number, source_of(each)), *reference_actions(each))
        )

    def _trim(self, references: dict[int, int]) -> None:
        """Before the record is written: a crash must not leave references uncounted."""
        self._bulk.send(surplus_actions(self._client, self._build, references))

    def commit(self, state: IndexState, vocabulary: Vocabulary | None) -> None:
        if vocabulary is not None:
            self._store(VOCABULARY_ID, zlib.compress(pack_vocabulary(vocabulary), 1))
        refreshed = self._client.ask(
            "POST", f"/{self._build}/_refresh", _Refreshed, slow=self._slow
        )
        if refreshed.shards.failed:
            raise self._client.rejected(_("a shard could not be refreshed"))
        self._store(STATE_ID, state)

    def _store(self, name: str, value: object) -> None:
        self._bulk.send([index_action(name, msgspec.json.encode({name: value}))])


class BuildWriter(Writer):
    """Fills a new build, which goes live when it is committed."""

    def __init__(self, client: Client, builds: Builds, store_id: str) -> None:
        super().__init__(client, builds.create(store_id), slow=True)
        self._builds, self._store_id = builds, store_id
        self._finished = False
        self.may_be_live = False

    def put(self, documents: Iterable[Document]) -> None:
        (super().put if self._finished else self._add)(documents)
        self._finish()  # now rather than on commit, which holds up other writers

    def commit(self, state: IndexState, vocabulary: Vocabulary | None) -> None:
        self._finish()
        super().commit(state, vocabulary)
        self._builds.check(self._store_id)
        self.may_be_live = True
        self._builds.switch(self._build, self._store_id)
        # Only now that every node knows the new build can a reader that loses the old one find it.
        with suppress(UnavailableError):
            self._builds.delete_unused(self._store_id)

    def _finish(self) -> None:
        if not self._finished:
            if self._bulk.requests > 1:
                self._builds.compact(self._build)
            self._builds.replicate(self._build)
            self._finished = True
