"""Format 1 had no marks, so a merge copied private texts into a record that could not tell."""

import sqlite3
from pathlib import Path

from coteja.indexing.privacy.views import inherit_marks
from coteja.indexing.record import encode
from coteja.indexing.store.queries import decode_stored


def mark_merged(db: sqlite3.Connection, path: Path) -> None:
    """The oldest merge first, so that marks pass along a chain of them."""
    merges = db.execute("SELECT kept, dropped FROM merges WHERE undone IS NULL ORDER BY number")
    for ids in merges.fetchall():
        sql = "SELECT id, body FROM records WHERE id IN (?, ?) AND body IS NOT NULL"
        bodies = dict(db.execute(sql, ids))
        if len(bodies) == len(ids):
            kept, dropped = (decode_stored(bodies[key], path) for key in ids)
            inherit_marks(kept, dropped)
            if kept.private:
                db.execute("UPDATE records SET body = ? WHERE id = ?", (encode(kept), kept.id))
