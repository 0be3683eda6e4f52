"""The embedded engine: Tantivy, in the data folder.

Each build has a folder of its own, and `live.json` names the one in use. That file is replaced
last and in one step, so a crash leaves the previous state, from which the change log is replayed.
"""

import re
import shutil
import threading
import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import TypeVar

import msgspec
import tantivy
from tantivy import Occur, Query

from coteja.analyzers.entity import ENTITY_TYPES, EntityType
from coteja.errors import StorageError, UnavailableError, in_words
from coteja.files import replacing
from coteja.indexing.engines.base import Document, IndexState, IndexWriter, Search
from coteja.indexing.engines.checksums import verify
from coteja.indexing.engines.embedded_lines import LineWriter, count_shelves, find_lines
from coteja.indexing.search.entry import Entry, unpack_entry
from coteja.indexing.search.filing_keys import Line
from coteja.indexing.search.keys import type_key
from coteja.indexing.search.vocabulary import Vocabulary, pack_vocabulary, unpack_vocabulary
from coteja.language import _

T = TypeVar("T")

INDEX_FOLDER = "index"
POINTER_FILE = "live.json"
OPEN_ATTEMPTS = 3  # another process may delete a file just as it stops being needed
WRITER_HEAP_BYTES = 250_000_000
STORE_BLOCK_BYTES = 2048  # each hit decompresses one: a third of the time of the default 16 KiB
CACHED_ENTRIES = 30_000
_SYSTEM_ERROR = re.compile(r"os error|Os \{|thread")  # the disk's fault, not the index's
SCHEMA = (
    tantivy.SchemaBuilder()
    .add_unsigned_field("number", indexed=True)
    .add_text_field("keys", tokenizer_name="whitespace", index_option="basic")
    .add_bytes_field("entry", stored=True)
    .build()
)


class Pointer(msgspec.Struct, frozen=True):
    build: str
    vocabulary: str
    state: IndexState


@dataclass(frozen=True)
class Live:
    pointer: Pointer
    searcher: tantivy.Searcher
    vocabulary: Vocabulary
    entries: dict[tuple[int, int], Entry] = field(default_factory=dict)  # read of late


