"""The changes made to many records at once, and what each did to each record."""

from collections.abc import Iterator
from typing import NamedTuple

from coteja.indexing.record import Record
from coteja.indexing.store.queries import RecordQueries
from coteja.indexing.store.transaction import Transaction

# Every other action is a change to many records, which can be listed and taken back.
_SMALL_ACTIONS = "'create', 'edit', 'deprecate', 'relate', 'review', 'unmerge', 'undo'"
_CHANGES = f"""
    SELECT this.number, this.action, this.author, this.at,
        (SELECT count(*) FROM records WHERE revision = this.number)
        + (SELECT count(*) FROM versions WHERE revision = this.number) AS touched,
        undoing.author, undoing.at
    FROM revisions AS this LEFT JOIN undoings ON undoings.revision = this.number
    LEFT JOIN revisions AS undoing ON undoing.number = coalesce(undone_by, (
        -- Merges may also be taken back one by one.
        SELECT max(undone) FROM merges WHERE revision = this.number
        GROUP BY revision HAVING count(undone) = count(*)
    ))
    WHERE this.action NOT IN ({_SMALL_ACTIONS}) AND touched"""
_CHUNK = 500


class Change(NamedTuple):
    number: int  # of its revision
    action: str
    author: str
    at: str
    records: int
    undone_by: str | None
    undone_at: str | None


class Touch(NamedTuple):
    """One record before a change, after it and today; None where there is no such record."""

    id: str
    before: Record | None
    after: Record | None
    today: Record | None


def listed(store: RecordQueries, limit: int = -1, before: int | None = None) -> list[Change]:
    """The latest first."""
    sql = f"{_CHANGES} AND (?1 IS NULL OR this.number < ?1) ORDER BY this.number DESC LIMIT ?2"
    return [Change(*row) for row in store.rows(sql, before, limit)]


def numbered(store: RecordQueries, number: int) -> Change | None:
    row = store.row(f"{_CHANGES} AND this.number = ?", number)
    return Change(*row) if row else None


def last_standing(store: RecordQueries) -> Change | None:
    row = store.row(f"{_CHANGES} AND undoing.at IS NULL ORDER BY this.number DESC LIMIT 1")
    return Change(*row) if row else None


def came_or_went_since(store: RecordQueries, number: int) -> bool:
    """Whether records were added or taken back after a revision, other than by deciding a name."""
    sql = "SELECT 1 FROM revisions WHERE action IN ('import', 'create', 'undo') AND number > ?"
    return bool(store.row(sql, number))


def some_names(store: RecordQueries, number: int, limit: int) -> list[str]:
    """Of the records that a change touched, to tell it from other changes."""
    sql = """
        SELECT body FROM records WHERE revision = ?1 AND body IS NOT NULL
        UNION ALL SELECT body FROM versions WHERE revision = ?1 AND body IS NOT NULL LIMIT ?2"""
    return [store.decode(body).name for (body,) in store.rows(sql, number, limit)]


def touches(transaction: Transaction, number: int) -> Iterator[Touch]:
    """Read a few at a time from a list made beforehand, so the caller may write meanwhile."""
    transaction.db.execute("DROP TABLE IF EXISTS temp.touched")
    transaction.db.execute(
        "CREATE TEMP TABLE touched AS SELECT number AS record FROM records WHERE revision = ?1"
        " UNION SELECT record FROM versions WHERE revision = ?1",
        (number,),
    )
    sql = """
        SELECT id,
            (SELECT body FROM versions WHERE record = number AND versions.revision < ?1
             ORDER BY versions.revision DESC LIMIT 1),
            iif(revision = ?1, body,
                (SELECT body FROM versions WHERE record = number AND versions.revision = ?1)),
            body
        FROM touched JOIN records ON number = touched.record
        WHERE touched.rowid > ?2 ORDER BY touched.rowid LIMIT ?3"""
    done = 0
    while chunk := list(transaction.rows(sql, number, done, _CHUNK)):
        done += len(chunk)
        for key, *bodies in chunk:
            yield Touch(key, *(transaction.decode(body) if body else None for body in bodies))


def former_copy(store: RecordQueries, number: int, key: str) -> tuple[str, Record | None] | None:
    """A record's source and its copy before that import; no copy means the record as it was."""
    row = store.row(
        "SELECT source, imported FROM former_copies"
        " WHERE revision = ? AND record = (SELECT number FROM records WHERE id = ?)",
        number,
        key,
    )
    return (row[0], store.decode(row[1]) if row[1] else None) if row else None


def referrers_changed(store: RecordQueries, key: str, since: int) -> list[str]:
    """The ids of the records changed after a revision that have a relation to this id."""
    sql = "SELECT id FROM relations JOIN records ON number = record"
    return [
        found for (found,) in store.rows(f"{sql} WHERE target = ? AND revision > ?", key, since)
    ]


def as_of(store: RecordQueries, key: str, number: int) -> Record | None:
    versions = [version for version in store.history(key) if version.revision <= number]
    return versions[-1].record if versions else None


def log_undoing(transaction: Transaction, number: int) -> None:
    transaction.db.execute("INSERT INTO undoings VALUES (?, ?)", (number, transaction.revision))
