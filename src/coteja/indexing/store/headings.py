"""The queue of doubtful names, and what was decided of them. It outlives any import or reindex."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

import msgspec
from msgspec.json import decode, encode

from coteja.errors import NotFoundError
from coteja.indexing.formats.descriptions.base import AccessPoint
from coteja.indexing.record import Resource
from coteja.indexing.store.name_keys import name_key
from coteja.indexing.store.queries import RecordQueries
from coteja.indexing.store.transaction import Transaction
from coteja.language import Language, _

Verdict = Literal["linked", "none", "unsure"]
Cells = tuple[tuple[str, str], ...]  # of a table's row: (column, text)

_SELECT = (
    "SELECT point, example, candidates, cells, number, uses, verdict, record, author, turn, variant"
    " FROM headings"
)
_REOPEN = (
    "UPDATE headings SET verdict = '', record = '', author = '', at = '', turn = NULL, variant = 0"
)
_UNDECIDED = "verdict IN ('', 'unsure', 'covered')"


class Offer(msgspec.Struct, frozen=True):
    """A candidate, as the matcher saw it when the name was queued."""

    id: str
    name: str
    score: float
    reasons: dict[str, str]  # by language

    def reason(self, language: Language) -> str:
        """In Spanish, if it was stored before that language was added."""
        return self.reasons.get(language, self.reasons.get("es", ""))


@dataclass(frozen=True)
class Queued:
    point: AccessPoint
    example: Resource
    offers: tuple[Offer, ...]
    cells: Cells
    number: int
    uses: int
    verdict: Verdict | Literal["", "covered"]  # covered: by a decision on another use of the name
    record: str
    author: str
    turn: int | None  # shared by the decisions made together; negative where a record was made
    variant: bool  # whether deciding it added its spelling to the record


def enqueue(
    transaction: Transaction,
    point: AccessPoint,
    uses: int,
    example: Resource,
    offers: Iterable[Offer],
    cells: Cells = (),
) -> None:
    """Add a name, or bring it up to date. A decision stands unless the file has overtaken it."""
    offers = list(offers)
    if (known := find(transaction, point)) and known.verdict in ("linked", "none"):
        if not _is_overtaken(transaction, known, offers):
            return  # it was made while the caller was matching
        transaction.db.execute(f"{_REOPEN} WHERE number = ?", (known.number,))
    transaction.db.execute(
        "INSERT INTO headings (point, name_key, uses, example, candidates, cells)"
        " VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT (point) DO UPDATE SET uses = ?3,"
        " example = ?4, candidates = ?5, cells = ?6, asked = 1,"
        " verdict = iif(verdict = 'covered', '', verdict)",
        (encode(point), name_key(point.name), uses, encode(example), encode(offers), encode(cells)),
    )


def place(
    transaction: Transaction, point: AccessPoint, example: Resource, offers: Iterable[Offer]
) -> int:
    """The number of a name that is about to be decided, whether or not it was waiting."""
    known = find(transaction, point)
    seen = {offer.id: offer for offer in (*(known.offers if known else ()), *offers)}
    cursor = transaction.db.execute(
        "INSERT INTO headings (point, name_key, uses, example, candidates, asked)"
        " VALUES (?1, ?2, 1, ?3, ?4, 0) ON CONFLICT (point) DO UPDATE SET candidates = ?4,"
        " example = iif(length(?3) > 2, ?3, example)",
        (encode(point), name_key(point.name), encode(example), encode(list(seen.values()))),
    )
    return known.number if known else int(cursor.lastrowid or 0)


def withdraw(transaction: Transaction, points: Iterable[AccessPoint]) -> None:
    """Take out names that need nobody's decision any more."""
    sql = f"DELETE FROM headings WHERE point = ? AND {_UNDECIDED}"
    transaction.db.executemany(sql, ((encode(point),) for point in points))


def last_turn(store: RecordQueries) -> int:
    return int(store.row("SELECT coalesce(max(turn), 0) FROM ruled_names")[0])


def decide(
    transaction: Transaction, number: int, verdict: Verdict, record: str = "", turn: int = 0
) -> None:
    turn = turn or last_turn(transaction) + 1
    changed = transaction.db.execute(
        "UPDATE headings SET verdict = ?, record = ?, author = ?, at = ?, turn = ?, variant = 0"
        " WHERE number = ?",
        (verdict, record, transaction.author, transaction.at, turn, number),
    )
    if not changed.rowcount:
        raise NotFoundError(_("heading {number} is no longer in the queue", number=number))
    _note_turn(transaction, number, turn)


