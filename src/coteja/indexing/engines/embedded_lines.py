"""The embedded engine's A to Z list: a SQLite file in the build, as Tantivy cannot walk in order.

It is committed before the build's pointer, and writing a record's lines again does no harm.
"""

import heapq
import sqlite3
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path

from coteja.indexing.search.filing_keys import Line
from coteja.indexing.store.database import connect

LINES_FILE = "lines.sqlite"
_PLACES = 256  # a line's rowid is its record's number times this, plus its own position
_BATCH = 5_000
_SYSTEM_ERRORS = ("SQLITE_BUSY", "SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY")
_TABLES = (
    "CREATE TABLE shelves (number INTEGER PRIMARY KEY, name TEXT, lines INTEGER)",
    "CREATE TABLE lines (place INTEGER PRIMARY KEY, shelf INTEGER, key TEXT, id TEXT)",
)


def count_shelves(build: Path) -> dict[str, int]:
    with _faults(), closing(connect(build / LINES_FILE)) as db:
        return dict(db.execute("SELECT name, lines FROM shelves WHERE lines"))


def find_lines(
    build: Path, shelves: Sequence[str], after: str, limit: int, *, backwards: bool
) -> list[Line]:
    beyond = "< ? ORDER BY key DESC" if backwards else "> ? ORDER BY key"
    sql = f"SELECT key, ?, id, place % {_PLACES} FROM lines WHERE shelf = ? AND key {beyond}"
    with _faults(), closing(connect(build / LINES_FILE)) as db:
        db.execute("BEGIN")
        numbers = dict(db.execute("SELECT name, number FROM shelves"))
        walks = [db.execute(sql, (name, numbers.get(name), after)) for name in shelves]
        return list(map(Line._make, islice(heapq.merge(*walks, reverse=backwards), limit)))


class LineWriter:
    def __init__(self, build: Path, *, is_new: bool) -> None:
        self._path = build / LINES_FILE
        self._pending: list[tuple[int, int, str, str]] = []
        self._added: Counter[int] = Counter()
        if is_new:
            self._path.touch()
        with _faults():
            self._db = connect(self._path)
            self._db.execute("BEGIN IMMEDIATE")
            for table in _TABLES if is_new else ():
                self._db.execute(table)
            self._shelves = dict(self._db.execute("SELECT name, number FROM shelves"))

    def add(self, number: int, lines: Sequence[Line]) -> None:
        for key, name, record_id, at in lines:
            shelf = self._shelves.setdefault(name, len(self._shelves))
            self._added[shelf] += 1
            self._pending.append((number * _PLACES + at, shelf, key, record_id))
        if len(self._pending) >= _BATCH:
            self._flush()

    def remove(self, number: int) -> None:
        self._flush()
        own = "FROM lines WHERE place BETWEEN ? AND ?"
        places = (number * _PLACES, (number + 1) * _PLACES - 1)
        with _faults():
            self._added.subtract(row[0] for row in self._db.execute(f"SELECT shelf {own}", places))
            self._db.execute(f"DELETE {own}", places)

    def sort(self) -> None:
        """Several times quicker after a new build's lines than before them."""
        self._flush()
        with _faults():
            self._db.execute("CREATE INDEX IF NOT EXISTS in_order ON lines (shelf, key)")

    def commit(self) -> None:
        self.sort()
        with _faults():
            self._db.executemany(
                "INSERT INTO shelves VALUES (?1, ?2, ?3)"
                " ON CONFLICT (number) DO UPDATE SET lines = lines + ?3",
                [(shelf, name, self._added[shelf]) for name, shelf in self._shelves.items()],
            )
            self._db.execute("COMMIT")
            self._db.execute("PRAGMA journal_mode = WAL")  # from now on readers never wait

    def close(self) -> None:
        self._db.close()

    def _flush(self) -> None:
        with _faults():
            self._db.executemany("INSERT INTO lines VALUES (?, ?, ?, ?)", self._pending)
        self._pending.clear()


@contextmanager
def _faults() -> Iterator[None]:
    """As the engine tells them apart: the disk's fault is an OSError, and damage a ValueError."""
    try:
        yield
    except sqlite3.Error as error:
        is_system = getattr(error, "sqlite_errorname", "").startswith(_SYSTEM_ERRORS)
        raise (OSError if is_system else ValueError)(f"{LINES_FILE}: {error}") from error
