"""Whether the index answers, and holds what the store holds."""

from contextlib import closing
from pathlib import Path
from typing import Protocol

from coteja.analyzers.entity import EntityType
from coteja.indexing.doctor.diagnosis import Outcome
from coteja.indexing.engines.base import Engine, Search
from coteja.indexing.search.entry import entry_of, pack_entry
from coteja.indexing.search.indexer import keys_version
from coteja.indexing.search.keys import id_key
from coteja.indexing.store.queries import RecordQueries, Revision
from coteja.indexing.store.scans import live_at
from coteja.indexing.store.store import read_snapshot
from coteja.language import _, join
from coteja.settings import Settings

SAMPLE = 1_000  # about this many records are looked up; the rest are only counted
REINDEX = _("run `coteja reindex`")


class CountingEngine(Engine, Protocol):
    def counts(self) -> dict[EntityType, int]: ...


def search_cluster(settings: Settings) -> Outcome:
    """Raises unless the cluster answers; a stateless reader also needs its index to be there."""
    from coteja.indexing.engines.opensearch.engine import OpenSearchEngine

    with closing(OpenSearchEngine(settings)) as cluster:
        state = cluster.state()
        if settings.stateless or (state and state.keys_version == keys_version()):
            cluster.search([Search({id_key(""): 1}, 1)])  # only a search notices a lost shard
        return "ok", _("{address} answers", address=cluster.address)


def compare_index(engine: CountingEngine, store_path: Path) -> Outcome:
    state = engine.state()
    if state is None:
        return "note", _("not built yet; the next command that searches builds it")
    if state.keys_version != keys_version():
        return "note", _("built by another version of coteja; the next search rebuilds it")
    indexed = Revision(state.revision, state.stamp)
    with read_snapshot(store_path) as store:
        if state.store_id != store.id or not store.has_revision(indexed):
            return "fault", _(
                "it holds changes that this store lacks, as after a restore; {reindex}",
                reindex=REINDEX,
            )
        if behind := store.count_changed(indexed.number):
            return "note", _(
                "records waiting to be indexed: {behind:,}; the next search does it", behind=behind
            )
        difference = _difference(engine, store)
    if not difference:
        return "ok", _("it agrees with the store")
    with read_snapshot(store_path) as store:
        if store.last_revision() != indexed:
            return "note", _("records changed while it was being compared; try again to compare it")
    return "fault", join("; ", (difference, REINDEX))


def _difference(engine: CountingEngine, store: RecordQueries) -> str:
    indexed, stored = engine.counts(), store.counts()
    for kind in sorted({*indexed, *stored}):
        if (held := indexed.get(kind, 0)) != (due := stored.get(kind, 0)):
            return _(
                "it holds {held:,} records of type {kind}, and the store {due:,}",
                held=held,
                kind=kind,
                due=due,
            )
    numbers = range(store.size(), 0, -max(1, store.size() // SAMPLE))
    records = [record for _number, record in live_at(store, numbers)]
    found = engine.search([Search({id_key(record.id): 1}, 3) for record in records])
    for record, entries in zip(records, found, strict=True):
        if pack_entry(entry_of(record)) not in map(pack_entry, entries):
            return _("record {id} is not as the store has it", id=record.id)
    return ""
