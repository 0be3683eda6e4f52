"""The log of the merges made here, with what each one did to each record."""

from collections.abc import Iterable
from typing import NamedTuple

from coteja.indexing.record import Record, decode, encode
from coteja.indexing.store.queries import RecordQueries
from coteja.indexing.store.transaction import Transaction


class Merge(NamedTuple):
    number: int
    kept: str
    dropped: str
    author: str
    at: str
    decision: int  # that the two are the same


class Effect(NamedTuple):
    old: Record
    new: Record


def log_merge(transaction: Transaction, kept: str, dropped: str, decision: int) -> Merge:
    row = (kept, dropped, transaction.author, transaction.at, decision)
    cursor = transaction.db.execute(
        "INSERT INTO merges (kept, dropped, author, at, decision, revision)"
        " VALUES (?, ?, ?, ?, ?, ?)",
        (*row, transaction.revision),
    )
    return Merge(cursor.lastrowid or 0, *row)


def log_effects(transaction: Transaction, merge: Merge, effects: Iterable[Effect]) -> None:
    """These take the place of any that the merge had."""
    transaction.db.execute("DELETE FROM merge_effects WHERE merge = ?", (merge.number,))
    transaction.db.executemany(
        "INSERT INTO merge_effects VALUES (?, ?, ?, ?)",
        [(merge.number, old.id, encode(old), encode(new)) for old, new in effects],
    )


def log_unmerge(transaction: Transaction, merge: Merge) -> None:
    sql = "UPDATE merges SET undone = ? WHERE number = ?"
    transaction.db.execute(sql, (transaction.revision, merge.number))
    log_effects(transaction, merge, [])


def effects_of(store: RecordQueries, merge: Merge) -> list[Effect]:
    rows = store.rows("SELECT old, new FROM merge_effects WHERE merge = ?", merge.number)
    return [Effect(decode(old), decode(new)) for old, new in rows]


def built_on(store: RecordQueries, merge: Merge) -> list[Merge]:
    """The later merges that changed a record that this one did, and so on; the oldest first."""
    rows = store.rows(
        "WITH RECURSIVE built (merge) AS (SELECT ?1 UNION"
        "  SELECT later.merge FROM built JOIN merge_effects AS own ON own.merge = built.merge"
        "  JOIN merge_effects AS later ON later.record = own.record AND later.merge > own.merge"
        f") {_STANDING} AND number IN built AND number > ?1 ORDER BY number",
        merge.number,
    )
    return [Merge(*row) for row in rows]


def merge_of(store: RecordQueries, dropped: str) -> Merge | None:
    """The merge that took this id out of use."""
    row = store.row(f"{_STANDING} AND dropped = ?", dropped)
    return Merge(*row) if row else None


def made_in(store: RecordQueries, revision: int) -> list[Merge]:
    """The merges of one revision that still stand, the last first."""
    rows = store.rows(f"{_STANDING} AND revision = ? ORDER BY number DESC", revision)
    return [Merge(*row) for row in rows]


def merge_after(store: RecordQueries, decision: int) -> Merge | None:
    """The merge that carried out a decision."""
    row = store.row(f"{_STANDING} AND decision = ?", decision)
    return Merge(*row) if row else None


def merges_into(store: RecordQueries, kept: str) -> list[Merge]:
    """Those into this record, then those into the records that it took in, and so on."""
    found: list[Merge] = []
    ids = [kept]
    for key in ids:
        direct = [Merge(*row) for row in store.rows(f"{_STANDING} AND kept = ?", key)]
        found += direct
        ids.extend(merge.dropped for merge in direct)
    return found


def absorbed(store: RecordQueries, record_id: str) -> list[str]:
    """An id, and all those that were merged into it."""
    return [record_id, *(merge.dropped for merge in merges_into(store, record_id))]


def survivor(store: RecordQueries, record_id: str) -> str:
    while merge := merge_of(store, record_id):
        record_id = merge.kept
    return record_id


_STANDING = "SELECT number, kept, dropped, author, at, decision FROM merges WHERE undone IS NULL"
