"""Turn stored records into what is indexed, counting their words on the way."""

import gc
from collections import Counter
from collections.abc import Callable, Generator, Iterable
from functools import partial
from pathlib import Path

import msgspec

from coteja.indexing.batching import batches
from coteja.indexing.engines.base import Document
from coteja.indexing.record import Record
from coteja.indexing.search.completion_keys import completion_keys
from coteja.indexing.search.entry import entry_of, pack_entry
from coteja.indexing.search.filing_keys import lines_of
from coteja.indexing.search.keys import id_key, keys_of, sounds_of
from coteja.indexing.search.vocabulary import tallied
from coteja.indexing.store.queries import decode_stored
from coteja.workers import in_workers

TASK_RECORDS, TASK_BYTES = 1_000, 2**19
TASKS_AHEAD = 120  # keeps the workers busy for the seconds in which an engine writes a segment

Body = tuple[int, bytes, str]  # a record's position in the file, its JSON and its source


class Tally(msgspec.Struct):
    """How many live records there are, and how many of them hold each word."""

    records: int = 0
    words: Counter[str] = msgspec.field(default_factory=Counter)

    def count(self, records: Iterable[Record], step: int) -> None:
        for record in records:
            if record.live:
                self.records += step
                entry = entry_of(record)
                for word in tallied(entry, sounds_of(entry)):
                    self.words[word] += step


class _Made(msgspec.Struct, array_like=True):
    documents: list[Document]
    live: int
    words: list[str]


def documents_of(
    bodies: Iterable[Body], store: Path, tally: Tally, processes: int = 1
) -> Generator[Document, None, None]:
    """In the same order. `store` is named if a record proves to be damaged."""
    tasks = batches(bodies, lambda body: len(body[1]), TASK_BYTES, TASK_RECORDS)
    results: Iterable[_Made]
    if processes > 1:
        packed = in_workers(partial(_worker, store), tasks, processes, TASKS_AHEAD)
        results = map(msgspec.msgpack.Decoder(_Made).decode, packed)
    else:
        results = map(partial(_made, store), tasks)
    for made in results:
        tally.records += made.live
        tally.words.update(made.words)
        yield from made.documents


def _worker(store: Path) -> Callable[[list[Body]], bytes]:
    gc.set_threshold(100_000)  # parsing leaves no cycles, and a collection walks the word caches
    return lambda bodies: msgspec.msgpack.encode(_made(store, bodies))


def _made(store: Path, bodies: list[Body]) -> _Made:
    made = _Made([], 0, [])
    for number, body, source in bodies:
        record = decode_stored(body, store)
        entry = entry_of(record)
        if record.live:
            sounds = sounds_of(entry)
            keys = " ".join(keys_of(entry, sounds) + completion_keys(entry))
            dated = bool(entry.life or entry.activity or record.dates)
            lines = tuple(lines_of(entry, number, source, dated=dated))
            made.live += 1
            made.words += tallied(entry, sounds)
        else:  # merged away or deprecated: found by its id alone
            keys, lines = id_key(record.id), ()
        made.documents.append(Document(number, keys, pack_entry(entry), body, lines))
    return made
