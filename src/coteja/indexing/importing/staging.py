"""A temporary database that holds what was read, so that memory stays flat whatever the size."""

import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import msgspec

from coteja.indexing.record import Record, decode
from coteja.language import restored, stored

# Few enough records to be freed before the garbage collector looks: 1,000 were a quarter slower.
CHUNK = 50
SCHEMA = """
    PRAGMA journal_mode = OFF;
    PRAGMA cache_size = -16384;
    CREATE TABLE staged (
        batch INTEGER, file INTEGER, place BLOB,
        id TEXT,          -- NULL until it is minted
        stem TEXT,        -- of a minted id
        fields INTEGER,   -- a position in `Staging.field_sets`
        body BLOB         -- NULL once the store is known to have it already
    );
    CREATE TABLE addenda (file INTEGER, place BLOB, body BLOB);
    CREATE TABLE rejects (file TEXT, place TEXT, cause TEXT, raw BLOB);
    CREATE TABLE unresolved (id TEXT PRIMARY KEY) WITHOUT ROWID;
    CREATE TABLE headings (heading TEXT, id TEXT, type TEXT);
"""


@dataclass
class Batch:
    """Records from one source: a file's, or those of a folder with a file for each."""

    number: int
    name: str  # the file's or the folder's
    size: int = 0


class Staged(msgspec.Struct, gc=False):
    row: int
    file: str
    packed_place: bytes
    stem: str
    record: Record
    fields: frozenset[str] | None  # None for a whole record

    @property
    def place(self) -> str:
        return unpacked(self.packed_place)


def packed(place: str) -> bytes:
    """As plain text, a place could no longer be translated."""
    return msgspec.json.encode(stored(place))


def unpacked(place: bytes) -> str:
    return restored(msgspec.json.decode(place))


class Staging:
    def __init__(self) -> None:
        # With no name, SQLite spills to a file that vanishes even if the process is killed.
        self.db = sqlite3.connect("")
        self.db.executescript(SCHEMA)
        self.files: list[str] = []
        self.batches: list[Batch] = []
        self.field_sets: dict[frozenset[str] | None, int] = {None: 0}
        self._pending: list[tuple[object, ...]] = []

    def add(
        self,
        batch: Batch,
        place: str,
        key: str,
        stem: str,
        fields: frozenset[str] | None,
        body: bytes,
    ) -> None:
        """Hold a record of the last of `files`, under its id or the stem of one."""
        position = self.field_sets.setdefault(fields, len(self.field_sets))
        file = len(self.files) - 1
        self._pending.append(
            (batch.number, file, packed(place), key or None, stem or None, position, body)
        )
        batch.size += 1
        if len(self._pending) == CHUNK:
            self._flush()

    def finish(self) -> None:
        self._flush()
        self.db.execute("CREATE INDEX by_id ON staged (id, batch)")
        self.db.execute("CREATE INDEX by_batch ON staged (batch)")
        self.db.execute("CREATE INDEX by_stem ON staged (batch, stem) WHERE stem IS NOT NULL")

    def select(self, condition: str, *parameters: object) -> Iterator[Staged]:
        sql = f"SELECT rowid, file, place, id, stem, fields, body FROM staged WHERE {condition}"
        field_sets = list(self.field_sets)
        for row, file, place, key, stem, fields, body in self.db.execute(sql, parameters):
            record = decode(body)
            record.id = key or ""
            yield Staged(row, self.files[file], place, stem or "", record, field_sets[fields])

    def chunks(self, batch: Batch, condition: str = "true") -> Iterator[list[Staged]]:
        """A batch in file order, a few records at a time."""
        rows = self.select(
            f"batch = ? AND body NOT NULL AND {condition} ORDER BY rowid", batch.number
        )
        while chunk := list(islice(rows, CHUNK)):
            yield chunk

    def has_id(self, record_id: str) -> bool:
        return self.value("SELECT 1 FROM staged WHERE id = ?", record_id) is not None

    def value(self, sql: str, *parameters: object) -> Any:
        return (self.db.execute(sql, parameters).fetchone() or [None])[0]

    def close(self) -> None:
        self.db.close()

    def _flush(self) -> None:
        self.db.executemany("INSERT INTO staged VALUES (?, ?, ?, ?, ?, ?, ?)", self._pending)
        self._pending = []
