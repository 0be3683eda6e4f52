"""What cataloguers said of pairs of records. A decision is undone, never deleted."""

import json
from collections.abc import Iterable
from typing import Literal, NamedTuple, get_args

from coteja.indexing.store.merges import absorbed, survivor
from coteja.indexing.store.queries import RecordQueries
from coteja.indexing.store.transaction import Transaction

Verdict = Literal["same", "different", "unsure"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


class Decision(NamedTuple):
    number: int
    left: str
    right: str
    verdict: Verdict
    author: str
    at: str
    score: float | None


def ordered(one: str, other: str) -> tuple[str, str]:
    """A pair of ids as it is stored."""
    return (one, other) if one <= other else (other, one)


def decide(
    transaction: Transaction, one: str, other: str, verdict: Verdict, score: float | None = None
) -> Decision:
    """Sign a decision, unless it stands already. The score is by default the queue's."""
    earlier = decision_on(transaction, one, other)
    if earlier and earlier.verdict == verdict:
        return earlier
    cursor = transaction.db.execute(
        "INSERT INTO decisions (left_id, right_id, verdict, author, at, score)"
        " VALUES (?1, ?2, ?3, ?4, ?5,"
        " coalesce(?6, (SELECT score FROM pairs WHERE left_id = ?1 AND right_id = ?2)))",
        (*ordered(one, other), verdict, transaction.author, transaction.at, score),
    )
    return _select(transaction, "number = ?", cursor.lastrowid)[0]


def undo(transaction: Transaction, number: int) -> None:
    """Withdraw a decision; the one before it on that pair, if any, stands again."""
    transaction.db.execute(
        "UPDATE decisions SET undone_by = ?, undone_at = ? WHERE number = ? AND undone_at IS NULL",
        (transaction.author, transaction.at, number),
    )


def decision_on(store: RecordQueries, one: str, other: str) -> Decision | None:
    return _first(store, "left_id = ? AND right_id = ?", *ordered(one, other))


def numbered(store: RecordQueries, number: int) -> Decision | None:
    """That decision, if it still stands."""
    return _first(store, "number = ?", number)


def last_by(store: RecordQueries, author: str) -> Decision | None:
    return _first(store, "author = ? ORDER BY number DESC LIMIT 1", author)


def standing(store: RecordQueries, verdict: Verdict) -> list[Decision]:
    """The decisions with this verdict, the oldest first."""
    return _select(store, "verdict = ? ORDER BY number", verdict)


def current_verdicts(store: RecordQueries) -> dict[tuple[str, str], Verdict]:
    """Every verdict, under the ordered ids that its records have after merges."""
    precedence: tuple[Verdict, ...] = ("unsure", "same", "different")  # where merges make them meet
    pairs = (
        (ordered(survivor(store, decision.left), survivor(store, decision.right)), verdict)
        for verdict in precedence
        for decision in standing(store, verdict)
    )
    return {pair: verdict for pair, verdict in pairs if pair[0] != pair[1]}


def touching(store: RecordQueries, ids: Iterable[str], verdict: Verdict) -> list[Decision]:
    among = "IN (SELECT value FROM json_each(?1))"
    condition = f"verdict = ?2 AND (left_id {among} OR right_id {among})"
    return _select(store, condition, json.dumps(list(ids)), verdict)


def between(store: RecordQueries, one: str, other: str, verdict: Verdict) -> list[Decision]:
    """The decisions that pair one record, or any merged into it, with the other likewise."""
    ours, theirs = absorbed(store, one), set(absorbed(store, other))
    return [found for found in touching(store, ours, verdict) if theirs & {found.left, found.right}]


def distinct_from(store: RecordQueries, record_id: str) -> set[str]:
    """The records declared to be other entities, following merges on both sides."""
    decisions = touching(store, absorbed(store, record_id), "different")
    ids = {key for decision in decisions for key in (decision.left, decision.right)}
    return {survivor(store, key) for key in ids} - {record_id}


def _first(store: RecordQueries, condition: str, *values: object) -> Decision | None:
    return next(iter(_select(store, condition, *values)), None)


def _select(store: RecordQueries, condition: str, *values: object) -> list[Decision]:
    rows = store.rows(f"SELECT * FROM verdicts WHERE {condition}", *values)
    return [Decision(*row) for row in rows]
