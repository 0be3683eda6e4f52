"""The likely duplicates that the audit proposes, kept for review."""

import json
from collections.abc import Collection, Iterable
from typing import NamedTuple

from coteja.analyzers.entity import EntityType
from coteja.indexing.store.decisions import ordered
from coteja.indexing.store.queries import RecordQueries
from coteja.indexing.store.transaction import Transaction
from coteja.language import Language


class Pair(NamedTuple):
    left: str
    right: str
    type: EntityType
    score: float
    kind: str  # of difference between the two
    reason_es: str
    reason_en: str

    def other(self, record_id: str) -> str:
        return self.right if self.left == record_id else self.left

    def reason(self, language: Language) -> str:
        """Stored in two languages; the readers of any other are likelier to know Spanish."""
        return self.reason_en if language == "en" else self.reason_es


def replace_pairs(
    transaction: Transaction,
    pairs: Iterable[Pair],
    revision: int,
    touching: Collection[str] | None = None,
) -> None:
    """Store an audit's pairs in place of all the earlier ones, or of those `touching` some ids.

    `revision` is the last one that the audit saw. Pairs with a decision stay, as work done.
    """
    stale = (
        "DELETE FROM pairs WHERE NOT EXISTS (SELECT 1 FROM verdicts"
        " WHERE verdicts.left_id = pairs.left_id AND verdicts.right_id = pairs.right_id)"
    )
    if touching is None:
        transaction.db.execute(stale)
    else:
        among = "IN (SELECT value FROM json_each(?1))"
        sql = f"{stale} AND (left_id {among} OR right_id {among})"
        transaction.db.execute(sql, (json.dumps(list(touching)),))
    transaction.db.executemany(
        "REPLACE INTO pairs VALUES (?, ?, ?, ?, ?, ?, ?)",
        ((*ordered(pair.left, pair.right), *pair[2:]) for pair in pairs),
    )
    transaction.db.execute("REPLACE INTO meta VALUES ('audited', ?)", (revision,))


def audited_revision(store: RecordQueries) -> int | None:
    """The last revision that an audit saw; None before the first audit."""
    row = store.row("SELECT value FROM meta WHERE key = 'audited'")
    return int(row[0]) if row else None


def pair_of(store: RecordQueries, one: str, other: str) -> Pair | None:
    row = store.row("SELECT * FROM pairs WHERE left_id = ? AND right_id = ?", *ordered(one, other))
    return Pair(*row) if row else None


def pairs_with(store: RecordQueries, record_id: str) -> list[Pair]:
    sql = "SELECT * FROM pairs WHERE left_id = ?1 OR right_id = ?1 ORDER BY score DESC"
    return [Pair(*row) for row in store.rows(sql, record_id)]


def add_pair(transaction: Transaction, pair: Pair) -> None:
    """Unless those two records are a pair already. Its ids must be in order."""
    transaction.db.execute("INSERT OR IGNORE INTO pairs VALUES (?, ?, ?, ?, ?, ?, ?)", pair)


def remove_pair(transaction: Transaction, pair: Pair) -> None:
    transaction.db.execute("DELETE FROM pairs WHERE left_id = ? AND right_id = ?", pair[:2])


def forget_removed(transaction: Transaction) -> None:
    """Drop the pairs of the records that this transaction removed."""
    gone = "IN (SELECT id FROM records WHERE revision = ?1 AND body IS NULL)"
    sql = f"DELETE FROM pairs WHERE left_id {gone} OR right_id {gone}"
    transaction.db.execute(sql, (transaction.revision,))