def note_created(transaction: Transaction, number: int, record: str, turn: int) -> None:
    """Making a record is taken back from the history, so this is nobody's last decision."""
    decide(transaction, number, "linked", record, turn)
    transaction.db.execute("UPDATE headings SET turn = -turn WHERE number = ?", (number,))


def note_variant(transaction: Transaction, number: int) -> None:
    transaction.db.execute("UPDATE headings SET variant = 1 WHERE number = ?", (number,))


def undo(transaction: Transaction, number: int) -> None:
    _note_turn(transaction, number, last_turn(transaction) + 1)
    transaction.db.execute("DELETE FROM headings WHERE number = ? AND NOT asked", (number,))
    transaction.db.execute(f"{_REOPEN} WHERE number = ?", (number,))


def cover(transaction: Transaction, number: int, covered: bool) -> None:
    """Take a waiting name out of sight while another's decision settles it, or bring it back."""
    sql = "UPDATE headings SET verdict = ?1 WHERE number = ?2 AND (?1 != '' OR verdict = 'covered')"
    transaction.db.execute(f"{sql} AND {_UNDECIDED}", ("covered" if covered else "", number))


def forget_removed(transaction: Transaction) -> None:
    """Withdraw the decisions for the records that this transaction removed."""
    gone = "SELECT id FROM records WHERE revision = ? AND body IS NULL"
    sql = f"SELECT number, name_key FROM headings WHERE record IN ({gone})"
    for number, key in list(transaction.rows(sql, transaction.revision)):
        undo(transaction, number)
        uncover = "UPDATE headings SET verdict = '' WHERE name_key = ? AND verdict = 'covered'"
        transaction.db.execute(uncover, (key,))


def find(store: RecordQueries, point: AccessPoint) -> Queued | None:
    return _first(store, "point = ?", encode(point))


def numbered(store: RecordQueries, number: int) -> Queued | None:
    return _first(store, "number = ?", number)


def named(store: RecordQueries, keys: Iterable[str], *, decided: bool) -> Iterator[Queued]:
    """The uses of these names that have a decision of their own, the last first; or the rest."""
    among = "name_key IN (SELECT value FROM json_each(?))"
    condition = f"{among} AND {'NOT' if decided else ''} +{_UNDECIDED} ORDER BY abs(turn) DESC"
    return map(_queued, store.rows(f"{_SELECT} WHERE {condition}", json.dumps(list(keys))))


def of_turn(store: RecordQueries, turn: int) -> list[Queued]:
    return [_queued(row) for row in store.rows(f"{_SELECT} WHERE turn = ?", turn)]


def names_ruled_since(store: RecordQueries, turn: int) -> Iterator[str]:
    return (key for (key,) in store.rows("SELECT name_key FROM ruled_names WHERE turn > ?", turn))


def undecided_points(store: RecordQueries) -> set[AccessPoint]:
    rows = store.rows(f"SELECT point FROM headings WHERE {_UNDECIDED}")
    return {decode(point, type=AccessPoint) for (point,) in rows}


def next_waiting(store: RecordQueries) -> Queued | None:
    """The most cited first; those put off come round again once all others are decided."""
    fresh = _first(store, "verdict = '' ORDER BY uses DESC, number LIMIT 1")
    return fresh or _first(store, "verdict = 'unsure' ORDER BY turn LIMIT 1")


def last_decided(store: RecordQueries, author: str) -> Queued | None:
    return _first(store, "turn > 0 AND author = ? ORDER BY turn DESC LIMIT 1", author)


def tally(store: RecordQueries) -> Counter[str]:
    """How many names have each verdict."""
    return Counter(dict(store.rows("SELECT verdict, count(*) FROM headings GROUP BY 1")))


def _note_turn(transaction: Transaction, number: int, turn: int) -> None:
    sql = "REPLACE INTO ruled_names SELECT name_key, ? FROM headings WHERE number = ?"
    transaction.db.execute(sql, (turn, number))


def _is_overtaken(store: RecordQueries, decided: Queued, offers: list[Offer]) -> bool:
    """Whether there is a candidate that was not turned down, or the chosen record is gone."""
    if decided.verdict == "none":
        return not {offer.id for offer in offers} <= {offer.id for offer in decided.offers}
    return not ((record := store.get(decided.record)) and record.live)


def _first(store: RecordQueries, condition: str, *values: object) -> Queued | None:
    row = store.row(f"{_SELECT} WHERE {condition}", *values)
    return _queued(row) if row else None


def _queued(row: Any) -> Queued:
    point, example, offers, cells, *plain = row
    return Queued(
        decode(point, type=AccessPoint),
        decode(example, type=Resource),
        decode(offers, type=tuple[Offer, ...]),
        decode(cells or b"[]", type=Cells),
        *plain,
    )
