"""Who holds each name, in a temporary database so that memory does not grow with the file."""

import sqlite3
from collections.abc import Iterable

from coteja.analyzers.text.folding import repair
from coteja.indexing.record import Record


class Holders:
    def __init__(self, names: Iterable[tuple[str, Record]]) -> None:
        self.db = sqlite3.connect("")
        self.db.execute("CREATE TABLE names (key TEXT, type TEXT, id TEXT)")
        rows = ((name_key(name), record.type, record.id) for name, record in names)
        self.db.executemany("INSERT INTO names VALUES (?, ?, ?)", rows)
        self.db.execute("CREATE INDEX by_key ON names (key, type, id)")

    def other_holder(self, name: str, record: Record) -> str:
        """The id of another record of the same type that has this name, or nothing."""
        sql = "SELECT id FROM names WHERE key = ? AND type = ? AND id != ? LIMIT 1"
        row = self.db.execute(sql, (name_key(name), record.type, record.id)).fetchone()
        return str(row[0]) if row else ""

    def __contains__(self, name: str) -> bool:
        sql = "SELECT 1 FROM names WHERE key = ? LIMIT 1"
        return self.db.execute(sql, (name_key(name),)).fetchone() is not None

    def close(self) -> None:
        self.db.close()


def name_key(name: str) -> str:
    return repair(name).casefold()