class EmbeddedEngine:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.damage = ""  # why the last look found no index, if there should be one
        self._live: Live | None = None
        self._looking = threading.Lock()  # or a slow thread would put back an older index

    def state(self) -> IndexState | None:
        with self._looking:
            for _attempt in range(OPEN_ATTEMPTS):
                try:
                    self._live = live = self._open(self._read_pointer())
                except BaseException as error:
                    if not (isinstance(error, OSError) or _is_damage(error)):
                        raise
                    self.damage = in_words(error) if (self.folder / POINTER_FILE).exists() else ""
                else:
                    self.damage = ""
                    return live.pointer.state
            self._live = None
            return None

    def counts(self) -> dict[EntityType, int]:
        """How many live records the index holds of each type."""
        searcher = self._opened().searcher
        found = {kind: searcher.search(_weighted(type_key(kind), 1), 1) for kind in ENTITY_TYPES}
        # Tantivy's stubs leave `count` out.
        counts = {kind: hits.count for kind, hits in found.items()}  # type: ignore[attr-defined]
        return {kind: count for kind, count in counts.items() if count}

    def vocabulary(self) -> Vocabulary:
        return self._opened().vocabulary

    def search(self, searches: Sequence[Search]) -> list[list[Entry]]:
        live = self._opened()
        try:
            return [_run(live, search) for search in searches]
        except BaseException as error:
            if not _is_damage(error):
                raise
            self._disown(live.pointer)
            raise UnavailableError(
                _(
                    "{folder}: the index is damaged: {error}",
                    folder=self.folder,
                    error=in_words(error),
                )
            ) from error

    def shelves(self) -> dict[str, int]:
        return self._in_list(count_shelves)

    def lines(
        self, shelves: Sequence[str], after: str, limit: int, *, backwards: bool = False
    ) -> list[Line]:
        return self._in_list(
            lambda build: find_lines(build, shelves, after, limit, backwards=backwards)
        )

    def _in_list(self, read: Callable[[Path], T]) -> T:
        with suppress(ValueError, OSError):
            return read(self.folder / self._opened().pointer.build)
        self.state()  # another process may just have replaced the build
        pointer = self._opened().pointer
        try:
            return read(self.folder / pointer.build)
        except (ValueError, OSError) as error:
            if isinstance(error, ValueError):
                self._disown(pointer)
            raise UnavailableError(
                _(
                    "{folder}: the index cannot be read: {error}",
                    folder=self.folder,
                    error=in_words(error),
                )
            ) from error

    @contextmanager
    def building(self, store_id: str) -> Iterator[IndexWriter]:
        self._delete_unused()
        build = self.folder / uuid.uuid4().hex
        try:
            with self._writing(build, None) as writer:
                yield writer
        finally:
            self.state()
            self._delete_unused()

    @contextmanager
    def updating(self) -> Iterator[IndexWriter]:
        pointer = self._opened().pointer
        with self._writing(self.folder / pointer.build, pointer) as writer:
            yield writer
        self.state()

    def close(self) -> None:
        self._live = None

    def _read_pointer(self) -> Pointer:
        return msgspec.json.decode((self.folder / POINTER_FILE).read_bytes(), type=Pointer)

    def _open(self, pointer: Pointer) -> Live:
        build, known = self.folder / pointer.build, self._live
        verify(build)
        if known and known.pointer == pointer:
            return known
        index = tantivy.Index.open(str(build))
        index.config_reader("manual")
        if known and known.pointer.vocabulary == pointer.vocabulary:
            vocabulary = known.vocabulary
        else:
            vocabulary = _read_vocabulary(build / pointer.vocabulary)
        return Live(pointer, index.searcher(), vocabulary)

    def _opened(self) -> Live:
        if self._live is None:
            self.state()
        if (live := self._live) is None:
            raise UnavailableError(_("{folder}: the index is not built yet", folder=self.folder))
        return live

    def _disown(self, pointer: Pointer) -> None:
        """Forget a damaged build, so that the next look at the state asks for a new one."""
        self._live = None
        if self._live_build() == pointer.build:
            with suppress(OSError):
                (self.folder / POINTER_FILE).unlink()

    def _live_build(self) -> str:
        try:
            return self._read_pointer().build
        except (FileNotFoundError, ValueError, msgspec.DecodeError):
            return ""

    @contextmanager
    def _writing(self, build: Path, previous: Pointer | None) -> Iterator["_Writer"]:
        try:
            build.mkdir(parents=True, exist_ok=True)
            writer = _Writer(build, previous)
            try:
                yield writer
            finally:
                writer.close()
        except UnicodeEncodeError as error:
            raise StorageError(
                _("{folder}: rename it, as its path is not UTF-8", folder=self.folder)
            ) from error
        except (ValueError, OSError) as error:  # the first is how Tantivy reports anything
            if previous and not (isinstance(error, OSError) or _SYSTEM_ERROR.search(str(error))):
                self._disown(previous)
            raise StorageError(
                _(
                    "{folder}: the index cannot be written ({error}); check the disk and its free"
                    " space",
                    folder=self.folder,
                    error=in_words(error),
                )
            ) from error

    def _delete_unused(self) -> None:
        live = self._live_build()
        for build in self.folder.glob("*"):
            if build.is_dir() and build.name != live:
                # Windows keeps files that another process has open; the next build gets them.
                shutil.rmtree(build, ignore_errors=True)


