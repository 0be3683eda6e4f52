"""Reading records and their history, inside a transaction or outside one."""

import json
import sqlite3
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from coteja.analyzers.entity import EntityType
from coteja.indexing.record import Record, decode
from coteja.indexing.store.database import damaged, explained
from coteja.language import _


class Revision(NamedTuple):
    """A point in the change log."""

    number: int
    stamp: str


@dataclass(frozen=True)
class Stored:
    """A record with what the store knows about it."""

    record: Record
    revision: int  # of its last change
    source: str  # empty for a record created here
    imported: Record | None  # its source's last copy, if local changes have made it differ


@dataclass(frozen=True)
class Version:
    """A record as one revision left it; `record` is None if that revision removed it."""

    revision: int
    action: str
    author: str
    at: str
    record: Record | None


class RecordQueries(ABC):
    path: Path

    @property
    @abstractmethod
    def db(self) -> sqlite3.Connection: ...

    @property
    def id(self) -> str:
        """Random, and shared only with the store's backups."""
        return str(self.row("SELECT value FROM meta WHERE key = 'id'")[0])

    def rows(self, sql: str, *parameters: object) -> Iterator[Any]:
        with explained(self.path):
            # `yield from` would close an abandoned cursor, which fails once its connection is shut.
            for row in self.db.execute(sql, parameters):  # noqa: UP028
                yield row

    def row(self, sql: str, *parameters: object) -> Any:
        """The first row, or None."""
        with explained(self.path):
            return self.db.execute(sql, parameters).fetchone()

    def get(self, record_id: str) -> Record | None:
        """The record under this very id, even if it was merged into another."""
        return self.get_many([record_id]).get(record_id)

    def get_many(self, ids: Iterable[str]) -> dict[str, Record]:
        return {key: stored.record for key, stored in self.stored_many(ids).items()}

    def stored(self, record_id: str) -> Stored | None:
        return self.stored_many([record_id]).get(record_id)

    def stored_many(self, ids: Iterable[str]) -> dict[str, Stored]:
        rows = self.rows(
            "SELECT id, body, revision, source, imported FROM records"
            " WHERE id IN (SELECT value FROM json_each(?)) AND body IS NOT NULL",
            json.dumps(list(ids)),
        )
        return {
            key: Stored(self.decode(body), revision, source, self._decoded(imported))
            for key, body, revision, source, imported in rows
        }

    def records(self) -> Iterator[Record]:
        """Every record in the order of its arrival, the merged and deprecated ones too."""
        for (body,) in self.rows("SELECT body FROM records WHERE body IS NOT NULL ORDER BY number"):
            yield self.decode(body)

    def counts(self) -> dict[EntityType, int]:
        """How many live records there are of each type."""
        sql = "SELECT live_type, count(*) FROM records WHERE live_type IS NOT NULL GROUP BY 1"
        return dict(self.rows(sql))

    def size(self) -> int:
        """How many ids the store has ever held."""
        return int(self.row("SELECT coalesce(max(number), 0) FROM records")[0])

    def referrers(self, record_id: str) -> list[Record]:
        """The records that have a relation to this id."""
        sql = "SELECT body FROM relations JOIN records ON number = record WHERE target = ?"
        return [self.decode(body) for (body,) in self.rows(f"{sql} ORDER BY number", record_id)]

    def history(self, record_id: str) -> list[Version]:
        """Every state of a record, the oldest first."""
        rows = self.rows(
            "SELECT revision, action, author, at, body FROM ("
            "  SELECT revision, body FROM records WHERE id = ?1"
            "  UNION ALL SELECT revision, body FROM versions"
            "  WHERE record = (SELECT number FROM records WHERE id = ?1)"
            ") JOIN revisions ON number = revision ORDER BY revision",
            record_id,
        )
        return [
            Version(revision, action, author, at, self._decoded(body))
            for revision, action, author, at, body in rows
        ]

    def last_revision(self) -> Revision:
        row = self.row("SELECT number, stamp FROM revisions ORDER BY number DESC LIMIT 1")
        return Revision(*row) if row else Revision(0, "")

    def has_revision(self, revision: Revision) -> bool:
        found = self.row("SELECT 1 FROM revisions WHERE number = ? AND stamp = ?", *revision)
        return revision.number == 0 or found is not None

    def count_changed(self, since: int) -> int:
        return int(self.row("SELECT count(*) FROM records WHERE revision > ?", since)[0])

    def changed(self, since: int) -> Iterator[tuple[int, bytes]]:
        """In file order, the position and JSON of each record added or changed after a revision."""
        return ((number, body) for number, body, _ in self.changed_with_sources(since))

    def changed_with_sources(self, since: int) -> Iterator[tuple[int, bytes, str]]:
        # The plus sign keeps the planner from walking the whole table to avoid a short sort.
        order = "+number" if since else "number"
        sql = "SELECT number, body, source FROM records WHERE revision > ? AND body IS NOT NULL"
        return self.rows(f"{sql} ORDER BY {order}", since)

    def removed(self, since: int) -> Iterator[int]:
        """The positions of the records that were removed after a revision."""
        sql = "SELECT number FROM records WHERE revision > ? AND body IS NULL"
        return (number for (number,) in self.rows(sql, since))

    def superseded(self, since: int) -> Iterator[Record]:
        """What the records changed after a revision were like at that revision."""
        rows = self.rows(
            "SELECT (SELECT body FROM versions WHERE record = number AND versions.revision <= ?1"
            " ORDER BY versions.revision DESC LIMIT 1) FROM records WHERE revision > ?1",
            since,
        )
        return (self.decode(body) for (body,) in rows if body)

    def decode(self, body: bytes) -> Record:
        return decode_stored(body, self.path)

    def _decoded(self, body: bytes | None) -> Record | None:
        return self.decode(body) if body else None


def decode_stored(body: bytes, store: Path) -> Record:
    """SQLite has no checksums, so it hands a damaged record over like any other."""
    try:
        return decode(body)
    except (msgspec.DecodeError, ValueError, TypeError) as error:
        raise damaged(store, _("a record cannot be read")) from error
