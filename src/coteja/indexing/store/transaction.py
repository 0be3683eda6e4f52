"""Changing records. All that one transaction writes is one revision of the change log."""

import sqlite3
import uuid
from collections.abc import Sequence
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path

from coteja.indexing.record import Record, encode
from coteja.indexing.store.queries import RecordQueries


class Transaction(RecordQueries):
    """Reads see this transaction's own writes; nobody else does until it ends."""

    def __init__(self, db: sqlite3.Connection, path: Path, action: str, author: str) -> None:
        self._db, self.path, self.action, self.author = db, path, action, author
        self.at = datetime.now(UTC).isoformat(timespec="seconds")

    @property
    def db(self) -> sqlite3.Connection:
        return self._db

    @cached_property
    def revision(self) -> int:
        """Logged on first use, so that a transaction that changes no record leaves no trace."""
        sql = "INSERT INTO revisions (action, author, at, stamp) VALUES (?, ?, ?, ?)"
        cursor = self.db.execute(sql, (self.action, self.author, self.at, uuid.uuid4().hex))
        return int(cursor.lastrowid or 0)

    def put(self, record: Record) -> None:
        """Create or change a record locally; the copy last imported is set aside."""
        self.db.execute(
            "UPDATE records SET imported = nullif(coalesce(imported, body), ?)"
            " WHERE id = ? AND source != ''",
            (encode(record), record.id),
        )
        self._write(record.id, record)

    def put_imported(self, record: Record, source: str, imported: Record) -> None:
        """Store `record`, which is the source's copy `imported` with any local changes on top."""
        self.db.execute(
            "INSERT OR IGNORE INTO former_copies SELECT ?1, number, source, imported FROM records"
            " WHERE id = ?2 AND body IS NOT NULL",
            (self.revision, record.id),
        )
        self._write(record.id, record)
        self.set_origin(record.id, source, imported)

    def add_imported(self, records: Sequence[Record], source: str) -> None:
        """Store many records at speed. None of their ids may hold a record now."""
        if not records:
            return
        revision = self.revision
        added = self.db.executemany(
            "INSERT OR IGNORE INTO records (id, revision, body, live_type, source)"
            " VALUES (?, ?, ?, ?, ?)",
            [(new.id, revision, encode(new), _live_type(new), source) for new in records],
        )
        # An id that was removed earlier still has its row, and a history to continue.
        reused = added.rowcount < len(records)
        for record in records:
            if reused:
                self.put_imported(record, source, record)
            if record.relations:
                self._index_relations(record.id, record)

    def set_origin(self, record_id: str, source: str, imported: Record | None) -> None:
        """Say which source a record is from, and what that source last gave."""
        self.db.execute(
            "UPDATE records SET source = ?, imported = nullif(?, body) WHERE id = ?",
            (source, imported and encode(imported), record_id),
        )

    def remove(self, record_id: str) -> None:
        """Take a record out of the file; its history stays."""
        self._write(record_id, None)

    def _write(self, record_id: str, record: Record | None) -> None:
        body = record and encode(record)
        if (self.row("SELECT body FROM records WHERE id = ?", record_id) or [None])[0] == body:
            return
        self.db.execute(
            "INSERT INTO versions SELECT number, revision, body FROM records"
            " WHERE id = ? AND revision != ?",
            (record_id, self.revision),
        )
        self.db.execute(
            "INSERT INTO records (id, revision, body, live_type) VALUES (?, ?, ?, ?)"
            " ON CONFLICT (id) DO UPDATE SET revision = excluded.revision, body = excluded.body,"
            " live_type = excluded.live_type",
            (record_id, self.revision, body, record and _live_type(record)),
        )
        self._index_relations(record_id, record)

    def _index_relations(self, record_id: str, record: Record | None) -> None:
        (number,) = self.row("SELECT number FROM records WHERE id = ?", record_id)
        targets = {relation.id for relation in record.relations} - {""} if record else set()
        self.db.execute("DELETE FROM relations WHERE record = ?", (number,))
        self.db.executemany(
            "INSERT INTO relations VALUES (?, ?)", [(number, target) for target in targets]
        )


def _live_type(record: Record) -> str | None:
    return record.type if record.live else None