class _Writer:
    def __init__(self, build: Path, previous: Pointer | None) -> None:
        self._build = build
        self._vocabulary = previous.vocabulary if previous else ""
        self._may_hold = -1 if previous is None else 2**63
        if previous is None:
            _create(build)
        # One thread keeps documents in file order, which is how ties are broken.
        self._writer = tantivy.Index(SCHEMA, str(build)).writer(WRITER_HEAP_BYTES, 1)
        self._writer.garbage_collect_files()  # a killed writer's files have the names that we need
        self._lines = LineWriter(build, is_new=previous is None)

    def put(self, documents: Iterable[Document]) -> None:
        for document in documents:
            if document.number <= self._may_hold:
                self.remove([document.number])
            else:
                self._may_hold = document.number
            fields = tantivy.Document()
            fields.add_unsigned("number", document.number)
            fields.add_text("keys", document.keys)
            fields.add_bytes("entry", document.entry)
            self._writer.add_document(fields)
            self._lines.add(document.number, document.lines)
        self._lines.sort()  # now rather than on commit, which holds up other writers

    def remove(self, numbers: Iterable[int]) -> None:
        for number in numbers:
            self._writer.delete_documents_by_query(Query.term_query(SCHEMA, "number", number))
            self._lines.remove(number)

    def commit(self, state: IndexState, vocabulary: Vocabulary | None) -> None:
        self._writer.commit()
        self._lines.commit()
        former = self._vocabulary
        if vocabulary is not None:
            packed = pack_vocabulary(vocabulary)
            self._vocabulary = _vocabulary_name(packed)
            with replacing(self._build / self._vocabulary) as file:
                file.write(packed)
        with replacing(self._build.parent / POINTER_FILE) as file:
            file.write(msgspec.json.encode(Pointer(self._build.name, self._vocabulary, state)))
        for words in self._build.glob("*.words"):
            if words.name not in {former, self._vocabulary}:  # a reader may be about to open either
                with suppress(PermissionError):  # on Windows, while someone reads it
                    words.unlink()

    def close(self) -> None:
        self._lines.close()
        self._writer.wait_merging_threads()


def _create(build: Path) -> None:
    """An empty index. The binding has no argument for this setting, which Tantivy keeps there."""
    tantivy.Index(SCHEMA, str(build))
    meta = msgspec.json.decode((build / "meta.json").read_bytes())
    meta["index_settings"]["docstore_blocksize"] = STORE_BLOCK_BYTES
    (build / "meta.json").write_bytes(msgspec.json.encode(meta))


def _vocabulary_name(packed: bytes) -> str:
    return f"{sha256(packed).hexdigest()[:32]}.words"


def _read_vocabulary(path: Path) -> Vocabulary:
    packed = path.read_bytes()
    if _vocabulary_name(packed) != path.name:
        raise ValueError(_("{name} fails its checksum", name=path.name))
    return unpack_vocabulary(packed)


def _run(live: Live, search: Search) -> list[Entry]:
    query = _any_of(list(map(_weighted, search.keys, search.keys.values())))
    if search.required:
        groups = [_any_of([_weighted(key, 0) for key in group]) for group in search.required]
        query = Query.boolean_query([(Occur.Must, part) for part in (query, *groups)])
    hits = live.searcher.search(query, search.limit, count=False).hits
    least = max(hits[0][0] * search.floor, search.least) if hits else 0
    return [_entry_at(at, live) for score, at in hits if score >= least]


def _entry_at(address: tantivy.DocAddress, live: Live) -> Entry:
    known, key = live.entries, (address.segment_ord, address.doc)
    if (entry := known.get(key)) is None:
        if len(known) >= CACHED_ENTRIES:
            known.clear()
        entry = known[key] = unpack_entry(live.searcher.doc(address)["entry"][0])
    return entry


def _weighted(key: str, weight: int) -> Query:
    return Query.const_score_query(Query.term_query(SCHEMA, "keys", key, "basic"), weight)


def _any_of(queries: list[Query]) -> Query:
    return Query.boolean_query([(Occur.Should, query) for query in queries])


def _is_damage(error: BaseException) -> bool:
    # A Rust panic arrives as a BaseException whose class cannot be imported.
    return (
        isinstance(error, ValueError | IndexError | msgspec.DecodeError)
        or type(error).__name__ == "PanicException"
    )
