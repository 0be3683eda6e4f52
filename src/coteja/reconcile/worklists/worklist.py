"""The distinct names of one file and how each stands, on disk so that memory stays flat."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import Literal, Self, get_args

import msgspec
from msgspec.json import encode

from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.record import Resource
from coteja.indexing.store.headings import Cells, Offer
from coteja.indexing.store.name_keys import name_key
from coteja.language import LANGUAGES
from coteja.reconcile.linking.spellings import Spelling

Status = Literal["doubtful", "missing", "linked"]
STATUSES: tuple[Status, ...] = get_args(Status)
WORKLIST_FILE = "worklist.sqlite"

_SCHEMA = """
CREATE TABLE IF NOT EXISTS items (
    number INTEGER PRIMARY KEY, point BLOB NOT NULL, year INTEGER NOT NULL, name_key TEXT NOT NULL,
    uses INTEGER NOT NULL, status TEXT, kin TEXT, item BLOB NOT NULL, UNIQUE (point, year)
);
CREATE INDEX IF NOT EXISTS items_by_name ON items (name_key);
CREATE INDEX IF NOT EXISTS items_by_status ON items (status, uses DESC, number);
CREATE INDEX IF NOT EXISTS items_by_kin ON items (kin, uses, status) WHERE kin IS NOT NULL;
"""
_SELECT = "SELECT number, uses, item FROM items"
_CHUNK = 500


class Item(msgspec.Struct, omit_defaults=True):
    point: AccessPoint
    uses: int = 1
    cells: Cells = ()  # of its first row, in a table
    example: Resource | None = None  # its first description, in a catalogue
    year: int | None = None  # of that description
    status: Status | None = None  # None until it is matched
    found: tuple[str, str, float | None] = ("", "", None)  # the best record's id, name and score
    reason: str = ""
    offers: tuple[Offer, ...] = ()
    number: int = 0

    @property
    def shown(self) -> tuple[Offer, ...]:
        """The records that whoever says `none` of it turns down."""
        key, name, score = self.found
        return (unexplained(key, name, score or 0), *self.offers) if key else self.offers


def unexplained(key: str, name: str, score: float) -> Offer:
    return Offer(key, name, score, dict.fromkeys(LANGUAGES, ""))


_item = msgspec.json.Decoder(Item).decode


class Worklist:
    """With no path, it lasts until it is closed. Changes are kept when its `with` ends well."""

    def __init__(self, path: Path | None = None) -> None:
        self.db = sqlite3.connect(path or "", timeout=30)
        self.db.executescript(_SCHEMA)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        if kind is None:
            self.db.commit()
        self.db.close()

    @property
    def turn(self) -> int:
        """The last turn of decisions that its items reflect."""
        return int(self.db.execute("PRAGMA user_version").fetchone()[0])

    @turn.setter
    def turn(self, turn: int) -> None:
        self.db.execute(f"PRAGMA user_version = {turn:d}")

    def add(self, item: Item) -> None:
        """A name that is there already gains its uses."""
        key = (encode(item.point), item.year or 0)
        sql = "UPDATE items SET uses = uses + ? WHERE point = ? AND year = ?"
        if not self.db.execute(sql, (item.uses, *key)).rowcount:
            row = (*key, name_key(item.point.name), item.uses, *_state(item))
            self.db.execute("INSERT INTO items VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", row)

    def update(self, items: Iterable[Item]) -> None:
        sql = "UPDATE items SET status = ?, kin = ?, item = ? WHERE number = ?"
        self.db.executemany(sql, [(*_state(item), item.number) for item in items])

    def find(self, point: AccessPoint) -> Item | None:
        return next(self._items("point = ?", encode(point)), None)

    def numbered(self, numbers: Iterable[int]) -> list[Item]:
        among = "number IN (SELECT value FROM json_each(?))"
        return list(self._items(among, json.dumps(list(numbers))))

    def numbers_named(self, keys: Iterable[str]) -> list[int]:
        sql = "SELECT number FROM items WHERE name_key = ?"
        return [number for key in keys for (number,) in self.db.execute(sql, (key,))]

    def all(self, status: Status | None = None) -> Iterator[Item]:
        """Read a few at a time, so they may be updated meanwhile."""
        last, rest = 0, "number > ?1 AND (?2 IS NULL OR +status = ?2) ORDER BY number LIMIT ?3"
        while chunk := list(self._items(rest, last, status, _CHUNK)):
            last = chunk[-1].number
            yield from chunk

    def page(self, status: Status, start: int, size: int) -> list[Item]:
        """The most used first."""
        order = "ORDER BY uses DESC, number LIMIT ? OFFSET ?"
        return list(self._items(f"status = ? {order}", status, size, start))

    def kindred(self, start: int = 0, size: int = -1) -> Iterator[list[Item]]:
        """The missing names that sound alike, together; the most used first."""
        rows = self.db.execute(
            "WITH page AS (SELECT kin, sum(uses) AS weight, min(number) AS first FROM items"
            " WHERE kin IS NOT NULL GROUP BY kin ORDER BY weight DESC, first LIMIT ? OFFSET ?)"
            " SELECT first, number, uses, item FROM page JOIN items USING (kin)"
            " ORDER BY weight DESC, first, number",
            (size, start),
        )
        for _, alike in groupby(rows, lambda row: row[0]):
            yield [_loaded(*row[1:]) for row in alike]

    def count_kindred(self) -> int:
        return int(self.db.execute("SELECT count(DISTINCT kin) FROM items").fetchone()[0])

    def counts(self) -> tuple[Counter[str], Counter[str]]:
        """By status: the distinct names, and their uses."""
        rows = self.db.execute(
            "SELECT status, count(*), sum(uses) FROM items GROUP BY 1"
        ).fetchall()
        return Counter({row[0]: row[1] for row in rows}), Counter({row[0]: row[2] for row in rows})

    def _items(self, condition: str, *values: object) -> Iterator[Item]:
        rows = self.db.execute(f"{_SELECT} WHERE {condition}", values).fetchall()
        return (_loaded(*row) for row in rows)


def new_worklist(folder: Path) -> Worklist:
    """In the place of any that the folder has."""
    for old in folder.glob(f"{WORKLIST_FILE}*"):
        old.unlink()
    worklist = Worklist(folder / WORKLIST_FILE)
    worklist.db.execute("PRAGMA journal_mode = WAL")  # pages read it while a job writes
    return worklist


def _state(item: Item) -> tuple[str | None, str | None, bytes]:
    kin = Spelling.of(item.point, item.uses).key if item.status == "missing" else None
    return item.status, kin, encode(item)


def _loaded(number: int, uses: int, stored: bytes) -> Item:
    return msgspec.structs.replace(_item(stored), number=number, uses=uses)
