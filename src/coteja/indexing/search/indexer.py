"""Keep an index in step with the store: catch up from the change log, or rebuild beside it."""

from collections import Counter
from contextlib import closing
from functools import cache
from hashlib import blake2b
from pathlib import Path

from filelock import FileLock

from coteja.errors import StorageError
from coteja.indexing.engines.base import Engine, IndexState, IndexWriter
from coteja.indexing.search.documents import Tally, documents_of
from coteja.indexing.search.vocabulary import Vocabulary
from coteja.indexing.store.database import not_writable
from coteja.indexing.store.queries import RecordQueries, Revision
from coteja.indexing.store.store import Store
from coteja.indexing.workplace import is_writable
from coteja.language import _
from coteja.progress import Progress, silent

# Past this many changes and this share of the file, a new index is quicker and more compact.
REBUILD_AFTER, REBUILD_SHARE = 2_000, 0.2
# Word counts may lag by this share of the file, so that one write to a large file stays cheap.
RECOUNT_SHARE = 0.001
# Starting a worker costs about as much as this many records, and one writer keeps up with a few.
RECORDS_PER_PROCESS, MAX_PROCESSES = 10_000, 3
INDEX_SOURCES = (
    "analyzers/*.py",
    "analyzers/text/*.py",
    "analyzers/dates/*.py",
    "analyzers/grammar/*.py",
    "analyzers/data/*.txt",
    "indexing/privacy/*.py",
    "indexing/search/*keys.py",
    "indexing/search/documents.py",
    "indexing/search/entry.py",
    "indexing/search/vocabulary.py",
    "indexing/engines/embedded_lines.py",
    "indexing/engines/opensearch/analysis.py",
    "indexing/engines/opensearch/mapping.py",
)


@cache
def keys_version() -> str:
    """A digest of all that decides an index's content: an upgrade that alters it rebuilds."""
    package = Path(__file__).parents[2]
    paths = [path for pattern in INDEX_SOURCES for path in package.glob(pattern)]
    digest = blake2b(digest_size=6)
    for path in sorted(paths, key=Path.as_posix):  # in one order on every system
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


class Indexer:
    """Two locks order the work of all processes, so that a long build holds up no small write."""

    def __init__(self, store: Store, engine: Engine, locks: Path, processes: int = 1) -> None:
        self.store, self.engine, self._processes = store, engine, processes
        self._building = FileLock(locks / "build.lock")
        self._updating = FileLock(locks / "update.lock")

    def is_usable(self, state: IndexState | None) -> bool:
        """Whether an index holds some point of this store's history, under today's keys."""
        return (
            state is not None
            and (state.store_id, state.keys_version) == (self.store.id, keys_version())
            and self.store.has_revision(Revision(state.revision, state.stamp))
        )

    def sync(self, progress: Progress = silent, *, wait: bool = True) -> None:
        """Bring the index up to date; without `wait`, raise `filelock.Timeout` if others are."""
        if not self._catch_up(wait):
            with self._building.acquire(blocking=wait):
                if not self._catch_up(wait):
                    self._rebuild(progress)

    def rebuild(self, progress: Progress = silent) -> None:
        """Build a new index while the live one serves, then switch."""
        if not is_writable(folder := self.store.path.parent):
            raise not_writable(folder)
        self._rebuild(progress)

    def _rebuild(self, progress: Progress) -> None:
        with self._building, self.engine.building(self.store.id) as writer:
            with self.store.snapshot() as snapshot:
                revision, size, tally = snapshot.last_revision().number, snapshot.size(), Tally()
                processes = min(self._processes, MAX_PROCESSES, size // RECORDS_PER_PROCESS)
                everything = progress(snapshot.changed_with_sources(0), _("Indexing"), size)
                with closing(documents_of(everything, snapshot.path, tally, processes)) as made:
                    writer.put(made)
            vocabulary = Vocabulary.of(revision, tally.records, tally.words)
            with self._updating, self.store.snapshot() as snapshot:
                self._replay(snapshot, writer, revision, _recounted(snapshot, vocabulary))

    def _catch_up(self, wait: bool) -> bool:
        """Apply recent changes to the live index; False if it must be rebuilt instead."""
        with self._updating.acquire(blocking=wait), self.store.snapshot() as snapshot:
            state = self.engine.state()
            if state is None or not self.is_usable(state):
                return False
            behind = snapshot.count_changed(state.revision)
            if behind > max(REBUILD_AFTER, REBUILD_SHARE * snapshot.size()):
                return False
            if state.revision != snapshot.last_revision().number:
                old = self.engine.vocabulary()
                new = _recounted(snapshot, old)
                try:
                    with self.engine.updating() as writer:
                        self._replay(snapshot, writer, state.revision, None if new is old else new)
                except StorageError:
                    if self.engine.state() is None:  # writing has shown it to be damaged
                        return False
                    raise
            return True

    def _replay(
        self, store: RecordQueries, writer: IndexWriter, since: int, vocabulary: Vocabulary | None
    ) -> None:
        if since != store.last_revision().number:
            writer.put(documents_of(store.changed_with_sources(since), store.path, Tally()))
            writer.remove(store.removed(since))
        writer.commit(IndexState(self.store.id, keys_version(), *store.last_revision()), vocabulary)


def _recounted(store: RecordQueries, old: Vocabulary) -> Vocabulary:
    if store.count_changed(old.revision) <= RECOUNT_SHARE * old.records:
        return old
    tally = Tally(old.records, Counter(old.words))
    tally.count(store.superseded(old.revision), -1)
    tally.count((store.decode(body) for _, body in store.changed(old.revision)), +1)
    return Vocabulary.of(store.last_revision().number, tally.records, tally.words)
